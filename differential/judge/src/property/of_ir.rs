//! The differential property for a program in the IR. Its own run, unoptimised, is the oracle.

use crate::property::in_c::Expected;
use crate::property::{Fault, Judgement, guarded, stage_fault, variation};
use crate::{Comparison, optimise_checked};
use lozenge_compiler::ir;
use lozenge_driver::Observation;

/// Steps of the IR's interpreter that stand for one of the oracle's.
const STEPS_FOR_ONE: u64 = 20;

/// IR that has passed every check that needs no other process.
pub struct ExaminedIr {
    pub reference: Observation,
    /// `None` if it is past a size limit.
    residual: Option<ir::Program>,
    comparison: Comparison,
    seed: Option<u64>,
}

impl ExaminedIr {
    /// Checks that nothing panics, and that each pass gives valid IR with the same run. The inner
    /// `Err` means that `program` itself is invalid, or misuses a cell or an array. If its run
    /// ends, `ends_within` is told an amount of fuel that is enough.
    pub fn of(
        program: &ir::Program,
        input: &[u8],
        most_fuel: u64,
        seed: Option<u64>,
        ends_within: impl FnOnce(u64),
    ) -> Result<Result<ExaminedIr, ir::Invalid>, Fault> {
        guarded(|| {
            let (reference, fuel) =
                match ir::validate(program).and_then(|()| run(program, input, most_fuel)) {
                    Ok(run) => run,
                    Err(invalid) => return Ok(Err(invalid)),
                };
            if reference.ending.is_final() {
                ends_within(fuel);
            }
            let steps = fuel.saturating_mul(STEPS_FOR_ONE);
            // Splitting into the smallest parts adds many steps to each.
            let ample = if reference.ending.is_final() { steps.saturating_mul(50) } else { steps };
            let (residual, comparison) = stage_fault(optimise_checked(
                program,
                input,
                &reference,
                ample,
                &variation::tuning(seed),
            ))?;
            Ok(Ok(ExaminedIr { reference, residual, comparison, seed }))
        })?
    }

    pub fn judgement(&self) -> Judgement {
        if self.comparison == Comparison::Agree && self.reference.ending.is_final() {
            Judgement::Agreed
        } else {
            Judgement::Inconclusive
        }
    }

    pub fn expected<'a>(&'a self, input: &'a [u8]) -> Option<Expected<'a>> {
        Some(Expected {
            residual: self.residual.as_ref()?,
            input,
            run: &self.reference,
            seed: self.seed,
        })
    }
}

/// With ever more fuel, and how much was enough.
fn run(
    program: &ir::Program,
    input: &[u8],
    most_fuel: u64,
) -> Result<(Observation, u64), ir::Invalid> {
    let mut fuel = most_fuel.min(250);
    loop {
        let run = ir::interpret(program, input, fuel.saturating_mul(STEPS_FOR_ONE))?;
        let observed = Observation::new(run.output, run.outcome);
        if observed.ending.is_final() || fuel == most_fuel {
            return Ok((observed, fuel));
        }
        fuel = most_fuel.min(fuel.saturating_mul(8));
    }
}
