//! Builds compiled programs, runs them under the heap trap, and compares them with the oracle.
//!
//! Each job is a crate of its own, and this one gathers them.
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

pub use lozenge_campaign as fuzz;
pub use lozenge_conform as conform;
pub use lozenge_driver::{Blocking, Ending, Error, Executable, Inputs, Observation, stack};
pub use lozenge_driver::{Language, Linked, Loaded, Toolchain, ToolchainOptions};
pub use lozenge_driver::{clean_up_when_interrupted, is_ir_file, read_source, write_whole};
pub use lozenge_generate::{Feature, Features, growth};
pub use lozenge_generate_haskell as surface;
pub use lozenge_judge::diff_with_memory;
pub use lozenge_judge::haskell::{self, ghc};
#[doc(hidden)]
pub use lozenge_judge::property::c_driver as driver;
pub use lozenge_judge::{Backend, BatchBackend, Built, CommandBackend, Harness, Job, Run, Tried};
pub use lozenge_judge::{Bounds, Report, diff, diff_ir, diff_with_arguments, diff_with_cells};
pub use lozenge_judge::{CellCount, Comparison, compare, explain};
pub use lozenge_judge::{Observed, Runnable, diff_pair, observe_executable, observe_oracle};
pub use lozenge_judge::{StageFault, compile_checked, compile_checked_exactly};
pub use lozenge_judge::{any_bytes as properties, property as judge};
pub use lozenge_judge::{compile_checked_tuned, optimise_checked};
pub use lozenge_reduce as reduce;

/// Random programs that are valid by construction, in the core and in the IR.
pub mod generate {
    pub use lozenge_generate::{Generated, GeneratedIr, Settings, bytes_of, damage, scramble};
}

/// One failing program, in any language: judging it again, and naming its failure.
pub mod triage {
    pub use lozenge_campaign::{Examiner, Verdict};
    pub use lozenge_judge::triage::{Notation, SignaturePattern, Specimen};
}
