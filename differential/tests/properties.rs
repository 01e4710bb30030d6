//! The properties that the libFuzzer targets check, on a seeded sample.

use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::reduce::{Effort, nodes, reduce};
use lozenge_differential::{Feature, Features, properties};
use lozenge_reference_interp::Rule;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{InPlace, Outcome, Source, Trap};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeMap;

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
    fn any_choices_make_ir_that_is_optimised_correctly(bytes in vec(any::<u8>(), 0..800)) {
        properties::optimiser(&bytes)?;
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
fn leaving_a_feature_out_leaves_out_the_in_place_ones_that_need_it() {
    let kept =
        |list: &str| list.parse::<Features>().unwrap().shared_with(Features::IN_PLACE).to_string();
    assert_eq!(
        ["-bits", "-sums", "-queues", "-functions"].map(kept),
        ["cells,queues,arrays", "arrays", "cells,arrays", "none"]
    );
}

/// The first `count` programs with `always` whose run has every one of `wanted`, reduced to that.
fn reduced_to_running(always: &str, wanted: &[InPlace], count: usize) -> Vec<Expr> {
    let runs_them = |text: &str, mut input: &[u8]| {
        let program =
            lozenge_spec::load(&Source::new("reduced", text)).expect("it stays well typed");
        let mut missing = wanted.to_vec();
        let observe = |rule| missing.retain(|op| rule != Rule::InPlace(*op));
        lozenge_reference_interp::stream(
            &program,
            &mut input,
            &mut std::io::sink(),
            Some(10_000),
            observe,
        )?;
        Ok(missing.is_empty())
    };
    let settings = Settings { size: 30, always: always.parse().unwrap(), ..Settings::default() };
    let generated = (0..).map(|seed| Generated::from_seed(seed, settings));
    let interesting =
        generated.filter(|g| runs_them(&lozenge_spec::print(&g.program), &g.input).unwrap());
    let effort = Effort { attempts: 5000, shrink_input: false, features: Features::ALL };
    let reduced = interesting
        .map(|g| reduce(&g.program, &g.input, effort, &mut { runs_them }).unwrap().program);
    reduced.take(count).collect()
}

#[test]
fn reduction_shrinks_programs_with_cells_queues_and_arrays() {
    use InPlace::{Dequeue, Push, Put, Snoc, Take};
    for (always, wanted) in
        [("cells", &[Put, Take][..]), ("queues", &[Snoc, Dequeue]), ("arrays", &[Push])]
    {
        let mut reduced = reduced_to_running(always, wanted, 5);
        reduced.sort_by_key(nodes);
        assert!(nodes(&reduced[2]) < 25, "{}", lozenge_spec::print(&reduced[2]));
    }
}

#[test]
fn reduction_shrinks_recursive_types_and_capacities() {
    let text = "λ w.
        type rec A = ['Stop | 'Other Int | 'Go 1 #Cell[1 (Bool, 1 B, Int)]] and B = ['Back 1 #Cell[1 A] | 'End];
        let 1 (w, d) = #newDia[w];
        let 1 a : A = #fold['Go #put[d, (True, #fold['End], 1)]];
        let 1 (w, v) : (1 World, 1 #Array[9, Int]) = #newArray[w];
        w";
    let program = lozenge_spec::parse(&Source::new("whole", text)).unwrap();
    let effort = Effort { attempts: 5000, shrink_input: false, features: Features::ALL };
    let mut keeps_both =
        |text: &str, _: &[u8]| Ok(text.contains("#put") && text.contains("#newArray"));
    let reduced =
        lozenge_spec::print(&reduce(&program, b"", effort, &mut keeps_both).unwrap().program);
    assert!(reduced.contains("#Array[0, "), "{reduced}");
    for gone in [" and ", "'Other", "'Stop", "#fold['Go"] {
        assert!(!reduced.contains(gone), "{gone}: {reduced}");
    }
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

/// A pass that generated programs never reach is not fuzzed.
#[test]
fn generated_programs_reach_the_late_passes() {
    let mut reached = BTreeMap::new();
    for seed in 0..1000 {
        let program = Generated::from_seed(seed, Settings::default()).program;
        let count = |stage, _: &_| *reached.entry(stage).or_insert(0) += 1;
        lozenge_compiler::compile_observed(&lozenge_spec::check(&program).unwrap(), count).unwrap();
    }
    for pass in
        ["tail calls modulo constructors", "loop states", "strength reduction", "loop counters"]
    {
        assert!(reached.get(pass) >= Some(&20), "{pass}: {reached:?}");
    }
}

/// The trap must come at run time, and go away when that one operation at that one type cannot trap.
#[test]
fn generated_programs_overflow_in_each_operation_at_each_width() {
    use lozenge_compiler::ir::{self, Operation, Scalar};
    use lozenge_spec::{IntOp, IntOp::*, IntType, Prim};
    let harmless: [(IntOp, IntOp); 5] =
        [(AddChecked, Add), (SubChecked, Sub), (MulChecked, Mul), (Div, Mod), (Quot, Rem)];
    let features =
        "functions,pairs,recursion,arithmetic,division,checked,widths,traps,sugar".parse().unwrap();
    let mut counts = BTreeMap::new();
    for seed in 0..1500 {
        let settings = Settings { size: 10, features, always: features };
        let Generated { program, input } = Generated::from_seed(seed, settings);
        let residual = lozenge_compiler::compile(&lozenge_spec::check(&program).unwrap()).unwrap();
        let run = |program: &ir::Program| ir::interpret(program, &input, 100_000).unwrap();
        let original = run(&residual);
        let overflowed = Outcome::Trap(Trap::Overflow);
        for (op, other) in harmless.into_iter().filter(|_| original.outcome == overflowed) {
            for ty in IntType::ALL {
                let mut changed = residual.clone();
                for ir::Function { vars, blocks, .. } in &mut changed.functions {
                    for next in blocks.iter_mut().flat_map(|block| &mut block.instructions) {
                        if next.operation == Operation::Prim(Prim::Int(op))
                            && vars[next.results[0].index()].ty == Scalar::Int(ty)
                        {
                            next.operation = Operation::Prim(Prim::Int(other));
                        }
                    }
                }
                if run(&changed).outcome == Outcome::Exit {
                    *counts.entry((op, ty)).or_insert(0) += 1;
                }
            }
        }
    }
    for (op, _) in harmless {
        for ty in IntType::ALL.into_iter().filter(|ty| ty.is_signed() || !matches!(op, Div | Quot))
        {
            assert!(counts.get(&(op, ty)) >= Some(&3), "{op:?} at {ty:?}: {counts:?}");
        }
    }
}

#[test]
fn generated_programs_hold_arrays_across_recursive_calls() {
    let settings = Settings { always: "arrays".parse().unwrap(), size: 10, ..Settings::default() };
    let holds = |seed: &u64| {
        let program = lozenge_spec::check(&Generated::from_seed(*seed, settings).program).unwrap();
        let storage =
            lozenge_compiler::ir::Storage::of(&lozenge_compiler::compile(&program).unwrap(), true);
        let holds = |frame: &&lozenge_compiler::ir::Frame| {
            frame.saved.values().any(|held| !held.is_empty())
        };
        storage.frames.iter().filter(holds).count() > 0
    };
    assert!((0..300).filter(holds).count() >= 10);
}

#[test]
fn reduction_takes_a_value_out_of_the_arena() {
    let text = "λ w. #printInt[#open[(#share[#force[(#suspend[6] : #Lazy[(Int, Int)]), \
        λ x. x * #read[(#newMutable[2, (#once[λ u. 7] : Int)] : #Mutable[Int]), 1]]] : #Shared[Int])], w]";
    let prints_it = |text: &str, input: &[u8]| {
        let program = lozenge_spec::load(&Source::new("reduced", text)).unwrap();
        Ok(lozenge_reference_interp::run(&program, input, Some(10_000))?.output == b"42\n")
    };
    let program = lozenge_spec::parse(&Source::new("whole", text)).unwrap();
    let effort = Effort { attempts: 2000, shrink_input: false, features: Features::PAPER };
    let reduced = reduce(&program, b"", effort, &mut { prints_it }).unwrap().program;
    let reduced = lozenge_spec::print(&reduced);
    assert_eq!(reduced.matches('#').count(), 1, "{reduced}");
}
