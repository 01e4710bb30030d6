//! The conformance kit: runs a suite of cases through any [`Backend`].
//!
//! From a back end's own tests, it is one call:
//!
//! ```
//! use lozenge_conform::{Suite, assert_conforms};
//! use lozenge_driver::{Error, Toolchain, read_source};
//! use lozenge_judge::{Backend, Built, Job};
//!
//! struct ThroughC(Toolchain);
//!
//! impl Backend for ThroughC {
//!     fn build(&self, job: &Job) -> Result<Built, Error> {
//!         let program = match lozenge_spec::load(&read_source(job.source)?) {
//!             Ok(program) => program,
//!             Err(error) => return Ok(Built::Rejected(error.to_string())),
//!         };
//!         let code = lozenge_compiler::emit_c(&lozenge_compiler::compile(&program)?);
//!         self.0.build(&code, job.output).map(|()| Built::Yes)
//!     }
//! }
//!
//! let mut suite = Suite::built_in();
//! suite.0.retain(|case| case.name.contains("closure_from_branch") || case.is_rejected());
//! assert_conforms(&ThroughC(Toolchain::find(&Default::default())?), &suite);
//! # Ok::<(), Error>(())
//! ```

mod case;
#[doc(hidden)]
pub mod markup;
mod results;
mod suite;

pub use case::{Case, Expectation};
pub use results::{CaseResult, Results, Status};
pub use suite::Suite;

use lozenge_driver::{Ending, Error, Language, Observation};
use lozenge_judge::{Backend, Bounds, Built, Harness, Tried, explain, observe_oracle};
use lozenge_spec::{Outcome, Resource, Source};
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use std::collections::BTreeSet;
use std::time::Instant;

/// Panics, with the table and each failure, unless `backend` passes.
#[track_caller]
pub fn assert_conforms(backend: &dyn Backend, suite: &Suite) {
    let harness = Harness::new(backend, Harness::DEFAULT_TIME, false);
    match harness.and_then(|harness| run(&harness, suite, &KnownFailures::default(), 0, &|_| {})) {
        Ok(results) => assert!(results.is_success(), "{}", results.text()),
        Err(error) => panic!("{error}"),
    }
}

/// The names of the cases that are expected to fail.
#[derive(Clone, Debug, Default)]
pub struct KnownFailures(pub BTreeSet<String>);

impl KnownFailures {
    /// One name to a line, with or without its extension. A `#` starts a comment.
    pub fn parse(file: &Source) -> KnownFailures {
        let lines =
            file.text().lines().map(|line| line.split('#').next().unwrap_or_default().trim());
        let names = lines
            .filter(|line| !line.is_empty())
            .map(|name| name.trim_end_matches(".core").trim_end_matches(".hs").to_owned());
        KnownFailures(names.collect())
    }
}

/// Runs every case, `jobs` at a time or one for each core if that is 0. `progress` sees each result.
pub fn run(
    harness: &Harness,
    suite: &Suite,
    known: &KnownFailures,
    jobs: usize,
    progress: &(dyn Fn(&CaseResult) + Sync),
) -> Result<Results, Error> {
    let one = |case: &Case| {
        let start = Instant::now();
        let (status, detail) = try_case(harness, case)?;
        let status = match (status, known.0.contains(&case.name)) {
            (Status::Passed, true) => Status::UnexpectedPass,
            (Status::Failed, true) => Status::ExpectedFailure,
            (status, _) => status,
        };
        let (name, section, seconds) =
            (case.name.clone(), case.section().to_owned(), start.elapsed().as_secs_f64());
        Ok(CaseResult { name, section, status, runs: !case.is_rejected(), detail, seconds })
            .inspect(progress)
    };
    let results = lozenge_driver::process::pool(jobs)?
        .install(|| suite.0.par_iter().map(one).collect::<Result<_, _>>());
    results.map(Results)
}

fn try_case(harness: &Harness, case: &Case) -> Result<(Status, String), Error> {
    let failed = |detail: String| Ok((Status::Failed, detail));
    if case.is_rejected() && harness.takes_ir() {
        return Ok((Status::Skipped, String::new()));
    }
    let keeps_tables = case.language == Language::Core || harness.takes_tables();
    let keeps_messages = case.language == Language::Core;
    let core = case.load().into_core();
    let core = core.map(|core| if keeps_messages { core } else { core.without_messages() });
    let program = core.map(|core| if keeps_tables { core } else { core.without_tables() }.program);
    let residual = match &program {
        _ if !harness.takes_ir() => None,
        Ok(program) => match lozenge_compiler::compile_with_cells(program, case.cells(), |_, _| {})
        {
            Ok(residual) => Some(residual),
            Err(limit) => return failed(format!("the case has no IR: {limit}")),
        },
        Err(error) => {
            return failed(format!("the case has no IR:\n{error}"));
        }
    };
    let mut expected = Observation::new(case.output.clone().unwrap_or_default(), Outcome::Exit);
    // The first line need not give the whole trap, and the wrong trap is a failure.
    if let Expectation::Trap(_) = case.expectation {
        let oracle = program
            .as_ref()
            .ok()
            .map(|program| observe_oracle(program, &mut case.input.as_slice(), Bounds::default()));
        match oracle.transpose()?.map(|oracle| oracle.ending) {
            Some(ending) if case.expectation.allows(&ending) => expected.ending = ending,
            _ => {
                return failed(
                    "the case is wrong: the oracle does not trap as its first line says".to_owned(),
                );
            }
        }
    }
    let cut_short = case.cut_short();
    // The IR says how large the pool is, so a back end that is given it has no choice.
    if harness.takes_ir() && case.may_run_out_of() == Some(Resource::Cells) {
        expected = cut_short.clone().unwrap_or(expected);
    }
    // The whole output is the most that is worth reading, whichever way the run should end.
    let whole = Observation::new(case.output.clone().unwrap_or_default(), Outcome::Exit);
    let run = (!case.is_rejected()).then_some((case.input.as_slice(), &whole));
    let file = case.file();
    let name = match case.language {
        Language::Core => "program.core",
        // The trap of a pattern that fails names the file.
        Language::Haskell => file.rsplit('/').next().unwrap_or(&file),
    };
    match harness.attempt_in(name, &case.text, &case.modules, residual.as_ref(), run)? {
        Tried::Ran(found) if found == expected || Some(&found) == cut_short.as_ref() => {
            Ok((Status::Passed, String::new()))
        }
        Tried::Ran(Observation { ending: Ending::HeapTrap(said), .. }) => failed(said),
        Tried::Ran(found) => {
            let expected = cut_short.filter(|_| !found.ending.is_final()).unwrap_or(expected);
            failed(explain(["expected", "back end"], &expected, &found))
        }
        Tried::Built(Built::Rejected(_)) if case.is_rejected() => {
            Ok((Status::Passed, String::new()))
        }
        Tried::Built(Built::Rejected(said)) => {
            failed(format!("it rejects a well-typed program\n{said}"))
        }
        Tried::Built(Built::Yes) => failed(format!(
            "it accepts a program that breaks the spec\n{}",
            program.err().unwrap_or_default()
        )),
        Tried::Built(Built::Unsupported) => Ok((Status::Unsupported, String::new())),
        Tried::Built(Built::Failed(how)) => failed(format!("the build failed: {how}")),
    }
}
