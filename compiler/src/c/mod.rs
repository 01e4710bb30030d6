//! The C back end: valid IR to one file of C99 with no warning and no undefined behaviour.
//!
//! Blocks are labels, so nesting stays flat. It relies on one implementation-defined rule, which
//! every current compiler follows: conversion to a signed type wraps.

mod batch;
mod foreign;
mod function;
mod integers;
pub(crate) mod memory;
pub(crate) mod names;
mod runtime;

pub use foreign::emit_header;

use crate::ir::{FunctionId, Program, Storage};
use runtime::Runtime;

/// A whole program, run-time included.
pub fn emit_c(program: &Program) -> String {
    emit(program, &[])
}

/// Many programs as one, to save starting the C compiler for each. It reads a number and one more
/// byte, then runs the program at that position on the rest of the input. They are traced, and
/// none may be a library.
pub fn emit_c_batch(programs: Vec<Program>) -> String {
    let (batch, entries) = batch::combine(programs);
    emit(&batch, &entries)
}

fn emit(program: &Program, entries: &[FunctionId]) -> String {
    let (mut runtime, storage) = (Runtime::default(), Storage::of(program, true));
    let mut apart = kept_apart(program);
    entries.iter().for_each(|entry| apart[entry.index()] = true);
    let ids = || (0..program.functions.len()).map(FunctionId::at);
    let declarations: String =
        ids().map(|id| function::declaration(program, &storage, id, apart[id.index()])).collect();
    let definitions: String =
        ids().map(|id| function::definition(program, &storage, id, &mut runtime)).collect();
    let entry = names::function(program, FunctionId(0));
    let (imports, calls) =
        (foreign::imports(program, &mut runtime), foreign::traced_calls(program, &mut runtime));
    let main = if program.is_library && !program.is_traced {
        foreign::exports(program, &format!("  (void)lz_start;\n  (void){entry};\n  lz_flush();\n"))
    } else {
        foreign::exports(program, "")
            + &format!(
                "\nint main(void) {{\n  lz_start();\n  {entry}();\n{calls}  lz_flush();\n  return 0;\n}}\n"
            )
    };
    let runtime = runtime.text(&memory::types(program));
    let [hide, show] = foreign::hiding(program, |name| {
        runtime.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(|word| word == name)
    });
    format!(
        "{hide}{runtime}{show}\n/* The program. */\n\n{imports}{declarations}{definitions}{main}"
    )
}

/// The functions that the C compiler must not inline. It would fold a chain of them into one, at
/// a cost quadratic in its length.
fn kept_apart(program: &Program) -> Vec<bool> {
    const LONGEST_INLINED: usize = 200;
    let mut apart = vec![false; program.functions.len()];
    let mut inlined_length = vec![0; program.functions.len()];
    for i in program.bottom_up() {
        let function = &program.functions[i];
        let chain = function.callees().map(|callee| inlined_length[callee.index()]).max();
        let length = function.length() + chain.unwrap_or(0);
        apart[i] = length > LONGEST_INLINED;
        inlined_length[i] = if apart[i] { 0 } else { length };
    }
    // Its frame must not be part of `main`'s, which is made before an overflow can be caught.
    apart[0] = true;
    apart
}
