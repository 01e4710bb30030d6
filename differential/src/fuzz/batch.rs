//! Programs that have passed in process, on the campaign's target. Through C, they share one
//! translation unit.

use super::chunk::BATCH;
use super::tally::Building;
use super::{Campaign, Part, Tally};
use crate::Error;
use crate::judge::{Configuration, Examined, Fault, Judgement, TIME, Target, guarded};
use lozenge_spec::Source;
use std::ops::Range;
use std::time::Instant;

/// A program that has passed in process, and so has a residual.
pub struct Subject {
    pub index: u64,
    pub source: Source,
    pub input: Vec<u8>,
    pub examined: Examined,
}

/// Each batch takes the next configuration of C.
pub fn turn(part: Part, positions: &Range<u64>) -> usize {
    (positions.start / BATCH + part.shard.index) as usize
}

/// The name of the way in which any C was built, and one judgement for each subject.
pub fn on_target(
    campaign: &Campaign,
    turn: usize,
    subjects: &[Subject],
    tally: &mut Tally,
    building: &mut Building,
) -> Result<(Option<String>, Vec<Judgement>), Error> {
    Ok(match campaign.target {
        Target::C(matrix) => {
            let turn = &matrix[turn % matrix.len()];
            *tally.compiled.entry(turn.name.clone()).or_default() += subjects.len() as u64;
            (Some(turn.name.clone()), through_c(turn, subjects, building)?)
        }
        target => {
            let each = subjects
                .iter()
                .map(|s| Ok(target.judge_examined(&s.source, &s.input, &s.examined)?.0));
            (None, each.collect::<Result<_, Error>>()?)
        }
    })
}

fn through_c(
    configuration: &Configuration,
    subjects: &[Subject],
    building: &mut Building,
) -> Result<Vec<Judgement>, Error> {
    let alone = |subject: &Subject| configuration.judge(&subject.examined, &subject.input, TIME);
    let start = Instant::now();
    let residuals: Vec<_> =
        subjects.iter().filter_map(|subject| subject.examined.residual.clone()).collect();
    if residuals.len() < 2 {
        return subjects.iter().map(alone).collect();
    }
    let code = guarded(|| lozenge_compiler::emit_c_batch(residuals));
    let executable = match code.map(|code| configuration.toolchain.build_trapped(&code)) {
        Ok(Ok(executable)) => executable,
        Ok(Err(error @ (Error::Io { .. } | Error::Toolchain(_)))) => return Err(error),
        // Find out which of them is to blame.
        broken => {
            let mut judgements = subjects.iter().map(alone).collect::<Result<Vec<_>, _>>()?;
            if !judgements.iter().any(|judgement| matches!(judgement, Judgement::Failed(_))) {
                let detail = broken.map_or_else(
                    |panic| panic.detail,
                    |built| built.err().map(|e| e.to_string()).unwrap_or_default(),
                );
                judgements[0] = Judgement::Failed(Fault::new(
                    "a batch does not build, though its programs do",
                    detail,
                ));
            }
            return Ok(judgements);
        }
    };
    let mut judgements = Vec::new();
    for (position, Subject { input, examined, .. }) in subjects.iter().enumerate() {
        let input = [format!("{position}\n").as_bytes(), input].concat();
        let found = crate::observe_executable(&executable, &input, &examined.oracle, TIME)?;
        judgements.push(configuration.attribute(Judgement::of("the C", &examined.oracle, &found)));
    }
    let batched = start.elapsed();
    // A batch has every piece of the run-time. Only a program by itself shows that it has its own.
    let single = alone(&subjects[0])?;
    building.record(&configuration.name, (subjects.len(), batched), start.elapsed() - batched);
    if !matches!(judgements[0], Judgement::Failed(_)) {
        judgements[0] = single;
    }
    Ok(judgements)
}
