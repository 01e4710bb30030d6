//! Haskell source files to a checked, read-only [`Program`] in the [`code`] calculus.
//!
//! The specialiser and the Haskell oracle both start from that program. Nothing here evaluates it.
//!
//! ```
//! use lozenge_spec::Source;
//!
//! let source = Source::new("Main.hs", "main = print (1 + 2)");
//! let checked = lozenge_haskell::check(source, &mut |_| None);
//! assert!(checked.result.unwrap().entry.is_some());
//! ```

mod check;
pub mod code;
pub mod entities;
pub mod graph;
mod library;
pub mod limits;
mod print;
mod program;
pub mod sources;
pub mod types;

pub use check::Finder;
pub use library::{is_built_in, shadows_only_from_beside, text as library_text};
pub use lozenge_haskell_syntax::ast;
pub use lozenge_haskell_syntax::preprocess::{
    DEFINITIONS, INCLUDE, definition as macro_definition,
};
pub use print::print;
pub use program::Program;
pub use sources::Sources;

use check::Checker;
use lozenge_haskell_syntax::{parser, preprocess};
use lozenge_spec::{Diagnostic, Source};

pub struct Checked {
    pub result: Result<Program, Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Renders the diagnostics.
    pub sources: Sources,
}

/// Checks `main` and all that it imports. `find` is asked for the program's own modules.
pub fn check(main: Source, find: Finder) -> Checked {
    let mut checker = Checker::default();
    let module = checker.program(main, find);
    let (warnings, sources) = (std::mem::take(&mut checker.warnings), checker.sources.clone());
    Checked { result: module.map(|module| checker.into_program(module)), warnings, sources }
}

/// The file with no prose and no macros, or as it is if that fails.
pub fn plain(source: Source, find: Finder) -> Source {
    preprocess::plain(source.clone(), find).map_or(source, |plain| plain.source)
}

/// Parses one file, and does no more.
pub fn parse(source: &Source) -> Result<(), Diagnostic> {
    syntax_tree(source).map(drop)
}

/// The tree of one [`plain`] file. Its spans count from the start of that file.
pub fn syntax_tree(source: &Source) -> Result<ast::Module, Diagnostic> {
    parser::encoding_fault(source).map_or_else(|| parser::parse(source.text(), 0, false), Err)
}

/// Checks the whole library, and gives each module's name with each value that it exports.
pub fn library_exports() -> Result<Vec<(String, String)>, Diagnostic> {
    exports_where(false)
}

/// As [`library_exports`], for types and classes.
pub fn library_types() -> Result<Vec<(String, String)>, Diagnostic> {
    exports_where(true)
}

fn exports_where(is_type: bool) -> Result<Vec<(String, String)>, Diagnostic> {
    let checker = Checker::with_library(&library::names().map(Into::into).collect())?;
    let wanted = checker.library_exports().filter(|(.., own)| *own == is_type);
    let mut exports: Vec<_> =
        wanted.map(|(module, name, _)| (module.to_owned(), name.to_owned())).collect();
    exports.sort();
    Ok(exports)
}
