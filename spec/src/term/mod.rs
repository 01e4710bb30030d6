//! A checked program: variables are de Bruijn indices, and only the types that evaluation
//! depends on remain. Terms and types are numbered apart.

mod node;
mod types;

pub use node::{Free, Term, live_nodes};
pub use types::{Type, TypeForm};

use crate::normal::{NormalId, Normals};
use crate::{Constants, Float, Foreign, InPlace, Int, Prim, Span, StaticRule};
use rpds::RedBlackTreeMap;
use std::rc::Rc;

/// A closed term of type `World -o World`, or a library of exports. Only [`crate::check`] makes one.
pub struct Program {
    pub(crate) term: Term,
    pub(crate) names: Vec<Rc<str>>,
    pub(crate) normals: Normals,
    pub(crate) size: usize,
    pub(crate) is_library: bool,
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

    /// Where a variable, an application or a primitive of this program is in the source.
    pub fn site(&self, term: &Term) -> Span {
        term.site()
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
// A plain tag is quicker to switch on than one folded into a field.
#[repr(u64)]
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
    /// `result` is its type, for compilers. `capacity` is that of a new array. For a primitive of
    /// the arena, `result` is the type of the holder, and `capacity` tells one `#once` from another.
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
    Float(Float),
    Table(Constants),
}

/// An address, or a place in the block of one `#alloca`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pointer {
    pub block: Option<u64>,
    pub offset: i64,
}

/// The closed values that the in-place primitives make.
#[derive(Clone)]
pub enum Stored {
    Dia,
    Cell(Term),
    Fold(Term),
    Queue(Row),
    /// With its capacity.
    Array(u32, Row),
    Table(Row),
    Shared(Term),
    Ready(Term),
    /// A suspension or a mutable array, by its place in the store.
    Address(usize),
    /// The first operand of a `#force` whose second gives the value for this place.
    Updating(usize),
}

/// Values at consecutive positions. It is persistent, so that a change need not copy them all.
pub type Row = RedBlackTreeMap<i64, Term>;

#[derive(Clone)]
pub struct Arm {
    /// `None` takes every alternative that has no arm of its own, and comes last.
    pub alternative: Option<u32>,
    /// Names the payload, in every arm.
    pub binder: Binder,
    pub body: Term,
}

#[derive(Clone)]
pub struct Member {
    pub binder: Binder,
    pub signature: Type,
    pub value: Term,
}

/// The members of a `let rec` that evaluation has reached: each one's arity and right-hand side.
pub struct Group(pub Box<[(usize, Term)]>);
