//! The generator of IR, and the edits that shrink IR.

use lozenge_compiler::{Tuning, ir};
use lozenge_differential::generate::{GeneratedIr, Settings};
use lozenge_differential::{Comparison, Observation, optimise_checked};
use lozenge_spec::{Outcome, Trap};
use std::collections::BTreeMap;

fn generated(seed: u64) -> GeneratedIr {
    GeneratedIr::from_seed(seed, Settings::default())
}

fn run(program: &ir::Program, input: &[u8]) -> Result<Observation, ir::Invalid> {
    ir::validate(program)?;
    let run = ir::interpret(program, input, GeneratedIr::FUEL)?;
    Ok(Observation::new(run.output, run.outcome))
}

#[test]
fn each_program_is_valid_ends_and_means_the_same_under_any_thresholds() {
    for seed in 0..400 {
        let GeneratedIr { program, input } = generated(seed);
        let reference = run(&program, &input).unwrap_or_else(|fault| panic!("{seed}: {fault}"));
        assert!(reference.ending.is_final(), "{seed}: {}", reference.ending);
        let fuel = 10 * GeneratedIr::FUEL;
        match optimise_checked(&program, &input, &reference, fuel, &Tuning::drawn(seed)) {
            Ok((_, comparison)) => assert_eq!(comparison, Comparison::Agree),
            Err(fault) => panic!("{seed}: {fault}"),
        }
    }
}

/// Whether an edge goes back to a block that can be avoided on the way to that edge.
fn has_a_loop_with_two_ways_in(function: &ir::Function) -> bool {
    function.edges().filter(|(from, edge)| edge.target < *from).any(|(from, back)| {
        let (mut seen, mut pending) = (vec![back.target], vec![ir::BlockId(0)]);
        while let Some(block) = pending.pop() {
            if !seen.contains(&block) {
                seen.push(block);
                pending
                    .extend(function.blocks[block.index()].exit.edges().iter().map(|e| e.target));
            }
        }
        seen.contains(&from)
    })
}

#[test]
fn programs_have_what_the_partial_evaluator_seldom_leaves_and_reach_the_passes() {
    let mut counts = BTreeMap::new();
    for seed in 0..400 {
        let GeneratedIr { program, input } = generated(seed);
        let blocks = || program.functions.iter().flat_map(|function| &function.blocks);
        let has = [
            ("two ways in", program.functions.iter().any(has_a_loop_with_two_ways_in)),
            ("eight parameters", blocks().any(|block| block.parameters.len() >= 8)),
            ("three edges", blocks().any(|block| block.exit.edges().len() >= 3)),
            ("three results", program.functions.iter().any(|function| function.results.len() >= 3)),
            ("much output", run(&program, &input).unwrap().output.len() > 100),
        ];
        let mut found: Vec<_> = has.iter().filter(|(_, has)| *has).map(|(what, _)| *what).collect();
        lozenge_compiler::optimise(program, &Tuning::drawn(seed), |pass, _| found.push(pass))
            .unwrap();
        found.sort_unstable();
        found.dedup();
        found.into_iter().for_each(|what| *counts.entry(what).or_insert(0) += 1);
    }
    let shapes = ["two ways in", "eight parameters", "three edges", "three results", "much output"];
    let passes = ["tail calls", "loop states", "strength reduction", "loop counters", "splitting"];
    println!("{counts:?}");
    for what in shapes.into_iter().chain(passes) {
        assert!(counts.get(what) >= Some(&8), "{what}: {counts:?}");
    }
}

#[test]
fn shrinking_gets_a_trap_down_to_a_few_nodes() {
    let divides_by_zero = |program: &ir::Program, input: &[u8]| {
        assert_eq!(ir::validate(program), Ok(()));
        let run = ir::interpret(program, input, 5000);
        run.is_ok_and(|run| run.outcome == Outcome::Trap(Trap::DivisionByZero))
    };
    let failing = (0..).map(generated).filter(|one| divides_by_zero(&one.program, &one.input));
    for GeneratedIr { mut program, input } in failing.take(5) {
        loop {
            let smaller = ir::smaller(&program).find(|one| divides_by_zero(one, &input));
            let Some(smaller) = smaller else { break };
            assert!(smaller.size() <= program.size());
            program = smaller;
        }
        assert!(program.size() < 25, "{program}");
    }
}
