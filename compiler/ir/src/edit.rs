//! Edits that several passes share, and the tidying that restores the IR's invariants after them.

use crate::{Atom, Block, BlockId, Function, FunctionId, Operation, Program, Scalar, Var, VarInfo};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use std::rc::Rc;

/// The nodes that node 0 reaches, each after all that it leads to but for cycles.
pub(super) fn postorder<I>(count: usize, successors: impl Fn(usize) -> I) -> Vec<usize>
where
    I: Iterator<Item = usize>,
{
    let mut seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    let mut path = Vec::with_capacity(count.min(16));
    path.push((0, successors(0)));
    seen[0] = true;
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|next| !seen[*next]) {
            Some(next) => {
                seen[next] = true;
                path.push((next, successors(next)));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

/// Keeps the items that `order` lists, in that order, and says where each one went.
fn reorder<T>(items: &mut Vec<T>, order: &[usize]) -> Vec<usize> {
    let mut moved_to = vec![usize::MAX; items.len()];
    let mut old: Vec<_> = items.drain(..).map(Some).collect();
    for &index in order {
        moved_to[index] = items.len();
        items.extend(old[index].take());
    }
    moved_to
}

impl Block {
    #[doc(hidden)]
    pub fn rewrite_operands(&mut self, mut rewrite: impl FnMut(&mut Atom)) {
        for instruction in &mut self.instructions {
            instruction.operands.iter_mut().for_each(&mut rewrite);
        }
        self.exit.rewrite_operands(rewrite);
    }

    #[doc(hidden)]
    pub fn rename(&mut self, mut rename: impl FnMut(Var) -> Var) {
        let results = self.instructions.iter_mut().flat_map(|instruction| &mut instruction.results);
        self.parameters.iter_mut().chain(results).for_each(|var| *var = rename(*var));
        self.rewrite_operands(|atom| {
            *atom = atom.var().map_or(*atom, |var| Atom::Var(rename(var)))
        });
    }
}

impl Function {
    /// A function of one empty block.
    #[doc(hidden)]
    pub fn new(name: Rc<str>) -> Function {
        Function { name, results: Vec::new(), vars: Vec::new(), blocks: vec![Block::default()] }
    }

    /// The same with no room to grow. Passes wait on memory, and most of a vector's room is unused.
    #[doc(hidden)]
    pub fn compacted(self) -> Function {
        self.clone()
    }

    #[doc(hidden)]
    pub fn new_var(&mut self, ty: Scalar, name: Option<Rc<str>>) -> Var {
        self.vars.push(VarInfo { ty, name });
        Var::at(self.vars.len() - 1)
    }

    #[doc(hidden)]
    pub fn copy_var(&mut self, var: Var) -> Var {
        let VarInfo { ty, name } = self.vars[var.index()].clone();
        self.new_var(ty, name)
    }

    #[doc(hidden)]
    pub fn push_block(&mut self, block: Block) -> BlockId {
        self.blocks.push(block);
        BlockId::at(self.blocks.len() - 1)
    }

    /// Adds the blocks of `other`, renumbered, and says where its entry is. Nothing leads there yet.
    #[doc(hidden)]
    pub fn absorb(&mut self, other: Function) -> BlockId {
        let (first_var, entry) = (self.vars.len() as u32, BlockId::at(self.blocks.len()));
        self.vars.extend(other.vars);
        for mut block in other.blocks {
            block.rename(|var| Var(var.0 + first_var));
            block.exit.edges_mut().iter_mut().for_each(|edge| edge.target.0 += entry.0);
            self.blocks.push(block);
        }
        entry
    }

    /// Replaces each use of a variable that has a replacement. Says whether there was any.
    #[doc(hidden)]
    pub fn substitute(&mut self, replacements: &[Option<Atom>]) -> bool {
        if replacements.iter().take(self.vars.len()).all(Option::is_none) {
            return false;
        }
        let mut changed = false;
        for block in &mut self.blocks {
            block.rewrite_operands(|atom| changed |= atom.replace(replacements));
        }
        changed
    }

    /// Drops unreachable blocks and puts the others in reverse postorder, first edges first.
    #[doc(hidden)]
    pub fn sort_blocks(&mut self) {
        let targets = |i: usize| self.blocks[i].exit.edges().iter().rev().map(|e| e.target.index());
        let mut order = postorder(self.blocks.len(), targets);
        order.reverse();
        if order.iter().copied().eq(0..self.blocks.len()) {
            return;
        }
        let moved_to = reorder(&mut self.blocks, &order);
        for edge in self.blocks.iter_mut().flat_map(|block| block.exit.edges_mut()) {
            edge.target = BlockId::at(moved_to[edge.target.index()]);
        }
    }

    /// Drops the variables that are no longer defined, and numbers the others in order.
    #[doc(hidden)]
    pub fn sort_vars(&mut self) {
        let order: Vec<_> =
            self.blocks.iter().flat_map(Block::definitions).map(Var::index).collect();
        let moved_to = reorder(&mut self.vars, &order);
        for block in &mut self.blocks {
            block.rename(|var| Var::at(moved_to[var.index()]));
        }
    }
}

impl Atom {
    /// Says whether this was a variable with a replacement.
    #[doc(hidden)]
    pub fn replace(&mut self, replacements: &[Option<Atom>]) -> bool {
        let replacement = self.var().and_then(|var| replacements[var.index()]);
        replacement.inspect(|atom| *self = *atom).is_some()
    }
}

impl Program {
    /// The functions that can run, callees before their callers except round a cycle.
    #[doc(hidden)]
    pub fn bottom_up(&self) -> Vec<usize> {
        // One sweep in order finds all the calls, as following them would wait on memory for each.
        let (mut callees, mut starts) = (Vec::new(), Vec::with_capacity(self.functions.len() + 1));
        starts.push(0);
        for (i, function) in self.functions.iter().enumerate() {
            function.callees().for_each(|callee| callees.push(callee));
            if i == 0 && !self.prototypes.is_empty() {
                // C may call an export at any time.
                callees.extend(self.exports().into_iter().map(|(_, function)| function));
            }
            starts.push(callees.len());
        }
        postorder(self.functions.len(), |i| {
            callees[starts[i]..starts[i + 1]].iter().map(|callee| callee.index())
        })
    }

    /// For each function, a number that it shares with those that call it and that it calls.
    #[doc(hidden)]
    pub fn recursions(&self) -> Vec<usize> {
        let calls = self.functions.iter().enumerate().flat_map(|(caller, function)| {
            function.callees().map(move |callee| (caller as u32, callee.0))
        });
        let mut numbers = vec![usize::MAX; self.functions.len()];
        for (i, members) in kosaraju_scc(&DiGraph::<(), ()>::from_edges(calls)).iter().enumerate() {
            members.iter().for_each(|member| numbers[member.index()] = i);
        }
        numbers
    }

    /// Drops the functions that nothing reaches. Says whether there were any.
    #[doc(hidden)]
    pub fn prune(&mut self) -> bool {
        let mut reached = self.bottom_up();
        if reached.len() == self.functions.len() {
            return false;
        }
        reached.sort_unstable();
        let moved_to = reorder(&mut self.functions, &reached);
        self.renumber_calls(|callee| FunctionId::at(moved_to[callee.index()]));
        true
    }

    #[doc(hidden)]
    pub fn renumber_calls(&mut self, renumber: impl Fn(FunctionId) -> FunctionId) {
        let blocks = self.functions.iter_mut().flat_map(|function| &mut function.blocks);
        for instruction in blocks.flat_map(|block| &mut block.instructions) {
            if let Operation::Call(callee) = &mut instruction.operation {
                *callee = renumber(*callee);
            }
        }
    }
}
