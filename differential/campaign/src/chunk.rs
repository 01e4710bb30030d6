//! Judging a run of consecutive programs, in the core or the IR.

use crate::batch::{Subject, on_target, through_c, turn};
use crate::findings::Failure;
use crate::haskell::HaskellTally;
use crate::ir::{IrSubject, NOT_READ_BACK, reads_back};
use crate::tally::{Building, Counter, ExtraTally, Steps};
use crate::{Campaign, Options, Part, Tally};
use arbitrary::Unstructured;
use lozenge_driver::Error;
use lozenge_generate::{Generated, bytes_of, damage};
use lozenge_judge::backend::judge_rejection;
use lozenge_judge::property::variation::Kind;
use lozenge_judge::property::{Fault, Judgement, Target, examine_with_seed, guarded};
use lozenge_judge::triage::{Notation, Specimen};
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
    /// For its thresholds and its build, unless it is for another back end.
    seed: Option<u64>,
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
    let (mut subjects, mut passed, mut in_ir) = (Vec::new(), Vec::new(), Vec::new());
    let is_in_process = matches!(campaign.target, Target::InProcess);
    for index in positions.clone().map(|position| part.shard.index_at(position)) {
        let seed = part.seed_at(index);
        let kind = match campaign.target {
            Target::Backend(..) => Kind::Core,
            _ => Kind::of(seed, campaign.settings),
        };
        judged.extra.generated_in_ir += u64::from(kind == Kind::Ir);
        let examined = match kind {
            Kind::Ir => {
                IrSubject::in_process(campaign, (index, seed)).map(|subject| match is_in_process {
                    true => counter.tally.count(&subject.examined.judgement()),
                    false => in_ir.push(subject),
                })
            }
            _ => in_process(campaign, options, kind, (index, seed), &mut counter).map(
                |(subject, own)| {
                    if is_in_process {
                        return counter.count(
                            &subject.examined.judgement(),
                            &subject.examined,
                            &own.steps,
                        );
                    }
                    subjects.push(subject);
                    passed.push(own);
                },
            ),
        };
        if let Err(failure) = examined {
            counter.tally.count(&Judgement::Failed(failure.fault.clone()));
            judged.failures.push(*failure);
        }
    }
    let (turn, tally, building) =
        (turn(part, &positions), &mut counter.tally, &mut judged.building);
    let (configuration, mut judgements) = match campaign.target {
        Target::C(matrix) => {
            let core = subjects.iter().zip(&passed);
            let core = core.filter_map(|(one, own)| one.examined.expected(&one.input, own.seed));
            let all: Vec<_> = core.chain(in_ir.iter().map(IrSubject::expected)).collect();
            judged.extra.linked_with_c = all.iter().filter(|one| one.is_linked()).count() as u64;
            through_c(matrix, turn, &all, tally, building)?
        }
        _ => on_target(campaign, turn, &subjects, tally, building)?,
    };
    for (subject, judgement) in in_ir.iter().zip(judgements.split_off(subjects.len())) {
        counter.tally.count(&judgement);
        if let Judgement::Failed(fault) = judgement {
            judged
                .failures
                .push(Failure { configuration: configuration.clone(), ..subject.failure(fault) });
        }
    }
    for ((subject, own), mut judgement) in subjects.into_iter().zip(passed).zip(judgements) {
        let specimen = Specimen::new(Notation::Core, subject.source.text(), &subject.input);
        let mut specimen = specimen.with_seed(own.seed);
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
    kind: Kind,
    (index, seed): (u64, u64),
    counter: &mut Counter,
) -> Result<(Subject, Passed), Box<Failure>> {
    let own_seed = Some(seed).filter(|_| !matches!(campaign.target, Target::Backend(..)));
    let failure = |text: &[u8], input: &[u8], is_damaged, fault| {
        let specimen = Specimen::new(Notation::Core, text, input).with_seed(own_seed);
        Box::new(Failure { is_damaged, ..Failure::new((index, seed), specimen, fault) })
    };
    let generate =
        if kind == Kind::Linked { Generated::linked_from_seed } else { Generated::from_seed };
    let generated = guarded(|| generate(seed, campaign.settings));
    let Generated { mut program, input } =
        generated.map_err(|panic| failure(b"", b"", false, panic))?;
    let source = Source::new("program.core", &lozenge_spec::print(&program));
    let mut steps = Steps::default();
    let examined = examine_with_seed(&source, &input, campaign.fuel(), own_seed, |rule| {
        *steps.entry(rule).or_default() += 1
    });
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
    } else if examined.residual.as_ref().is_some_and(|residual| !reads_back(residual, seed)) {
        Some(NOT_READ_BACK)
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
        match lozenge_judge::any_bytes::damaged_with_seed(&text, &input, own_seed) {
            Ok(true) => counter.tally.damaged_accepted += 1,
            Ok(false) => rejected = Some(text),
            Err(fault) => return Err(failure(&text, &input, true, fault)),
        }
    }
    Ok((Subject { index, source, input, examined }, Passed { seed: own_seed, steps, rejected }))
}

/// Both sides start from the text, so they would agree on a program that was printed wrongly.
fn parses_back(program: &Expr, printed: &Source) -> bool {
    let outline = |program: &Expr| -> Vec<_> {
        let all = program.descendants().into_iter();
        all.map(|expr| (std::mem::discriminant(&*expr.form), expr.children().len())).collect()
    };
    lozenge_spec::parse(printed).is_ok_and(|parsed| outline(&parsed) == outline(program))
}
