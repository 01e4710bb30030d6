//! One failing program in any language, and the signature that tells its failure from others.

mod signature;
mod specimen;

pub use signature::{SignaturePattern, digest, stem};
pub use specimen::{Notation, Specimen};
