//! Running any command within limits of time and output, leaving nothing behind.

pub(crate) mod blocking;
pub(crate) mod interrupt;
mod server;

pub use server::{Reply, Server};

use crate::{Ending, Error};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Output, Stdio};
use std::time::{Duration, Instant};

/// The longest thing that a program may say on standard error is a message from its source.
const MOST_ERRORS: usize = lozenge_spec::limits::SOURCE_BYTES;
/// How long the children of a command that has ended may take to follow it.
const GRACE: Duration = Duration::from_millis(300);

pub struct Finished {
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// Its own status, or why it was stopped.
    pub end: Result<ExitStatus, Ending>,
}

/// Threads for this many jobs at once, or for one on each core if that is 0.
pub fn pool(jobs: usize) -> Result<rayon::ThreadPool, Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
    pool.map_err(|problem| Error::Usage(format!("cannot start the jobs: {problem}")))
}

/// Runs a tool with no input and no limit. An interrupt ends it with all its children.
pub fn output(command: &mut Command) -> io::Result<Output> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0);
    let (child, _watched) = interrupt::spawn(command)?;
    child.wait_with_output()
}

/// Runs `command` until it ends, has written `most_output` bytes, or has had its `time`.
pub fn run(
    command: &mut Command,
    input: &[u8],
    most_output: usize,
    time: Duration,
) -> io::Result<Finished> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input)?;
    stdin.rewind()?;
    // In a group of its own, so that its children can be found and ended with it.
    command.stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0);
    let (mut child, _watched) = interrupt::spawn(command)?;
    let group = Pid::from_child(&child);
    let mut pipes = [
        Pipe::new(child.stdout.take().map(OwnedFd::from), most_output),
        Pipe::new(child.stderr.take().map(OwnedFd::from), MOST_ERRORS),
    ];
    let end = watch(&mut child, &mut pipes, time);
    if !matches!(end, Ok(Ok(_))) {
        _ = kill_process_group(group, Signal::KILL);
        _ = child.kill();
        child.wait()?;
    }
    let [output, errors] = pipes.map(|pipe| pipe.bytes);
    Ok(Finished { output, errors, end: end? })
}

fn watch(
    child: &mut Child,
    pipes: &mut [Pipe; 2],
    time: Duration,
) -> io::Result<Result<ExitStatus, Ending>> {
    let start = Instant::now();
    let mut ended: Option<(ExitStatus, Instant)> = None;
    let mut pause = Duration::from_micros(20);
    loop {
        if pipes[0].is_full() {
            return Ok(Err(Ending::OutputLimit));
        }
        if pipes[1].is_full() {
            return Ok(Err(Ending::Crash("it flooded standard error".to_owned())));
        }
        if ended.is_none() {
            ended = child.try_wait()?.map(|status| (status, Instant::now()));
        }
        let is_open = pipes.iter().any(|pipe| pipe.file.is_some());
        if let Some((status, _)) = ended
            && !is_open
            && test_kill_process_group(Pid::from_child(child)).is_err()
        {
            return Ok(Ok(status));
        }
        let had_data = drain(pipes, if is_open { Duration::from_millis(20) } else { pause })?;
        pause = if is_open { pause } else { (pause * 2).min(Duration::from_millis(10)) };
        match ended {
            Some((_, when)) if !had_data && when.elapsed() > GRACE => {
                return Ok(Err(Ending::Crash("it left a child process running".to_owned())));
            }
            _ if start.elapsed()
                > time.saturating_add(if ended.is_some() { GRACE } else { Duration::ZERO }) =>
            {
                return Ok(Err(Ending::TimeLimit));
            }
            _ => {}
        }
    }
}

/// Waits for up to `pause`, reads what is there, and says whether any pipe had news.
fn drain(pipes: &mut [Pipe; 2], pause: Duration) -> io::Result<bool> {
    let files = pipes.iter().filter_map(|pipe| pipe.file.as_ref());
    let mut waiting: Vec<_> = files.map(|file| PollFd::new(file, PollFlags::IN)).collect();
    match poll(&mut waiting, Timespec::try_from(pause).ok().as_ref()) {
        Err(rustix::io::Errno::INTR) => return Ok(true),
        polled => polled?,
    };
    let ready: Vec<_> = waiting.iter().map(|file| !file.revents().is_empty()).collect();
    let open = pipes.iter_mut().filter(|pipe| pipe.file.is_some());
    open.zip(&ready).filter(|(_, ready)| **ready).try_for_each(|(pipe, _)| pipe.read())?;
    Ok(ready.contains(&true))
}

struct Pipe {
    /// `None` once it has ended.
    file: Option<File>,
    bytes: Vec<u8>,
    most: usize,
}

impl Pipe {
    fn new(end: Option<OwnedFd>, most: usize) -> Pipe {
        Pipe { file: end.map(File::from), bytes: Vec::new(), most }
    }

    fn is_full(&self) -> bool {
        self.bytes.len() >= self.most
    }

    fn read(&mut self) -> io::Result<()> {
        let mut buffer = [0; 1 << 14];
        let room = buffer.len().min(self.most - self.bytes.len());
        match self.file.as_mut().map_or(Ok(0), |file| file.read(&mut buffer[..room]))? {
            0 => self.file = None,
            count => self.bytes.extend(&buffer[..count]),
        }
        Ok(())
    }
}
