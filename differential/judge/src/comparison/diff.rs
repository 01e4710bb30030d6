//! The main job: one program and one input, through the oracle and through C.

use crate::comparison::streams::{Capped, Recorded};
use crate::{Comparison, Observed, Runnable, compare};
use lozenge_compiler::{ArenaSize, ir};
use lozenge_driver::{Ending, Error, Executable, Observation, Toolchain};
use lozenge_reference_interp::{Failure, Process, stream_in};
use lozenge_spec::Program;
use std::io::Read;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// Steps of the oracle.
    pub fuel: u64,
    /// Bytes that the oracle may write.
    pub output: usize,
    /// How much longer than the oracle the compiled program may take.
    pub time: Duration,
}

impl Default for Bounds {
    fn default() -> Bounds {
        Bounds { fuel: 1_000_000_000, output: 16 << 20, time: Duration::from_secs(10) }
    }
}

#[derive(Clone, Debug)]
pub struct Report {
    pub oracle: Observation,
    pub compiled: Observation,
    pub comparison: Comparison,
}

/// Reads `input` only as the program asks for it, so it may be a terminal or have no end.
pub fn diff(
    program: &Program,
    input: &mut dyn Read,
    toolchain: &Toolchain,
    bounds: Bounds,
) -> Result<Report, Error> {
    diff_with_cells(program, input, toolchain, bounds, lozenge_compiler::limits::DEFAULT_CELLS)
}

/// As [`diff`], with this many cells in the compiled program's pool. The oracle has no pool.
pub fn diff_with_cells(
    program: &Program,
    input: &mut dyn Read,
    toolchain: &Toolchain,
    bounds: Bounds,
    cells: u32,
) -> Result<Report, Error> {
    diff_with_arguments(program, (&[], input), toolchain, bounds, cells)
}

/// As [`diff_with_cells`], with arguments for the program.
pub fn diff_with_arguments(
    program: &Program,
    (arguments, input): (&[Vec<u8>], &mut dyn Read),
    toolchain: &Toolchain,
    bounds: Bounds,
    cells: u32,
) -> Result<Report, Error> {
    diff_with_memory(program, (arguments, input), toolchain, bounds, (cells, ArenaSize::DEFAULT))
}

/// As [`diff_with_arguments`], with the size of the arena too. The oracle has no such limit.
pub fn diff_with_memory(
    program: &Program,
    (arguments, input): (&[Vec<u8>], &mut dyn Read),
    toolchain: &Toolchain,
    bounds: Bounds,
    (cells, arena): (u32, ArenaSize),
) -> Result<Report, Error> {
    let mut compiled = lozenge_compiler::compile_with_cells(program, cells, |_, _| {})?;
    compiled.resize_arena(arena);
    let code = lozenge_compiler::emit_c(&compiled.traced());
    let executable = toolchain.build_trapped(&code)?.with_arguments(arguments);
    let mut input = Recorded::new(input);
    let start = Instant::now();
    let oracle = observe_with_arguments(program, arguments, &mut input, bounds)?;
    let compiled =
        observe_executable(&executable, &input.copy, &oracle, bounds.time + start.elapsed())?;
    Ok(Report { comparison: compare(&oracle, &compiled), oracle, compiled })
}

/// As [`diff`], with the interpreter's run of `program` in the oracle's place. `compiled` is what
/// the passes made of it. A run that breaks a rule of the IR has nothing to be compared with,
/// and gives its output and that fault.
pub fn diff_ir(
    program: &ir::Program,
    compiled: ir::Program,
    input: &mut dyn Read,
    toolchain: &Toolchain,
    bounds: Bounds,
) -> Result<Result<Report, (Vec<u8>, ir::Fault)>, Error> {
    let executable = toolchain.build_trapped(&lozenge_compiler::emit_c(&compiled.traced()))?;
    let (mut input, start) = (Recorded::new(input), Instant::now());
    let Observed { observation: oracle, fault } =
        Runnable::Ir(program).observe(&mut input, bounds)?;
    if let Some(fault) = fault {
        return Ok(Err((oracle.output, fault)));
    }
    let compiled =
        observe_executable(&executable, &input.copy, &oracle, bounds.time + start.elapsed())?;
    Ok(Ok(Report { comparison: compare(&oracle, &compiled), oracle, compiled }))
}

pub fn observe_oracle(
    program: &Program,
    input: &mut dyn Read,
    bounds: Bounds,
) -> Result<Observation, Error> {
    observe_with_arguments(program, &[], input, bounds)
}

fn observe_with_arguments(
    program: &Program,
    arguments: &[Vec<u8>],
    input: &mut dyn Read,
    bounds: Bounds,
) -> Result<Observation, Error> {
    let (mut output, process) = (Capped::new(bounds.output), Process::with_arguments(arguments));
    let ending = match stream_in(process, program, (input, &mut output), Some(bounds.fuel), None) {
        Err(Failure::Io(_)) if output.overflowed => Ending::OutputLimit,
        outcome => Ending::Outcome(outcome?.outcome),
    };
    Ok(Observation { output: output.bytes, ending })
}

/// Runs `executable` for as long as there is anything in `oracle` to compare it with.
pub fn observe_executable(
    executable: &Executable,
    input: &[u8],
    oracle: &Observation,
    time: Duration,
) -> Result<Observation, Error> {
    executable.run(input, oracle.worth_reading(), time)
}
