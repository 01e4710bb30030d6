//! Forces the `let`s that the [policy](crate::retry::Suspects) says cannot stay lazy, as they would
//! move a cell twice.

use super::{Evaluated, Evaluator};
use crate::values::{Head, Shape, Value};
use lozenge_haskell::code::{Code, CodeId, Role};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashSet;

fn is_users_let(code: &Code) -> bool {
    code.role == Role::Let && is_users(code.span)
}

impl Evaluator<'_> {
    /// Runs `evaluate`, which forces `code`.
    pub(super) fn forcing(
        &mut self,
        code: &Code,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        let depth = self.forcing_lets.len();
        self.forcing_lets.extend(is_users_let(code).then_some(code.id));
        let value = evaluate(self);
        self.forcing_lets.truncate(depth);
        value
    }

    /// Forces such `let`s in these values, which are about to cross a call or a join.
    pub(super) fn force_eager_lets(&mut self, values: &[Value]) -> Evaluated<()> {
        let (mut rest, mut seen) = (Vec::new(), FxHashSet::default());
        rest.extend(
            values.iter().rev().filter(|_| self.policy.forces_any_before_crossing()).cloned(),
        );
        while let Some(value) = rest.pop() {
            let Some(node) =
                value.node().filter(|node| node.summary.is_owned && seen.insert(node.id))
            else {
                continue;
            };
            self.spend(1)?;
            if node.head != Head::Memo {
                rest.extend(node.parts.iter().rev().cloned());
                continue;
            }
            let content = self.content(&value);
            let waiting = content.node().map_or_else(
                || self.waiting_in(self.shapes.of_atom(content.atom())),
                |node| match node.head {
                    Head::Thunk(code, ..) => vec![code],
                    _ => Vec::new(),
                },
            );
            if waiting.iter().any(|code| {
                self.policy.forces_before_crossing(*code) && !self.forcing_lets.contains(code)
            }) {
                self.force(value, false)?;
            } else {
                rest.push(content);
            }
        }
        Ok(())
    }

    /// The user's `let`s that may be unforced in a value of this shape, and capture something linear.
    pub(super) fn waiting_in(&self, shape: Shape) -> Vec<CodeId> {
        let (mut found, mut seen, mut rest) = (Vec::new(), FxHashSet::default(), vec![shape]);
        while let Some(shape) = rest.pop() {
            for one in self.shapes[shape].alternatives.iter() {
                let owned: Vec<_> =
                    one.parts.iter().filter(|part| self.shapes[**part].is_owned).collect();
                if let (Head::Thunk(code, ..), false) = (one.head, owned.is_empty())
                    && is_users_let(self.program.code(code))
                {
                    found.push(code);
                }
                rest.extend(owned.into_iter().filter(|part| seen.insert(**part)));
            }
        }
        found
    }

    pub(super) fn warn_of_eager_lets(&mut self) {
        for binding in self.policy.lets_forced_where_bound().collect::<Vec<_>>() {
            let warning = Diagnostic::rejected(
                "this is evaluated where it is bound, even if it is never used",
            )
            .label(
                self.program.code(binding).span,
                "it uses up data in place, so it cannot run twice",
            )
            .help("say so with a `!` before the name or the pattern");
            self.warn_once(warning);
        }
    }
}
