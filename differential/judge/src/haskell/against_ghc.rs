//! The lazy mode against GHC, which alone can find a fault in the checker or the library.

use super::Evaluation;
use crate::explain;
use crate::haskell::ghc::{GhcEnding, GhcProgram, GhcRun, run_unbuffered_in_ghc};
use crate::property::{Fault, Judgement};
use lozenge_driver::loader::files::{make_folder, scratch_folder};
use lozenge_driver::{Ending, Error, HaskellCase, Observation};
use lozenge_spec::{Outcome, Trap};

/// One judgement for each program, given with its run in the lazy mode. They share one start of
/// GHC. A program that does not end is not given to it.
pub fn against_ghc(cases: &[(&HaskellCase, &Evaluation)]) -> Result<Vec<Judgement>, Error> {
    let ends = |lazy: &Evaluation| {
        lazy.observation.ending.is_final() && lazy.run.as_ref().is_some_and(|run| !run.has_looped())
    };
    let (scratch, mut programs) = (scratch_folder()?, Vec::new());
    for (case, _) in cases.iter().filter(|(_, lazy)| ends(lazy)) {
        let folder = scratch.path().join(programs.len().to_string());
        let main = folder.join("Main.hs");
        make_folder(&folder).and_then(|()| case.write(&main))?;
        programs.push(GhcProgram { main, input: case.input.clone() });
    }
    let mut runs = run_unbuffered_in_ghc(&programs)?.into_iter();
    let judge = |(_, lazy): &(_, &Evaluation)| match ends(lazy).then(|| runs.next()).flatten() {
        Some(ghc) => compare(&lazy.observation, ghc),
        None => Judgement::Inconclusive,
    };
    Ok(cases.iter().map(judge).collect())
}

/// Haskell leaves open which of several traps a program meets, so any two are alike.
fn compare(lazy: &Observation, GhcRun { output, ending }: GhcRun) -> Judgement {
    let ending = match ending {
        GhcEnding::Exit => Ending::Outcome(Outcome::Exit),
        GhcEnding::Exception(said) => Ending::Outcome(Outcome::Trap(Trap::Error(said))),
        GhcEnding::Stopped(ending) => ending,
        GhcEnding::DidNotCompile(said) => {
            return Judgement::Failed(Fault::new(
                "GHC rejects a program that the checker takes",
                said,
            ));
        }
    };
    let traps = |ending: &Ending| matches!(ending, Ending::Outcome(Outcome::Trap(_)));
    let signature = match &ending {
        Ending::TimeLimit => "GHC hangs",
        _ if lazy.output != output => "the lazy mode and GHC write different output",
        _ if traps(&lazy.ending) != traps(&ending) || !ending.is_final() => {
            "the lazy mode and GHC end differently"
        }
        _ => return Judgement::Agreed,
    };
    let detail = explain(["GHC", "the lazy mode"], &Observation { output, ending }, lazy);
    Judgement::Failed(Fault::new(signature, detail))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_from_ghc_is_noticed() {
        let agrees = |outcome: &Outcome, output: &str, ending| {
            let lazy = Observation::new(b"1".to_vec(), outcome.clone());
            compare(&lazy, GhcRun { output: output.into(), ending }) == Judgement::Agreed
        };
        let (exit, trap) = (Outcome::Exit, Outcome::Trap(Trap::Overflow));
        let exception = || GhcEnding::Exception(String::new());
        assert!(agrees(&exit, "1", GhcEnding::Exit) && agrees(&trap, "1", exception()));
        assert!(!agrees(&exit, "2", GhcEnding::Exit) && !agrees(&trap, "", exception()));
        assert!(!agrees(&exit, "1", exception()) && !agrees(&trap, "1", GhcEnding::Exit));
        assert!(!agrees(&exit, "1", GhcEnding::Stopped(Ending::TimeLimit)));
        assert!(!agrees(&exit, "1", GhcEnding::DidNotCompile(String::new())));
    }
}
