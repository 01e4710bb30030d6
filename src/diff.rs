//! The command `diff`: one program and one input through every stage, and the verdict.

use crate::admission::specialise;
use crate::arena;
use crate::arguments::{CCompiler, Pool};
use crate::commands::{Ended, load, print_before_verdict};
use crate::messages::say;
use crate::passes::Passes;
use crate::program::IrFile;
use crate::program::check_file;
use crate::status::{Failure, Status, warn_if_untrapped};
use crate::transcript::Transcript;
use clap::Args;
use lozenge_compiler::ArenaSize;
use lozenge_compiler::limits::DEFAULT_CELLS;
use lozenge_differential::haskell::{self, HaskellReport, Relation};
use lozenge_differential::{Bounds, Comparison, Report, diff_ir, diff_with_memory, explain};
use lozenge_driver::{Blocking, Ending, Error, Language, Observation, Toolchain, is_ir_file};
use lozenge_spec::{Outcome, Resource};
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

#[derive(Args)]
pub struct Diff {
    /// The program, a .hs, .core or .json file
    file: PathBuf,
    /// A second program to compare it with, in place of its compiled form
    #[arg(conflicts_with_all = ["cc", "optimisation"])]
    other: Option<PathBuf>,
    /// Of two programs, run Haskell as Haskell defines it, and not as its core
    #[arg(long, requires = "other")]
    pub lazy: bool,
    /// The program's input [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Stop each oracle after this many steps, and compare the output so far
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    #[command(flatten)]
    pub pool: Pool,
    #[command(flatten)]
    c: CCompiler,
    #[command(flatten)]
    given: crate::arguments::Given,
}

pub fn bytes(count: usize) -> String {
    format!("{count} byte{} of output", if count == 1 { "" } else { "s" })
}

impl Diff {
    pub fn execute(&self) -> Ended {
        let arguments = &self.given.arguments()[..];
        if !arguments.is_empty() && (self.other.is_some() || is_ir_file(&self.file)) {
            return Err(Status::Usage.because("error: only one .hs or .core file takes arguments"));
        }
        if let Some(other) = &self.other {
            return self.pair([&self.file, other]);
        }
        if is_ir_file(&self.file) {
            return self.of_ir();
        }
        let (bounds, cells) = (self.bounds(), self.pool.cells.unwrap_or(DEFAULT_CELLS));
        if Language::of(&self.file) != Some(Language::Haskell) {
            let program = load(&self.file)?;
            let (mut input, toolchain) = self.equipment()?;
            let memory = (cells, arena::size().unwrap_or(ArenaSize::DEFAULT));
            let report =
                diff_with_memory(&program, (arguments, &mut input), &toolchain, bounds, memory)?;
            warn_if_untrapped(&toolchain);
            return self.conclude(&report, "oracle");
        }
        let checked = check_file(&self.file)?;
        let (program, (core, warnings)) = specialise(&checked)?;
        let (mut input, toolchain) = self.equipment()?;
        let given = (arguments, &mut input as &mut dyn Read);
        let report = match arena::size() {
            Some(size) => haskell::diff_with_arena(
                (program, &core.program),
                given,
                &toolchain,
                bounds,
                (cells, size),
            )?,
            None => haskell::diff(
                (program, &core.program, &warnings),
                given,
                &toolchain,
                bounds,
                cells,
            )?,
        };
        warn_if_untrapped(&toolchain);
        self.conclude_haskell(&report)
    }

    fn of_ir(&self) -> Ended {
        let file = IrFile::read(&self.file, self.pool.cells)?;
        let compiled = Passes::default().run(file.program.clone())?;
        let (mut input, toolchain) = self.equipment()?;
        let report = diff_ir(&file.program, compiled, &mut input, &toolchain, self.bounds())?;
        warn_if_untrapped(&toolchain);
        match report {
            Ok(report) => self.conclude(&report, "interpreter"),
            Err((output, fault)) => {
                print_before_verdict(&output)?;
                Err(file.misuse(&fault))
            }
        }
    }

    pub fn bounds(&self) -> Bounds {
        let usual = Bounds::default();
        Bounds { fuel: self.fuel.unwrap_or(usual.fuel), ..usual }
    }

    pub fn input(&self) -> Result<Box<dyn Read>, Failure> {
        Ok(match &self.input {
            Some(path) => Box::new(File::open(path).map_err(Error::file("read", path))?),
            None => Box::new(Blocking(io::stdin().lock())),
        })
    }

    fn equipment(&self) -> Result<(Box<dyn Read>, Toolchain), Failure> {
        Ok((self.input()?, Toolchain::find(&self.c.options())?))
    }

    fn conclude_haskell(&self, report: &HaskellReport) -> Ended {
        let HaskellReport { lazy, eager, relation, cause, pure_call, core, .. } = report;
        if let Relation::Departs(how) = relation {
            say("error: the Haskell oracle and the core oracle disagree");
            say(&format!("the first stage that departs is the specialiser: its core {how}"));
            if let Some(Observation { output, ending }) = eager {
                say(&format!("eager mode: {ending}, after {}", bytes(output.len())));
            }
            say(&explain(["lazy mode", "core oracle"], lazy, &core.oracle));
            return Ok(Status::Rejected);
        }
        let is_cut_short = *relation == Relation::SoFar && core.comparison == Comparison::Agree;
        let is_early =
            core.comparison != Comparison::Disagree && core.compiled.output == core.oracle.output;
        if let Some(cause) = cause.as_ref().filter(|_| is_early) {
            Transcript::of(&core.oracle.output).show()?;
            let (written, ending) = (bytes(core.oracle.output.len()), &core.oracle.ending);
            say(&format!("permitted early end: {written}, then {ending}"));
            say(&format!("note: {cause}"));
            say(
                "help: `lozenge eval --lazy` runs the program as Haskell defines it, and `--arena SIZE` compiles it so",
            );
            return Ok(Status::Success);
        }
        if is_cut_short {
            let agreed = lazy.output.len().min(core.oracle.output.len());
            Transcript::of(&core.oracle.output).show()?;
            let status = self.so_far(agreed, "the Haskell oracle", &lazy.ending);
            say(&format!(
                "note: the core oracle and the C agree to the end: {}",
                core.oracle.ending
            ));
            return Ok(status);
        }
        let status = self.conclude(core, "core oracle")?;
        if core.comparison == Comparison::Disagree {
            say("the first stage that departs is the compiler from core to C");
        } else if let Some(name) = pure_call {
            say(&format!(
                "note: Haskell leaves open when the pure import `{name}` is called, so its oracle \
                 is compared only up to the first call"
            ));
        }
        Ok(status)
    }

    /// `name` is what the core oracle is called.
    fn conclude(&self, Report { oracle, compiled, comparison }: &Report, name: &str) -> Ended {
        if *comparison == Comparison::Disagree {
            let is_heap = matches!(compiled.ending, Ending::HeapTrap(_));
            say(&format!("error: the {name} and the compiled program disagree"));
            say(&explain([name, "compiled"], oracle, compiled));
            return Ok(if is_heap { Status::Bug } else { Status::Rejected });
        }
        let agreed = oracle.output.len().min(compiled.output.len());
        let transcript = Transcript::of(&oracle.output[..agreed]);
        let agreed = transcript.show()?;
        if *comparison == Comparison::Agree {
            say(&format!(
                "agree: {}, then {}",
                transcript.summary(),
                transcript.ending(&oracle.ending)
            ));
            return Ok(Status::Success);
        }
        if let Ending::Outcome(misuse @ Outcome::Misuse(_)) = &oracle.ending {
            say(&format!("error: after {}, the program has {misuse}", bytes(agreed)));
            return Ok(Status::Trapped);
        }
        if let Ending::Outcome(Outcome::Exhausted(_)) = &compiled.ending {
            self.so_far(agreed, "the compiled program", &compiled.ending);
            return Ok(Status::Exhausted);
        }
        let side = if is_ir_file(&self.file) { "the interpreter" } else { "the oracle" };
        Ok(self.so_far(agreed, side, &oracle.ending))
    }

    pub fn so_far(&self, agreed: usize, side: &str, ending: &Ending) -> Status {
        say(&format!("agree so far: {}, then in {side}: {ending}", bytes(agreed)));
        // Only a bound that the user chose makes a partial comparison the one that was asked for.
        let is_chosen = matches!(
            ending,
            Ending::Outcome(Outcome::Exhausted(Resource::Fuel)) | Ending::OutputLimit
        );
        if self.fuel.is_some() && is_chosen { Status::Success } else { Status::Exhausted }
    }
}
