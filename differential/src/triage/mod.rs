//! One failing program, in any language: judging it again, naming its failure, and reducing it.
//!
//! Campaigns, `fuzz replay` and `reduce` all go through an [`Examiner`].

mod examiner;
mod signature;
mod specimen;

pub use examiner::{Examiner, Verdict};
pub use signature::SignaturePattern;
pub(crate) use signature::{digest, stem};
pub use specimen::{Notation, Specimen};
