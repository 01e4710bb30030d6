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

use crate::ir::{Function, Program};

type Pass = fn(&mut Program) -> bool;

/// Tail calls come first, while they are still exactly as the partial evaluator left them: that
/// pass is a promise of the language, and the others only make the program better.
const PASSES: [(&str, Pass); 7] = [
    ("tail calls", tail_calls::run),
    ("inlining", inline::run),
    ("constant folding", |program| each_function(program, fold::run)),
    ("invariant parameters", invariants::run),
    ("dead code", dead_code::run),
    ("block merging", |program| each_function(program, merge_blocks::run)),
    ("jump threading", |program| each_function(program, thread_jumps::run)),
];

/// Each runs once, when the others have left as little as they can in its way.
const LATE_PASSES: [(&str, Pass); 4] = [
    ("tail calls modulo constructors", constructors::run),
    ("loop states", |program| each_function(program, states::run)),
    ("strength reduction", |program| each_function(program, strength::run)),
    ("loop counters", |program| each_function(program, counters::run)),
];

/// Each pass takes about linear time, so a bound on the rounds keeps the whole linear.
const MOST_ROUNDS: usize = 6;

fn simplify(program: &mut Program, observe: &mut impl FnMut(&'static str, &Program)) {
    let mut idle = 0;
    for (name, pass) in PASSES.iter().cycle().take(MOST_ROUNDS * PASSES.len()) {
        if pass(program) {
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

pub fn optimise(program: &mut Program, mut observe: impl FnMut(&'static str, &Program)) {
    simplify(program, &mut observe);
    for (name, pass) in LATE_PASSES {
        if pass(program) {
            observe(name, program);
            simplify(program, &mut observe);
        }
    }
    program.prune_records();
    if !program.records.is_empty() && each_function(program, unchanged::run) {
        observe("unchanged fields", program);
    }
    if split::run(program) {
        observe("splitting", program);
    }
    program.functions.iter_mut().for_each(Function::sort_vars);
    observe("renumbering", program);
}

fn each_function(program: &mut Program, pass: fn(&mut Function) -> bool) -> bool {
    let mut changed = false;
    for function in &mut program.functions {
        if pass(function) {
            function.sort_blocks();
            changed = true;
        }
    }
    changed
}
