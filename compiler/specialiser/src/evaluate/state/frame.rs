//! The context in which one expression is evaluated.

use crate::types::Env;
use crate::values::{Head, Value};
use lozenge_haskell::code::{Code, CodeId, VarId};
use std::rc::Rc;

/// Code with all that it needs to run.
pub struct Call {
    pub code: Rc<Code>,
    pub env: Env,
    /// What the code captures, its arguments, and any more that its result is applied to.
    pub parts: Vec<Value>,
    /// Whether the code was named from inside its own recursion.
    pub is_back_edge: bool,
}

/// The variables of one running function or thunk.
pub struct Frame {
    /// A later entry for a variable is a better known form of the same value.
    pub values: Vec<(VarId, Value)>,
    /// How many entries, at the start, are captured. Those are sorted by variable.
    pub captured: usize,
    pub env: Env,
    pub code: CodeId,
    /// Whether the code is in the program's own files, and not in the library.
    pub is_users: bool,
}

impl Frame {
    pub fn get(&self, var: VarId) -> &Value {
        let (captured, locals) = self.values.split_at(self.captured);
        let outer =
            || captured.binary_search_by_key(&var, |(own, _)| *own).ok().map(|i| &captured[i]);
        let found = locals.iter().rfind(|(own, _)| *own == var).or_else(outer);
        &found.expect("the checker found it in scope").1
    }
}

/// What becomes of the value of an expression.
#[derive(Clone, Copy, Default)]
pub struct Continuation<'a> {
    /// The value is applied to these. They go into the arms of a branch, so that each arm makes a
    /// direct call.
    pub arguments: &'a [Value],
    /// Whether the result is that of the core function that is being made.
    pub is_tail: bool,
}

/// The alternatives that a match has arms for.
#[derive(Clone, Copy)]
pub struct Wanted<'w> {
    pub heads: &'w dyn Fn(Head) -> bool,
    /// If the others trap, they can share an arm even in a linear value: nothing needs its parts.
    pub others_trap: bool,
}

impl Wanted<'_> {
    pub const ALL: Wanted<'static> = Wanted { heads: &|_| true, others_trap: false };
}

impl Frame {
    /// For code that captures nothing and has no parameters.
    pub fn closed(code: &Code, env: Env) -> Frame {
        let is_users = lozenge_haskell::sources::is_users(code.span);
        Frame { values: Vec::new(), captured: 0, env, code: code.id, is_users }
    }
}
