//! Puts values that can meet in one class, by unification (Steensgaard, "Points-to analysis in almost
//! linear time", 1996). The program was well typed, so a class holds values of one Haskell type.

use crate::term::*;
use lozenge_spec::Base;
use lozenge_spec::signature::Slot;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

ids!(ClassId);

#[derive(Default)]
pub struct Class {
    pub scalar: Option<Base>,
    /// The constructors that are made, and the fields of those and of the ones that are only matched.
    pub made: BTreeSet<Con>,
    pub fields: BTreeMap<Con, Vec<ClassId>>,
    /// For functions: the parameter and the result.
    pub arrow: Option<[ClassId; 2]>,
    /// Each with how many arguments it holds.
    pub closures: BTreeSet<(FunctionId, usize)>,
    /// How many arguments are given to one at once.
    pub applications: BTreeSet<usize>,
    /// For mutable arrays.
    pub element: Option<ClassId>,
}

#[derive(Default)]
pub struct Classes {
    /// Once it is made, each leads straight to the id that names its class.
    parents: Table<ClassId, ClassId>,
    classes: Table<ClassId, Class>,
    /// The class of each function's result. Those of its variables follow.
    starts: FxHashMap<FunctionId, u32>,
    pub functions: Vec<FunctionId>,
}

pub fn base_of(scalar: Scalar) -> Base {
    match scalar {
        Scalar::Int(int) => Base::Int(int.ty()),
        Scalar::Float(float) => Base::Float(float.ty()),
        Scalar::Bool(_) => Base::Bool,
        _ => Base::Ptr,
    }
}

impl Op {
    /// The types of its operands and of its result, if all are scalars or the result is `Unit`.
    pub fn signature(&self) -> Option<(Vec<Base>, Base)> {
        Some(match self {
            Op::Core(prim, first) => {
                let (signature, base) =
                    (prim.signature(), |slot: Slot| slot.given(Some(*first)).unwrap_or(*first));
                (
                    signature.operands.iter().copied().map(base).collect(),
                    signature.result.map_or(Base::Unit, base),
                )
            }
            Op::Foreign(op) => {
                let (mut operands, result) = op.signature()?;
                operands.retain(|base| *base != Base::World);
                (operands, result)
            }
            Op::Text => (vec![Base::INT], Base::Int(lozenge_spec::IntType::U32)),
            Op::Table(items) => (vec![Base::INT], items.element()),
            Op::KnownOr => (vec![Base::INT; 2], Base::INT),
            _ => return None,
        })
    }
}

impl std::ops::Index<ClassId> for Classes {
    type Output = Class;

    fn index(&self, id: ClassId) -> &Class {
        &self.classes[id]
    }
}

impl Classes {
    pub fn of(module: &Module, roots: &Roots) -> Classes {
        let mut classes = Classes { functions: module.reachable(roots), ..Classes::default() };
        for id in classes.functions.clone() {
            let start = classes.fresh().0;
            classes.starts.insert(id, start);
            module.function(id).names.iter().for_each(|_| _ = classes.fresh());
        }
        for function in classes.functions.clone() {
            let result = classes.result(function);
            Unifier { classes: &mut classes, module, function }
                .block(&module.function(function).body, result);
        }
        for (crossing, function) in &roots.exports {
            let prototype = &crossing.prototype;
            let mut unifier = Unifier { classes: &mut classes, module, function: *function };
            for (i, ty) in prototype.parameters.iter().enumerate() {
                unifier.typed(Atom::Var(Var::at(i)), ty.base());
            }
            let result = unifier.classes.result(*function);
            unifier.set(result, prototype.result_base());
        }
        classes.settle();
        classes.add_partial_applications(module);
        classes
    }

    pub fn all(&self) -> impl Iterator<Item = ClassId> {
        self.parents.since(ClassId(0)).filter(|id| self.parents[*id] == *id)
    }

    pub fn result(&self, function: FunctionId) -> ClassId {
        self.parents[ClassId(self.starts[&function])]
    }

    pub fn of_var(&self, function: FunctionId, var: Var) -> ClassId {
        self.parents[ClassId(self.starts[&function] + 1 + var.0)]
    }

    /// The constructors that an atom of a function may be.
    pub fn constructors(&self, function: FunctionId, atom: Atom) -> Vec<Con> {
        match atom {
            Atom::Var(var) => self[self.of_var(function, var)].made.iter().copied().collect(),
            Atom::Con(con) => vec![con],
            Atom::Scalar(_) => Vec::new(),
        }
    }

    /// The classes of a function as it is given one argument after another. The first is its own.
    pub fn partial_results(&self, function: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(function), |class| Some(self[*class].arrow?[1]))
    }

    fn fresh(&mut self) -> ClassId {
        self.classes.add(Class::default());
        self.parents.add(self.parents.next_id())
    }

    fn find(&mut self, mut id: ClassId) -> ClassId {
        while self.parents[id] != id {
            self.parents[id] = self.parents[self.parents[id]];
            id = self.parents[id];
        }
        id
    }

    fn unify(&mut self, a: ClassId, b: ClassId) {
        let mut waiting = vec![(a, b)];
        while let Some((a, b)) = waiting.pop() {
            let (mut kept, mut lost) = (self.find(a), self.find(b));
            if kept == lost {
                continue;
            }
            let size = |class: &Class| class.made.len() + class.fields.len() + class.closures.len();
            if size(&self[kept]) < size(&self[lost]) {
                (kept, lost) = (lost, kept);
            }
            self.parents[lost] = kept;
            let other = std::mem::take(&mut self.classes[lost]);
            let class = &mut self.classes[kept];
            class.scalar = class.scalar.or(other.scalar);
            class.made.extend(other.made);
            class.closures.extend(other.closures);
            class.applications.extend(other.applications);
            for (con, fields) in other.fields {
                waiting.extend(
                    class
                        .fields
                        .entry(con)
                        .or_insert_with(|| fields.clone())
                        .iter()
                        .copied()
                        .zip(fields.iter().copied()),
                );
            }
            waiting.extend(
                other
                    .arrow
                    .into_iter()
                    .flat_map(|own| class.arrow.get_or_insert(own).to_owned().into_iter().zip(own)),
            );
            waiting.extend(other.element.map(|own| (*class.element.get_or_insert(own), own)));
        }
    }

    /// Makes every id in it the one that names its class.
    fn settle(&mut self) {
        for id in self.parents.since(ClassId(0)) {
            self.parents[id] = self.find(id);
        }
        for id in self.parents.since(ClassId(0)) {
            let Class { fields, arrow, element, .. } = &mut self.classes[id];
            let parts =
                fields.values_mut().flatten().chain(arrow.iter_mut().flatten()).chain(element);
            parts.for_each(|part| *part = self.parents[*part]);
        }
    }

    /// A closure that is given too few arguments makes another, and what is given too many passes the
    /// rest on to its result.
    fn add_partial_applications(&mut self, module: &Module) {
        let mut waiting: Vec<_> =
            self.all().filter(|id| !self[*id].applications.is_empty()).collect();
        while let Some(id) = waiting.pop() {
            for (function, held) in self[id].closures.clone() {
                for given in self[id].applications.clone() {
                    let wanted = module.function(function).arity - held;
                    let next =
                        self.partial_results(id).nth(given.min(wanted)).expect("it is a function");
                    let is_new = match given.cmp(&wanted) {
                        std::cmp::Ordering::Less => {
                            self.classes[next].closures.insert((function, held + given))
                        }
                        std::cmp::Ordering::Equal => false,
                        std::cmp::Ordering::Greater => {
                            self.classes[next].applications.insert(given - wanted)
                        }
                    };
                    waiting.extend(is_new.then_some(next));
                }
            }
        }
    }
}

struct Unifier<'c> {
    classes: &'c mut Classes,
    module: &'c Module,
    function: FunctionId,
}

impl Unifier<'_> {
    fn class(&mut self, id: ClassId) -> &mut Class {
        let id = self.classes.find(id);
        &mut self.classes.classes[id]
    }

    fn set(&mut self, id: ClassId, base: Base) {
        match base {
            Base::Unit => self.flows(Atom::Con(self.module.unit), id),
            _ => self.class(id).scalar = Some(base),
        }
    }

    fn flows(&mut self, atom: Atom, to: ClassId) {
        match atom {
            Atom::Var(var) => self.classes.unify(self.classes.of_var(self.function, var), to),
            Atom::Scalar(scalar) => self.set(to, base_of(scalar)),
            Atom::Con(con) => _ = self.class(to).made.insert(con),
        }
    }

    fn of_atom(&mut self, atom: Atom) -> ClassId {
        if let Atom::Var(var) = atom {
            return self.classes.of_var(self.function, var);
        }
        let class = self.classes.fresh();
        self.flows(atom, class);
        class
    }

    fn typed(&mut self, atom: Atom, base: Base) {
        if let Atom::Var(var) = atom {
            self.set(self.classes.of_var(self.function, var), base);
        }
    }

    fn fields(&mut self, id: ClassId, con: Con) -> Vec<ClassId> {
        if !self.class(id).fields.contains_key(&con) {
            let fields =
                (0..self.module.constructors[con].arity).map(|_| self.classes.fresh()).collect();
            self.class(id).fields.insert(con, fields);
        }
        self.class(id).fields[&con].clone()
    }

    fn arrow(&mut self, id: ClassId) -> [ClassId; 2] {
        let arrow =
            self.class(id).arrow.unwrap_or_else(|| [self.classes.fresh(), self.classes.fresh()]);
        *self.class(id).arrow.insert(arrow)
    }

    fn element(&mut self, id: ClassId) -> ClassId {
        let element = self.class(id).element.unwrap_or_else(|| self.classes.fresh());
        *self.class(id).element.insert(element)
    }

    fn matched(&mut self, subject: Atom, con: Con, vars: &[Var]) {
        let subject = self.of_atom(subject);
        self.fields(subject, con)
            .into_iter()
            .zip(vars)
            .for_each(|(field, var)| self.flows(Atom::Var(*var), field));
    }

    fn passes(&mut self, callee: FunctionId, arguments: &[Atom]) {
        for (i, argument) in arguments.iter().enumerate() {
            self.flows(*argument, self.classes.of_var(callee, Var::at(i)));
        }
    }

    fn applies(&mut self, function: Atom, arguments: &[Atom], to: ClassId) {
        let mut rest = self.of_atom(function);
        self.class(rest).applications.insert(arguments.len());
        for argument in arguments {
            let [parameter, result] = self.arrow(rest);
            self.flows(*argument, parameter);
            rest = result;
        }
        self.classes.unify(rest, to);
    }

    fn block(&mut self, block: &Block, to: ClassId) {
        for Statement { vars, step, .. } in &block.statements {
            match step {
                Step::Unpack(subject, con, _) => self.matched(*subject, *con, vars),
                _ => self.step(step, self.classes.of_var(self.function, vars[0])),
            }
        }
        self.step(&block.last, to);
    }

    fn step(&mut self, step: &Step, to: ClassId) {
        match step {
            Step::Con(con, fields) => {
                self.class(to).made.insert(*con);
                self.fields(to, *con)
                    .into_iter()
                    .zip(fields)
                    .for_each(|(field, atom)| self.flows(*atom, field));
            }
            Step::Closure(callee, held) => {
                self.passes(*callee, held);
                self.class(to).closures.insert((*callee, held.len()));
                let mut rest = to;
                for i in held.len()..self.module.function(*callee).arity {
                    let [parameter, result] = self.arrow(rest);
                    self.classes.unify(parameter, self.classes.of_var(*callee, Var::at(i)));
                    rest = result;
                }
                self.classes.unify(rest, self.classes.result(*callee));
            }
            Step::Thunk(callee, arguments) | Step::Call(callee, arguments) => {
                self.passes(*callee, arguments);
                self.classes.unify(self.classes.result(*callee), to);
            }
            Step::Global(value) => self.classes.unify(self.classes.result(*value), to),
            Step::Force(atom) => self.flows(*atom, to),
            Step::Apply(function, arguments) => self.applies(*function, arguments, to),
            Step::Prim(op, operands) => self.primitive(op, operands, to),
            Step::If(condition, _) => self.typed(*condition, Base::Bool),
            Step::Case(case) => {
                case.arms.iter().for_each(|arm| self.matched(case.subject, arm.con, &arm.fields))
            }
            Step::Dispatch(dispatch) => {
                for &(con, position, callee) in &dispatch.known {
                    let ((label, family), subject) =
                        (&dispatch.arms[position], self.of_atom(dispatch.subject));
                    self.passes(callee, &family.captured);
                    for (i, field) in self
                        .fields(subject, con)
                        .into_iter()
                        .enumerate()
                        .filter(|_| label.is_some())
                    {
                        self.classes.unify(
                            field,
                            self.classes.of_var(callee, Var::at(family.captured.len() + i)),
                        );
                    }
                    self.classes.unify(self.classes.result(callee), to);
                }
            }
            Step::Unpack(..) | Step::Trap(_) => {}
        }
        step.blocks().into_iter().for_each(|block| grow(|| self.block(block, to)));
    }

    fn primitive(&mut self, op: &Op, operands: &[Atom], to: ClassId) {
        if let Some((takes, gives)) = op.signature() {
            operands.iter().zip(takes).for_each(|(atom, base)| self.typed(*atom, base));
            return self.set(to, gives);
        }
        let array = match op {
            Op::Error(_) => return,
            Op::Alloca => {
                let pointer = Atom::Scalar(lozenge_ir::Scalar::Ptr.zero());
                return self.applies(operands[2], &[pointer, Atom::Con(self.module.unit)], to);
            }
            Op::NewMutable { .. } => to,
            _ => self.of_atom(operands[0]),
        };
        let element = self.element(array);
        match (op, operands) {
            (Op::NewMutable { .. }, &[size, first]) => {
                self.typed(size, Base::INT);
                self.flows(first, element);
            }
            (Op::Read, &[_, index]) => {
                self.typed(index, Base::INT);
                self.classes.unify(element, to);
            }
            (Op::Write | Op::Tie, &[_, index, new]) => {
                self.typed(index, Base::INT);
                self.flows(new, element);
                self.set(to, Base::Unit);
            }
            (Op::Same, &[_, other]) => {
                self.flows(other, array);
                self.set(to, Base::Bool);
            }
            _ => self.classes.unify(array, to),
        }
    }
}
