//! One Haskell program and one input, through the Haskell oracle, the core oracle and C.

use super::property::relate_runs;
use super::{
    Relation, evaluate_with_arguments, explain_early_end, relate_exactly, warning_of_eagerness,
};
use crate::comparison::streams::Recorded;
use crate::{Bounds, Report, diff_with_arguments, diff_with_memory};
use lozenge_compiler::ArenaSize;
use lozenge_driver::{Ending, Error, Observation, Toolchain};
use lozenge_haskell::Program;
use lozenge_haskell_interp::{Failure, Mode, Options};
use lozenge_spec::{Diagnostic, Outcome};
use std::io::Read;

/// How much more than the core the Haskell oracle may write: enough to show in a diff.
const SURPLUS: usize = 4096;
/// The lazy mode takes many steps for one of the core's. Where the core has ended and the fuel is
/// the default, the lazy mode gets this many times as much.
const PATIENCE: u64 = 32;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HaskellReport {
    pub lazy: Observation,
    /// `None` if the core exits with the lazy mode's output, so that there is no need of it.
    pub eager: Option<Observation>,
    /// How the core stands to those.
    pub relation: Relation,
    /// For an early end: where, and what was evaluated there.
    pub cause: Option<String>,
    /// Set if they were compared only up to this call of a pure import, whose time is left open.
    pub pure_call: Option<String>,
    /// The core oracle against the C.
    pub core: Report,
}

/// `core` is what `program` was specialised to, and `warnings` are what that gave.
pub fn diff(
    (program, core, warnings): (&Program, &lozenge_spec::Program, &[Diagnostic]),
    (arguments, input): (&[Vec<u8>], &mut dyn Read),
    toolchain: &Toolchain,
    bounds: Bounds,
    cells: u32,
) -> Result<HaskellReport, Error> {
    let mut input = Recorded::new(input);
    let core = diff_with_arguments(core, (arguments, &mut input), toolchain, bounds, cells)?;
    let found = &core.oracle;
    let is_patient = found.ending.is_final() && bounds.fuel == Bounds::default().fuel;
    let mut run = |mode| {
        let fuel = bounds.fuel * if is_patient && mode == Mode::Lazy { PATIENCE } else { 1 };
        let options = Options::new(mode).fuel(Some(fuel));
        let given = (arguments, input.rewound() as &mut dyn Read);
        evaluate_with_arguments(program, given, options, found.output.len() + SURPLUS)
            .map_err(error_of)
    };
    let lazy = run(Mode::Lazy)?;
    let exits = found.ending == Ending::Outcome(Outcome::Exit);
    let eager = (!exits).then(|| run(Mode::Eager)).transpose()?;
    let warning = warning_of_eagerness(warnings);
    let related = relate_runs([&lazy, eager.as_ref().unwrap_or(&lazy)], found, warning.is_some());
    let warning = warning.filter(|_| related.is_none());
    let mut relation = related.unwrap_or(Relation::EarlyEnd);
    let pure_call = match relation {
        Relation::Departs(_) | Relation::EarlyEnd => {
            first_pure_call(program, &lazy.observation, found)
        }
        Relation::Agree | Relation::SoFar => None,
    };
    if pure_call.is_some() {
        relation = Relation::Agree;
    }
    let cause = eager.as_ref().filter(|_| relation == Relation::EarlyEnd);
    let cause = cause.map(|eager| match warning {
        Some(warning) => {
            let place = program.sources.place(warning.spans().next().unwrap_or_default());
            format!("{place}: {}", warning.title())
        }
        None => explain_early_end(program, &lazy, eager),
    });
    let eager = eager.map(|eager| eager.observation);
    Ok(HaskellReport { lazy: lazy.observation, eager, relation, cause, pure_call, core })
}

/// As [`diff`], for a core that was compiled for an arena. It may not end early.
pub fn diff_with_arena(
    (program, core): (&Program, &lozenge_spec::Program),
    (arguments, input): (&[Vec<u8>], &mut dyn Read),
    toolchain: &Toolchain,
    bounds: Bounds,
    memory: (u32, ArenaSize),
) -> Result<HaskellReport, Error> {
    let mut input = Recorded::new(input);
    let core = diff_with_memory(core, (arguments, &mut input), toolchain, bounds, memory)?;
    let found = &core.oracle;
    let is_patient = found.ending.is_final() && bounds.fuel == Bounds::default().fuel;
    let options =
        Options::new(Mode::Lazy).fuel(Some(bounds.fuel * if is_patient { PATIENCE } else { 1 }));
    let given = (arguments, input.rewound() as &mut dyn Read);
    let lazy = evaluate_with_arguments(program, given, options, found.output.len() + SURPLUS);
    let lazy = lazy.map_err(error_of)?.observation;
    let relation = relate_exactly(&lazy, found);
    let pure_call = matches!(relation, Relation::Departs(_))
        .then(|| first_pure_call(program, &lazy, found))
        .flatten();
    let relation = if pure_call.is_some() { Relation::Agree } else { relation };
    Ok(HaskellReport { lazy, eager: None, relation, cause: None, pure_call, core })
}

/// The pure import that either run calls first, if they agree until then.
fn first_pure_call(program: &Program, lazy: &Observation, found: &Observation) -> Option<String> {
    let same = lazy.output.iter().zip(&found.output).take_while(|(a, b)| a == b).count();
    let names = program.imports.iter().filter(|import| import.is_pure);
    let calls = names.filter_map(|import| {
        let name = &import.prototype.name;
        let events = [format!("call {name} "), format!("call {name}\n")];
        let is_call = |run: &Observation, at: usize| {
            events.iter().any(|event| run.output[at..].starts_with(event.as_bytes()))
        };
        (0..=same).find(|at| is_call(lazy, *at) || is_call(found, *at)).map(|at| (at, name))
    });
    calls.min().map(|(_, name)| name.to_string())
}

fn error_of(failure: Failure) -> Error {
    match failure {
        Failure::Io(cause) => Error::io("read or write")(cause),
        _ => Error::Stuck,
    }
}
