//! Bounds the integers of a whole program: through calls, results, arrays and static variables.
//!
//! Each such [`Holder`] has one interval, whatever the caller and whenever it is read. So it holds
//! too if C calls an export from an interrupt. The intervals start empty and grow until every
//! function stays within them.

use crate::intervals::Interval;
use crate::ranges::{self, Found};
use lozenge_ir::{Atom, Function, FunctionId, Memory, Program, Scalar, Tuning};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Rounds over the loops of one function.
const LOOP_ROUNDS: usize = 24;
/// A holder grows exactly this often, then as often again to a constant that is tested for, and
/// then only to the end of a type.
const PATIENCE: u32 = 3;
const TIGHTENING_ROUNDS: usize = 2;

/// Where one function leaves a value for another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    /// These two are empty until the function is found to run, and to return.
    Runs(FunctionId),
    Returns(FunctionId),
    Parameter(FunctionId, usize),
    Result(FunctionId, usize),
    /// The items of a table or a static variable that is only ever indexed where it is named.
    OwnItems(FunctionId),
    /// The items of all other arrays of this type.
    Items(Scalar),
}

type Held = FxHashMap<Holder, Interval>;

/// What one function is told of the others.
pub(crate) struct Surroundings<'a> {
    pub id: FunctionId,
    /// `None` if nothing is known of them.
    held: Option<&'a Held>,
    named: &'a [Option<FunctionId>],
}

impl Surroundings<'_> {
    /// `None` stands for any value.
    pub fn held(&self, holder: Holder) -> Option<Interval> {
        Some(self.held?.get(&holder).copied().unwrap_or(Interval::EMPTY))
    }

    pub fn items_of(&self, function: &Function, array: Atom) -> Holder {
        let data = array.var().and_then(|var| self.named[var.index()]);
        data.map_or(Holder::Items(function.type_of(array)), Holder::OwnItems)
    }
}

pub struct ProgramRanges {
    pub functions: Vec<Found>,
    /// By function and variable: the data that it names, if that has [`Holder::OwnItems`].
    pub named: Vec<Vec<Option<FunctionId>>>,
    /// By function: whether it is such data.
    pub is_plain: Vec<bool>,
    held: Option<Held>,
}

impl ProgramRanges {
    pub fn of(program: &Program, tuning: &Tuning) -> ProgramRanges {
        let (named, is_plain) = named_data(program);
        let initial = initial(program, &is_plain);
        let functions = program.functions.iter().map(|_| Found::default()).collect();
        let mut ranges = ProgramRanges { functions, named, is_plain, held: Some(initial.clone()) };
        let length: usize = program.functions.iter().map(Function::length).sum();
        if ranges.grow(program, tuning.range_effort.saturating_mul(length)).is_none() {
            ranges.held = None;
            (0..program.functions.len()).for_each(|i| ranges.analyse(program, i));
            return ranges;
        }
        // What the functions give under bounds that hold is a bound too.
        for _ in 0..TIGHTENING_ROUNDS {
            let mut held = initial.clone();
            for (holder, more) in ranges.functions.iter().flat_map(|found| &found.flows) {
                held.entry(*holder).and_modify(|own| *own = own.join(*more)).or_insert(*more);
            }
            if ranges.held.replace(held.clone()) == Some(held) {
                break;
            }
            (0..program.functions.len()).for_each(|i| ranges.analyse(program, i));
        }
        for (function, found) in program.functions.iter().zip(&mut ranges.functions) {
            found.known.resize(function.vars.len(), None);
            found.defined.resize(function.vars.len(), Interval::EMPTY);
        }
        ranges
    }

    /// `None` stands for any value.
    pub fn held(&self, holder: Holder) -> Option<Interval> {
        Some(self.held.as_ref()?.get(&holder).copied().unwrap_or(Interval::EMPTY))
    }

    fn analyse(&mut self, program: &Program, i: usize) {
        let (id, function) = (FunctionId::at(i), &program.functions[i]);
        let outer = Surroundings { id, held: self.held.as_ref(), named: &self.named[i] };
        self.functions[i] = match outer.held(Holder::Runs(id)) {
            Some(Interval::EMPTY) => Found::default(),
            _ => ranges::among(function, &outer, LOOP_ROUNDS),
        };
    }

    /// `None` if it would look at more than `work` blocks and instructions.
    fn grow(&mut self, program: &Program, mut work: usize) -> Option<()> {
        let (readers, mut growths) = (self.readers(program), FxHashMap::default());
        let mut waiting: BTreeSet<_> = (0..program.functions.len()).collect();
        let mut last = 0;
        // In turn, so that one function cannot use up the patience before the others have spoken.
        while let Some(&i) = waiting.range(last..).next().or(waiting.first()) {
            waiting.remove(&i);
            last = i + 1;
            work = work.checked_sub(program.functions[i].length())?;
            self.analyse(program, i);
            let (held, mut grown) = (self.held.as_mut()?, Held::default());
            for &(holder, more) in &self.functions[i].flows {
                let own = held.entry(holder).or_insert(Interval::EMPTY);
                if !more.lies_in(*own) {
                    grown.entry(holder).or_insert(*own);
                    *own = own.join(more);
                }
            }
            for (holder, before) in grown {
                let count: &mut u32 = growths.entry(holder).or_default();
                *count += 1;
                if *count > PATIENCE {
                    let tested =
                        (*count <= 2 * PATIENCE).then(|| ranges::stops(&program.functions[i]));
                    let tested = tested.iter().flatten().flatten().flat_map(|n| [n - 1, *n, n + 1]);
                    let ends = [7, 8, 15, 16, 31, 32, 62].map(|bits| [-1 << bits, (1 << bits) - 1]);
                    let any = Interval::of_scalar(holder.ty(program));
                    let stops = tested.chain(ends.into_iter().flatten());
                    held.insert(holder, held[&holder].widened(before, any, stops));
                }
                waiting.extend(readers.get(&holder.trigger()).into_iter().flatten());
            }
        }
        Some(())
    }

    /// By [`Holder::trigger`], the functions that read it.
    fn readers(&self, program: &Program) -> FxHashMap<Holder, BTreeSet<usize>> {
        let mut readers: FxHashMap<_, BTreeSet<_>> = FxHashMap::default();
        for (i, function) in program.functions.iter().enumerate() {
            let outer = Surroundings { id: FunctionId::at(i), held: None, named: &self.named[i] };
            let reads = function.instructions().filter(|next| next.memory() == Some(Memory::Read));
            let items = reads.map(|read| outer.items_of(function, read.operands[0]));
            let results = function.callees().map(Holder::Returns);
            for holder in items.chain(results).chain([Holder::Runs(outer.id)]) {
                readers.entry(holder).or_default().insert(i);
            }
        }
        readers
    }
}

impl Holder {
    /// The holder that has the same readers.
    fn trigger(self) -> Holder {
        match self {
            Holder::Parameter(id, _) => Holder::Runs(id),
            Holder::Result(id, _) => Holder::Returns(id),
            other => other,
        }
    }

    pub fn ty(self, program: &Program) -> Scalar {
        let function = |id: FunctionId| &program.functions[id.index()];
        match self {
            Holder::Parameter(id, i) => function(id).vars[function(id).parameters()[i].index()].ty,
            Holder::Result(id, i) => function(id).results[i],
            Holder::OwnItems(id) => Holder::Items(function(id).results[0]).ty(program),
            Holder::Items(Scalar::Array(element, _)) => element.scalar(),
            _ => Scalar::Bool,
        }
    }
}

fn named_data(program: &Program) -> (Vec<Vec<Option<FunctionId>>>, Vec<bool>) {
    let mut is_plain: Vec<_> = program.functions.iter().map(Function::is_data).collect();
    let mut all = Vec::new();
    for function in &program.functions {
        let mut named = vec![None; function.vars.len()];
        for call in function.instructions() {
            if let Some(data) = call.callee().filter(|id| program.functions[id.index()].is_data()) {
                named[call.results[0].index()] = Some(data);
            }
        }
        let passed = function.instructions().flat_map(|next| {
            let is_indexing = matches!(next.memory(), Some(Memory::Read | Memory::Write));
            next.operands.iter().copied().skip(usize::from(is_indexing))
        });
        let passed = passed.chain(function.blocks.iter().flat_map(|block| block.exit.operands()));
        for data in passed.filter_map(|atom| named[atom.var()?.index()]) {
            is_plain[data.index()] = false;
        }
        all.push(named);
    }
    all.iter_mut().flatten().for_each(|data| _ = data.take_if(|id| !is_plain[id.index()]));
    (all, is_plain)
}

/// What holds before anything has run.
fn initial(program: &Program, is_plain: &[bool]) -> Held {
    let (mut held, zero) = (Held::default(), Interval::exactly(0));
    let roots = program.exports().into_iter().map(|(_, body)| body).chain([FunctionId(0)]);
    held.extend(roots.map(|root| (Holder::Runs(root), zero)));
    held.extend(program.references().into_iter().map(|ty| (Holder::Items(ty), zero)));
    let data = program.functions.iter().zip((0..).map(FunctionId));
    for (function, id) in data.filter(|(function, _)| function.is_data()) {
        let constants = function.table().into_iter().flat_map(|items| items.iter().map(Atom::from));
        let items = constants.chain(function.as_static().into_iter().flatten().copied());
        let holder = if is_plain[id.index()] {
            Holder::OwnItems(id)
        } else {
            Holder::Items(function.results[0])
        };
        let first = items.map(Interval::of_constant).reduce(Interval::join).unwrap_or(zero);
        held.entry(holder).and_modify(|own| *own = own.join(first)).or_insert(first);
        held.extend([(Holder::Returns(id), zero), (Holder::Result(id, 0), Interval::exactly(1))]);
    }
    held
}
