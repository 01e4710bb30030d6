//! Values at compile time: trees whose leaves are constants and run-time variables.

use super::Specialiser;
use super::choices::Slots;
use super::ground::{Env, Ground, Sort};
use super::shape::Shape;
use super::uses::UseId;
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::{ConId, Primitive};
use lozenge_ir::Atom;
use lozenge_spec::stack::drop_deep;
use lozenge_spec::{Int, IntType, Span};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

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
}

/// A leaf that is in memory.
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
pub enum Target {
    Code(CodeId),
    Primitive(Primitive),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Closure {
    pub target: Target,
    pub env: Env,
    /// Whether it was named from inside its own recursion.
    pub is_inner: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    /// Only in a shape.
    Scalar(Scalar),
    /// With its type if that is plain, the list of the types that it hides, and for a list that is
    /// not `[]` the type of its elements.
    Con {
        con: ConId,
        plain: Option<Ground>,
        hidden: Ground,
        element: Option<Ground>,
    },
    /// Its parts are what it captures, then the arguments that it has so far.
    Closure(Closure),
    /// It waits for types.
    Polymorphic(CodeId, Env),
    Thunk(CodeId, Env, Sort),
    /// A lazy `let` of a plain type. Unlike a thunk, it remembers at run time whether it has been
    /// evaluated. Its one part is a thunk, a `Ready`, or a variable that is either.
    Cell,
    Ready,
    Tuple,
    /// What is left of a value that this use took.
    Gone(UseId),
    /// A sum with slots in it, and then the cells for those.
    Chosen(Slots),
    Slot(CodeId, Env),
    /// What stands where no run can look.
    Absent,
    /// A failure, and a list or an action that was evaluated ahead of need. Like a producer it counts
    /// as evaluated: a match, a call or a bang raises the failure.
    Guarded,
    /// A last argument that asks only whether there is a function to take it.
    Probe,
    /// A last argument of a thunk that has been evaluated before, with all its `!` fields.
    Verified,
}

impl Head {
    pub fn is_delayed(self) -> bool {
        matches!(self, Head::Thunk(..) | Head::Cell | Head::Ready | Head::Slot(..) | Head::Absent)
    }
}

pub struct Node {
    /// What is remembered about it is remembered under this.
    pub id: u32,
    pub head: Head,
    pub parts: Box<[Value]>,
    pub summary: Summary,
    /// For recursive data that is known throughout, its constructors. Otherwise zero.
    pub known_size: u32,
    pub site: Span,
    /// For a copy of a cell, the first. A copy may hold variables of the arm that made it.
    pub original: Option<Value>,
    /// Without its constants, and with them.
    pub shapes: [Cell<Option<Shape>>; 2],
}

#[derive(Clone, Copy)]
pub struct Summary {
    /// A hash of all but its leaves.
    pub outline: u64,
    /// One more than the index of the newest variable in it.
    pub age: u32,
    pub has_delayed: bool,
    pub height: u32,
    pub has_code: bool,
    pub has_world: bool,
    /// Whether it holds a cell or an array.
    pub is_owned: bool,
    /// The use that took a part of it.
    pub gone: Option<UseId>,
}

impl Drop for Node {
    fn drop(&mut self) {
        if !self.parts.is_empty() {
            drop_deep(std::mem::take(&mut self.parts));
        }
    }
}

/// A collision only makes the specialiser share or merge more, which is always sound.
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

    pub fn is(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Atom(a), Value::Atom(b)) => a == b,
            (Value::Node(a), Value::Node(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Specialiser<'_> {
    pub(super) fn summary(&self, value: &Value) -> Summary {
        match value {
            Value::Node(node) => node.summary,
            Value::Atom(atom) => {
                let (shape, age) =
                    (self.atom_shape(*atom), atom.var().map_or(0, |var| var.index() as u32 + 1));
                Summary {
                    outline: shape.0.into(),
                    age,
                    has_delayed: self.shapes[shape].is_delayed,
                    height: self.shapes[shape].height,
                    has_code: false,
                    has_world: self.shapes[shape].has_world,
                    is_owned: self.shapes[shape].is_owned,
                    gone: self.shapes[shape].gone,
                }
            }
        }
    }

    pub(super) fn summarise(&self, head: impl Hash, parts: &[Value]) -> Summary {
        let empty = Summary {
            outline: hash(head),
            age: 0,
            has_delayed: false,
            height: 1,
            has_code: false,
            has_world: false,
            is_owned: false,
            gone: None,
        };
        parts.iter().map(|part| self.summary(part)).fold(empty, |all, next| Summary {
            outline: hash((all.outline, next.outline)),
            age: all.age.max(next.age),
            has_delayed: all.has_delayed || next.has_delayed,
            height: all.height.max(next.height + 1),
            has_code: all.has_code || next.has_code,
            has_world: all.has_world || next.has_world,
            is_owned: all.is_owned || next.is_owned,
            gone: all.gone.or(next.gone),
        })
    }

    pub(super) fn node(&mut self, head: Head, parts: Vec<Value>) -> Value {
        self.nodes += 1;
        Value::Node(Rc::new(self.new_node(self.nodes, head, parts, self.site)))
    }

    /// The same node, for what is remembered about it, over new parts.
    pub(super) fn copy_node(&self, node: &Rc<Node>, parts: Vec<Value>) -> Value {
        let mut copy = self.new_node(node.id, node.head, parts, node.site);
        copy.original = (node.head == Head::Cell)
            .then(|| node.original.clone().unwrap_or_else(|| Value::Node(node.clone())));
        Value::Node(Rc::new(copy))
    }

    /// The same cell, for use where the variables of its first copy are not in scope.
    pub(super) fn move_node(&self, node: &Node, parts: Vec<Value>) -> Value {
        Value::Node(Rc::new(self.new_node(node.id, node.head, parts, node.site)))
    }

    fn new_node(&self, id: u32, head: Head, parts: Vec<Value>, site: Span) -> Node {
        let (mut summary, mut known_size) = (self.summarise(head, &parts), 0);
        summary.has_delayed |= head.is_delayed();
        if head == Head::Guarded {
            known_size = parts[1].known_size();
        }
        if let Head::Gone(gone) = head {
            summary.gone = Some(gone);
        }
        summary.has_code |= matches!(
            head,
            Head::Thunk(..)
                | Head::Polymorphic(..)
                | Head::Closure(Closure { target: Target::Code(_), .. })
        );
        if let Head::Con { con, plain: None, .. } = head
            && self.is_recursive_data(con)
            && con != self.known.lazy
        {
            let fields = self.program.constructors[con].fields.iter().zip(&parts);
            let mut sizes =
                fields.filter(|(field, _)| field.is_recursive).map(|(_, part)| part.known_size());
            known_size = sizes
                .try_fold(1u32, |all, size| (size > 0).then(|| all.saturating_add(size)))
                .unwrap_or(0);
        }
        Node {
            id,
            head,
            parts: parts.into(),
            summary,
            known_size,
            site,
            original: None,
            shapes: Default::default(),
        }
    }

    pub(super) fn is_recursive_data(&self, con: ConId) -> bool {
        let owner = &self.program.type_constructors[self.program.constructors[con].owner];
        matches!(owner.sort, lozenge_haskell::entities::TypeSort::Data { is_recursive: true })
    }

    /// A constructor that hides no types.
    pub(super) fn data(&mut self, con: ConId, plain: Option<Ground>, fields: Vec<Value>) -> Value {
        self.node(Head::Con { con, plain, hidden: Ground::default(), element: None }, fields)
    }

    pub(super) fn cons(&mut self, element: Ground, first: Value, rest: Value) -> Value {
        let head = Head::Con {
            con: self.known.cons,
            plain: None,
            hidden: Ground::default(),
            element: Some(element),
        };
        self.node(head, vec![first, rest])
    }
}
