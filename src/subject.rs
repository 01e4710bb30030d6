//! The one program that `fuzz replay` and `reduce` are given, and how it is judged.

use crate::admission::admit_checked;
use crate::arena;
use crate::commands::{Ended, load_with_syntax};
use crate::status::{Failure, Status};
use crate::target::TargetFlags;
use clap::Args;
use lozenge_differential::judge::{FUEL, Judgement};
use lozenge_differential::triage::{Examiner, Notation, Specimen};
use lozenge_differential::{Feature, Features};
use lozenge_driver::{Error, HaskellCase, check_file};
use std::path::{Path, PathBuf};

/// For a program that a user gives, which may run for longer than a generated one.
const REPLAY_FUEL: u64 = 1000 * FUEL;

#[derive(Args)]
pub struct Subject {
    /// The program, a .hs, .core or .json file
    pub file: PathBuf,
    /// The program's input [default: the .in file beside it, or none]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Stop the oracle after this many steps
    #[arg(long, value_name = "N", default_value_t = REPLAY_FUEL)]
    fuel: u64,
    /// The features that the back end has. Reduction brings in no others
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    pub features: Features,
    /// Draws the compiler's thresholds, and the answers of the Haskell oracle [default: that of a
    /// `seed:` comment in the program, or the usual ones]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// For Haskell: also compare the Haskell oracle with GHC
    #[arg(long)]
    ghc: bool,
    #[command(flatten)]
    pub target: TargetFlags,
}

fn read(path: &Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(Error::file("read", path))
}

impl Subject {
    pub fn input_file(&self) -> Option<PathBuf> {
        self.input.clone().or(Some(self.file.with_extension("in")).filter(|path| path.exists()))
    }

    /// Core text is not checked here: a finding may be a program that the checker fails on.
    pub fn specimen(&self) -> Result<Specimen, Failure> {
        let input = self.input_file().map_or(Ok(Vec::new()), |path| read(&path))?;
        let specimen = match Notation::of(&self.file).unwrap_or(Notation::Core) {
            Notation::Haskell => {
                admit_checked(&check_file(&self.file)?)?;
                HaskellCase::read(&self.file, input)?.into()
            }
            _ if self.ghc => {
                return Err(
                    Status::Usage.because("error: comparisons with `--ghc` are for Haskell")
                );
            }
            notation => Specimen::read(notation, &self.file, &input)?,
        };
        let seed = self.seed.or(specimen.stated_seed());
        Ok(specimen.with_seed(seed))
    }

    pub fn with_examiner(&self, inner: impl FnOnce(Examiner) -> Ended) -> Ended {
        self.target.with_target(arena::among(self.features), |target| {
            let mut examiner = Examiner::new(target);
            (examiner.fuel, examiner.with_ghc) = (self.fuel, self.ghc);
            examiner.with_arena = arena::among(self.features).has(Feature::Arena);
            examiner.tests_rejection = self.target.damaged;
            examiner.pattern = self.target.signature.as_ref();
            inner(examiner)
        })
    }

    /// Why the checker refuses `specimen`, in the words of `check`. `said` is the fallback.
    pub fn refusal(&self, specimen: &Specimen, said: String) -> Failure {
        let checked = Notation::of(&self.file).filter(|_| specimen.notation == Notation::Core);
        let error = checked.and_then(|_| load_with_syntax(&self.file).err());
        error.unwrap_or_else(|| Status::Rejected.because(said))
    }

    pub fn replay(&self) -> Ended {
        let specimen = self.specimen()?;
        self.with_examiner(|examiner| {
            let verdict = examiner.judge(&specimen)?;
            Err(match verdict.map_err(|said| self.refusal(&specimen, said))?.judgement {
                Judgement::Agreed => Status::Success.because("agreed"),
                Judgement::Inconclusive => {
                    // If the specialiser refuses it, that is the thing to say.
                    if specimen.notation == Notation::Haskell {
                        load_with_syntax(&self.file)?;
                    }
                    Status::Exhausted.because("inconclusive")
                }
                Judgement::Failed(fault) => Status::Rejected.because(format!(
                    "error: {}\n{}",
                    fault.signature,
                    fault.detail.trim_end()
                )),
            })
        })
    }
}
