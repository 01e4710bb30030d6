//! Programs on disk: reading them with their modules, and writing files whole.

pub mod files;
pub(crate) mod haskell_case;
pub(crate) mod inputs;
pub mod language;
pub mod places;
