//! A checked program: variables are de Bruijn indices, and only the types that evaluation
//! depends on remain. Terms and types are numbered apart.

use crate::normal::{NormalId, Normals};
use crate::stack::drop_deep;
use crate::syntax::Mult;
use crate::{Base, Foreign, Holder, InPlace, Int, Kind, Prim, Span, StaticRule};
use rpds::RedBlackTreeMap;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::rc::Rc;

/// A closed term of type `World -o World`, or a library of exports. Only [`crate::check`] makes one.
pub struct Program {
    pub(crate) term: Term,
    pub(crate) names: Vec<Rc<str>>,
    pub(crate) normals: Normals,
    pub(crate) size: usize,
    pub(crate) is_library: bool,
    /// By [`Term::address`]. Not in the nodes, of which the oracle makes millions.
    pub(crate) sites: FxHashMap<usize, Span>,
}

impl Program {
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// Whether it has only exports. Its term then has type `Unit`.
    pub fn is_library(&self) -> bool {
        self.is_library
    }

    /// How many expressions the source has.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The rules in its typing derivation.
    pub fn rules(&self) -> impl Iterator<Item = StaticRule> {
        StaticRule::ALL.iter().copied().filter(|rule| self.normals.rules.has(*rule))
    }

    /// What the source called a binder.
    pub fn name(&self, binder: Binder) -> &Rc<str> {
        &self.names[binder.0 as usize]
    }

    /// Where a variable or an application of this program is in the source.
    pub fn site(&self, term: &Term) -> Span {
        self.sites.get(&term.address()).copied().unwrap_or_default()
    }

    /// The table that each [`NormalId`] in the term refers to.
    pub fn normals(&self) -> &Normals {
        &self.normals
    }
}

/// Identifies a binding occurrence of a term variable.
#[derive(Clone, Copy, Debug)]
pub struct Binder(pub(crate) u32);

/// The consecutive binders of a tuple pattern. The last is index 0.
#[derive(Clone, Copy, Debug)]
pub struct Binders {
    pub(crate) first: u32,
    pub count: u32,
}

impl Binders {
    pub fn iter(self) -> impl Iterator<Item = Binder> {
        (self.first..self.first + self.count).map(Binder)
    }
}

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    form: Form,
    free: Free,
    is_value: bool,
    /// What it adds to [`live_nodes`].
    weight: Cell<u32>,
}

pub enum Form {
    Var(u32),
    Unit,
    Bool(bool),
    Int(Int),
    Lambda(Binder, Term),
    Apply([Term; 2]),
    TypeLambda(Term),
    TypeApply(Term, Type),
    Tuple(Box<[Term]>),
    /// `sum` is the type of the whole. It is there for compilers: no rule of evaluation reads it.
    Inject {
        sum: NormalId,
        alternative: u32,
        payload: Term,
    },
    If(Term, Term, Term),
    Case(Term, Box<[Arm]>),
    Let(Binder, Term, Term),
    LetTuple(Binders, Term, Term),
    /// The members are in scope in one another and in the body. The last is index 0.
    LetRec(Box<[Member]>, Term),
    LetType(Type, Term),
    Prim(Prim, Box<[Term]>),
    /// `result` is its type, for compilers. `capacity` is that of a new array.
    InPlace {
        op: InPlace,
        result: NormalId,
        capacity: u32,
        operands: Box<[Term]>,
    },
    Foreign(Foreign, Box<[Term]>),
    Error(Rc<str>),
    /// Arises only during evaluation.
    Pointer(Pointer),
    /// Arises only during evaluation.
    Stored(Stored),
    /// The world token, after this many effects. Arises only during evaluation.
    World(u64),
    /// A member of a closed group, with its arguments so far. Arises only during evaluation.
    Rec {
        group: Rc<Group>,
        member: u32,
        arguments: Box<[Term]>,
    },
}

/// An address, or a place in the block of one `#alloca`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pointer {
    pub block: Option<u64>,
    pub offset: i64,
}

/// The closed values that the in-place primitives make.
pub enum Stored {
    Dia,
    Cell(Term),
    Fold(Term),
    Queue(Row),
    /// With its capacity.
    Array(u32, Row),
    Table(Row),
}

/// Values at consecutive positions. It is persistent, so that a change need not copy them all.
pub type Row = RedBlackTreeMap<i64, Term>;

pub struct Arm {
    /// `None` takes every alternative that has no arm of its own, and comes last.
    pub alternative: Option<u32>,
    /// Names the payload, in every arm.
    pub binder: Binder,
    pub body: Term,
}

pub struct Member {
    pub binder: Binder,
    pub signature: Type,
    pub value: Term,
}

/// The members of a `let rec` that evaluation has reached: each one's arity and right-hand side.
pub struct Group(pub Box<[(usize, Term)]>);

/// One more than the greatest free index of each sort, or 0 if there is none.
#[derive(Clone, Copy, Default)]
pub struct Free {
    pub terms: u32,
    pub types: u32,
}

impl Free {
    #[inline]
    fn and(self, other: Free) -> Free {
        Free { terms: self.terms.max(other.terms), types: self.types.max(other.types) }
    }

    #[inline]
    fn under(self, terms: u32, types: u32) -> Free {
        Free { terms: self.terms.saturating_sub(terms), types: self.types.saturating_sub(types) }
    }
}

thread_local! {
    static LIVE: Cell<usize> = const { Cell::new(0) };
}

/// How many term and type nodes this thread holds, so that an evaluator can bound its memory.
#[inline]
pub fn live_nodes() -> usize {
    LIVE.get()
}

impl Form {
    /// A node with many children counts as several.
    #[inline]
    fn weight(&self) -> usize {
        1 + match self {
            Form::Tuple(parts) | Form::Rec { arguments: parts, .. } => parts.len() / 4,
            Form::Stored(Stored::Queue(row) | Stored::Array(_, row) | Stored::Table(row)) => {
                row.size() / 4
            }
            Form::Case(_, arms) => arms.len() / 2,
            Form::LetRec(members, _) => members.len() / 2,
            _ => 0,
        }
    }

    #[inline]
    fn free(&self) -> Free {
        let all = |terms: &[Term]| terms.iter().fold(Free::default(), |free, t| free.and(t.free()));
        let of_type = |ty: &Type| Free { terms: 0, types: ty.free() };
        match self {
            Form::Var(index) => Free { terms: index + 1, types: 0 },
            Form::Unit | Form::Bool(_) | Form::Int(_) | Form::Error(_) => Free::default(),
            Form::World(_) | Form::Rec { .. } | Form::Stored(_) | Form::Pointer(_) => {
                Free::default()
            }
            Form::Lambda(_, body) => body.free().under(1, 0),
            Form::Apply(parts) => all(parts),
            Form::TypeLambda(body) => body.free().under(0, 1),
            Form::TypeApply(function, ty) => function.free().and(of_type(ty)),
            Form::Tuple(parts) | Form::Prim(_, parts) => all(parts),
            Form::InPlace { operands, .. } | Form::Foreign(_, operands) => all(operands),
            Form::Inject { payload, .. } => payload.free(),
            Form::If(condition, yes, no) => condition.free().and(yes.free()).and(no.free()),
            Form::Case(scrutinee, arms) => arms
                .iter()
                .fold(scrutinee.free(), |free, arm| free.and(arm.body.free().under(1, 0))),
            Form::Let(_, value, body) => value.free().and(body.free().under(1, 0)),
            Form::LetTuple(binders, value, body) => {
                value.free().and(body.free().under(binders.count, 0))
            }
            Form::LetRec(members, body) => members
                .iter()
                .fold(body.free(), |free, m| free.and(m.value.free()).and(of_type(&m.signature)))
                .under(members.len() as u32, 0),
            Form::LetType(ty, body) => of_type(ty).and(body.free().under(0, 1)),
        }
    }

    #[inline]
    fn is_value(&self) -> bool {
        match self {
            Form::Unit | Form::Bool(_) | Form::Int(_) | Form::World(_) | Form::Pointer(_) => true,
            Form::Lambda(..) | Form::TypeLambda(_) | Form::Stored(_) => true,
            Form::Tuple(fields) => fields.iter().all(Term::is_value),
            Form::Inject { payload, .. } => payload.is_value(),
            Form::Rec { group, member, arguments } => arguments.len() < group.0[*member as usize].0,
            _ => false,
        }
    }
}

impl Term {
    #[inline]
    pub fn new(form: Form) -> Term {
        let weight = Cell::new(form.weight() as u32);
        LIVE.set(LIVE.get() + weight.get() as usize);
        Term(Rc::new(Node { free: form.free(), is_value: form.is_value(), weight, form }))
    }

    /// Says that a newer queue or array shares this one's row, and counts for it from now on. This
    /// one keeps only the path that was copied.
    pub fn supersede(&self) {
        if let Form::Stored(Stored::Queue(row) | Stored::Array(_, row)) = self.form() {
            let before = self.0.weight.get();
            self.0.weight.set(before.min(1 + 2 * (row.size() + 1).ilog2()));
            LIVE.set(LIVE.get() - (before - self.0.weight.get()) as usize);
        }
    }

    #[inline]
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    #[inline]
    pub fn free(&self) -> Free {
        self.0.free
    }

    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether this is one of the spec's values `v`.
    #[inline]
    pub fn is_value(&self) -> bool {
        self.0.is_value
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.weight.get() as usize);
        drop_deep(std::mem::replace(&mut self.form, Form::Unit));
    }
}

/// A type as it was written: aliases are variables, and nothing is reduced.
#[derive(Clone)]
pub struct Type(Rc<TypeNode>);

struct TypeNode {
    form: TypeForm<Type>,
    free: u32,
}

/// One layer of a type, over children of type `T`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum TypeForm<T> {
    Base(Base),
    Var(u32),
    Arrow(Mult, T, T),
    Product(Box<[(Mult, T)]>),
    Sum(Box<[(Rc<str>, Mult, T)]>),
    Forall(Kind, T),
    Lambda(T),
    Apply(T, T),
    Held(Holder, Mult, T),
    /// The members, of which the last is index 0 in each, and the position of this one.
    Rec(Box<[T]>, u32),
}

impl<T> TypeForm<T> {
    /// The same layer over new children. `child` is also told how many binders it is under.
    pub fn try_map<U, E>(
        &self,
        mut child: impl FnMut(&T, u32) -> Result<U, E>,
    ) -> Result<TypeForm<U>, E> {
        Ok(match self {
            TypeForm::Base(base) => TypeForm::Base(*base),
            TypeForm::Var(index) => TypeForm::Var(*index),
            TypeForm::Arrow(mult, from, to) => {
                TypeForm::Arrow(*mult, child(from, 0)?, child(to, 0)?)
            }
            TypeForm::Product(fields) => {
                let fields = fields.iter().map(|(mult, ty)| Ok((*mult, child(ty, 0)?)));
                TypeForm::Product(fields.collect::<Result<_, E>>()?)
            }
            TypeForm::Sum(cases) => {
                let cases = cases.iter().map(|(l, mult, ty)| Ok((l.clone(), *mult, child(ty, 0)?)));
                TypeForm::Sum(cases.collect::<Result<_, E>>()?)
            }
            TypeForm::Forall(kind, body) => TypeForm::Forall(kind.clone(), child(body, 1)?),
            TypeForm::Lambda(body) => TypeForm::Lambda(child(body, 1)?),
            TypeForm::Held(holder, mult, content) => {
                TypeForm::Held(*holder, *mult, child(content, 0)?)
            }
            TypeForm::Rec(members, chosen) => {
                let bodies = members.iter().map(|body| child(body, members.len() as u32));
                TypeForm::Rec(bodies.collect::<Result<_, E>>()?, *chosen)
            }
            TypeForm::Apply(function, to) => TypeForm::Apply(child(function, 0)?, child(to, 0)?),
        })
    }

    pub fn map<U>(&self, mut child: impl FnMut(&T, u32) -> U) -> TypeForm<U> {
        let Ok(mapped) = self.try_map(|ty, n| Ok::<U, std::convert::Infallible>(child(ty, n)));
        mapped
    }

    pub fn for_each(&self, mut child: impl FnMut(&T, u32)) {
        match self {
            TypeForm::Base(_) | TypeForm::Var(_) => {}
            TypeForm::Arrow(_, left, right) | TypeForm::Apply(left, right) => {
                child(left, 0);
                child(right, 0);
            }
            TypeForm::Product(fields) => fields.iter().for_each(|(_, ty)| child(ty, 0)),
            TypeForm::Sum(cases) => cases.iter().for_each(|(_, _, ty)| child(ty, 0)),
            TypeForm::Forall(_, body) | TypeForm::Lambda(body) => child(body, 1),
            TypeForm::Held(_, _, content) => child(content, 0),
            TypeForm::Rec(members, _) => {
                members.iter().for_each(|body| child(body, members.len() as u32))
            }
        }
    }

    /// One more than the greatest free index, given that of each child.
    pub(crate) fn free(&self, of_child: impl Fn(&T) -> u32) -> u32 {
        let mut free = if let TypeForm::Var(index) = self { index + 1 } else { 0 };
        self.for_each(|child, binders| free = free.max(of_child(child).saturating_sub(binders)));
        free
    }

    pub(crate) fn weight(&self) -> usize {
        1 + match self {
            TypeForm::Product(fields) => fields.len() / 2,
            TypeForm::Sum(cases) => cases.len() / 2,
            TypeForm::Rec(members, _) => members.len() / 2,
            _ => 0,
        }
    }
}

impl Type {
    pub fn new(form: TypeForm<Type>) -> Type {
        LIVE.set(LIVE.get() + form.weight());
        Type(Rc::new(TypeNode { free: form.free(Type::free), form }))
    }

    pub fn form(&self) -> &TypeForm<Type> {
        &self.0.form
    }

    /// One more than the greatest free index, or 0 if the type is closed.
    pub fn free(&self) -> u32 {
        self.0.free
    }
}

impl Drop for TypeNode {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.form.weight());
        drop_deep(std::mem::replace(&mut self.form, TypeForm::Var(0)));
    }
}
