//! The IR with no optimisation, for testing other people's passes.
//!
//! It still goes through the pass for tail calls: that they take no stack is a promise of the
//! language, and no back end has tail calls of its own.

use crate::ir::{self, Function};
use crate::{TooLarge, Tuning, limits, partially_evaluate, passes};

/// As [`crate::compile_with_cells`], leaving what the partial evaluator made.
pub fn compile_unoptimised(
    program: &lozenge_spec::Program,
    cells: u32,
) -> Result<ir::Program, TooLarge> {
    unoptimised(partially_evaluate(program, cells, &Tuning::default())?)
}

/// Does to valid IR only what a back end needs.
pub fn unoptimised(mut program: ir::Program) -> Result<ir::Program, TooLarge> {
    program.prune();
    passes::loop_tail_calls(&mut program);
    program.prune();
    program.functions.iter_mut().for_each(Function::sort_vars);
    limits::check_memory(&program).map(|()| program)
}
