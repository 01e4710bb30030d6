//! Static values: what is known at compile time, with run-time variables as the leaves.
//!
//! A compound value has two views, and each is computed from the other on demand. Evaluating in
//! place needs only its *parts*. Crossing a call or a join needs it *flat*: a shape and its leaves.

use crate::code::CodeId;
use crate::shape::{OutlineId, ShapeId};
use lozenge_ir::Atom;
use lozenge_spec::normal::NormalId;
use lozenge_spec::stack::drop_deep;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

#[derive(Clone)]
pub enum Value {
    /// Also the `World`: the order of emission already keeps effects in order.
    Unit,
    Scalar(Atom),
    Compound(Rc<Compound>),
}

/// The closed type of each type variable in scope, by level.
pub type TypeArguments = Rc<[(u32, NormalId)]>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Head {
    Tuple,
    /// A sum of kind `Type1`. Its parts are scalars: the tag, then the slots of its layout.
    Data(NormalId),
    /// Any other sum. Its parts are the tag, then a payload for each alternative it may be.
    Sum(Rc<[u32]>),
    /// Its parts are the captures.
    Closure(CodeId, TypeArguments),
    /// A member of a group, with the type it has left. Its parts are the group alone, or the
    /// same member one argument earlier and that argument.
    Member(u32, NormalId),
    /// One of several functions. Its parts are a tag, then those functions.
    Choice,
}

pub struct Compound {
    pub head: Head,
    /// One more than the greatest variable among the leaves.
    horizon: u32,
    pub outline: Cell<Option<OutlineId>>,
    pub parts: OnceCell<Rc<[Value]>>,
    pub flat: OnceCell<Flat>,
}

#[derive(Clone)]
pub struct Flat {
    pub shape: ShapeId,
    pub leaves: Rc<[Atom]>,
}

/// Two values with the same identity are the same value. The converse does not hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Identity {
    Unit,
    Scalar(Atom),
    Compound(*const Compound),
}

fn horizon(atom: Atom) -> u32 {
    atom.var().map_or(0, |var| var.0 + 1)
}

impl Value {
    pub fn from_parts(head: Head, parts: Rc<[Value]>) -> Value {
        let horizon = parts.iter().map(Value::horizon).max().unwrap_or(0);
        let (outline, flat) = Default::default();
        Value::Compound(Rc::new(Compound { head, horizon, outline, parts: parts.into(), flat }))
    }

    pub fn from_flat(head: Head, outline: OutlineId, flat: Flat) -> Value {
        let horizon = flat.leaves.iter().copied().map(horizon).max().unwrap_or(0);
        let (outline, parts) = (Cell::new(Some(outline)), OnceCell::new());
        Value::Compound(Rc::new(Compound { head, horizon, outline, parts, flat: flat.into() }))
    }

    /// Variables are numbered as they are made, so every leaf is older than this variable number.
    pub fn horizon(&self) -> u32 {
        match self {
            Value::Unit => 0,
            Value::Scalar(atom) => horizon(*atom),
            Value::Compound(compound) => compound.horizon,
        }
    }

    pub fn identity(&self) -> Identity {
        match self {
            Value::Unit => Identity::Unit,
            Value::Scalar(atom) => Identity::Scalar(*atom),
            Value::Compound(compound) => Identity::Compound(Rc::as_ptr(compound)),
        }
    }

    pub fn atom(&self) -> Atom {
        let Value::Scalar(atom) = self else { unreachable!("its type makes this a scalar") };
        *atom
    }

    pub fn compound(&self) -> &Compound {
        let Value::Compound(compound) = self else { unreachable!("its type makes this compound") };
        compound
    }
}

impl Drop for Compound {
    fn drop(&mut self) {
        drop_deep(self.parts.take());
    }
}
