//! What `fuzz` and `fuzz merge` say at their end, and their exit code.

use crate::commands::{Ended, print_before_verdict};
use crate::messages::say;
use crate::status::Status;
use lozenge_differential::fuzz::{Conclusion, HaskellTally, KnownFailures, State};
use std::path::Path;

pub fn conclude(
    state: &State,
    out: Option<&Path>,
    known: Option<&KnownFailures>,
    json: bool,
) -> Ended {
    let tally = &state.tally;
    let text = if json { format!("{}\n", state.summary()) } else { describe(state, out) };
    print_before_verdict(text.as_bytes())?;
    if let (count @ 1.., None) = (tally.cut_short_elsewhere(), state.haskell()) {
        say(&format!(
            "warning: {count} programs that end in the oracle were unsupported or out of stack"
        ));
    }
    state.note_on_missing_shards().iter().for_each(|note| say(&format!("warning: {note}")));
    for line in known.iter().flat_map(|known| known.unseen(&state.findings)) {
        say(&format!("note: this known failure was not seen: {line}"));
    }
    match state.conclusion() {
        Conclusion::Passed => Ok(Status::Success),
        Conclusion::NothingCompared => {
            Err(Status::Rejected.because("error: no program was compared to its end"))
        }
        Conclusion::TooLittleCompared(least) => Err(Status::Rejected.because(format!(
            "error: only {} of {} programs were compared to their end, which is under {least}%\n\
             help: leave out what the back end lacks with `--features`, or lower `--min-compared`",
            tally.agreed,
            tally.agreed + tally.inconclusive
        ))),
        _ => Ok(Status::Rejected),
    }
}

fn describe_core(state: &State) -> String {
    let tally = &state.tally;
    let mut text = format!(
        "{:.1}% of binders used, {:.1}% end within fuel, {:.1}% depend on their input, median {} nodes\n\
         {} of {} rules and primitives exercised; {} damaged copies, {} of them accepted\n",
        100.0 * tally.share_of_binders_used(),
        100.0 * tally.share_ending(),
        100.0 * tally.share_depending_on_input(),
        tally.median_size(),
        state.coverage().len() - state.not_exercised().len(),
        state.coverage().len(),
        tally.damaged,
        tally.damaged_accepted,
    );
    if state.extra.damaged_given > 0 {
        let (rejected, given) = (state.extra.damaged_rejected, state.extra.damaged_given);
        text += &format!("the back end rejected {rejected} of {given} that break the spec\n");
    }
    let (in_ir, linked) = (state.extra.generated_in_ir, state.extra.linked_with_c);
    if in_ir + linked > 0 {
        text += &format!("{in_ir} generated in the IR, {linked} linked with a driver in C\n");
    }
    if tally.agreed_with_cells > 0 {
        text += &format!("{} of those that agreed ran a `#put`\n", tally.agreed_with_cells);
    }
    text
}

fn describe_haskell(state: &State, haskell: &HaskellTally) -> String {
    let mut text = format!(
        "{} permitted early ends, {} refused, {} compiled under random thresholds\n\
         {:.1}% end within fuel, median {} lines, {} of {} rules exercised\n",
        haskell.ended_early,
        haskell.refused,
        haskell.with_drawn_thresholds,
        100.0 * state.tally.share_ending(),
        state.tally.median_size(),
        state.coverage().len() - state.not_exercised().len(),
        state.coverage().len(),
    );
    if haskell.agreed_with_ghc > 0 {
        text += &format!("{} agreed with GHC\n", haskell.agreed_with_ghc);
    }
    text
}

fn describe(state: &State, out: Option<&Path>) -> String {
    let tally = &state.tally;
    let mut text = format!(
        "{} programs in {:.1} s: {} agreed, {} disagreed, {} inconclusive\n",
        tally.programs, state.seconds, tally.agreed, tally.disagreed, tally.inconclusive,
    );
    text +=
        &state.haskell().map_or_else(|| describe_core(state), |own| describe_haskell(state, own));
    for (name, batched, alone) in state.building.rates() {
        let (programs, gain) = (tally.compiled.get(name).unwrap_or(&0), batched / alone);
        text += &format!("{name}: {programs} programs, at {gain:.1}× the rate of one at a time\n");
    }
    for finding in &state.findings {
        let path = out.unwrap_or(Path::new(".")).join(state.file_of(finding));
        let (times, size, unit) = (finding.occurrences, finding.nodes, state.unit());
        let known = if state.is_known(finding) { ", known" } else { "" };
        let pending = if state.is_reduced(finding) { "" } else { ", reduction pending" };
        text += &format!(
            "{}: {} ({times} programs, {size} {unit}{known}{pending})\n",
            path.display(),
            finding.signature
        );
    }
    text + &out
        .map(|out| format!("report: {}\n", State::report_in(out).display()))
        .unwrap_or_default()
}
