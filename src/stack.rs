//! `lozenge stack`, and `--max-stack`.

use crate::arguments::{CCompiler, Link, Machine};
use crate::commands::{Ended, linked, print};
use crate::passes::Passes;
use crate::program::{ProgramFile, Recipe};
use crate::status::{Failure, Status, say};
use lozenge_compiler::{Environment, ir};
use lozenge_driver::Toolchain;
use lozenge_driver::stack::{Depth, Measured, measure};
use std::path::Path;

/// Recursions shown for one entry point.
const MOST_SHOWN: usize = 10;

struct Analysis {
    file: ProgramFile,
    program: ir::Program,
    toolchain: Toolchain,
    measured: Measured,
}

impl Analysis {
    fn of(
        file: &Path,
        environment: Environment,
        recipe: Recipe,
        c: &CCompiler,
    ) -> Result<Self, Failure> {
        let (file, program) = ProgramFile::compile(file, recipe)?;
        let toolchain = Toolchain::find(&c.options())?;
        let measured = measure(&program, environment, &toolchain)?;
        Ok(Analysis { file, program, toolchain, measured })
    }

    fn point_at_recursions(&self, is_warning: bool) {
        for recursions in self.measured.entries.iter().map(|entry| entry.recursions()) {
            for recursion in recursions.iter().take(MOST_SHOWN) {
                say(&self.file.render(recursion, is_warning));
            }
            if recursions.len() > MOST_SHOWN {
                say(&format!("note: and {} more", recursions.len() - MOST_SHOWN));
            }
        }
    }
}

pub fn report(file: &Path, machine: Machine, passes: &Passes, c: &CCompiler) -> Ended {
    let analysis = Analysis::of(file, machine.environment(), machine.recipe(passes), c)?;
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
    recipe: Recipe,
    c: &CCompiler,
) -> Ended {
    let analysis = Analysis::of(file, Environment::Hosted, recipe, c)?;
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
