//! Checked Haskell to first-order core, by supercompilation: all that is not data is evaluated away.
//!
//! Each stage uses only those above it, and `docs/front-end.md` takes an example through them.
//!
//! | Stage | Gives |
//! |---|---|
//! | [`types`] | Types with no variables, and the instance that each method uses |
//! | [`call_graph`], [`strictness`] | Which code is recursive, and which arguments it needs |
//! | [`indexing`] | Which lists are indexed, and which have no end |
//! | [`values`] | Values at compile time, and the lattice of their shapes |
//! | [`growth`] | The test for a shape that grows without end |
//! | [`retry`] | What is tried next when something does not work out |
//! | [`residual`] | The first-order code that is left |
//! | [`report`] | Why a program needs a heap, and what became of each recursion |
//! | `evaluate` | That code, by evaluation with joins and widening |
//! | [`emit`] | Core syntax |

// The stages are public so that each can be tested alone. They are no part of the interface.
#[doc(hidden)]
pub mod call_graph;
#[doc(hidden)]
pub mod emit;
mod evaluate;
#[doc(hidden)]
pub mod growth;
#[doc(hidden)]
pub mod indexing;
pub mod limits;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod residual;
#[doc(hidden)]
pub mod retry;
#[doc(hidden)]
pub mod rollback;
#[doc(hidden)]
pub mod steps;
#[doc(hidden)]
pub mod strictness;
mod thresholds;
#[doc(hidden)]
pub mod types;
#[doc(hidden)]
pub mod values;

pub use report::recursions::{Account, Fate};
pub use thresholds::Thresholds;

use call_graph::CallGraph;
use evaluate::{Given, evaluate};
use indexing::Indexing;
use lozenge_haskell::Program;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Diagnostic, DiagnosticKind};
use retry::Policy;
use steps::Steps;
use strictness::Strictness;
use thresholds::Extras;
use types::Types;

/// Gives the program as core, and adds to `warnings`.
pub fn specialise(
    program: &Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Expr, Diagnostic> {
    run(program, thresholds, warnings, false).map(|(core, _)| core)
}

/// As [`specialise`], with an account of each recursion in the program's own files.
pub fn specialise_explained(
    program: &Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(Expr, Vec<Account>), Diagnostic> {
    run(program, thresholds, warnings, true)
}

/// The first warning that compiled code evaluates more than the early places of the spec. The
/// oracle's eager mode then says nothing of how far the program must get.
pub fn warning_of_eagerness(warnings: &[Diagnostic]) -> Option<&Diagnostic> {
    warnings.iter().find(|warning| *warning.kind() == DiagnosticKind::TooEager)
}

/// The core, the accounts and the warnings.
type Made = Result<(Expr, Vec<Account>, Vec<Diagnostic>), Diagnostic>;

/// A refusal is worst, and then a program that is more eager than the spec says.
fn fault(made: &Made) -> usize {
    made.as_ref().map_or(2, |(.., warnings)| warning_of_eagerness(warnings).is_some().into())
}

fn run(
    program: &Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
    explains: bool,
) -> Result<(Expr, Vec<Account>), Diagnostic> {
    let (mut best, used) = with_each_policy(program, thresholds, explains);
    for fewer in thresholds.without(used) {
        if fault(&best) > 0 {
            let (other, _) = with_each_policy(program, &fewer, explains);
            best = if fault(&other) < fault(&best) || best.is_err() { other } else { best };
        }
    }
    let (core, accounts, own) = best?;
    warnings.extend(own);
    Ok((core, accounts))
}

/// Also says which extras any of the runs used.
fn with_each_policy(program: &Program, thresholds: &Thresholds, explains: bool) -> (Made, Extras) {
    let calls = &CallGraph::new(program);
    let strictness = &Strictness::of(program, thresholds.analysis_rounds);
    let indexing = &Indexing::of(program);
    let most_steps = limits::elaboration(program.sources.bytes()).min(thresholds.all_steps);
    let most_depth = limits::elaboration_depth(program.sources.bytes());
    let series = |policy: &mut Policy| loop {
        let steps = &Steps::starting_at(policy.steps_spent);
        let types = &Types::new(program, steps, thresholds.reachable_types);
        let given =
            Given { strictness, indexing, thresholds, steps, most_steps, most_depth, explains };
        match evaluate(types, calls, given, policy) {
            Ok((first_order, mut warnings)) => {
                warnings.extend(report::dropped_cells::warnings(&first_order));
                let accounts = explains
                    .then(|| report::recursions::accounts(&first_order, calls, strictness, policy));
                let core = emit::emit(&first_order, thresholds.nested_statements);
                return Ok((core, accounts.unwrap_or_default(), warnings));
            }
            Err(failure) => policy.retry(failure, steps.get())?,
        }
    };
    let mut first = Policy::default();
    let mut best = series(&mut first);
    for mut other in first.alternatives() {
        let better = (fault(&best) > 0).then(|| series(&mut other));
        best = better.filter(|result| fault(result) < fault(&best)).unwrap_or(best);
        first.extras = first.extras.and(other.extras);
    }
    (best, first.extras)
}
