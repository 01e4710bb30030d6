//! Tail calls modulo constructors: recursion that only puts its results in cells or blocks becomes a loop.
//!
//! The cells are filled before the call, each with a hole. The callee is told where each of its
//! results must go, and fills the holes itself, so the call is a tail call. Only what can neither
//! trap, loop nor do I/O is moved, so the order of effects stays.

use crate::call_sites::{CallSite, Field, Route, only_builds};
use crate::{dead_code, sink_calls, tail_calls, unchanged};
use lozenge_ir::{
    Arena, Atom, Atoms, Block, BlockId, Edge, Exit, Function, FunctionId, Instruction, Memory,
    Operation, Program, Scalar, Tuning, Var, Vars, atoms_of,
};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Where a result goes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Destination {
    /// The result at this position of the call that began the loop.
    Root(usize),
    /// This field of the cell or the block that comes with it.
    Hole(Field),
    Nowhere,
}

/// A function of a cycle.
struct Member {
    id: FunctionId,
    /// Its version that is told where its results go.
    looping: FunctionId,
    sites: Vec<CallSite>,
    /// The first of the roots that are its own results.
    first_root: usize,
    /// For each result, all that it may be told.
    destinations: Vec<BTreeSet<Destination>>,
}

struct Cycle {
    members: Vec<Member>,
    positions: FxHashMap<FunctionId, usize>,
    roots: Vec<Scalar>,
    /// Every destination. One is passed as its position here.
    all: Vec<Destination>,
    /// By result: whether filling a hole with it would change nothing.
    in_place: Vec<bool>,
}

pub fn run(program: &mut Program, tuning: &Tuning) -> bool {
    if program.records.is_empty() && program.arena().is_none() {
        return false;
    }
    let movable = dead_code::harmless_functions(program, only_builds);
    let (recursions, mut changed) = (program.recursions(), false);
    for (i, function) in program.functions.iter_mut().enumerate() {
        let is_recursive = |call: &Instruction| {
            call.callee().is_some_and(|callee| recursions[callee.index()] == recursions[i])
        };
        if sink_calls::run(function, &movable, tuning, is_recursive) {
            function.sort_blocks();
            changed = true;
        }
    }
    let mut sites: Vec<_> = program
        .functions
        .iter_mut()
        .map(|function| CallSite::all(function, &movable, tuning.longest_sequel))
        .collect();
    let calls = sites
        .iter()
        .zip(0..)
        .flat_map(|(sites, caller)| sites.iter().map(move |site| (caller, site.callee.0)));
    for nodes in kosaraju_scc(&DiGraph::<(), ()>::from_edges(calls)) {
        let ids = nodes.iter().map(|node| FunctionId::at(node.index()));
        let positions: FxHashMap<_, _> = ids.clone().zip(0..).collect();
        let members = ids.map(|id| {
            let mut sites = std::mem::take(&mut sites[id.index()]);
            sites.retain(|site| positions.contains_key(&site.callee));
            (id, sites)
        });
        let members: Vec<_> = members.collect();
        if members.iter().flat_map(|(_, sites)| sites).any(CallSite::has_hole)
            && let Some(cycle) = Cycle::new(program, members, positions, tuning.most_cycle_operands)
        {
            cycle.rewrite(program);
            changed = true;
        }
    }
    if changed {
        program.prune();
        tail_calls::run(program);
    }
    changed
}

impl Cycle {
    fn new(
        program: &Program,
        members: Vec<(FunctionId, Vec<CallSite>)>,
        positions: FxHashMap<FunctionId, usize>,
        most_operands: usize,
    ) -> Option<Cycle> {
        let mut roots = Vec::new();
        let members = members.into_iter().enumerate().map(|(i, (id, sites))| {
            let first_root = roots.len();
            roots.extend_from_slice(&program.functions[id.index()].results);
            let destinations =
                (first_root..roots.len()).map(|root| [Destination::Root(root)].into()).collect();
            Member {
                id,
                looping: FunctionId::at(program.functions.len() + i),
                sites,
                first_root,
                destinations,
            }
        });
        let members: Vec<_> = members.collect();
        let in_place = match &members[..] {
            [only] => unchanged::results_in_place(&program.functions[only.id.index()], &only.sites),
            _ => Vec::new(),
        };
        let mut cycle = Cycle { members, positions, roots, all: Vec::new(), in_place };
        while cycle.size(program) <= most_operands {
            if !cycle.spread() {
                let all: BTreeSet<_> = cycle
                    .members
                    .iter()
                    .flat_map(|member| &member.destinations)
                    .flatten()
                    .collect();
                cycle.all = all.into_iter().copied().collect();
                return Some(cycle);
            }
        }
        None
    }

    /// Each way out of a member may deliver each result to each of its destinations.
    fn size(&self, program: &Program) -> usize {
        let size = |member: &Member| {
            let blocks = program.functions[member.id.index()].blocks.iter();
            let returns = blocks.filter(|block| matches!(block.exit, Exit::Return(_))).count();
            let ways = member.destinations.iter().map(|all| all.len() * all.len()).sum::<usize>();
            (returns + member.sites.len()) * (ways + self.roots.len())
        };
        self.members.iter().map(size).sum()
    }

    /// Passes destinations along each call once. Says whether any was new.
    fn spread(&mut self) -> bool {
        let mut passed = Vec::new();
        for member in &self.members {
            for site in &member.sites {
                for (result, route) in site.routes.iter().enumerate() {
                    let destinations = match *route {
                        Route::Returned(position) => member.destinations[position].clone(),
                        Route::Hole { field, .. } => [Destination::Hole(field)].into(),
                        Route::Unused => [Destination::Nowhere].into(),
                    };
                    passed.push((self.positions[&site.callee], result, destinations));
                }
            }
        }
        passed.into_iter().fold(false, |grew, (callee, result, destinations)| {
            let known = &mut self.members[callee].destinations[result];
            let before = known.len();
            known.extend(destinations);
            grew || known.len() > before
        })
    }

    fn selector(&self, destination: Destination) -> Atom {
        Scalar::tag(self.all.len()).constant(self.all.partition_point(|other| *other < destination))
    }

    /// The arguments that name a destination.
    fn told(&self, destination: Destination, holder: Option<Var>) -> [Atom; 3] {
        let holder = |ty: Scalar| holder.map_or(ty.zero(), Atom::Var);
        let [cell, block] = match destination {
            Destination::Hole(Field::OfBlock(_)) => [Scalar::Cell.zero(), holder(Scalar::Ref)],
            _ => [holder(Scalar::Cell), Scalar::Ref.zero()],
        };
        [self.selector(destination), cell, block]
    }

    fn rewrite(&self, program: &mut Program) {
        for member in &self.members {
            let function = &mut program.functions[member.id.index()];
            let stub = self.stub(member, function);
            let looping = self.looping(member, std::mem::replace(function, stub));
            program.functions.push(looping);
        }
    }

    /// What a member becomes: a call that begins the loop.
    fn stub(&self, member: &Member, function: &Function) -> Function {
        let mut stub =
            Function { results: function.results.clone(), ..Function::new(function.name.clone()) };
        let own = member.first_root..member.first_root + stub.results.len();
        let infos = function.parameters().iter().map(|var| &function.vars[var.index()]);
        let parameters: Vars = infos.map(|info| stub.new_var(info.ty, info.name.clone())).collect();
        let mut operands = atoms_of(&parameters);
        operands.extend(own.clone().flat_map(|root| self.told(Destination::Root(root), None)));
        operands.extend(self.roots.iter().map(|ty| ty.zero()));
        let results: Vars = self.roots.iter().map(|ty| stub.new_var(*ty, None)).collect();
        let exit = Exit::Return(atoms_of(&results[own]));
        let instructions =
            vec![Instruction::new(results, Operation::Call(member.looping), operands)];
        stub.blocks[0] = Block { parameters, instructions, exit };
        stub
    }

    /// It also takes a selector, a cell and a block for each result, and the roots so far. It returns those.
    fn looping(&self, member: &Member, mut function: Function) -> Function {
        let selector = Scalar::tag(self.all.len());
        let mut pair = |_| {
            [
                function.new_var(selector, Some("hole".into())),
                function.new_var(Scalar::Cell, Some("last".into())),
                function.new_var(Scalar::Ref, Some("last".into())),
            ]
        };
        let told: Vec<_> = member.destinations.iter().map(&mut pair).collect();
        let roots: Vars =
            self.roots.iter().map(|ty| function.new_var(*ty, Some("root".into()))).collect();
        function.blocks[0].parameters.extend(told.iter().flatten().chain(&roots).copied());
        function.results.clone_from(&self.roots);

        let sites: FxHashMap<_, _> = member.sites.iter().map(|site| (site.block, site)).collect();
        for block in (0..function.blocks.len()).map(BlockId::at) {
            let results = match (sites.get(&block), &function.blocks[block.index()].exit) {
                (Some(site), _) => site.returned.clone(),
                (None, Exit::Return(results)) => results.iter().copied().map(Some).collect(),
                _ => continue,
            };
            let call = sites.get(&block).map(|site| (*site, site.move_up(&mut function)));
            let mut path = Path { function: &mut function, block, roots: atoms_of(&roots) };
            for (position, result) in results.into_iter().enumerate() {
                if let Some(result) = result {
                    let is_unchanged = self.in_place.get(position) == Some(&true);
                    path.deliver(
                        self,
                        &member.destinations[position],
                        told[position],
                        result,
                        is_unchanged,
                    );
                }
            }
            if let Some((site, mut operands)) = call {
                operands.extend(site.routes.iter().flat_map(|route| match *route {
                    Route::Returned(position) => told[position].map(Atom::Var),
                    Route::Hole { cell, field } => self.told(Destination::Hole(field), Some(cell)),
                    Route::Unused => self.told(Destination::Nowhere, None),
                }));
                path.call(self.members[self.positions[&site.callee]].looping, operands);
            }
            let Path { block, roots, .. } = path;
            function.blocks[block.index()].exit = Exit::Return(roots);
        }
        function.sort_blocks();
        function
    }
}

/// A way out of a function, while code is added to it.
struct Path<'a> {
    function: &'a mut Function,
    block: BlockId,
    roots: Atoms,
}

impl Path<'_> {
    /// Sends `value` to the one of `destinations` that `selector` names.
    fn deliver(
        &mut self,
        cycle: &Cycle,
        destinations: &BTreeSet<Destination>,
        [selector, cell, block]: [Var; 3],
        value: Atom,
        is_unchanged: bool,
    ) {
        let root = |destination: &Destination| {
            if let Destination::Root(root) = destination { Some(*root) } else { None }
        };
        let roots: Vec<_> = destinations.iter().filter_map(root).collect();
        let parameters: Vars = roots
            .iter()
            .map(|root| self.function.new_var(cycle.roots[*root], Some("root".into())))
            .collect();
        let after =
            self.function.push_block(Block { parameters: parameters.clone(), ..Block::default() });
        let arm = |destination: &Destination| {
            let argument = |own: &usize| {
                if root(destination) == Some(*own) { value } else { self.roots[*own] }
            };
            let exit =
                Exit::Jump(Edge { target: after, arguments: roots.iter().map(argument).collect() });
            let mut instructions = Vec::new();
            if let Destination::Hole(field) = *destination {
                let (operation, cell) = match field {
                    Field::OfCell(record, field) => {
                        (Operation::Memory(Memory::Link { record, field, is_unchanged }), cell)
                    }
                    Field::OfBlock(offset) => (Operation::Arena(Arena::Link(offset)), block),
                };
                instructions.push(Instruction::new(
                    Vars::new(),
                    operation,
                    [Atom::Var(cell), value].into(),
                ));
            }
            Edge::to(self.function.push_block(Block {
                parameters: Vars::new(),
                instructions,
                exit,
            }))
        };
        let mut edges: Vec<_> = destinations.iter().map(arm).collect();
        let keys: Atoms =
            destinations.iter().take(edges.len() - 1).map(|one| cycle.selector(*one)).collect();
        self.function.blocks[self.block.index()].exit = match keys.len() {
            0 => Exit::Jump(edges.remove(0)),
            _ => Exit::Switch { on: Atom::Var(selector), keys, edges },
        };
        roots.iter().zip(parameters).for_each(|(root, var)| self.roots[*root] = Atom::Var(var));
        self.block = after;
    }

    fn call(&mut self, callee: FunctionId, mut operands: Atoms) {
        let types = self.function.results.clone();
        let results: Vars = types.iter().map(|ty| self.function.new_var(*ty, None)).collect();
        operands.extend(std::mem::replace(&mut self.roots, atoms_of(&results)));
        let call = Instruction::new(results, Operation::Call(callee), operands);
        self.function.blocks[self.block.index()].instructions.push(call);
    }
}
