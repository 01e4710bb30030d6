//! The C back end: valid IR to one file of C99 with no warning and no undefined behaviour.
//!
//! Blocks are labels, so nesting stays flat. It relies on one implementation-defined rule, which
//! every current compiler follows: conversion to a signed type wraps.

mod arena;
mod batch;
mod entries;
mod floats;
mod foreign;
mod freestanding;
mod function;
mod header;
mod held;
mod hints;
mod integers;
mod lines;
pub mod linkage;
mod memory;
mod names;
mod narrow;
mod options;
mod runtime;
mod signature;
mod statics;
mod tables;
mod traps;
mod unit;
mod widths;

pub use header::emit_header;
pub use options::{Environment, Locator, Options, Traps};
pub use traps::TrapNumber;

use lozenge_ir::{FunctionId, Program, Tuning};
use runtime::Runtime;
use unit::Unit;

/// A whole program, run-time included.
pub fn emit_c(program: &Program) -> String {
    emit_c_with(program, Environment::Hosted)
}

/// As [`emit_c`], for any environment.
pub fn emit_c_with(program: &Program, environment: Environment) -> String {
    emit_c_tuned(program, environment, &Tuning::default())
}

/// As [`emit_c_with`], with other thresholds.
pub fn emit_c_tuned(program: &Program, environment: Environment, tuning: &Tuning) -> String {
    emit(program, &[], &Options::new(environment), &vec![tuning; program.functions.len()])
}

/// As [`emit_c_with`], saying more of the source, or less.
pub fn emit_c_as(program: &Program, options: &Options) -> String {
    let code = emit(program, &[], options, &vec![&Tuning::default(); program.functions.len()]);
    let help = options.after_overflow.map(|help| {
        format!("#define LZ_OVERFLOW_HELP {}\n", names::string(format!("\n{help}").as_bytes()))
    });
    let code = help.unwrap_or_default() + &code;
    options.debugged_as.map(|file| lines::numbered(&code, file)).unwrap_or(code)
}

/// Many programs as one, to save starting the C compiler for each. It reads a number and one more
/// byte, then runs the program at that position on the rest of the input. They are traced, and
/// none may be a library.
pub fn emit_c_batch(programs: Vec<Program>) -> String {
    emit_c_batch_tuned(
        programs.into_iter().map(|program| (program, Tuning::default())).collect(),
        Environment::Hosted,
    )
}

/// As [`emit_c_batch`], with thresholds for each program. A freestanding batch is not traced, so
/// its programs may have no imports or exports.
pub fn emit_c_batch_tuned(programs: Vec<(Program, Tuning)>, environment: Environment) -> String {
    let (programs, own): (Vec<_>, Vec<_>) = programs.into_iter().unzip();
    let usual = Tuning::default();
    // The batch's own functions come first and last.
    let mut tunings = vec![&usual];
    for (program, tuning) in programs.iter().zip(&own) {
        tunings.extend(std::iter::repeat_n(tuning, program.functions.len()));
    }
    let (batch, entries) = batch::combine(programs);
    tunings.resize(batch.functions.len(), &usual);
    emit(
        &Program { is_traced: environment == Environment::Hosted, ..batch },
        &entries,
        &Options::new(environment),
        &tunings,
    )
}

/// `tunings` is by function.
fn emit(
    program: &Program,
    entries: &[FunctionId],
    options: &Options,
    tunings: &[&Tuning],
) -> String {
    let (unit, environment) = (Unit::new(program, options, tunings), options.environment);
    let mut runtime = Runtime::new(program, options);
    let mut apart = kept_apart(program, tunings);
    // Its frame must not be part of `main`'s, which is made before an overflow can be caught.
    apart[0] = environment == Environment::Hosted;
    entries.iter().for_each(|entry| apart[entry.index()] = true);
    let attributes = |id: FunctionId| match apart[id.index()] {
        // gcc knows that it runs once, and would optimise for size a loop that it guesses is seldom
        // reached, there or in anything that only it calls.
        true if id.index() == 0 && entries.is_empty() => "LZ_HOT LZ_NOINLINE ",
        true => "LZ_NOINLINE ",
        false => "",
    };
    let (mut tables, mut ids) = (String::new(), Vec::new());
    for (function, id) in program.functions.iter().zip((0..).map(FunctionId)) {
        match (function.table(), function.as_static()) {
            (Some(items), _) => tables += &tables::definition(&unit, id, items, &mut runtime),
            (_, Some(initial)) => tables += &statics::definition(&unit, id, initial),
            _ => ids.push(id),
        }
    }
    let ids = || ids.iter().copied();
    let recursion = program.recursions();
    let declaration = |id: FunctionId| {
        let is_back = |callee: FunctionId| recursion[callee.index()] == recursion[id.index()];
        let is_recursive = program.functions[id.index()].callees().any(is_back);
        let attributes = [if is_recursive { "LZ_RECURSIVE " } else { "" }, attributes(id)].concat();
        unit.declaration(id, &attributes)
    };
    let declarations: String = ids().map(declaration).collect();
    let definitions: String =
        ids().map(|id| function::definition(&unit, id, &mut runtime)).collect();
    let imports = foreign::imports(program, &mut runtime);
    let entries = entries::definitions(program, &unit.writers, &mut runtime);
    let settings = runtime.arena.as_ref().map(|plan| arena::settings(program, plan, environment));
    let runtime = runtime.text(&(memory::types(&unit) + &settings.unwrap_or_default()));
    format!(
        "{runtime}\n/* The program. */\n\n{imports}{tables}{declarations}{definitions}{entries}"
    )
}

/// The functions that the C compiler must not inline. It would fold a chain of them into one, at
/// a cost quadratic in its length.
fn kept_apart(program: &Program, tunings: &[&Tuning]) -> Vec<bool> {
    let mut apart = vec![false; program.functions.len()];
    let mut inlined_length = vec![0; program.functions.len()];
    for i in program.bottom_up() {
        let function = &program.functions[i];
        let chain = function.callees().map(|callee| inlined_length[callee.index()]).max();
        let length = function.length() + chain.unwrap_or(0);
        apart[i] = length > tunings[i].longest_inlined_chain;
        inlined_length[i] = if apart[i] { 0 } else { length };
    }
    apart
}
