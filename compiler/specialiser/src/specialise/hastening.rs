//! Lazy bindings that must be evaluated early.
//!
//! A `let` is evaluated twice where nothing can carry its value. If it uses up a cell, that is a
//! second use which the program does not have. So when one is found during such a `let`, the program
//! is specialised again. That `let` is then evaluated before it crosses a call or a join, or, if
//! that is not enough, where it is bound.

use super::shape::Shape;
use super::value::{Head, Value};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{Code, CodeId, Role};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Hastening {
    /// Those that are evaluated before they cross.
    early: FxHashSet<CodeId>,
    /// Each strict one, with the error that made it so.
    strict: BTreeMap<CodeId, Diagnostic>,
    /// The user's bindings that are being evaluated, outermost first.
    pub open: Vec<CodeId>,
    /// Those that were, at either use in the last error.
    pub suspects: [Vec<CodeId>; 2],
}

fn is_binding(code: &Code) -> bool {
    code.role == Role::Let && is_users(code.span)
}

impl Hastening {
    pub fn is_strict(&self, binding: CodeId) -> bool {
        self.strict.contains_key(&binding)
    }

    /// Learns from an attempt that ended in `error`. Gives the error to report if that is no use.
    pub fn learn(&mut self, error: Diagnostic) -> Result<(), Diagnostic> {
        let [first, second] = std::mem::take(&mut self.suspects);
        // One that was made strict may have taken what another path needs.
        if let Some(cause) =
            first.iter().find_map(|binding| self.strict.get(binding)).filter(|_| second.is_empty())
        {
            return Err(cause.clone());
        }
        let mut suspects = second.iter().rev().chain(first.iter().rev()).copied();
        if !suspects.clone().any(|binding| self.early.insert(binding)) {
            let Some(binding) = suspects.find(|binding| !self.is_strict(*binding)) else {
                return Err(error);
            };
            self.strict.insert(binding, error);
        }
        Ok(())
    }
}

impl Specialiser<'_> {
    /// Runs `evaluate`, which evaluates `code`.
    pub(super) fn evaluating(
        &mut self,
        code: &Code,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        let depth = self.hastening.open.len();
        self.hastening.open.extend(is_binding(code).then_some(code.id));
        let value = evaluate(self);
        self.hastening.open.truncate(depth);
        value
    }

    /// Evaluates the early bindings that wait in these values, which are about to cross.
    pub(super) fn hasten(&mut self, values: &[Value]) -> Evaluated<()> {
        let (mut rest, mut seen) = (Vec::new(), FxHashSet::default());
        rest.extend(values.iter().rev().filter(|_| !self.hastening.early.is_empty()).cloned());
        while let Some(value) = rest.pop() {
            let Some(node) =
                value.node().filter(|node| node.summary.is_owned && seen.insert(node.id))
            else {
                continue;
            };
            self.spend(1)?;
            if node.head != Head::Cell {
                rest.extend(node.parts.iter().rev().cloned());
                continue;
            }
            let content = self.content(&value);
            let waiting = content.node().map_or_else(
                || self.waiting_in(self.atom_shape(content.atom())),
                |node| match node.head {
                    Head::Thunk(code, ..) => vec![code],
                    _ => Vec::new(),
                },
            );
            if waiting.iter().any(|code| {
                self.hastening.early.contains(code) && !self.hastening.open.contains(code)
            }) {
                self.force(value, false)?;
            } else {
                rest.push(content);
            }
        }
        Ok(())
    }

    /// The user's bindings that wait in a value of this shape and own something there.
    pub(super) fn waiting_in(&self, shape: Shape) -> Vec<CodeId> {
        let (mut found, mut seen, mut rest) = (Vec::new(), FxHashSet::default(), vec![shape]);
        while let Some(shape) = rest.pop() {
            for one in self.shapes[shape].alternatives.iter() {
                let owned: Vec<_> =
                    one.parts.iter().filter(|part| self.shapes[**part].is_owned).collect();
                if let (Head::Thunk(code, ..), false) = (one.head, owned.is_empty())
                    && is_binding(self.program.code(code))
                {
                    found.push(code);
                }
                rest.extend(owned.into_iter().filter(|part| seen.insert(**part)));
            }
        }
        found
    }

    pub(super) fn warn_of_hastening(&mut self) {
        for binding in self.hastening.strict.keys().copied().collect::<Vec<_>>() {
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
