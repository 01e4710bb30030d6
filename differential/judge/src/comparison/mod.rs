//! Running programs on one input, and comparing what they do.

pub mod cells;
pub mod compare;
pub mod diff;
pub mod pair;
pub mod streams;
