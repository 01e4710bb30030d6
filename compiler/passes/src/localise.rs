//! Keeps a block's parameters to itself, so that an edge can go past it.
//!
//! Each block that it immediately dominates, an *heir*, gets its own parameters for those that are
//! used at or below it. Every use outside the block is under just one heir.

use lozenge_ir::{Atom, BlockId, Dominators, Function, Tuning, Var};
use rustc_hash::{FxHashMap, FxHashSet};

struct Heirs {
    dominators: Dominators,
    /// By variable, the chosen block whose parameter it is.
    owners: Vec<Option<BlockId>>,
    /// For each chosen block, in the order of `dominators`.
    heirs: FxHashMap<BlockId, Vec<BlockId>>,
}

/// An heir, and a parameter of its dominator that it must be passed.
type Need = (BlockId, Var);

impl Heirs {
    fn of(function: &Function, chosen: &[BlockId]) -> Heirs {
        let (dominators, mut owners) = (Dominators::of(function), vec![None; function.vars.len()]);
        let mut heirs: FxHashMap<_, _> = chosen.iter().map(|id| (*id, Vec::new())).collect();
        for id in (1..function.blocks.len()).map(BlockId::at) {
            heirs.entry(dominators.immediate(id)).and_modify(|heirs| heirs.push(id));
        }
        for (id, heirs) in &mut heirs {
            heirs.sort_by_key(|heir| dominators.position(*heir));
            let parameters = &function.blocks[id.index()].parameters;
            parameters.iter().for_each(|var| owners[var.index()] = Some(*id));
        }
        Heirs { dominators, owners, heirs }
    }

    /// What a use of `var` in `user` calls for, unless it is fine as it is.
    fn need(&self, var: Var, user: BlockId) -> Option<Need> {
        let heirs = &self.heirs[&self.owners.get(var.index())?.filter(|owner| *owner != user)?];
        let position = |id: BlockId| self.dominators.position(id);
        Some((heirs[heirs.partition_point(|heir| position(*heir) <= position(user)) - 1], var))
    }

    /// Those of the uses, and of the edges that must then pass a value on. They are sorted.
    fn needs(&self, function: &Function, most_at_joins: usize) -> Vec<Need> {
        let mut sources: FxHashMap<BlockId, Vec<BlockId>> = FxHashMap::default();
        for (from, edge) in function.edges() {
            if self.heirs.contains_key(&self.dominators.immediate(edge.target)) {
                sources.entry(edge.target).or_default().push(from);
            }
        }
        let mut pending = Vec::new();
        for (i, block) in function.blocks.iter().enumerate() {
            let needs = block.operands().filter_map(|atom| self.need(atom.var()?, BlockId::at(i)));
            needs.for_each(|need| pending.push(need));
        }
        let (mut needs, mut costs) = (FxHashSet::default(), vec![0; function.blocks.len()]);
        while let Some((heir, var)) = pending.pop() {
            let cost = &mut costs[self.dominators.immediate(heir).index()];
            if needs.insert((heir, var)) && sources[&heir].len() > 1 {
                *cost += sources[&heir].len();
                if *cost <= most_at_joins {
                    pending.extend(sources[&heir].iter().filter_map(|from| self.need(var, *from)));
                }
            }
        }
        let cost = |heir: BlockId| costs[self.dominators.immediate(heir).index()];
        let mut needs = Vec::from_iter(needs);
        needs.retain(|(heir, _)| cost(*heir) <= most_at_joins);
        needs.sort_unstable();
        needs
    }
}

/// Says whether it changed anything.
pub fn run(function: &mut Function, chosen: &[BlockId], tuning: &Tuning) -> bool {
    if chosen.is_empty() {
        return false;
    }
    let heirs = Heirs::of(function, chosen);
    let needs = heirs.needs(function, tuning.most_arguments_at_joins);
    if needs.is_empty() {
        return false;
    }
    let mut copies = FxHashMap::default();
    for &(heir, var) in &needs {
        let copy = function.copy_var(var);
        function.blocks[heir.index()].parameters.push(copy);
        copies.insert((heir, var), Atom::Var(copy));
    }
    for (i, block) in function.blocks.iter_mut().enumerate() {
        for edge in block.exit.edges_mut() {
            let first = needs.partition_point(|(heir, _)| *heir < edge.target);
            let passed = needs[first..].iter().take_while(|(heir, _)| *heir == edge.target);
            edge.arguments.extend(passed.map(|(_, var)| Atom::Var(*var)));
        }
        block.rewrite_operands(|atom| {
            let need = atom.var().and_then(|var| heirs.need(var, BlockId::at(i)));
            *atom = *need.and_then(|need| copies.get(&need)).unwrap_or(atom);
        });
    }
    true
}
