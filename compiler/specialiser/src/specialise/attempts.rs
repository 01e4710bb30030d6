//! Evaluation that is tried within a number of steps, and undone if it does not work out.

use super::value::Value;
use super::{Evaluated, Specialiser, Stop};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Normal,
    /// Only what can neither trap, loop nor do I/O may be emitted.
    Speculating,
    /// Every call is evaluated in place, and nothing may be emitted.
    Constant,
    /// Every call is evaluated in place until a run-time branch decides whether it recurs.
    Unrolling,
}

impl Mode {
    pub fn allows_effects(self) -> bool {
        matches!(self, Mode::Normal | Mode::Unrolling)
    }

    pub fn unfolds(self) -> bool {
        matches!(self, Mode::Constant | Mode::Unrolling)
    }
}

#[derive(Clone, Copy)]
pub struct Attempt {
    pub mode: Mode,
    /// The count of steps at which it is given up.
    pub deadline: usize,
    /// Whether it evaluates a `let` that may not be needed.
    pub is_early: bool,
    /// Whether constants are part of shapes, so that a length stays known through calls and
    /// branches. It is set once a shape has grown, and functions inherit it.
    pub keeps_constants: bool,
    /// Whether it is inside the making of a list's cells, which must not start that again.
    pub is_storing: bool,
    /// How many calls around this one are unrolled because they could not be functions.
    pub retries: usize,
}

impl Default for Attempt {
    fn default() -> Attempt {
        Attempt {
            mode: Mode::Normal,
            deadline: usize::MAX,
            is_early: false,
            keeps_constants: false,
            is_storing: false,
            retries: 0,
        }
    }
}

impl Specialiser<'_> {
    /// If `evaluate` gives no value and does not end the block, nothing of it is left.
    pub(super) fn attempt<T>(
        &mut self,
        attempt: Attempt,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        let builder = &self.builder;
        let (block, mark, ends, emitted) =
            (builder.block, builder.memory.mark(), builder.ends.len(), builder.activations.emitted);
        let (statements, outer) = (
            self.residual.blocks[block].statements.len(),
            std::mem::replace(&mut self.attempt, attempt),
        );
        let warnings = self.residual.blocks[block].warnings.len();
        let result = evaluate(self);
        self.attempt = outer;
        if !matches!(result, Ok(_) | Err(Stop::Diverted)) {
            self.residual.blocks[block].statements.truncate(statements);
            self.residual.blocks[block].warnings.truncate(warnings);
            self.builder.memory.undo(mark);
            self.builder.ends.truncate(ends);
            (self.builder.block, self.builder.activations.emitted) = (block, emitted);
        }
        result
    }

    fn optional<T>(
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

    /// Evaluates something before it is known to be needed, if nobody could tell.
    pub(super) fn early(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<Option<Value>> {
        let mode =
            if self.attempt.mode == Mode::Constant { Mode::Constant } else { Mode::Speculating };
        let deadline = self.attempt.deadline.min(self.work + steps);
        self.optional(Attempt { mode, deadline, is_early: true, ..self.attempt }, evaluate)
    }

    /// Evaluates something at compile time, if that can be done. The steps are its own.
    pub(super) fn constant<T>(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<Option<T>> {
        let start = self.work;
        let result = self.optional(
            Attempt {
                mode: Mode::Constant,
                deadline: start + steps,
                is_early: true,
                ..self.attempt
            },
            evaluate,
        );
        if self.attempt.mode == Mode::Speculating {
            self.attempt.deadline += self.work - start;
        }
        result
    }
}
