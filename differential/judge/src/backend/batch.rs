//! A back end that stays running, and is asked for one program after another.
//!
//! `docs/backends.md` defines the protocol: a request is a line of words with tabs between, and its
//! answer is a line with an exit status.

use super::command::{Template, built};
use super::{Backend, Built, Job, Run, Tried};
use lozenge_driver::loader::files::write;
use lozenge_driver::process::{Reply, Server};
use lozenge_driver::toolchain::executable::{excerpt, foreign_ending};
use lozenge_driver::{Ending, Error, Observation};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What `LOZENGE_BATCH` is set to.
const PROTOCOL_VERSION: &str = "1";
const UNSUPPORTED: i32 = 77;

/// It has a process for each job, and starts another for any that dies or is stopped.
pub struct BatchBackend {
    command: Template,
    runner: Option<Template>,
    takes_ir: bool,
    idle: Mutex<Vec<Server>>,
}

impl BatchBackend {
    pub fn new(command: &str, takes_ir: bool, runner: Option<&str>) -> Result<Self, Error> {
        let template = Template::parse(command)?;
        if template.has_hole() {
            return Err(Error::Usage(format!(
                "`{command}` has a hole for a file, but in a batch each request names the files"
            )));
        }
        let runner = runner.map(Template::of_runner).transpose()?;
        Ok(BatchBackend { command: template, runner, takes_ir, idle: Mutex::default() })
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Server>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(&self, job: &Job) -> Result<Server, Error> {
        let started = Server::start(self.command.fill(job).env("LOZENGE_BATCH", PROTOCOL_VERSION));
        started.map_err(Error::io(&format!("run the back end `{}`", self.command.program())))
    }

    /// The result of building, with the process if that is still fit for work. A death counts only in
    /// a fresh process, as nothing else could be replayed.
    fn ask_to_build(&self, job: &Job) -> Result<(Built, Option<Server>), Error> {
        let line =
            request("build", &[if self.takes_ir { job.ir } else { job.source }, job.output])?;
        let mut used = self.idle().pop();
        loop {
            let is_fresh = used.is_none();
            let mut server = used.take().map_or_else(|| self.start(job), Ok)?;
            let (reply, errors) =
                server.ask(&line, job.time, || false).map_err(Error::io("ask the back end"))?;
            let said = excerpt(&errors);
            let failure = match reply {
                Reply::Line(answer) => match status_in(&answer) {
                    Ok(status) => return Ok((built(status, said), Some(server))),
                    Err(breach) => breach,
                },
                Reply::Ended(_) if !is_fresh => continue,
                Reply::Ended(status) if status.success() => "it ended with no answer".to_owned(),
                Reply::Ended(status) => status.to_string(),
                Reply::Stopped(ending) => ending.to_string(),
            };
            return Ok((Built::Failed(format!("{failure}\n{said}")), None));
        }
    }

    /// `None` if it leaves the running to us.
    fn ask_to_run(
        &self,
        mut server: Server,
        job: &Job,
        run: &Run,
    ) -> Result<Option<Observation>, Error> {
        let [input, output] = ["input", "output"].map(|name| job.source.with_file_name(name));
        write(&input, run.input).and_then(|()| write(&output, ""))?;
        let most = run.most_output as u64;
        let is_full = || output.metadata().is_ok_and(|file| file.len() >= most);
        let asked = server.ask(&request("run", &[job.output, &input, &output])?, job.time, is_full);
        let (reply, errors) = asked.map_err(Error::io("ask the back end"))?;
        let ending = match reply {
            Reply::Line(answer) => match status_in(&answer) {
                Ok(status) => {
                    self.idle().push(server);
                    if status.code() == Some(UNSUPPORTED) {
                        return Ok(None);
                    }
                    foreign_ending(status, &errors)
                }
                Err(breach) => Ending::Crash(breach),
            },
            Reply::Ended(status) => foreign_ending(status, &errors),
            Reply::Stopped(ending) => ending,
        };
        let mut written = Vec::new();
        let read =
            std::fs::File::open(&output).and_then(|it| it.take(most).read_to_end(&mut written));
        read.map_err(Error::file("read", &output))?;
        let ending = if is_full() { Ending::OutputLimit } else { ending };
        Ok(Some(Observation { output: written, ending }))
    }
}

fn request(verb: &str, paths: &[&Path]) -> Result<Vec<u8>, Error> {
    let mut line = Vec::from(verb);
    for path in paths.iter().map(|path| path.as_os_str().as_bytes()) {
        if path.contains(&b'\t') || path.contains(&b'\n') {
            let why = "a batch needs a temporary folder with no tab or line break in its name";
            return Err(Error::Usage(why.to_owned()));
        }
        line.extend([b"\t", path].concat());
    }
    Ok([line, b"\n".to_vec()].concat())
}

/// A negative number is a signal.
fn status_in(answer: &[u8]) -> Result<ExitStatus, String> {
    match String::from_utf8_lossy(answer).trim().parse() {
        Ok(code @ 0..=255) => Ok(ExitStatus::from_raw(code << 8)),
        Ok(signal @ -64..0) => Ok(ExitStatus::from_raw(-signal)),
        _ => Err(format!("its answer is not one line with a status:\n{}", excerpt(answer))),
    }
}

impl Backend for BatchBackend {
    fn takes_ir(&self) -> bool {
        self.takes_ir
    }

    fn build(&self, job: &Job) -> Result<Built, Error> {
        let (built, server) = self.ask_to_build(job)?;
        self.idle().extend(server);
        Ok(built)
    }

    fn build_and_run(&self, job: &Job, run: &Run) -> Result<Tried, Error> {
        Ok(match self.ask_to_build(job)? {
            (Built::Yes, Some(server)) if self.runner.is_none() => {
                self.ask_to_run(server, job, run)?.map_or(Tried::Built(Built::Yes), Tried::Ran)
            }
            (built, server) => {
                self.idle().extend(server);
                Tried::Built(built)
            }
        })
    }

    fn command(&self, job: &Job) -> Command {
        self.runner.as_ref().map_or_else(|| Command::new(job.output), |runner| runner.fill(job))
    }
}
