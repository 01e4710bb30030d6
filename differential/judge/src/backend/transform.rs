//! The verdict on someone's own pass: what it makes of a program must be a program with the same
//! meaning.

use super::Harness;
use super::judge::unbuilt;
use crate::property::{Examined, FUEL, Fault, Judgement, STUCK, guarded};
use crate::triage::digest;
use lozenge_compiler::ir;
use lozenge_driver::{Ending, Error, Observation};
use lozenge_spec::{Outcome, Resource, Source};
use std::io;

const SIDE: &str = "the transformed program";
/// A result that has not ended in this many times the steps of the original is taken to hang.
const SLOWDOWN: u64 = 1000;

/// A pass over IR is given it both before and after our own optimiser.
pub fn judge_transform(
    harness: &Harness,
    source: &Source,
    input: &[u8],
    examined: &Examined,
) -> Result<Judgement, Error> {
    let judge = |ir: Option<&ir::Program>| {
        let text = match harness.transform(source.text().as_bytes(), ir)? {
            Ok(text) => text,
            Err(built) => return Ok(unbuilt(built, ["the transform", "fails"], source.text())),
        };
        let found = guarded(|| observe(&text, input, examined)).and_then(|found| found);
        let mut judgement = found
            .map_or_else(Judgement::Failed, |found| Judgement::of(SIDE, &examined.oracle, &found));
        if let Judgement::Failed(fault) = &mut judgement {
            let shown = lozenge_driver::toolchain::executable::excerpt(&text);
            fault.detail = format!("{}\n{SIDE} is:\n{shown}", fault.detail.trim_end());
        }
        Ok(judgement)
    };
    let Some(optimised) = examined.residual.as_ref().filter(|_| harness.takes_ir()) else {
        return judge(None);
    };
    let unoptimised = lozenge_compiler::compile_unoptimised(&examined.program, optimised.cells)?;
    Ok(match judge(Some(&unoptimised))? {
        failed @ Judgement::Failed(_) => failed,
        Judgement::Inconclusive => judge(Some(optimised))?,
        Judgement::Agreed => match judge(Some(optimised))? {
            Judgement::Inconclusive => Judgement::Agreed,
            second => second,
        },
    })
}

/// No core program starts with a brace, so the result may be in either notation.
fn observe(text: &[u8], input: &[u8], original: &Examined) -> Result<Observation, Fault> {
    let is_ir = Source::from_bytes("", text).text().trim_start().starts_with('{');
    let name = if is_ir { "transformed.json" } else { "transformed.core" };
    let source = Source::from_bytes(name, text);
    let ill_formed = |error: lozenge_spec::Diagnostic| {
        let signature = digest(&format!("{SIDE} is not valid"), error.title(), source.text());
        Fault::new(signature, error.render(&source, false))
    };
    if is_ir {
        let program = ir::from_json(&source).map_err(ill_formed)?;
        patiently(original, input, |fuel| match ir::interpret(&program, input, fuel) {
            Ok(run) => Ok(Observation::new(run.output, run.outcome)),
            Err(misuse) => {
                Err(Fault::new(format!("{SIDE} goes wrong: {}", misuse.problem), misuse))
            }
        })
    } else {
        let program = lozenge_spec::load(&source).map_err(ill_formed)?;
        patiently(original, input, |fuel| {
            match lozenge_reference_interp::run(&program, input, Some(fuel)) {
                Ok(run) => Ok(Observation::new(run.output, run.outcome)),
                Err(stuck) => Err(Fault::new(STUCK, stuck)),
            }
        })
    }
}

fn patiently(
    Examined { program, oracle, .. }: &Examined,
    mut input: &[u8],
    run: impl Fn(u64) -> Result<Observation, Fault>,
) -> Result<Observation, Fault> {
    let mut found = run(10 * FUEL)?;
    let is_unfinished = |found: &Observation| {
        oracle.ending.is_final()
            && found.ending == Ending::Outcome(Outcome::Exhausted(Resource::Fuel))
            && oracle.output.starts_with(&found.output)
    };
    if is_unfinished(&found) {
        let mut steps = 1000;
        _ = lozenge_reference_interp::stream(program, &mut input, &mut io::sink(), None, |_| {
            steps += 1
        });
        found = run(SLOWDOWN * steps)?;
    }
    if is_unfinished(&found) {
        found.ending = Ending::TimeLimit;
    }
    Ok(found)
}
