//! The verdict on what a back end made of one generated program.

use super::transform::judge_transform;
use super::{Built, Harness, Tried};
use crate::comparison::cells::OUT_OF_CELLS;
use crate::property::{Examined, Fault, Judgement};
use crate::triage::{Specimen, digest};
use lozenge_compiler::limits::DEFAULT_CELLS;
use lozenge_driver::Error;
use lozenge_spec::{Diagnostic, Source, Verdict};

pub fn judge_backend(
    harness: &Harness,
    source: &Source,
    input: &[u8],
    examined: &Examined,
) -> Result<Judgement, Error> {
    if harness.is_transform() {
        return judge_transform(harness, source, input, examined);
    }
    let (text, run) = (source.text(), Some((input, &examined.oracle)));
    Ok(match harness.attempt(text.as_bytes(), examined.residual.as_ref(), run)? {
        // One that starts from the source chooses its own pool.
        Tried::Ran(found)
            if found.ending == OUT_OF_CELLS && examined.cells.peak > DEFAULT_CELLS =>
        {
            Judgement::Inconclusive
        }
        Tried::Ran(found) => Judgement::of_program(text, "the back end", &examined.oracle, &found),
        Tried::Built(built) => unbuilt(built, ["the back end", "fails to build"], text),
    })
}

/// The verdict on a well-typed program that there was no run of.
pub(super) fn unbuilt(built: Built, [side, fails]: [&str; 2], program: &str) -> Judgement {
    let (stem, said) = match built {
        Built::Yes | Built::Unsupported => return Judgement::Inconclusive,
        Built::Rejected(said) => (format!("{side} rejects a well-typed program"), said),
        Built::Failed(how) => (format!("{side} {fails}"), how),
    };
    Judgement::Failed(Fault::saying(&stem, said, program))
}

/// The back end must reject `specimen`, as our checker did.
pub fn judge_rejection(
    harness: &Harness,
    specimen: &Specimen,
    rejection: &Diagnostic,
) -> Result<Judgement, Error> {
    // Another back end may have other limits.
    if rejection.verdict() == Verdict::TooLarge {
        return Ok(Judgement::Inconclusive);
    }
    let source = specimen.source();
    let ours = rejection.render(&source, false);
    Ok(match harness.attempt(&specimen.text, None, None)? {
        Tried::Built(Built::Rejected(_)) => Judgement::Agreed,
        Tried::Built(Built::Unsupported) => Judgement::Inconclusive,
        Tried::Built(Built::Failed(how)) => {
            let stem = "the back end fails on a program that it must reject";
            let signature = digest(stem, &how, source.text());
            Judgement::Failed(Fault::new(signature, format!("{how}\n{ours}")))
        }
        Tried::Built(Built::Yes) | Tried::Ran(_) => {
            // Types and names are quoted in a title, and differ from one program to the next.
            let rule: Vec<_> = rejection.title().split('`').step_by(2).collect();
            let stem = "the back end accepts a program that breaks the spec";
            Judgement::Failed(Fault::new(digest(stem, &rule.join("_"), ""), ours))
        }
    })
}
