//! The records of linear values: where the program names them, and which uses have moved them.

use super::facts::Subject;
use crate::values::{MoveId, Value};
use lozenge_haskell::code::{CodeId, VarId};
use lozenge_ir::Var;
use lozenge_spec::Span;
use lozenge_spec::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};

/// A place where the user's code names a value that has `subject` in it. The subject is a linear
/// variable, or a memo that has yet to give one.
#[derive(Clone, Copy)]
pub struct Mention {
    pub subject: Subject,
    pub name: VarId,
    pub span: Span,
    /// Whether the name is that of a record's field, where its selector is used.
    pub is_field: bool,
}

/// A use that moved a linear variable, with all that the error at a second use may show.
pub struct Move {
    pub var: Var,
    pub place: Span,
    /// Where the second owner came from, if there were two at once.
    pub copy: Option<Span>,
    /// The latest first.
    pub mentions: Vec<Mention>,
    pub site: Span,
    /// The user's `let`s that were being forced.
    pub lets: Vec<CodeId>,
    /// The call that passed on what was left.
    pub repeater: Option<Span>,
}

#[derive(Default)]
pub struct Moves {
    pub all: Table<MoveId, Move>,
    by_place: FxHashMap<[(u32, u32); 2], MoveId>,
    /// The variables that are moved on any path.
    pub moved: FxHashSet<Var>,
}

impl Moves {
    /// A move is part of a shape. So each place has one id, or the shapes of a loop would not settle.
    pub fn record(&mut self, new: Move) -> MoveId {
        let key = [new.place, new.copy.unwrap_or(new.place)].map(|span| (span.start, span.end));
        if let Some(&id) = self.by_place.get(&key) {
            self.all[id] = new;
            return id;
        }
        *self.by_place.entry(key).or_insert(self.all.add(new))
    }
}

/// The linear variables that one call, return or arm of a branch hands over.
#[derive(Default)]
pub struct Claims {
    pub vars: FxHashSet<Var>,
    /// By address: each node that has been met, and what a further copy of that node comes to.
    pub nodes: FxHashMap<usize, (Value, Option<Value>)>,
    /// Whether a variable has been met twice.
    pub has_copies: bool,
}
