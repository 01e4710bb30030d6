//! The generator's own types, always in normal form.
//!
//! A `∀` is opened with a fresh variable, so a bound number is never free and nothing is captured.

use lozenge_spec::syntax::Mult;
use lozenge_spec::{Base, IntType, Order};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Ty {
    Base(Base),
    Var(TyVar),
    Arrow(Mult, Rc<Ty>, Rc<Ty>),
    Product(Rc<[(Mult, Ty)]>),
    /// Its labels are given by position.
    Sum(Rc<[(Mult, Ty)]>),
    Forall(TyVar, Rc<Ty>),
    /// A variable of kind `Type1 -> …`, and its argument.
    Apply(TyVar, Rc<Ty>),
    /// Only ever stands for such a variable.
    Lambda(TyVar, Rc<Ty>),
    /// With its capacity.
    Table(u32, Rc<Ty>),
}

#[derive(Clone, Copy, PartialEq)]
pub struct TyVar {
    pub number: u32,
    /// Its own order, or that of its applications if it is a function.
    pub order: Order,
    pub is_function: bool,
}

pub const INT: Ty = Ty::Base(Base::INT);
pub const BOOL: Ty = Ty::Base(Base::Bool);
pub const UNIT: Ty = Ty::Base(Base::Unit);
pub const WORLD: Ty = Ty::Base(Base::World);

impl Ty {
    pub fn int(ty: IntType) -> Ty {
        Ty::Base(Base::Int(ty))
    }

    pub fn to(self, result: Ty) -> Ty {
        Ty::Arrow(Mult::Many, Rc::new(self), Rc::new(result))
    }

    /// `World -o carrier`
    pub fn action(carrier: Ty) -> Ty {
        Ty::Arrow(Mult::One, Rc::new(WORLD), Rc::new(carrier))
    }

    /// `(1 World, self)`
    pub fn with_world(self) -> Ty {
        Ty::Product([(Mult::One, WORLD), (Mult::Many, self)].into())
    }

    pub fn order(&self) -> Order {
        match self {
            Ty::Base(_) | Ty::Table(..) => Order::Data,
            Ty::Var(var) | Ty::Apply(var, _) => var.order,
            Ty::Arrow(_, from, to) if from.order() == Order::Data => {
                to.order().max(Order::FirstOrder)
            }
            Ty::Product(parts) | Ty::Sum(parts)
                if parts.iter().all(|p| p.1.order() == Order::Data) =>
            {
                Order::Data
            }
            Ty::Lambda(_, body) => body.order(),
            _ => Order::Higher,
        }
    }

    /// Whether a value of this type holds the `World`, and so is linear.
    pub fn is_carrier(&self) -> bool {
        match self {
            Ty::Base(base) => *base == Base::World,
            Ty::Arrow(_, from, to) => **from != WORLD && to.is_carrier(),
            Ty::Product(parts) | Ty::Sum(parts) => parts.iter().any(|(_, part)| part.is_carrier()),
            _ => false,
        }
    }

    /// What is left after all the arguments, and those types, that it takes before any `World`.
    pub fn result(&self) -> &Ty {
        match self {
            Ty::Arrow(_, from, to) if **from != WORLD => to.result(),
            Ty::Forall(_, body) => body.result(),
            _ => self,
        }
    }

    /// Whether it ends up taking the `World`.
    pub fn is_action(&self) -> bool {
        matches!(self.result(), Ty::Arrow(..))
    }

    pub fn mentions(&self, var: TyVar) -> bool {
        match self {
            Ty::Base(_) => false,
            Ty::Var(found) => *found == var,
            Ty::Arrow(_, from, to) => from.mentions(var) || to.mentions(var),
            Ty::Product(parts) | Ty::Sum(parts) => parts.iter().any(|(_, part)| part.mentions(var)),
            Ty::Forall(bound, body) | Ty::Lambda(bound, body) => {
                *bound != var && body.mentions(var)
            }
            Ty::Table(_, element) => element.mentions(var),
            Ty::Apply(function, argument) => *function == var || argument.mentions(var),
        }
    }

    pub fn substitute(&self, var: TyVar, by: &Ty) -> Ty {
        let inside = |ty: &Ty| Rc::new(ty.substitute(var, by));
        let each = |parts: &[(Mult, Ty)]| {
            parts.iter().map(|(m, ty)| (*m, ty.substitute(var, by))).collect()
        };
        match self {
            _ if !self.mentions(var) => self.clone(),
            Ty::Base(_) | Ty::Var(_) => by.clone(),
            Ty::Arrow(mult, from, to) => Ty::Arrow(*mult, inside(from), inside(to)),
            Ty::Product(parts) => Ty::Product(each(parts)),
            Ty::Sum(parts) => Ty::Sum(each(parts)),
            Ty::Forall(bound, body) => Ty::Forall(*bound, inside(body)),
            Ty::Lambda(bound, body) => Ty::Lambda(*bound, inside(body)),
            Ty::Table(capacity, element) => Ty::Table(*capacity, inside(element)),
            Ty::Apply(function, argument) => match by {
                Ty::Var(other) if *function == var => Ty::Apply(*other, inside(argument)),
                Ty::Lambda(bound, body) if *function == var => {
                    body.substitute(*bound, &inside(argument))
                }
                _ => Ty::Apply(*function, inside(argument)),
            },
        }
    }
}
