//! Makes the reference counts of the arena explicit, after every other pass.
//!
//! It follows Perceus (Reinking, Xie, de Moura and Leijen, 2021): a function owns its arguments, and a
//! count is given up as soon as its variable is dead. Two things are borrowed instead.
//!
//! - A [reader](Program::readers) borrows everything, and has no counts at all.
//! - A field is borrowed from its block for as long as that is live. When the block dies, one
//!   `dismantle` hands over the fields that are still live, and frees the block if it had one owner.
//!
//! ```text
//! x, rest = fields(list)              x, rest = fields(list)
//! y = add(x, 1)                 →     token = dismantle(list, rest)
//! new = allocate(y, rest)             y = add(x, 1)
//!                                     new = reuse(token, y, rest)
//! ```

mod liveness;
mod ownership;
mod reuse;

use lozenge_ir::{
    Arena, Block, BlockId, Edge, Exit, Function, Instruction, Operation, Program, Vars,
};

pub fn run(program: &mut Program) -> bool {
    if program.arena().is_none() {
        return false;
    }
    if program.arena_operations().all(|op| matches!(op, Arena::Reserve { .. })) {
        retain(program, |op| !matches!(op, Arena::Reserve { .. }));
        return true;
    }
    let readers = program.readers();
    for (function, _) in
        program.functions.iter_mut().zip(&readers).filter(|(_, is_reader)| !**is_reader)
    {
        let sizes = ownership::insert_counts(function, &readers);
        function.sort_blocks();
        reuse::pair(function, &sizes);
        function.sort_blocks();
    }
    program.edit_reserve(|_, is_counted| *is_counted = true);
    true
}

/// Makes the counts implicit again, as the other passes need.
pub fn forget(program: &mut Program) {
    if !program.is_counted() {
        return;
    }
    let blocks = program.functions.iter_mut().flat_map(|function| &mut function.blocks);
    for next in blocks.flat_map(|block| &mut block.instructions) {
        if let Some(Arena::Reuse { tag, room }) = next.arena() {
            next.operation = Operation::Arena(Arena::Allocate { tag, room });
            next.operands.remove(0);
        }
    }
    retain(program, |op| !op.is_of_counts());
    program.edit_reserve(|_, is_counted| *is_counted = false);
}

fn retain(program: &mut Program, keeps: impl Fn(Arena) -> bool) {
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.instructions.retain(|next| next.arena().is_none_or(&keeps));
    }
}

/// Runs `instructions` on the way along one edge of a block.
fn put_on_edge(
    function: &mut Function,
    block: BlockId,
    edge: usize,
    instructions: Vec<Instruction>,
) {
    if let Exit::Jump(_) = function.blocks[block.index()].exit {
        function.blocks[block.index()].instructions.extend(instructions);
    } else if !instructions.is_empty() {
        let between = BlockId::at(function.blocks.len());
        let edge = &mut function.blocks[block.index()].exit.edges_mut()[edge];
        let exit = Exit::Jump(std::mem::replace(edge, Edge::to(between)));
        function.push_block(Block { parameters: Vars::new(), instructions, exit });
    }
}
