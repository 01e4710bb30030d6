//! Arguments beyond the parameters that a recursive function writes.
//!
//! Such a function takes all the arguments that its type names, so that a loop in a monad is a loop.
//! An extra one goes on to the function that the body gives, which nearly always evaluates it. So it
//! is evaluated at the call. That is too early if it meets a `~`, as in `go 0 = const 1`. If a `~`
//! of the right type turns up anywhere, the program is specialised again with extra arguments lazy.

use super::ground::{Env, Ground};
use super::strategy::Tactic;
use super::value::Value;
use super::{Evaluated, Specialiser, Stop};
use crate::eagerness::EVALUATED_AT_THE_CALL;
use lozenge_haskell::code::CodeId;
use lozenge_haskell::sources::is_users;
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashSet;

/// A function at some types, and the position of one of its arguments.
pub type Position = (CodeId, Env, usize);

#[derive(Default)]
pub struct Extras {
    /// Where an extra argument has been evaluated.
    evaluated: FxHashSet<Position>,
    /// Where a parameter with a `~` has been given an argument.
    pub lazy: FxHashSet<Position>,
}

impl Specialiser<'_> {
    pub(super) fn pass_extra(&mut self, position: Position, argument: Value) -> Evaluated {
        let is_sum = argument.node().is_none() && self.may_be_delayed(&argument);
        let code = self.waiting_code(&argument)?;
        if code.is_none() && !(is_sum && self.is_free_to_wait(&argument)) {
            return self.settle(argument);
        }
        if !self.strategy.has_lazy_extras {
            self.extras.evaluated.insert(position);
            return self.settle(argument);
        }
        if let Some(value) = self.speculate(&argument)? {
            return Ok(value);
        }
        if self.strategy.tries(Tactic::PassExtraArguments) {
            return Ok(argument);
        }
        let span = code.map(|code| self.program.code(code).span).filter(|span| is_users(*span));
        self.warn_if_emitted(
            Diagnostic::rejected(EVALUATED_AT_THE_CALL)
                .label(span.unwrap_or(self.site), "its thunks would pile up")
                .help("write all the parameters of the recursive function, to the left of `=`"),
        );
        self.settle(argument)
    }

    /// Restarts if an extra argument that was evaluated may have gone on to a `~`.
    pub(super) fn check_extras(&mut self) -> Evaluated<()> {
        let Extras { evaluated, lazy } = std::mem::take(&mut self.extras);
        let evaluated: FxHashSet<_> = evaluated.into_iter().map(|at| self.arrow_at(at)).collect();
        if !evaluated.is_empty()
            && lazy.into_iter().any(|at| evaluated.contains(&self.arrow_at(at)))
        {
            self.strategy.has_lazy_extras = true;
            return Err(Stop::Restart);
        }
        Ok(())
    }

    /// The type of the function that takes the argument there, looking through newtypes.
    fn arrow_at(&mut self, (code, env, position): Position) -> Option<[Ground; 2]> {
        let rest = self.result_type(&self.code(code), env, position)?;
        let (from, to) = self.as_function(rest)?;
        Some([from, to].map(|ty| self.representation(ty)))
    }
}
