//! Gives a loop one copy for each value of a tag that it carries and switches on. The state of a
//! stream or of a state machine is then where control is, and takes no variable and no test.

use crate::loop_exits;
use lozenge_ir::{
    Atom, Atoms, Block, BlockId, Dominators, Edge, Exit, Function, Tuning, Var, atoms_of,
};
use rustc_hash::{FxHashMap, FxHashSet};

struct Plan {
    /// The first is the header, which dominates the others.
    body: Vec<BlockId>,
    /// Which parameter of the header is the tag.
    position: usize,
    states: Vec<Atom>,
}

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    let plans = plans(function, tuning);
    if plans.is_empty() {
        return false;
    }
    loop_exits::close(function, &plans.iter().map(|plan| &plan.body[..]).collect::<Vec<_>>());
    plans.iter().for_each(|plan| specialise(function, plan));
    true
}

fn switches_on(block: &Block) -> Option<Var> {
    if let Exit::Switch { on, .. } = block.exit { on.var() } else { None }
}

/// Inner loops first. No two share a block.
fn plans(function: &Function, tuning: &Tuning) -> Vec<Plan> {
    let back_edges = function.edges().filter(|(from, edge)| edge.target <= *from);
    let mut headers: Vec<_> = back_edges.map(|(_, edge)| edge.target).collect();
    let mut is_switched_on = vec![false; function.vars.len()];
    function.blocks.iter().filter_map(switches_on).for_each(|on| is_switched_on[on.index()] = true);
    let parameters = |id: BlockId| function.blocks[id.index()].parameters.iter();
    headers.retain(|header| parameters(*header).any(|var| is_switched_on[var.index()]));
    if headers.is_empty() {
        return Vec::new();
    }
    headers.sort_unstable();
    headers.dedup();
    let (flow, dominators) = (Flow::of(function, tuning), Dominators::of(function));
    let mut is_taken = vec![false; function.blocks.len()];
    let plan = |header: &BlockId| {
        let body = flow.body(*header, &dominators)?;
        if body.iter().any(|id| is_taken[id.index()]) {
            return None;
        }
        let tested: Vec<_> =
            body.iter().filter_map(|id| switches_on(&function.blocks[id.index()])).collect();
        let tags = parameters(*header).enumerate().filter(|(_, var)| tested.contains(var));
        let mut plans = tags.filter_map(|(position, tag)| {
            Some(Plan { body: body.clone(), position, states: flow.constants(*tag)? })
        });
        let plan = plans.find(|plan| {
            plan.varies(function) && plan.is_affordable(function, tuning.most_state_growth)
        })?;
        plan.body.iter().for_each(|id| is_taken[id.index()] = true);
        Some(plan)
    };
    headers.iter().rev().filter_map(plan).collect()
}

/// The edges of a function, backwards.
struct Flow<'a> {
    function: &'a Function,
    tuning: &'a Tuning,
    sources: Vec<Vec<BlockId>>,
    /// By variable, what edges pass to it.
    arguments: Vec<Atoms>,
}

impl<'a> Flow<'a> {
    fn of(function: &'a Function, tuning: &'a Tuning) -> Flow<'a> {
        let mut sources = vec![Vec::new(); function.blocks.len()];
        let mut arguments = vec![Atoms::new(); function.vars.len()];
        for (from, edge) in function.edges() {
            sources[edge.target.index()].push(from);
            let parameters = &function.blocks[edge.target.index()].parameters;
            parameters.iter().zip(&edge.arguments).for_each(|(p, a)| arguments[p.index()].push(*a));
        }
        Flow { function, tuning, sources, arguments }
    }

    /// The loop of `header`, if it is short and has no other way in.
    fn body(&self, header: BlockId, dominators: &Dominators) -> Option<Vec<BlockId>> {
        let (mut body, mut length) = (vec![header], 0);
        let mut pending = self.sources[header.index()].clone();
        pending.retain(|from| *from >= header);
        while let Some(id) = pending.pop() {
            if !body.contains(&id) {
                body.push(id);
                pending.extend(&self.sources[id.index()]);
                length += 1 + self.function.blocks[id.index()].instructions.len();
            }
            if length > self.tuning.longest_state_loop || !dominators.dominates(header, id) {
                return None;
            }
        }
        Some(body)
    }

    /// All that a parameter can hold, if that is a few constants.
    fn constants(&self, tag: Var) -> Option<Vec<Atom>> {
        let (mut constants, mut seen, mut pending) = (Vec::new(), vec![tag], vec![tag]);
        while let Some(var) = pending.pop() {
            for &argument in Some(&self.arguments[var.index()]).filter(|all| !all.is_empty())? {
                match argument {
                    Atom::Var(var) if !seen.contains(&var) => {
                        seen.push(var);
                        pending.push(var);
                    }
                    Atom::Var(_) => {}
                    constant if constants.contains(&constant) => {}
                    constant => constants.push(constant),
                }
                if constants.len() > self.tuning.most_states
                    || seen.len() > self.tuning.longest_state_loop
                {
                    return None;
                }
            }
        }
        (constants.len() > 1).then_some(constants)
    }
}

impl Plan {
    fn tag(&self, function: &Function) -> Var {
        function.blocks[self.body[0].index()].parameters[self.position]
    }

    /// The edges that can be taken from `block` in a state.
    fn edges<'a>(&self, function: &Function, block: &'a Block, state: Atom) -> &'a [Edge] {
        match &block.exit {
            Exit::Switch { on, keys, edges } if *on == Atom::Var(self.tag(function)) => {
                std::slice::from_ref(&edges[Exit::choice(keys, state)])
            }
            exit => exit.edges(),
        }
    }

    /// The blocks that one turn can run in a state, the header first.
    fn turn(&self, function: &Function, state: Atom) -> Vec<BlockId> {
        let mut unseen: FxHashSet<_> = self.body[1..].iter().copied().collect();
        let (mut turn, mut next) = (vec![self.body[0]], 0);
        while let Some(id) = turn.get(next) {
            let edges = self.edges(function, &function.blocks[id.index()], state);
            turn.extend(edges.iter().map(|edge| edge.target).filter(|id| unseen.remove(id)));
            next += 1;
        }
        turn
    }

    /// A tag that only marks the first turn is well predicted, and not worth a copy.
    fn varies(&self, function: &Function) -> bool {
        let edges = self.body.iter().flat_map(|id| function.blocks[id.index()].exit.edges());
        let back = edges.filter(|edge| edge.target == self.body[0]);
        let passed: Vec<_> = back.map(|edge| edge.arguments[self.position]).collect();
        passed.iter().any(|atom| atom.var().is_some() || *atom != passed[0])
    }

    fn is_affordable(&self, function: &Function, most_growth: usize) -> bool {
        let length = |id: &BlockId| 1 + function.blocks[id.index()].instructions.len();
        let copied = self.states.iter().flat_map(|state| self.turn(function, *state));
        copied.map(|id| length(&id)).sum::<usize>()
            <= self.body.iter().map(length).sum::<usize>() + most_growth
    }
}

/// The header is left to choose among the copies. Jump threading then takes each edge that knows
/// its state straight there.
fn specialise(function: &mut Function, plan: &Plan) {
    let entries: Vec<_> = plan.states.iter().map(|state| copy(function, plan, *state)).collect();
    let on = Atom::Var(plan.tag(function));
    let header = &mut function.blocks[plan.body[0].index()];
    let arguments = atoms_of(&header.parameters);
    let edges = entries.into_iter().map(|target| Edge { target, arguments: arguments.clone() });
    let keys = plan.states[..plan.states.len() - 1].into();
    header.instructions.clear();
    header.exit = Exit::Switch { on, keys, edges: edges.collect() };
}

/// Adds one turn of the loop in this state, and says where it starts.
fn copy(function: &mut Function, plan: &Plan, state: Atom) -> BlockId {
    let (turn, entry) = (plan.turn(function, state), BlockId::at(function.blocks.len()));
    let mut blocks: Vec<_> = turn.iter().map(|id| function.blocks[id.index()].clone()).collect();
    let moved: FxHashMap<_, _> = turn.iter().zip((entry.0..).map(BlockId)).skip(1).collect();
    let defined = blocks.iter().flat_map(Block::definitions);
    let copies: FxHashMap<_, _> = defined.map(|var| (var, function.copy_var(var))).collect();
    let tag = Atom::Var(plan.tag(function));
    for block in &mut blocks {
        if switches_on(block) == tag.var() {
            block.exit = Exit::Jump(plan.edges(function, block, state)[0].clone());
        }
        block.rewrite_operands(|atom| *atom = if *atom == tag { state } else { *atom });
        block.rename(|var| copies.get(&var).copied().unwrap_or(var));
        for edge in block.exit.edges_mut() {
            edge.target = moved.get(&edge.target).copied().unwrap_or(edge.target);
        }
    }
    function.blocks.extend(blocks);
    entry
}
