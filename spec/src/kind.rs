//! Kinds, their orders and subkinding.

use crate::stack::{drop_deep, grow};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Order {
    /// `Type1`: data with no function or quantifier in it.
    Data = 1,
    /// `Type2`: also chains of arrows between data.
    FirstOrder = 2,
    /// `Type3`: every type.
    Higher = 3,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Type(Order),
    Arrow(Rc<KindArrow>),
}

#[derive(Debug)]
pub struct KindArrow {
    pub parameter: Kind,
    pub result: Kind,
}

impl Kind {
    pub const DATA: Kind = Kind::Type(Order::Data);
    pub const FIRST_ORDER: Kind = Kind::Type(Order::FirstOrder);
    pub const HIGHER: Kind = Kind::Type(Order::Higher);

    pub fn arrow(parameter: Kind, result: Kind) -> Kind {
        Kind::Arrow(Rc::new(KindArrow { parameter, result }))
    }

    /// S-Order and S-Arrow.
    pub fn is_subkind_of(&self, other: &Kind) -> bool {
        match (self, other) {
            (Kind::Type(low), Kind::Type(high)) => low <= high,
            (Kind::Arrow(low), Kind::Arrow(high)) => {
                Rc::ptr_eq(low, high)
                    || grow(|| {
                        high.parameter.is_subkind_of(&low.parameter)
                            && low.result.is_subkind_of(&high.result)
                    })
            }
            _ => false,
        }
    }
}

impl PartialEq for Kind {
    fn eq(&self, other: &Kind) -> bool {
        self.is_subkind_of(other) && other.is_subkind_of(self)
    }
}

impl Eq for Kind {}

impl Hash for Kind {
    /// Shallow, so that hashing takes constant time and stack.
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Kind::Type(order) = self {
            order.hash(state);
        }
    }
}

impl Drop for KindArrow {
    fn drop(&mut self) {
        let take = |kind| std::mem::replace(kind, Kind::DATA);
        drop_deep((take(&mut self.parameter), take(&mut self.result)));
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Kind::Type(order) => write!(f, "Type{}", *order as u8),
            Kind::Arrow(arrow) => grow(|| match &arrow.parameter {
                Kind::Type(_) => write!(f, "{} -> {}", arrow.parameter, arrow.result),
                Kind::Arrow(_) => write!(f, "({}) -> {}", arrow.parameter, arrow.result),
            }),
        }
    }
}
