//! Makes one call of several that go on in the same way, where a function has no other calls.
//!
//! It can then be inlined at no cost, and takes no frame. The later equations of a definition, to
//! which each earlier one may fall through, are such functions.

use lozenge_ir::{Atom, Block, Edge, Exit, Function, Instruction, Program, Tuning, Vars, atoms_of};
use std::collections::BTreeMap;

pub fn run(program: &mut Program, tuning: &Tuning) -> bool {
    let mut calls = vec![0; program.functions.len()];
    program.functions.iter().flat_map(Function::callees).for_each(|f| calls[f.index()] += 1);
    let mut changed = false;
    for function in &mut program.functions {
        let mut groups = blocks_by_last_callee(function);
        groups.retain(|callee, blocks| {
            let first = &function.blocks[blocks[0]];
            // A trap in the callee may be reported at the call.
            let is_alike = |other: &Block| {
                (tuning.locates_traps == 0 || last_call(first).site == last_call(other).site)
                    && go_on_alike(first, other)
            };
            blocks.len() > 1
                && blocks.len() == calls[*callee]
                && blocks.iter().all(|block| is_alike(&function.blocks[*block]))
        });
        if !groups.is_empty() {
            groups.values().for_each(|blocks| join(function, blocks));
            function.sort_blocks();
            changed = true;
        }
    }
    changed
}

/// The blocks that end in a call whose results only their exit uses.
fn blocks_by_last_callee(function: &Function) -> BTreeMap<usize, Vec<usize>> {
    let mut home = vec![None; function.vars.len()];
    let mut is_shared = vec![false; function.vars.len()];
    for (i, block) in function.blocks.iter().enumerate() {
        block.definitions().for_each(|var| home[var.index()] = Some(i));
    }
    for (i, block) in function.blocks.iter().enumerate() {
        for var in block.operands().filter_map(|atom| atom.var()) {
            is_shared[var.index()] |= home[var.index()] != Some(i);
        }
    }
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (i, block) in function.blocks.iter().enumerate() {
        if let Some(call) = block.instructions.last()
            && let Some(callee) = call.callee()
            && call.results.iter().all(|var| !is_shared[var.index()])
        {
            groups.entry(callee.index()).or_default().push(i);
        }
    }
    groups
}

fn last_call(block: &Block) -> &Instruction {
    block.instructions.last().expect("it ends in a call")
}

fn go_on_alike(first: &Block, second: &Block) -> bool {
    let (one, other) = (last_call(first), last_call(second));
    let position = |call: &Instruction, atom: &Atom| {
        call.results.iter().position(|result| atom.var() == Some(*result))
    };
    let are_alike = |ours: &[Atom], theirs: &[Atom]| {
        ours.iter().zip(theirs).all(|(a, b)| match (position(one, a), position(other, b)) {
            (None, None) => a == b,
            (i, j) => i == j,
        })
    };
    match (&first.exit, &second.exit) {
        (Exit::Jump(a), Exit::Jump(b)) => {
            a.target == b.target && are_alike(&a.arguments, &b.arguments)
        }
        (Exit::Return(a), Exit::Return(b)) => are_alike(a, b),
        _ => false,
    }
}

/// What all the exits name is defined above them all, and so above the new block.
fn join(function: &mut Function, blocks: &[usize]) {
    let first = &function.blocks[blocks[0]];
    let (mut call, exit) = (last_call(first).clone(), first.exit.clone());
    let fresh = |atom: &Atom| function.new_var(function.type_of(*atom), None);
    let parameters: Vars = call.operands.iter().map(fresh).collect();
    call.operands = atoms_of(&parameters);
    let target = function.push_block(Block { parameters, instructions: vec![call], exit });
    for &i in blocks {
        let block = &mut function.blocks[i];
        let arguments = block.instructions.pop().expect("it ends in a call").operands;
        block.exit = Exit::Jump(Edge { target, arguments });
    }
}
