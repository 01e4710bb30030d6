//! The production compiler: a checked program to first-order IR, and that to C with no heap.
//!
//! It does no I/O, and shares no evaluation code with the oracle. Each stage is a crate of its own,
//! and this one joins them.
//!
//! ```
//! let text = "λ w. let twice = λ f : Int -> Int. λ x : Int. f (f x); #printInt[twice (λ x. x * 3) 1, w]";
//! let program = lozenge_spec::load(&lozenge_spec::Source::new("nine.core", text)).unwrap();
//! let ir = lozenge_compiler::compile(&program).unwrap();
//! assert!(lozenge_compiler::emit_c(&ir).contains("lz_print_signed(9);"));
//! ```

pub mod haskell;
mod without_messages;
mod without_tables;

pub use lozenge_backends::c::{Environment, emit_c, emit_c_batch, emit_c_with, emit_header};
pub use lozenge_backends::c::{Locator, Options, TrapNumber, Traps, emit_c_as};
pub use lozenge_backends::c::{emit_c_batch_tuned, emit_c_tuned, linkage};
pub use lozenge_backends::rust::emit_rust;
pub use lozenge_ir as ir;
pub use lozenge_ir::limits::TooLarge;
pub use lozenge_ir::{ArenaSize, Tuning};
pub use lozenge_nbe::partially_evaluate;
pub use lozenge_passes::{optimise, optimise_without, pass_names, unoptimised};

/// Some well-typed programs have no small first-order form. These are where the compiler gives up.
pub mod limits {
    pub use lozenge_haskell::limits::*;
    pub use lozenge_ir::limits::*;
    pub use lozenge_specialiser::limits::*;
}

/// Compiles and optimises. The only way this fails is a size limit.
pub fn compile(program: &lozenge_spec::Program) -> Result<ir::Program, TooLarge> {
    compile_observed(program, |_, _| {})
}

/// As [`compile`], showing `observe` the IR, with the stage's name, each time a stage changes it.
pub fn compile_observed(
    program: &lozenge_spec::Program,
    observe: impl FnMut(&'static str, &ir::Program),
) -> Result<ir::Program, TooLarge> {
    compile_with_cells(program, limits::DEFAULT_CELLS, observe)
}

/// As [`compile_observed`], with a pool of this many cells.
pub fn compile_with_cells(
    program: &lozenge_spec::Program,
    cells: u32,
    observe: impl FnMut(&'static str, &ir::Program),
) -> Result<ir::Program, TooLarge> {
    compile_tuned(program, cells, &Tuning::default(), observe)
}

/// As [`compile_with_cells`], with other thresholds.
pub fn compile_tuned(
    program: &lozenge_spec::Program,
    cells: u32,
    tuning: &Tuning,
    mut observe: impl FnMut(&'static str, &ir::Program),
) -> Result<ir::Program, TooLarge> {
    let residual = partially_evaluate(program, cells, tuning)?;
    observe("partial evaluation", &residual);
    optimise(residual, tuning, observe)
}

/// As [`compile_with_cells`], with no pass but the one that makes loops of tail calls.
pub fn compile_unoptimised(
    program: &lozenge_spec::Program,
    cells: u32,
) -> Result<ir::Program, TooLarge> {
    unoptimised(partially_evaluate(program, cells, &Tuning::default())?)
}
