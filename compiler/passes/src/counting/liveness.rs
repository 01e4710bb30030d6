//! Which variables are live on the way into each block.

use lozenge_ir::{Atom, Function, Var};

/// By block, sorted, and without the block's own parameters. Only `tracked` variables are listed.
pub fn live_in(function: &Function, tracked: &[bool]) -> Vec<Vec<Var>> {
    let (mut homes, mut users) = (vec![0; tracked.len()], vec![Vec::new(); tracked.len()]);
    let mut predecessors = vec![Vec::new(); function.blocks.len()];
    for (b, block) in function.blocks.iter().enumerate() {
        block.definitions().for_each(|var| homes[var.index()] = b);
        let used = block.operands().filter_map(Atom::var).filter(|var| tracked[var.index()]);
        used.for_each(|var| users[var.index()].push(b));
        block.exit.edges().iter().for_each(|edge| predecessors[edge.target.index()].push(b));
    }
    let mut live = vec![Vec::new(); function.blocks.len()];
    for (i, mut waiting) in users.into_iter().enumerate() {
        while let Some(block) = waiting.pop() {
            if block != homes[i] && live[block].last() != Some(&Var::at(i)) {
                live[block].push(Var::at(i));
                waiting.extend(&predecessors[block]);
            }
        }
    }
    live
}
