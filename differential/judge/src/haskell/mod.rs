//! Haskell programs under test, from the typed source to the C.
//!
//! ```
//! use lozenge_judge::haskell::{HaskellCase, Relation, Trial, examine};
//!
//! let main = "main = print (length [1, 2, 3])".to_owned();
//! let examined = examine(&HaskellCase { main, ..Default::default() }, Trial::default());
//! assert_eq!(examined.unwrap().unwrap().relation, Relation::Agree);
//! ```

mod against_ghc;
mod diff;
pub mod ghc;
mod judge;
mod meaning;
mod property;
mod with_arena;

pub use against_ghc::against_ghc;
pub use diff::{HaskellReport, diff, diff_with_arena};
pub use judge::{Examined, FUEL, Trial, examine, judge};
pub use lozenge_compiler::haskell::warning_of_eagerness;
pub use lozenge_driver::{HaskellCase, check_file};
pub use meaning::{Evaluation, evaluate, evaluate_with_arguments, explain_early_end};
pub use property::{Relation, relate, relate_to_lazy};
pub use with_arena::relate_exactly;
