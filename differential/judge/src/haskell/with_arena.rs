//! The property for a program that has an arena: both of its compilations do just what the lazy
//! mode does.

use super::judge::{Examined, Runs};
use super::property::EXIT;
use super::{Evaluation, Relation};
use crate::explain;
use crate::property::{self, Fault};
use lozenge_compiler::haskell::{Refusal, Storing, to_lazy_core};
use lozenge_driver::Observation;
use lozenge_haskell_interp::Mode;
use lozenge_spec::syntax::Expr;

/// A core that takes this many steps for each of the lazy mode's has lost some sharing, or loops.
const STEPS_FOR_ONE: u64 = 200;

/// How `found` stands to the lazy mode's run. Haskell leaves open which of several traps a program
/// meets, and counts an endless loop as one of them. No output may move past any.
pub fn relate_exactly(lazy: &Observation, found: &Observation) -> Relation {
    let (is_behind, is_ahead) =
        (lazy.output.starts_with(&found.output), found.output.starts_with(&lazy.output));
    match (lazy.ending.is_final(), found.ending.is_final()) {
        (has_ended, _) if !is_behind && (has_ended || !is_ahead) => {
            Relation::Departs("writes what the lazy mode does not")
        }
        (_, true) if !is_ahead => Relation::Departs("ends with output missing"),
        (true, true) => match (lazy.ending == EXIT, found.ending == EXIT) {
            (true, false) => Relation::Departs("traps where the lazy mode exits"),
            (false, true) => Relation::Departs("exits where the lazy mode traps"),
            _ => Relation::Agree,
        },
        _ => Relation::SoFar,
    }
}

pub(super) fn examine(runs: &Runs) -> Result<Examined, Fault> {
    let mut lazy = runs.oracle(Mode::Lazy, runs.trial.fuel)?;
    let (everything, first) = compilation(runs, &mut lazy, Storing::Everything)?;
    let (as_needed, second) = compilation(runs, &mut lazy, Storing::AsNeeded)?;
    Ok(Examined {
        lazy,
        relation: if first == Relation::Agree { second } else { first },
        core: Some(as_needed),
        storing_everything: Some(everything),
        has_drawn_thresholds: false,
    })
}

fn compilation(
    runs: &Runs,
    lazy: &mut Evaluation,
    storing: Storing,
) -> Result<((Expr, property::Examined), Relation), Fault> {
    let name =
        if storing == Storing::Everything { "the core that stores everything" } else { "the core" };
    let fault = |how: &str, detail: String| Fault::new(format!("{name} {how}"), detail);
    let (core, _) =
        to_lazy_core(runs.program, storing, &mut Vec::new()).map_err(|refusal| match refusal {
            Refusal::Internal(error) => fault("is ill typed", error.summary()),
            other => fault("is refused", other.diagnostic().summary()),
        })?;
    let core = runs.trial.lowered(core);
    let exits = lazy.observation.ending == EXIT;
    let fuel = match exits {
        true => runs.trial.fuel.saturating_add(STEPS_FOR_ONE * lazy.steps()),
        false => runs.brief(lazy),
    };
    let examined = runs.core(core.program, fuel).map_err(|inner| match storing {
        Storing::Everything => Fault::new(inner.signature, format!("in {name}\n{}", inner.detail)),
        _ => inner,
    })?;
    if examined.residual.is_none() {
        return Err(fault("is too large to compile", String::new()));
    }
    let found = &examined.oracle;
    if found.ending == EXIT && !lazy.observation.ending.is_final() {
        *lazy = runs.oracle(Mode::Lazy, runs.patient())?;
    }
    let has_looped = lazy.run.as_ref().is_some_and(|run| run.has_looped());
    let how = match relate_exactly(&lazy.observation, found) {
        Relation::Departs(how) => how,
        Relation::SoFar if exits => "hangs",
        Relation::SoFar if found.ending == EXIT => "ends where the lazy mode does not",
        Relation::SoFar if has_looped && found.output != lazy.observation.output => {
            "does not stop where a value needs itself"
        }
        relation => return Ok(((core.syntax, examined), relation)),
    };
    Err(fault(how, explain(["the lazy mode", name], &lazy.observation, found)))
}

#[cfg(test)]
mod tests {
    use super::super::property::tests::run;
    use super::*;

    #[test]
    fn only_the_same_output_and_the_same_kind_of_end_agree() {
        let relation = |[lazy, found]: [&str; 2]| relate_exactly(&run(lazy), &run(found));
        for runs in [["ab.", "ab."], ["ab!", "ab!"]] {
            assert_eq!(relation(runs), Relation::Agree, "{runs:?}");
        }
        for runs in [["a?", "ab."], ["ab.", "a?"], ["a?", "ab?"], ["ab!", "ab?"]] {
            assert_eq!(relation(runs), Relation::SoFar, "{runs:?}");
        }
        let departures = [
            ["ab.", "ax."],
            ["ab.", "a!"],
            ["ab!", "a!"],
            ["ab.", "ab!"],
            ["ab!", "ab."],
            ["ab!", "abc?"],
            ["ab?", "a!"],
            ["ab?", "x?"],
        ];
        for runs in departures {
            assert!(matches!(relation(runs), Relation::Departs(_)), "{runs:?}");
        }
    }
}
