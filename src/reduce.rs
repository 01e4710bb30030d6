//! The command `reduce`.

use crate::commands::{Ended, load_with_syntax, print};
use crate::status::{Status, say};
use crate::subject::{Subject, seed_in};
use clap::Args;
use lozenge_differential::haskell::{self, HaskellCase, Trial};
use lozenge_differential::judge::Judgement;
use lozenge_differential::reduce::{self, Effort, Predicate, nodes};
use lozenge_differential::{Error, Inputs, Language, write_whole};
use lozenge_spec::Source;
use lozenge_spec::syntax::Expr;
use std::path::PathBuf;

const NOT_INTERESTING: &str = "error: the test command does not exit with 0 on the program";
const NOT_FAILING: &str = "error: the program does not fail, so there is nothing to keep";

#[derive(Args)]
pub struct Reduce {
    /// Keep whatever makes this shell command exit with 0, instead of a disagreement. The program's
    /// path replaces {src} or is added at the end, and its input is the command's standard input
    #[arg(long, value_name = "CMD", conflicts_with_all = ["backend", "in_process", "cc", "asan", "ghc", "seed"])]
    test: Option<String>,
    /// Write the result here, and shrink the input too, into the .in file beside it. Haskell is
    /// reduced as its core if this is a .core file
    /// [default: print it]
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
    #[command(flatten)]
    subject: Subject,
}

impl Reduce {
    pub fn execute(&self) -> Ended {
        self.output.iter().try_for_each(|path| self.inputs().protect(path))?;
        match (self.subject.haskell()?, self.output.as_deref().map(Language::of)) {
            (Some(haskell), None | Some(Some(Language::Haskell))) => self.haskell(&haskell),
            (_, None | Some(Some(Language::Core))) => self.core(),
            (haskell, _) => {
                let endings = if haskell.is_some() { ".hs or .core" } else { ".core" };
                Err(Status::Usage
                    .because(format!("error: the name of the output must end in {endings}")))
            }
        }
    }

    fn inputs(&self) -> Inputs {
        let mut inputs = Inputs::default();
        inputs.add_program(&self.subject.file);
        self.subject.input_file().iter().for_each(|path| inputs.add(path));
        self.test.iter().for_each(|command| inputs.add_command(command));
        self.subject.target.other.add_to(&mut inputs);
        inputs
    }

    /// Where the shrunk input goes. If the input itself is there, as when `a.hs` is reduced to
    /// `a.core`, it is kept as it is and serves the result too.
    fn shrunk_input(&self) -> Result<Option<PathBuf>, Error> {
        let Some(path) = self.output.as_ref().map(|path| path.with_extension("in")) else {
            return Ok(None);
        };
        let mut own = Inputs::default();
        self.subject.input_file().iter().for_each(|input| own.add(input));
        if own.contains(&path) {
            return Ok(None);
        }
        self.inputs().protect(&path).map(|()| Some(path))
    }

    fn haskell(&self, haskell @ (case, trial): &(HaskellCase, Trial)) -> Ended {
        let subject = &self.subject;
        let modules = self.output.iter().flat_map(|path| case.module_files(path));
        if let Some(file) = modules.into_iter().find(|file| file.exists()) {
            return Err(Status::Usage.because(format!(
                "error: the result's modules would overwrite {}\nhelp: write it to an empty folder",
                file.display()
            )));
        }
        if let Some(command) = &self.test {
            let mut predicate = haskell::shell(command, subject.target.other.timeout())?;
            return match (predicate(case)?, &self.output) {
                (true, _) => self.shrink_haskell(case, &mut predicate),
                // The command may be one that reads core.
                (false, None) => self.core(),
                (false, Some(_)) => Err(Status::Usage.because(NOT_INTERESTING)),
            };
        }
        subject.target.with_target(subject.features, |target| {
            let (Judgement::Failed(fault), target) = Subject::judge_haskell(haskell, target)?
            else {
                return Err(Status::Usage.because(NOT_FAILING));
            };
            say(&format!("keeping: {}", fault.signature));
            // Edits often make a loop endless, so they get no more fuel than the fault needs.
            let mut brief = *trial;
            brief.fuel = trial.fuel.min(haskell::FUEL);
            let is_enough = haskell::failing(brief, target, &fault.signature)(case)?;
            let trial = if is_enough { brief } else { *trial };
            self.shrink_haskell(case, &mut haskell::failing(trial, target, &fault.signature))
        })
    }

    fn shrink_haskell(
        &self,
        case: &HaskellCase,
        predicate: &mut dyn FnMut(&HaskellCase) -> Result<bool, Error>,
    ) -> Ended {
        let shrinks_input = self.shrunk_input()?.is_some();
        let (mut reduced, attempts) = haskell::shrink(case, usize::MAX, &mut |candidate| {
            Ok((shrinks_input || candidate.input == case.input) && predicate(candidate)?)
        })?;
        let (before, after) = (case.lines(), reduced.lines());
        if let Some(seed) = seed_in(&case.main).filter(|_| seed_in(&reduced.main).is_none()) {
            reduced.main += &format!("-- seed: {seed}\n");
        }
        match &self.output {
            Some(path) if shrinks_input => reduced.write(path)?,
            Some(path) => reduced.write_program(path)?,
            None => print(reduced.listing().as_bytes())?,
        }
        say(&format!("reduced from {before} lines to {after}, in {attempts} attempts"));
        Ok(Status::Success)
    }

    fn core(&self) -> Ended {
        let subject = &self.subject;
        let (syntax, _) = load_with_syntax(&subject.file)?;
        let printed = lozenge_spec::print(&syntax);
        if let Some(command) = &self.test {
            let mut predicate = reduce::shell(command, subject.target.other.timeout())?;
            if !predicate(&printed, &subject.input()?)? {
                let forms = match Language::of(&subject.file) {
                    Some(Language::Haskell) if self.output.is_none() => "as it is or as",
                    _ => "as",
                };
                return Err(Status::Usage
                    .because(format!("{NOT_INTERESTING}, {forms} `emit core` prints it")));
            }
            return self.shrink(&syntax, &mut predicate);
        }
        subject.target.with_target(subject.features, |target| {
            let (Judgement::Failed(fault), target) =
                subject.judge(&Source::new("program.core", &printed), target)?
            else {
                return Err(Status::Usage.because(NOT_FAILING));
            };
            say(&format!("keeping: {}", fault.signature));
            self.shrink(&syntax, &mut reduce::failing(target, &fault.signature, subject.fuel))
        })
    }

    fn shrink(&self, program: &Expr, predicate: &mut Predicate) -> Ended {
        let shrunk_input = self.shrunk_input()?;
        let effort = Effort {
            attempts: usize::MAX,
            shrink_input: shrunk_input.is_some(),
            features: self.subject.features,
        };
        let reduced = reduce::reduce(program, &self.subject.input()?, effort, predicate)?;
        let text = lozenge_spec::print(&reduced.program);
        shrunk_input.iter().try_for_each(|path| write_whole(path, &reduced.input))?;
        match &self.output {
            Some(path) => write_whole(path, text)?,
            None => print(text.as_bytes())?,
        }
        let (before, after, attempts) = (nodes(program), nodes(&reduced.program), reduced.attempts);
        say(&format!("reduced from {before} nodes to {after}, in {attempts} attempts"));
        Ok(Status::Success)
    }
}
