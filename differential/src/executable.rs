//! Running a built program, within limits of time and output.

use crate::{Ending, Error, Observation};
use lozenge_spec::{Outcome, Resource, Trap, limits};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use tempfile::TempDir;
use wait_timeout::ChildExt;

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

fn observe(
    command: &mut Command,
    input: &[u8],
    most: usize,
    time: Duration,
) -> io::Result<Observation> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input)?;
    stdin.rewind()?;
    let deadline = Instant::now() + time;
    let mut child = command.stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (mut stdout, mut stderr) = (child.stdout.take(), child.stderr.take());
    let (full, is_full) = mpsc::channel();
    std::thread::scope(|scope| {
        let output = scope.spawn(|| {
            let output = read_up_to(stdout.as_mut(), most);
            _ = full.send(output.len() == most);
            output
        });
        // The longest thing that a program may say there is an error message from its source.
        let errors = scope.spawn(|| read_up_to(stderr.as_mut(), limits::SOURCE_BYTES));
        let ended = match is_full.recv_timeout(time) {
            Ok(true) => Ok(Err(Ending::OutputLimit)),
            _ => wait_until(&mut child, deadline),
        };
        // Whatever happened, the readers end only once the child has.
        _ = child.kill();
        child.wait()?;
        let [output, errors] = [output, errors].map(|reader| reader.join().unwrap_or_default());
        let ending = ended?.map_or_else(|cut| cut, |status| ending(status, &errors));
        Ok(Observation { output, ending })
    })
}

fn wait_until(child: &mut Child, deadline: Instant) -> io::Result<Result<ExitStatus, Ending>> {
    let left = deadline.saturating_duration_since(Instant::now());
    Ok(child.wait_timeout(left)?.ok_or(Ending::TimeLimit))
}

fn read_up_to(pipe: Option<impl Read>, most: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    // A failed read shows as missing output.
    _ = pipe.map(|pipe| pipe.take(most as u64).read_to_end(&mut bytes));
    bytes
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
