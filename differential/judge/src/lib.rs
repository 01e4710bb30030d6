//! The verdict on one program: whether each stage of the compiler, or someone else's back end, does
//! what the oracle does.

pub mod any_bytes;
pub mod backend;
mod comparison;
pub mod haskell;
pub mod property;
pub mod triage;

pub use backend::{Backend, BatchBackend, Built, CommandBackend, Harness, Job, Run, Tried};
pub use comparison::cells::CellCount;
pub use comparison::compare::{Comparison, compare, explain};
pub use comparison::diff::{Bounds, Report, diff, diff_ir, diff_with_arguments, diff_with_cells};
pub use comparison::diff::{diff_with_memory, observe_executable, observe_oracle};
pub use comparison::pair::{Observed, Runnable, diff_pair};
pub use property::stages::{StageFault, compile_checked, compile_checked_exactly};
pub use property::stages::{compile_checked_tuned, optimise_checked};
