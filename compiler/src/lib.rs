//! The production compiler: a checked program to first-order IR, and that to C with no heap.
//!
//! It does no I/O, and shares no evaluation code with the oracle.
//!
//! ```
//! let text = "λ w. let twice = λ f : Int -> Int. λ x : Int. f (f x); #printInt[twice (λ x. x * 3) 1, w]";
//! let program = lozenge_spec::load(&lozenge_spec::Source::new("nine.core", text)).unwrap();
//! let ir = lozenge_compiler::compile(&program).unwrap();
//! assert!(lozenge_compiler::emit_c(&ir).contains("lz_print_signed(9);"));
//! ```

mod arithmetic;
mod c;
pub mod haskell;
pub mod ir;
pub mod limits;
mod nbe;
mod passes;
mod rust;
mod table;
mod tuning;
mod unoptimised;

pub use c::{Environment, emit_c, emit_c_batch, emit_c_with, emit_header, linkage};
pub use c::{emit_c_batch_tuned, emit_c_tuned};
pub use limits::TooLarge;
pub use rust::emit_rust;
pub use tuning::Tuning;
pub use unoptimised::{compile_unoptimised, unoptimised};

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

/// The IR before any pass. Its tail calls are still calls.
pub fn partially_evaluate(
    program: &lozenge_spec::Program,
    cells: u32,
    tuning: &Tuning,
) -> Result<ir::Program, TooLarge> {
    nbe::partially_evaluate(program, cells, tuning)
}

/// Optimises any IR that [`ir::validate`] accepts, even if it has been optimised before. It shows
/// `observe` the IR, with the pass's name, each time a pass changes it.
pub fn optimise(
    mut program: ir::Program,
    tuning: &Tuning,
    observe: impl FnMut(&'static str, &ir::Program),
) -> Result<ir::Program, TooLarge> {
    passes::optimise(&mut program, tuning, observe);
    limits::check_memory(&program).map(|()| program)
}
