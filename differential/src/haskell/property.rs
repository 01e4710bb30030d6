//! The property of `spec/haskell.md`: which runs the two modes of the oracle allow.

use crate::{Ending, Observation};
use lozenge_spec::{Diagnostic, Outcome, Resource};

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

const EXIT: Ending = Ending::Outcome(Outcome::Exit);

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

/// The first warning that the specialiser has gone past the list of early places, to do without a
/// heap. The eager mode then says nothing of how far the program must get.
pub fn warning_of_eagerness(warnings: &[Diagnostic]) -> Option<&Diagnostic> {
    const TITLES: [&str; 2] = [
        "this is computed in full at each step, even if it is never used",
        "this is evaluated at the call, even if it is never used",
    ];
    warnings.iter().find(|warning| TITLES.contains(&warning.title()))
}

/// As [`relate`], for a program that has such a warning.
pub fn relate_to_lazy(lazy: &Observation, found: &Observation) -> Relation {
    relate(lazy, &Observation::new(Vec::new(), Outcome::Exhausted(Resource::Fuel)), found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use lozenge_spec::Trap;

    /// The output, then `.` for an exit, `!` for a trap or `?` for the end of the fuel.
    fn run(text: &str) -> Observation {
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
