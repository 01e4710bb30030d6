//! Whether a run is one that the oracle allows, and how it differs if not.

use lozenge_driver::{Ending, Observation};
use similar::algorithms::{Capture, Replace, lcs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The same output and the same ending.
    Agree,
    /// One side was cut short, and the two agree as far as both went.
    AgreeSoFar,
    Disagree,
}

pub fn compare(oracle: &Observation, other: &Observation) -> Comparison {
    if oracle.ending.is_final() && oracle == other {
        return Comparison::Agree;
    }
    let ahead = other.output.starts_with(&oracle.output);
    let behind = oracle.output.starts_with(&other.output);
    if let Ending::Outcome(lozenge_spec::Outcome::Misuse(_)) = oracle.ending {
        // Past the misuse anything may happen, even to output that was still in a buffer.
        return if ahead || behind { Comparison::AgreeSoFar } else { Comparison::Disagree };
    }
    let consistent = match (&other.ending, oracle.ending.is_final()) {
        (Ending::HeapTrap(_) | Ending::Crash(_), _) => false,
        (Ending::Outcome(lozenge_spec::Outcome::Exhausted(_)), true) => behind,
        (Ending::Outcome(lozenge_spec::Outcome::Exhausted(_)), false) => behind || ahead,
        // Compiled code is far faster than the oracle: one that has not caught up is hanging.
        (_, false) => ahead,
        (_, true) => false,
    };
    if consistent { Comparison::AgreeSoFar } else { Comparison::Disagree }
}

/// Both endings, and a diff of the output around its first difference.
pub fn explain(names: [&str; 2], expected: &Observation, found: &Observation) -> String {
    const CONTEXT_LINES: usize = 3;
    const SHOWN_LINES: usize = 40;
    const SHOWN_BYTES: usize = 160;
    let [first, second] = names;
    let mut text = format!("{first}: {}\n{second}: {}\n", expected.ending, found.ending);
    if expected.output == found.output {
        return text + "the output is the same\n";
    }
    let same = expected.output.iter().zip(&found.output).take_while(|(a, b)| a == b).count();
    let breaks = || expected.output[..same].iter().enumerate().filter(|(_, byte)| **byte == b'\n');
    let line_start = breaks().nth_back(CONTEXT_LINES).map_or(0, |(position, _)| position + 1);
    let start = line_start.max(same.saturating_sub(SHOWN_BYTES / 2));
    // Escaped, so that bytes which differ look different and cannot drive the terminal.
    let excerpt = |output: &[u8]| -> Vec<String> {
        let lines = output[start..].split_inclusive(|byte| *byte == b'\n').take(SHOWN_LINES);
        let shown = lines.map(|line| match line.strip_suffix(b"\n") {
            _ if line.len() > SHOWN_BYTES => format!("{}…\n", line[..SHOWN_BYTES].escape_ascii()),
            Some(line) => format!("{}\n", line.escape_ascii()),
            None => line.escape_ascii().to_string(),
        });
        shown.collect()
    };
    let (left, right) = (excerpt(&expected.output), excerpt(&found.output));
    // The excerpts are short. Naming one algorithm keeps the others from being compiled.
    let mut edits = Replace::new(Capture::new());
    let Ok(()) = lcs::diff(&mut edits, &left, 0..left.len(), &right, 0..right.len());
    text += &format!("the output first differs on line {}, at byte {same}\n", breaks().count() + 1);
    text += &format!("--- {first}\n+++ {second}\n");
    for change in edits.into_inner().ops().iter().flat_map(|op| op.iter_changes(&left, &right)) {
        let end = if change.value().ends_with('\n') { "" } else { " (no newline)\n" };
        text += &format!("{}{}{end}", change.tag(), change.value());
    }
    text
}
