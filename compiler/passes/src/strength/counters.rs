//! Steps a loop's counter before the test of its end, so that the test itself jumps back.
//!
//! A range tests `i >= last` and then adds one, since `last + 1` may wrap. That costs a second jump
//! in each turn. If neither is negative, `i + 1 > last` without signs says the same, and cannot wrap.

use super::converted;
use crate::ranges;
use lozenge_ir::{Atom, BlockId, Exit, Function, Operation, Tuning, Var};
use lozenge_spec::{Int, IntOp, IntType, Prim};

/// The end of a turn.
struct Latch {
    /// Its last instruction compares the counter with its end.
    test: BlockId,
    comparison: Var,
    /// What is true of the next counter and the end when `comparison` is.
    later: IntOp,
    /// It only adds one and jumps back, and only `test` leads to it.
    step: BlockId,
}

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    let incoming = function.incoming();
    let latches: Vec<_> = function
        .edges()
        .filter(|(_, edge)| incoming[edge.target.index()] == 1)
        .filter_map(|(from, edge)| latch(function, from, edge.target))
        .collect();
    if latches.is_empty() {
        return false;
    }
    let (known, mut is_done) = (ranges::of(function, tuning), vec![false; function.blocks.len()]);
    for latch in latches {
        let is_natural = known[latch.comparison.index()]
            .is_some_and(|known| known.operands.iter().all(|operand| operand.low >= 0));
        // Both of its edges may be steps.
        if is_natural && !std::mem::replace(&mut is_done[latch.test.index()], true) {
            step_first(function, &latch);
        }
    }
    is_done.contains(&true)
}

fn latch(function: &Function, test: BlockId, step: BlockId) -> Option<Latch> {
    let (tests, steps) = (&function.blocks[test.index()], &function.blocks[step.index()]);
    let (Exit::Switch { on, .. }, Exit::Jump(back)) = (&tests.exit, &steps.exit) else {
        return None;
    };
    let (comparison, [addition]) = (tests.instructions.last()?, &steps.instructions[..]) else {
        return None;
    };
    let later = match comparison.operation {
        Operation::Prim(Prim::Int(IntOp::Ge)) => IntOp::Gt,
        Operation::Prim(Prim::Int(IntOp::Lt)) => IntOp::Le,
        _ => return None,
    };
    // With a constant end the C compiler's own choice is faster.
    let [counter, Atom::Var(_)] = comparison.operands[..] else { return None };
    let is_latch = back.target <= test
        && *on == Atom::Var(comparison.results[0])
        && addition.operation == Operation::Prim(Prim::Int(IntOp::Add))
        && addition.operands[..] == [counter, Atom::Int(Int::from(1i64))];
    is_latch.then_some(Latch { test, comparison: comparison.results[0], later, step })
}

fn step_first(function: &mut Function, latch: &Latch) {
    let addition = function.blocks[latch.step.index()].instructions.remove(0);
    let mut instructions = std::mem::take(&mut function.blocks[latch.test.index()].instructions);
    let mut comparison = instructions.pop().expect("a latch ends with its comparison");
    let sides = [Atom::Var(addition.results[0]), comparison.operands[1]];
    instructions.push(addition);
    let unsigned = |side| converted(IntType::U64, side, function, &mut instructions);
    comparison.operands = sides.into_iter().map(unsigned).collect();
    comparison.operation = Operation::Prim(Prim::Int(latch.later));
    instructions.push(comparison);
    function.blocks[latch.test.index()].instructions = instructions;
}
