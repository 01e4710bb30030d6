//! A broken rule of the IR, and where it was broken.

use crate::Invalid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    pub function: usize,
    /// It is 0 if `part` is the whole function.
    pub block: usize,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    Function,
    Parameters,
    Instruction(usize),
    Exit,
}

/// An [`Invalid`] with its exact place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}")]
#[non_exhaustive]
pub struct Fault {
    pub place: Place,
    pub problem: &'static str,
}

impl From<Fault> for Invalid {
    fn from(Fault { place, problem }: Fault) -> Invalid {
        Invalid { function: place.function, problem }
    }
}
