//! Judging a run of consecutive core programs.

use super::batch::{Subject, on_target, turn};
use super::haskell::HaskellTally;
use super::tally::{Building, Counter};
use super::{Campaign, Part, Tally};
use crate::Error;
use crate::generate::{Generated, bytes_of, damage};
use crate::judge::{Fault, Judgement, Target, examine, guarded};
use arbitrary::Unstructured;
use lozenge_spec::Source;
use lozenge_spec::syntax::Expr;
use std::ops::Range;

pub const BATCH: u64 = 100;
/// One program in this many is also damaged.
const DAMAGE_EVERY: u64 = 4;
/// And one in this many has its tree compared with that of its text.
const REPARSE_EVERY: u64 = 8;

/// A program that failed, as it was generated.
pub struct Failure<'a> {
    pub index: u64,
    pub seed: u64,
    pub is_damaged: bool,
    pub text: Vec<u8>,
    /// Those of a Haskell program, whose first file is `text`.
    pub modules: Vec<(String, String)>,
    pub input: Vec<u8>,
    pub fault: Fault,
    /// The part of the campaign's target that it failed on.
    pub target: Target<'a>,
}

pub struct Judged<'a> {
    pub tally: Tally,
    pub haskell: HaskellTally,
    pub building: Building,
    pub failures: Vec<Failure<'a>>,
}

pub fn judge<'a>(
    campaign: &Campaign<'a>,
    part: Part,
    positions: Range<u64>,
) -> Result<Judged<'a>, Error> {
    let (mut counter, mut building, mut failures) =
        (Counter::default(), Building::default(), Vec::new());
    let mut subjects = Vec::new();
    for index in positions.clone().map(|position| part.shard.index_at(position)) {
        match in_process(campaign, part.seed_at(index), index, &mut counter) {
            Ok(subject) if matches!(campaign.target, Target::InProcess) => {
                counter.tally.count_examined(&subject.examined.judgement(), &subject.examined)
            }
            Ok(subject) => subjects.push(subject),
            Err(failure) => {
                counter.tally.count(&Judgement::Failed(failure.fault.clone()));
                failures.push(*failure);
            }
        }
    }
    let (target, judgements) =
        on_target(campaign, turn(part, &positions), &subjects, &mut counter.tally, &mut building)?;
    for (Subject { index, source, input, examined }, judgement) in
        subjects.into_iter().zip(judgements)
    {
        counter.tally.count_examined(&judgement, &examined);
        if let Judgement::Failed(fault) = judgement {
            let (seed, text) = (part.seed_at(index), source.text().into());
            let (is_damaged, modules) = (false, Vec::new());
            failures.push(Failure { index, seed, is_damaged, text, modules, input, fault, target });
        }
    }
    failures.sort_by_key(|failure| failure.index);
    Ok(Judged { tally: counter.finish(), haskell: HaskellTally::default(), building, failures })
}

fn in_process(
    campaign: &Campaign,
    seed: u64,
    index: u64,
    counter: &mut Counter,
) -> Result<Subject, Box<Failure<'static>>> {
    let failure = |text: &[u8], input: &[u8], is_damaged, fault| {
        let (text, modules, input) = (text.to_vec(), Vec::new(), input.to_vec());
        Box::new(Failure {
            index,
            seed,
            is_damaged,
            text,
            modules,
            input,
            fault,
            target: Target::InProcess,
        })
    };
    let generated = guarded(|| Generated::from_seed(seed, campaign.settings));
    let Generated { mut program, input } =
        generated.map_err(|panic| failure(b"", b"", false, panic))?;
    let source = Source::new("program.core", &lozenge_spec::print(&program));
    let examined = examine(&source, &input, campaign.fuel(), |rule| counter.fired(rule)).and_then(
        |examined| {
            examined.map_err(|error| {
                Fault::new("a generated program is rejected", error.render(&source, false))
            })
        },
    );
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
    if seed.is_multiple_of(DAMAGE_EVERY) {
        let text = damage(&program, &mut Unstructured::new(&bytes_of(!seed, 512)));
        let is_accepted = crate::properties::damaged(&text, &input);
        counter.tally.damaged += 1;
        counter.tally.damaged_accepted +=
            u64::from(is_accepted.map_err(|fault| failure(&text, &input, true, fault))?);
    }
    Ok(Subject { index, source, input, examined })
}

/// Both sides start from the text, so they would agree on a program that was printed wrongly.
fn parses_back(program: &Expr, printed: &Source) -> bool {
    let outline = |program: &Expr| -> Vec<_> {
        let all = program.descendants().into_iter();
        all.map(|expr| (std::mem::discriminant(&*expr.form), expr.children().len())).collect()
    };
    lozenge_spec::parse(printed).is_ok_and(|parsed| outline(&parsed) == outline(program))
}
