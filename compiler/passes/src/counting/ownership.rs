//! Inserts the retains and releases of one function.
//!
//! Between any two instructions, a live variable owns one count, unless it is a field, at any depth,
//! of a block whose variable is live too. So what is owned follows from what is live, and the paths
//! into a block agree.

use super::liveness::live_in;
use super::put_on_edge;
use lozenge_ir::{
    Arena, Atom, BlockId, Dominators, Exit, Function, Instruction, Operation, Passing, Var, Vars,
    atoms_of,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// An instruction that has read the fields of a block.
struct Opening {
    block: BlockId,
    /// The references among them, in order.
    fields: Vec<Var>,
    /// That of a suspension is not known.
    size: Option<u16>,
}

struct Counter<'a> {
    readers: &'a [bool],
    dominators: Dominators,
    is_counted: Vec<bool>,
    parents: FxHashMap<Var, Var>,
    openings: FxHashMap<Var, Vec<Opening>>,
    /// The size of each variable's block, where it has been dismantled and could be reused.
    sizes: Sizes,
    block: BlockId,
    live: BTreeSet<Var>,
    owned: BTreeSet<Var>,
    emitted: Vec<Instruction>,
}

/// By the token that a `dismantle` gives, the size of its block.
pub type Sizes = FxHashMap<Var, u16>;

pub fn insert_counts(function: &mut Function, readers: &[bool]) -> Sizes {
    let mut is_counted = function.counted_variables();
    for next in function
        .instructions()
        .filter(|next| matches!(next.arena(), Some(Arena::Fields | Arena::Value)))
    {
        // No run reads the fields of a constant.
        if next.operands[0].var().is_none_or(|var| !is_counted[var.index()]) {
            next.results.iter().for_each(|var| is_counted[var.index()] = false);
        }
    }
    let live = live_in(function, &is_counted);
    let mut counter = Counter {
        readers,
        dominators: Dominators::of(function),
        is_counted,
        parents: FxHashMap::default(),
        openings: FxHashMap::default(),
        sizes: Sizes::default(),
        block: BlockId(0),
        live: BTreeSet::new(),
        owned: BTreeSet::new(),
        emitted: Vec::new(),
    };
    for block in (0..live.len()).map(BlockId::at) {
        counter.block = block;
        counter.count_block(function, &live);
    }
    counter.sizes
}

impl Counter<'_> {
    fn counted<'s>(&self, atoms: impl IntoIterator<Item = &'s Atom>) -> Vec<Var> {
        let vars = atoms.into_iter().filter_map(|atom| atom.var());
        vars.filter(|var| self.is_counted[var.index()]).collect()
    }

    fn count_block(&mut self, function: &mut Function, live: &[Vec<Var>]) {
        let block = &mut function.blocks[self.block.index()];
        let (instructions, exit) = (std::mem::take(&mut block.instructions), block.exit.clone());
        let parameters = self.counted(&atoms_of(&block.parameters));
        let mut needed: FxHashSet<_> =
            self.counted(&Vec::from_iter(exit.operands())).into_iter().collect();
        needed.extend(exit.edges().iter().flat_map(|edge| &live[edge.target.index()]));
        // For each instruction, the operands and the results that are dead after it.
        let dying = |next: &Instruction| {
            let mut dead = self.counted(&atoms_of(&next.results));
            dead.retain(|var| !needed.remove(var));
            dead.extend(self.counted(&next.operands).into_iter().filter(|var| needed.insert(*var)));
            dead
        };
        let mut deaths: Vec<_> = instructions.iter().rev().map(dying).collect();
        self.live = live[self.block.index()].iter().chain(&parameters).copied().collect();
        self.owned = self.live.iter().copied().filter(|var| !self.is_borrowed(*var)).collect();
        self.bury(function, parameters.into_iter().filter(|var| !needed.contains(var)).collect());
        for next in instructions {
            self.instruction(function, next, deaths.pop().unwrap_or_default());
        }
        if let Exit::Return(results) = &exit {
            self.live.clear();
            self.hand_over(self.counted(results));
        }
        function.blocks[self.block.index()].instructions = std::mem::take(&mut self.emitted);
        let before = (std::mem::take(&mut self.live), std::mem::take(&mut self.owned));
        for (i, edge) in exit.edges().iter().enumerate() {
            (self.live, self.owned) = before.clone();
            let (after, arguments) = (&live[edge.target.index()], self.counted(&edge.arguments));
            let is_dead = |var: &Var| after.binary_search(var).is_err() && !arguments.contains(var);
            self.bury(function, self.live.iter().copied().filter(is_dead).collect());
            self.live = after.iter().copied().collect();
            self.hand_over(arguments);
            put_on_edge(function, self.block, i, std::mem::take(&mut self.emitted));
        }
    }

    fn ancestors(&self, var: Var) -> impl Iterator<Item = Var> {
        std::iter::successors(self.parents.get(&var), |var| self.parents.get(var)).copied()
    }

    fn is_borrowed(&self, var: Var) -> bool {
        self.ancestors(var).any(|holder| self.live.contains(&holder))
    }

    fn fields_of(&self, var: Var) -> impl Iterator<Item = Var> {
        self.openings.get(&var).into_iter().flatten().flat_map(|one| &one.fields).copied()
    }

    /// Whether it is live, or something that is live is borrowed through it.
    fn is_needed(&self, var: Var) -> bool {
        self.live.contains(&var) || self.fields_of(var).any(|field| self.is_needed(field))
    }

    fn emit(&mut self, op: Arena, operands: &[Var], results: Vars) {
        self.emitted.push(Instruction::new(results, Operation::Arena(op), atoms_of(operands)));
    }

    fn instruction(&mut self, function: &mut Function, next: Instruction, dead: Vec<Var>) {
        let with = |passing| {
            let operands = next.operands.iter().enumerate();
            self.counted(
                operands
                    .filter(|(i, _)| next.passing(*i, self.readers) == passing)
                    .map(|(_, atom)| atom),
            )
        };
        let (given, borrowed) = (with(Passing::Owned), with(Passing::Borrowed));
        for var in dead.iter().filter(|var| !borrowed.contains(var)) {
            self.live.remove(var);
        }
        self.hand_over(given);
        let results = self.counted(&atoms_of(&next.results));
        let (op, is_lent) = (next.arena(), next.lends_results(self.readers));
        let layout = function.block_layout(&atoms_of(&next.results));
        self.emitted.push(next);
        self.live.extend(&results);
        match (op, borrowed.first()) {
            (Some(Arena::Fields | Arena::Value), Some(&parent)) => {
                self.parents.extend(results.iter().map(|field| (*field, parent)));
                let size = (op == Some(Arena::Fields)).then(|| layout.size(0));
                let opening = Opening { block: self.block, fields: results, size };
                self.openings.entry(parent).or_default().push(opening);
            }
            (Some(Arena::Enter), Some(suspension)) => {
                self.owned.extend(results);
                // It holds nothing now, so it can be freed with no call.
                if dead.contains(suspension) && self.owned.remove(suspension) {
                    self.emit(
                        Arena::Dismantle { references: 0, kept: 0 },
                        &[*suspension],
                        Vars::new(),
                    );
                }
            }
            _ if is_lent => {
                for var in results.into_iter().filter(|var| !dead.contains(var)) {
                    self.emit(Arena::Retain, &[var], Vars::new());
                    self.owned.insert(var);
                }
            }
            _ => self.owned.extend(results),
        }
        self.bury(function, dead);
    }

    /// Makes a count ready for each of `given`. One that is no longer live gives up its own.
    fn hand_over(&mut self, given: Vec<Var>) {
        for var in given {
            if self.live.contains(&var) || !self.owned.remove(&var) {
                self.emit(Arena::Retain, &[var], Vars::new());
                continue;
            }
            let mut fields: Vec<_> = self.fields_of(var).collect();
            while let Some(field) = fields.pop() {
                if self.live.contains(&field) {
                    self.emit(Arena::Retain, &[field], Vars::new());
                    self.owned.insert(field);
                } else {
                    fields.extend(self.fields_of(field));
                }
            }
        }
    }

    /// Gives up the counts of variables that have died.
    fn bury(&mut self, function: &mut Function, mut dead: Vec<Var>) {
        dead.iter().for_each(|var| _ = self.live.remove(var));
        while let Some(var) = dead.pop() {
            if self.owned.remove(&var) {
                let kept = self.let_go(function, var);
                dead.extend(kept.iter().filter(|field| !self.live.contains(field)));
                self.owned.extend(kept);
            }
        }
    }

    /// Releases one block, and gives those of its fields that are owned from now on.
    fn let_go(&mut self, function: &mut Function, var: Var) -> Vec<Var> {
        let is_known = |one: &&Opening| {
            one.block == self.block || self.dominators.dominates(one.block, self.block)
        };
        let needed: Vec<_> = self.fields_of(var).filter(|field| self.is_needed(*field)).collect();
        let Some(opening) = self.openings.get(&var).and_then(|all| all.iter().rfind(is_known))
        else {
            self.emit(Arena::Release, &[var], Vars::new());
            return needed;
        };
        let (fields, size) = (opening.fields.clone(), opening.size);
        // These come of another reading of the same block.
        for field in needed.iter().filter(|field| !fields.contains(field)) {
            self.emit(Arena::Retain, &[*field], Vars::new());
        }
        let kept = fields.iter().enumerate().filter(|(_, field)| needed.contains(field));
        let operands: Vec<_> =
            [var].into_iter().chain(kept.clone().map(|(_, field)| *field)).collect();
        let op = Arena::Dismantle {
            references: fields.len() as u8,
            kept: kept.map(|(i, _)| 1 << i).sum(),
        };
        let token = size.map(|size| (function.new_var(Arena::WORD, None), size));
        self.sizes.extend(token);
        self.emit(op, &operands, token.map(|(token, _)| token).into_iter().collect());
        needed
    }
}
