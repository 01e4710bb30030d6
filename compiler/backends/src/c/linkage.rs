//! The symbols of the emitted C, for tools that read what a C compiler made of it.

use super::{Environment, names};
use lozenge_ir::{FunctionId, Program, Scalar};

pub(super) const LIBM_MARK: &str = "/* Link this program with -lm. */\n";

/// Whether emitted C must be linked with `-lm`. No text of the program's can end a line of it.
pub fn needs_libm(code: &str) -> bool {
    code.contains(LIBM_MARK)
}

/// A function that code outside the program calls.
#[derive(Clone, Debug)]
pub struct EntryPoint {
    pub symbol: String,
    /// The function that it runs.
    pub function: FunctionId,
}

pub fn entry_points(program: &Program, environment: Environment) -> Vec<EntryPoint> {
    let symbol = match environment {
        Environment::Hosted => "main",
        Environment::Freestanding => "lozenge_main",
    };
    let main = EntryPoint { symbol: symbol.to_owned(), function: FunctionId(0) };
    let exports = program.exports().into_iter().map(|(id, function)| EntryPoint {
        symbol: program.prototypes[id.index()].name.to_string(),
        function,
    });
    (!program.is_library).then_some(main).into_iter().chain(exports).collect()
}

/// What a static variable is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Static {
    Pool,
    Array,
    Other,
}

impl Static {
    /// A C compiler joins a local's name to a number or to its function's name with a dot.
    pub fn of(symbol: &str) -> Static {
        let is_buffer =
            |part: &str| part.strip_prefix('s').is_some_and(|n| n.parse::<u32>().is_ok());
        if symbol.split('.').any(|part| part == "lz_pool") {
            Static::Pool
        } else if symbol.split('.').any(is_buffer) || symbol.starts_with("lz_static") {
            Static::Array
        } else {
            Static::Other
        }
    }
}

/// Whether a static variable is the arena.
pub fn is_arena(symbol: &str) -> bool {
    symbol == "lz_arena"
}

/// Whether it is a signal handler of the run-time. Nothing calls one, and they have their own stack.
pub fn is_handler(symbol: &str) -> bool {
    symbol.starts_with("lz_on_")
}

/// The symbol of the function that has this name in the C. They differ for an export.
pub fn symbol_of(name: &str) -> &str {
    name.strip_prefix(names::EXPORT_PREFIX).unwrap_or(name)
}

/// No fewer than the scalars that a call of `symbol`, or of a clone of it, passes.
pub fn most_arguments(program: &Program, symbol: &str) -> usize {
    /// Those of the run-time, and of what it calls.
    const OF_HELPERS: usize = 3;
    /// An optimiser may pass the fields that the callee reads in place of a pointer.
    const FOR_A_POINTER: usize = 3;
    const FOR_A_PLACE: usize = 1;
    let name = symbol.split('.').next().unwrap_or_default();
    let crossing = program.prototypes.iter().filter(|c| *c.name == *name);
    if let Some(most) = crossing.map(|c| c.parameters.len()).max() {
        return most.max(OF_HELPERS);
    }
    let number = name.strip_prefix("lz_").unwrap_or(name).strip_prefix('f');
    let number = number.and_then(|rest| rest.split('_').next()?.parse().ok());
    let id = number.map(FunctionId).filter(|id| id.index() < program.functions.len());
    let Some(id) = id.filter(|id| names::function(program, *id) == name) else { return OF_HELPERS };
    let function = &program.functions[id.index()];
    let scalars = |ty: &Scalar| if ty.is_reference() { FOR_A_POINTER } else { 1 };
    let buffers = function.results.iter().filter(|ty| matches!(ty, Scalar::Array(..))).count();
    let own: usize = function.types_of(function.parameters()).iter().map(scalars).sum();
    own + super::foreign::export_parameters(program, function).len()
        + buffers
        + FOR_A_PLACE
        + usize::from(function.results.len() > 1)
}
