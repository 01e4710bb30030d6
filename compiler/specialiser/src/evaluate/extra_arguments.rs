//! Arguments beyond the parameters that a recursive function writes.
//!
//! Such a function takes all the arguments that its type names, so that a loop in a monad is a loop.
//! An extra one goes on to the function that the body gives, which nearly always evaluates it. So it
//! is evaluated at the call. That is too early if it meets a `~`, as in `go 0 = const 1`. If a `~`
//! of the right type turns up anywhere, the program is specialised again with extra arguments lazy.

use super::state::{Argument, Extras};
use super::{Evaluated, Evaluator};
use crate::retry::{Discovery, Failure, Tactic};
use crate::types::Ground;
use crate::values::Value;
use lozenge_haskell::sources::is_users;
use lozenge_spec::Diagnostic;
use lozenge_spec::DiagnosticKind;
use rustc_hash::FxHashSet;

impl Evaluator<'_> {
    pub(super) fn pass_extra(&mut self, position: Argument, argument: Value) -> Evaluated {
        let is_sum = argument.node().is_none() && self.may_be_delayed(&argument);
        let code = self.waiting_code(&argument);
        if code.is_none() && !(is_sum && self.is_free_to_wait(&argument)) {
            return self.force_argument(argument);
        }
        if !self.policy.knows(Discovery::LazyExtraArgument) {
            self.caches.extras.evaluated.insert(position);
            return self.force_argument(argument);
        }
        if let Some(value) = self.speculate(&argument)? {
            return Ok(value);
        }
        if self.policy.uses(Tactic::PassExtraArguments) {
            return Ok(argument);
        }
        let span = code.map(|code| self.program.code(code).span).filter(|span| is_users(*span));
        self.warn_if_emitted(
            Diagnostic::rejected("this is evaluated at the call, even if it is never used")
                .of_kind(DiagnosticKind::TooEager)
                .label(span.unwrap_or(self.site), "its thunks would pile up")
                .help("write all the parameters of the recursive function, to the left of `=`"),
        );
        self.force_argument(argument)
    }

    /// Ends the run if an extra argument that was evaluated may have gone on to a `~`.
    pub(super) fn check_extras(&mut self) -> Evaluated<()> {
        let Extras { evaluated, lazy } = std::mem::take(&mut self.caches.extras);
        let evaluated: FxHashSet<_> = evaluated.into_iter().map(|at| self.arrow_at(at)).collect();
        if !evaluated.is_empty()
            && lazy.into_iter().any(|at| evaluated.contains(&self.arrow_at(at)))
        {
            return Err(Failure::Discovered(Discovery::LazyExtraArgument).into());
        }
        Ok(())
    }

    /// The type of the function that takes the argument there, looking through newtypes.
    fn arrow_at(&mut self, (code, env, position): Argument) -> Option<[Ground; 2]> {
        let rest = self.types.result_type(&self.code(code), env, position)?;
        let (from, to) = self.types.as_function(rest)?;
        Some([from, to].map(|ty| self.types.representation(ty)))
    }
}
