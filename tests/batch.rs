//! The batch protocol, with back ends in shell that keep it and that break it.

mod common;

use common::Folder;
use serde_json::Value;

const BATCH: &str = "--backend ./server --batch src --jobs 1";
const BUILD: &str = r#"cp "$1" "$2.core"; echo 0"#;
const RUN: &str = r#"lozenge eval "$1.core" < "$2" > "$3"; echo $?"#;

/// `build` and `run` are shell commands that get the words of a request as their arguments.
fn with_server(build: &str, run: &str) -> Folder {
    let folder = Folder::with("");
    let serve = "while IFS='\t' read -r verb a b c; do $verb \"$a\" \"$b\" \"$c\"; done";
    let note = "echo \"$LOZENGE_BATCH\" >> starts";
    folder
        .script("server", &format!("build() {{ {build}; }}\nrun() {{ {run}; }}\n{note}\n{serve}"));
    folder
}

fn fuzz(folder: &Folder, flags: &str) -> (i32, Value) {
    folder.json(&format!("lozenge fuzz --seed 1 --size 30 {BATCH} --no-reduce --json {flags}"))
}

#[test]
fn one_process_builds_and_runs_every_program() {
    let folder = with_server(BUILD, RUN);
    let (code, summary) = fuzz(&folder, "--count 30 --features bits,traps,errors");
    assert_eq!((code, &summary["agreed"], &*folder.read("starts")), (0, &30.into(), "1\n"));
}

#[test]
fn a_back_end_may_leave_the_running_to_lozenge() {
    let script = r#"printf '#!/bin/sh\nexec lozenge eval %s\n' "$1" > "$2"; chmod +x "$2""#;
    let folder = with_server(&format!("{script}; lozenge check \"$1\"; echo $?"), "echo 77");
    let (code, table, _) = folder.shell(&format!("lozenge conform {BATCH} --filter closure"));
    assert!(code == 0 && folder.read("starts") == "1\n", "{table}");
}

#[test]
fn a_fault_fails_its_own_program_and_the_batch_goes_on() {
    let in_second = |fault: &str, usual: &str| {
        format!(
            "own=${{1%/*}}/program.core\n\
             [ -e first ] && [ ! -e second ] && cp \"$own\" second; touch first\n\
             if cmp -s \"$own\" second; then {fault}; else {usual}; fi"
        )
    };
    let (in_build, in_run) = ("the back end fails to build:", "the back end crashes:");
    for (is_in_build, fault, signature) in [
        (true, "echo no >&2; echo 1", "the back end rejects a well-typed program: no".to_owned()),
        (true, "echo lost >&2; exit 7", format!("{in_build} exit status 7: lost")),
        (true, "exit 0", format!("{in_build} it ended with no answer")),
        (true, "echo done", format!("{in_build} its answer is not one line with a status: done")),
        (true, "sleep 60", format!("{in_build} stopped at the time limit")),
        (false, "echo bad >&2; echo -11", format!("{in_run} signal 11 (SIGSEGV): bad")),
        (false, "echo 0", "the back end disagrees with the oracle".to_owned()),
        (false, "yes > \"$3\"", "the back end disagrees with the oracle".to_owned()),
        (false, "sleep 60", "the back end hangs".to_owned()),
    ] {
        let folder = match is_in_build {
            true => with_server(&in_second(fault, BUILD), RUN),
            false => with_server(BUILD, &in_second(fault, RUN)),
        };
        let timeout = if fault.starts_with("sleep") { 2 } else { 60 };
        let (code, summary) =
            fuzz(&folder, &format!("--count 4 --features none --timeout {timeout}"));
        assert_eq!((code, &summary["findings"][0]["signature"]), (1, &signature.into()), "{fault}");
        assert_eq!(summary["agreed"], 3, "{fault}: {summary}");
    }
}

#[test]
fn a_process_that_wears_out_is_replaced() {
    let folder = with_server(&format!("[ -n \"$used\" ] && exit 9; used=yes; {BUILD}"), RUN);
    let (code, summary) = fuzz(&folder, "--count 3 --features none");
    assert_eq!((code, &summary["agreed"], &*folder.read("starts")), (0, &3.into(), "1\n1\n1\n"));
}

#[test]
fn a_batch_takes_no_holes() {
    let folder = Folder::with("");
    folder.expect("lozenge fuzz --backend 'cc {src}' --batch src", 2, "", "each request names");
    folder.expect("lozenge fuzz --batch src", 2, "", "needs `--backend` or `--transform`");
}

#[test]
#[ignore = "needs Python 3.10"]
fn the_python_example_keeps_the_protocol() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/python-backend/batch.py");
    let backend = format!("--backend 'python3 -B \"{script}\"' --batch ir");
    let folder = Folder::with("");
    let (code, summary) =
        folder.json(&format!("lozenge fuzz --seed 1 --count 100 {backend} --json"));
    assert!(code == 0 && summary["agreed"].as_u64() > Some(90), "{summary}");
    let (code, table, _) = folder.shell(&format!("lozenge conform {backend} --filter trap"));
    assert_eq!(code, 0, "{table}");
}
