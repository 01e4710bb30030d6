//! The command `reduce`.

use crate::commands::{Ended, load_with_syntax, print};
use crate::messages::say;
use crate::progress::ReductionLine;
use crate::status::{Failure, Status};
use crate::subject::Subject;
use crate::target::duration;
use clap::Args;
use indicatif::ProgressBar;
use lozenge_differential::reduce::{Effort, Progress, Search, Test, shell_test, shrink};
use lozenge_differential::triage::{Notation, Specimen};
use lozenge_driver::{Error, Inputs, write_whole};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const NOT_INTERESTING: &str = "error: the test command does not exit with 0 on the program";
const NOT_FAILING: &str = "error: the program does not fail, so there is nothing to keep";

#[derive(Args)]
pub struct Reduce {
    /// Keep whatever makes this shell command exit with 0, instead of a disagreement. The program's
    /// path replaces {src} or is added at the end, and its input is the command's standard input
    #[arg(long, value_name = "CMD")]
    #[arg(conflicts_with_all = ["backend", "transform", "signature", "in_process", "cc", "asan", "ghc", "seed"])]
    test: Option<String>,
    /// Write each smaller program here as it is found, and shrink the input too, into the .in file
    /// beside it. Haskell is reduced as its core if this is a .core file
    /// [default: print the last]
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
    /// Stop after this long, with the smallest program so far [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = duration, visible_alias = "reduce-time")]
    time: Option<Duration>,
    /// How many candidates to try at once. The result does not depend on it
    /// [default: one for each core, or 1 with --test, whose command may use fixed files]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    #[command(flatten)]
    subject: Subject,
}

/// Where the smallest program so far is kept.
struct Destination<'a> {
    path: &'a Path,
    /// `None` if the input itself is there, as when `a.hs` is reduced to `a.core`. That input is
    /// then kept as it is, and serves the result too.
    input: Option<PathBuf>,
    modules: Vec<PathBuf>,
}

impl Destination<'_> {
    fn write(&mut self, specimen: &Specimen) -> Result<(), Error> {
        self.input.iter().try_for_each(|path| write_whole(path, &specimen.input))?;
        specimen.write_program(self.path)?;
        let earlier = std::mem::replace(&mut self.modules, specimen.module_files(self.path));
        let mut dropped = earlier.iter().filter(|file| !self.modules.contains(file));
        dropped.try_for_each(|file| std::fs::remove_file(file).map_err(Error::file("remove", file)))
    }
}

impl Reduce {
    pub fn execute(&self) -> Ended {
        let (start, subject) = (Instant::now(), &self.subject);
        let destination = self.output.as_deref().map(|path| self.destination(path)).transpose()?;
        let specimen = self.specimen()?;
        let modules = self.output.iter().flat_map(|path| specimen.module_files(path));
        if let Some(file) = modules.into_iter().find(|file| file.exists()) {
            return Err(Status::Usage.because(format!(
                "error: the result's modules would overwrite {}\nhelp: write it to an empty folder",
                file.display()
            )));
        }
        if let Some(command) = &self.test {
            let test = shell_test(command, subject.target.other.timeout());
            return self.shrink(&self.interesting(specimen, &test)?, test, destination, start);
        }
        subject.with_examiner(|examiner| {
            let Some((fault, examiner)) = examiner.narrowed_to(&specimen)? else {
                return Err(match examiner.judge(&specimen)? {
                    Ok(_) => Status::Usage.because(NOT_FAILING),
                    Err(said) => subject.refusal(&specimen, said),
                });
            };
            if examiner.pattern.is_some_and(|pattern| pattern.find(&fault).is_none()) {
                say("warning: `--signature` does not match the failure, so the usual one is kept");
            }
            say(&format!("keeping: {}", fault.signature));
            self.shrink(&specimen, examiner.keeping(&fault.signature), destination, start)
        })
    }

    fn destination<'a>(&self, path: &'a Path) -> Result<Destination<'a>, Failure> {
        let (mut own_input, mut inputs) = (Inputs::default(), Inputs::default());
        inputs.add_program(&self.subject.file);
        for input in self.subject.input_file().iter() {
            own_input.add(input);
            inputs.add(input);
        }
        self.test.iter().for_each(|command| inputs.add_command(command));
        self.subject.target.add_to(&mut inputs);
        let input = Some(path.with_extension("in")).filter(|input| !own_input.contains(input));
        input.iter().map(|input| &**input).chain([path]).try_for_each(|it| inputs.protect(it))?;
        Ok(Destination { path, input, modules: Vec::new() })
    }

    /// The program, in the notation of the output.
    fn specimen(&self) -> Result<Specimen, Failure> {
        let specimen = self.subject.specimen()?;
        let own = specimen.notation;
        match self.output.as_deref().map_or(Some(own), Notation::of) {
            Some(Notation::Core) if own == Notation::Core && self.subject.target.damaged => {
                Ok(specimen)
            }
            Some(Notation::Core) if own != Notation::Ir => self.as_core(&specimen),
            Some(wanted) if wanted == own => Ok(specimen),
            _ => Err(Status::Usage.because(format!(
                "error: the name of the output must end in .{}{}",
                own.extension(),
                if own == Notation::Haskell { " or .core" } else { "" }
            ))),
        }
    }

    /// As `emit core` prints it.
    fn as_core(&self, specimen: &Specimen) -> Result<Specimen, Failure> {
        let text = lozenge_spec::print(&load_with_syntax(&self.subject.file)?.0);
        Ok(Specimen::new(Notation::Core, text, &specimen.input).with_seed(specimen.seed))
    }

    /// `specimen` if it passes the test. The command may be one that reads only core.
    fn interesting(&self, specimen: Specimen, test: &Test) -> Result<Specimen, Failure> {
        let (tried, forms) = match specimen.notation {
            _ if test(&specimen)? => return Ok(specimen),
            Notation::Haskell if self.output.is_none() => {
                (Some(self.as_core(&specimen)?), ", as it is or as `emit core` prints it")
            }
            Notation::Core => (None, ", as `emit core` prints it"),
            _ => (None, ""),
        };
        match tried {
            Some(core) if test(&core)? => Ok(core),
            _ => Err(Status::Usage.because(format!("{NOT_INTERESTING}{forms}"))),
        }
    }

    fn shrink(
        &self,
        specimen: &Specimen,
        test: Box<Test>,
        mut destination: Option<Destination>,
        start: Instant,
    ) -> Ended {
        let effort = Effort {
            attempts: usize::MAX,
            shrink_input: destination.as_ref().is_some_and(|it| it.input.is_some()),
            features: self.subject.features,
        };
        let (name, unit) = (self.subject.file.display().to_string(), specimen.notation.unit());
        let mut keep = |best: &Specimen| {
            destination.iter_mut().try_for_each(|it| it.write(&best.clone().stating_its_seed()))
        };
        keep(specimen)?;
        let (bar, before) = (ProgressBar::new_spinner(), specimen.size());
        let (mut line, mut size) = (ReductionLine::on(&bar), before);
        let observe = |Progress { attempts, taken, .. }: Progress| {
            size = taken.map_or(size, Specimen::size);
            line.show(&name, (size, unit), attempts);
            taken.into_iter().try_for_each(&mut keep)
        };
        let jobs = self.jobs.map_or(usize::from(self.test.is_some()), usize::from);
        let deadline = self.time.and_then(|time| start.checked_add(time));
        let shrunk =
            shrink(specimen, effort, Search::new(test, jobs)?.until(deadline).observed(observe));
        bar.finish_and_clear();
        let shrunk = shrunk?;
        let (after, attempts) = (shrunk.specimen.size(), shrunk.attempts);
        if self.output.is_none() {
            print(shrunk.specimen.stating_its_seed().listing().as_bytes())?;
        }
        let end = if shrunk.is_cut_short { ", when the time ran out" } else { "" };
        say(&format!("reduced from {before} {unit} to {after}, in {attempts} attempts{end}"));
        Ok(Status::Success)
    }
}
