//! Renames variables to shadow one another, and to clash with whatever a back end might emit.

use crate::binders::{binders, rename};
use crate::choices::Choices;
use lozenge_spec::syntax::Expr;
use std::rc::Rc;

const AWKWARD: [&str; 40] = [
    "x",
    "x'",
    "X",
    "_x",
    "w",
    "o",
    "é",
    "变量",
    "int",
    "main",
    "goto",
    "static",
    "default",
    "return",
    "bool",
    "true",
    "errno",
    "NULL",
    "read",
    "write",
    "stdin",
    "malloc",
    "INT64_MAX",
    "int64_t",
    "__LINE__",
    "linux",
    "lz_trap",
    "lz_flush",
    "v0",
    "v1_x",
    "f0_main",
    "b1",
    "r",
    "p",
    "t0",
    "fn",
    "self",
    "loop",
    "def",
    "None",
];

pub fn make_awkward(program: &mut Expr, choices: &mut Choices) {
    let share = choices.pick(&[0, 10, 40, 90]);
    if share == 0 {
        return;
    }
    let binders = binders(program);
    // Until when each name is needed. The margin keeps the members of one group apart.
    const LARGEST_GROUP: usize = 4;
    let mut needed_until = [0; AWKWARD.len()];
    rename(program, |i, old| {
        let (binder, pick) = (binders[i], choices.below(AWKWARD.len()));
        if !choices.chance(share) || needed_until[pick] > binder.start {
            return if AWKWARD.contains(&&**old) {
                format!("{old}_{i}").into()
            } else {
                old.clone()
            };
        }
        needed_until[pick] = binder.last_use.unwrap_or(0).max(binder.start + LARGEST_GROUP);
        Rc::from(AWKWARD[pick])
    });
}
