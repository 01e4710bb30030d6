//! A command that stays running, and answers each line that it is sent with a line of its own.

use super::{GRACE, MOST_ERRORS, Pipe, drain};
use crate::Ending;
use crate::process::interrupt::{self, Watched};
use rustix::fs::{OFlags, fcntl_setfl};
use rustix::process::{Pid, Signal, kill_process_group};
use std::io::{self, Write};
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

const MOST_ANSWER: usize = 1 << 16;

/// Dropping it closes its input, and then ends it with all its children.
pub struct Server {
    child: Child,
    /// Its standard output and its standard error.
    pipes: [Pipe; 2],
    is_busy: bool,
    _watched: Watched,
}

pub enum Reply {
    /// All that it wrote, which has a line break in it.
    Line(Vec<u8>),
    Ended(ExitStatus),
    /// It must not be asked again.
    Stopped(Ending),
}

impl Server {
    pub fn start(command: &mut Command) -> io::Result<Server> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut child, _watched) = interrupt::spawn(command.process_group(0))?;
        let pipes = [
            Pipe::new(child.stdout.take().map(OwnedFd::from), MOST_ANSWER),
            Pipe::new(child.stderr.take().map(OwnedFd::from), MOST_ERRORS),
        ];
        let server = Server { child, pipes, is_busy: false, _watched };
        // One that never reads must not block us.
        server.child.stdin.iter().try_for_each(|input| fcntl_setfl(input, OFlags::NONBLOCK))?;
        Ok(server)
    }

    /// Waits for at most `time`, and only until `has_enough`. Gives its standard error meanwhile too.
    pub fn ask(
        &mut self,
        line: &[u8],
        time: Duration,
        has_enough: impl Fn() -> bool,
    ) -> io::Result<(Reply, Vec<u8>)> {
        // If this fails, the wait shows why.
        _ = self.child.stdin.as_mut().map(|input| input.write_all(line));
        let reply = self.wait(time, has_enough)?;
        self.is_busy = matches!(reply, Reply::Stopped(_));
        Ok((reply, std::mem::take(&mut self.pipes[1].bytes)))
    }

    fn wait(&mut self, time: Duration, has_enough: impl Fn() -> bool) -> io::Result<Reply> {
        let start = Instant::now();
        loop {
            let ended = self.child.try_wait()?;
            let is_done = ended.is_some() || self.pipes[0].bytes.contains(&b'\n');
            // What it wrote before its answer or its end is in the pipes by now.
            let pause = if is_done { Duration::ZERO } else { Duration::from_millis(5) };
            let had_news = drain(&mut self.pipes, pause)?;
            let stop = |ending| Ok(Reply::Stopped(ending));
            if self.pipes.iter().any(Pipe::is_full) {
                return stop(Ending::Crash("it flooded its output".to_owned()));
            } else if is_done && !had_news {
                let answer = std::mem::take(&mut self.pipes[0].bytes);
                let ended = ended.filter(|_| !answer.contains(&b'\n'));
                return Ok(ended.map_or(Reply::Line(answer), Reply::Ended));
            } else if start.elapsed() > time {
                return stop(Ending::TimeLimit);
            } else if !is_done && !had_news && has_enough() {
                return stop(Ending::OutputLimit);
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        let start = Instant::now();
        while !self.is_busy && start.elapsed() < GRACE && matches!(self.child.try_wait(), Ok(None))
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
