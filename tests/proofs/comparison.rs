//! Gives the same text to the Rust checker and oracle and to Coq's, and compares what they say.

use super::extracted::{Answer, Request, Task, ask};
use lozenge_differential::{Ending, Feature, Features, Observation, explain};
use lozenge_spec::{Outcome, Resource, Source, Verdict};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Mutex;

pub struct Subject {
    pub name: String,
    pub text: Vec<u8>,
    pub input: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Exit,
    Trap,
    /// Both ran out of fuel, and Coq's output is the start of the oracle's.
    Unfinished,
    IllFormed,
    IllTyped,
    OutOfScope,
}

#[derive(Debug, Default)]
pub struct Tally(BTreeMap<Agreement, usize>);

impl Tally {
    pub fn of(&self, agreement: Agreement) -> usize {
        self.0.get(&agreement).copied().unwrap_or(0)
    }

    pub fn finished(&self) -> usize {
        self.of(Agreement::Exit) + self.of(Agreement::Trap)
    }
}

const OUT_OF_FUEL: Ending = Ending::Outcome(Outcome::Exhausted(Resource::Fuel));

/// Whether a program with these features uses what Coq does not define.
pub fn is_left_out(features: Features) -> bool {
    [Feature::Pointers, Feature::Libm, Feature::Statics, Feature::Process, Feature::Messages]
        .iter()
        .any(|one| features.has(*one))
}

pub fn in_rust(subject: &Subject, fuel: u64) -> Answer {
    let answer = std::panic::catch_unwind(|| check_and_run(subject, fuel));
    answer.unwrap_or_else(|_| Answer::Failed("it panics".to_owned()))
}

fn check_and_run(subject: &Subject, fuel: u64) -> Answer {
    let syntax = lozenge_spec::parse(&Source::from_bytes(&subject.name, &subject.text));
    if syntax.as_ref().is_ok_and(|syntax| is_left_out(Features::of(syntax))) {
        return Answer::OutOfScope;
    }
    match syntax.and_then(|syntax| lozenge_spec::check(&syntax)) {
        Ok(program) => match lozenge_reference_interp::run(&program, &subject.input, Some(fuel)) {
            Ok(run) => Answer::Ran(Observation::new(run.output, run.outcome)),
            Err(failure) => Answer::Failed(failure.to_string()),
        },
        Err(error) if error.verdict() == Verdict::Rejected => Answer::Refused(error.to_string()),
        Err(error) => Answer::Failed(error.to_string()),
    }
}

/// Coq spends a unit on each step, as the oracle does, but more on finding arities. So it cannot
/// overtake the oracle on the same fuel, and it needs more to finish what the oracle finishes.
fn fuel_for_coq(rust: &Answer, fuel: u64) -> u64 {
    match rust {
        Answer::Ran(run) if run.ending.is_final() => 100 * fuel,
        _ => fuel,
    }
}

pub fn judge(subject: &Subject, rust: &Answer, coq: &Answer) -> Result<Agreement, String> {
    use Answer::*;
    match (rust, coq) {
        (Ran(rust), Ran(coq)) => match &rust.ending {
            Ending::Outcome(Outcome::Exit) if rust == coq => Ok(Agreement::Exit),
            Ending::Outcome(Outcome::Trap(_)) if rust == coq => Ok(Agreement::Trap),
            &OUT_OF_FUEL if coq.ending == OUT_OF_FUEL && rust.output.starts_with(&coq.output) => {
                Ok(Agreement::Unfinished)
            }
            _ => Err(format!("the runs differ\n{}", explain(["oracle", "Coq"], rust, coq))),
        },
        (Refused(_), Refused(_)) => {
            let parses = lozenge_spec::parse(&Source::from_bytes("", &subject.text)).is_ok();
            Ok(if parses { Agreement::IllTyped } else { Agreement::IllFormed })
        }
        (OutOfScope, OutOfScope) => Ok(Agreement::OutOfScope),
        (Failed(why), _) => Err(format!("Rust fails\n{why}")),
        (_, Failed(why)) => Err(format!("Coq fails\n{why}")),
        (OutOfScope, _) | (_, OutOfScope) => Err("only one side leaves it out".to_owned()),
        (Refused(why), _) => Err(format!("only Rust refuses it\n{why}")),
        (_, Refused(why)) => Err(format!("only Coq refuses it\n{why}")),
    }
}

fn compare_batch(subjects: &[Subject], fuel: u64) -> Vec<Result<Agreement, String>> {
    let rust: Vec<_> = subjects.iter().map(|subject| in_rust(subject, fuel)).collect();
    let both = || subjects.iter().zip(&rust);
    let coq = ask(
        Task::Run,
        both().map(|(Subject { text, input, .. }, rust)| Request {
            text,
            input,
            fuel: fuel_for_coq(rust, fuel),
        }),
    );
    both().zip(&coq).map(|((subject, rust), coq)| judge(subject, rust, coq)).collect()
}

fn disagreement(Subject { name, text, input }: &Subject, why: &str) -> String {
    let (text, input) = (String::from_utf8_lossy(text), input.escape_ascii());
    format!("disagreement on {name}: {why}\n{text:.20000}\n// input: {input}")
}

/// Compares the two checkers and evaluators. The oracle has `fuel` for each item.
#[track_caller]
pub fn assert_agree<T: Sync>(
    items: &[T],
    fuel: u64,
    subject: impl Fn(&T) -> Subject + Sync,
) -> Tally {
    assert_all_agree(items, subject, |batch| compare_batch(batch, fuel))
}

/// Panics with the first disagreement in the order of `items`.
#[track_caller]
pub fn assert_all_agree<T: Sync>(
    items: &[T],
    subject: impl Fn(&T) -> Subject + Sync,
    compare: impl Fn(&[Subject]) -> Vec<Result<Agreement, String>> + Sync,
) -> Tally {
    const BATCH: usize = 100;
    let tally = Mutex::new(Tally::default());
    let first = items.par_chunks(BATCH).find_map_first(|items| {
        let subjects: Vec<_> = items.iter().map(&subject).collect();
        let count = |one| *tally.lock().unwrap().0.entry(one).or_default() += 1;
        let mut judged = subjects.iter().zip(compare(&subjects));
        judged.find_map(|(one, verdict)| Some(disagreement(one, &verdict.map(count).err()?)))
    });
    if let Some(disagreement) = first {
        panic!("{disagreement}");
    }
    let tally = tally.into_inner().unwrap();
    println!("{tally:?}");
    tally
}
