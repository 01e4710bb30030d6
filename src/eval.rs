//! The command `eval`: a program in one of the oracles.

use crate::commands::{Ended, load};
use crate::status::{Status, admit_checked};
use clap::{ArgGroup, Args};
use lozenge_differential::haskell::check_file;
use lozenge_differential::{Blocking, Error, Language};
use lozenge_haskell_interp::{Mode, Options};
use lozenge_spec::Outcome;
use std::io::{self, BufWriter};
use std::path::PathBuf;

#[derive(Args)]
#[command(group = ArgGroup::new("mode"))]
pub struct Eval {
    /// The program, a .hs or .core file
    file: PathBuf,
    /// Stop after this many steps [default: no limit]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    /// Run Haskell as Haskell defines it, before any specialising. It may need a heap
    #[arg(long, group = "mode")]
    lazy: bool,
    /// As --lazy, but evaluate early wherever compiled code may
    #[arg(long, group = "mode")]
    eager: bool,
    /// Answer the library's questions to the compiler at random [default: answer no]
    #[arg(long, value_name = "S", requires = "mode")]
    seed: Option<u64>,
}

impl Eval {
    pub fn execute(&self) -> Ended {
        let (mut input, mut output) =
            (Blocking(io::stdin().lock()), BufWriter::new(Blocking(io::stdout().lock())));
        let outcome = if self.lazy || self.eager {
            if Language::of(&self.file) != Some(Language::Haskell) {
                let why = "error: `--lazy` and `--eager` are for Haskell: the file must end in .hs";
                return Err(Status::Usage.because(why));
            }
            let checked = check_file(&self.file)?;
            let mode = if self.lazy { Mode::Lazy } else { Mode::Eager };
            let options = Options::new(mode).fuel(self.fuel).seed(self.seed);
            let program = admit_checked(&checked)?;
            lozenge_haskell_interp::stream(program, &mut input, &mut output, options)?.outcome
        } else {
            let program = load(&self.file)?;
            lozenge_reference_interp::stream(&program, &mut input, &mut output, self.fuel, |_| {})
                .map_err(Error::from)?
        };
        match outcome {
            Outcome::Exit => Ok(Status::Success),
            trap @ Outcome::Trap(_) => Err(Status::Trapped.because(trap.to_string())),
            misuse @ Outcome::Misuse(_) => Err(Status::Trapped.because(format!("error: {misuse}"))),
            exhausted => Err(Status::Exhausted.because(format!("error: {exhausted}"))),
        }
    }
}
