//! Judging a run of consecutive core programs.

use super::batch::{Subject, on_target, turn};
use super::findings::Failure;
use super::haskell::HaskellTally;
use super::tally::{Building, Counter, ExtraTally, Steps};
use super::{Campaign, Options, Part, Tally};
use crate::Error;
use crate::backend::judge_rejection;
use crate::generate::{Generated, bytes_of, damage};
use crate::judge::{Fault, Judgement, Target, examine, guarded};
use crate::triage::{Notation, Specimen};
use arbitrary::Unstructured;
use lozenge_spec::Source;
use lozenge_spec::syntax::Expr;
use std::ops::Range;

pub const BATCH: u64 = 100;
/// One program in this many is also damaged, unless a back end is to be given them all.
const DAMAGE_EVERY: u64 = 4;
/// And one in this many has its tree compared with that of its text.
const REPARSE_EVERY: u64 = 8;

#[derive(Default)]
pub struct Judged {
    pub tally: Tally,
    pub extra: ExtraTally,
    pub haskell: HaskellTally,
    pub building: Building,
    pub failures: Vec<Failure>,
}

/// What is kept of a program that has passed in process, besides its [`Subject`].
struct Passed {
    steps: Steps,
    /// A damaged copy that the checker rejects.
    rejected: Option<Vec<u8>>,
}

pub fn judge(
    campaign: &Campaign,
    options: &Options,
    part: Part,
    positions: Range<u64>,
) -> Result<Judged, Error> {
    let (mut counter, mut judged) = (Counter::default(), Judged::default());
    let (mut subjects, mut passed) = (Vec::new(), Vec::new());
    for index in positions.clone().map(|position| part.shard.index_at(position)) {
        match in_process(campaign, options, (index, part.seed_at(index)), &mut counter) {
            Ok((Subject { examined, .. }, own)) if matches!(campaign.target, Target::InProcess) => {
                counter.count(&examined.judgement(), &examined, &own.steps)
            }
            Ok((subject, own)) => {
                subjects.push(subject);
                passed.push(own);
            }
            Err(failure) => {
                counter.tally.count(&Judgement::Failed(failure.fault.clone()));
                judged.failures.push(*failure);
            }
        }
    }
    let turn = turn(part, &positions);
    let (configuration, judgements) =
        on_target(campaign, turn, &subjects, &mut counter.tally, &mut judged.building)?;
    for ((subject, own), mut judgement) in subjects.into_iter().zip(passed).zip(judgements) {
        let mut specimen = Specimen::new(Notation::Core, subject.source.text(), &subject.input);
        let mut is_damaged = false;
        if let (Target::Backend(harness, _), Some(text)) = (campaign.target, own.rejected)
            && options.tests_rejection
            && !matches!(judgement, Judgement::Failed(_))
        {
            let damaged = Specimen::new(Notation::Core, text, b"");
            if let Err(rejection) = lozenge_spec::load(&damaged.source()) {
                judged.extra.damaged_given += 1;
                match judge_rejection(harness, &damaged, &rejection)? {
                    Judgement::Agreed => judged.extra.damaged_rejected += 1,
                    Judgement::Inconclusive => {}
                    failed => (judgement, specimen, is_damaged) = (failed, damaged, true),
                }
            }
        }
        counter.count(&judgement, &subject.examined, &own.steps);
        if let Judgement::Failed(fault) = judgement {
            let failure =
                Failure::new((subject.index, part.seed_at(subject.index)), specimen, fault);
            judged.failures.push(Failure {
                is_damaged,
                configuration: configuration.clone(),
                ..failure
            });
        }
    }
    judged.failures.sort_by_key(|failure| failure.index);
    Ok(Judged { tally: counter.finish(), ..judged })
}

fn in_process(
    campaign: &Campaign,
    options: &Options,
    (index, seed): (u64, u64),
    counter: &mut Counter,
) -> Result<(Subject, Passed), Box<Failure>> {
    let failure = |text: &[u8], input: &[u8], is_damaged, fault| {
        let specimen = Specimen::new(Notation::Core, text, input);
        Box::new(Failure { is_damaged, ..Failure::new((index, seed), specimen, fault) })
    };
    let generated = guarded(|| Generated::from_seed(seed, campaign.settings));
    let Generated { mut program, input } =
        generated.map_err(|panic| failure(b"", b"", false, panic))?;
    let source = Source::new("program.core", &lozenge_spec::print(&program));
    let mut steps = Steps::default();
    let examined =
        examine(&source, &input, campaign.fuel(), |rule| *steps.entry(rule).or_default() += 1);
    let examined = examined.and_then(|examined| {
        examined.map_err(|error| {
            Fault::new("a generated program is rejected", error.render(&source, false))
        })
    });
    let examined =
        examined.map_err(|fault| failure(source.text().as_bytes(), &input, false, fault))?;
    counter.measure((index, seed), campaign.fuel(), &mut program, &examined);

    let broken = if examined.residual.is_none() {
        Some("a generated program is refused for its size")
    } else if seed % REPARSE_EVERY == 2 && !parses_back(&program, &source) {
        Some("a printed program parses to another tree")
    } else {
        None
    };
    if let Some(signature) = broken {
        return Err(failure(source.text().as_bytes(), &input, false, Fault::new(signature, "")));
    }
    let mut rejected = None;
    if seed.is_multiple_of(DAMAGE_EVERY) || options.tests_rejection {
        let text = damage(&program, &mut Unstructured::new(&bytes_of(!seed, 512)));
        counter.tally.damaged += 1;
        match crate::properties::damaged(&text, &input) {
            Ok(true) => counter.tally.damaged_accepted += 1,
            Ok(false) => rejected = Some(text),
            Err(fault) => return Err(failure(&text, &input, true, fault)),
        }
    }
    Ok((Subject { index, source, input, examined }, Passed { steps, rejected }))
}

/// Both sides start from the text, so they would agree on a program that was printed wrongly.
fn parses_back(program: &Expr, printed: &Source) -> bool {
    let outline = |program: &Expr| -> Vec<_> {
        let all = program.descendants().into_iter();
        all.map(|expr| (std::mem::discriminant(&*expr.form), expr.children().len())).collect()
    };
    lozenge_spec::parse(printed).is_ok_and(|parsed| outline(&parsed) == outline(program))
}
