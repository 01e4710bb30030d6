//! What is known on the current path through the function that is being made.

use crate::rollback::Rollback;
use crate::types::Env;
use crate::values::{Reference, Value};
use lozenge_haskell::code::CodeId;
use lozenge_ir::Var;
use rustc_hash::FxHashMap;

/// What a fact is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    Node(u32),
    Var(Var),
}

impl Subject {
    /// A constant is none.
    pub fn of(value: &Value) -> Option<Subject> {
        match value {
            Value::Node(node) => Some(Subject::Node(node.id)),
            Value::Atom(atom) => atom.var().map(Subject::Var),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The value of a thunk, or the content of a memo.
    Forced(Subject),
    /// The first constructor that a producer gives.
    FirstCons(Subject),
    /// The value of a top-level definition.
    Global(CodeId, Env),
    /// What stands for a linear variable that emitted code has used.
    Became(Var),
    /// The failure in this variable has been found to be zero.
    NoTrap(Var),
    /// The content of a reference.
    Holds(Reference),
}

/// One change, with enough to take it back.
struct Change {
    fact: Fact,
    before: Option<Value>,
    /// The memo that the fact is about, if it is about one.
    memo: Option<Value>,
}

#[derive(Default)]
pub struct Facts {
    values: FxHashMap<Fact, Value>,
    trail: Vec<Change>,
}

impl Facts {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn get(&self, fact: Fact) -> Option<Value> {
        self.values.get(&fact).cloned()
    }

    pub fn note(&mut self, fact: Fact, value: Value, memo: Option<Value>) {
        self.trail.push(Change { fact, before: self.values.insert(fact, value), memo });
    }

    pub fn memos_forced_since(&self, mark: usize) -> impl Iterator<Item = &Value> {
        self.trail[mark..].iter().filter_map(|change| change.memo.as_ref())
    }

    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// The references from before `mark` that have been assigned since, and the newer ones.
    pub fn assigned_since(&self, mark: usize) -> (Vec<Reference>, Vec<Reference>) {
        let mut is_older = std::collections::BTreeMap::new();
        for change in &self.trail[mark..] {
            if let Fact::Holds(reference) = change.fact {
                is_older.entry(reference).or_insert(change.before.is_some());
            }
        }
        is_older.keys().partition(|reference| is_older[*reference])
    }

    /// Each linear variable that has been used, in order, with what now stands for it.
    pub fn used_since(&self, mark: usize) -> Vec<(Var, Value)> {
        let became = |change: &Change| match change.fact {
            Fact::Became(var) => Some((var, self.values[&change.fact].clone())),
            _ => None,
        };
        self.trail[mark..].iter().filter_map(became).collect()
    }
}

impl Rollback for Facts {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.trail.len()
    }

    fn roll_back(&mut self, mark: usize) {
        for Change { fact, before, .. } in self.trail.drain(mark..).rev() {
            match before {
                Some(value) => self.values.insert(fact, value),
                None => self.values.remove(&fact),
            };
        }
    }
}
