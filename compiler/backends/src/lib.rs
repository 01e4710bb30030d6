//! The back ends: valid IR to C or to Rust, each with its run-time. Neither uses the other.

pub mod c;
mod places;
pub mod rust;
mod spelling;
