//! Leaves out the run-time part of each error's message, for a back end that is older than `#spell`.

use crate::haskell::Core;
use lozenge_spec::Foreign;
use lozenge_spec::syntax::{Expr, Form};

impl Core {
    /// The specialiser follows each `#raise` with an `#error` that has what it knew of the message.
    pub fn without_messages(self) -> Core {
        let is_of_messages =
            |expr: &Expr| matches!(*expr.form, Form::Foreign(Foreign::Spell | Foreign::Raise, _));
        if !self.syntax.descendants().into_iter().any(is_of_messages) {
            return self;
        }
        let mut syntax = self.syntax.clone();
        syntax.edit(&mut |expr| match *expr.form {
            // With no room for more, the rest of the message is not evaluated.
            Form::Foreign(Foreign::Spell, _) => *expr = Form::Bool(false).into(),
            Form::Foreign(Foreign::Raise, _) => *expr = Form::Unit.into(),
            _ => {}
        });
        lozenge_spec::check(&syntax).map_or(self, |program| Core { syntax, program })
    }
}
