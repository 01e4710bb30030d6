//! Makes what a loop defines leave it only as the arguments of edges, so that it can be copied.

use lozenge_ir::{Atom, Block, BlockId, Dominators, Edge, Exit, Function, Var, Vars, atoms_of};
use rustc_hash::FxHashMap;

/// The loops share no block, and each starts with its header. It leaves the blocks unsorted.
pub fn close(function: &mut Function, loops: &[&[BlockId]]) {
    let mut owners = vec![None; function.blocks.len() + loops.len()];
    let mut homes = vec![None; function.vars.len()];
    for (i, id) in loops.iter().enumerate().flat_map(|(i, body)| body.iter().map(move |b| (i, b))) {
        owners[id.index()] = Some(i);
        function.blocks[id.index()].definitions().for_each(|var| homes[var.index()] = Some(i));
    }
    add_preheaders(function, loops, &owners);
    let dominators = Dominators::of(function);
    let mut exits = vec![Vec::new(); loops.len()];
    for id in (1..function.blocks.len()).map(BlockId::at).filter(|id| owners[id.index()].is_none())
    {
        owners[dominators.immediate(id).index()].inspect(|owner| exits[*owner].push(id));
    }
    exits.iter_mut().for_each(|exits| exits.sort_by_key(|id| dominators.position(*id)));
    let mut ways_in = vec![Vec::new(); function.blocks.len()];
    for (i, block) in function.blocks.iter().enumerate() {
        let edges = block.exit.edges().iter().enumerate();
        edges.for_each(|(position, edge)| ways_in[edge.target.index()].push((i, position)));
    }

    let mut closer =
        Closer { owners, homes, dominators, exits, copies: FxHashMap::default(), new: Vec::new() };
    for i in 0..function.blocks.len() {
        let mut block = std::mem::take(&mut function.blocks[i]);
        block.rewrite_operands(|atom| *atom = closer.seen_from(function, i, *atom));
        function.blocks[i] = block;
    }
    while let Some((exit, var, copy)) = closer.new.pop() {
        function.blocks[exit.index()].parameters.push(copy);
        for &(from, position) in &ways_in[exit.index()] {
            let argument = closer.seen_from(function, from, Atom::Var(var));
            function.blocks[from].exit.edges_mut()[position].arguments.push(argument);
        }
    }
}

/// So that the exit of one loop is never a block of the next.
fn add_preheaders(function: &mut Function, loops: &[&[BlockId]], owners: &[Option<usize>]) {
    let first = function.blocks.len();
    for (block, owner) in function.blocks.iter_mut().zip(owners) {
        for edge in block.exit.edges_mut() {
            let entered = owners[edge.target.index()].filter(|other| Some(*other) != *owner);
            edge.target = entered.map_or(edge.target, |i| BlockId::at(first + i));
        }
    }
    for target in loops.iter().map(|body| body[0]) {
        let own = function.blocks[target.index()].parameters.clone();
        let parameters: Vars = own.iter().map(|var| function.copy_var(*var)).collect();
        let exit = Exit::Jump(Edge { target, arguments: atoms_of(&parameters) });
        function.push_block(Block { parameters, instructions: Vec::new(), exit });
    }
}

struct Closer {
    /// The loop of each block, and of each variable.
    owners: Vec<Option<usize>>,
    homes: Vec<Option<usize>>,
    dominators: Dominators,
    /// For each loop, the blocks outside it whose immediate dominator is inside.
    exits: Vec<Vec<BlockId>>,
    /// The parameter of an exit that stands for a variable.
    copies: FxHashMap<(BlockId, Var), Var>,
    /// Those that the exit and its edges do not have yet.
    new: Vec<(BlockId, Var, Var)>,
}

impl Closer {
    /// What stands for `atom` in the block `user`.
    fn seen_from(&mut self, function: &mut Function, user: usize, atom: Atom) -> Atom {
        let home = atom.var().and_then(|var| Some((var, (*self.homes.get(var.index())?)?)));
        let Some((var, home)) = home.filter(|(_, home)| self.owners[user] != Some(*home)) else {
            return atom;
        };
        // The definition dominates the use, so one of the exits does.
        let (exits, position) = (&self.exits[home], self.dominators.position(BlockId::at(user)));
        let exit = exits[exits.partition_point(|id| self.dominators.position(*id) <= position) - 1];
        Atom::Var(*self.copies.entry((exit, var)).or_insert_with(|| {
            let copy = function.copy_var(var);
            self.new.push((exit, var, copy));
            copy
        }))
    }
}
