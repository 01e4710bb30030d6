//! Moves a recursive call past the branches after it, where they do not depend on its results.
//!
//! Each arm then has a call that only constructors follow, as in `filter` written with the call first.

use crate::call_sites::{Renaming, is_movable};
use lozenge_ir::{Atom, Block, BlockId, Edge, Exit, Function, Instruction, Tuning, Var};
use rustc_hash::FxHashSet;

/// One path from the call to a return.
#[derive(Clone)]
struct Path {
    renaming: Renaming,
    /// The call, and what has needed its results.
    sunk: Vec<Instruction>,
    late: FxHashSet<Var>,
}

struct Sinking<'a> {
    function: &'a mut Function,
    movable: &'a [bool],
    room: usize,
    /// Whether any path puts a result in a cell.
    fills_cell: bool,
}

impl Path {
    fn is_late(&self, atom: &Atom) -> bool {
        atom.var().is_some_and(|var| self.late.contains(&var))
    }
}

/// `movable` says which functions may run early.
pub fn run(
    function: &mut Function,
    movable: &[bool],
    tuning: &Tuning,
    is_recursive: impl Fn(&Instruction) -> bool,
) -> bool {
    let mut changed = false;
    for block in 0..function.blocks.len() {
        let instructions = &function.blocks[block].instructions;
        let position = instructions.iter().rposition(|next| !is_movable(next, movable));
        let Some(position) = position.filter(|i| is_recursive(&instructions[*i])) else { continue };
        let call = instructions[position].clone();
        let (blocks, vars) = (function.blocks.len(), function.vars.len());
        let path = Path {
            renaming: Renaming::default(),
            late: call.results.iter().copied().collect(),
            sunk: vec![call],
        };
        let mut sinking = Sinking { function, movable, room: tuning.most_sunk, fills_cell: false };
        match sinking.copy((block, position + 1), path).filter(|_| sinking.fills_cell) {
            Some(rest) if !rest.exit.edges().is_empty() => {
                let block = &mut function.blocks[block];
                block.instructions.splice(position.., rest.instructions);
                (block.exit, changed) = (rest.exit, true);
            }
            _ => {
                function.blocks.truncate(blocks);
                function.vars.truncate(vars);
            }
        }
    }
    changed
}

impl Sinking<'_> {
    /// A copy of the code from this block and position on, as a tree with the call at each leaf.
    fn copy(&mut self, (mut block, mut start): (usize, usize), mut path: Path) -> Option<Block> {
        let mut copy = Block::default();
        loop {
            let Block { instructions, exit, .. } = &self.function.blocks[block];
            self.room = self.room.checked_sub(1 + instructions.len() - start)?;
            let (instructions, exit) = (instructions[start..].to_vec(), exit.clone());
            for instruction in instructions {
                let instruction = path.renaming.copy(
                    self.function,
                    Some(instruction).filter(|next| is_movable(next, self.movable))?,
                );
                if instruction.operands.iter().any(|atom| path.is_late(atom)) {
                    self.fills_cell |=
                        instruction.memory().is_some() || instruction.arena().is_some();
                    path.late.extend(&instruction.results);
                    path.sunk.push(instruction);
                } else {
                    copy.instructions.push(instruction);
                }
            }
            copy.exit = match exit {
                Exit::Jump(edge) => {
                    path.renaming.follow(self.function, &edge);
                    (block, start) = (edge.target.index(), 0);
                    continue;
                }
                Exit::Switch { on, keys, edges } => {
                    let on = Some(path.renaming.atoms(&[on])[0]).filter(|on| !path.is_late(on))?;
                    let edges = edges.iter().map(|edge| self.arm(edge, path.clone()).map(Edge::to));
                    Exit::Switch { on, keys, edges: edges.collect::<Option<_>>()? }
                }
                Exit::Return(results) => {
                    // Each leaf defines the results anew.
                    self.room = self.room.checked_sub(path.sunk.len())?;
                    let mut own = Renaming::default();
                    copy.instructions
                        .extend(path.sunk.into_iter().map(|next| own.copy(self.function, next)));
                    Exit::Return(own.atoms(&path.renaming.atoms(&results)))
                }
                Exit::Trap(_) | Exit::Unreachable | Exit::Table(_) | Exit::Static(_) => {
                    return None;
                }
            };
            return Some(copy);
        }
    }

    fn arm(&mut self, edge: &Edge, mut path: Path) -> Option<BlockId> {
        path.renaming.follow(self.function, edge);
        let block = self.copy((edge.target.index(), 0), path)?;
        Some(self.function.push_block(block))
    }
}
