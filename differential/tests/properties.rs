//! The properties that the libFuzzer targets check, on a seeded sample.

use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::reduce::{Effort, nodes, reduce};
use lozenge_differential::{Feature, Features, properties};
use lozenge_spec::{Outcome, Source, Trap};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_choices_make_a_program_that_compiles_correctly(bytes in vec(any::<u8>(), 0..3000)) {
        properties::differential(&bytes)?;
    }

    #[test]
    fn a_program_with_a_piece_cut_out_never_panics(seed: u64, start: prop::sample::Index, length in 0..20usize) {
        let mut text = lozenge_spec::print(&Generated::from_seed(seed, Settings::default()).program).into_bytes();
        let start = start.index(text.len());
        text.drain(start..text.len().min(start + length));
        properties::parser(&text)?;
        properties::checker(&text, b"1 2 3")?;
    }
}

#[test]
fn each_feature_alone_and_each_left_out_gives_checked_programs_within_it() {
    let each = Feature::ALL
        .iter()
        .flat_map(|feature| [feature.name().to_owned(), format!("-{}", feature.name())]);
    for list in each.chain(["paper".to_owned(), "none".to_owned()]) {
        let features: Features = list.parse().unwrap();
        for seed in 0..150 {
            let generated =
                Generated::from_seed(seed, Settings { features, ..Settings::default() });
            assert!(lozenge_spec::check(&generated.program).is_ok(), "{list}: {generated:?}");
            let used = Features::of(&generated.program);
            assert!(features.with_needs().includes(used), "{list} has {used}: {generated:?}");
        }
    }
}

#[test]
fn reduction_stays_within_the_paper_and_still_inlines() {
    let prints_twice = |text: &str, input: &[u8]| {
        let source = Source::new("reduced", text);
        assert!(
            Features::PAPER.includes(Features::of(&lozenge_spec::parse(&source).unwrap())),
            "{text}"
        );
        let run = lozenge_reference_interp::run(
            &lozenge_spec::load(&source).unwrap(),
            input,
            Some(10_000),
        )?;
        Ok(text.contains('Λ') && run.output.iter().filter(|byte| **byte == b'\n').count() >= 2)
    };
    let settings = Settings { features: Features::PAPER, ..Settings::default() };
    let generated = (0..).map(|seed| Generated::from_seed(seed, settings));
    let interesting =
        generated.filter(|g| prints_twice(&lozenge_spec::print(&g.program), &g.input).unwrap());
    let sizes = interesting.take(9).map(|Generated { program, input }| {
        let effort = Effort { attempts: 5000, shrink_input: false, features: Features::PAPER };
        nodes(&reduce(&program, &input, effort, &mut { prints_twice }).unwrap().program)
    });
    let mut sizes: Vec<_> = sizes.collect();
    sizes.sort_unstable();
    assert!(sizes[sizes.len() / 2] < 25, "{sizes:?}");
}

#[test]
fn reduction_gets_a_trap_down_to_a_few_nodes() {
    let divides_by_zero = |text: &str, input: &[u8]| {
        let program =
            lozenge_spec::load(&Source::new("reduced", text)).expect("it stays well typed");
        let run = lozenge_reference_interp::run(&program, input, Some(10_000))?;
        Ok(run.outcome == Outcome::Trap(Trap::DivisionByZero))
    };
    let generated = (0..).map(|seed| Generated::from_seed(seed, Settings::default()));
    let failing =
        generated.filter(|g| divides_by_zero(&lozenge_spec::print(&g.program), &g.input).unwrap());
    for Generated { program, input } in failing.take(25) {
        let effort = Effort { attempts: 5000, shrink_input: true, features: Features::ALL };
        let reduced = reduce(&program, &input, effort, &mut { divides_by_zero }).unwrap();
        let text = lozenge_spec::print(&reduced.program);
        assert!(divides_by_zero(&text, &reduced.input).unwrap());
        assert!(nodes(&reduced.program) < 25, "{text}");
    }
}
