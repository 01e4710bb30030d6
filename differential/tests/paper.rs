//! What `paper` leaves out although it is spelt plainly, and what `run-time` leaves alone.

use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::{Feature, Features};
use lozenge_spec::Source;

fn is_in_the_paper(declarations: &str) -> bool {
    let source = Source::new("p.core", &format!("λ w. {declarations} w"));
    lozenge_spec::load(&source).unwrap_or_else(|error| panic!("{}", error.render(&source, false)));
    Features::PAPER.includes(Features::of(&lozenge_spec::parse(&source).unwrap()))
}

#[test]
fn the_paper_has_only_what_the_checker_of_its_prototype_has() {
    let pass = "type I :: Type1 -> Type1 = λ A. A; type G :: KIND = I;";
    let eta = "let f : ∀ F :: Type1 -> Type1. ∀ H :: (Type1 -> Type1) -> Type1. H F -> H (ARGUMENT) \
               = Λ F. Λ H. λ x. x;";
    for (template, hole, within, beyond) in [
        (pass, "KIND", "Type1 -> Type1", "Type1 -> Type2"),
        (eta, "ARGUMENT", "F", "λ A. F A"),
        ("let f : Int -o Int = λ x. BODY;", "BODY", "x", "1"),
        ("let f : Int -o Int = λ x. let 1 y = x; BODY;", "BODY", "y", "1"),
        ("let f : (1 Int, Int) -o Int = λ p. let 1 (a, b) = p; BODY;", "BODY", "a", "b"),
        ("type A :: Type1 = Int; type NAME :: Type1 = Int;", "NAME", "B", "A"),
        ("type T :: Type3 = ∀ A :: Type1. ∀ NAME :: Type1. Int;", "NAME", "B", "A"),
    ] {
        assert!(is_in_the_paper(&template.replace(hole, within)), "{template}");
        assert!(!is_in_the_paper(&template.replace(hole, beyond)), "{template}");
    }
}

#[test]
fn run_time_changes_no_generated_program() {
    let mut features = Features::ALL;
    features.set(Feature::RunTime, true);
    let asked = Settings { features, always: "run-time".parse().unwrap(), ..Settings::default() };
    for seed in 0..20 {
        let [with, without] = [asked, Settings::default()].map(|s| Generated::from_seed(seed, s));
        assert_eq!(format!("{with:?}"), format!("{without:?}"));
    }
}
