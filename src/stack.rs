//! `lozenge stack`, and `--max-stack`.

use crate::admission::warn;
use crate::arguments::{CCompiler, Link};
use crate::commands::{Ended, linked, print_before_verdict};
use crate::messages::{Message, say};
use crate::program::{Compiled, Recipe};
use crate::status::{Failure, Status};
use lozenge_driver::Toolchain;
use lozenge_driver::stack::{Depth, Measured, measure_code};
use lozenge_spec::Diagnostic;
use std::path::Path;

/// Recursions shown as errors.
const MOST_SHOWN: usize = 10;

fn recursions(measured: &Measured) -> Vec<Diagnostic> {
    measured.entries.iter().flat_map(|entry| entry.recursions()).collect()
}

/// Fails unless every entry point has a bound of at most `most` bytes. `shows_path` says whether the
/// error must have the calls that pass it.
fn require_within(
    most: u64,
    measured: &Measured,
    compiled: &Compiled,
    shows_path: bool,
) -> Result<(), Failure> {
    let recursions = recursions(measured);
    let shown = recursions.iter().take(MOST_SHOWN);
    shown.for_each(|recursion| Message::of(recursion, &compiled.files, false).show());
    if recursions.len() > MOST_SHOWN {
        say(&format!("note: and {} more", recursions.len() - MOST_SHOWN));
    }
    for entry in &measured.entries {
        match &entry.depth {
            Depth::Unbounded(_) => return Err(Status::Exhausted.because("")),
            Depth::Bounded(bound) if bound.bytes > most => {
                let title = format!("the stack may pass the {most} bytes of `--max-stack`");
                let report = entry.to_string();
                let lines = report.lines().take(if shows_path { usize::MAX } else { 1 });
                let report = lines.collect::<Vec<_>>().join("\n");
                return Err(Status::Exhausted.because(format!("error: {title}\n{report}")));
            }
            Depth::Bounded(_) => {}
        }
    }
    Ok(())
}

pub fn report(file: &Path, most: Option<u64>, recipe: Recipe, c: &CCompiler) -> Ended {
    let (compiled, toolchain) = (Compiled::of(file, recipe)?, Toolchain::find(&c.options())?);
    let measured =
        measure_code(&compiled.program, compiled.code(None), compiled.environment(), &toolchain)?;
    // `build --max-stack` links the object that it measures, so it need not refuse this.
    if toolchain.optimises_at_link_time() {
        return Err(Status::Usage.because(
            "error: cannot bound the stack: link-time optimisation makes the frames anew\n\
             help: compile Lozenge's C with `-fno-lto`, in the real build and here",
        ));
    }
    print_before_verdict(measured.to_string().as_bytes())?;
    match most {
        Some(most) => require_within(most, &measured, &compiled, false)?,
        None => warn(&recursions(&measured), &compiled.files)?,
    }
    Ok(Status::Success)
}

/// Builds an executable only if no entry point can use more than `most` bytes of stack.
pub fn build_within(
    most: u64,
    (compiled, code): (&Compiled, &str),
    link: &Link,
    toolchain: &Toolchain,
    output: &Path,
) -> Result<(), Failure> {
    let measured =
        measure_code(&compiled.program, code.to_owned(), compiled.environment(), toolchain)?;
    require_within(most, &measured, compiled, true)?;
    Ok(measured.link(toolchain, &linked(&compiled.program, link)?, output)?)
}
