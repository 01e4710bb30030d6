//! A built program, and what its exit status and standard error mean.

use crate::process::{self, Finished, interrupt};
use crate::{Ending, Error, Observation};
use lozenge_spec::{Outcome, Resource, Trap};
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use tempfile::TempDir;

const OUT_OF_CELLS: &str = "error: out of cells";
const OUT_OF_WINDOW: &str = "error: out of input window";
const OUT_OF_MEMORY: &str = "error: out of memory";

/// A program in a temporary folder, which goes when this does.
pub struct Executable {
    _folder: TempDir,
    path: PathBuf,
    is_trapped: bool,
    /// What it is told that its name is, if not its path.
    name: Option<OsString>,
    arguments: Vec<OsString>,
}

impl Executable {
    pub fn new(folder: TempDir, path: PathBuf) -> Executable {
        Executable { _folder: folder, path, is_trapped: true, name: None, arguments: Vec::new() }
    }

    pub fn untrapped(folder: TempDir, path: PathBuf) -> Executable {
        Executable { is_trapped: false, ..Executable::new(folder, path) }
    }

    pub fn with_arguments(self, arguments: &[Vec<u8>]) -> Executable {
        let arguments = arguments.iter().cloned().map(OsString::from_vec).collect();
        Executable { arguments, ..self }
    }

    pub fn named(self, name: &OsStr) -> Executable {
        Executable { name: Some(name.to_owned()), ..self }
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.path);
        command.arg0(self.name.as_deref().unwrap_or(self.path.as_os_str())).args(&self.arguments);
        command
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Runs it on this process's own input and output, with no limit.
    pub fn run_attached(self) -> Result<ExitStatus, Error> {
        let (mut child, _watched) =
            interrupt::spawn(&mut self.command()).map_err(Error::file("run", &self.path))?;
        // Removed now, so that even a kill leaves nothing. But a profiler would make the folder again.
        let _kept = (!self.is_trapped).then_some(self);
        child.wait().map_err(Error::io("wait for the program"))
    }

    /// Runs it until it ends, has written `most_output` bytes, or has had its `time`.
    pub fn run(
        &self,
        input: &[u8],
        most_output: usize,
        time: Duration,
    ) -> Result<Observation, Error> {
        let finished = process::run(&mut self.command(), input, most_output, time);
        Ok(finished.map_err(Error::file("run", &self.path))?.observation(ending))
    }
}

impl Finished {
    /// `ending` says what a status and standard error mean.
    #[doc(hidden)]
    pub fn observation(self, ending: fn(ExitStatus, &[u8]) -> Ending) -> Observation {
        let ending = self.end.map_or_else(|cut| cut, |status| ending(status, &self.errors));
        Observation { output: self.output, ending }
    }
}

/// For other back ends. An emulator or run-time may say things of its own on standard error.
pub fn foreign_ending(status: ExitStatus, errors: &[u8]) -> Ending {
    let lines = errors.split_inclusive(|byte| *byte == b'\n');
    let is_ours = |line: &[u8]| line.starts_with(b"trap: ") || line.starts_with(b"heap trap: ");
    let chatter: usize = lines.take_while(|line| !is_ours(line)).map(<[u8]>::len).sum();
    match status.code() {
        Some(0) => Ending::Outcome(Outcome::Exit),
        Some(4) if String::from_utf8_lossy(errors).contains(OUT_OF_CELLS) => {
            Ending::Outcome(Outcome::Exhausted(Resource::Cells))
        }
        Some(4) if String::from_utf8_lossy(errors).contains(OUT_OF_MEMORY) => {
            Ending::Outcome(Outcome::Exhausted(Resource::Memory))
        }
        Some(4) => Ending::Outcome(Outcome::Exhausted(Resource::Stack)),
        _ if chatter == errors.len() => ending(status, errors),
        _ => ending(status, &errors[chatter..]),
    }
}

/// The status and standard error must both be exactly as the spec says.
fn ending(status: ExitStatus, errors: &[u8]) -> Ending {
    let said = String::from_utf8_lossy(errors);
    let said = said.strip_suffix('\n').unwrap_or(&said);
    match (status.code(), said.strip_prefix("trap: ").and_then(Trap::from_text)) {
        (Some(0), _) if errors.is_empty() => Ending::Outcome(Outcome::Exit),
        (Some(3), Some(trap)) => Ending::Outcome(Outcome::Trap(trap)),
        (Some(4), _) if said == "error: stack overflow" => {
            Ending::Outcome(Outcome::Exhausted(Resource::Stack))
        }
        (Some(4), _) if said.starts_with(OUT_OF_CELLS) => {
            Ending::Outcome(Outcome::Exhausted(Resource::Cells))
        }
        (Some(4), _) if said.starts_with(OUT_OF_WINDOW) || said.starts_with(OUT_OF_MEMORY) => {
            Ending::Outcome(Outcome::Exhausted(Resource::Memory))
        }
        (Some(5), _) if said.starts_with("heap trap: ") => Ending::HeapTrap(said.to_owned()),
        _ => Ending::Crash(format!("{status}\n{}", excerpt(errors)).trim_end().to_owned()),
    }
}

/// The two ends of what a command said. A compiler's complaint is first, and a traceback's is last.
pub fn excerpt(said: &[u8]) -> String {
    const END: usize = 3000;
    let kept = match said.len().checked_sub(END).filter(|start| *start > END) {
        Some(start) => [&said[..END], "\n  …\n  ".as_bytes(), &said[start..]].concat(),
        None => said.to_vec(),
    };
    String::from_utf8_lossy(&kept).trim_end().to_owned()
}
