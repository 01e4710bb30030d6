//! The one program that `fuzz replay` and `reduce` are given, and how it is judged.

use crate::commands::{Ended, load_with_syntax};
use crate::status::{Failure, Status, admit_checked};
use crate::target::TargetFlags;
use clap::Args;
use lozenge_differential::haskell::{self, HaskellCase, Trial, check_file};
use lozenge_differential::judge::{FUEL, Judgement, Target};
use lozenge_differential::{Error, Features, Language, read_source};
use lozenge_spec::Source;
use std::path::PathBuf;

/// For a program that a user gives, which may run for longer than a generated one.
const REPLAY_FUEL: u64 = 1000 * FUEL;

#[derive(Args)]
pub struct Subject {
    /// The program, a .hs or .core file
    pub file: PathBuf,
    /// The program's input [default: the .in file beside it, or none]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Stop the oracle after this many steps
    #[arg(long, value_name = "N", default_value_t = REPLAY_FUEL)]
    pub fuel: u64,
    /// The features that the back end has. Reduction brings in no others
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    pub features: Features,
    /// For Haskell: draws the specialiser's thresholds and the oracle's answers [default: that of
    /// a `-- seed:` line in the program, or the usual ones]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// For Haskell: also compare the Haskell oracle with GHC
    #[arg(long)]
    ghc: bool,
    #[command(flatten)]
    pub target: TargetFlags,
}

impl Subject {
    pub fn input_file(&self) -> Option<PathBuf> {
        self.input.clone().or(Some(self.file.with_extension("in")).filter(|path| path.exists()))
    }

    pub fn input(&self) -> Result<Vec<u8>, Error> {
        let read = |path: PathBuf| std::fs::read(&path).map_err(Error::file("read", &path));
        self.input_file().map_or(Ok(Vec::new()), read)
    }

    pub fn judge<'a>(
        &self,
        source: &Source,
        target: Target<'a>,
    ) -> Result<(Judgement, Target<'a>), Failure> {
        let judged = target.judge(source, &self.input()?, self.fuel)?;
        judged.map_err(|rejection| Failure::of_source(&rejection, source))
    }

    /// The program and how it is tried, if it is Haskell.
    pub fn haskell(&self) -> Result<Option<(HaskellCase, Trial)>, Failure> {
        if Language::of(&self.file) != Some(Language::Haskell) {
            return match self.ghc || self.seed.is_some() {
                true => Err(Status::Usage.because("error: `--ghc` and `--seed` are for Haskell")),
                false => Ok(None),
            };
        }
        admit_checked(&check_file(&self.file)?)?;
        let (case, mut trial) = (HaskellCase::read(&self.file, self.input()?)?, Trial::default());
        (trial.seed, trial.with_ghc) = (self.seed.or_else(|| seed_in(&case.main)), self.ghc);
        trial.fuel = self.fuel;
        Ok(Some((case, trial)))
    }

    pub fn judge_haskell<'a>(
        (case, trial): &(HaskellCase, Trial),
        target: Target<'a>,
    ) -> Result<(Judgement, Target<'a>), Failure> {
        haskell::judge(case, *trial, target)?.map_err(|error| Status::Rejected.because(error))
    }

    fn judgement(&self, target: Target) -> Result<Judgement, Failure> {
        let Some(haskell) = self.haskell()? else {
            return Ok(self.judge(&read_source(&self.file)?, target)?.0);
        };
        let judgement = Subject::judge_haskell(&haskell, target)?.0;
        if judgement == Judgement::Inconclusive {
            // If the specialiser refuses it, that is the thing to say.
            load_with_syntax(&self.file)?;
        }
        Ok(judgement)
    }

    pub fn replay(&self) -> Ended {
        self.target.with_target(self.features, |target| match self.judgement(target)? {
            Judgement::Agreed => Err(Status::Success.because("agreed")),
            Judgement::Inconclusive => Err(Status::Exhausted.because("inconclusive")),
            Judgement::Failed(fault) => Err(Status::Rejected.because(format!(
                "error: {}\n{}",
                fault.signature,
                fault.detail.trim_end()
            ))),
        })
    }
}

/// The seed that a finding of a Haskell campaign names.
pub fn seed_in(text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix("-- seed: ")?.trim().parse().ok())
}
