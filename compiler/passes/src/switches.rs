//! Makes one switch of a chain of tests of one variable against constants.
//!
//! A back end can then jump through a table, or look the result up in one.

use lozenge_ir::{Atom, Block, Edge, Exit, Function, Operation, Tuning, Vars, atoms_of};
use lozenge_spec::{IntOp, Prim};
use rustc_hash::FxHashSet;

/// A block that ends by asking whether `on` is `key`.
struct Test<'a> {
    on: Atom,
    key: Atom,
    equal: &'a Edge,
    other: &'a Edge,
}

/// `uses` is by variable.
fn test<'a>(block: &'a Block, uses: &[u32]) -> Option<Test<'a>> {
    let (Exit::Switch { on, keys, edges }, last) = (&block.exit, block.instructions.last()?) else {
        return None;
    };
    let Operation::Prim(Prim::Int(op @ (IntOp::Eq | IntOp::Ne))) = last.operation else {
        return None;
    };
    let ([tested @ Atom::Var(_), key @ Atom::Int(_)] | [key @ Atom::Int(_), tested @ Atom::Var(_)]) =
        last.operands[..]
    else {
        return None;
    };
    let equal = usize::from(keys[0] != Atom::Bool(op == IntOp::Eq));
    (*on == Atom::Var(last.results[0]) && uses[last.results[0].index()] == 1).then(|| Test {
        on: tested,
        key,
        equal: &edges[equal],
        other: &edges[1 - equal],
    })
}

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    let (incoming, mut uses) = (function.incoming(), vec![0; function.vars.len()]);
    let operands = function.blocks.iter().flat_map(Block::operands);
    operands.filter_map(Atom::var).for_each(|var| uses[var.index()] += 1);
    let (mut is_absorbed, mut changed) = (vec![false; function.blocks.len()], false);
    for head in 0..function.blocks.len() {
        let Some(first) = test(&function.blocks[head], &uses).filter(|_| !is_absorbed[head]) else {
            continue;
        };
        let (on, mut chain, mut seen) = (first.on, vec![], FxHashSet::from_iter([first.key]));
        chain.push(first);
        // A later link does nothing but its test, and only the link before leads to it.
        while let Some(last) = chain.last()
            && let next = &function.blocks[last.other.target.index()]
            && incoming[last.other.target.index()] == 1
            && next.parameters.is_empty()
            && next.instructions.len() == 1
            && let Some(link) =
                test(next, &uses).filter(|link| link.on == on && seen.insert(link.key))
        {
            chain.push(link);
        }
        let [earlier @ .., last] = &chain[..] else { unreachable!("it has its first link") };
        if chain.len() < tuning.fewest_switched.max(2) {
            continue;
        }
        earlier.iter().for_each(|link| is_absorbed[link.other.target.index()] = true);
        let keys = chain.iter().map(|link| link.key).collect();
        let mut edges: Vec<_> =
            chain.iter().map(|link| link.equal).chain([last.other]).cloned().collect();
        share_returns(function, &mut edges);
        function.blocks[head].instructions.pop();
        function.blocks[head].exit = Exit::Switch { on, keys, edges };
        changed = true;
    }
    changed
}

/// Sends the edges that only return to one block, so that they differ in their arguments alone.
fn share_returns(function: &mut Function, edges: &mut [Edge]) {
    let mut shared = None;
    for edge in edges {
        let block = &function.blocks[edge.target.index()];
        let (Exit::Return(results), [], []) =
            (&block.exit, &block.parameters[..], &block.instructions[..])
        else {
            continue;
        };
        edge.arguments = results.clone();
        edge.target = *shared.get_or_insert_with(|| {
            let types = function.results.clone();
            let parameters: Vars = types.iter().map(|ty| function.new_var(*ty, None)).collect();
            let exit = Exit::Return(atoms_of(&parameters));
            function.push_block(Block { parameters, instructions: Vec::new(), exit })
        });
    }
}
