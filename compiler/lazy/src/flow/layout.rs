//! Decides which classes of values are kept in blocks of the arena.
//!
//! A class is *flat* if it can be: its values are passed and stored as their fields. It is *boxed* if
//! it holds itself, or is too wide to copy.

use super::{ClassId, Classes, Holder, Laziness, Slot};
use crate::Storing;
use crate::term::*;
use lozenge_haskell::graph::components;
use lozenge_spec::Base;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The most words that a flat value may have if a block holds it, and if none does.
const WIDEST_STORED: usize = 7;
const WIDEST: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MemberKind {
    Con(Con),
    /// With how many arguments it holds.
    Closure(FunctionId, usize),
    Thunk(FunctionId),
}

/// One of the things that a value of a class may be.
#[derive(Clone)]
pub struct Member {
    pub kind: MemberKind,
    pub slots: Vec<Slot>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Scalar(Base),
    Flat,
    Boxed {
        is_recursive: bool,
    },
    /// With the class of an element.
    Mutable(ClassId),
    /// A mutable array that is made once, at the top level, and holds no block. It is a static variable.
    Static {
        element: ClassId,
        maker: FunctionId,
        size: u32,
        first: Atom,
    },
}

#[derive(Default)]
pub struct Layouts {
    layouts: FxHashMap<ClassId, Layout>,
    members: FxHashMap<ClassId, Vec<Member>>,
    /// The thunks of each class that are not run at once.
    thunks: FxHashMap<ClassId, Vec<Member>>,
    /// In words, for those that are flat.
    widths: FxHashMap<ClassId, usize>,
}

impl Layouts {
    pub fn of(
        module: &Module,
        classes: &Classes,
        laziness: &Laziness,
        storing: Storing,
    ) -> Layouts {
        let mut layouts = Layouts::default();
        layouts.find_members(module, classes, laziness);
        let all: Vec<_> =
            classes.all().filter(|class| layouts.layouts.contains_key(class)).collect();
        for class in &all {
            let has_fields = layouts.members(*class).iter().any(|member| !member.slots.is_empty());
            if storing == Storing::Everything && has_fields {
                layouts.layouts.insert(*class, Layout::Boxed { is_recursive: true });
            }
        }
        layouts.break_cycles(&all, |members| members.len() > 1);
        layouts.break_cycles(&all, |members| !members.is_empty());
        let stored = layouts.stored(&all);
        all.iter().for_each(|class| _ = layouts.settle_width(*class, &stored));
        if storing == Storing::AsNeeded {
            layouts.find_statics(module, classes);
        }
        layouts
    }

    pub fn layout(&self, class: ClassId) -> &Layout {
        self.layouts.get(&class).unwrap_or(&Layout::Flat)
    }

    pub fn members(&self, class: ClassId) -> &[Member] {
        self.members.get(&class).map_or(&[], Vec::as_slice)
    }

    pub fn thunks(&self, class: ClassId) -> &[Member] {
        self.thunks.get(&class).map_or(&[], Vec::as_slice)
    }

    fn find_members(&mut self, module: &Module, classes: &Classes, laziness: &Laziness) {
        let held = |function: FunctionId, count: usize| {
            let slot = |i| Slot {
                class: classes.of_var(function, Var::at(i)),
                is_lazy: laziness.is_lazy(Holder::Held(function, i)),
            };
            (0..count).map(slot).collect()
        };
        for id in classes.all() {
            let class = &classes[id];
            let of_con = |con: &Con| {
                let fields = class.fields.get(con).into_iter().flatten().enumerate();
                let slots = fields.map(|(i, class)| Slot {
                    class: *class,
                    is_lazy: laziness.is_lazy(Holder::Field(id, *con, i)),
                });
                Member { kind: MemberKind::Con(*con), slots: slots.collect() }
            };
            let of_closure = |&(function, count): &_| Member {
                kind: MemberKind::Closure(function, count),
                slots: held(function, count),
            };
            let members: Vec<_> = class
                .made
                .iter()
                .map(of_con)
                .chain(class.closures.iter().map(of_closure))
                .collect();
            let layout = class.scalar.map(Layout::Scalar).or(class.element.map(Layout::Mutable));
            self.layouts.extend(
                layout.or((!members.is_empty()).then_some(Layout::Flat)).map(|layout| (id, layout)),
            );
            self.members.extend((!members.is_empty()).then_some((id, members)));
        }
        let mut suspended = BTreeSet::new();
        for id in &classes.functions {
            each_statement(&module.function(*id).body, |Statement { vars, step, .. }| {
                if let Step::Thunk(callee, _) = step
                    && laziness.is_lazy(Holder::Var(*id, vars[0]))
                {
                    suspended.insert(*callee);
                }
            });
        }
        for callee in suspended {
            let member = Member {
                kind: MemberKind::Thunk(callee),
                slots: held(callee, module.function(callee).arity),
            };
            self.thunks.entry(classes.result(callee)).or_default().push(member);
        }
    }

    /// The classes that the type of a class mentions. That of a boxed one mentions none.
    fn parts(&self, class: ClassId) -> Vec<ClassId> {
        match self.layout(class) {
            Layout::Flat => self
                .members(class)
                .iter()
                .flat_map(|member| &member.slots)
                .map(|slot| slot.class)
                .collect(),
            Layout::Mutable(element) => vec![*element],
            _ => Vec::new(),
        }
    }

    /// Boxes each class on a cycle whose members pass `test`.
    fn break_cycles(&mut self, all: &[ClassId], test: fn(&[Member]) -> bool) {
        let positions: FxHashMap<_, _> = all.iter().copied().zip(0..).collect();
        let parts = |class: &ClassId| {
            self.parts(*class).iter().filter_map(|part| positions.get(part).copied()).collect()
        };
        let cycles = components(&Vec::from_iter(all.iter().map(parts)))
            .into_iter()
            .filter(|group| group.is_cyclic);
        for class in cycles.flat_map(|group| group.members).map(|i| all[i]) {
            if test(self.members(class)) {
                self.layouts.insert(class, Layout::Boxed { is_recursive: true });
            }
        }
    }

    /// The classes that some block holds.
    fn stored(&self, all: &[ClassId]) -> FxHashSet<ClassId> {
        let boxed = all.iter().filter(|class| matches!(self.layout(**class), Layout::Boxed { .. }));
        let members =
            boxed.flat_map(|class| self.members(*class)).chain(self.thunks.values().flatten());
        let mut waiting: Vec<_> =
            members.flat_map(|member| &member.slots).map(|slot| slot.class).collect();
        let mut stored = FxHashSet::default();
        while let Some(class) = waiting.pop() {
            if stored.insert(class) {
                waiting.extend(self.parts(class));
            }
        }
        stored
    }

    /// Boxes the class if it is too wide, and gives its width in words.
    fn settle_width(&mut self, class: ClassId, stored: &FxHashSet<ClassId>) -> usize {
        match self.layout(class) {
            Layout::Scalar(base) => {
                return lozenge_ir::Scalar::of_base(*base)
                    .map_or(0, |ty| ty.bytes().div_ceil(4) as usize);
            }
            Layout::Flat => {}
            _ => return 1,
        }
        if let Some(known) = self.widths.get(&class) {
            return *known;
        }
        let members = self.members(class).to_vec();
        let mut of_slot = |slot: &Slot| {
            let own = grow(|| self.settle_width(slot.class, stored));
            own + usize::from(
                slot.is_lazy && !matches!(self.layout(slot.class), Layout::Boxed { .. }),
            )
        };
        let widest = members.iter().map(|member| member.slots.iter().map(&mut of_slot).sum()).max();
        let width = widest.unwrap_or(0) + usize::from(members.len() > 1);
        if width > if stored.contains(&class) { WIDEST_STORED } else { WIDEST } {
            self.layouts.insert(class, Layout::Boxed { is_recursive: false });
            return 1;
        }
        *self.widths.entry(class).or_insert(width)
    }

    /// Whether its values are numbers and flat constructors throughout.
    pub fn is_plain(&self, class: ClassId) -> bool {
        let mut slots = self.members(class).iter().flat_map(|member| &member.slots);
        match self.layout(class) {
            Layout::Scalar(_) | Layout::Static { .. } => true,
            Layout::Flat => slots.all(|slot| !slot.is_lazy && grow(|| self.is_plain(slot.class))),
            _ => false,
        }
    }

    fn find_statics(&mut self, module: &Module, classes: &Classes) {
        let (mut makers, mut values) = (FxHashMap::<_, usize>::default(), BTreeSet::new());
        for id in &classes.functions {
            let mut waiting = vec![(&module.function(*id).body, classes.result(*id))];
            while let Some((block, result)) = waiting.pop() {
                let statements = block
                    .statements
                    .iter()
                    .map(|Statement { vars, step, .. }| (vars.first(), step));
                for (var, step) in statements.chain([(None, &block.last)]) {
                    let class = var.map_or(result, |var| classes.of_var(*id, *var));
                    match step {
                        Step::Prim(Op::NewMutable { .. } | Op::Copy, _) => {
                            *makers.entry(class).or_default() += 1
                        }
                        Step::Global(value) => _ = values.insert(*value),
                        _ => {}
                    }
                    waiting.extend(step.blocks().into_iter().map(|inner| (inner, class)));
                }
            }
        }
        // Only code that has the `World` can write to a static variable, and a top-level value has none.
        for maker in values.into_iter().filter(|id| module.function(*id).body.only_declares()) {
            let (body, mut constants) = (&module.function(maker).body, FxHashSet::<Var>::default());
            let statements =
                body.statements.iter().map(|Statement { vars, step, .. }| (vars.first(), step));
            for (var, step) in statements.chain([(None, &body.last)]) {
                let class = var.map_or(classes.result(maker), |var| classes.of_var(maker, *var));
                let is_constant =
                    |atom: &Atom| atom.var().is_none_or(|var| constants.contains(&var));
                match (step, self.layout(class)) {
                    (Step::Con(_, fields), _) if fields.iter().all(is_constant) => {
                        constants.extend(var)
                    }
                    (
                        Step::Prim(Op::NewMutable { is_io: true }, operands),
                        &Layout::Mutable(element),
                    ) => {
                        if let [Atom::Scalar(Scalar::Int(size)), first] = operands[..]
                            && let Ok(size @ 1..=lozenge_spec::limits::CAPACITY) =
                                u32::try_from(size.value())
                            && makers[&class] == 1
                            && is_constant(&first)
                            && self.is_plain(element)
                        {
                            self.layouts
                                .insert(class, Layout::Static { element, maker, size, first });
                        }
                    }
                    _ => {}
                }
            }
        }
    }
}

fn each_statement(body: &Block, mut visit: impl FnMut(&Statement)) {
    let mut waiting = vec![body];
    while let Some(block) = waiting.pop() {
        block.statements.iter().for_each(&mut visit);
        waiting.extend(block.steps().flat_map(Step::blocks));
    }
}
