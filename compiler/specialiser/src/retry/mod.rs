//! The one policy for trying again. It decides, and evaluation does what it decides.
//!
//! There are three scopes, each tried when the one before has nothing left:
//!
//! | Scope | Type | What is taken back |
//! |---|---|---|
//! | One expression | [`Attempt`] | The function being made, to a [mark](crate::rollback) |
//! | One call whose shapes grow | [`Remedies`] | The functions that the call opened |
//! | The whole program | [`Policy`] | Everything: the next run starts with a new evaluator |
//!
//! No decision here may change what an accepted program does, but for the two that warn.

mod attempt;
mod policy;
mod remedies;

pub use attempt::{Attempt, Building, Mode};
pub use policy::{Discovery, Failure, Policy, Suspects, Tabulation, Tactic};
pub use remedies::{GrownCall, Remedies, Remedy};
