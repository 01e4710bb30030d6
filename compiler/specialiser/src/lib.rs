//! Checked Haskell to first-order core.

mod eagerness;
pub mod limits;
mod specialise;
mod thresholds;

pub use eagerness::warning_of_eagerness;
pub use specialise::specialise;
pub use thresholds::Thresholds;
