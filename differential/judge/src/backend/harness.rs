//! Running a program through a back end, within limits.

use super::{Backend, Built, Job, Run, Tried};
use lozenge_compiler::ir;
use lozenge_driver::loader::files::{make_folder, scratch_folder, write};
use lozenge_driver::toolchain::executable::foreign_ending;
use lozenge_driver::toolchain::symbols;
use lozenge_driver::{Ending, Error, Observation, Toolchain, ToolchainOptions, process};
use std::path::PathBuf;
use std::time::Duration;
use tempfile::TempDir;

/// A back end, with the limits and checks that its programs run under.
pub struct Harness<'a> {
    backend: &'a dyn Backend,
    /// For building, and again for running.
    time: Duration,
    heap_trap: Option<(TempDir, PathBuf)>,
    is_transform: bool,
    takes_tables: bool,
}

impl<'a> Harness<'a> {
    pub const DEFAULT_TIME: Duration = Duration::from_secs(20);

    /// With `no_heap`, a program that allocates fails. That takes this machine's C compiler.
    pub fn new(
        backend: &'a dyn Backend,
        time: Duration,
        no_heap: bool,
    ) -> Result<Harness<'a>, Error> {
        let heap_trap = no_heap.then(|| -> Result<_, Error> {
            // `CC` is likely meant for the back end, and may be a cross compiler.
            let own = ToolchainOptions { compiler: Some("cc".to_owned()), ..Default::default() };
            let folder = scratch_folder()?;
            let library = Toolchain::find(&own)?.build_preloaded_trap(folder.path())?;
            Ok((folder, library))
        });
        Ok(Harness {
            backend,
            time,
            heap_trap: heap_trap.transpose()?,
            is_transform: false,
            takes_tables: false,
        })
    }

    /// For a pass, whose [output](Job::output) is another program, as core text or as JSON IR. A
    /// campaign runs that in the oracle or in the IR's interpreter.
    pub fn of_transform(pass: &'a dyn Backend, time: Duration) -> Harness<'a> {
        Harness { backend: pass, time, heap_trap: None, is_transform: true, takes_tables: false }
    }

    /// Whether the core of a Haskell program keeps its tables. By default they become comparisons.
    pub fn taking_tables(self, takes_tables: bool) -> Harness<'a> {
        Harness { takes_tables, ..self }
    }

    pub fn takes_tables(&self) -> bool {
        self.takes_tables
    }

    pub(super) fn is_transform(&self) -> bool {
        self.is_transform
    }

    pub fn takes_ir(&self) -> bool {
        self.backend.takes_ir()
    }

    /// Builds a program, and runs it on an input for as long as there is output to compare with.
    pub fn attempt(
        &self,
        source: &[u8],
        ir: Option<&ir::Program>,
        run: Option<(&[u8], &Observation)>,
    ) -> Result<Tried, Error> {
        self.attempt_in("program.core", source, &[], ir, run)
    }

    /// As [`Self::attempt`], for a program in the file `name`, with these other files beside it.
    pub fn attempt_in(
        &self,
        name: &str,
        source: &[u8],
        modules: &[(String, Vec<u8>)],
        ir: Option<&ir::Program>,
        run: Option<(&[u8], &Observation)>,
    ) -> Result<Tried, Error> {
        let tried = self.with_job(name, source, modules, ir, |job| {
            let Some((input, expected)) = run else {
                return self.backend.build(job).map(Tried::Built);
            };
            // Only an executable can be checked for its use of the heap.
            let tried = match self.heap_trap {
                Some(_) => Tried::Built(self.backend.build(job)?),
                None => {
                    let run = Run { input, most_output: expected.worth_reading() };
                    self.backend.build_and_run(job, &run)?
                }
            };
            match tried {
                Tried::Built(Built::Yes) => self.run(job, input, expected).map(Tried::Ran),
                tried => Ok(tried),
            }
        });
        Ok(tried?.unwrap_or_else(Tried::Built))
    }

    /// The text of what a pass makes of a program, or why there is none.
    pub(super) fn transform(
        &self,
        source: &[u8],
        ir: Option<&ir::Program>,
    ) -> Result<Result<Vec<u8>, Built>, Error> {
        let transformed = self.with_job("program.core", source, &[], ir, |job| {
            Ok(match self.backend.build(job)? {
                Built::Yes => std::fs::read(job.output)
                    .map_err(|cause| Built::Failed(format!("cannot read {{out}}: {cause}"))),
                refusal => Err(refusal),
            })
        });
        Ok(transformed?.and_then(|text| text))
    }

    /// Lays out a job's files. `Err` inside is a panic of a back end that is written in Rust.
    fn with_job<T>(
        &self,
        name: &str,
        source: &[u8],
        modules: &[(String, Vec<u8>)],
        ir: Option<&ir::Program>,
        work: impl FnOnce(&Job) -> Result<T, Error>,
    ) -> Result<Result<T, Built>, Error> {
        let folder = scratch_folder()?;
        for (file, text) in modules {
            let path = folder.path().join(file);
            make_folder(path.parent().unwrap_or(folder.path()))?;
            write(&path, text)?;
        }
        let output = match (self.is_transform, self.takes_ir()) {
            (false, _) => "built",
            (true, false) => "transformed.core",
            (true, true) => "transformed.json",
        };
        let [source_path, ir_path, output] =
            [name, "program.json", output].map(|name| folder.path().join(name));
        let job = Job { source: &source_path, ir: &ir_path, output: &output, time: self.time };
        write(job.source, source)?;
        if let Some(ir) = ir.filter(|_| self.takes_ir()) {
            write(job.ir, ir::to_json(ir))?;
        }
        match crate::property::guarded(|| work(&job)) {
            Ok(result) => result.map(Ok),
            Err(panic) => Ok(Err(Built::Failed(panic.detail))),
        }
    }

    fn run(&self, job: &Job, input: &[u8], expected: &Observation) -> Result<Observation, Error> {
        let ended = |ending| Ok(Observation { output: Vec::new(), ending });
        let mut command = self.backend.command(job);
        let is_direct = command.get_program() == job.output;
        if let Some((_, library)) = &self.heap_trap {
            match symbols::heap_use(job.output) {
                symbols::HeapUse::Refers(names) => {
                    return ended(Ending::HeapTrap(format!(
                        "heap trap: the executable refers to {names}"
                    )));
                }
                // Under a runner the trap would catch the runner, so the symbols are the only check.
                symbols::HeapUse::Unseen { is_dynamic: true } if is_direct => {
                    _ = command.env("LD_PRELOAD", library)
                }
                symbols::HeapUse::Unseen { .. } => {}
                symbols::HeapUse::Unreadable => {
                    let why =
                        "heap trap: cannot check {out}, which is not an executable with symbols";
                    return ended(Ending::HeapTrap(why.to_owned()));
                }
            }
        }
        match process::run(&mut command, input, expected.worth_reading(), self.time) {
            Ok(finished) => Ok(finished.observation(foreign_ending)),
            Err(cause) if is_direct => ended(Ending::Crash(format!("cannot run {{out}}: {cause}"))),
            Err(cause) => {
                Err(Error::io(&format!("run `{}`", command.get_program().display()))(cause))
            }
        }
    }
}
