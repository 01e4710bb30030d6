//! The IR as other people's passes may write it, and as each release did.

use lozenge_compiler::ir::{self, from_json, from_json_with_places, interpret, to_json};
use lozenge_spec::{Misuse, Outcome, Source, Trap, Verdict};
use serde_json::{Value, json};

/// Each is what `emit json` printed at the commit in its name, for the `.core` file beside it.
const VERSION_1: &str = include_str!("released/1-5d95274.json");
const VERSION_2: &str = include_str!("released/2-14179dc.json");
const VERSION_3: &str = include_str!("released/3-067cb61.json");

fn read(text: &str) -> ir::Program {
    let source = Source::new("p.json", text);
    from_json(&source).unwrap_or_else(|error| panic!("{}", error.render(&source, false)))
}

fn run(text: &str, input: &str) -> (String, Outcome) {
    let run = interpret(&read(text), input.as_bytes(), 100_000).unwrap();
    (String::from_utf8(run.output).unwrap(), run.outcome)
}

fn exits(output: &str) -> (String, Outcome) {
    (output.to_owned(), Outcome::Exit)
}

#[test]
fn every_released_version_opens_whole() {
    assert_eq!(run(VERSION_1, "7"), exits("76543210-7\n"));
    assert_eq!(run(VERSION_1, "10").1, Outcome::Trap(Trap::Error("too large".into())));
    assert_eq!(run(VERSION_2, "4"), exits("9\n"));
    assert_eq!(run(VERSION_2, "5").1, Outcome::Trap(Trap::OutOfBounds));
    // The input names each export by its position, which is not that of its name in the alphabet.
    let events = "return second -5\ncall abs 8\npoke volatile int 64 3\nreturn first\n";
    assert_eq!(run(VERSION_3, "0 -5  1 64 3"), exits(events));
    for text in [VERSION_1, VERSION_2, VERSION_3] {
        assert_eq!(to_json(&read(text)), text);
    }
}

#[test]
fn layout_and_encoding_do_not_matter() {
    // This also sorts the keys, which puts `version` last.
    let pretty = format!("{:#}", serde_json::from_str::<Value>(VERSION_2).unwrap());
    let windows = format!("\u{feff}{}", pretty.replace('\n', "\r\n"));
    let spelt_out = VERSION_2.replace("\"op\"", "\"\\u006fp\"").replace(":2,", ":2.0,");
    for text in [&pretty, &windows, &spelt_out] {
        assert_eq!(to_json(&read(text)), VERSION_2);
    }
    let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(to_json(&from_json(&Source::from_bytes("p", &utf16)).unwrap()), VERSION_2);
}

fn var(number: usize) -> Value {
    json!({"variable": number})
}

fn constant(ty: &str, value: i64) -> Value {
    json!({"type": ty, "value": value.to_string()})
}

fn op(name: &str, operands: &[Value], results: &[usize]) -> Value {
    json!({"op": name, "operands": operands, "results": results})
}

fn with(mut object: Value, field: &str, value: Value) -> Value {
    object[field] = value;
    object
}

fn call(function: usize, operands: &[Value], results: &[usize]) -> Value {
    with(op("call", operands, results), "function", json!(function))
}

fn print(number: i64) -> Value {
    op("printInt", &[constant("i64", number)], &[])
}

fn to(block: usize) -> Value {
    json!({"block": block, "arguments": []})
}

fn switch(on: Value, cases: &[(Value, usize)], default: usize) -> Value {
    let cases: Vec<_> = cases.iter().map(|(key, at)| json!({"key": key, "to": to(*at)})).collect();
    json!({"kind": "switch", "on": on, "cases": cases, "default": to(default)})
}

fn give(results: &[Value]) -> Value {
    json!({"kind": "return", "results": results})
}

fn block(instructions: &[Value], exit: Value) -> Value {
    json!({"parameters": [], "instructions": instructions, "exit": exit})
}

fn last(instructions: &[Value]) -> Value {
    block(instructions, give(&[]))
}

fn function(types: &[&str], blocks: &[Value]) -> Value {
    let variables: Vec<_> = types.iter().map(|ty| json!({"type": ty, "name": null})).collect();
    json!({"name": "f", "results": [], "variables": variables, "blocks": blocks})
}

fn program(functions: &[Value]) -> String {
    let program = json!({
        "format": "lozenge-ir", "version": 4, "cells": 1, "records": [["i64"]], "library": false,
        "functions": functions,
    });
    format!("{program:#}")
}

#[test]
fn what_a_pass_leaves_behind_is_dropped() {
    let ill_typed = last(&[op("add", &[], &[0])]);
    let jump = |target| json!({"kind": "jump", "to": to(target)});
    let blocks = [block(&[], jump(3)), ill_typed, last(&[print(2)]), block(&[print(1)], jump(2))];
    let never_called = function(&[], &[last(&[call(1, &[], &[])])]);
    let text = program(&[function(&["i64", "u8[9]"], &blocks), never_called]);
    assert_eq!(run(&text, ""), exits("1\n2\n"));
    assert_eq!(read(&text).functions.iter().map(|f| f.blocks.len()).collect::<Vec<_>>(), [3]);
}

#[test]
fn switches_that_the_compiler_never_makes_mean_what_they_say() {
    let arms = [last(&[print(1)]), last(&[print(2)]), last(&[print(3)])];
    let choose =
        |types: &[&str], first: Value| program(&[function(types, &[&[first], &arms[..]].concat())]);
    let both = switch(var(0), &[(constant("bool", 0), 1), (constant("bool", 1), 2)], 3);
    let text = choose(&["bool"], block(&[op("atEnd", &[], &[0])], both));
    assert_eq!([run(&text, "x"), run(&text, "")], [exits("1\n"), exits("2\n")]);

    let moved = [op("readInt", &[], &[0]), op("plusPtr", &[constant("ptr", 0), var(0)], &[1])];
    let text =
        choose(&["i64", "ptr"], block(&moved, switch(var(1), &[(constant("ptr", 0), 1)], 2)));
    assert_eq!([run(&text, "0"), run(&text, "8")], [exits("1\n"), exits("2\n")]);

    assert_eq!(run(&choose(&[], block(&[], switch(constant("u8", 0), &[], 3))), ""), exits("3\n"));
}

#[test]
fn the_entry_point_may_be_called() {
    let test = block(&[op("atEnd", &[], &[0])], switch(var(0), &[(constant("bool", 1), 1)], 2));
    let again =
        last(&[op("readByte", &[], &[1]), call(0, &[], &[]), op("writeByte", &[var(1)], &[])]);
    let text = program(&[function(&["bool", "u8"], &[test, last(&[]), again])]);
    assert_eq!(run(&text, "abc"), exits("cba"));
}

fn rendered(text: &str) -> String {
    let source = Source::new("p.json", text);
    from_json(&source).map(drop).unwrap_err().render(&source, false)
}

#[test]
fn errors_name_the_place() {
    const SOUND: &str = r#"{"format": "lozenge-ir", "version": 1, "functions": [
{"name": "main", "results": [], "variables": [{"name": null, "type": "i64"}], "blocks": [
  {"parameters": [], "instructions": [], "exit": {"kind": "jump", "to": {"block": 2, "arguments": []}}},
  {"parameters": [], "exit": {"kind": "trap", "trap": "overflow"}, "instructions": [
    {"op": "printInt", "operands": [{"variable": 0}], "results": []}]},
  {"parameters": [], "exit": {"kind": "jump", "to": {"block": 1, "arguments": []}}, "instructions": [
    {"op": "complement", "operands": [{"type": "i64", "value": "5"}], "results": [0]}]}]}]}"#;
    assert_eq!(run(SOUND, ""), ("-6\n".to_owned(), Outcome::Trap(Trap::Overflow)));
    let errors = [
        ("null, ", "null "),
        ("lozenge-ir", "lozenge-corpus"),
        ("\"version\": 1", "\"version\": 9, \"arena\": 0"),
        ("\"version\": 1", "\"version\": 1, \"cells\": 0"),
        ("\"results\": [0]", "\"result\": [0]"),
        ("\"results\": [0]", "\"results\": [0], \"results\": []"),
        ("complement", "negate"),
        ("complement", "newCell"),
        ("\"i64\"}", "\"int\"}"),
        ("\"5\"", "5"),
        ("\"5\"", "\"9223372036854775808\""),
        ("\"variable\": 0", "\"variable\": 1"),
        ("\"block\": 1", "\"block\": 0"),
        ("overflow", "oops"),
        ("\"block\": 2", "\"block\": 1"),
        ("\"i64\", \"value\"", "\"u8\", \"value\""),
        ("1, \"arguments\": []", "1, \"arguments\": [{\"variable\": 0}]"),
    ];
    let errors = errors.map(|(old, new)| rendered(&SOUND.replacen(old, new, 1)));
    insta::assert_snapshot!(errors.join("\n\n"));
}

#[test]
fn exports_that_no_back_end_could_make_are_refused() {
    let crossing = |name: &str, c: &str| with(op(name, &[], &[]), "c", json!(c));
    let export = |c: &str| function(&[], &[last(&[crossing("enter", c), crossing("leave", c)])]);
    let (main, f) = (function(&[], &[last(&[])]), "void f(void)");
    let late = [block(&[], json!({"kind": "jump", "to": to(1)})), last(&[crossing("enter", f)])];
    for (functions, said) in [
        (vec![export(f)], "the entry point is an export"),
        (vec![main.clone(), export(f), export(f)], "`f` is exported twice"),
        (vec![main.clone(), export("void write(void)")], "cannot be exported"),
        (vec![main.clone(), export("void f\");(void)")], "is not a name in C"),
        (vec![main.clone(), function(&[], &late)], "entered late"),
        (
            vec![main.clone(), function(&[], &[last(&[crossing("leave", f)])])],
            "does not start with",
        ),
        (vec![function(&[], &[last(&[call(1, &[], &[])])]), export(f)], "an export is called"),
    ] {
        let error = rendered(&program(&functions));
        assert!(error.contains(said), "{error}");
    }
    assert!(rendered(&program(&[main]).replace("false", "true")).contains("has no export"));
}

#[test]
fn extremes_are_refused_and_do_no_harm() {
    let deep = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    for text in ["", "[", "\"é", &deep, &VERSION_1.replacen("[]", &deep, 1)] {
        assert!(from_json(&Source::new("p.json", text)).is_err());
    }
    let array = |ty| program(&[function(&[ty], &[last(&[op("newArray", &[], &[0])])])]);
    assert!(rendered(&array("u8[1073741825]")).contains("a capacity of at most"));
    let vast_pool = VERSION_2.replace("\"cells\":1048576", "\"cells\":4000000000");
    for text in [array("i64[1073741824]"), vast_pool] {
        let error = from_json(&Source::new("p.json", &text)).map(drop).unwrap_err();
        assert_eq!(error.verdict(), Verdict::TooLarge);
    }
}

/// The rule that a run of these functions breaks, and where.
fn misuse(functions: &[Value]) -> String {
    let (program, places) = from_json_with_places(&Source::new("p", &program(functions))).unwrap();
    match ir::stream(&program, &mut &b""[..], &mut Vec::new(), Some(100)) {
        Err(ir::Failure::Misuse(fault)) => places.explain(&fault).summary(),
        ended => format!("{:?}", ended.unwrap()),
    }
}

#[test]
fn the_interpreter_finds_the_misuse_of_a_block() {
    let reserve = |result| with(op("reserve", &[], &[result]), "c", json!("4"));
    let (release, peek) = (op("release", &[var(0)], &[]), op("peek", &[var(0)], &[2]));
    let peek = |c: &str| with(peek.clone(), "c", json!(c));
    let main = |ty, instructions: &[Value]| {
        misuse(&[function(&["ptr", "ptr", ty], &[last(instructions)])])
    };
    let ended = |misuse| format!("{:?}", Outcome::Misuse(misuse));
    assert_eq!(main("i8", &[reserve(0), release.clone()]), "Exit");
    assert_eq!(main("i8", &[reserve(0), peek("char")]), ended(Misuse::Uninitialised));
    assert_eq!(main("i64", &[reserve(0), peek("long")]), ended(Misuse::OutOfBounds));
    assert_eq!(main("i8", &[reserve(0), release.clone(), peek("char")]), ended(Misuse::Dangling));
    assert!(
        main("i8", &[reserve(0)]).ends_with("releases its block: function 0 (`f`), block 0, exit")
    );
    assert!(main("i8", &[reserve(0), reserve(1), release]).contains("not the newest"));
    let again = json!({"kind": "jump", "to": to(1)});
    let blocks = [block(&[], again.clone()), block(&[reserve(0)], again)];
    assert!(misuse(&[function(&["ptr"], &blocks)]).contains("reserved again"));
}

#[test]
fn the_interpreter_finds_an_array_that_compiled_code_would_copy() {
    let twice =
        function(&["u8[2]"], &[block(&[op("newArray", &[], &[0])], give(&[var(0), var(0)]))]);
    let twice = with(twice, "results", json!(["u8[2]", "u8[2]"]));
    let measuring = |array| {
        let push = op("push", &[var(0), constant("u8", 1)], &[]);
        let body = last(&[call(1, &[], &[0, 1]), push, op("length", &[var(array)], &[2])]);
        misuse(&[function(&["u8[2]", "u8[2]", "i64"], &[body]), twice.clone()])
    };
    assert_eq!(measuring(0), "Exit");
    assert!(measuring(1).ends_with("twin has changed: function 0 (`f`), block 0, instruction 2"));
}
