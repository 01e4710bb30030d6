//! What the specialiser tells the user about its work.

pub mod dropped_cells;
pub mod heap;
pub mod recursions;
