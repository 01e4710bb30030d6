//! The form that the partial evaluator runs: each function lists exactly what it captures.

use lozenge_ir::Atom;
use lozenge_spec::normal::NormalId;
use lozenge_spec::stack::drop_deep;
use lozenge_spec::term::Binder;
use lozenge_spec::{Constants, Foreign, InPlace, Prim, Span};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CodeId(pub u32);

/// A `λ`, a `Λ` or a `let rec` group.
pub struct Code {
    pub name: Rc<str>,
    /// Where the enclosing code finds each captured value.
    pub captures: Vec<Place>,
    /// The levels of the type variables that evaluation depends on.
    pub type_captures: Vec<u32>,
    pub body: Body,
}

pub struct Table {
    pub name: Rc<str>,
    pub items: Constants,
}

pub enum Body {
    /// The argument is local 0.
    Lambda(Binder, Expr),
    /// The argument is the type variable at this level.
    TypeLambda(u32, Expr),
    /// The group itself is local 0.
    Group(Vec<Member>),
}

pub struct Member {
    pub name: Rc<str>,
    pub signature: NormalId,
    pub value: Expr,
}

/// Where a value comes from, with no effect.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Local(u32),
    Captured(u32),
    Unit,
    Constant(Atom),
    /// A closure over the captures of this code.
    Close(CodeId),
    /// The table literal with this number.
    Table(u32),
}

/// With its place in the source, or the default.
pub struct Expr(pub Box<Form>, pub Span);

pub enum Form {
    Place(Place),
    /// A member of the group at this place. It runs here if it takes no argument.
    Member(Place, u32),
    Apply(Expr, Expr),
    TypeApply(Expr, NormalId),
    Tuple(Vec<Expr>),
    Inject {
        sum: NormalId,
        alternative: u32,
        payload: Expr,
    },
    If(Expr, Expr, Expr),
    Case(Expr, Vec<Arm>),
    Block(Vec<Binding>, Expr),
    Prim(Prim, Vec<Expr>),
    /// With the type of its result.
    InPlace(InPlace, NormalId, Vec<Expr>),
    /// With the type of its holder.
    Arena(ArenaUse, NormalId, Vec<Expr>),
    /// A `case` of what a `#Shared` of this type holds.
    CaseOfShared(NormalId, Expr, Vec<Arm>),
    Foreign(Foreign, Vec<Expr>),
    Error(Rc<str>),
}

pub struct ArenaUse {
    pub op: InPlace,
    /// That of a `#once`.
    pub number: u32,
    /// For a `#force` whose function is written as a `case` of the state: the alternatives that
    /// have an arm. What it does with the others does not depend on them.
    pub wanted: Option<Vec<u32>>,
}

pub struct Arm {
    pub alternative: Option<u32>,
    pub slot: u32,
    pub binder: Binder,
    pub body: Expr,
}

/// Sets the locals from `slot` on: one for a single binder, else one for each field.
pub struct Binding {
    pub slot: u32,
    pub binders: Vec<Binder>,
    pub value: Expr,
}

impl Drop for Expr {
    fn drop(&mut self) {
        drop_deep(std::mem::replace(&mut *self.0, Form::Place(Place::Unit)));
    }
}
