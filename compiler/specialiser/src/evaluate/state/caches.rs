//! What one run has found out and keeps, even from attempts that it abandoned.

use super::facts::Subject;
use super::functions::Definition;
use crate::types::{Env, Target};
use crate::values::{ItemsId, KeptId, Shape, Slots, Value};
use lozenge_haskell::code::{CodeId, VarId};
use lozenge_spec::Span;
use lozenge_spec::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};

/// A slot is named by the code of its memo, so that the same choice made again has the same shape.
pub type SlotName = (CodeId, Env);

/// A function at some types, and the position of one of its arguments.
pub type Argument = (CodeId, Env, usize);

#[derive(Default)]
pub struct Caches {
    /// What each name stands for, by the address of its expression.
    pub references: FxHashMap<(usize, Env), (Target, Env)>,
    /// For each such name: the code that it stands for, the code that it is in, and its place.
    pub referrers: Vec<(CodeId, CodeId, Span)>,
    /// The one value of each shape that has no leaves.
    pub closed_values: FxHashMap<Shape, Value>,
    /// The top-level values that have been worked out at compile time.
    pub constants: FxHashMap<Definition, Value>,
    /// For each closed list that has been looked at, its table if it has one.
    pub tables: FxHashMap<Definition, Option<Value>>,
    /// For each top-level array that is computed at run time, the function that does it.
    pub array_makers: FxHashMap<Definition, crate::residual::FunctionId>,
    /// How many values have been built to last. They may hold string literals.
    pub lasting: usize,
    pub items: Table<ItemsId, super::Items>,
    pub kept: Table<KeptId, Value>,
    pub kept_ids: FxHashMap<Vec<super::KeptPart>, KeptId>,
    pub slots: Table<Slots, Vec<SlotName>>,
    /// Whether a shape has a memo inside a sum, given whether the shape is inside one itself.
    pub hidden_memos: FxHashMap<(Shape, bool), bool>,
    /// The library's subjects of matches whose written type is a list.
    pub list_subjects: FxHashSet<VarId>,
    /// The sum that each value was taken out of. Only an explanation needs this.
    pub origins: FxHashMap<Subject, Subject>,
    pub inlining: Inlining,
    pub extras: Extras,
}

/// Calls are known by their outlines.
#[derive(Default)]
pub struct Inlining {
    /// The calls that are too large to inline again.
    pub shared: FxHashSet<u64>,
    /// The consumers that each sum of producers has been pushed into.
    pub consumers: FxHashMap<Shape, Vec<u64>>,
    /// How often a call has failed to come to a constant.
    pub futile: FxHashMap<u64, usize>,
}

#[derive(Default)]
pub struct Extras {
    /// Where an extra argument has been evaluated at the call.
    pub evaluated: FxHashSet<Argument>,
    /// Where a parameter with a `~` has been given an argument.
    pub lazy: FxHashSet<Argument>,
}

impl Caches {
    /// How many cached values may hold a string literal. Texts may be rolled back only if it has not grown.
    pub fn text_holders(&self) -> usize {
        self.tables.len() + self.lasting
    }
}
