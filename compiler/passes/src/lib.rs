//! The optimiser. Each pass takes valid IR to valid IR, and says whether it changed anything.

mod call_sites;
mod constructors;
mod counters;
mod dead_code;
mod fold;
mod inline;
mod intervals;
mod invariants;
mod localise;
mod loop_exits;
mod merge_blocks;
mod ranges;
mod shared_slots;
mod sink_calls;
mod split;
mod states;
mod strength;
mod tail_calls;
mod thread_jumps;
mod unchanged;

use lozenge_ir::limits::{TooLarge, check_memory};
use lozenge_ir::{Function, Program, Tuning};

type Pass = fn(&mut Program, &Tuning) -> bool;

/// Tail calls come first, while they are still exactly as the partial evaluator left them: that
/// pass is a promise of the language, and the others only make the program better.
const PASSES: [(&str, Pass); 7] = [
    ("tail calls", |program, _| tail_calls::run(program)),
    ("inlining", inline::run),
    ("constant folding", |program, _| each_function(program, fold::run)),
    ("invariant parameters", |program, _| invariants::run(program)),
    ("dead code", |program, _| dead_code::run(program)),
    ("block merging", |program, _| each_function(program, merge_blocks::run)),
    ("jump threading", |program, tuning| each_function(program, |f| thread_jumps::run(f, tuning))),
];

/// Each runs once, when the others have left as little as they can in its way.
const LATE_PASSES: [(&str, Pass); 4] = [
    ("tail calls modulo constructors", constructors::run),
    ("loop states", |program, tuning| each_function(program, |f| states::run(f, tuning))),
    ("strength reduction", |program, tuning| each_function(program, |f| strength::run(f, tuning))),
    ("loop counters", |program, tuning| each_function(program, |f| counters::run(f, tuning))),
];

fn simplify(
    program: &mut Program,
    tuning: &Tuning,
    observe: &mut impl FnMut(&'static str, &Program),
) {
    let mut idle = 0;
    for (name, pass) in PASSES.iter().cycle().take(tuning.simplifying_passes) {
        if pass(program, tuning) {
            program.prune();
            observe(name, program);
            idle = 0;
        } else {
            idle += 1;
        }
        if idle == PASSES.len() {
            break;
        }
    }
}

/// Optimises any IR that [`lozenge_ir::validate`] accepts, even if it has been optimised before. It
/// shows `observe` the IR, with the pass's name, each time a pass changes it.
pub fn optimise(
    mut program: Program,
    tuning: &Tuning,
    mut observe: impl FnMut(&'static str, &Program),
) -> Result<Program, TooLarge> {
    run_passes(&mut program, tuning, &mut observe);
    check_memory(&program).map(|()| program)
}

/// Does to valid IR only what a back end needs, which is to make loops of its tail calls. That they
/// take no stack is a promise of the language, and no back end has tail calls of its own.
pub fn unoptimised(mut program: Program) -> Result<Program, TooLarge> {
    program.prune();
    tail_calls::run(&mut program);
    program.prune();
    program.functions.iter_mut().for_each(Function::sort_vars);
    check_memory(&program).map(|()| program)
}

fn run_passes(
    program: &mut Program,
    tuning: &Tuning,
    mut observe: &mut dyn FnMut(&'static str, &Program),
) {
    // IR from outside may have functions that nothing calls, and the marks of an earlier run.
    program.prune();
    program.functions.iter_mut().for_each(unchanged::forget);
    simplify(program, tuning, &mut observe);
    for (name, pass) in LATE_PASSES {
        if pass(program, tuning) {
            observe(name, program);
            simplify(program, tuning, &mut observe);
        }
    }
    // A late pass may remove the last call of a function, and C warns about one that is unused.
    program.prune();
    program.prune_records();
    if !program.records.is_empty() && each_function(program, unchanged::run) {
        observe("unchanged fields", program);
    }
    if split::run(program, tuning) {
        observe("splitting", program);
    }
    program.functions.iter_mut().for_each(Function::sort_vars);
    observe("renumbering", program);
}

fn each_function(program: &mut Program, pass: impl Fn(&mut Function) -> bool) -> bool {
    let mut changed = false;
    for function in &mut program.functions {
        if pass(function) {
            function.sort_blocks();
            changed = true;
        }
    }
    changed
}
