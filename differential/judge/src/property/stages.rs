//! Checks the IR after every stage of the compiler, so that a fault names the stage that made it.

use crate::comparison::cells::{OUT_OF_CELLS, runs_out_early};
use crate::property::tail_calls::{core_only_loops, ir_only_loops, recurses};
use crate::{Comparison, compare, explain};
use lozenge_compiler::{TooLarge, Tuning, compile_tuned, compile_with_cells, ir, limits, optimise};
use lozenge_driver::{Ending, Observation};
use lozenge_spec::{Outcome, Program, Resource};

#[derive(Debug, thiserror::Error)]
pub enum StageFault {
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    #[error("after {stage}: {problem}")]
    Invalid { stage: &'static str, problem: ir::Invalid },
    #[error("after {stage}:\n{explanation}")]
    Disagrees { stage: &'static str, explanation: String },
}

/// Compiles `program`, and at each stage validates the IR and compares its run with `oracle`.
/// Gives the final IR, and how its run compares. `fuel` must be ample: if the oracle ended, IR that
/// uses it all up is taken to loop.
pub fn compile_checked(
    program: &Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
) -> Result<(ir::Program, Comparison), StageFault> {
    check_stages(program, input, oracle, fuel, None, &Tuning::default())
}

/// As [`compile_checked`], with a pool of just the `peak` that the oracle's run had. It is a fault
/// if that is not enough, or if one cell fewer is.
pub fn compile_checked_exactly(
    program: &Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
    peak: u32,
) -> Result<(ir::Program, Comparison), StageFault> {
    compile_checked_tuned(program, input, oracle, fuel, peak, &Tuning::default())
}

/// As [`compile_checked_exactly`], with other thresholds.
pub fn compile_checked_tuned(
    program: &Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
    peak: u32,
    tuning: &Tuning,
) -> Result<(ir::Program, Comparison), StageFault> {
    let (mut residual, comparison) =
        check_stages(program, input, oracle, fuel, Some(peak), tuning)?;
    if comparison == Comparison::Agree && peak > 0 {
        let stage = "taking a cell from the pool";
        residual.cells -= 1;
        let found = run_stage(stage, &residual, input, fuel)?;
        residual.cells += 1;
        if found.ending != OUT_OF_CELLS || compare(oracle, &found) == Comparison::Disagree {
            return Err(disagreement(stage, oracle, &found));
        }
    }
    Ok((residual, comparison))
}

/// As [`compile_checked_exactly`], but looks at the stages before the last only if that is wrong.
pub(crate) fn compile_checked_at_the_end(
    program: &Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
    peak: u32,
) -> Result<(ir::Program, Comparison), StageFault> {
    if peak == 0 {
        let (stage, residual) = ("the last pass", compile_with_cells(program, 0, |_, _| {})?);
        let found = run_stage(stage, &residual, input, fuel);
        if let Ok(comparison) = found.and_then(|found| judge_stage(stage, oracle, found, true)) {
            return Ok((residual, comparison));
        }
    }
    compile_checked_exactly(program, input, oracle, fuel, peak)
}

fn check_stages(
    program: &Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
    peak: Option<u32>,
    tuning: &Tuning,
) -> Result<(ir::Program, Comparison), StageFault> {
    let mut checked = Ok(Comparison::Agree);
    let cells = peak.unwrap_or(limits::DEFAULT_CELLS);
    let residual = compile_tuned(program, cells, tuning, |stage, residual| {
        if checked.is_ok() {
            let found = run_stage(stage, residual, input, fuel);
            checked = found.and_then(|found| judge_stage(stage, oracle, found, peak.is_some()));
        }
    })?;
    let comparison = checked?;
    check_tail_calls(&residual, || core_only_loops(program))?;
    Ok((residual, comparison))
}

/// As [`compile_checked`], for valid IR whose own run is `reference`.
pub fn optimise_checked(
    program: &ir::Program,
    input: &[u8],
    reference: &Observation,
    fuel: u64,
    tuning: &Tuning,
) -> Result<(ir::Program, Comparison), StageFault> {
    let mut checked = Ok(Comparison::Agree);
    let residual = optimise(program.clone(), tuning, |stage, residual| {
        if checked.is_ok() {
            let found = run_stage(stage, residual, input, fuel);
            checked = found.and_then(|found| judge_stage(stage, reference, found, true));
        }
    })?;
    let comparison = checked?;
    check_tail_calls(&residual, || ir_only_loops(program))?;
    Ok((residual, comparison))
}

/// `only_loops` says whether all the recursion of the source is by tail calls.
fn check_tail_calls(
    residual: &ir::Program,
    only_loops: impl FnOnce() -> bool,
) -> Result<(), StageFault> {
    if recurses(residual) && only_loops() {
        let explanation = "it takes stack in a loop of tail calls".to_owned();
        return Err(StageFault::Disagrees { stage: "tail calls", explanation });
    }
    Ok(())
}

fn run_stage(
    stage: &'static str,
    residual: &ir::Program,
    input: &[u8],
    fuel: u64,
) -> Result<Observation, StageFault> {
    let run = ir::validate(residual).and_then(|()| ir::interpret(residual, input, fuel));
    let run = run.map_err(|problem| StageFault::Invalid { stage, problem })?;
    Ok(Observation::new(run.output, run.outcome))
}

fn judge_stage(
    stage: &'static str,
    oracle: &Observation,
    mut found: Observation,
    has_enough_cells: bool,
) -> Result<Comparison, StageFault> {
    if oracle.ending.is_final()
        && found.ending == Ending::Outcome(Outcome::Exhausted(Resource::Fuel))
    {
        found.ending = Ending::TimeLimit;
    }
    let comparison = compare(oracle, &found);
    if comparison == Comparison::Disagree || (has_enough_cells && runs_out_early(oracle, &found)) {
        return Err(disagreement(stage, oracle, &found));
    }
    Ok(comparison)
}

fn disagreement(stage: &'static str, oracle: &Observation, found: &Observation) -> StageFault {
    StageFault::Disagrees { stage, explanation: explain(["oracle", "IR"], oracle, found) }
}
