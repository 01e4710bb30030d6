//! Gives a block that has just died to the next constructor of its size. This is Hofmann's ◊, inferred.

use super::liveness::live_in;
use super::ownership::Sizes;
use super::put_on_edge;
use lozenge_ir::{Arena, Atom, BlockId, Function, Instruction, Operation, Var, Vars, atoms_of};

/// Every `dismantle` of a known size comes with a token. Those that find no use lose it.
pub fn pair(function: &mut Function, sizes: &Sizes) {
    if sizes.is_empty() {
        return;
    }
    let is_used = assign(function, sizes);
    let live = live_in(function, &is_used);
    for (b, live_here) in live.iter().enumerate() {
        let mut held = live_here.clone();
        for next in &mut function.blocks[b].instructions {
            match next.arena() {
                Some(Arena::Dismantle { .. }) => {
                    next.results.retain(|token| is_used[token.index()]);
                    held.extend(&next.results);
                }
                Some(Arena::Reuse { .. }) => {
                    held.retain(|token| Atom::Var(*token) != next.operands[0])
                }
                _ => {}
            }
        }
        for i in 0..function.blocks[b].exit.edges().len() {
            let after = &live[function.blocks[b].exit.edges()[i].target.index()];
            let discard = |token: &Var| {
                Instruction::new(Vars::new(), Operation::Arena(Arena::Discard), atoms_of(&[*token]))
            };
            let discards = held.iter().filter(|token| !after.contains(token)).map(discard);
            put_on_edge(function, BlockId::at(b), i, discards.collect());
        }
    }
}

/// Turns allocations into reuses, and says by variable which tokens are used.
fn assign(function: &mut Function, sizes: &Sizes) -> Vec<bool> {
    let mut is_used = vec![false; function.vars.len()];
    // By block, the tokens that no path to it has used. A loop might use one twice.
    let mut unused: Vec<Option<Vec<Var>>> = vec![None; function.blocks.len()];
    for (_, edge) in function.edges().filter(|(from, edge)| edge.target <= *from) {
        unused[edge.target.index()] = Some(Vec::new());
    }
    for b in 0..function.blocks.len() {
        let mut tokens = unused[b].take().unwrap_or_default();
        let mut instructions = std::mem::take(&mut function.blocks[b].instructions);
        for next in &mut instructions {
            match next.arena() {
                Some(Arena::Dismantle { .. }) => tokens.extend(&next.results),
                Some(Arena::Allocate { tag, room }) => {
                    let size = function.block_layout(&next.operands).size(room);
                    if let Some(position) = tokens.iter().rposition(|token| sizes[token] == size) {
                        let token = tokens.remove(position);
                        is_used[token.index()] = true;
                        next.operands.insert(0, Atom::Var(token));
                        next.operation = Operation::Arena(Arena::Reuse { tag, room });
                    }
                }
                _ => {}
            }
        }
        function.blocks[b].instructions = instructions;
        for edge in function.blocks[b].exit.edges() {
            let known = unused[edge.target.index()].get_or_insert_with(|| tokens.clone());
            known.retain(|token| tokens.contains(token));
        }
    }
    is_used
}
