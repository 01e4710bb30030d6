//! Sends an edge straight past a block that does nothing but pass control on.
//!
//! That includes a switch on a parameter for which the edge has a constant: where a constructor
//! meets its own `case`, the sum never exists.

use crate::localise;
use lozenge_ir::{Atom, Block, BlockId, Edge, Exit, Function, Tuning};

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    if !function.blocks[1..].iter().any(|block| block.instructions.is_empty()) {
        return false;
    }
    let (homes, never_null) = (homes(function), function.never_null());
    let switches = decided(function, &homes, &never_null);
    let localised = localise::run(function, &switches, tuning);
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
            match beyond(&function.blocks[target], edge, &homes, &never_null, tuning) {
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
fn beyond(
    block: &Block,
    edge: &Edge,
    homes: &Homes,
    never_null: &[bool],
    tuning: &Tuning,
) -> Option<Exit> {
    let most_operands = edge.arguments.len() + tuning.most_threaded_operands;
    let mut exit = match &block.exit {
        Exit::Switch { on, keys, edges } => Exit::Jump(
            edges[Exit::known_choice(keys, along(edge, *on, homes), never_null)?].clone(),
        ),
        Exit::Trap(_) => return None,
        exit if exit.operands().nth(most_operands).is_some() => return None,
        exit => exit.clone(),
    };
    exit.rewrite_operands(|atom| *atom = along(edge, *atom, homes));
    Some(exit)
}

/// The switches on a parameter for which some edge has a constant.
fn decided(function: &Function, homes: &Homes, never_null: &[bool]) -> Vec<BlockId> {
    let is_decided = |edge: &&Edge| {
        let target = &function.blocks[edge.target.index()];
        matches!(&target.exit, Exit::Switch { on, keys, .. } if target.instructions.is_empty()
            && Exit::known_choice(keys, along(edge, *on, homes), never_null).is_some())
    };
    function.edges().map(|(_, edge)| edge).filter(is_decided).map(|edge| edge.target).collect()
}
