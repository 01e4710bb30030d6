//! A place for every array, in buffers whose number is known at compile time.
//!
//! No cell or array holds an array, so only variables refer to one. Each *site* that makes an
//! array has one buffer more than there are live variables that may refer to its buffers, and uses
//! one that none of them does. A function that returns an array of its own copies it to a buffer
//! of its caller, so a call is a site too. Buffers are static unless a recursion needs them kept.
//!
//! A recursive call that involves no array leaves them static too, if the back end can copy what
//! they hold to the stack and back. The stack taken then follows an array's length, not its capacity.

use crate::{Atom, Block, Exit, Function, Instruction, Memory, Outside, Program, Scalar, Var};
use std::collections::{BTreeMap, BTreeSet};

pub struct Storage {
    /// By function.
    pub frames: Vec<Frame>,
}

#[derive(Clone, Default)]
pub struct Frame {
    /// By the variable that receives the array.
    pub sites: BTreeMap<Var, Site>,
    /// By result.
    pub results: Vec<Returned>,
    /// By block and position of a call, the arrays to put aside during it.
    pub saved: BTreeMap<(usize, usize), Vec<Var>>,
    /// For each variable that refers to an array, the parameters and sites that it may come from.
    origins: BTreeMap<Var, BTreeSet<Var>>,
}

#[derive(Clone)]
pub struct Site {
    /// The variables whose buffers it must not use.
    pub rivals: Vec<Var>,
    pub is_static: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Returned {
    /// Whether it may be the function's own array, for which the caller then passes a buffer.
    pub is_fresh: bool,
    /// The positions of the parameters that it may be.
    pub parameters: BTreeSet<usize>,
}

impl Site {
    pub fn buffers(&self) -> usize {
        self.rivals.len() + 1
    }
}

fn is_array(function: &Function, var: Var) -> bool {
    matches!(function.vars[var.index()].ty, Scalar::Array(..))
}

fn arrays(function: &Function, atoms: impl Iterator<Item = Atom>) -> impl Iterator<Item = Var> {
    atoms.filter_map(Atom::var).filter(|var| is_array(function, *var))
}

impl Frame {
    fn origins(&self, atom: Atom) -> impl Iterator<Item = Var> {
        atom.var().and_then(|var| self.origins.get(&var)).into_iter().flatten().copied()
    }

    /// Whether `atom` may refer to a buffer of this function.
    pub fn may_own(&self, atom: Atom) -> bool {
        self.origins(atom).any(|origin| self.sites.contains_key(&origin))
    }

    /// Says whether that is news.
    fn flow(&mut self, from: Atom, to: Var) -> bool {
        let origins: Vec<_> = self.origins(from).collect();
        origins.into_iter().fold(false, |grew, origin| self.originate(origin, to) | grew)
    }

    fn originate(&mut self, origin: Var, var: Var) -> bool {
        self.origins.entry(var).or_default().insert(origin)
    }

    fn add_site(&mut self, var: Var) -> bool {
        self.sites.insert(var, Site { rivals: Vec::new(), is_static: true });
        self.originate(var, var)
    }
}

impl Storage {
    /// `can_save` says whether the back end puts aside the arrays in [`Frame::saved`].
    pub fn of(program: &Program, can_save: bool) -> Storage {
        let empty = |function: &Function| Frame {
            results: vec![Returned::default(); function.results.len()],
            ..Frame::default()
        };
        let mut storage = Storage { frames: program.functions.iter().map(empty).collect() };
        let has_arrays = |i: &usize| {
            program.functions[*i].vars.iter().any(|var| matches!(var.ty, Scalar::Array(..)))
        };
        if !(0..program.functions.len()).any(|i| has_arrays(&i)) {
            return storage;
        }
        let order: Vec<_> = program.bottom_up().into_iter().filter(has_arrays).collect();
        while order.iter().fold(false, |grew, i| storage.trace(&program.functions[*i], *i) | grew) {
        }
        let recursion = program.recursions();
        // C may call an export from inside an import.
        let (has_exports, mut calls_back) =
            (!program.exports().is_empty(), vec![false; program.functions.len()]);
        let mut is_settled = !has_exports;
        while !std::mem::replace(&mut is_settled, true) {
            for i in program.bottom_up() {
                let leaves = |next: &Instruction| {
                    matches!(next.outside(), Some(Outside::Call(_)))
                        || next.callee().is_some_and(|callee| calls_back[callee.index()])
                };
                let found = program.functions[i].instructions().any(leaves);
                is_settled &= found == std::mem::replace(&mut calls_back[i], found);
            }
        }
        // Putting an array back would write to it, and a variable of one of these types may be a table or static.
        let data = program.functions.iter().filter(|function| function.is_data());
        let tables: BTreeSet<_> = data.map(|function| function.results[0]).collect();
        for i in order {
            let can_save = can_save
                && !storage.frames[i]
                    .sites
                    .keys()
                    .any(|site| tables.contains(&program.functions[i].vars[site.index()].ty));
            let reenters = |call: &Instruction| {
                let calls_c = matches!(call.outside(), Some(Outside::Call(_)));
                (calls_c && has_exports)
                    || call.callee().is_some_and(|callee| {
                        recursion[callee.index()] == recursion[i] || calls_back[callee.index()]
                    })
            };
            find_rivals(&program.functions[i], &mut storage.frames[i], reenters, can_save);
        }
        storage
    }

    /// Follows arrays through the function once. Says whether it learnt anything.
    fn trace(&mut self, function: &Function, id: usize) -> bool {
        let mut grew = false;
        for &parameter in function.parameters().iter().filter(|var| is_array(function, **var)) {
            grew |= self.frames[id].originate(parameter, parameter);
        }
        for block in &function.blocks {
            for instruction in &block.instructions {
                grew |= self.trace_instruction(instruction, id);
            }
            let frame = &mut self.frames[id];
            for edge in block.exit.edges() {
                let parameters = &function.blocks[edge.target.index()].parameters;
                for (argument, parameter) in edge.arguments.iter().zip(parameters) {
                    grew |= frame.flow(*argument, *parameter);
                }
            }
            let Exit::Return(results) = &block.exit else { continue };
            for (i, result) in results.iter().enumerate() {
                for origin in frame.origins(*result).collect::<Vec<_>>() {
                    let returned = &mut frame.results[i];
                    grew |= match function.parameters().iter().position(|own| *own == origin) {
                        Some(position) => returned.parameters.insert(position),
                        None => !std::mem::replace(&mut returned.is_fresh, true),
                    };
                }
            }
        }
        grew
    }

    fn trace_instruction(&mut self, instruction: &Instruction, id: usize) -> bool {
        let Some(callee) = instruction.callee() else {
            let is_new = instruction.memory() == Some(Memory::NewArray);
            return is_new && self.frames[id].add_site(instruction.results[0]);
        };
        let (returned, mut grew) = (self.frames[callee.index()].results.clone(), false);
        let frame = &mut self.frames[id];
        for (returned, &result) in returned.iter().zip(&instruction.results) {
            grew |= returned.is_fresh && frame.add_site(result);
            for position in &returned.parameters {
                grew |= frame.flow(instruction.operands[*position], result);
            }
        }
        grew
    }

    /// An upper bound on the bytes of a function's static buffers, or of those on its stack.
    pub fn bytes(&self, program: &Program, function: usize, is_static: bool) -> u64 {
        let sites =
            self.frames[function].sites.iter().filter(|(_, site)| site.is_static == is_static);
        let bytes =
            |(var, site): (&Var, &Site)| match program.functions[function].vars[var.index()].ty {
                Scalar::Array(element, capacity) => {
                    site.buffers() as u64 * (16 + element.scalar().bytes() * u64::from(capacity))
                }
                _ => 0,
            };
        sites.map(bytes).sum()
    }
}

/// Goes backwards over a block, from the arrays that are live on entering each of its targets.
/// `visit` sees the position of each instruction, with the arrays from before it that it or later code needs.
fn live_before(
    function: &Function,
    block: &Block,
    entering: &[BTreeSet<Var>],
    mut visit: impl FnMut(usize, &BTreeSet<Var>),
) -> BTreeSet<Var> {
    let later = block.exit.edges().iter().flat_map(|edge| &entering[edge.target.index()]);
    let mut live: BTreeSet<_> =
        later.copied().chain(arrays(function, block.exit.operands())).collect();
    for (position, instruction) in block.instructions.iter().enumerate().rev() {
        instruction.results.iter().for_each(|result| _ = live.remove(result));
        live.extend(arrays(function, instruction.operands.iter().copied()));
        visit(position, &live);
    }
    block.parameters.iter().for_each(|parameter| _ = live.remove(parameter));
    live
}

fn find_rivals(
    function: &Function,
    frame: &mut Frame,
    reenters: impl Fn(&Instruction) -> bool,
    can_save: bool,
) {
    let (mut entering, mut is_settled) = (vec![BTreeSet::new(); function.blocks.len()], false);
    while !std::mem::replace(&mut is_settled, true) {
        for (i, block) in function.blocks.iter().enumerate().rev() {
            let live = live_before(function, block, &entering, |_, _| {});
            is_settled &= live == entering[i];
            entering[i] = live;
        }
    }
    let Frame { sites, saved, origins, .. } = frame;
    let origins = |var: &Var| origins.get(var).into_iter().flatten().copied();
    for (i, block) in function.blocks.iter().enumerate() {
        live_before(function, block, &entering, |position, live| {
            let instruction = &block.instructions[position];
            for result in &instruction.results {
                let Some(site) = sites.get_mut(result) else { continue };
                let is_rival = |var: &Var| origins(var).any(|origin| origin == *result);
                site.rivals = live.iter().copied().filter(is_rival).collect();
            }
            let mut involved = instruction
                .operands
                .iter()
                .filter_map(|atom| atom.var())
                .chain(instruction.results.iter().copied());
            if reenters(instruction) && can_save && !involved.any(|var| is_array(function, var)) {
                saved.insert((i, position), live.iter().copied().collect());
            } else if reenters(instruction) {
                for origin in
                    live.iter().flat_map(origins).chain(instruction.results.iter().copied())
                {
                    sites.entry(origin).and_modify(|site| site.is_static = false);
                }
            }
        });
    }
    let is_exposed = |var: &Var| {
        origins(var).any(|origin| sites.get(&origin).is_some_and(|site| site.is_static))
    };
    saved.values_mut().for_each(|live| live.retain(is_exposed));
}
