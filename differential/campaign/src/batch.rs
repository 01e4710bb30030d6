//! Programs that have passed in process, on the campaign's target. Through C, most share a
//! translation unit: one for those that are traced, and one for those that are freestanding.

use crate::chunk::BATCH;
use crate::tally::Building;
use crate::{Campaign, Part, Tally};
use lozenge_driver::Error;
use lozenge_judge::property::in_c::Expected;
use lozenge_judge::property::{Configuration, Examined, Judgement, Target};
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
    if let Target::C(matrix) = campaign.target {
        let all = subjects.iter().filter_map(|one| one.examined.expected(&one.input, None));
        return through_c(matrix, turn, &all.collect::<Vec<_>>(), tally, building);
    }
    let judge = |one: &Subject| {
        Ok(campaign.target.judge_examined(&one.source, &one.input, &one.examined)?.0)
    };
    Ok((None, subjects.iter().map(judge).collect::<Result<_, Error>>()?))
}

/// As [`on_target`], for C.
pub fn through_c(
    matrix: &[Configuration],
    turn: usize,
    all: &[Expected],
    tally: &mut Tally,
    building: &mut Building,
) -> Result<(Option<String>, Vec<Judgement>), Error> {
    let configuration = &matrix[turn % matrix.len()];
    *tally.compiled.entry(configuration.name.clone()).or_default() += all.len() as u64;
    let mut judgements = vec![Judgement::Agreed; all.len()];
    let (batched, apart): (Vec<_>, Vec<_>) =
        (0..all.len()).partition(|i| all[*i].fits_in_a_batch());
    let (traced, freestanding): (Vec<usize>, _) =
        batched.iter().partition(|i| all[**i].environment().is_none());
    let start = Instant::now();
    for members in [traced, freestanding] {
        let batch: Vec<_> = members.iter().map(|i| all[*i]).collect();
        for (i, judgement) in members.into_iter().zip(configuration.judge_together(&batch)?) {
            judgements[i] = judgement;
        }
    }
    let together = start.elapsed();
    // A batch has every piece of the run-time. Only a program by itself shows that it has its own.
    if let [first, _, ..] = batched[..]
        && !matches!(judgements[first], Judgement::Failed(_))
    {
        judgements[first] = configuration.judge_alone(&all[first])?;
        building.record(&configuration.name, (batched.len(), together), start.elapsed() - together);
    }
    for i in apart {
        judgements[i] = configuration.judge_alone(&all[i])?;
    }
    Ok((Some(configuration.name.clone()), judgements))
}
