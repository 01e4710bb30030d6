//! What changes from one run of the specialiser over the whole program to the next.
//!
//! The first run is as lazy as it can be. After each failure [`Policy::retry`] gives up one thing,
//! and nothing is taken up again, so the runs come to an end.

use crate::thresholds::Extras;
use lozenge_haskell::code::CodeId;
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The better of two ways, which may need a heap where the other does not. They are given up in
/// this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tactic {
    /// A list is materialised only if no run can tell. Otherwise it is done with a warning.
    MaterialiseUnnoticed,
    /// A recursive field with a `!` holds its value. Otherwise it is evaluated again when used.
    KeepStrictFields,
    /// What may not be needed is suspended. Otherwise it is evaluated early, as the spec permits.
    Suspend,
    /// An argument beyond the parameters that a recursive function writes is left to the function
    /// that gets it. Otherwise it is evaluated at the call, with a warning.
    PassExtraArguments,
}

/// Something about the program that costs code to allow for, and must be known from the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Discovery {
    /// A list that is materialised may trap. Then every such list is guarded, so that shapes agree.
    TrapInMaterialisedList,
    /// An extra argument of a recursive function may go on to a parameter with a `~`.
    LazyExtraArgument,
}

/// The user's `let`s that were being forced at each use of a linear value that is used twice.
///
/// A `let` is evaluated again where nothing can carry its value. If it moves a cell, that is a
/// second use which the program does not have.
#[derive(Clone, Debug, Default)]
pub struct Suspects {
    pub first: Vec<CodeId>,
    pub second: Vec<CodeId>,
}

/// Why a run gave no program.
#[derive(Debug)]
pub enum Failure {
    Discovered(Discovery),
    /// With the code of the thunks that pile up in the shape that grows.
    Grows(Diagnostic, Vec<CodeId>),
    UsedTwice(Diagnostic, Suspects),
    Other(Diagnostic),
}

/// The user's `let`s that are not left lazy, as they would move a cell twice.
#[derive(Default)]
struct EagerLets {
    /// These are forced before they cross a call or a join.
    before_crossing: FxHashSet<CodeId>,
    /// These are forced where they are bound. Each has the error that it avoids.
    where_bound: BTreeMap<CodeId, Diagnostic>,
}

/// Which closed lists become tables. Each choice has a series of runs to itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tabulation {
    /// The literals, and those that are indexed.
    #[default]
    Indexed,
    /// A table hides what its rows have in common, such as a length that must stay known.
    None,
    /// Every top-level list too. That may be the only way for one to need no heap.
    All,
}

#[derive(Default)]
pub struct Policy {
    pub tabulation: Tabulation,
    pub has_made_a_table: bool,
    /// Whether [`Tabulation::All`] would try a list that this does not.
    pub has_skipped_a_table: bool,
    pub extras: Extras,
    discovered: FxHashSet<Discovery>,
    given_up: FxHashSet<Tactic>,
    /// The arguments that are evaluated early, as their thunks piled up.
    piling: FxHashSet<CodeId>,
    lets: EagerLets,
    /// The tactics that have made a difference, and the arguments that have been suspended, since a
    /// tactic was last given up. Only those are worth giving up.
    used: FxHashSet<Tactic>,
    suspended: FxHashSet<CodeId>,
    /// The steps that count against the next run's limit. A program may have a run for each of its
    /// `let`s, so those runs share one limit.
    pub steps_spent: usize,
}

impl Policy {
    /// The policies that might do better than this one did, with other tables.
    pub fn alternatives(&self) -> impl Iterator<Item = Policy> + use<> {
        let choices = [
            (self.has_made_a_table, Tabulation::None),
            (self.has_skipped_a_table, Tabulation::All),
        ];
        let differing = choices.into_iter().filter(|(differs, _)| *differs);
        differing.map(|(_, tabulation)| Policy { tabulation, ..Policy::default() })
    }

    pub fn knows(&self, discovery: Discovery) -> bool {
        self.discovered.contains(&discovery)
    }

    pub fn allows(&self, tactic: Tactic) -> bool {
        !self.given_up.contains(&tactic)
    }

    pub fn has_used(&self, tactic: Tactic) -> bool {
        self.used.contains(&tactic)
    }

    /// As [`Self::allows`], at a place where the tactic makes a difference.
    pub fn uses(&mut self, tactic: Tactic) -> bool {
        self.used.extend(self.allows(tactic).then_some(tactic));
        self.allows(tactic)
    }

    /// As [`Self::uses`], for suspending this argument.
    pub fn suspends(&mut self, code: CodeId) -> bool {
        let suspends = !self.piling.contains(&code) && self.uses(Tactic::Suspend);
        self.suspended.extend(suspends.then_some(code));
        suspends
    }

    pub fn has_suspended(&self, code: CodeId) -> bool {
        self.suspended.contains(&code)
    }

    pub fn piling_arguments(&self) -> impl Iterator<Item = CodeId> {
        self.piling.iter().copied()
    }

    pub fn forces_any_before_crossing(&self) -> bool {
        !self.lets.before_crossing.is_empty()
    }

    pub fn forces_before_crossing(&self, binding: CodeId) -> bool {
        self.lets.before_crossing.contains(&binding)
    }

    pub fn forces_where_bound(&self, binding: CodeId) -> bool {
        self.lets.where_bound.contains_key(&binding)
    }

    pub fn lets_forced_where_bound(&self) -> impl Iterator<Item = CodeId> {
        self.lets.where_bound.keys().copied()
    }

    /// Prepares for another run after one that ended in `failure`, with `steps` on its count. If
    /// nothing is left to try, it gives the error to report.
    pub fn retry(&mut self, failure: Failure, steps: usize) -> Result<(), Diagnostic> {
        match failure {
            Failure::Discovered(discovery) => _ = self.discovered.insert(discovery),
            Failure::UsedTwice(error, suspects) => match self.lets.force_one(error, &suspects) {
                Ok(()) => {
                    self.steps_spent = steps;
                    return Ok(());
                }
                Err(error) => self.give_up_a_tactic(error, Vec::new())?,
            },
            Failure::Grows(error, thunks) => self.give_up_a_tactic(error, thunks)?,
            Failure::Other(error) => self.give_up_a_tactic(error, Vec::new())?,
        }
        // Which `let`s would run twice depends on all the rest.
        (self.lets, self.steps_spent) = (EagerLets::default(), 0);
        Ok(())
    }

    fn give_up_a_tactic(
        &mut self,
        error: Diagnostic,
        mut piling: Vec<CodeId>,
    ) -> Result<(), Diagnostic> {
        piling.retain(|code| self.suspended.contains(code));
        self.suspended.clear();
        match self.used.drain().min().ok_or(error)? {
            Tactic::Suspend if !piling.is_empty() => self.piling.extend(piling),
            tactic => _ = self.given_up.insert(tactic),
        }
        Ok(())
    }
}

impl EagerLets {
    /// Makes the innermost suspect less lazy, or gives the error to report.
    fn force_one(&mut self, error: Diagnostic, suspects: &Suspects) -> Result<(), Diagnostic> {
        let Suspects { first, second } = suspects;
        // A `let` that is forced where it is bound may have moved what another path needs. The real
        // fault is then the one that it was forced to avoid.
        let cause = first.iter().find_map(|binding| self.where_bound.get(binding));
        if let Some(cause) = cause.filter(|_| second.is_empty()) {
            return Err(cause.clone());
        }
        let mut all = second.iter().rev().chain(first.iter().rev()).copied();
        if !all.clone().any(|binding| self.before_crossing.insert(binding)) {
            let Some(binding) = all.find(|binding| !self.where_bound.contains_key(binding)) else {
                return Err(error);
            };
            self.where_bound.insert(binding, error);
        }
        Ok(())
    }
}
