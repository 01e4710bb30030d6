//! Finds the calls whose results are only put in cells or returned.

use crate::unchanged::Cells;
use lozenge_ir::{
    Arena, Atom, Atoms, BlockId, Edge, Exit, Function, FunctionId, Instruction, Memory, Operation,
    RecordId, Var, arithmetic,
};
use rustc_hash::FxHashMap;

/// What becomes of one result of a call.
#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// The caller returns it, at this position.
    Returned(usize),
    /// It goes in a field of the full cell or the block that this variable names.
    Hole {
        cell: Var,
        field: Field,
    },
    Unused,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    OfCell(RecordId, u32),
    /// With its offset in words.
    OfBlock(u16),
}

/// Whether all that it does with memory is to fill a cell or a new block.
pub fn only_builds(instruction: &Instruction) -> bool {
    match instruction.operation {
        Operation::Memory(memory) => matches!(memory, Memory::Put { .. }),
        Operation::Arena(op) => matches!(op, Arena::Allocate { .. } | Arena::Constant(_)),
        _ => true,
    }
}

pub struct CallSite {
    pub block: BlockId,
    position: usize,
    pub callee: FunctionId,
    pub operands: Atoms,
    /// A copy of all that runs between the call and the return, with a stand-in in each hole.
    pub sequel: Vec<Instruction>,
    /// By result of the call.
    pub routes: Vec<Route>,
    /// By result of the caller: its value, unless the call gives it.
    pub returned: Vec<Option<Atom>>,
}

/// Whether it may run before a call that comes first. What reads memory may not.
pub fn is_movable(instruction: &Instruction, movable: &[bool]) -> bool {
    match instruction.operation {
        Operation::Prim(prim) => arithmetic::is_harmless(prim, &instruction.operands),
        Operation::Call(callee) => movable[callee.index()],
        Operation::Outside(outside) => outside.is_harmless(),
        Operation::Memory(_) | Operation::Arena(_) => only_builds(instruction),
    }
}

/// New variables for a copy of some code, as other paths may share its blocks.
#[derive(Clone, Default)]
pub struct Renaming(FxHashMap<Var, Atom>);

impl Renaming {
    pub fn atoms(&self, atoms: &[Atom]) -> Atoms {
        atoms
            .iter()
            .map(|atom| *atom.var().and_then(|var| self.0.get(&var)).unwrap_or(atom))
            .collect()
    }

    pub fn copy(&mut self, function: &mut Function, mut instruction: Instruction) -> Instruction {
        instruction.operands = self.atoms(&instruction.operands);
        for result in &mut instruction.results {
            let fresh = function.copy_var(*result);
            self.0.insert(std::mem::replace(result, fresh), Atom::Var(fresh));
        }
        instruction
    }

    pub fn follow(&mut self, function: &Function, edge: &Edge) {
        let arguments = self.atoms(&edge.arguments);
        self.0
            .extend(function.blocks[edge.target.index()].parameters.iter().copied().zip(arguments));
    }
}

/// A copy of the instructions from `start` on, through jumps, and what is then returned.
fn sequel(
    function: &mut Function,
    (mut block, mut start): (usize, usize),
    movable: &[bool],
    longest: usize,
) -> Option<(Vec<Instruction>, Atoms)> {
    let (mut copies, mut renaming) = (Vec::new(), Renaming::default());
    for jumps in 0.. {
        let rest = &function.blocks[block].instructions[start..];
        if jumps + copies.len() + rest.len() > longest
            || !rest.iter().all(|next| is_movable(next, movable))
        {
            break;
        }
        copies.extend(Vec::from(rest).into_iter().map(|next| renaming.copy(function, next)));
        match &function.blocks[block].exit {
            Exit::Return(results) => return Some((copies, renaming.atoms(results))),
            Exit::Jump(edge) => {
                renaming.follow(function, edge);
                (block, start) = (edge.target.index(), 0);
            }
            _ => break,
        }
    }
    None
}

impl CallSite {
    /// `movable` says which functions may run early.
    pub fn all(function: &mut Function, movable: &[bool], longest_sequel: usize) -> Vec<CallSite> {
        let (cells, blocks) = (Cells::of(function), 0..function.blocks.len());
        let site = |block| {
            let variables = function.vars.len();
            let site = CallSite::ending(function, block, movable, &cells, longest_sequel);
            function.vars.truncate(if site.is_some() { usize::MAX } else { variables });
            site
        };
        blocks.filter_map(site).collect()
    }

    fn ending(
        function: &mut Function,
        block: usize,
        movable: &[bool],
        cells: &Cells,
        longest_sequel: usize,
    ) -> Option<CallSite> {
        let instructions = &function.blocks[block].instructions;
        let position = instructions.iter().rposition(|next| !is_movable(next, movable))?;
        let call = instructions[position].clone();
        let callee = call.callee()?;
        let (mut sequel, returned) =
            sequel(function, (block, position + 1), movable, longest_sequel)?;
        let mut routes = vec![Route::Unused; call.results.len()];
        let result = |atom: &Atom| call.results.iter().position(|var| Atom::Var(*var) == *atom);
        // A result can go to one place only.
        let mut send = |result: usize, route| {
            (std::mem::replace(&mut routes[result], route) == Route::Unused).then_some(())
        };
        for instruction in &mut sequel {
            for i in 0..instruction.operands.len() {
                let Some(result) = result(&instruction.operands[i]) else { continue };
                let (field, held) = match instruction.arena() {
                    Some(_) => (
                        Field::OfBlock(function.block_layout(&instruction.operands).offsets[i]),
                        None,
                    ),
                    None => {
                        let (record, field) = (instruction.memory()?.record()?, i.checked_sub(1)?);
                        // What the field holds already costs no store.
                        (
                            Field::OfCell(record, field as u32),
                            cells.held(instruction.operands[0], record, field),
                        )
                    }
                };
                send(result, Route::Hole { cell: instruction.results[0], field })?;
                instruction.operands[i] =
                    held.unwrap_or(function.type_of(instruction.operands[i]).zero());
            }
        }
        for (position, atom) in returned.iter().enumerate() {
            result(atom).map_or(Some(()), |result| send(result, Route::Returned(position)))?;
        }
        let returned =
            returned.iter().map(|atom| result(atom).is_none().then_some(*atom)).collect();
        Some(CallSite {
            block: BlockId::at(block),
            position,
            callee,
            operands: call.operands,
            sequel,
            routes,
            returned,
        })
    }

    pub fn has_hole(&self) -> bool {
        self.routes.iter().any(|route| matches!(route, Route::Hole { .. }))
    }

    /// Puts the sequel in place of the call, whose operands it gives.
    pub fn move_up(&self, function: &mut Function) -> Atoms {
        let instructions = &mut function.blocks[self.block.index()].instructions;
        instructions.truncate(self.position);
        instructions.extend_from_slice(&self.sequel);
        self.operands.clone()
    }
}
