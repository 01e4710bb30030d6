//! Bounds what a loop adds up, by the number of turns that the loop can take.
//!
//! ```text
//! b1(i, n):  if i >= 80 → done;  if …  → b1(i + 1, n + 1)  else → b1(i + 1, n)
//! ```
//!
//! No test bounds `n`. But `i` rises in each turn and stays from 0 to 80, so `n` rises by at most 80.

use crate::intervals::Interval;
use crate::ranges::Known;
use lozenge_ir::{Atom, Dominators, Function, Operation, Var};
use lozenge_spec::{IntOp, Prim};
use smallvec::{SmallVec, smallvec};

/// Parameters of loops, each with how much more than it a variable is, but for wrapping.
type Offsets = SmallVec<[(Var, Interval); 2]>;

/// By parameter of a loop, or empty if none gains. `known` and `defined` hold in every run, and
/// `entering` has what each parameter starts as.
pub fn bounds(
    function: &Function,
    known: &[Option<Known>],
    defined: &[Interval],
    entering: &[Interval],
) -> Vec<Option<Interval>> {
    let (steps, mut bounds) = (steps(function, known), Vec::new());
    let any = |var: Var| Interval::of_scalar(function.vars[var.index()].ty);
    for block in &function.blocks {
        let stepping = || {
            let live = block.parameters.iter().filter(|var| !defined[var.index()].is_empty());
            live.filter_map(|var| Some((*var, steps[var.index()].filter(|step| !step.is_empty())?)))
        };
        let most_turns = |(var, step): (Var, Interval)| {
            let own = defined[var.index()];
            let next = Interval { low: own.low + step.low, high: own.high + step.high };
            let is_monotone = (step.low > 0 || step.high < 0) && next.lies_in(any(var));
            is_monotone.then_some(own.high - own.low)
        };
        let Some(turns) = stepping().filter_map(most_turns).min() else { continue };
        for (var, step) in stepping() {
            let first = entering[var.index()];
            let counted = Interval {
                low: first.low.saturating_add(turns.saturating_mul(step.low.min(0))),
                high: first.high.saturating_add(turns.saturating_mul(step.high.max(0))),
            };
            if counted.lies_in(any(var)) && !defined[var.index()].lies_in(counted) {
                bounds.resize(function.vars.len(), None);
                bounds[var.index()] = Some(counted);
            }
        }
    }
    bounds
}

/// By parameter of a loop: what one turn adds to it, if that is known.
fn steps(function: &Function, known: &[Option<Known>]) -> Vec<Option<Interval>> {
    let (dominators, mut steps) = (Dominators::of(function), vec![None; function.vars.len()]);
    let mut offsets: Vec<Option<Offsets>> = vec![None; function.vars.len()];
    let mut is_loop = vec![false; function.blocks.len()];
    for (_, edge) in function.edges().filter(|(from, edge)| edge.target <= *from) {
        is_loop[edge.target.index()] = true;
        for &parameter in &function.blocks[edge.target.index()].parameters {
            offsets[parameter.index()] = Some(smallvec![(parameter, Interval::exactly(0))]);
            steps[parameter.index()] = Some(Interval::EMPTY);
        }
    }
    let of = |offsets: &[Option<Offsets>], atom: Atom| {
        atom.var().and_then(|var| offsets[var.index()].clone()).unwrap_or_default()
    };
    for (i, block) in function.blocks.iter().enumerate() {
        for instruction in &block.instructions {
            let (Operation::Prim(Prim::Int(op)), &[result]) =
                (instruction.operation, &instruction.results[..])
            else {
                continue;
            };
            let Some(Known { operands: [a, b], .. }) = known[result.index()] else { continue };
            let plus = |position: usize, more: Interval| {
                of(&offsets, instruction.operands[position]).into_iter().map(move |(base, own)| {
                    (base, Interval { low: own.low + more.low, high: own.high + more.high })
                })
            };
            offsets[result.index()] = Some(match op {
                IntOp::Add | IntOp::AddChecked => plus(0, b).chain(plus(1, a)).take(2).collect(),
                IntOp::Sub | IntOp::SubChecked => {
                    plus(0, Interval { low: -b.high, high: -b.low }).collect()
                }
                _ => continue,
            });
        }
        for edge in block.exit.edges() {
            let parameters = &function.blocks[edge.target.index()].parameters;
            for (parameter, argument) in parameters.iter().zip(&edge.arguments) {
                let given = of(&offsets, *argument);
                let from = |base: Var| given.iter().find(|(own, _)| *own == base).map(|own| own.1);
                if !is_loop[edge.target.index()] {
                    let both = |(base, own): (Var, Interval)| Some((base, own.join(from(base)?)));
                    let before = offsets[parameter.index()].take().unwrap_or(given.clone());
                    offsets[parameter.index()] =
                        Some(before.into_iter().filter_map(both).collect());
                } else if dominators.dominates(edge.target, lozenge_ir::BlockId::at(i)) {
                    let step = &mut steps[parameter.index()];
                    *step = step.zip(from(*parameter)).map(|(before, own)| before.join(own));
                }
            }
        }
    }
    steps
}
