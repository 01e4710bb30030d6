//! The parts of the evaluator's state. None of them knows the evaluator.

mod caches;
mod draft;
mod facts;
mod frame;
mod functions;
mod moves;
mod mutable;

pub use caches::{Argument, Caches, Extras, SlotName};
pub use draft::{Draft, InlinedCall};
pub use facts::{Fact, Subject};
pub use frame::{Call, Continuation, Frame, Wanted};
pub use functions::{Definition, Functions, Specialisation, Status};
pub use moves::{Claims, Mention, Move, Moves};
pub use mutable::{Footprint, Globals, Items, KeptPart, Threaded};
