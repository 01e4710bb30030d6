//! What one side did with one input.

use lozenge_spec::Outcome;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Observation {
    pub output: Vec<u8>,
    pub ending: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Outcome(Outcome),
    /// Stopped, having written as much as was wanted.
    OutputLimit,
    /// Stopped, having taken too long.
    TimeLimit,
    /// With what the trap said.
    HeapTrap(String),
    /// Anything that the spec does not allow: a signal, another status, a sanitizer's report.
    Crash(String),
}

impl Observation {
    pub fn new(output: Vec<u8>, outcome: Outcome) -> Observation {
        Observation { output, ending: Ending::Outcome(outcome) }
    }

    /// How much output to take from a run that will be compared with this one.
    #[doc(hidden)]
    pub fn worth_reading(&self) -> usize {
        // Enough of any surplus to show in a diff.
        self.output.len() + if self.ending.is_final() { 4096 } else { 0 }
    }
}

impl Ending {
    /// Whether the program ran to an end of its own, so that its output is all there is.
    pub fn is_final(&self) -> bool {
        matches!(self, Ending::Outcome(Outcome::Exit | Outcome::Trap(_)))
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ending::Outcome(outcome) => outcome.fmt(f),
            Ending::OutputLimit => f.write_str("stopped at the output limit"),
            Ending::TimeLimit => f.write_str("stopped at the time limit"),
            Ending::HeapTrap(said) => f.write_str(said),
            Ending::Crash(how) => write!(f, "crash: {how}"),
        }
    }
}
