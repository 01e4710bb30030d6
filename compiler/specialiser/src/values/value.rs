//! Values: trees whose leaves are constants and run-time variables.

use crate::types::{Env, Ground, Sort, Target};
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::ConId;
use lozenge_ir::Atom;
use lozenge_spec::stack::drop_deep;
use lozenge_spec::table::ids;
use lozenge_spec::{FloatType, Int, IntType, Span};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

ids!(
    /// The default has no alternatives: it is the shape of what a call that never returns gives.
    Shape,
    /// A use that moved a linear value.
    MoveId,
    /// The names of the memos of a [`Head::Chosen`], in order.
    Slots,
    /// The name of a reference, or of a mutable array.
    Reference,
    StaticId,
    ItemsId,
    KeptId,
);

impl Reference {
    /// That of a top-level reference. No function has so many of its own.
    pub fn global(position: usize) -> Reference {
        Reference((1 << 30) + position as u32)
    }
}

#[derive(Clone)]
pub enum Value {
    /// A variable holds a scalar, or one of the several alternatives of its shape.
    Atom(Atom),
    Node(Rc<Node>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scalar {
    Bool,
    Int(IntType),
    World,
    Held(Held),
    Float(FloatType),
}

/// A leaf that refers to memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Held {
    Dia,
    Ptr,
    /// Any value of a recursive type that is in cells.
    Data(Ground),
    /// With the shape of an element, and the capacity.
    Array(Shape, u32),
    Table(Shape, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Closure {
    pub target: Target,
    pub env: Env,
    /// Whether the function was named from inside its own recursion.
    pub is_back_edge: bool,
}

/// What a node of a value, or an alternative of a shape, is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    /// Only in a shape.
    Scalar(Scalar),
    Con {
        con: ConId,
        /// The type of the value, if that type is plain and no field is still a thunk.
        plain: Option<Ground>,
        /// The list of the types that the constructor hides.
        hidden: Ground,
        /// For a list that is not `[]`, the type of its elements.
        element: Option<Ground>,
    },
    /// Its parts are what it captures, then the arguments that it has so far.
    Closure(Closure),
    /// A polymorphic argument, which waits for types.
    Polymorphic(CodeId, Env),
    Thunk(CodeId, Env, Sort),
    /// A thunk that remembers at run time whether it has been forced. Its one part is a `Thunk`, a
    /// `Forced`, or a variable that may be either.
    Memo,
    /// The content of a memo that has been forced. Its one part is the value.
    Forced,
    Tuple,
    /// What is left of a linear value after it has been moved.
    Moved(MoveId),
    /// A sum that has `Slot`s in it, and then the memos that belong in those slots.
    Chosen(Slots),
    Slot(CodeId, Env),
    /// What stands where no run can look.
    Absent,
    /// A trap's number, and a list or an action that was evaluated ahead of need. A match, a call or
    /// a bang raises the trap, unless the number is zero.
    Guarded,
    /// A last argument that asks only whether there is a function to take it.
    Probe,
    /// A last argument of a thunk, which says that the thunk has been forced before without a trap.
    Verified,
    /// Its content is a fact on the current path.
    Reference(Reference),
    /// A reference or a mutable array that is a static variable.
    Static(StaticId),
    /// The elements of an array that has been built at compile time.
    Items(ItemsId),
    /// A closed value whose constants are never widened, such as the bounds of an array.
    Kept(KeptId),
}

impl Head {
    /// Whether forcing a value with this head gives another.
    pub fn is_delayed(self) -> bool {
        matches!(self, Head::Thunk(..) | Head::Memo | Head::Forced | Head::Slot(..) | Head::Absent)
    }
}

pub struct Node {
    /// Facts about the node are kept under this number. A copy of the node has the same.
    pub id: u32,
    pub head: Head,
    pub parts: Box<[Value]>,
    pub summary: Summary,
    /// For recursive data that is known throughout, the count of its constructors. Otherwise zero.
    pub known_size: u32,
    /// The user's application that was being evaluated when the node was made.
    pub site: Span,
    /// For a copy of a memo, the first. A copy may hold variables of the arm that made it.
    pub original: Option<Value>,
    /// Its shape without its constants and with them, once each has been asked for.
    pub(super) shapes: [Cell<Option<Shape>>; 2],
}

/// What is true of a whole tree, so that most questions need not walk it.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// A hash of the tree without its leaves.
    pub outline: u64,
    /// One more than the index of its newest variable. Zero if it has only constants.
    pub age: u32,
    pub height: u32,
    pub has_delayed: bool,
    /// Whether it has a closure or a thunk.
    pub has_code: bool,
    pub has_world: bool,
    /// Whether it holds a cell or an array.
    pub is_owned: bool,
    /// The use that moved a part of it, if one has.
    pub moved: Option<MoveId>,
}

impl Drop for Node {
    fn drop(&mut self) {
        if !self.parts.is_empty() {
            drop_deep(std::mem::take(&mut self.parts));
        }
    }
}

/// Never zero. A collision only makes the specialiser share or merge more, which is always sound.
pub fn hash(parts: impl Hash) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    parts.hash(&mut hasher);
    let mixed = hasher.finish();
    (mixed ^ (mixed >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1
}

impl Value {
    pub fn int(value: i64) -> Value {
        Value::Atom(Atom::Int(value.into()))
    }

    pub fn character(code: u32) -> Value {
        Value::Atom(Atom::Int(Int::new(IntType::U32, code.into()).expect("it is 32 bits")))
    }

    pub fn node(&self) -> Option<&Rc<Node>> {
        if let Value::Node(node) = self { Some(node) } else { None }
    }

    pub fn head(&self) -> Option<Head> {
        self.node().map(|node| node.head)
    }

    pub fn con(&self) -> Option<ConId> {
        if let Head::Con { con, .. } = self.head()? { Some(con) } else { None }
    }

    pub fn parts(&self) -> &[Value] {
        self.node().map_or(&[], |node| &node.parts)
    }

    pub fn atom(&self) -> Atom {
        let Value::Atom(atom) = self else {
            unreachable!("its type makes it a scalar, not {:?}", self.head())
        };
        *atom
    }

    pub fn known_size(&self) -> u32 {
        self.node().map_or(0, |node| node.known_size)
    }

    /// Whether the two are the very same atom or node.
    pub fn is(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Atom(a), Value::Atom(b)) => a == b,
            (Value::Node(a), Value::Node(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}
