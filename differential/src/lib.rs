//! Builds compiled programs, runs them under the heap trap, and compares them with the oracle.
//!
//! ```
//! use lozenge_differential::{Bounds, Comparison, Toolchain, diff};
//!
//! let text = "λ w. let 1 (w, n) = #readInt[w]; #printInt[#div[100, n], w]";
//! let program = lozenge_spec::load(&lozenge_spec::Source::new("share.core", text)).unwrap();
//! let toolchain = Toolchain::find(&Default::default()).unwrap();
//! let report = diff(&program, &mut &b"-7"[..], &toolchain, Bounds::default()).unwrap();
//! assert_eq!(report.comparison, Comparison::Agree);
//! assert_eq!(report.oracle.output, b"-15\n");
//! ```

mod backend;
mod binders;
mod blocking;
mod cells;
mod compare;
pub mod conform;
mod diff;
pub mod driver;
mod error;
mod executable;
mod features;
mod files;
pub mod fuzz;
pub mod generate;
pub mod ghc;
pub mod growth;
pub mod haskell;
mod in_c;
mod inputs;
mod interrupt;
mod ir_judge;
pub mod judge;
mod language;
mod markup;
mod observation;
mod pair;
mod process;
pub mod properties;
pub mod reduce;
pub mod stack;
mod stages;
mod streams;
mod sugar;
pub mod surface;
mod symbols;
mod tail_calls;
mod toolchain;
pub mod triage;
mod variation;

pub use backend::{Backend, BatchBackend, Built, CommandBackend, Harness, Job, Run, Tried};
pub use blocking::Blocking;
pub use cells::CellCount;
pub use compare::{Comparison, compare, explain};
pub use diff::diff_ir;
pub use diff::{Bounds, Report, diff, diff_with_cells, observe_executable, observe_oracle};
pub use error::Error;
pub use executable::Executable;
pub use features::{Feature, Features};
pub use files::{read_ir_source, read_source, write_whole};
pub use inputs::Inputs;
pub use interrupt::{
    clean_up_when_interrupted, end_by_signal, is_request_to_stop, yield_to_interrupt,
};
pub use language::{Language, Loaded, is_ir_file};
pub use observation::{Ending, Observation};
pub use pair::{Observed, Runnable, diff_pair};
pub use stages::{StageFault, compile_checked, compile_checked_exactly};
pub use stages::{compile_checked_tuned, optimise_checked};
pub use toolchain::{Linked, Toolchain, ToolchainOptions};
