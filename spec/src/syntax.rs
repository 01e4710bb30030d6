//! A program as it is written: names, annotations and places. It is not known to be well typed.

use crate::stack::{drop_deep, grow};
use crate::{Constants, Float, Foreign, Holder, InPlace, Int, Kind, Prim, Span};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    /// A name that stands in no source file.
    pub fn new(text: &str) -> Name {
        Name { text: text.into(), span: Span::default() }
    }
}

/// How often a value may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mult {
    /// At most once on every path.
    One,
    Many,
}

#[derive(Debug)]
pub struct Type {
    pub span: Span,
    pub form: Box<TypeForm>,
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    /// A variable, an alias or a base type.
    Name(Rc<str>),
    Arrow(Mult, Type, Type),
    Product(Vec<(Mult, Type)>),
    Sum(Vec<Alternative>),
    Forall(Name, Kind, Type),
    Lambda(Name, Option<Kind>, Type),
    Apply(Type, Type),
    Held(Holder, Mult, Type),
    /// Members that are in scope in one another, and the position of the one that this type is.
    Rec(Vec<(Name, Type)>, usize),
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub label: Name,
    /// `None` is short for an unrestricted `Unit`.
    pub payload: Option<(Mult, Type)>,
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub form: Box<Form>,
}

#[derive(Clone, Debug)]
pub enum Form {
    Var(Rc<str>),
    Unit,
    Bool(bool),
    Int(Int),
    Lambda(Name, Option<(Mult, Type)>, Expr),
    Apply(Expr, Expr),
    TypeLambda(Name, Option<Kind>, Expr),
    TypeApply(Expr, Type),
    Tuple(Vec<Expr>),
    /// A missing payload is short for `unit`.
    Inject(Name, Option<Expr>),
    If(Expr, Expr, Expr),
    Case(Mult, Expr, Vec<Arm>),
    /// A run of declarations, each in scope for the rest. A list, so that length is not depth.
    Block(Vec<Decl>, Expr),
    Prim(Prim, Vec<Expr>),
    InPlace(InPlace, Vec<Expr>),
    Foreign(Foreign, Vec<Expr>),
    Error(Rc<str>),
    Annotated(Expr, Type),
    Float(Float),
    Table(Constants),
}

#[derive(Clone, Debug)]
pub enum Decl {
    /// One name binds the value; two or more take a tuple apart.
    Let {
        mult: Mult,
        names: Vec<Name>,
        annotation: Option<Type>,
        value: Expr,
    },
    Rec(Vec<RecBinding>),
    Type {
        name: Name,
        kind: Option<Kind>,
        definition: Type,
    },
}

#[derive(Clone, Debug)]
pub struct RecBinding {
    pub name: Name,
    pub signature: Type,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Label(Name, Option<Name>),
    /// `_`: every label that has no arm of its own.
    Rest(Span),
}

impl From<Form> for Expr {
    fn from(form: Form) -> Expr {
        Expr { span: Span::default(), form: Box::new(form) }
    }
}

impl From<TypeForm> for Type {
    fn from(form: TypeForm) -> Type {
        Type { span: Span::default(), form: Box::new(form) }
    }
}

impl Clone for Expr {
    fn clone(&self) -> Expr {
        grow(|| Expr { span: self.span, form: self.form.clone() })
    }
}

impl Clone for Type {
    fn clone(&self) -> Type {
        grow(|| Type { span: self.span, form: self.form.clone() })
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        drop_deep(std::mem::replace(&mut *self.form, Form::Unit));
    }
}

impl Drop for Type {
    fn drop(&mut self) {
        drop_deep(std::mem::replace(&mut *self.form, TypeForm::Product(Vec::new())));
    }
}
