//! A first-order lazy language. Every function is at the top level, and every operand is an atom.
//!
//! It has no types: [`crate::flow`] infers what it needs. The `World` is a constructor with no fields,
//! and effects happen in the order of the statements.

use lozenge_haskell::entities::{ConId, Crossing, ValueId};
use lozenge_spec::stack::{drop_deep, grow};
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Base, Constants, Foreign, Prim, Span};
use lozenge_specialiser::types::Ground;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::rc::Rc;

pub use lozenge_ir::Atom as Scalar;

ids!(FunctionId, Var, Con, FamilyId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// It may be a thunk, unless a step that evaluates has bound it.
    Var(Var),
    Scalar(Scalar),
    /// One with no fields.
    Con(Con),
}

pub type Atoms = SmallVec<[Atom; 4]>;
pub type Vars = SmallVec<[Var; 2]>;

/// Its operands have been evaluated, but for an element that is written.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    /// With the type of its first operand. Neither this nor the next lists the `World`.
    Core(Prim, Base),
    Foreign(Foreign),
    /// Takes a size, an alignment and a function, which gets the pointer and the `World`.
    Alloca,
    /// A character of the string literals.
    Text,
    Table(Constants),
    /// The first operand if it is a constant, and otherwise the second.
    KnownOr,
    /// Traps with its operand, which is not evaluated. The optimiser makes it a `Trap`, or else a call
    /// of this function.
    Error(FunctionId),
    /// `is_io` says that only actions of `IO` use it.
    NewMutable {
        is_io: bool,
    },
    Read,
    Write,
    /// A write that ties a knot. No value of the knot may be evaluated before it.
    Tie,
    Copy,
    Same,
}

#[derive(Clone, Debug)]
pub enum Step {
    Con(Con, Atoms),
    /// A function with some of its arguments.
    Closure(FunctionId, Atoms),
    /// A call that waits until its value is needed. It is never the last step of a block.
    Thunk(FunctionId, Atoms),
    Force(Atom),
    Call(FunctionId, Atoms),
    /// Evaluates a function, and gives it arguments.
    Apply(Atom, Atoms),
    /// A top-level value, which is computed once.
    Global(FunctionId),
    Prim(Op, Atoms),
    /// Binds the fields of a value, or traps if it has another constructor. It is never last.
    Unpack(Atom, Con, Option<Rc<str>>),
    If(Atom, Box<[Block; 2]>),
    Case(Box<Case>),
    Dispatch(Box<Dispatch>),
    Trap(Rc<str>),
}

/// The subject has been evaluated.
#[derive(Clone, Debug)]
pub struct Case {
    pub subject: Atom,
    pub arms: Vec<Arm>,
    pub default: Option<Block>,
    /// What to do in place of all that, if the subject turns out to be a producer of a list.
    pub fused: Option<Family>,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub con: Con,
    pub fields: Vars,
    pub body: Block,
}

/// Code that cannot be translated until some hidden types are known. It then takes `captured`, and
/// the fields of the constructor that hid them.
#[derive(Clone, Debug)]
pub struct Family {
    pub id: FamilyId,
    pub captured: Atoms,
}

/// A match whose arms depend on hidden types.
#[derive(Clone, Debug)]
pub struct Dispatch {
    pub subject: Atom,
    /// One with no label takes the rest, and gets no fields.
    pub arms: Vec<(Option<Label>, Family)>,
    /// For each constructor that is known to come here, the position of its arm and that arm's function.
    pub known: Vec<(Con, usize, FunctionId)>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    /// One, unless the step is an `Unpack`.
    pub vars: Vars,
    pub step: Step,
    /// The place in the program's own files that it comes from, or else the default.
    pub site: Span,
}

/// Its value is that of its last step, and is never a thunk.
#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub last: Step,
    pub site: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Data(ConId),
    /// The types that a polymorphic argument is used at, by their number.
    Types(usize),
    /// What it gives for them.
    Instance,
    /// The leaves of a value whose shape the optimiser knows.
    Shape(u32),
}

pub struct Constructor {
    pub label: Label,
    /// A list of types.
    pub hidden: Ground,
    pub name: Rc<str>,
    pub arity: usize,
    /// Whether it is of a list, or of another recursive type.
    pub is_recursive: bool,
}

/// The library's `pull` for one producer. See `prelude/base/producers.hs`.
#[derive(Clone, Copy)]
pub struct Producer {
    pub hidden: Ground,
    pub cost: Cost,
}

/// What it costs to go through a producer again.
#[derive(Clone, Copy, PartialEq)]
pub enum Cost {
    /// No more than to go through a stored list.
    Cheap,
    /// As much as its first field, which is a function of an index.
    OfItsFunction,
    Unknown,
}

/// What stays true of a function when it is specialised.
#[derive(Clone, Default)]
pub struct Traits {
    pub name: Rc<str>,
    /// Where it is defined, if that is in the program's own files.
    pub span: Span,
    /// The type that it gives, if that is known.
    pub result: Option<Ground>,
    /// Whether it gives a list, a function or an action.
    pub gives_structure: bool,
    /// Whether it may give the `World`. No other function does input or output.
    pub is_action: bool,
    /// Whether it neither traps nor loops, and takes time in proportion to its evaluated arguments.
    pub is_total: bool,
    /// Whether it is neither inlined nor specialised.
    pub is_opaque: bool,
    /// The definition that it comes from, if that must not store.
    pub heapless: Option<ValueId>,
    /// Whether it is a top-level reference or array.
    pub is_variable: bool,
}

#[derive(Clone)]
pub struct Function {
    pub traits: Traits,
    /// Its parameters are its first variables.
    pub arity: usize,
    pub names: Vec<Option<Rc<str>>>,
    pub body: Block,
    /// By parameter: whether every call needs it, and so evaluates it first. Empty if not known.
    pub strict: Vec<bool>,
    /// Whether it is a definition, and not a lambda or a thunk.
    pub is_named: bool,
    pub is_recursive: bool,
    pub producer: Option<Producer>,
    /// Whether it only looks up a constant.
    pub is_look_up: bool,
}

/// The functions that are called from outside.
#[derive(Clone, Default)]
pub struct Roots {
    pub main: Option<FunctionId>,
    /// Each takes its arguments, and gives its result.
    pub exports: Vec<(Crossing, FunctionId)>,
    /// Those that are only checked for `HEAPLESS`.
    pub checked: Vec<FunctionId>,
}

#[derive(Default)]
pub struct Module {
    /// `None` until it is translated.
    pub functions: Table<FunctionId, Option<Rc<Function>>>,
    pub constructors: Table<Con, Constructor>,
    con_ids: FxHashMap<(Label, Ground), Con>,
    /// The string literals, end to end.
    pub texts: Vec<u32>,
    /// `()`, which also stands for the `World`.
    pub unit: Con,
}

impl Atom {
    pub fn var(self) -> Option<Var> {
        if let Atom::Var(var) = self { Some(var) } else { None }
    }

    pub fn int(number: i64) -> Atom {
        Atom::Scalar(Scalar::Int(number.into()))
    }

    pub fn truth(truth: bool) -> Atom {
        Atom::Scalar(Scalar::Bool(truth))
    }
}

impl Op {
    /// Whether the core's primitive takes the `World`.
    pub fn takes_world(&self) -> bool {
        match self {
            Op::Core(prim, _) => prim.signature().takes_world,
            Op::Foreign(op) => op.takes_world(),
            _ => false,
        }
    }

    /// Whether anything outside the program can tell that it has happened. Reading input cannot.
    pub fn is_observable(&self) -> bool {
        match self {
            Op::Core(prim, _) => matches!(prim, Prim::PrintInt | Prim::WriteByte),
            _ => self.takes_world() || *self == Op::Alloca,
        }
    }
}

impl Step {
    /// The blocks directly in it.
    pub fn blocks(&self) -> SmallVec<[&Block; 2]> {
        match self {
            Step::If(_, blocks) => blocks.iter().collect(),
            Step::Case(case) => {
                case.arms.iter().map(|arm| &arm.body).chain(&case.default).collect()
            }
            _ => SmallVec::new(),
        }
    }

    pub fn blocks_mut(&mut self) -> SmallVec<[&mut Block; 2]> {
        match self {
            Step::If(_, blocks) => blocks.iter_mut().collect(),
            Step::Case(case) => {
                case.arms.iter_mut().map(|arm| &mut arm.body).chain(&mut case.default).collect()
            }
            _ => SmallVec::new(),
        }
    }

    /// Those that it always uses, and so none in its arms.
    pub fn operands(&self) -> impl Iterator<Item = Atom> {
        let (first, others): (_, &[Atom]) = match self {
            Step::Con(_, atoms)
            | Step::Closure(_, atoms)
            | Step::Thunk(_, atoms)
            | Step::Call(_, atoms)
            | Step::Prim(_, atoms) => (None, atoms),
            Step::Apply(function, atoms) => (Some(*function), atoms),
            Step::Force(atom) | Step::Unpack(atom, ..) | Step::If(atom, _) => (Some(*atom), &[]),
            Step::Case(case) => (Some(case.subject), &[]),
            Step::Dispatch(dispatch) => (Some(dispatch.subject), &[]),
            Step::Global(_) | Step::Trap(_) => (None, &[]),
        };
        first.into_iter().chain(others.iter().copied())
    }

    /// The functions that it names itself.
    pub fn functions(&self) -> SmallVec<[FunctionId; 1]> {
        match self {
            Step::Closure(id, _) | Step::Thunk(id, _) | Step::Call(id, _) | Step::Global(id) => {
                [*id].into()
            }
            Step::Dispatch(dispatch) => dispatch.known.iter().map(|(.., id)| *id).collect(),
            _ => SmallVec::new(),
        }
    }
}

impl Block {
    pub fn of(last: Step) -> Block {
        Block { statements: Vec::new(), last, site: Span::default() }
    }

    pub fn steps(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.statements.iter().map(|statement| &statement.step).chain([&self.last])
    }

    /// Visits every step, at any depth.
    pub fn visit<'a>(&'a self, mut visit: impl FnMut(&'a Step)) {
        let mut waiting = vec![self];
        while let Some(block) = waiting.pop() {
            for step in block.steps() {
                visit(step);
                waiting.extend(step.blocks());
            }
        }
    }

    /// Changes every step, and then those in it.
    pub fn edit(&mut self, edit: &mut dyn FnMut(&mut Step)) {
        let steps = self.statements.iter_mut().map(|statement| &mut statement.step);
        for step in steps.chain([&mut self.last]) {
            edit(step);
            step.blocks_mut().into_iter().for_each(|block| grow(|| block.edit(edit)));
        }
    }

    /// Whether it does nothing but make constructors and mutable arrays.
    pub fn only_declares(&self) -> bool {
        self.steps().all(|step| {
            matches!(step, Step::Con(..) | Step::Force(_) | Step::Prim(Op::NewMutable { .. }, _))
        })
    }

    /// In steps, at any depth.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.visit(|_| size += 1);
        size
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        if matches!(self.last, Step::If(..) | Step::Case(_)) {
            drop_deep(std::mem::replace(&mut self.last, Step::Global(FunctionId::default())));
        }
    }
}

impl Function {
    pub fn new(traits: Traits, arity: usize, names: Vec<Option<Rc<str>>>, body: Block) -> Function {
        let (strict, is_named, is_recursive, producer, is_look_up) = Default::default();
        Function {
            traits,
            arity,
            names,
            body,
            strict,
            is_named,
            is_recursive,
            producer,
            is_look_up,
        }
    }

    pub fn is_strict_in(&self, parameter: usize) -> bool {
        self.strict.get(parameter) == Some(&true)
    }

    pub fn new_var(&mut self) -> Var {
        self.names.push(None);
        Var::at(self.names.len() - 1)
    }
}

impl Roots {
    pub fn all(&self) -> impl Iterator<Item = FunctionId> {
        let exports = self.exports.iter().map(|(_, id)| *id);
        self.main.into_iter().chain(exports).chain(self.checked.iter().copied())
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut FunctionId> {
        let exports = self.exports.iter_mut().map(|(_, id)| id);
        self.main.iter_mut().chain(exports).chain(&mut self.checked)
    }
}

impl Module {
    pub fn function(&self, id: FunctionId) -> &Rc<Function> {
        self.functions[id].as_ref().expect("it has been translated")
    }

    pub fn function_mut(&mut self, id: FunctionId) -> &mut Function {
        grow(|| Rc::make_mut(self.functions[id].as_mut().expect("it has been translated")))
    }

    pub fn intern(&mut self, constructor: Constructor) -> Con {
        let key = (constructor.label, constructor.hidden);
        *self.con_ids.entry(key).or_insert_with(|| self.constructors.add(constructor))
    }

    /// The functions that the roots reach, nearest first.
    pub fn reachable(&self, roots: &Roots) -> Vec<FunctionId> {
        let mut seen = FxHashSet::default();
        let mut found: Vec<_> = roots.all().filter(|id| seen.insert(*id)).collect();
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            let named = |step: &Step| {
                found.extend(step.functions().into_iter().filter(|id| seen.insert(*id)))
            };
            self.function(id).body.visit(named);
            next += 1;
        }
        found
    }
}
