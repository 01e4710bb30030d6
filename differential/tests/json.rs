//! The IR read back from JSON: every program survives the trip, and no damage does harm.

mod common;

use common::event_cases;
use lozenge_compiler::ir::{self, from_json, interpret, to_json, validate};
use lozenge_compiler::{Tuning, compile, compile_unoptimised, limits, optimise, unoptimised};
use lozenge_differential::conform::Suite;
use lozenge_differential::generate::{Generated, Settings, scramble};
use lozenge_differential::{Bounds, Comparison, Feature, Features, Observation};
use lozenge_differential::{compare, observe_oracle};
use lozenge_spec::{Outcome, Program, Source};
use serde_json::{Value, json};

const FUEL: u64 = 200_000;

fn read(text: &str) -> Result<ir::Program, String> {
    let source = Source::new("test.json", text);
    from_json(&source).map_err(|error| error.render(&source, false))
}

/// `None` if the program breaks a rule, so that it may do anything.
fn run(program: &ir::Program, input: &[u8], fuel: u64) -> Option<Observation> {
    validate(program).unwrap();
    let run = interpret(program, input, fuel).ok()?;
    (!matches!(run.outcome, Outcome::Misuse(_))).then(|| Observation::new(run.output, run.outcome))
}

fn generated(seed: u64, size: usize) -> (Program, Vec<u8>) {
    let mut settings = Settings { size, features: Features::EVERY, ..Settings::default() };
    settings.always.set(Feature::Foreign, seed.is_multiple_of(4));
    let Generated { program, input } = Generated::from_seed(seed, settings);
    (lozenge_spec::check(&program).unwrap(), input)
}

/// Optimised or not, its IR reads back as the same program, which means what the oracle says even
/// after it is optimised again.
fn survives(name: &str, program: &Program, input: &[u8]) {
    let bounds = Bounds { fuel: FUEL, ..Bounds::default() };
    let oracle = observe_oracle(program, &mut { input }, bounds).unwrap();
    let exports = |program: &ir::Program| -> Vec<_> {
        program.exports().iter().map(|(id, _)| program.prototypes[id.index()].clone()).collect()
    };
    for written in [compile(program), compile_unoptimised(program, limits::DEFAULT_CELLS)] {
        let written = written.unwrap();
        let text = to_json(&written);
        let back = read(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!(to_json(&back), text, "{name}");
        assert_eq!(back.to_string(), written.to_string(), "{name}");
        assert_eq!((exports(&back), back.is_library), (exports(&written), written.is_library));
        for program in [optimise(back.clone(), &Tuning::default(), |_, _| {}).unwrap(), back] {
            let found = run(&program, input, 4 * FUEL).unwrap_or_else(|| panic!("{name}: misuse"));
            let is_agreed = match oracle.ending.is_final() {
                true => found == oracle,
                false => compare(&oracle, &found) != Comparison::Disagree,
            };
            assert!(is_agreed, "{name}: {} and {}", oracle.ending, found.ending);
        }
    }
}

#[test]
fn the_corpus_survives_the_trip() {
    let cases = Suite::built_in_with_newer().0.into_iter().chain(event_cases().0);
    for case in cases.filter(|case| !case.is_rejected()) {
        survives(&case.name, &case.load().into_core().unwrap().program, &case.input);
    }
}

#[test]
fn generated_programs_survive_the_trip() {
    for seed in 0..150 {
        let (program, input) = generated(seed, 80);
        survives(&format!("seed {seed}"), &program, &input);
    }
}

/// Each value's JSON pointer, with the name of the field that it is or is in.
fn pointers(value: &Value, here: String, field: &str, all: &mut Vec<(String, String)>) {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(i, item)| pointers(item, format!("{here}/{i}"), field, all)),
        Value::Object(fields) => {
            fields.iter().for_each(|(key, item)| pointers(item, format!("{here}/{key}"), key, all));
        }
        _ => {}
    }
    all.push((here, field.to_owned()));
}

/// Most of the changes keep the shape of the format, so that they get past the reader.
fn damaged(mut value: Value, seed: u64) -> String {
    let mut state = seed;
    let mut below = |count: usize| {
        state = scramble(state.wrapping_add(1));
        state as usize % count
    };
    let mut all = Vec::new();
    pointers(&value, String::new(), "", &mut all);
    let (target, field) = &all[below(all.len())];
    let alike: Vec<_> = all.iter().filter(|(_, other)| other == field).collect();
    let donor = value.pointer(&alike[below(alike.len())].0).unwrap().clone();
    let odd = [json!(null), json!(-1), json!(0), json!(1e300), json!("u8[1073741824]"), json!({})];
    match (value.pointer_mut(target).unwrap(), below(8)) {
        (place, 0) => *place = odd[below(odd.len())].clone(),
        (Value::Array(items), 1..=3) if !items.is_empty() => _ = items.remove(below(items.len())),
        (Value::Array(items), 4 | 5) => items.reverse(),
        (place, _) => *place = donor,
    }
    let mut bytes = value.to_string().into_bytes();
    match (below(bytes.len()), below(20)) {
        (at, 0) => bytes.truncate(at),
        (at, 1) => bytes[at] = b"\"\\[]{}:,09-e\n\xc3"[below(14)],
        _ => {}
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[test]
fn damaged_json_is_refused_or_compiles_to_what_it_means() {
    let (mut refused, mut compared) = (0, 0);
    for seed in 0..60 {
        let (program, input) = generated(seed, 25);
        let written = match seed % 2 {
            0 => compile(&program),
            _ => compile_unoptimised(&program, 100),
        };
        let sound: Value = serde_json::from_str(&to_json(&written.unwrap())).unwrap();
        for round in 0..25 {
            let text = damaged(sound.clone(), seed << 16 | round << 8);
            let program = match read(&text) {
                Ok(program) => program,
                Err(error) => {
                    assert!(error.contains("test.json:") || error.contains("too large"), "{error}");
                    refused += 1;
                    continue;
                }
            };
            let meaning = run(&program, &input, FUEL / 20);
            let optimised = optimise(program.clone(), &Tuning::drawn(round), |_, _| {});
            for program in [unoptimised(program), optimised] {
                let program = program.unwrap();
                lozenge_compiler::emit_c(&program);
                lozenge_compiler::emit_rust(&program);
                let found = run(&program, &input, FUEL / 10);
                if meaning.as_ref().is_some_and(|meaning| meaning.ending.is_final()) {
                    assert_eq!(found, meaning, "{text}");
                    compared += 1;
                }
            }
        }
    }
    assert!(refused > 300 && compared > 600, "{refused} refused, {compared} compared");
}
