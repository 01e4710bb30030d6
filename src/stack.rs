//! `lozenge stack`, and `--max-stack`.

use crate::arguments::{CCompiler, Link, Machine};
use crate::commands::{Ended, linked, print};
use crate::status::{Failure, Status, admit, say, wants_colour};
use lozenge_compiler::{Environment, compile_with_cells, ir};
use lozenge_differential::stack::{Depth, Measured, measure};
use lozenge_differential::{Loaded, Toolchain};
use std::path::Path;

/// Recursions shown for one entry point.
const MOST_SHOWN: usize = 10;

struct Analysis {
    loaded: Loaded,
    program: ir::Program,
    toolchain: Toolchain,
    measured: Measured,
}

impl Analysis {
    fn of(
        file: &Path,
        environment: Environment,
        cells: u32,
        c: &CCompiler,
    ) -> Result<Self, Failure> {
        let loaded = Loaded::from_file(file)?;
        let program = compile_with_cells(&admit(&loaded)?.program, cells, |_, _| {})?;
        let toolchain = Toolchain::find(&c.options())?;
        let measured = measure(&program, environment, &toolchain)?;
        Ok(Analysis { loaded, program, toolchain, measured })
    }

    fn point_at_recursions(&self, is_warning: bool) {
        for recursions in self.measured.entries.iter().map(|entry| entry.recursions()) {
            for recursion in recursions.iter().take(MOST_SHOWN) {
                say(&self.loaded.render(recursion, is_warning, wants_colour()));
            }
            if recursions.len() > MOST_SHOWN {
                say(&format!("note: and {} more", recursions.len() - MOST_SHOWN));
            }
        }
    }
}

pub fn report(file: &Path, machine: Machine, c: &CCompiler) -> Ended {
    let analysis = Analysis::of(file, machine.environment(), machine.cells(), c)?;
    // `build --max-stack` links the object that it measures, so it need not refuse this.
    if analysis.toolchain.optimises_at_link_time() {
        return Err(Status::Usage.because(
            "error: cannot bound the stack: link-time optimisation makes the frames anew\n\
             help: compile Lozenge's C with `-fno-lto`, in the real build and here",
        ));
    }
    print(analysis.measured.to_string().as_bytes())?;
    analysis.point_at_recursions(true);
    Ok(Status::Success)
}

/// Builds an executable only if no entry point can use more than `most` bytes of stack.
pub fn build_within(
    most: u64,
    file: &Path,
    output: &Path,
    link: &Link,
    cells: u32,
    c: &CCompiler,
) -> Ended {
    let analysis = Analysis::of(file, Environment::Hosted, cells, c)?;
    analysis.point_at_recursions(false);
    for entry in &analysis.measured.entries {
        match &entry.depth {
            Depth::Unbounded(_) => return Ok(Status::Exhausted),
            Depth::Bounded(bound) if bound.bytes > most => {
                let title = format!("the stack may pass the {most} bytes of `--max-stack`");
                let report = entry.to_string();
                return Err(
                    Status::Exhausted.because(format!("error: {title}\n{}", report.trim_end()))
                );
            }
            Depth::Bounded(_) => {}
        }
    }
    analysis.measured.link(&analysis.toolchain, &linked(&analysis.program, link)?, output)?;
    Ok(Status::Success)
}
