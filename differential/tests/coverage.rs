//! The spec, the implementation, the Coq definition and the corpus name the same rules, and the
//! corpus tests each.

use lozenge_differential::conform::{Case, Suite};
use lozenge_reference_interp::Rule;
use lozenge_spec::{InPlace, Prim, StaticRule};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

const PAGES: [&str; 6] = [
    include_str!("../../spec/kinds.md"),
    include_str!("../../spec/typing.md"),
    include_str!("../../spec/evaluation.md"),
    include_str!("../../spec/in-place.md"),
    include_str!("../../spec/arena.md"),
    include_str!("../../spec/foreign.md"),
];

/// The rules of `spec/foreign.md`.
const LEFT_OUT_OF_COQ: [&str; 4] = ["E-Foreign", "T-Alloca", "T-Export", "T-Foreign"];

fn rules_in_the_spec() -> BTreeSet<String> {
    rules_in(&PAGES)
}

/// The names in the first column of the tables of rules.
fn rules_in(pages: &[&str]) -> BTreeSet<String> {
    let cells = pages
        .iter()
        .flat_map(|page| page.lines())
        .filter_map(|row| row.strip_prefix("| ")?.split(' ').next());
    cells.filter(|cell| cell.get(1..2) == Some("-")).map(str::to_owned).collect()
}

fn rules_in_the_implementation() -> BTreeSet<String> {
    let static_rules = StaticRule::ALL.iter().map(|rule| rule.name().to_owned());
    static_rules.chain(Rule::all().map(Rule::name)).collect()
}

fn coq_definition() -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../proofs-notes/coq/Definition");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|extension| extension == "v"));
    sources.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The constructors and lemmas with a name like `E_Beta`, which is the rule E-Beta.
fn rules_in_coq(coq: &str) -> BTreeSet<String> {
    let code: String =
        coq.split("(*").map(|part| part.split_once("*)").map_or(part, |(_, code)| code)).collect();
    let words: Vec<_> = code.split_whitespace().collect();
    let declared = words.windows(2).filter(|pair| matches!(pair[0], "|" | "Lemma"));
    let is_rule = |name: &&str| name.starts_with(char::is_uppercase) && name.get(1..2) == Some("_");
    declared.map(|pair| pair[1]).filter(is_rule).map(|name| name.replacen('_', "-", 1)).collect()
}

/// The rules that only one of the two has, apart from those that Coq should leave out.
fn unmatched(rules: &BTreeSet<String>, coq: &str) -> Vec<String> {
    let wanted = rules - &LEFT_OUT_OF_COQ.map(str::to_owned).into();
    wanted.symmetric_difference(&rules_in_coq(coq)).cloned().collect()
}

/// The rules and primitives that checking and running a case really use.
fn used_by(case: &Case) -> BTreeSet<String> {
    let Ok(program) = lozenge_spec::load(&case.source()) else { return BTreeSet::new() };
    let mut fired = BTreeSet::new();
    let observe = |rule| _ = fired.insert(rule);
    lozenge_reference_interp::stream(
        &program,
        &mut &case.input[..],
        &mut std::io::sink(),
        None,
        observe,
    )
    .unwrap();
    let primitives = fired.iter().filter_map(|rule| match rule {
        Rule::Prim(prim) => Some(prim.name()),
        Rule::InPlace(op) => Some(op.name()),
        _ => None,
    });
    let names = program.rules().map(StaticRule::name).chain(primitives).map(str::to_owned);
    names.chain(fired.iter().map(|rule| rule.name())).collect()
}

/// By the name of each case, which is run only once.
static USED: LazyLock<BTreeMap<String, BTreeSet<String>>> = LazyLock::new(|| {
    let Suite(mut cases) = Suite::built_in_with_newer();
    cases.retain(|case| !case.name.starts_with("newer/run-time/"));
    cases.par_iter().map(|case| (case.name.clone(), used_by(case))).collect()
});

/// The rules that no accepted case both names and uses, or that no rejected case names.
fn untested(cases: &[Case]) -> BTreeSet<String> {
    let (mut accepted, mut rejected) = (BTreeSet::new(), BTreeSet::new());
    for case in cases {
        let used = &USED[&case.name];
        for rule in
            case.rules().into_iter().filter(|rule| case.is_rejected() || used.contains(rule))
        {
            if case.is_rejected() { &mut rejected } else { &mut accepted }.insert(rule);
        }
    }
    let is_tested = |rule: &String| {
        accepted.contains(rule) && (rule.starts_with("E-") || rejected.contains(rule))
    };
    rules_in_the_spec().into_iter().filter(|rule| !is_tested(rule)).collect()
}

#[test]
fn the_implementation_and_the_cases_name_the_rules_of_the_spec() {
    assert_eq!(rules_in_the_implementation(), rules_in_the_spec());
    let named: BTreeSet<_> = Suite::built_in_with_newer().0.iter().flat_map(Case::rules).collect();
    assert_eq!(named, rules_in_the_spec());
}

#[test]
fn coq_names_the_rules_of_the_spec_and_the_implementation() {
    assert_eq!(rules_in(&PAGES[5..]), LEFT_OUT_OF_COQ.map(str::to_owned).into());
    for rules in [rules_in_the_spec(), rules_in_the_implementation()] {
        assert_eq!(unmatched(&rules, &coq_definition()), [""; 0]);
    }
}

#[test]
fn a_rule_that_differs_in_coq_is_noticed() {
    let (mut rules, coq) = (rules_in_the_spec(), coq_definition());
    for (old, new, noticed) in [
        ("| E_Beta ", "| E_Apply ", &["E-Apply", "E-Beta"][..]),
        ("| Q_Eta ", "(* | Q_Eta *)", &["Q-Eta"]),
        ("Lemma T_Annot ", "Lemma annotated ", &["T-Annot"]),
        ("| T_Error ", "| T_Foreign | T_Error ", &["T-Foreign"]),
    ] {
        assert_eq!(unmatched(&rules, &coq.replace(old, new)), noticed);
    }
    rules.insert("T-New".to_owned());
    assert_eq!(unmatched(&rules, &coq), ["T-New"]);
}

#[test]
fn every_rule_has_its_cases() {
    let Suite(mut cases) = Suite::built_in_with_newer();
    cases.retain(|case| USED.contains_key(&case.name));
    assert_eq!(untested(&cases), BTreeSet::new());
    cases.retain(|case| !(case.is_rejected() && case.rules().contains(&"Q-Eta".to_owned())));
    assert_eq!(untested(&cases), BTreeSet::from(["Q-Eta".to_owned()]));
}

#[test]
fn every_primitive_is_in_the_spec_and_runs_in_a_case() {
    let used: BTreeSet<_> = USED.values().flatten().cloned().collect();
    let pages = [
        include_str!("../../spec/primitives.md"),
        include_str!("../../spec/floats.md"),
        PAGES[3],
        PAGES[4],
    ]
    .concat();
    for name in Prim::all().map(Prim::name).chain(InPlace::ALL.iter().map(|op| op.name())) {
        assert!(pages.contains(&format!("`#{name}`")), "{name}");
        // No case may depend on the C library.
        let is_libm = matches!(Prim::from_name(name), Some(Prim::Libm(_)));
        assert_eq!(used.contains(name), !is_libm, "{name}");
    }
}

#[test]
fn the_corpus_is_large_and_has_no_two_cases_alike() {
    let Suite(cases) = Suite::built_in();
    let tables =
        cases.iter().filter(|case| case.name.contains("/tables/")).flat_map(|case| &case.output);
    assert!(tables.flatten().filter(|byte| **byte == b'\n').count() >= 20_000);
    let code = |case: &Case| {
        let lines = case.text.split(|byte| *byte == b'\n').filter(|line| !line.starts_with(b"//"));
        (lines.collect::<Vec<_>>().concat(), case.input.clone())
    };
    assert!(cases.len() >= 500);
    assert_eq!(cases.iter().map(code).collect::<BTreeSet<_>>().len(), cases.len());
}
