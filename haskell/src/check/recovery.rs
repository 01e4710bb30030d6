//! Going on after an error, so that one run finds the others that do not depend on it.
//!
//! What fails is replaced by something that fits anywhere: an expression by a trap, a signature by
//! inference, and a field's type by an unknown. A program that has had an error is never run.

use super::{Checked, Checker};
use lozenge_spec::{Diagnostic, Verdict};

const MOST_ERRORS: usize = 100;

/// The title of the error that an unknown type causes. Any earlier error may have left that unknown.
pub const AMBIGUOUS: &str = "this type is ambiguous";

impl Checker {
    /// Notes `error`, unless checking must stop with it.
    pub(super) fn report(&mut self, error: Diagnostic) -> Checked<()> {
        if !self.recovers
            || error.verdict() != Verdict::Rejected
            || self.errors.len() >= MOST_ERRORS
        {
            return Err(error);
        }
        self.errors.extend(error.each());
        Ok(())
    }

    /// `None` if `check` has failed. Whatever it brought into scope or asked for is then gone.
    pub(super) fn recovering<T>(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<Option<T>> {
        let own = &self.context;
        let (level, locals, type_variables) =
            (own.level, own.locals.len(), own.type_variables.len());
        let (rigid, givens, wanted) = (own.binds_types.len(), own.givens.len(), own.wanted.len());
        match check(self) {
            Ok(checked) => return Ok(Some(checked)),
            Err(error) => self.report(error)?,
        }
        let own = &mut self.context;
        own.level = level;
        own.locals.truncate(locals);
        own.type_variables.truncate(type_variables);
        own.binds_types.truncate(rigid);
        own.givens.truncate(givens);
        own.wanted.truncate(wanted);
        Ok(None)
    }

    /// Checks every item. If one fails, what comes after them would fail too, so checking then stops.
    pub(super) fn each_of<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut check: impl FnMut(&mut Self, T) -> Checked<()>,
    ) -> Checked<()> {
        let mut last = None;
        for item in items {
            if self.recovering(|checker| check(checker, item))?.is_none() {
                last = self.errors.last().cloned();
            }
        }
        last.map_or(Ok(()), Err)
    }

    /// For a step that looks at its own failures, or that an earlier error would make fail.
    pub(super) fn strictly(&mut self, check: impl FnOnce(&mut Self) -> Checked<()>) -> Checked<()> {
        let recovers = std::mem::replace(&mut self.recovers, false);
        let checked = check(self);
        self.recovers = recovers;
        checked.map_err(|error| self.errors.last().cloned().unwrap_or(error))
    }

    /// `checked`, unless there have been errors. They come in the order of the source.
    pub(super) fn verdict<T>(&mut self, checked: Checked<T>) -> Checked<T> {
        let mut errors = std::mem::take(&mut self.errors);
        match checked {
            Ok(result) if errors.is_empty() => return Ok(result),
            Ok(_) => {}
            Err(error) if error.verdict() == Verdict::Rejected => errors.extend(error.each()),
            Err(limit) if errors.is_empty() => return Err(limit),
            Err(_) => {}
        }
        if errors.iter().any(|error| error.title() != AMBIGUOUS) {
            errors.retain(|error| error.title() != AMBIGUOUS);
        }
        let place = |error: &Diagnostic| error.spans().next().map(|span| span.start);
        errors.sort_by_key(place);
        errors.dedup_by_key(|error| place(error));
        Err(errors.into_iter().reduce(Diagnostic::and).expect("there is one at least"))
    }
}
