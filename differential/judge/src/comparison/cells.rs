//! The pool that a run needs, as the oracle's steps show it.

use lozenge_driver::{Ending, Observation};
use lozenge_reference_interp::Rule;
use lozenge_spec::{InPlace, Outcome, Resource};

pub(crate) const OUT_OF_CELLS: Ending = Ending::Outcome(Outcome::Exhausted(Resource::Cells));

#[derive(Clone, Copy, Debug, Default)]
pub struct CellCount {
    taken: u32,
    /// The most that were out of the pool at once.
    pub peak: u32,
    pub were_filled: bool,
}

impl CellCount {
    pub fn observe(&mut self, rule: Rule) {
        match rule {
            Rule::InPlace(InPlace::NewDia) => self.taken = self.taken.saturating_add(1),
            Rule::InPlace(InPlace::FreeDia) => self.taken = self.taken.saturating_sub(1),
            Rule::InPlace(InPlace::Put) => self.were_filled = true,
            _ => {}
        }
        self.peak = self.peak.max(self.taken);
    }
}

/// Whether `found` ran out of cells at a point that `oracle` got past.
pub(crate) fn runs_out_early(oracle: &Observation, found: &Observation) -> bool {
    found.ending == OUT_OF_CELLS
        && (oracle.ending.is_final() || found.output.len() < oracle.output.len())
}
