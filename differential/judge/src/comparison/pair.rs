//! Two programs in any of the languages, on one input. Neither is the other's oracle.

use crate::comparison::streams::{Capped, Recorded};
use crate::{Bounds, Comparison, haskell, observe_oracle};
use lozenge_compiler::ir;
use lozenge_driver::{Ending, Error, Observation};
use lozenge_haskell_interp::{Failure, Mode, Options};
use std::io::Read;

/// A program, with what runs it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Runnable<'a> {
    /// The core oracle.
    Core(&'a lozenge_spec::Program),
    /// The Haskell oracle, in its lazy mode.
    Lazy(&'a lozenge_haskell::Program),
    /// The IR's interpreter. The program must be valid.
    Ir(&'a ir::Program),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Observed {
    pub observation: Observation,
    /// The rule of the IR that the run broke, if it did. It then ends as an [`Ending::Crash`].
    pub fault: Option<ir::Fault>,
}

impl Runnable<'_> {
    pub fn observe(self, input: &mut dyn Read, bounds: Bounds) -> Result<Observed, Error> {
        let observation = match self {
            Runnable::Core(program) => observe_oracle(program, input, bounds)?,
            Runnable::Lazy(program) => {
                let options = Options::new(Mode::Lazy).fuel(Some(bounds.fuel));
                let run = haskell::evaluate(program, input, options, bounds.output);
                run.map_err(error_of)?.observation
            }
            Runnable::Ir(program) => return observe_ir(program, input, bounds),
        };
        Ok(Observed { observation, fault: None })
    }
}

fn error_of(failure: Failure) -> Error {
    match failure {
        Failure::Io(cause) => Error::io("read or write")(cause),
        Failure::Stuck => Error::Stuck,
        wrong => Error::Usage(wrong.to_string()),
    }
}

fn observe_ir(
    program: &ir::Program,
    input: &mut dyn Read,
    bounds: Bounds,
) -> Result<Observed, Error> {
    let mut output = Capped::new(bounds.output);
    let (ending, fault) = match ir::stream(program, input, &mut output, Some(bounds.fuel)) {
        Ok(outcome) => (Ending::Outcome(outcome), None),
        Err(ir::Failure::Misuse(fault)) => (Ending::Crash(fault.to_string()), Some(fault)),
        Err(ir::Failure::Io(_)) if output.overflowed => (Ending::OutputLimit, None),
        Err(ir::Failure::Io(cause)) => return Err(Error::io("read or write")(cause)),
    };
    Ok(Observed { observation: Observation { output: output.bytes, ending }, fault })
}

/// Runs both, reading `input` only as far as they ask for it. A run that is cut short, or that
/// breaks a rule, agrees so far unless what it did write differs.
pub fn diff_pair(
    [first, second]: [Runnable; 2],
    input: &mut dyn Read,
    bounds: Bounds,
) -> Result<([Observed; 2], Comparison), Error> {
    let mut input = Recorded::new(input);
    let runs = [first.observe(&mut input, bounds)?, second.observe(input.rewound(), bounds)?];
    let [first, second] = runs.each_ref().map(|run| &run.observation);
    let may_become = |one: &Observation, other: &Observation| {
        !one.ending.is_final() && other.output.starts_with(&one.output)
    };
    let comparison = if first.ending.is_final() && first == second {
        Comparison::Agree
    } else if may_become(first, second) || may_become(second, first) {
        Comparison::AgreeSoFar
    } else {
        Comparison::Disagree
    };
    Ok((runs, comparison))
}
