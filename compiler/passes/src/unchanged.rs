//! Marks the fields that a cell holds already, so that they are not written again.

use crate::call_sites::{CallSite, Field, Route};
use lozenge_ir::{
    Atom, BlockId, Dominators, Exit, Function, Instruction, Memory, Operation, RecordId, Scalar,
    Var, Vars,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// What is known of the cells in one function.
#[derive(Default)]
pub struct Cells {
    /// For a free cell that was taken apart: its record, and then itself and its fields.
    taken: FxHashMap<Var, (RecordId, Vars)>,
    /// The earliest name for the same address.
    addresses: FxHashMap<Var, Atom>,
}

impl Cells {
    pub fn of(function: &Function) -> Cells {
        let mut cells = Cells::default();
        function.instructions().for_each(|instruction| cells.note(instruction));
        cells
    }

    fn note(&mut self, instruction: &Instruction) {
        match instruction.memory() {
            Some(Memory::Take(record)) => {
                self.taken.insert(instruction.results[0], (record, instruction.results.clone()));
            }
            Some(Memory::Put { .. }) => {}
            _ => return,
        }
        self.addresses.insert(instruction.results[0], self.bits(instruction.operands[0]));
    }

    /// Atoms for which this is the same hold the same bits.
    fn bits(&self, atom: Atom) -> Atom {
        *atom.var().and_then(|var| self.addresses.get(&var)).unwrap_or(&atom)
    }

    /// What is still in a field of a free cell.
    pub fn held(&self, cell: Atom, record: RecordId, field: usize) -> Option<Atom> {
        let (_, results) = self.taken.get(&cell.var()?).filter(|(own, _)| *own == record)?;
        Some(Atom::Var(results[1 + field]))
    }
}

/// Removes the marks, which stay true only while the code before them stays as it is.
pub fn forget(function: &mut Function) {
    for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        match &mut instruction.operation {
            Operation::Memory(Memory::Put { unchanged, .. }) => *unchanged = 0,
            Operation::Memory(Memory::Link { is_unchanged, .. }) => *is_unchanged = false,
            _ => {}
        }
    }
}

pub fn run(function: &mut Function) -> bool {
    let (cells, mut changed) = (Cells::of(function), false);
    for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        let Operation::Memory(Memory::Put { record, unchanged }) = &mut instruction.operation
        else {
            continue;
        };
        for (field, value) in instruction.operands[1..].iter().enumerate().take(64) {
            if cells
                .held(instruction.operands[0], *record, field)
                .is_some_and(|held| cells.bits(held) == cells.bits(*value))
            {
                *unchanged |= 1 << field;
                changed = true;
            }
        }
    }
    changed
}

/// For each result of a function that calls itself at `sites`, whether each hole for it already
/// holds what it will be. That is so if the result is always at the address of one parameter, and
/// each hole holds the argument for that parameter, as in `map`.
pub fn results_in_place(function: &Function, sites: &[CallSite]) -> Vec<bool> {
    let mut cells = Cells::of(function);
    sites.iter().flat_map(|site| &site.sequel).for_each(|instruction| cells.note(instruction));
    let (dominators, incoming) = (Dominators::of(function), function.incoming());
    let site_blocks: FxHashSet<_> = sites.iter().map(|site| site.block).collect();
    let is_null_in = |parameter: Atom, block: BlockId| {
        function.blocks.iter().any(|test| match &test.exit {
            Exit::Switch { on, edges, .. } if *on == parameter => {
                incoming[edges[0].target.index()] == 1
                    && dominators.dominates(edges[0].target, block)
            }
            _ => false,
        })
    };
    let holds = |result: usize, position: usize, parameter: Atom| {
        let is_parameter = |value: Atom, block| {
            cells.bits(value) == parameter
                || (value == Scalar::Cell.zero() && is_null_in(parameter, block))
        };
        let returns =
            function.blocks.iter().zip((0..).map(BlockId)).all(|(block, id)| match &block.exit {
                Exit::Return(results) if !site_blocks.contains(&id) => {
                    is_parameter(results[result], id)
                }
                _ => true,
            });
        returns
            && sites.iter().all(|site| {
                let Route::Hole { cell, field: Field::OfCell(_, field) } = site.routes[result]
                else {
                    return false;
                };
                let put = site.sequel.iter().find(|put| put.results.first() == Some(&cell));
                site.returned[result].is_some_and(|value| is_parameter(value, site.block))
                    && put.is_some_and(|put| {
                        put.operands[1 + field as usize] == site.operands[position]
                    })
            })
    };
    let cell_parameters = || {
        let parameters = function.parameters().iter().copied().map(Atom::Var).enumerate();
        parameters.filter(|(_, parameter)| function.type_of(*parameter) == Scalar::Cell)
    };
    let in_place =
        |result| cell_parameters().any(|(position, parameter)| holds(result, position, parameter));
    (0..function.results.len()).map(in_place).collect()
}
