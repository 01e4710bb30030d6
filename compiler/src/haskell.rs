//! The Haskell front end: source files to checked core. `docs/language.md` describes the language.
//!
//! ```
//! use lozenge_spec::Source;
//!
//! let source = Source::new("Main.hs", "main = print (sum [x * x | x <- [1 .. 3 :: Int]])");
//! let elaborated = lozenge_compiler::haskell::elaborate(source, &mut |_| None);
//! assert!(lozenge_spec::print(&elaborated.result.unwrap().syntax).contains("#printInt[14, w]"));
//! ```

pub use lozenge_haskell::{Finder, Sources, library_exports, parse};
pub use lozenge_lazy::{Store, Storing};
pub use lozenge_specialiser::{Account, Fate, Thresholds, warning_of_eagerness};

use lozenge_haskell::Checked;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Diagnostic, DiagnosticKind, Program, Source, Span, Verdict};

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

/// `find` is asked for each imported module, and gives it if the program has a file for it.
pub fn elaborate(main: Source, find: Finder) -> Elaborated {
    elaborate_as(main, find, &Settings::default())
}

/// How Haskell is taken to core.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    pub has_arena: bool,
    /// See [`lozenge_haskell::Program::assume_ascii`].
    pub is_ascii: bool,
    /// They are not used with an arena.
    pub thresholds: Thresholds,
}

pub fn elaborate_as(main: Source, find: Finder, settings: &Settings) -> Elaborated {
    let Checked { result, mut warnings, sources } = lozenge_haskell::check(main, find);
    let result = result.map_err(Refusal::Program).and_then(|mut program| {
        if settings.is_ascii {
            program.assume_ascii();
        }
        match settings.has_arena {
            true => to_lazy_core(&program, Storing::AsNeeded, &mut warnings).map(|(core, _)| core),
            false => to_core(&program, &settings.thresholds, &mut warnings),
        }
    });
    warnings.sort_by_key(|warning| warning.spans().next().map(|span| span.start));
    Elaborated { result, warnings, sources }
}

/// As [`elaborate`], for a program that has an arena. It then means just what it does in Haskell.
///
/// ```
/// use lozenge_compiler::{ArenaSize, compile, haskell, ir};
///
/// let text = "main = readLn >>= \\n -> print (reverse [1 .. n :: Int])";
/// let source = lozenge_spec::Source::new("Main.hs", text);
/// let core = haskell::elaborate_with_arena(source, &mut |_| None).result.unwrap();
/// let mut program = compile(&core.program).unwrap();
/// program.resize_arena("64K".parse::<ArenaSize>().unwrap());
/// assert_eq!(ir::interpret(&program, b"3\n", 100_000).unwrap().output, b"[3,2,1]\n");
/// ```
pub fn elaborate_with_arena(main: Source, find: Finder) -> Elaborated {
    elaborate_as(main, find, &Settings { has_arena: true, ..Settings::default() })
}

/// Compiles a checked program for an arena, lists the places in it that store, and adds to `warnings`.
pub fn to_lazy_core(
    checked: &lozenge_haskell::Program,
    storing: Storing,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Core, Vec<Store>), Refusal> {
    require_entry(checked)?;
    let compiled = lozenge_lazy::compile(checked, storing).map_err(Refusal::Program)?;
    warnings.extend(compiled.warnings);
    Ok((check_core(checked, compiled.core)?, compiled.stores))
}

/// Specialises a checked program, and adds to `warnings`.
pub fn to_core(
    checked: &lozenge_haskell::Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Core, Refusal> {
    require_entry(checked)?;
    let syntax =
        lozenge_specialiser::specialise(checked, thresholds, warnings).map_err(Refusal::Program)?;
    check_core(checked, syntax)
}

/// As [`to_core`], with what becomes of each recursion in the program's own files.
pub fn explain(
    checked: &lozenge_haskell::Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Core, Vec<Account>), Refusal> {
    require_entry(checked)?;
    let (syntax, mut accounts) =
        lozenge_specialiser::specialise_explained(checked, thresholds, warnings)
            .map_err(Refusal::Program)?;
    let core = check_core(checked, syntax)?;
    // Whether a recursion under constructors is a loop is for the optimiser to say.
    let mut before = None;
    let compiled = crate::compile_observed(&core.program, |_, program| {
        before.get_or_insert_with(|| recursive_calls(program));
    });
    if let (Some(before), Ok(after)) = (before, compiled.as_ref().map(recursive_calls)) {
        for Account { span, fates, .. } in &mut accounts {
            let is_inside = |site: &Span| span.start <= site.start && site.end <= span.end;
            if before.iter().any(is_inside) && !after.iter().any(is_inside) {
                let recursive = fates.iter_mut().filter(|fate| **fate == Fate::Recursive);
                recursive.for_each(|fate| *fate = Fate::LoopUnderConstructors);
            }
        }
    }
    Ok((core, accounts))
}

/// The places of the calls that can be reached again before they return.
fn recursive_calls(program: &crate::ir::Program) -> Vec<Span> {
    let cycle = &program.recursions();
    let sites = program.functions.iter().zip(cycle).flat_map(|(function, own)| {
        let calls = function.instructions();
        calls.filter(move |call| call.callee().is_some_and(|callee| cycle[callee.index()] == *own))
    });
    sites.map(|call| call.site).collect()
}

fn check_core(checked: &lozenge_haskell::Program, syntax: Expr) -> Result<Core, Refusal> {
    match lozenge_spec::check(&syntax) {
        Ok(program) => Ok(Core { syntax, program }),
        Err(error) if error.verdict() == Verdict::TooLarge => {
            Err(Refusal::Program(Diagnostic::too_large(error.title())))
        }
        Err(error) if is_about_the_world(&error) && checked.has_module("Lozenge") => {
            Err(Refusal::Program(world_used_twice(&error)))
        }
        Err(error) => Err(Refusal::Internal(error)),
    }
}

/// Refuses a module that has neither a `main` nor a `foreign export`.
pub fn require_entry(checked: &lozenge_haskell::Program) -> Result<(), Refusal> {
    if checked.entry.is_some() || !checked.foreign_exports.is_empty() {
        return Ok(());
    }
    let error = Diagnostic::rejected("the program has no `main`")
        .label(Span { start: 1, end: 1 }, "this file does not define it")
        .help("add `main :: IO ()` and its definition, or a `foreign export`");
    Err(if &*checked.name == "Main" { Refusal::Program(error) } else { Refusal::NoMain(error) })
}

/// The specialiser has checked the linearity of cells and arrays itself.
fn is_about_the_world(error: &Diagnostic) -> bool {
    *error.kind() == DiagnosticKind::Reused { holds_world: true }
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
