//! The types that remain in a checked term.

use super::node::LIVE;
use crate::stack::drop_deep;
use crate::syntax::Mult;
use crate::{Base, Holder, Kind};
use std::rc::Rc;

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
