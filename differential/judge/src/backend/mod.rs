//! Other people's back ends and passes: the interface to one, and holding it to the oracle.

mod batch;
mod command;
mod harness;
mod judge;
mod transform;

pub use batch::BatchBackend;
pub use command::CommandBackend;
pub use harness::Harness;
pub use judge::{judge_backend, judge_rejection};

use lozenge_driver::{Error, Observation};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// Something that turns a program into an executable. It is called from several threads at once.
pub trait Backend: Sync {
    /// Whether it starts from [`Job::ir`]. If so, it is given only programs that are well typed.
    fn takes_ir(&self) -> bool {
        false
    }

    fn build(&self, job: &Job) -> Result<Built, Error>;

    /// A back end that can run the program itself may do so here, and so save starting a process.
    /// If it gives [`Built::Yes`] instead, [`Backend::command`] is run.
    fn build_and_run(&self, job: &Job, _run: &Run) -> Result<Tried, Error> {
        self.build(job).map(Tried::Built)
    }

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

/// A run of a program. It may take as long as building may.
#[non_exhaustive]
pub struct Run<'a> {
    pub input: &'a [u8],
    /// The run is stopped when it has written this many bytes.
    pub most_output: usize,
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

/// What came of giving a back end one program.
#[derive(Clone, Debug)]
pub enum Tried {
    Ran(Observation),
    /// It was not run: it was not built, or there was nothing to compare a run with.
    Built(Built),
}
