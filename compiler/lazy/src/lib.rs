//! Checked Haskell to core that keeps call by need exactly, and stores in an arena what it must.
//!
//! Every stage takes a correct program to a correct one. So a heuristic decides only how fast the
//! result is, and [`Storing::Everything`] can leave the optimising stages out.
//!
//! | Stage | Does |
//! |---|---|
//! | `translate` | Makes a first-order `term` of each definition at its ground types, on demand |
//! | `optimise` | Inlines, fuses lists, and specialises functions to the closures that they get |
//! | `dispatch` | Finds the hidden types that each match on an existential meets |
//! | `localise`, `strictness` | Shortens the lives of top-level values, and evaluates what is sure to be needed |
//! | `flow` | Finds which values meet, which may be thunks, and which need a block |
//! | `emit` | Writes core, with a `case` for each call of a closure or a thunk |
//! | `stores` | Lists the places that store, and checks `HEAPLESS` |

mod dispatch;
mod emit;
mod flow;
mod localise;
mod optimise;
mod stores;
mod strictness;
mod term;
mod translate;

pub use stores::Store;

use lozenge_haskell::Program;
use lozenge_spec::Diagnostic;
use lozenge_spec::syntax::Expr;
use lozenge_specialiser::call_graph::CallGraph;
use lozenge_specialiser::steps::Steps;
use lozenge_specialiser::types::Types;
use optimise::Effort;
use translate::{Growth, Translator};

/// How much of a program goes into the arena.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storing {
    /// What the optimiser cannot do without.
    #[default]
    AsNeeded,
    /// Every thunk, closure and constructor. It is a second compilation to test the first against.
    Everything,
}

/// A type that reaches more than this many others is taken to reach them without end.
const REACHABLE_TYPES: usize = 4_000;

#[non_exhaustive]
pub struct Compiled {
    pub core: Expr,
    /// The places that store.
    pub stores: Vec<Store>,
    pub warnings: Vec<Diagnostic>,
}

pub fn compile(program: &Program, storing: Storing) -> Result<Compiled, Diagnostic> {
    let mut growth = Growth::default();
    loop {
        match (attempt(program, storing, growth.clone()), growth.stricter()) {
            (Err(error), Some(stricter)) if Growth::has_caused(&error) => growth = stricter,
            (ended, _) => return ended,
        }
    }
}

fn attempt(program: &Program, storing: Storing, growth: Growth) -> Result<Compiled, Diagnostic> {
    let (steps, calls) = (Steps::default(), CallGraph::new(program));
    let types = Types::new(program, &steps, REACHABLE_TYPES);
    let mut translator = Translator::new(&types, &calls, growth);
    translator.is_optimised = storing == Storing::AsNeeded;
    let mut roots = translator.roots()?;
    // Only the optimiser finds the size of an `alloca`, or that a top-level action is pure.
    let is_optimised = storing == Storing::AsNeeded
        || translator.needs_sizes()
        || program.has_module("System.IO.Unsafe");
    if is_optimised {
        optimise::run(&mut translator, &mut roots, Effort::FIRST)?;
    }
    dispatch::resolve(&mut translator, &roots)?;
    if is_optimised {
        localise::run(&mut translator.module, &roots);
        strictness::run(&mut translator.module, &roots);
        optimise::run(&mut translator, &mut roots, Effort::SECOND)?;
        strictness::run(&mut translator.module, &roots);
    }
    let module = &translator.module;
    let flow = flow::Flow::of(module, &roots, storing);
    let (core, ledger) = emit::emit(module, &roots, &flow)?;
    if storing == Storing::AsNeeded {
        ledger.check_heapless(module)?;
    }
    Ok(Compiled {
        core,
        stores: ledger.into_stores(module),
        warnings: translator.growth.warnings(),
    })
}
