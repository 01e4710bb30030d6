//! Adds statements, ends and notes to the current block, as far as the attempt allows.

use super::state::Fact;
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{End, Event, Note, Operation, Rewriter, Statement, no_failure};
use crate::retry::Mode;
use crate::values::{Shape, Value};
use lozenge_haskell::code::Code;
use lozenge_haskell::sources::is_users;
use lozenge_ir::{Atom, Var};
use lozenge_spec::{Diagnostic, Span};
use std::rc::Rc;

impl<'a> Evaluator<'a> {
    /// The site for a statement. A core function has many callers, so none of it may name the first.
    fn place(&self) -> Span {
        if self.site == self.first_caller { Span::default() } else { self.site }
    }

    pub(super) fn emit(&mut self, operation: Operation, results: Vec<Var>) -> Evaluated<()> {
        let is_owned = |atom: &Atom| self.shapes[self.shapes.of_atom(*atom)].is_owned;
        let moves = operation.operands().iter().any(is_owned);
        match self.attempt.mode {
            Mode::Constant => return Err(Stop::Abandoned),
            Mode::Speculating if moves || !operation.is_harmless() => return Err(Stop::Abandoned),
            _ => {}
        }
        if moves {
            self.mark_moved(operation.operands());
        }
        // Each copy of a match on many constructors is large, even if its arms are constants.
        self.draft.size += match &operation {
            Operation::Case(_, arms) => {
                1 + arms.len() / self.given.thresholds.arms_in_a_statement.max(1)
            }
            _ => 1,
        };
        let statement = Statement { results, operation, site: self.place() };
        self.residual.blocks[self.draft.path.block].statements.push(statement);
        Ok(())
    }

    pub(super) fn emit_one(&mut self, operation: Operation, result: Shape) -> Evaluated<Var> {
        let var = self.shapes.new_variable(result);
        self.emit(operation, vec![var]).map(|()| var)
    }

    pub(super) fn end(&mut self, end: End) {
        self.residual.blocks[self.draft.path.block].end = end;
    }

    pub(super) fn trap(&mut self, text: Rc<str>) -> Stop {
        if !self.attempt.mode.allows_effects() {
            return Stop::Abandoned;
        }
        self.end(End::Trap(text, self.place()));
        Stop::BlockEnded
    }

    /// Ends a block that no run gets to the end of. The core has no way to say so but a trap.
    pub(super) fn unreachable(&mut self) -> Stop {
        self.trap("unreachable".into())
    }

    pub(super) fn rewriter(&mut self) -> Rewriter<'_, 'a> {
        let site = self.place();
        Rewriter { residual: &mut self.residual, shapes: &mut self.shapes, site }
    }

    /// Emits the test that is made when a guarded value is looked at.
    pub(super) fn raise_if_failed(&mut self, failure: Atom) -> Evaluated<()> {
        let (fact, block) = (failure.var().map(Fact::NoTrap), self.draft.path.block);
        let is_tested = fact.is_some_and(|fact| self.draft.path.facts.get(fact).is_some());
        if failure == no_failure() || is_tested {
            return Ok(());
        }
        if !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        let test = self.rewriter().raise_if_failed(block, failure);
        self.emit(test, Vec::new())?;
        fact.into_iter().for_each(|fact| self.draft.path.facts.note(fact, Value::int(0), None));
        Ok(())
    }

    pub(super) fn warn_once(&mut self, warning: Diagnostic) {
        let is_same = |other: &Diagnostic| {
            other.spans().eq(warning.spans()) && other.title() == warning.title()
        };
        if !self.warnings.iter().any(is_same) {
            self.warnings.push(warning);
        }
    }

    pub(super) fn warn_if_emitted(&mut self, warning: Diagnostic) {
        self.residual.blocks[self.draft.path.block].notes.push(Note::Warning(warning));
    }

    pub(super) fn note_event(&mut self, code: &Code, event: Event) {
        if self.given.explains && is_users(code.span) {
            self.residual.blocks[self.draft.path.block].notes.push(Note::Event(code.id, event));
        }
    }
}
