//! The Haskell front end against GHC, and on generated and damaged programs.

mod common;

use common::{HASKELL_CORPUS, UBSAN, haskell_corpus, strict};
use lozenge_differential::conform::Expectation;
use lozenge_differential::ghc::{GhcEnding, GhcProgram, GhcRun, run_in_ghc};
use lozenge_differential::surface::{HaskellProgram, generate_haskell, generate_haskell_in_place};
use lozenge_differential::{
    Bounds, Comparison, Ending, Language, Observation, compile_checked, explain,
    observe_executable, observe_oracle, properties,
};
use lozenge_spec::{Outcome, Program, Source};
use rayon::prelude::*;
use std::path::Path;

/// The cases that trap where GHC goes on, as `docs/language.md` says they do.
const DIFFERS: &str = "differences/";

fn elaborate(text: &str) -> Result<Program, String> {
    Ok(Language::Haskell.load(Source::new("Main.hs", text), &mut |_| None).into_core()?.program)
}

/// What the oracle writes, if it exits and the IR does the same after each pass.
fn run(program: &HaskellProgram) -> Result<Observation, String> {
    let (core, bounds) = (elaborate(&program.text)?, Bounds::default());
    let oracle = observe_oracle(&core, &mut program.input.as_slice(), bounds)
        .map_err(|error| error.to_string())?;
    let (_, comparison) = compile_checked(&core, &program.input, &oracle, bounds.fuel)
        .map_err(|fault| fault.to_string())?;
    let is_good =
        comparison == Comparison::Agree && oracle.ending == Ending::Outcome(Outcome::Exit);
    if is_good { Ok(oracle) } else { Err(format!("it ends with {}", oracle.ending)) }
}

fn agree(ours: &Observation, ghc: &GhcRun) -> Result<(), String> {
    let theirs = Observation::new(ghc.output.clone(), Outcome::Exit);
    match &ghc.ending {
        GhcEnding::Exit if *ours == theirs => Ok(()),
        GhcEnding::Exit => Err(explain(["GHC", "Lozenge"], &theirs, ours)),
        other => Err(format!("in GHC: {other:?}")),
    }
}

#[track_caller]
fn assert_none(failures: Vec<String>) {
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

/// A generator, with the flags that make `lozenge gen` use it.
type Generator = (fn(u64) -> HaskellProgram, &'static str);

const GENERAL: Generator = (generate_haskell, "--haskell");
const IN_PLACE: Generator = (generate_haskell_in_place, "--haskell --in-place");

fn seed_failure(flags: &str, seed: u64, why: String) -> String {
    format!("lozenge gen {flags} --seed {seed}: {why}")
}

#[test]
fn generated_programs_run_to_their_end() {
    for (generate, flags) in [GENERAL, IN_PLACE] {
        let failure = |seed| run(&generate(seed)).err().map(|why| seed_failure(flags, seed, why));
        assert_none((0..100).into_par_iter().filter_map(failure).collect());
    }
}

#[test]
#[ignore = "needs GHC"]
fn generated_programs_print_what_ghc_prints() {
    assert_prints_what_ghc_prints(GENERAL, "0..2000");
}

#[test]
#[ignore = "needs GHC"]
fn generated_programs_in_place_print_what_ghc_prints() {
    assert_prints_what_ghc_prints(IN_PLACE, "0..500");
}

/// `LOZENGE_SEEDS=FIRST..END` tries other seeds.
fn assert_prints_what_ghc_prints((generate, flags): Generator, seeds: &str) {
    let range = std::env::var("LOZENGE_SEEDS").unwrap_or(seeds.to_owned());
    let (first, end) = range.split_once("..").unwrap();
    let seeds: Vec<u64> = (first.parse().unwrap()..end.parse().unwrap()).collect();
    let failures = seeds.par_chunks(250).flat_map_iter(|seeds| {
        let (folder, programs) = (
            tempfile::tempdir().unwrap(),
            seeds.iter().map(|seed| generate(*seed)).collect::<Vec<_>>(),
        );
        let save = |(seed, program): (&u64, &HaskellProgram)| {
            let main = folder.path().join(format!("{seed}.hs"));
            std::fs::write(&main, &program.text).unwrap();
            GhcProgram { main, input: program.input.clone() }
        };
        let runs = run_in_ghc(&seeds.iter().zip(&programs).map(save).collect::<Vec<_>>()).unwrap();
        let compared =
            programs.into_iter().zip(runs).map(|(program, ghc)| agree(&run(&program)?, &ghc));
        seeds
            .iter()
            .zip(compared)
            .filter_map(|(seed, result)| Some(seed_failure(flags, *seed, result.err()?)))
    });
    assert_none(failures.collect());
}

#[test]
#[ignore = "needs gcc with UBSan"]
fn generated_programs_agree_as_optimised_c() {
    let toolchain = strict(Some("gcc"), "2", UBSAN);
    (0..30).into_par_iter().for_each(|seed| {
        let program = generate_haskell(seed);
        let (oracle, residual) = (
            run(&program).unwrap(),
            lozenge_compiler::compile(&elaborate(&program.text).unwrap()).unwrap(),
        );
        let executable = toolchain.build_trapped(&lozenge_compiler::emit_c(&residual)).unwrap();
        assert_eq!(
            observe_executable(&executable, &program.input, &oracle, Bounds::default().time)
                .unwrap(),
            oracle,
            "seed {seed}"
        );
    });
}

#[test]
#[ignore = "needs GHC"]
fn the_corpus_expects_what_ghc_prints() {
    let mut cases = haskell_corpus().0;
    cases.retain(|case| !case.is_rejected() && !case.name.starts_with(DIFFERS));
    let program = |case: &lozenge_differential::conform::Case| GhcProgram {
        main: Path::new(HASKELL_CORPUS).join(case.file()),
        input: case.input.clone(),
    };
    let runs = run_in_ghc(&cases.iter().map(program).collect::<Vec<_>>()).unwrap();
    let failures = cases.iter().zip(runs).filter_map(|(case, ghc)| {
        let ends_alike = matches!(
            (&case.expectation, &ghc.ending),
            (Expectation::Exit, GhcEnding::Exit) | (Expectation::Trap(_), GhcEnding::Exception(_))
        );
        let is_same = ends_alike && ghc.output == case.output.clone().unwrap_or_default();
        (!is_same).then(|| {
            format!("{}: {:?}\n{}", case.name, ghc.ending, String::from_utf8_lossy(&ghc.output))
        })
    });
    assert_none(failures.collect());
}

#[test]
#[ignore = "needs GHC"]
fn ghc_rejects_the_invalid_programs_too() {
    let mut cases = haskell_corpus().0;
    cases.retain(|case| case.name.starts_with("invalid/"));
    let programs = cases.iter().map(|case| GhcProgram {
        main: Path::new(HASKELL_CORPUS).join(case.file()),
        input: Vec::new(),
    });
    let runs = run_in_ghc(&programs.collect::<Vec<_>>()).unwrap();
    assert!(!runs.is_empty());
    let accepted = cases
        .iter()
        .zip(runs)
        .filter(|(_, ghc)| !matches!(ghc.ending, GhcEnding::DidNotCompile(_)));
    assert_none(accepted.map(|(case, _)| case.name.clone()).collect());
}

#[test]
fn a_difference_from_ghc_is_noticed() {
    let program = |text: &str| HaskellProgram { text: text.to_owned(), input: Vec::new() };
    let (ours, ghc) = (run(&program("main = print 1")).unwrap(), |output: &str, ending| GhcRun {
        output: output.into(),
        ending,
    });
    assert!(agree(&ours, &ghc("1\n", GhcEnding::Exit)).is_ok());
    assert!(agree(&ours, &ghc("2\n", GhcEnding::Exit)).is_err());
    assert!(agree(&ours, &ghc("1\n", GhcEnding::Exception(String::new()))).is_err());
    assert!(run(&program("main = print (head [] :: Int)")).is_err());
    assert!(run(&program("main = 1")).is_err());
}

#[test]
fn damaged_programs_get_an_error_or_compile_correctly() {
    let cases = haskell_corpus().0;
    let damage = |(i, case): (usize, &lozenge_differential::conform::Case)| {
        let mut words: Vec<_> = case.text.split_inclusive(|byte| b" \n".contains(byte)).collect();
        let (from, to) = (i * 7919 % words.len(), i * 104_729 % words.len());
        match i % 3 {
            0 => _ = words.remove(from),
            1 => words[to] = words[from],
            _ => words.truncate(from),
        }
        let text = words.concat();
        properties::haskell_parser(&text)
            .and_then(|()| properties::haskell(&text))
            .unwrap_or_else(|fault| panic!("{}: {fault}", case.name))
    };
    let accepted: Vec<_> =
        cases.par_iter().enumerate().filter(|(_, case)| !case.is_rejected()).map(damage).collect();
    assert!(accepted.contains(&true) && accepted.contains(&false));
}
