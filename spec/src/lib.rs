//! The Lozenge core language as `spec/README.md` defines it: syntax, parser, printer and checker.
//!
//! Nothing here evaluates a term, so the oracle and the compiler can both depend on this crate
//! without sharing evaluation code.
//!
//! ```
//! let source = lozenge_spec::Source::new("hello.core", "λ w. #printInt[6 * 7, w]");
//! let syntax = lozenge_spec::parse(&source).unwrap();
//! assert_eq!(lozenge_spec::print(&syntax), "λ w. #printInt[6 * 7, w]\n");
//! assert!(lozenge_spec::check(&syntax).is_ok());
//! ```

mod check;
mod constants;
mod diagnostic;
mod float;
mod foreign;
mod in_place;
mod kind;
mod lexer;
pub mod limits;
mod location;
pub mod normal;
mod outcome;
mod parser;
mod prim;
mod printer;
pub mod random;
mod rules;
#[doc(hidden)]
pub mod signature;
mod source;
pub mod stack;
pub mod syntax;
#[doc(hidden)]
pub mod table;
pub mod term;
mod walk;
pub mod wording;

pub use check::{check, types_in};
pub use constants::{Constant, Constants};
pub use diagnostic::{Diagnostic, DiagnosticKind, Span, Verdict};
pub use float::{Float, FloatOp, FloatType, Libm};
pub use foreign::{Access, CType, Foreign, Prototype};
pub use in_place::{Holder, InPlace};
pub use kind::{Kind, Order};
pub use location::{Lines, Location};
pub use outcome::{Misuse, Outcome, Resource, Trap};
pub use parser::parse;
pub use prim::{Base, Int, IntOp, IntType, Prim};
pub use printer::{print, print_type};
pub use rules::StaticRule;
pub use source::Source;
pub use term::Program;

/// Parses and checks a program.
pub fn load(source: &Source) -> Result<Program, Diagnostic> {
    check(&parse(source)?)
}
