//! A built program, and what its exit status and standard error mean.

use crate::process::{self, Finished};
use crate::{Ending, Error, Observation};
use lozenge_spec::{Outcome, Resource, Trap};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use tempfile::TempDir;

/// A program in a temporary folder, which goes when this does.
pub struct Executable {
    _folder: TempDir,
    path: PathBuf,
}

impl Executable {
    pub(crate) fn new(folder: TempDir, path: PathBuf) -> Executable {
        Executable { _folder: folder, path }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Runs it on this process's own input and output, with no limit.
    pub fn run_attached(self) -> Result<ExitStatus, Error> {
        let mut child = Command::new(&self.path).spawn().map_err(Error::file("run", &self.path))?;
        // Removed now, so that an interrupted run leaves nothing behind.
        drop(self);
        child.wait().map_err(Error::io("wait for the program"))
    }

    /// Runs it until it ends, has written `most_output` bytes, or has had its `time`.
    pub fn run(
        &self,
        input: &[u8],
        most_output: usize,
        time: Duration,
    ) -> Result<Observation, Error> {
        observe(&mut Command::new(&self.path), input, most_output, time)
            .map_err(Error::file("run", &self.path))
    }
}

/// Runs a command that stands for a compiled program.
pub(crate) fn observe(
    command: &mut Command,
    input: &[u8],
    most_output: usize,
    time: Duration,
) -> io::Result<Observation> {
    let Finished { output, errors, end } = process::run(command, input, most_output, time)?;
    Ok(Observation { output, ending: end.map_or_else(|cut| cut, |status| ending(status, &errors)) })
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
        (Some(5), _) if said.starts_with("heap trap: ") => Ending::HeapTrap(said.to_owned()),
        _ => {
            let start: String = said.chars().take(2000).collect();
            Ending::Crash(format!("{status}\n{start}").trim_end().to_owned())
        }
    }
}
