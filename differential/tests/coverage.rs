//! The spec, the implementation and the corpus name the same rules, and the corpus tests each.

use lozenge_differential::conform::{Case, Suite};
use lozenge_reference_interp::Rule;
use lozenge_spec::{InPlace, Prim, StaticRule};
use std::collections::BTreeSet;

const PAGES: [&str; 5] = [
    include_str!("../../spec/kinds.md"),
    include_str!("../../spec/typing.md"),
    include_str!("../../spec/evaluation.md"),
    include_str!("../../spec/in-place.md"),
    include_str!("../../spec/foreign.md"),
];

/// The names in the first column of the tables of rules.
fn rules_in_the_spec() -> BTreeSet<String> {
    let cells = PAGES
        .iter()
        .flat_map(|page| page.lines())
        .filter_map(|row| row.strip_prefix("| ")?.split(' ').next());
    cells.filter(|cell| cell.get(1..2) == Some("-")).map(str::to_owned).collect()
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

/// The rules that no accepted case both names and uses, or that no rejected case names.
fn untested(cases: &[Case]) -> BTreeSet<String> {
    let (mut accepted, mut rejected) = (BTreeSet::new(), BTreeSet::new());
    for case in cases {
        let used = used_by(case);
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
    let implemented = StaticRule::ALL
        .iter()
        .map(|rule| rule.name().to_owned())
        .chain(Rule::all().map(Rule::name));
    assert_eq!(implemented.collect::<BTreeSet<_>>(), rules_in_the_spec());
    let named: BTreeSet<_> = Suite::built_in().0.iter().flat_map(Case::rules).collect();
    assert_eq!(named, rules_in_the_spec());
}

#[test]
fn every_rule_has_its_cases() {
    let Suite(mut cases) = Suite::built_in();
    assert_eq!(untested(&cases), BTreeSet::new());
    cases.retain(|case| !(case.is_rejected() && case.rules().contains(&"Q-Eta".to_owned())));
    assert_eq!(untested(&cases), BTreeSet::from(["Q-Eta".to_owned()]));
}

#[test]
fn every_primitive_is_in_the_spec_and_runs_in_a_case() {
    let used: BTreeSet<_> = Suite::built_in().0.iter().flat_map(used_by).collect();
    let pages = [include_str!("../../spec/primitives.md"), PAGES[3]].concat();
    for name in Prim::all().map(Prim::name).chain(InPlace::ALL.iter().map(|op| op.name())) {
        assert!(pages.contains(&format!("`#{name}`")), "{name}");
        assert!(used.contains(name), "{name}");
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
