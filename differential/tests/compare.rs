//! The comparison and the runner, given runs that are wrong on purpose.

mod common;

use lozenge_differential::Comparison::{Agree, AgreeSoFar, Disagree};
use lozenge_differential::{Ending, Observation, StageFault, compare, compile_checked, explain};
use lozenge_spec::{Outcome, Resource, Trap};
use std::time::Duration;

const EXIT: Ending = Ending::Outcome(Outcome::Exit);
const OVERFLOW: Ending = Ending::Outcome(Outcome::Trap(Trap::Overflow));
const NO_NUMBER: Ending = Ending::Outcome(Outcome::Trap(Trap::NoNumber));
const FUEL: Ending = Ending::Outcome(Outcome::Exhausted(Resource::Fuel));
const STACK: Ending = Ending::Outcome(Outcome::Exhausted(Resource::Stack));

fn run(output: &str, ending: Ending) -> Observation {
    Observation { output: output.into(), ending }
}

#[test]
fn only_what_the_oracle_allows_agrees() {
    for (oracle, other, expected) in [
        (run("12", EXIT), run("12", EXIT), Agree),
        (run("12", OVERFLOW), run("12", OVERFLOW), Agree),
        (run("12", EXIT), run("13", EXIT), Disagree),
        (run("12", EXIT), run("1", EXIT), Disagree),
        (run("12", EXIT), run("123", EXIT), Disagree),
        (run("12", EXIT), run("12", OVERFLOW), Disagree),
        (run("12", OVERFLOW), run("12", EXIT), Disagree),
        (run("12", OVERFLOW), run("12", NO_NUMBER), Disagree),
        (run("12", EXIT), run("12", Ending::TimeLimit), Disagree),
        (run("12", EXIT), run("123", Ending::OutputLimit), Disagree),
        (run("12", EXIT), run("1", STACK), AgreeSoFar),
        (run("12", EXIT), run("2", STACK), Disagree),
        (run("12", EXIT), run("123", STACK), Disagree),
        (run("12", FUEL), run("12", FUEL), AgreeSoFar),
        (run("12", FUEL), run("123", EXIT), AgreeSoFar),
        (run("12", FUEL), run("12", Ending::OutputLimit), AgreeSoFar),
        (run("12", FUEL), run("1", STACK), AgreeSoFar),
        (run("12", FUEL), run("13", Ending::OutputLimit), Disagree),
        (run("12", FUEL), run("1", EXIT), Disagree),
        (run("12", FUEL), run("1", Ending::TimeLimit), Disagree),
        (run("12", FUEL), run("12", Ending::Crash("signal".into())), Disagree),
        (run("12", FUEL), run("12", Ending::HeapTrap("malloc".into())), Disagree),
    ] {
        assert_eq!(compare(&oracle, &other), expected, "{oracle:?} against {other:?}");
    }
}

#[test]
fn a_mismatch_shows_the_lines_around_the_first_difference() {
    let (oracle, other) =
        (run("1\n2\n3\n4\n5\n6\n7\n", EXIT), run("1\n2\n3\n4\n5\n\x1b\n7", OVERFLOW));
    assert_eq!(
        explain(["oracle", "compiled"], &oracle, &other),
        "oracle: exit\ncompiled: trap: overflow\nthe output first differs on line 6, at byte 10\n\
         --- oracle\n+++ compiled\n 3\n 4\n 5\n-6\n-7\n+\\x1b\n+7 (no newline)\n"
    );
}

#[test]
fn a_wrong_run_names_the_first_stage_that_has_it() {
    let program = common::load("λ w. #printInt[1, w]");
    let fault = compile_checked(&program, b"", &run("2\n", EXIT), 100).err();
    assert!(matches!(fault, Some(StageFault::Disagrees { stage: "partial evaluation", .. })));
}

#[test]
fn the_runner_stops_a_program_and_names_how_it_ended() {
    let toolchain = common::strict(None, "0", &["-Wno-error"]);
    let observe = |body: &str, time: u64| {
        let code = format!("#include <unistd.h>\nint main(void) {{ {body} }}\n");
        let executable = toolchain.build_trapped_unchecked(&code).unwrap();
        executable.run(b"", 5, Duration::from_millis(time)).unwrap()
    };
    assert_eq!(
        observe(r#"for (;;) write(1, "ab", 2);"#, 60_000),
        run("ababa", Ending::OutputLimit)
    );
    assert_eq!(observe("for (;;) {}", 50), run("", Ending::TimeLimit));
    assert_eq!(observe("close(1); for (;;) {}", 50), run("", Ending::TimeLimit));
    assert_eq!(
        observe(r#"write(2, "trap: overflow\n", 15); return 3;"#, 60_000),
        run("", OVERFLOW)
    );
    for wrong in ["return 3;", "return 7;", r#"write(2, "!", 1); return 0;"#, "__builtin_trap();"] {
        assert!(matches!(observe(wrong, 60_000).ending, Ending::Crash(_)), "{wrong}");
    }
}
