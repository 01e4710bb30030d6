//! Runs of the Haskell oracle, and what they tell of a program that ends early.

use crate::comparison::streams::Capped;
use lozenge_driver::{Ending, Observation};
use lozenge_haskell::Program;
use lozenge_haskell::sources::is_users;
use lozenge_haskell_interp::{Early, Failure, Options, Process, Run, stream_in};
use lozenge_spec::{Outcome, Trap};
use std::io::Read;

/// One run of the Haskell oracle.
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub observation: Observation,
    /// `None` if it was stopped for its output.
    pub run: Option<Run>,
}

impl Evaluation {
    pub fn steps(&self) -> u64 {
        self.run.as_ref().map_or(0, |run| run.steps)
    }
}

pub fn evaluate(
    program: &Program,
    input: &mut dyn Read,
    options: Options,
    most_output: usize,
) -> Result<Evaluation, Failure> {
    evaluate_with_arguments(program, (&[], input), options, most_output)
}

pub fn evaluate_with_arguments(
    program: &Program,
    (arguments, input): (&[Vec<u8>], &mut dyn Read),
    options: Options,
    most_output: usize,
) -> Result<Evaluation, Failure> {
    let (mut output, process) = (Capped::new(most_output), Process::with_arguments(arguments));
    let run = match stream_in(process, program, (input, &mut output), options, None) {
        Err(Failure::Io(_)) if output.overflowed => None,
        run => Some(run?),
    };
    let ending =
        run.as_ref().map_or(Ending::OutputLimit, |run| Ending::Outcome(run.outcome.clone()));
    Ok(Evaluation { observation: Observation { output: output.bytes, ending }, run })
}

/// What the eager mode evaluated that the lazy mode did not need, and where that is written.
pub fn explain_early_end(program: &Program, lazy: &Evaluation, eager: &Evaluation) -> String {
    let Some(eager) = &eager.run else { return "something was evaluated early".to_owned() };
    let own = || eager.early.iter().filter(|early| is_users(early.span));
    let is_never_needed = |early: &&Early| {
        early
            .code
            .zip(lazy.run.as_ref())
            .is_some_and(|(code, lazy)| !lazy.coverage.has_entered(code))
    };
    let overflows = eager.outcome == Outcome::Trap(Trap::Overflow);
    // Of an endless recursion, the place that it goes through. Otherwise the innermost.
    let likeliest = || own().max_by_key(|early| early.depth).filter(|_| !overflows);
    let quoted = |span| match program.sources.excerpt(span) {
        Some(text) => format!(", `{text}`,"),
        None => String::new(),
    };
    let (what, span) = match own().find(is_never_needed).or_else(likeliest) {
        Some(early) => {
            (format!("{}{} was evaluated early", early.place, quoted(early.span)), early.span)
        }
        None if overflows => {
            (format!("an `Integer`{} passed 64 bits", quoted(eager.site)), eager.site)
        }
        None => (
            format!("a call of the library{} evaluated a value early", quoted(eager.site)),
            eager.site,
        ),
    };
    format!("{}: {what}", program.sources.place(span))
}
