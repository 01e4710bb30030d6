//! What the specialiser tells the user about its work.

pub mod heap;
pub mod recursions;
