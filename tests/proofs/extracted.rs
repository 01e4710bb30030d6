//! Builds the code that is extracted from Coq, and asks it about many programs in one process.

use lozenge_differential::Observation;
use lozenge_spec::{Outcome, Resource, Trap};
use std::io::{BufRead, Seek, Write};
use std::process::Command;
use std::sync::{LazyLock, Mutex};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// What `proofs-notes/build` prints for this goal. It must succeed.
pub fn build(goal: &str) -> String {
    // The goals share files, so two builds at once would race.
    static BUILDING: Mutex<()> = Mutex::new(());
    let turn = BUILDING.lock().unwrap();
    let built = Command::new(format!("{ROOT}/proofs-notes/build")).arg(goal).output();
    drop(turn);
    let built = built.expect("proofs-notes/build can be run");
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    String::from_utf8(built.stdout).unwrap()
}

/// The path of the back end, which is built when this is first read.
pub static LOZENGE_COQ: LazyLock<String> = LazyLock::new(|| {
    build("backend");
    format!("{ROOT}/target/proofs/lozenge-coq")
});

pub struct Request<'a> {
    pub text: &'a [u8],
    pub input: &'a [u8],
    pub fuel: u64,
}

/// What one side makes of a program.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Ran(Observation),
    Refused(String),
    /// It has something that Coq leaves out.
    OutOfScope,
    /// Anything else, which agrees with nothing.
    Failed(String),
}

/// What to do with the text of each request.
#[derive(Clone, Copy)]
pub enum Task {
    Run,
    /// The output of its answer is JSON IR.
    Compile,
    Interpret,
}

pub fn ask<'a>(task: Task, requests: impl Iterator<Item = Request<'a>>) -> Vec<Answer> {
    let (mut file, mut count) = (tempfile::tempfile().unwrap(), 0);
    for Request { text, input, fuel } in requests {
        let header = format!("{fuel} {} {}\n", text.len(), input.len());
        file.write_all(&[header.as_bytes(), text, input].concat()).unwrap();
        count += 1;
    }
    file.rewind().unwrap();
    let task = match task {
        Task::Run => "run",
        Task::Compile => "compile",
        Task::Interpret => "interpret",
    };
    let done = Command::new(&*LOZENGE_COQ).args(["batch", task]).stdin(file).output().unwrap();
    let died = || Answer::Failed(format!("{}: {}", done.status, done.stderr.escape_ascii()));
    let mut replies = done.stdout.as_slice();
    (0..count).map(|_| next_reply(&mut replies).unwrap_or_else(died)).collect()
}

fn next_reply(replies: &mut &[u8]) -> Option<Answer> {
    let mut header = String::new();
    replies.read_line(&mut header).ok()?;
    let mut numbers = header.split_whitespace().map(str::parse::<usize>);
    let mut number = || numbers.next()?.ok();
    let code = number()?;
    let output = replies.split_off(..number()?)?;
    let said = String::from_utf8_lossy(replies.split_off(..number()?)?);
    let said = said.strip_suffix('\n').unwrap_or(&said);
    let ran = |outcome| Answer::Ran(Observation::new(output.to_vec(), outcome));
    Some(match (code, said.strip_prefix("trap: ").and_then(Trap::from_text)) {
        (0, _) => ran(Outcome::Exit),
        (1, _) => Answer::Refused(said.to_owned()),
        (3, Some(trap)) => ran(Outcome::Trap(trap)),
        (4, _) if said == "error: out of fuel" => ran(Outcome::Exhausted(Resource::Fuel)),
        (77, _) => Answer::OutOfScope,
        _ => Answer::Failed(format!("code {code}: {said}")),
    })
}
