//! What is done about a call whose shapes grow.
//!
//! | If it grows | Then |
//! |---|---|
//! | On the left of `++` | That append is *replayed*: each element is found by running the left side from its start |
//! | In a list or an action | That value is *materialised*: its elements are computed into variables |
//! | Otherwise, or still | The call is *unrolled* with its constants, and then each call around it in turn |
//!
//! Each of these can fail, and [`Remedy::GiveUp`] is what is left. A remedy that always succeeds,
//! such as generalising the value to a form that is stored in an arena, belongs in its place.

use super::{Attempt, Policy, Tactic};
use crate::growth::{Growth, Whistle};
use crate::thresholds::Thresholds;
use crate::values::Shape;
use rustc_hash::FxHashSet;

#[derive(Debug, PartialEq)]
pub enum Remedy {
    /// A remedy has come into force since the function was opened, so make the call again.
    CallAgain,
    Unroll(Attempt),
    /// Leave it to the call around this one, or else to the [`Policy`].
    GiveUp,
}

/// A call that has met growth.
#[derive(Clone, Copy)]
pub struct GrownCall {
    pub attempt: Attempt,
    /// How many functions are open around it.
    pub depth: usize,
    /// Whether its arguments have no run-time variable in them.
    pub is_closed: bool,
    /// The count of steps.
    pub now: usize,
}

/// The remedies in force in one run. Each holds everywhere from when it is learnt.
#[derive(Default)]
pub struct Remedies {
    /// The appends that are replayed, by the identity of the shapes of their right sides.
    replayed: FxHashSet<u64>,
    /// The parameters and results whose lists and actions are materialised.
    materialised: FxHashSet<u64>,
    /// Steps that failed unrollings have taken, inside the current outermost call.
    pub lost_in_unrolling: usize,
    /// Steps that failed attempts to materialise have taken.
    pub lost_in_materialising: usize,
}

impl Remedies {
    pub fn count(&self) -> usize {
        self.replayed.len() + self.materialised.len()
    }

    pub fn replay_count(&self) -> usize {
        self.replayed.len()
    }

    pub fn replays(&self, right_side: u64) -> bool {
        self.replayed.contains(&right_side)
    }

    pub fn materialises(&self, place: u64) -> bool {
        self.materialised.contains(&place)
    }

    /// Brings at most one kind of remedy into force for a `shape` that grows, in a function that was
    /// opened when there were `before`. `places` are where it could be materialised, the best first.
    pub fn learn(&mut self, whistle: Whistle, shape: Shape, before: usize, places: &[u64]) {
        self.replayed.extend(whistle.nested_appends(shape));
        if self.count() == before && whistle.repeats_a_list(shape) {
            let new = places.iter().find(|place| !self.materialises(**place));
            self.materialised.extend(new);
        }
    }

    pub fn choose(
        &mut self,
        growth: &Growth,
        call: GrownCall,
        policy: &Policy,
        thresholds: &Thresholds,
    ) -> Remedy {
        if growth.depth < call.depth {
            return Remedy::GiveUp;
        }
        if growth.remedies != self.count() {
            return Remedy::CallAgain;
        }
        if call.depth == 0 {
            self.lost_in_unrolling = 0;
        }
        if call.attempt.unrollings >= thresholds.unrolling_retries
            || (call.depth > 0 && self.lost_in_unrolling > thresholds.wasted_steps)
        {
            return Remedy::GiveUp;
        }
        // Many calls may try in turn, from the inside out. Those that know the most get longest.
        let steps = if policy.has_used(Tactic::MaterialiseUnnoticed) {
            thresholds.careful_unrolling_steps
        } else if call.depth == 0 || call.is_closed {
            thresholds.unrolling_steps
        } else {
            thresholds.inner_unrolling_steps
        };
        let recursion = growth.recursion.as_ref().filter(|_| growth.is_left_recursion);
        let left_recursion = recursion.map(|(code, _)| code.id);
        Remedy::Unroll(Attempt { left_recursion, ..call.attempt.unrolling(call.now + steps) })
    }
}
