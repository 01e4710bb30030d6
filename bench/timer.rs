//! The one clock of the benchmarks.

use std::process::{Command, Output};
use std::time::Instant;

/// Runs a command to its end, and gives the seconds that it took by the wall clock.
pub fn timed(command: &mut Command) -> (f64, Output) {
    let start = Instant::now();
    let output = command.output().unwrap_or_else(|cause| panic!("{command:?}: {cause}"));
    (start.elapsed().as_secs_f64(), output)
}
