//! The property of `spec/haskell.md`: which runs the two modes of the oracle allow.

use super::Evaluation;
use lozenge_driver::{Ending, Observation};
use lozenge_spec::{Outcome, Resource};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The output of the lazy mode, and an exit or a trap as it has.
    Agree,
    /// A trap before the lazy mode's end, where the eager mode does not get further.
    EarlyEnd,
    /// One side was cut short, and they agree as far as both went.
    SoFar,
    /// With how, in words that follow the name of the stage.
    Departs(&'static str),
}

pub(super) const EXIT: Ending = Ending::Outcome(Outcome::Exit);

/// How `found` stands to the runs of the two modes.
pub fn relate(lazy: &Observation, eager: &Observation, found: &Observation) -> Relation {
    let is_behind = lazy.output.starts_with(&found.output);
    let is_ahead = !lazy.ending.is_final() && found.output.starts_with(&lazy.output);
    let is_whole = found.output == lazy.output;
    match &found.ending {
        _ if !is_behind && !is_ahead => Relation::Departs("writes what the lazy mode does not"),
        Ending::Outcome(Outcome::Exit) if lazy.ending == EXIT && is_whole => Relation::Agree,
        Ending::Outcome(Outcome::Exit) if !is_ahead && !is_whole => {
            Relation::Departs("exits with output missing")
        }
        Ending::Outcome(Outcome::Exit) if lazy.ending.is_final() => {
            Relation::Departs("exits where the lazy mode traps")
        }
        Ending::Outcome(Outcome::Trap(_)) => {
            if eager.ending == EXIT || !found.output.starts_with(&eager.output) {
                Relation::Departs("traps where the eager mode goes on")
            } else if is_whole && matches!(lazy.ending, Ending::Outcome(Outcome::Trap(_))) {
                Relation::Agree
            } else if is_ahead {
                Relation::SoFar
            } else {
                Relation::EarlyEnd
            }
        }
        _ => Relation::SoFar,
    }
}

/// As [`relate`], for a program that has a [`warning_of_eagerness`](super::warning_of_eagerness).
pub fn relate_to_lazy(lazy: &Observation, found: &Observation) -> Relation {
    relate(lazy, &Observation::new(Vec::new(), Outcome::Exhausted(Resource::Fuel)), found)
}

/// As [`relate`], which cannot tell an endless loop that is met early from a run that is cut short.
/// `None` is an early end that only the program's warning of eagerness permits.
pub(super) fn relate_runs(
    [lazy, eager]: [&Evaluation; 2],
    found: &Observation,
    is_warned: bool,
) -> Option<Relation> {
    match relate(&lazy.observation, &eager.observation, found) {
        Relation::SoFar if loops_early(lazy, eager, found) => Some(Relation::EarlyEnd),
        Relation::Departs(_)
            if is_warned && relate_to_lazy(&lazy.observation, found) == Relation::EarlyEnd =>
        {
            None
        }
        relation => Some(relation),
    }
}

/// Whether the core and the eager mode both ran out, where the lazy mode ends in far fewer steps.
fn loops_early(lazy: &Evaluation, eager: &Evaluation, found: &Observation) -> bool {
    let runs_out = |run: &Observation| matches!(run.ending, Ending::Outcome(Outcome::Exhausted(_)));
    let is_knotted = eager.run.as_ref().is_some_and(|run| run.has_looped());
    lazy.observation.ending.is_final()
        && runs_out(found)
        && found.output.starts_with(&eager.observation.output)
        && (is_knotted || runs_out(&eager.observation) && eager.steps() / 4 > lazy.steps())
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use lozenge_spec::Trap;

    /// The output, then `.` for an exit, `!` for a trap or `?` for the end of the fuel.
    pub fn run(text: &str) -> Observation {
        let (output, outcome) = match text.split_at(text.len() - 1) {
            (output, ".") => (output, Outcome::Exit),
            (output, "!") => (output, Outcome::Trap(Trap::Overflow)),
            (output, _) => (output, Outcome::Exhausted(Resource::Fuel)),
        };
        Observation::new(output.into(), outcome)
    }

    fn relation(runs: [&str; 3]) -> Relation {
        let [lazy, eager, found] = runs.map(run);
        relate(&lazy, &eager, &found)
    }

    #[test]
    fn what_the_property_allows_is_told_apart() {
        for runs in [["ab.", "ab.", "ab."], ["ab.", "!", "ab."], ["ab!", "a!", "ab!"]] {
            assert_eq!(relation(runs), Relation::Agree, "{runs:?}");
        }
        for runs in
            [["ab.", "a!", "a!"], ["ab.", "?", "ab!"], ["ab!", "!", "a!"], ["ab?", "!", "a!"]]
        {
            assert_eq!(relation(runs), Relation::EarlyEnd, "{runs:?}");
        }
        for runs in [["a?", "a?", "ab."], ["ab.", "ab.", "a?"], ["a?", "a?", "ab!"]] {
            assert_eq!(relation(runs), Relation::SoFar, "{runs:?}");
        }
    }

    #[test]
    fn each_way_of_breaking_the_property_is_noticed() {
        for runs in [
            ["ab.", "ab.", "ax."],
            ["ab.", "!", "ax!"],
            ["ab.", "!", "abc."],
            ["ab.", "!", "a."],
            ["ab?", "!", "a."],
            ["ab.", "ab.", "ab!"],
            ["ab.", "ab!", "a!"],
            ["ab!", "ab!", "ab."],
            ["ab!", "ab!", "abc?"],
            ["ab?", "ab?", "x?"],
        ] {
            assert!(matches!(relation(runs), Relation::Departs(_)), "{runs:?}");
        }
    }
}
