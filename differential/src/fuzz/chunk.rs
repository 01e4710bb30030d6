//! Judging a run of consecutive programs. Through C, they share one translation unit.

use super::tally::{Building, Counter};
use super::{Campaign, Part, Tally};
use crate::Error;
use crate::generate::{Generated, bytes_of, damage};
use crate::judge::{Configuration, Examined, Fault, Judgement, TIME, Target, examine, guarded};
use arbitrary::Unstructured;
use lozenge_spec::Source;
use lozenge_spec::syntax::Expr;
use std::ops::Range;
use std::time::Instant;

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
    pub input: Vec<u8>,
    pub fault: Fault,
    /// The part of the campaign's target that it failed on.
    pub target: Target<'a>,
}

pub struct Judged<'a> {
    pub tally: Tally,
    pub building: Building,
    pub failures: Vec<Failure<'a>>,
}

/// A program that has passed in process, and so has a residual.
struct Subject {
    index: u64,
    source: Source,
    input: Vec<u8>,
    examined: Examined,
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
    let (target, judgements) = match campaign.target {
        // Each batch takes the next configuration.
        Target::C(matrix) => {
            let turn = &matrix
                [(positions.start / BATCH + part.shard.index) as usize % matrix.len()..][..1];
            *counter.tally.compiled.entry(turn[0].name.clone()).or_default() +=
                subjects.len() as u64;
            (Target::C(turn), through_c(&turn[0], &subjects, &mut building)?)
        }
        target => {
            let each = subjects
                .iter()
                .map(|s| Ok(target.judge_examined(&s.source, &s.input, &s.examined)?.0));
            (target, each.collect::<Result<_, Error>>()?)
        }
    };
    for (Subject { index, source, input, examined }, judgement) in
        subjects.into_iter().zip(judgements)
    {
        counter.tally.count_examined(&judgement, &examined);
        if let Judgement::Failed(fault) = judgement {
            let (seed, text) = (part.seed_at(index), source.text().into());
            failures.push(Failure { index, seed, is_damaged: false, text, input, fault, target });
        }
    }
    failures.sort_by_key(|failure| failure.index);
    Ok(Judged { tally: counter.finish(), building, failures })
}

fn in_process(
    campaign: &Campaign,
    seed: u64,
    index: u64,
    counter: &mut Counter,
) -> Result<Subject, Box<Failure<'static>>> {
    let failure = |text: &[u8], input: &[u8], is_damaged, fault| {
        let (text, input) = (text.to_vec(), input.to_vec());
        Box::new(Failure { index, seed, is_damaged, text, input, fault, target: Target::InProcess })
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
