//! The optimiser. Each pass takes valid IR to valid IR, and says whether it changed anything.

mod call_sites;
mod constructors;
mod counting;
mod dead_code;
mod fold;
mod inline;
#[doc(hidden)]
pub mod intervals;
mod invariants;
mod join_calls;
mod localise;
mod loop_exits;
mod merge_blocks;
#[doc(hidden)]
pub mod program_ranges;
#[doc(hidden)]
pub mod ranges;
mod shared_slots;
mod sink_calls;
mod split;
mod states;
mod strength;
mod switches;
mod tail_calls;
mod thread_jumps;
mod trip_counts;
mod unchanged;

use lozenge_ir::limits::{TooLarge, check_memory};
use lozenge_ir::{Function, Program, Tuning};

type Pass = fn(&mut Program, &Tuning) -> bool;

/// Tail calls come first, while they are still exactly as the partial evaluator left them: that
/// pass is a promise of the language, and the others only make the program better.
const PASSES: [(&str, Pass); 7] = [
    ("tail calls", |program, _| tail_calls::run(program)),
    ("inlining", inline::run),
    ("constant folding", |program, tuning| each_function(program, |f| fold::run(f, tuning))),
    ("invariant parameters", |program, _| invariants::run(program)),
    ("dead code", |program, _| dead_code::run(program)),
    ("block merging", |program, _| each_function(program, merge_blocks::run)),
    ("jump threading", |program, tuning| each_function(program, |f| thread_jumps::run(f, tuning))),
];

/// Each runs once, when the others have left as little as they can in its way.
/// Each round may let one more function of a chain be inlined.
const JOINED_CALLS: (&str, Pass) = ("joined calls", join_calls::run);

const LATE_PASSES: [(&str, Pass); 5] = [
    ("tail calls modulo constructors", constructors::run),
    ("value ranges", strength::across_calls),
    ("loop states", |program, tuning| each_function(program, |f| states::run(f, tuning))),
    ("strength reduction", |program, tuning| each_function(program, |f| strength::run(f, tuning))),
    ("loop counters", |program, tuning| {
        each_function(program, |f| strength::counters::run(f, tuning))
    }),
];

/// They shape the code for the back ends, mark what those may leave out, and cut up what is too long.
const LAST_PASSES: [(&str, Pass); 3] = [
    ("switches", |program, tuning| each_function(program, |f| switches::run(f, tuning))),
    ("unchanged fields", |program, _| {
        !program.records.is_empty() && each_function(program, unchanged::run)
    }),
    ("splitting", split::run),
];

/// The name of every pass, in the order in which they first run.
pub fn pass_names() -> impl Iterator<Item = &'static str> {
    PASSES
        .iter()
        .chain([&JOINED_CALLS])
        .chain(&LATE_PASSES)
        .chain(&LAST_PASSES)
        .map(|(name, _)| *name)
}

/// Optimises any IR that [`lozenge_ir::validate`] accepts, even if it has been optimised before. It
/// shows `observe` the IR, with the pass's name, each time a pass changes it.
pub fn optimise(
    program: Program,
    tuning: &Tuning,
    observe: impl FnMut(&'static str, &Program),
) -> Result<Program, TooLarge> {
    optimise_without(program, &[], tuning, observe)
}

/// As [`optimise`], leaving out the passes with these [names](pass_names). Without `tail calls`, a
/// loop takes stack.
pub fn optimise_without(
    mut program: Program,
    without: &[&str],
    tuning: &Tuning,
    mut observe: impl FnMut(&'static str, &Program),
) -> Result<Program, TooLarge> {
    Pipeline { without, tuning, observe: &mut observe }.run(&mut program);
    check_memory(&program).map(|()| program)
}

/// Does to valid IR only what a back end needs, which is to make loops of its tail calls and to
/// count references. That tail calls take no stack is a promise of the language, and no back end has tail calls of its own.
pub fn unoptimised(mut program: Program) -> Result<Program, TooLarge> {
    program.prune();
    counting::forget(&mut program);
    tail_calls::run(&mut program);
    program.prune();
    counting::run(&mut program);
    program.functions.iter_mut().for_each(Function::sort_vars);
    check_memory(&program).map(|()| program)
}

struct Pipeline<'a> {
    without: &'a [&'a str],
    tuning: &'a Tuning,
    observe: &'a mut dyn FnMut(&'static str, &Program),
}

impl Pipeline<'_> {
    fn run(&mut self, program: &mut Program) {
        // IR from outside may have functions that nothing calls, and the marks of an earlier run.
        program.prune();
        program.functions.iter_mut().for_each(unchanged::forget);
        counting::forget(program);
        self.simplify(program);
        for _ in 0..self.tuning.joining_rounds {
            if !self.improves(program, JOINED_CALLS) {
                break;
            }
        }
        for late in LATE_PASSES {
            self.improves(program, late);
        }
        // A late pass may remove the last call of a function, and C warns about one that is unused.
        program.prune();
        program.prune_records();
        for (name, pass) in LAST_PASSES {
            if self.changes(program, name, pass) {
                (self.observe)(name, program);
            }
        }
        if counting::run(program) {
            (self.observe)("counting", program);
        }
        program.functions.iter_mut().for_each(Function::sort_vars);
        (self.observe)("renumbering", program);
    }

    /// Runs a pass, and simplifies what it has changed.
    fn improves(&mut self, program: &mut Program, (name, pass): (&'static str, Pass)) -> bool {
        let has_changed = self.changes(program, name, pass);
        if has_changed {
            (self.observe)(name, program);
            self.simplify(program);
        }
        has_changed
    }

    fn simplify(&mut self, program: &mut Program) {
        let mut idle = 0;
        for (name, pass) in PASSES.into_iter().cycle().take(self.tuning.simplifying_passes) {
            if self.changes(program, name, pass) {
                program.prune();
                (self.observe)(name, program);
                idle = 0;
            } else {
                idle += 1;
            }
            if idle == PASSES.len() {
                break;
            }
        }
    }

    fn changes(&self, program: &mut Program, name: &str, pass: Pass) -> bool {
        !self.without.contains(&name) && pass(program, self.tuning)
    }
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
