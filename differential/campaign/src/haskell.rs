//! Judging a run of consecutive Haskell programs.

use crate::batch::{Subject, on_target, turn};
use crate::chunk::Judged;
use crate::findings::Failure;
use crate::tally::Building;
use crate::{Campaign, Part, Tally};
use lozenge_driver::{Error, HaskellCase};
use lozenge_generate_haskell::generate_haskell_case_with;
use lozenge_haskell_interp::Rule;
use lozenge_judge::haskell::{Evaluation, Examined, Relation, Trial, against_ghc, examine};
use lozenge_judge::property::{Fault, Judgement, Target, guarded};
use lozenge_judge::triage::Specimen;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// What a campaign of Haskell counts, besides its [`Tally`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct HaskellTally {
    /// Those that agreed by a permitted early end.
    pub ended_early: u64,
    /// Those that the specialiser refused. They are inconclusive.
    pub refused: u64,
    /// Those that were compiled under thresholds drawn at random.
    pub with_drawn_thresholds: u64,
    /// Those on which the lazy mode agreed with GHC, whether they were refused or not.
    pub agreed_with_ghc: u64,
}

impl HaskellTally {
    pub(super) fn add(&mut self, more: &HaskellTally) {
        self.ended_early += more.ended_early;
        self.refused += more.refused;
        self.with_drawn_thresholds += more.with_drawn_thresholds;
        self.agreed_with_ghc += more.agreed_with_ghc;
    }
}

/// A program, and how it has done so far.
struct Entry {
    index: u64,
    seed: u64,
    case: HaskellCase,
    lazy: Option<Evaluation>,
    ends_early: bool,
    judgement: Judgement,
    configuration: Option<String>,
}

pub(super) fn judge(
    campaign: &Campaign,
    with_ghc: bool,
    part: Part,
    positions: Range<u64>,
) -> Result<Judged, Error> {
    let (mut tally, mut haskell) = (Tally::default(), HaskellTally::default());
    let (mut entries, mut subjects, mut building) = (Vec::new(), Vec::new(), Building::default());
    for index in positions.clone().map(|position| part.shard.index_at(position)) {
        let seed = part.seed_at(index);
        let (case, examined) = in_process(campaign, seed);
        let judgement = examined
            .as_ref()
            .map_or_else(|fault| Judgement::Failed(fault.clone()), Examined::judgement);
        let configuration = None;
        let mut entry =
            Entry { index, seed, case, lazy: None, ends_early: false, judgement, configuration };
        if let Ok(examined) = examined {
            measure(&entry.case, &examined, &mut tally, &mut haskell);
            entry.ends_early = examined.relation == Relation::EarlyEnd;
            entry.lazy = Some(examined.lazy);
            let cores = examined.core.into_iter().chain(examined.storing_everything);
            let goes_on = !matches!(campaign.target, Target::InProcess);
            for (core, examined) in cores.filter(|(_, core)| goes_on && core.residual.is_some()) {
                let source = Examined::source_for(&core, campaign.target);
                subjects.push(Subject { index, source, input: entry.case.input.clone(), examined });
            }
        }
        entries.push(entry);
    }

    let (configuration, judgements) =
        on_target(campaign, turn(part, &positions), &subjects, &mut tally, &mut building)?;
    for (subject, judgement) in subjects.iter().zip(judgements) {
        let entry = entries.iter_mut().find(|entry| entry.index == subject.index);
        if let Some(entry) = entry.filter(|it| {
            judgement != Judgement::Agreed && !matches!(it.judgement, Judgement::Failed(_))
        }) {
            (entry.judgement, entry.configuration) = (judgement, configuration.clone());
        }
    }
    if with_ghc {
        haskell.agreed_with_ghc = ask_ghc(&mut entries)?;
    }

    let mut failures = Vec::new();
    for Entry { index, seed, case, lazy, ends_early, judgement, configuration } in entries {
        tally.count(&judgement);
        let run = lazy.and_then(|lazy| lazy.run).filter(|_| judgement == Judgement::Agreed);
        for rule in Rule::ALL.iter().filter(|it| run.iter().any(|run| run.coverage.has_fired(**it)))
        {
            *tally.rules.entry(rule.name()).or_default() += 1;
        }
        haskell.ended_early += u64::from(ends_early && judgement == Judgement::Agreed);
        if let Judgement::Failed(fault) = judgement {
            let specimen = Specimen::from(case).with_seed(Some(seed));
            failures
                .push(Failure { configuration, ..Failure::new((index, seed), specimen, fault) });
        }
    }
    Ok(Judged { tally, haskell, building, failures, ..Judged::default() })
}

fn in_process(campaign: &Campaign, seed: u64) -> (HaskellCase, Result<Examined, Fault>) {
    let case = match guarded(|| generate_haskell_case_with(seed, campaign.settings)) {
        Ok(case) => case,
        Err(panic) => return (HaskellCase::default(), Err(panic)),
    };
    let mut trial = Trial::seeded(seed).for_target(campaign.target);
    trial.with_arena = campaign.has_arena();
    let examined = examine(&case, trial).and_then(|examined| {
        examined.map_err(|error| Fault::new("a generated program is rejected", error))
    });
    (case, examined)
}

fn measure(case: &HaskellCase, examined: &Examined, tally: &mut Tally, haskell: &mut HaskellTally) {
    *tally.sizes.entry(case.lines() as u64).or_default() += 1;
    tally.ended_within_fuel += u64::from(examined.lazy.observation.ending.is_final());
    haskell.refused += u64::from(examined.core.is_none());
    haskell.with_drawn_thresholds += u64::from(examined.has_drawn_thresholds);
}

/// Gives the number of programs on which GHC agrees.
fn ask_ghc(entries: &mut [Entry]) -> Result<u64, Error> {
    let cases: Vec<_> =
        entries.iter().filter_map(|entry| Some((&entry.case, entry.lazy.as_ref()?))).collect();
    let (judgements, mut agreed) = (against_ghc(&cases)?, 0);
    for (entry, judgement) in
        entries.iter_mut().filter(|entry| entry.lazy.is_some()).zip(judgements)
    {
        agreed += u64::from(judgement == Judgement::Agreed);
        if let Judgement::Failed(_) = judgement {
            (entry.judgement, entry.configuration) = (judgement, None);
        }
    }
    Ok(agreed)
}
