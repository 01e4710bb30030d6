//! What can keep a program from being built or run.

use std::io;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot {action}: {cause}")]
    Io { action: String, cause: io::Error },
    /// The C compiler is missing, or cannot build even an empty program with the flags it has.
    #[error("{0}")]
    Toolchain(String),
    /// What was asked for makes no sense, or does not fit what is on disk.
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    TooLarge(#[from] lozenge_compiler::TooLarge),
    #[error("the C compiler rejected the generated code:\n{0}")]
    BadC(String),
    #[error("heap trap: the program refers to {}, which the run-time never needs", .0.join(", "))]
    ForbiddenSymbols(Vec<String>),
    #[error("the oracle is stuck on a checked program")]
    Stuck,
}

impl Error {
    /// For `map_err`. `action` completes "cannot …".
    pub fn io(action: &str) -> impl FnOnce(io::Error) -> Error {
        move |cause| Error::Io { action: action.to_owned(), cause }
    }

    pub fn file(verb: &str, path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |cause| Error::Io { action: format!("{verb} {}", path.display()), cause }
    }
}

impl From<lozenge_reference_interp::Failure> for Error {
    fn from(failure: lozenge_reference_interp::Failure) -> Error {
        match failure {
            lozenge_reference_interp::Failure::Io(cause) => Error::io("read or write")(cause),
            lozenge_reference_interp::Failure::Stuck => Error::Stuck,
        }
    }
}
