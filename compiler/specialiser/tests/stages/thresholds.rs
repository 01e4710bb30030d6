use crate::check;
use lozenge_specialiser::{Thresholds, specialise};

/// A call that is not inlined must not be given the `World` twice.
#[test]
fn a_program_compiles_with_no_inlining() {
    let program = check("main = putStrLn [] >> print () >> print ()");
    let mut thresholds = Thresholds::default();
    for name in ["inlined_statements", "inlined_steps", "inlined_rises"] {
        *thresholds.named(name) = 0;
        let core = specialise(&program, &thresholds, &mut Vec::new()).unwrap();
        assert!(lozenge_spec::check(&core).is_ok(), "{thresholds}");
    }
}

#[test]
fn draws_include_zero_one_and_the_default_and_stay_small() {
    let draw = |seed| *Thresholds::drawn(seed).named("speculation_steps");
    let drawn: Vec<_> = (0..200).map(draw).collect();
    assert!([0, 1, 200].iter().all(|value| drawn.contains(value)));
    assert!(drawn.iter().all(|value| *value <= 400));
}

#[test]
fn the_listing_marks_what_is_not_the_default() {
    let mut thresholds = Thresholds::default();
    *thresholds.named("rises") = 0;
    assert!(thresholds.to_string().contains("\nrises = 0 (default 12)\nrepeats = 2\n"));
}
