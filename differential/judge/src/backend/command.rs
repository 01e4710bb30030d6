//! A back end or a pass that is a command, started once for each program.

use super::{Backend, Built, Job};
use lozenge_driver::loader::files::write;
use lozenge_driver::toolchain::executable::excerpt;
use lozenge_driver::{Error, process};
use std::ffi::OsString;
use std::process::{Command, ExitStatus};

/// A command with holes for the files of a job. It is run without a shell.
#[derive(Clone, Debug)]
pub(super) struct Template(Vec<String>);

impl Template {
    pub fn parse(line: &str) -> Result<Template, Error> {
        let words = shlex::split(line).filter(|words| !words.is_empty());
        let refusal = || Error::Usage(format!("`{line}` is empty or has an unclosed quote"));
        words.map(Template).ok_or_else(refusal)
    }

    /// One with no hole gets `{out}` at its end.
    pub fn of_runner(line: &str) -> Result<Template, Error> {
        let mut runner = Template::parse(line)?;
        runner.0.extend((!runner.has_hole()).then(|| "{out}".to_owned()));
        Ok(runner)
    }

    pub fn program(&self) -> &str {
        &self.0[0]
    }

    pub fn mentions(&self, hole: &str) -> bool {
        self.0.iter().any(|word| word.contains(hole))
    }

    pub fn has_hole(&self) -> bool {
        ["{out}", "{src}", "{ir}"].iter().any(|hole| self.mentions(hole))
    }

    pub fn fill(&self, job: &Job) -> Command {
        let holes = [("{src}", job.source), ("{ir}", job.ir), ("{out}", job.output)];
        let mut words = self.0.iter().map(|word| {
            let (mut filled, mut rest) = (OsString::new(), word.as_str());
            while let Some((at, hole, path)) =
                holes.iter().filter_map(|(h, p)| Some((rest.find(h)?, h, p))).min()
            {
                filled.push(&rest[..at]);
                filled.push(path);
                rest = &rest[at + hole.len()..];
            }
            filled.push(rest);
            filled
        });
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        command
    }
}

/// What a status means, in a back end's own exit or in its answer to a batch.
pub(super) fn built(status: ExitStatus, said: String) -> Built {
    match status.code() {
        Some(0) => Built::Yes,
        Some(1) => Built::Rejected(said),
        Some(77) => Built::Unsupported,
        _ => Built::Failed(format!("{status}\n{said}")),
    }
}

/// A back end given as command templates, which are run without a shell.
#[derive(Clone, Debug)]
pub struct CommandBackend {
    build: Template,
    runner: Option<Template>,
    /// Whether its standard output takes the place of `{out}`.
    prints_result: bool,
}

impl CommandBackend {
    pub fn new(build: &str, runner: Option<&str>) -> Result<CommandBackend, Error> {
        let backend = CommandBackend {
            build: Template::parse(build)?,
            runner: runner.map(Template::of_runner).transpose()?,
            prints_result: false,
        };
        if !backend.takes_ir() && !backend.build.mentions("{src}") {
            return Err(Error::Usage(format!(
                "the back end `{build}` has neither {{src}} nor {{ir}}"
            )));
        }
        Ok(backend)
    }

    /// A pass, for [`Harness::of_transform`](super::Harness::of_transform). With no `{out}` it prints
    /// its result. With neither `{src}` nor `{ir}` it reads core on its standard input.
    pub fn transform(command: &str) -> Result<CommandBackend, Error> {
        let build = Template::parse(command)?;
        Ok(CommandBackend { prints_result: !build.mentions("{out}"), build, runner: None })
    }

    fn needs_output(&self) -> bool {
        self.runner.as_ref().is_none_or(|runner| runner.mentions("{out}"))
    }
}

impl Backend for CommandBackend {
    fn takes_ir(&self) -> bool {
        self.runner.iter().chain([&self.build]).any(|template| template.mentions("{ir}"))
    }

    fn build(&self, job: &Job) -> Result<Built, Error> {
        const MOST_OUTPUT: usize = 16 << 20;
        let names_its_input = self.takes_ir() || self.build.mentions("{src}");
        let input = match names_its_input {
            true => Vec::new(),
            false => std::fs::read(job.source).map_err(Error::file("read", job.source))?,
        };
        let finished = process::run(&mut self.build.fill(job), &input, MOST_OUTPUT, job.time);
        let mut finished =
            finished.map_err(Error::io(&format!("run the back end `{}`", self.build.program())))?;
        if self.prints_result {
            write(job.output, std::mem::take(&mut finished.output))?;
        }
        let said = excerpt(&[finished.errors, finished.output].concat());
        Ok(match finished.end {
            Ok(status) if status.success() && self.needs_output() && !job.output.exists() => {
                Built::Failed(format!("it exited with 0 but did not write {{out}}\n{said}"))
            }
            Ok(status) => built(status, said),
            Err(stopped) => Built::Failed(format!("{stopped}\n{said}")),
        })
    }

    fn command(&self, job: &Job) -> Command {
        self.runner.as_ref().map_or_else(|| Command::new(job.output), |runner| runner.fill(job))
    }
}
