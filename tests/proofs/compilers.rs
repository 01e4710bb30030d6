//! Compares the proved compiler and the IR's semantics in Coq with Rust's compiler and IR interpreter.

use super::comparison::{Agreement, Subject, in_rust};
use super::extracted::{Answer, Request, Task, ask};
use lozenge_compiler::{compile, compile_unoptimised, ir};
use lozenge_differential::{Ending, Observation, explain};
use lozenge_spec::{Outcome, Source};

const EXIT: Ending = Ending::Outcome(Outcome::Exit);

/// What one side made of a program: its IR as JSON, or why there is none.
pub type Compiled = Result<Vec<u8>, Answer>;

fn unless_it_panics<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, Answer> {
    let done = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    done.unwrap_or_else(|_| Err("it panics".to_owned())).map_err(Answer::Failed)
}

fn by_the_proved_compiler(subjects: &[Subject]) -> Vec<Compiled> {
    let requests = subjects.iter().map(|one| Request { text: &one.text, input: b"", fuel: 0 });
    let json = |answer| match answer {
        Answer::Ran(run) if run.ending == EXIT => Ok(run.output),
        other => Err(other),
    };
    ask(Task::Compile, requests).into_iter().map(json).collect()
}

fn by_the_rust_compiler(subject: &Subject, is_optimised: bool) -> Compiled {
    unless_it_panics(|| {
        let syntax = lozenge_spec::parse(&Source::from_bytes(&subject.name, &subject.text));
        let program = syntax.and_then(|syntax| lozenge_spec::check(&syntax));
        let program = program.map_err(|error| error.to_string())?;
        let made = if is_optimised { compile(&program) } else { compile_unoptimised(&program, 0) };
        Ok(ir::to_json(&made.map_err(|error| error.to_string())?).into_bytes())
    })
}

pub fn interpret_in_rust(compiled: &Compiled, input: &[u8], fuel: u64) -> Answer {
    let run = |json| {
        unless_it_panics(|| {
            let program = ir::from_json(&Source::from_bytes("ir.json", json));
            let run = ir::interpret(&program.map_err(|error| error.to_string())?, input, fuel);
            let run = run.map_err(|error| error.to_string())?;
            Ok(Answer::Ran(Observation::new(run.output, run.outcome)))
        })
    };
    compiled.as_deref().map_err(Answer::clone).and_then(run).unwrap_or_else(|answer| answer)
}

pub fn interpret_in_coq(programs: &[Compiled], subjects: &[Subject], fuels: &[u64]) -> Vec<Answer> {
    let requests = programs.iter().zip(subjects).zip(fuels).filter_map(|((json, one), &fuel)| {
        Some(Request { text: json.as_ref().ok()?, input: &one.input, fuel })
    });
    let mut answers = ask(Task::Interpret, requests).into_iter();
    let next = |json: &Compiled| json.as_ref().err().cloned().or_else(|| answers.next());
    programs.iter().filter_map(next).collect()
}

/// A run that is out of fuel need only have started like the other, and only if `may_be_cut_short`.
pub fn judge_runs(
    names: [&str; 2],
    runs: [&Answer; 2],
    may_be_cut_short: bool,
) -> Result<Agreement, String> {
    let [left, right] = names;
    let is_start_of = |a: &Observation, b: &Observation| {
        may_be_cut_short && !a.ending.is_final() && b.output.starts_with(&a.output)
    };
    match runs {
        [Answer::Failed(why) | Answer::Refused(why), _] => Err(format!("{left} fails\n{why}")),
        [_, Answer::Failed(why) | Answer::Refused(why)] => Err(format!("{right} fails\n{why}")),
        [Answer::OutOfScope, _] | [_, Answer::OutOfScope] => Ok(Agreement::OutOfScope),
        [Answer::Ran(a), Answer::Ran(b)] if a == b && a.ending.is_final() => {
            Ok(if a.ending == EXIT { Agreement::Exit } else { Agreement::Trap })
        }
        [Answer::Ran(a), Answer::Ran(b)] if is_start_of(a, b) || is_start_of(b, a) => {
            Ok(Agreement::Unfinished)
        }
        [Answer::Ran(a), Answer::Ran(b)] => {
            Err(format!("{left} and {right} differ\n{}", explain(names, a, b)))
        }
    }
}

fn has_ended(answer: &Answer) -> bool {
    matches!(answer, Answer::Ran(run) if run.ending.is_final())
}

/// IR gets plenty to finish what the oracle finishes, and little for what may never end.
fn fuel_for_ir(oracle: &Answer, fuel: u64) -> u64 {
    if has_ended(oracle) { 100 * fuel } else { fuel / 10 }
}

/// The proved compiler's IR, validated and run by Rust, against the oracle.
pub fn proved_compiler(subjects: &[Subject], fuel: u64) -> Vec<Result<Agreement, String>> {
    let judged = subjects.iter().zip(by_the_proved_compiler(subjects)).map(|(subject, json)| {
        let oracle = in_rust(subject, fuel);
        let run = interpret_in_rust(&json, &subject.input, fuel_for_ir(&oracle, fuel));
        judge_runs(["the oracle", "the proved IR"], [&oracle, &run], !has_ended(&oracle))
    });
    judged.collect()
}

/// Rust's IR in Coq's semantics, against the same IR in Rust and against the proved compiler's.
/// The oracle only says how much fuel to give. Every second program is optimised.
pub fn rust_compiler(subjects: &[Subject], fuel: u64) -> Vec<Result<Agreement, String>> {
    let fuels: Vec<_> = subjects.iter().map(|one| fuel_for_ir(&in_rust(one, fuel), fuel)).collect();
    let ours = subjects.iter().enumerate().map(|(i, one)| by_the_rust_compiler(one, i % 2 == 1));
    let ours: Vec<_> = ours.collect();
    let in_coq = interpret_in_coq(&ours, subjects, &fuels);
    let proved = interpret_in_coq(&by_the_proved_compiler(subjects), subjects, &fuels);
    let judged = subjects.iter().enumerate().map(|(i, subject)| {
        let judge = |names, other| judge_runs(names, [&in_coq[i], other], fuels[i] < fuel);
        let in_rust = interpret_in_rust(&ours[i], &subject.input, fuels[i]);
        judge(["Rust's IR", "the proved IR"], &proved[i])?;
        judge(["Coq's semantics", "the IR interpreter"], &in_rust)
    });
    judged.collect()
}
