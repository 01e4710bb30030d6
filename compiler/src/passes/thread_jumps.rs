//! Sends an edge straight past a block that does nothing but pass control on.
//!
//! That includes a switch on a parameter for which the edge has a constant: where a constructor
//! meets its own `case`, the sum never exists.

use crate::ir::{Atom, Block, BlockId, Dominators, Edge, Exit, Function, Var};
use rustc_hash::FxHashMap;

/// An exit is copied into an edge only if that adds no more operands than this.
const MOST_GROWTH: usize = 4;

pub fn run(function: &mut Function) -> bool {
    if !function.blocks[1..].iter().any(|block| block.instructions.is_empty()) {
        return false;
    }
    let (homes, never_null) = (homes(function), function.never_null());
    let localised = localise(function, &homes, &never_null);
    let homes = if localised { self::homes(function) } else { homes };

    // A block can be skipped only if no other block uses its parameters.
    let mut skippable: Vec<_> = function.blocks.iter().map(|b| b.instructions.is_empty()).collect();
    for (i, block) in function.blocks.iter().enumerate() {
        let foreign = block.operands().filter_map(|atom| homes[atom.var()?.index()]);
        foreign.for_each(|(home, _)| skippable[home.index()] &= home.index() == i);
    }
    let mut changed = localised;
    // Later blocks first, so that a chain of them is skipped in one go.
    for i in (0..function.blocks.len()).rev() {
        let mut exit = std::mem::take(&mut function.blocks[i].exit);
        let is_jump = matches!(exit, Exit::Jump(_));
        let mut replacement = None;
        for edge in exit.edges_mut() {
            let target = edge.target.index();
            if target == i || !skippable[target] {
                continue;
            }
            match beyond(&function.blocks[target], edge, &homes, &never_null) {
                Some(Exit::Jump(next)) if next.target != edge.target => *edge = next,
                Some(end) if is_jump && end.edges().is_empty() => replacement = Some(end),
                _ => continue,
            }
            changed = true;
        }
        function.blocks[i].exit = replacement.unwrap_or(exit);
    }
    changed
}

/// For each block parameter, its block and its position there.
type Homes = Vec<Option<(BlockId, usize)>>;

fn homes(function: &Function) -> Homes {
    let mut homes = vec![None; function.vars.len()];
    for (i, block) in function.blocks.iter().enumerate() {
        for (position, parameter) in block.parameters.iter().enumerate() {
            homes[parameter.index()] = Some((BlockId::at(i), position));
        }
    }
    homes
}

/// What `atom`, in the target of `edge`, is when control comes that way.
fn along(edge: &Edge, atom: Atom, homes: &Homes) -> Atom {
    match atom.var().and_then(|var| homes[var.index()]) {
        Some((home, position)) if home == edge.target => edge.arguments[position],
        _ => atom,
    }
}

/// What `edge` comes to after the empty block that it leads to, if the edge alone decides that.
fn beyond(block: &Block, edge: &Edge, homes: &Homes, never_null: &[bool]) -> Option<Exit> {
    let mut exit = match &block.exit {
        Exit::Switch { on, keys, edges } => Exit::Jump(
            edges[Exit::known_choice(keys, along(edge, *on, homes), never_null)?].clone(),
        ),
        Exit::Trap(_) => return None,
        exit if exit.operands().nth(edge.arguments.len() + MOST_GROWTH).is_some() => return None,
        exit => exit.clone(),
    };
    exit.rewrite_operands(|atom| *atom = along(edge, *atom, homes));
    Some(exit)
}

/// Makes the switches that some edge decides skippable, by passing their parameters on to the arms
/// that use them. That is possible when each use is under just one arm.
fn localise(function: &mut Function, homes: &Homes, never_null: &[bool]) -> bool {
    let mut arms: FxHashMap<BlockId, Vec<BlockId>> = FxHashMap::default();
    for (_, edge) in function.edges() {
        let target = &function.blocks[edge.target.index()];
        if let Exit::Switch { on, keys, .. } = &target.exit
            && target.instructions.is_empty()
            && Exit::known_choice(keys, along(edge, *on, homes), never_null).is_some()
        {
            arms.entry(edge.target).or_default();
        }
    }
    if arms.is_empty() {
        return false;
    }
    let (incoming, dominators) = (function.incoming(), Dominators::of(function));
    for (switch, arms) in &mut arms {
        let targets = function.blocks[switch.index()].exit.edges().iter().map(|edge| edge.target);
        arms.extend(targets.filter(|arm| incoming[arm.index()] == 1));
        arms.sort_by_key(|arm| dominators.position(*arm));
    }
    // For a use in `user`: the switch whose parameter it is, and the arm that the use is under.
    let locate = |var: Var, user: BlockId| {
        let (switch, _) = homes[var.index()].filter(|(home, _)| *home != user)?;
        let arms = arms.get(&switch)?;
        let after =
            arms.partition_point(|arm| dominators.position(*arm) <= dominators.position(user));
        Some((switch, arms[..after].last().copied().filter(|arm| dominators.dominates(*arm, user))))
    };
    let mut blocked = vec![false; function.blocks.len()];
    let mut needed = Vec::new();
    for (i, block) in function.blocks.iter().enumerate() {
        for var in block.operands().filter_map(Atom::var) {
            match locate(var, BlockId::at(i)) {
                Some((switch, Some(arm))) => needed.push((switch, arm, var)),
                Some((switch, None)) => blocked[switch.index()] = true,
                None => {}
            }
        }
    }
    needed.retain(|(switch, ..)| !blocked[switch.index()]);
    needed.sort_unstable();
    needed.dedup();

    let copies: FxHashMap<_, _> =
        needed.iter().map(|&(_, arm, var)| ((arm, var), function.copy_var(var))).collect();
    for (i, block) in function.blocks.iter_mut().enumerate() {
        block.rewrite_operands(|atom| {
            let copy =
                atom.var().and_then(|var| copies.get(&(locate(var, BlockId::at(i))?.1?, var)));
            *atom = copy.map_or(*atom, |copy| Atom::Var(*copy));
        });
    }
    for passed in needed.chunk_by(|a, b| a.1 == b.1) {
        let (switch, arm, _) = passed[0];
        let vars = passed.iter().map(|(.., var)| *var);
        function.blocks[arm.index()].parameters.extend(vars.clone().map(|var| copies[&(arm, var)]));
        let mut edges = function.blocks[switch.index()].exit.edges_mut().iter_mut();
        let edge = edges.find(|edge| edge.target == arm).expect("the arm is one of its targets");
        edge.arguments.extend(vars.map(Atom::Var));
    }
    !needed.is_empty()
}
