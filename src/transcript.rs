//! Takes the events of standard error and the exit code back out of what a traced run wrote.

use crate::commands::print_before_verdict;
use crate::diff::bytes;
use lozenge_driver::{Ending, Error};
use std::io::Write;

#[derive(Default)]
pub struct Transcript {
    output: Vec<u8>,
    errors: Vec<u8>,
    status: Option<u8>,
}

/// The number of an event called `name` at the start of `text`, and what follows the event.
fn event<'a>(text: &'a [u8], name: &[u8]) -> Option<(u8, &'a [u8])> {
    let rest = text.strip_prefix(name)?;
    let end = rest.iter().take(4).position(|byte| *byte == b'\n')?;
    Some((str::from_utf8(&rest[..end]).ok()?.parse().ok()?, &rest[end + 1..]))
}

impl Transcript {
    pub fn of(mut written: &[u8]) -> Transcript {
        let mut transcript = Transcript::default();
        while let Some((first, rest)) = written.split_first() {
            if let Some((byte, rest)) = event(written, b"\x1estderr ") {
                transcript.errors.push(byte);
                written = rest;
            } else if let Some((status, rest @ [])) = event(written, b"\x1eexit ") {
                (transcript.status, written) = (Some(status), rest);
            } else {
                transcript.output.push(*first);
                written = rest;
            }
        }
        transcript
    }

    /// Writes each stream to this process's own, and gives the length of the output.
    pub fn show(&self) -> Result<usize, Error> {
        print_before_verdict(&self.output)?;
        _ = std::io::stderr().write_all(&self.errors);
        Ok(self.output.len())
    }

    pub fn summary(&self) -> String {
        match self.errors.len() {
            0 => bytes(self.output.len()),
            errors => format!("{} and {errors} on standard error", bytes(self.output.len())),
        }
    }

    pub fn ending(&self, ending: &Ending) -> String {
        self.status.map_or(ending.to_string(), |status| format!("exit with {status}"))
    }
}
