//! Other people's back ends: the interface to one, and running a program through it.

use crate::executable::foreign_ending;
use crate::files::{scratch_folder, write};
use crate::{Ending, Error, Observation, Toolchain, ToolchainOptions, process, symbols};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

/// Something that turns a program into an executable. It is called from several threads at once.
pub trait Backend: Sync {
    /// Whether it starts from [`Job::ir`]. If so, it is given only programs that are well typed.
    fn takes_ir(&self) -> bool {
        false
    }

    fn build(&self, job: &Job) -> Result<Built, Error>;

    /// The command that runs what [`Backend::build`] wrote.
    fn command(&self, job: &Job) -> Command {
        Command::new(job.output)
    }
}

/// The files of one program, in a folder that is removed afterwards.
pub struct Job<'a> {
    /// The program as core text, or as Haskell if the case is in that language.
    pub source: &'a Path,
    /// Its IR as JSON. The file exists only if the back end takes IR.
    pub ir: &'a Path,
    /// Where to write the executable.
    pub output: &'a Path,
    /// How long building may take.
    pub time: Duration,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Built {
    Yes,
    /// It says that this is not a program of the language, in these words.
    Rejected(String),
    Unsupported,
    /// It crashed, hung or broke the protocol, in this way.
    Failed(String),
}

/// A back end given as command templates, which are run without a shell.
#[derive(Clone, Debug)]
pub struct CommandBackend {
    build: Vec<String>,
    runner: Option<Vec<String>>,
}

impl CommandBackend {
    pub fn new(build: &str, runner: Option<&str>) -> Result<CommandBackend, Error> {
        let words = |template: &str| {
            let words = shlex::split(template).filter(|words| !words.is_empty());
            words.ok_or_else(|| {
                Error::Usage(format!("`{template}` is empty or has an unclosed quote"))
            })
        };
        let mut backend =
            CommandBackend { build: words(build)?, runner: runner.map(words).transpose()? };
        if !backend.takes_ir() && !mentions(&backend.build, "{src}") {
            return Err(Error::Usage(format!(
                "the back end `{build}` has neither {{src}} nor {{ir}}"
            )));
        }
        if let Some(runner) = &mut backend.runner
            && !["{out}", "{src}", "{ir}"].iter().any(|hole| mentions(runner, hole))
        {
            runner.push("{out}".to_owned());
        }
        Ok(backend)
    }

    fn needs_output(&self) -> bool {
        self.runner.as_ref().is_none_or(|runner| mentions(runner, "{out}"))
    }
}

fn mentions(template: &[String], hole: &str) -> bool {
    template.iter().any(|word| word.contains(hole))
}

fn fill(template: &[String], job: &Job) -> Command {
    let holes = [("{src}", job.source), ("{ir}", job.ir), ("{out}", job.output)];
    let mut words = template.iter().map(|word| {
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

impl Backend for CommandBackend {
    fn takes_ir(&self) -> bool {
        self.runner.iter().chain([&self.build]).any(|template| mentions(template, "{ir}"))
    }

    fn build(&self, job: &Job) -> Result<Built, Error> {
        const MOST_OUTPUT: usize = 16 << 20;
        const SHOWN: usize = 4000;
        let finished = process::run(&mut fill(&self.build, job), b"", MOST_OUTPUT, job.time);
        let finished =
            finished.map_err(Error::io(&format!("run the back end `{}`", self.build[0])))?;
        let said = [finished.errors, finished.output].concat();
        let said = String::from_utf8_lossy(&said[..said.len().min(SHOWN)]).trim_end().to_owned();
        Ok(match finished.end.as_ref().map(|status| (status.code(), status)) {
            Ok((Some(0), _)) if job.output.exists() || !self.needs_output() => Built::Yes,
            Ok((Some(0), _)) => {
                Built::Failed(format!("it exited with 0 but did not write {{out}}\n{said}"))
            }
            Ok((Some(1), _)) => Built::Rejected(said),
            Ok((Some(77), _)) => Built::Unsupported,
            Ok((_, status)) => Built::Failed(format!("{status}\n{said}")),
            Err(stopped) => Built::Failed(format!("{stopped}\n{said}")),
        })
    }

    fn command(&self, job: &Job) -> Command {
        self.runner.as_ref().map_or_else(|| Command::new(job.output), |runner| fill(runner, job))
    }
}

/// What came of giving a back end one program.
#[derive(Clone, Debug)]
pub enum Tried {
    Ran(Observation),
    /// It was not run: it was not built, or there was nothing to compare a run with.
    Built(Built),
}

/// A back end, with the limits and checks that its programs run under.
pub struct Harness<'a> {
    backend: &'a dyn Backend,
    /// For building, and again for running.
    time: Duration,
    heap_trap: Option<(TempDir, PathBuf)>,
}

impl<'a> Harness<'a> {
    pub const DEFAULT_TIME: Duration = Duration::from_secs(20);

    /// With `no_heap`, a program that allocates fails. That takes this machine's C compiler.
    pub fn new(
        backend: &'a dyn Backend,
        time: Duration,
        no_heap: bool,
    ) -> Result<Harness<'a>, Error> {
        let heap_trap = no_heap.then(|| -> Result<_, Error> {
            // `CC` is likely meant for the back end, and may be a cross compiler.
            let own = ToolchainOptions { compiler: Some("cc".to_owned()), ..Default::default() };
            let folder = scratch_folder()?;
            let library = Toolchain::find(&own)?.build_preloaded_trap(folder.path())?;
            Ok((folder, library))
        });
        Ok(Harness { backend, time, heap_trap: heap_trap.transpose()? })
    }

    pub fn takes_ir(&self) -> bool {
        self.backend.takes_ir()
    }

    /// Builds a program, and runs it on an input for as long as there is output to compare with.
    pub fn attempt(
        &self,
        source: &[u8],
        ir: Option<&lozenge_compiler::ir::Program>,
        run: Option<(&[u8], &Observation)>,
    ) -> Result<Tried, Error> {
        self.attempt_in("program.core", source, &[], ir, run)
    }

    /// As [`Self::attempt`], for a program in the file `name`, with these other files beside it.
    pub fn attempt_in(
        &self,
        name: &str,
        source: &[u8],
        modules: &[(String, Vec<u8>)],
        ir: Option<&lozenge_compiler::ir::Program>,
        run: Option<(&[u8], &Observation)>,
    ) -> Result<Tried, Error> {
        let folder = scratch_folder()?;
        for (file, text) in modules {
            let path = folder.path().join(file);
            crate::files::make_folder(path.parent().unwrap_or(folder.path()))?;
            write(&path, text)?;
        }
        let [source_path, ir_path, output] =
            [name, "program.json", "built"].map(|name| folder.path().join(name));
        let job = Job { source: &source_path, ir: &ir_path, output: &output, time: self.time };
        write(job.source, source)?;
        if let Some(ir) = ir.filter(|_| self.takes_ir()) {
            write(job.ir, lozenge_compiler::ir::to_json(ir))?;
        }
        let built = crate::judge::guarded(|| self.backend.build(&job));
        match (built.unwrap_or_else(|panic| Ok(Built::Failed(panic.detail)))?, run) {
            (Built::Yes, Some((input, expected))) => {
                self.run(&job, input, expected).map(Tried::Ran)
            }
            (built, _) => Ok(Tried::Built(built)),
        }
    }

    fn run(&self, job: &Job, input: &[u8], expected: &Observation) -> Result<Observation, Error> {
        let ended = |ending| Ok(Observation { output: Vec::new(), ending });
        let mut command = self.backend.command(job);
        let is_direct = command.get_program() == job.output;
        if let Some((_, library)) = &self.heap_trap {
            match symbols::heap_use(job.output) {
                symbols::HeapUse::Refers(names) => {
                    return ended(Ending::HeapTrap(format!(
                        "heap trap: the executable refers to {names}"
                    )));
                }
                // Under a runner the trap would catch the runner, so the symbols are the only check.
                symbols::HeapUse::Unseen { is_dynamic: true } if is_direct => {
                    _ = command.env("LD_PRELOAD", library)
                }
                symbols::HeapUse::Unseen { .. } => {}
                symbols::HeapUse::Unreadable => {
                    let why =
                        "heap trap: cannot check {out}, which is not an executable with symbols";
                    return ended(Ending::HeapTrap(why.to_owned()));
                }
            }
        }
        match process::run(&mut command, input, expected.worth_reading(), self.time) {
            Ok(finished) => Ok(finished.observation(foreign_ending)),
            Err(cause) if is_direct => ended(Ending::Crash(format!("cannot run {{out}}: {cause}"))),
            Err(cause) => {
                Err(Error::io(&format!("run `{}`", command.get_program().display()))(cause))
            }
        }
    }
}
