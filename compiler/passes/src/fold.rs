//! Constant folding: one pass forwards, through operations, parameters and the switches they decide.

use lozenge_ir::{Atom, Atoms, Block, Exit, Function, Instruction, Operation, Tuning, arithmetic};
use smallvec::SmallVec;

/// What every edge so far passes to each parameter of a block, where they agree.
type Agreed = SmallVec<[Option<Atom>; 2]>;

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    let mut agreed: Vec<Option<Agreed>> = vec![None; function.blocks.len()];
    let (mut known, never_null) = (vec![None; function.vars.len()], function.never_null());
    // An edge backwards is not folded by the time that its target is. What it passes is unknown.
    let mut opaque = vec![false; function.blocks.len()];
    opaque[0] = true;
    function.edges().for_each(|(from, edge)| opaque[edge.target.index()] |= edge.target <= from);

    let mut changed = false;
    for (i, block) in function.blocks.iter_mut().enumerate() {
        match agreed[i].take() {
            _ if opaque[i] => {}
            Some(agreed) => {
                block.parameters.iter().zip(agreed).for_each(|(p, a)| known[p.index()] = a)
            }
            None => continue,
        }
        changed |= fold_block(block, &mut known, &never_null, tuning);
        for edge in block.exit.edges() {
            meet(&mut agreed[edge.target.index()], &edge.arguments);
        }
    }
    changed
}

fn meet(agreed: &mut Option<Agreed>, arguments: &Atoms) {
    let agreed = agreed.get_or_insert_with(|| arguments.iter().copied().map(Some).collect());
    for (so_far, argument) in agreed.iter_mut().zip(arguments) {
        so_far.take_if(|so_far| so_far != argument);
    }
}

fn fold_block(
    block: &mut Block,
    known: &mut [Option<Atom>],
    never_null: &[bool],
    tuning: &Tuning,
) -> bool {
    let (mut changed, mut end) = (false, None);
    block.instructions.retain_mut(|instruction| {
        if end.is_some() {
            return false;
        }
        instruction.operands.iter_mut().for_each(|atom| changed |= atom.replace(known));
        if instruction.is_unreachable() {
            (changed, end) = (true, Some(Exit::Unreachable));
            return false;
        }
        let Operation::Prim(prim) = instruction.operation else { return true };
        match arithmetic::fold(prim, &instruction.operands) {
            Some(Ok(atom)) => known[instruction.results[0].index()] = Some(atom),
            Some(Err(kind)) => {
                (changed, end) = (true, Some(Exit::Trap(kind)));
                *instruction = Instruction::locate(instruction.site);
                return tuning.locates_traps > 0;
            }
            None => return true,
        }
        changed = true;
        false
    });
    if let Some(end) = end {
        block.exit = end;
    }
    block.exit.rewrite_operands(|atom| changed |= atom.replace(known));
    if let Exit::Switch { on, keys, edges } = &mut block.exit
        && let Some(choice) = Exit::known_choice(keys, *on, never_null)
            .or(edges.iter().all(|edge| *edge == edges[0]).then_some(0))
    {
        block.exit = Exit::Jump(edges.swap_remove(choice));
        changed = true;
    }
    changed
}
