//! Haskell programs under test, from the typed source to the C.

mod case;

pub use case::{HaskellCase, check_file};
