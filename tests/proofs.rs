//! The Coq proofs hold, and the checker, evaluator and compiler that they are about agree with Rust's.

mod common;
mod proofs {
    pub mod comparison;
    mod compilers;
    pub mod extracted;
    mod proved_compiler;
}

use arbitrary::Unstructured;
use common::Folder;
use lozenge_differential::conform::{Case, Suite};
use lozenge_differential::generate::{Generated, Settings, bytes_of, damage};
use lozenge_differential::{Bounds, Feature, Features};
use proofs::comparison::{Agreement, Subject, assert_agree, in_rust, is_left_out, judge};
use proofs::extracted::{LOZENGE_COQ, ROOT, Request, Task, ask, build};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Steps of the oracle for a generated program.
const FUEL: u64 = 100_000;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

fn as_back_end() -> String {
    let path = &*LOZENGE_COQ;
    format!("--backend '\"{path}\" check {{src}}' --runner '\"{path}\" run {{src}}'")
}

fn shards() -> u64 {
    std::env::var("LOZENGE_SHARDS").map_or(1, |parts| parts.parse().unwrap())
}

/// `LOZENGE_SEEDS=FIRST..END` tries other seeds, and `LOZENGE_SHARDS=N` only one in `N`.
fn seeds(count: u64) -> Vec<u64> {
    let Ok(range) = std::env::var("LOZENGE_SEEDS") else { return (0..count / shards()).collect() };
    let ends = range.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    ends.expect("LOZENGE_SEEDS is FIRST..END").collect()
}

fn generated(seed: u64) -> Generated {
    // In Coq a program with floats takes forty times as long, so few have them.
    let features = match seed % 50 {
        0 => "-pointers,floats,tables",
        1..25 => "-pointers,tables,full-arrays,window",
        _ => "-pointers",
    };
    let features = features.parse().unwrap();
    Generated::from_seed(seed, Settings { features, ..Settings::default() })
}

#[test]
#[ignore = "needs Coq"]
fn the_proofs_are_checked_and_assume_nothing() {
    let printed = build("proofs");
    let coq = read("proofs-notes/coq/Theorems.v");
    let stated = coq.lines().filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next());
    let theorems: Vec<_> = stated.collect();
    assert!(!theorems.is_empty());
    for name in theorems {
        let closed = format!("{name}: Closed under the global context");
        assert!(printed.lines().any(|line| line == closed), "{name}:\n{printed}");
    }
    assert!(printed.ends_with("and no assumptions.\n"), "{printed}");
}

#[test]
#[ignore = "needs Coq"]
fn the_build_refuses_what_is_not_proved() {
    let build_with = |theorems: &str| {
        let folder = Folder::with("");
        folder.write("Theorems.v", theorems);
        folder.shell(&format!(
            "mkdir -p notes/coq notes/backend && mv Theorems.v notes/coq \
             && cp '{ROOT}/proofs-notes/build' '{ROOT}/proofs-notes/rules.mk' notes \
             && notes/build proofs"
        ))
    };
    let sound = "Theorem plain : True.\nProof. exact I. Qed.\n";
    let (code, printed, said) = build_with(sound);
    assert!(code == 0 && printed.contains("plain: Closed"), "{printed}{said}");
    for (addition, complaint) in [
        ("Lemma unused : False. Admitted.", "on trust"),
        ("Axiom unused : False.", "on trust"),
        ("Require Import Classical.\nTheorem t P : P \\/ ~ P. apply classic. Qed.", "assumption"),
        (
            "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.\n\
             Theorem t : False. exact (loop 0). Qed.",
            "assumption",
        ),
        ("Hypothesis unused : False.", "Warning"),
        ("Theorem t : False. exact I. Qed.", "Error"),
    ] {
        let (code, _, said) = build_with(&format!("{sound}{addition}\n"));
        assert!(code != 0 && said.contains(complaint), "{addition}\n{said}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_corpus_agrees_but_for_the_foreign_cases() {
    let (code, report) =
        Folder::with("").json(&format!("lozenge conform --json - --timeout 2m {}", as_back_end()));
    let (results, Suite(cases)) = (report["cases"].as_array().unwrap(), Suite::built_in());
    assert_eq!(results.len(), cases.len());
    for (result, case) in results.iter().zip(&cases) {
        let is_foreign = case.section() == "foreign";
        assert_eq!(result["name"], case.name);
        assert!(
            result["status"] == if is_foreign { "unsupported" } else { "passed" },
            "{result:#}"
        );
        // A case that does not parse has no features.
        assert!(!is_foreign || case.is_rejected() || case.features().has(Feature::Pointers));
    }
    assert_eq!(code, 0);
    println!("{}", report["total"]);
}

#[test]
#[ignore = "needs Coq"]
fn the_newer_cases_agree() {
    let (code, report) = Folder::with("").json(&format!(
        "lozenge conform --json - --filter newer/floats --filter newer/tables \
         --filter newer/full-arrays --filter newer/window --filter newer/arena \
         --features all,-pointers,floats,tables,full-arrays,window,arena {}",
        as_back_end()
    ));
    let cases = report["cases"].as_array().unwrap();
    let has_passed = cases.iter().all(|case| case["status"] == "passed");
    assert!(code == 0 && has_passed && cases.len() > 40, "{report:#}");
}

#[test]
#[ignore = "needs Coq"]
fn the_fuzzer_takes_coq_as_a_back_end() {
    let (code, summary) = Folder::with("").json(&format!(
        "lozenge fuzz --seed 1 --count 200 --features -pointers --json {}",
        as_back_end()
    ));
    assert!(code == 0 && summary["agreed"].as_u64() > Some(190), "{summary}");
}

#[test]
#[ignore = "needs Coq"]
fn the_core_of_the_haskell_corpus_agrees() {
    let Suite(mut cases) = Suite::read(format!("{ROOT}/corpus/haskell").as_ref()).unwrap();
    // With these the comparison takes too long for CI.
    let is_slow = |case: &Case| {
        [Feature::Floats, Feature::FullArrays].iter().any(|one| case.features().has(*one))
    };
    cases.retain(|case| !case.is_rejected() && !is_slow(case));
    let foreign = AtomicUsize::new(0);
    let tally = assert_agree(&cases, Bounds::default().fuel, |case: &Case| {
        let syntax = case.load().into_core().unwrap().syntax;
        foreign.fetch_add(is_left_out(Features::of(&syntax)).into(), Relaxed);
        let text = lozenge_spec::print(&syntax).into_bytes();
        Subject { name: case.file(), text, input: case.input.clone() }
    });
    let foreign = foreign.into_inner();
    assert_eq!(tally.of(Agreement::OutOfScope), foreign);
    assert_eq!(tally.finished(), cases.len() - foreign);
    assert!(tally.finished() > 300);
}

#[test]
#[ignore = "needs Coq"]
fn generated_programs_agree() {
    let seeds = seeds(100_000);
    let tally = assert_agree(&seeds, FUEL, |&seed| {
        let Generated { program, input } = generated(seed);
        let text = lozenge_spec::print(&program).into_bytes();
        Subject { name: format!("seed {seed}"), text, input }
    });
    assert_eq!(tally.finished() + tally.of(Agreement::Unfinished), seeds.len());
    assert!(tally.of(Agreement::Unfinished) <= seeds.len() / 100);
    assert!(tally.of(Agreement::Exit) > seeds.len() / 2 && tally.of(Agreement::Trap) > 0);
}

#[test]
#[ignore = "needs Coq"]
fn damaged_programs_are_refused_alike() {
    let seeds = seeds(20_000);
    let tally = assert_agree(&seeds, FUEL, |&seed| {
        let Generated { program, input } = generated(seed);
        let text = damage(&program, &mut Unstructured::new(&bytes_of(!seed, 512)));
        Subject { name: format!("damaged seed {seed}"), text, input }
    });
    assert!(tally.of(Agreement::IllTyped) > seeds.len() / 3);
    assert!(tally.of(Agreement::IllFormed) > 0 && tally.finished() > 0);
}

#[test]
#[ignore = "needs Coq"]
fn programs_with_an_arena_agree_whole_and_damaged() {
    let [features, always] = ["-pointers,arena", "arena"].map(|list| list.parse().unwrap());
    let seeds = seeds(20_000);
    let tally = assert_agree(&seeds, FUEL, |&seed| {
        let Generated { program, input } =
            Generated::from_seed(seed, Settings { features, always, ..Settings::default() });
        let text = match seed % 2 {
            0 => lozenge_spec::print(&program).into_bytes(),
            _ => damage(&program, &mut Unstructured::new(&bytes_of(!seed, 512))),
        };
        Subject { name: format!("seed {seed} with an arena"), text, input }
    });
    assert_eq!(tally.of(Agreement::OutOfScope), 0);
    assert!(tally.finished() > seeds.len() / 2 && tally.of(Agreement::IllTyped) > seeds.len() / 6);
}

/// The corpus has spellings and corners that the generator never makes.
#[test]
#[ignore = "needs Coq"]
fn damaged_cases_are_refused_alike() {
    let Suite(mut cases) = Suite::built_in_with_newer();
    let is_defined = |case: &Case| case.section() != "foreign" && !is_left_out(case.features());
    cases.retain(|case| {
        is_defined(case)
            && !case.name.starts_with("newer/run-time")
            && !case.name.starts_with("newer/floats/tables")
            && lozenge_spec::parse(&case.source()).is_ok()
    });
    let seeds = seeds(10_000);
    let tally = assert_agree(&seeds, FUEL / 10, |&seed| {
        let case = &cases[seed as usize % cases.len()];
        let program = lozenge_spec::parse(&case.source()).unwrap();
        let text = damage(&program, &mut Unstructured::new(&bytes_of(seed, 512)));
        Subject { name: format!("{}, seed {seed}", case.name), text, input: case.input.clone() }
    });
    assert!(tally.of(Agreement::IllTyped) > seeds.len() / 3 && tally.finished() > 0);
}

#[test]
#[ignore = "needs Coq"]
fn the_quoted_programs_are_those_of_the_corpus() {
    const FILE: &str = "proofs-notes/coq/Examples/Quoted.v";
    let quoted = read(FILE);
    let named = quoted.lines().filter_map(|line| line.strip_prefix("(** ")?.strip_suffix(" *)"));
    let cases = named.filter(|name| name.starts_with("corpus/")).collect::<Vec<_>>().join(" ");
    let (code, printed, said) =
        Folder::with("").shell(&format!("cd '{ROOT}' && '{}' quote {cases}", *LOZENGE_COQ));
    assert!(code == 0 && printed == quoted, "{said}run `lozenge-coq quote {cases} > {FILE}`");
}

#[test]
#[ignore = "needs Coq"]
fn the_back_end_explains_bad_input() {
    let folder = Folder::with("λ w.\n  #printInt[1 w");
    folder.write("1st.core", "λ w. w");
    for (input, arguments, code, said) in [
        ("", "", 2, "usage: "),
        ("", "check absent.core", 2, "absent.core: No such file"),
        ("", "check .", 2, "is a folder"),
        ("", "run p.core", 1, "p.core:2:16: expected `]`"),
        ("\\377", "check /dev/stdin", 1, "not valid UTF-8"),
        ("1 2", "batch", 2, "three numbers"),
        ("1 20 0\\nshort", "batch", 2, "lacks some of its bytes"),
    ] {
        folder.expect(
            &format!("printf '{input}' | '{}' {arguments}", *LOZENGE_COQ),
            code,
            "",
            said,
        );
    }
    folder.expect(&format!("'{}' quote 1st.core >quoted", *LOZENGE_COQ), 2, "", "a name in Coq");
}

/// Rust is given one program and Coq another.
#[test]
#[ignore = "needs Coq"]
fn the_comparison_tells_programs_apart() {
    let endless = "let rec go : World -o World = λ w. go w; λ w. go #printInt[N, w]";
    let programs = [
        ("λ w. #printInt[1, w]", Agreement::Exit),
        ("λ w. #printInt[2, w]", Agreement::Exit),
        ("λ w. #printInt[1, #printInt[1, w]]", Agreement::Exit),
        ("λ w. let 1 w = #printInt[1, w]; #printInt[#div[1, 0], w]", Agreement::Trap),
        ("λ w. let 1 w = #printInt[1, w]; #error[\"a\"]", Agreement::Trap),
        ("λ w. let 1 w = #printInt[1, w]; #error[\"b\"]", Agreement::Trap),
        (&endless.replace('N', "1"), Agreement::Unfinished),
        (&endless.replace('N', "2"), Agreement::Unfinished),
        ("λ w. let 1 v = w; w", Agreement::IllTyped),
        ("λ w. #printInt[#sizeOf[\"int\"], w]", Agreement::OutOfScope),
    ];
    let subject = |(text, _): &(&'_ str, _)| Subject {
        name: (*text).to_owned(),
        text: text.as_bytes().to_vec(),
        input: Vec::new(),
    };
    let subjects = programs.each_ref().map(subject);
    let coq = ask(
        Task::Run,
        subjects.iter().map(|one| Request { text: &one.text, input: b"", fuel: FUEL }),
    );
    for (subject, (_, expected)) in subjects.iter().zip(programs) {
        let rust = in_rust(subject, FUEL);
        for (other, coq) in subjects.iter().zip(&coq) {
            let (judged, is_same) = (judge(subject, &rust, coq), subject.name == other.name);
            let wanted = is_same.then_some(&expected);
            assert_eq!(judged.as_ref().ok(), wanted, "{}\n{}", subject.name, other.name);
        }
    }
}
