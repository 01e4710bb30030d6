//! Runs an [`Attempt`], and takes it back if it does not work out.

use super::{Evaluated, Evaluator, Stop};
use crate::retry::{Attempt, Mode};
use crate::rollback::Rollback;
use crate::values::Value;

impl Evaluator<'_> {
    /// Unless `evaluate` gives a value or ends the block, the draft and its block are as they were.
    /// Any other block that it wrote is one that it made, and nothing leads there any more.
    pub(super) fn attempt<T>(
        &mut self,
        attempt: Attempt,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        let block = self.draft.path.block;
        let marks = (self.draft.mark(), self.residual.blocks[block].mark());
        let outer = std::mem::replace(&mut self.attempt, attempt);
        let result = evaluate(self);
        self.attempt = outer;
        if !matches!(result, Ok(_) | Err(Stop::BlockEnded)) {
            self.draft.roll_back(marks.0);
            self.residual.blocks[block].roll_back(marks.1);
        }
        result
    }

    pub(super) fn optional<T>(
        &mut self,
        attempt: Attempt,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<Option<T>> {
        match self.attempt(attempt, evaluate) {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Abandoned | Stop::Growth(_)) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// Evaluates something before it is known to be needed, if no run could tell.
    pub(super) fn ahead_of_need(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<Option<Value>> {
        self.optional(self.attempt.speculation(self.given.steps.get() + steps), evaluate)
    }

    /// Evaluates something at compile time, if that can be done in `steps`. They do not count against
    /// a speculation around it.
    pub(super) fn constant<T>(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<Option<T>> {
        let start = self.given.steps.get();
        let result = self.optional(self.attempt.constant(start + steps), evaluate);
        if self.attempt.mode == Mode::Speculating {
            self.attempt.deadline += self.given.steps.get() - start;
        }
        result
    }
}
