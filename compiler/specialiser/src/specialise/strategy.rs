//! What one run of the specialiser tries, and what the next gives up if the program is refused.

use lozenge_haskell::code::CodeId;
use rustc_hash::FxHashSet;

/// The better of two ways, which may need a heap where the other does not. They are given up in
/// this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tactic {
    /// A list is stored only if no run can tell. Otherwise it is stored with a warning.
    StoreUnnoticed,
    /// A recursive field with a `!` holds its value. Otherwise it is evaluated again when used.
    KeepStrictFields,
    /// What may not be needed is suspended. Otherwise it is evaluated early, as the spec permits.
    Suspend,
    /// An argument beyond the parameters that a recursive function writes is left to the function
    /// that gets it. Otherwise it is evaluated at the call, with a warning.
    PassExtraArguments,
}

#[derive(Default)]
pub struct Strategy {
    given_up: FxHashSet<Tactic>,
    /// The tactics that have made a difference in this run.
    used: FxHashSet<Tactic>,
    /// The arguments that this run has suspended.
    suspended: FxHashSet<CodeId>,
    /// Those whose thunks were found in a shape that grows. They are evaluated early.
    piling: FxHashSet<CodeId>,
    /// Whether a trap in a list that is stored is caught. It is set once one is met.
    pub catches: bool,
    /// Whether an extra argument may meet a `~`.
    pub has_lazy_extras: bool,
}

impl Strategy {
    pub fn has(&self, tactic: Tactic) -> bool {
        !self.given_up.contains(&tactic)
    }

    pub fn has_used(&self, tactic: Tactic) -> bool {
        self.used.contains(&tactic)
    }

    /// Whether to use the tactic, at a place where that makes a difference.
    pub fn tries(&mut self, tactic: Tactic) -> bool {
        self.used.extend(self.has(tactic).then_some(tactic));
        self.has(tactic)
    }

    /// As [`Self::tries`], for suspending this code.
    pub fn suspends(&mut self, code: CodeId) -> bool {
        let suspends = !self.piling.contains(&code) && self.tries(Tactic::Suspend);
        self.suspended.extend(suspends.then_some(code));
        suspends
    }

    pub fn has_suspended(&self, code: CodeId) -> bool {
        self.suspended.contains(&code)
    }

    /// Gives up something after a refusal, or says that nothing is left. `growing` is the code of
    /// the thunks in the shape that grew, if one did.
    pub fn retreat(&mut self, mut growing: Vec<CodeId>) -> bool {
        let (used, suspended) =
            (std::mem::take(&mut self.used), std::mem::take(&mut self.suspended));
        growing.retain(|code| suspended.contains(code));
        match used.into_iter().min() {
            Some(Tactic::Suspend) if !growing.is_empty() => self.piling.extend(growing),
            Some(tactic) => self.given_up.extend([tactic]),
            None => return false,
        }
        true
    }
}
