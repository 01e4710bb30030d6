//! What a campaign does with its failures, and what it tells its caller meanwhile.

use crate::{Finding, KnownFailures};
use lozenge_judge::triage::SignaturePattern;
use std::time::Duration;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub known: KnownFailures,
    /// Takes the place of the usual signatures.
    pub pattern: Option<SignaturePattern>,
    /// The most that the reduction of one finding may take.
    pub reduce_time: Duration,
    /// Whether a back end that takes source is also given damaged programs, which it must reject.
    pub tests_rejection: bool,
    /// The percentage of programs that must be compared to their end, of those that do not fail.
    pub least_compared: u8,
    /// Flags that a replay needs, but that may change when a campaign is resumed.
    pub replay_flags: Vec<String>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            known: KnownFailures::default(),
            pattern: None,
            reduce_time: Duration::from_secs(120),
            tests_rejection: false,
            least_compared: 50,
            replay_flags: Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// More programs have been judged.
    Advanced,
    /// Its files are there, with the program as it was generated.
    Found(&'a Finding),
    Reducing {
        name: &'a str,
        size: usize,
        attempts: usize,
    },
    Reduced(&'a Finding),
    /// Reduction showed it to be a repeat, and its files are gone.
    Withdrawn(&'a Finding),
}
