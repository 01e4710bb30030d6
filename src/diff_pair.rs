//! The command `diff` on two programs: each runs as `eval` would run it, on the same input.

use crate::admission::admit_checked;
use crate::commands::{Ended, load, print_before_verdict};
use crate::diff::{Diff, bytes};
use crate::messages::say;
use crate::program::IrFile;
use crate::program::check_file;
use crate::status::{Failure, Status};
use lozenge_differential::{Comparison, Runnable, diff_pair, explain};
use lozenge_driver::{Ending, Language, is_ir_file};
use lozenge_haskell::Checked;
use lozenge_spec::Outcome;
use std::path::Path;

enum Side {
    Core(lozenge_spec::Program),
    Haskell(Box<Checked>),
    Ir(IrFile),
}

impl Side {
    fn runnable(&self) -> Result<Runnable<'_>, Failure> {
        Ok(match self {
            Side::Core(program) => Runnable::Core(program),
            Side::Haskell(checked) => Runnable::Lazy(admit_checked(checked)?),
            Side::Ir(file) => Runnable::Ir(&file.program),
        })
    }
}

impl Diff {
    fn side(&self, path: &Path) -> Result<Side, Failure> {
        Ok(match Language::of(path) {
            Some(Language::Haskell) if self.lazy => Side::Haskell(check_file(path)?.into()),
            _ if is_ir_file(path) => Side::Ir(IrFile::read(path, self.pool.cells)?),
            _ => Side::Core(load(path)?),
        })
    }

    pub fn pair(&self, paths: [&Path; 2]) -> Ended {
        if self.lazy && !paths.iter().any(|path| Language::of(path) == Some(Language::Haskell)) {
            let why = "error: `--lazy` is for Haskell: one of the files must end in .hs";
            return Err(Status::Usage.because(why));
        }
        let sides = [self.side(paths[0])?, self.side(paths[1])?];
        let programs = [sides[0].runnable()?, sides[1].runnable()?];
        let (runs, comparison) = diff_pair(programs, &mut self.input()?, self.bounds())?;
        let names = paths.map(|path| path.display().to_string());
        let [first, second] = runs.each_ref().map(|run| &run.observation);
        if comparison == Comparison::Disagree {
            say(&format!("error: {} and {} disagree", names[0], names[1]));
            say(&explain([&names[0], &names[1]], first, second));
            return Ok(Status::Rejected);
        }
        let agreed = first.output.len().min(second.output.len());
        print_before_verdict(&first.output[..agreed])?;
        if comparison == Comparison::Agree {
            say(&format!("agree: {}, then {}", bytes(agreed), first.ending));
            return Ok(Status::Success);
        }
        for ((side, run), name) in sides.iter().zip(&runs).zip(&names) {
            if let (Side::Ir(file), Some(fault)) = (side, &run.fault) {
                return Err(file.misuse(fault));
            }
            if let Ending::Outcome(misuse @ Outcome::Misuse(_)) = &run.observation.ending {
                say(&format!("error: after {}, {name} has {misuse}", bytes(agreed)));
                return Ok(Status::Trapped);
            }
        }
        // The one that wrote less is what ended the comparison.
        let cut_short = names.iter().zip([first, second]).filter(|(_, run)| !run.ending.is_final());
        let (name, run) = cut_short.min_by_key(|(_, run)| run.output.len()).expect("one is");
        Ok(self.so_far(agreed, name, &run.ending))
    }
}
