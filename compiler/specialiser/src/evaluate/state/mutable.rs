//! What a run knows of references and arrays, apart from the contents on the current path.

use crate::residual::ColumnId;
use crate::types::Ground;
use crate::values::{Head, Reference, StaticId, Value};
use lozenge_haskell::code::CodeId;
use lozenge_ir::Atom;
use rustc_hash::FxHashMap;

/// The references that a core function deals with.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Footprint {
    /// Those whose contents follow its arguments, sorted.
    pub lent: Vec<Reference>,
    /// Those of them that the caller needs back. After a tail call it needs few.
    pub owed: Vec<Reference>,
    /// The least name that it may give a new reference.
    pub first_new: Reference,
}

/// The elements of an array that is built at compile time.
pub struct Items {
    pub element: Ground,
    pub size: u32,
    pub written: FxHashMap<u32, Value>,
    /// Each element that has not been written.
    rest: Value,
    /// Its table, once it has been indexed at run time.
    pub column: Option<ColumnId>,
}

impl Items {
    pub fn new(element: Ground, size: u32, rest: Value) -> Items {
        Items { element, size, written: FxHashMap::default(), rest, column: None }
    }

    pub fn get(&self, index: u32) -> &Value {
        self.written.get(&index).unwrap_or(&self.rest)
    }
}

/// A list of these tells one closed value from another.
#[derive(PartialEq, Eq, Hash)]
pub enum KeptPart {
    Leaf(Atom),
    /// With the count of its parts.
    Node(Head, usize),
}

/// A top-level reference that is in the store.
#[derive(Clone)]
pub struct Threaded {
    pub definition: CodeId,
    pub initial: Value,
    pub element: Ground,
    /// Where it is while C runs, in a program with exports.
    pub rest: Option<StaticId>,
}

#[derive(Default)]
pub struct Globals {
    pub references: Vec<Threaded>,
    /// What the latest reference of each name holds, or has as an element.
    pub element_types: FxHashMap<Reference, Ground>,
    /// The definitions whose actions are being run.
    pub open: Vec<CodeId>,
}

impl Globals {
    pub fn threaded(&self) -> impl Iterator<Item = Reference> + use<> {
        (0..self.references.len()).map(Reference::global)
    }
}
