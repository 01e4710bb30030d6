//! The Haskell front end: source files to checked core. `docs/language.md` describes the language.
//!
//! ```
//! use lozenge_spec::Source;
//!
//! let source = Source::new("Main.hs", "main = print (sum [x * x | x <- [1 .. 3 :: Int]])");
//! let elaborated = lozenge_compiler::haskell::elaborate(source, &mut |_| None);
//! assert!(lozenge_spec::print(&elaborated.result.unwrap().syntax).contains("#printInt[14, w]"));
//! ```

mod ast;
mod check;
mod code;
mod entities;
mod graph;
mod library;
mod parser;
mod sources;
mod specialise;
mod table;
mod types;

pub use check::Finder;
pub use sources::Sources;

use check::Checker;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Diagnostic, Program, Source, Span, Verdict};

pub struct Elaborated {
    pub result: Result<Core, Refusal>,
    pub warnings: Vec<Diagnostic>,
    /// Renders the diagnostics.
    pub sources: Sources,
}

/// A core program, and what the core's checker made of it.
pub struct Core {
    pub syntax: Expr,
    pub program: Program,
}

#[derive(Debug)]
pub enum Refusal {
    Program(Diagnostic),
    /// The file is a good module, but not a program.
    NoMain(Diagnostic),
    /// The core's checker rejects what was elaborated. It is always a bug in Lozenge.
    Internal(Diagnostic),
}

impl Refusal {
    pub fn diagnostic(&self) -> &Diagnostic {
        let (Refusal::Program(error) | Refusal::NoMain(error) | Refusal::Internal(error)) = self;
        error
    }
}

/// `find` is asked for each imported module that is not built in.
pub fn elaborate(main: Source, find: Finder) -> Elaborated {
    let mut checker = Checker::default();
    let result = to_core(&mut checker, main, find);
    checker.warnings.sort_by_key(|warning| warning.spans().next().map(|span| span.start));
    Elaborated {
        result,
        warnings: std::mem::take(&mut checker.warnings),
        sources: std::mem::take(&mut checker.sources),
    }
}

fn to_core(checker: &mut Checker, main: Source, find: Finder) -> Result<Core, Refusal> {
    let module = checker.program(main, find).map_err(Refusal::Program)?;
    let entry = checker.entry(module);
    if entry.is_none() && checker.foreign_exports.is_empty() {
        let error = Diagnostic::rejected("the program has no `main`")
            .label(Span { start: 1, end: 1 }, "this file does not define it")
            .help("add `main :: IO ()` and its definition, or a `foreign export`");
        return Err(if checker.module_name(module) == "Main" {
            Refusal::Program(error)
        } else {
            Refusal::NoMain(error)
        });
    }
    let syntax = specialise::specialise(checker, entry).map_err(Refusal::Program)?;
    match lozenge_spec::check(&syntax) {
        Ok(program) => Ok(Core { syntax, program }),
        Err(error) if error.verdict() == Verdict::TooLarge => {
            Err(Refusal::Program(Diagnostic::too_large(error.title())))
        }
        Err(error) if is_about_the_world(&error) && checker.has_loaded("Lozenge") => {
            Err(Refusal::Program(world_used_twice(&error)))
        }
        Err(error) => Err(Refusal::Internal(error)),
    }
}

/// The specialiser calls every variable that holds it `w`, and has checked the cells itself.
fn is_about_the_world(error: &Diagnostic) -> bool {
    error
        .title()
        .strip_prefix("linear variable `w")
        .is_some_and(|rest| rest.starts_with(['`', '\'']))
}

/// Only a program that handles the `World` itself can do this.
fn world_used_twice(error: &Diagnostic) -> Diagnostic {
    let places = error.spans().zip(["used again here", "first used here"]);
    places
        .fold(Diagnostic::rejected("the `World` is used twice"), |error, (span, label)| {
            error.label(span, label)
        })
        .help("each operation gives a new `World`: pass that one on")
}

/// Parses one file, and does no more.
pub fn parse(source: &Source) -> Result<(), Diagnostic> {
    source.fault().cloned().map_or_else(|| parser::parse(source.text(), 0, false).map(drop), Err)
}

/// Checks the whole library, and gives each module's name with each value that it exports.
pub fn library_exports() -> Result<Vec<(String, String)>, Diagnostic> {
    let mut checker = Checker::default();
    checker.whole_library()?;
    let mut exports: Vec<_> = checker
        .library_exports()
        .map(|(module, name)| (module.to_owned(), name.to_owned()))
        .collect();
    exports.sort();
    Ok(exports)
}
