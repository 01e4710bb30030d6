//! Checks the IR after every stage of the compiler, so that a fault names the stage that made it.

use crate::{Comparison, Ending, Observation, compare, explain};
use lozenge_compiler::{TooLarge, compile_observed, ir};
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
    let mut checked = Ok(Comparison::Agree);
    let residual = compile_observed(program, |stage, residual| {
        if checked.is_ok() {
            checked = check_stage(stage, residual, input, oracle, fuel);
        }
    })?;
    Ok((residual, checked?))
}

fn check_stage(
    stage: &'static str,
    residual: &ir::Program,
    input: &[u8],
    oracle: &Observation,
    fuel: u64,
) -> Result<Comparison, StageFault> {
    let run = ir::validate(residual).and_then(|()| ir::interpret(residual, input, fuel));
    let run = run.map_err(|problem| StageFault::Invalid { stage, problem })?;
    let mut found = Observation::new(run.output, run.outcome);
    if oracle.ending.is_final()
        && found.ending == Ending::Outcome(Outcome::Exhausted(Resource::Fuel))
    {
        found.ending = Ending::TimeLimit;
    }
    match compare(oracle, &found) {
        Comparison::Disagree => Err(StageFault::Disagrees {
            stage,
            explanation: explain(["oracle", "IR"], oracle, &found),
        }),
        comparison => Ok(comparison),
    }
}
