//! From a failure of a Haskell program to a finding: reduced as Haskell, and saved as a case.

use super::chunk::Failure;
use super::findings::{Finding, note_repeat, replay_command};
use super::haskell::trial;
use super::{Campaign, State};
use crate::files::{make_folder, write_whole};
use crate::haskell::{FUEL, HaskellCase, evaluate, failing, judge, shrink};
use crate::judge::{Judgement, Target, guarded};
use crate::{Ending, Error};
use lozenge_haskell_interp::{Mode, Options};
use lozenge_spec::Outcome;
use std::collections::BTreeSet;

/// The words of a program that say what it uses: its keywords, and the longer names.
fn telling_words(case: &HaskellCase) -> BTreeSet<String> {
    let listing = case.listing();
    let words = listing.split(|c: char| !c.is_alphanumeric() && c != '\'');
    let is_telling = |word: &&str| word.len() > 2 && !word.contains(|c: char| c.is_ascii_digit());
    words.filter(is_telling).map(str::to_owned).collect()
}

pub(super) fn record(
    campaign: &Campaign,
    state: &mut State,
    failure: Failure,
) -> Result<(), Error> {
    let Failure { index, seed, text, modules, input, mut fault, target, .. } = failure;
    let main = String::from_utf8_lossy(&text).into_owned();
    let mut case = HaskellCase { main, modules, input };
    if note_repeat(state, &fault, &telling_words(&case), seed) {
        return Ok(());
    }
    let (nodes_before, signature) = (case.lines(), fault.signature.clone());
    let trial = trial(seed, signature.contains("GHC"));
    let mut fails = failing(trial, target, &signature);
    if campaign.reduce && guarded(|| case.check().result.is_ok()) == Ok(true) && fails(&case)? {
        // An attempt takes a second in another process, and at a hang the whole time limit.
        let attempts = match target {
            _ if signature == "GHC hangs" => 20,
            _ if signature.ends_with("hangs") || signature.contains("ends where") => 300,
            Target::InProcess if !trial.with_ghc => 5000,
            _ => 500,
        };
        case = shrink(&case, attempts, &mut fails)?.0;
        if let Ok((Judgement::Failed(last), _)) = judge(&case, trial, target)? {
            fault = last;
        }
    }
    let primitives = if campaign.reduce { telling_words(&case) } else { BTreeSet::new() };
    if note_repeat(state, &fault, &primitives, seed) {
        return Ok(());
    }
    let finding = Finding {
        name: format!("finding_{seed:016x}"),
        program: case.listing(),
        signature: fault.signature,
        detail: fault.detail,
        index,
        nodes_before,
        nodes: case.lines(),
        primitives,
        occurrences: 1,
        seeds: vec![seed],
    };
    state.note_modules(&finding, case.modules.iter().map(|(name, _)| name.clone()).collect());
    save(campaign, state, &finding, case)?;
    state.findings.push(finding);
    Ok(())
}

/// The `.out` file has what the lazy mode writes.
fn save(
    campaign: &Campaign,
    state: &State,
    finding: &Finding,
    mut case: HaskellCase,
) -> Result<(), Error> {
    let lazy = guarded(|| {
        let (program, options) = (case.check().result.ok()?, Options::new(Mode::Lazy));
        evaluate(&program, &mut &case.input[..], options.fuel(Some(FUEL)), usize::MAX).ok()
    });
    let lazy = lazy.ok().flatten().map(|lazy| lazy.observation);
    let expectation = match lazy.as_ref().map(|lazy| &lazy.ending) {
        Some(Ending::Outcome(Outcome::Trap(_))) => "-- expect: trap\n",
        Some(Ending::Outcome(Outcome::Exhausted(_))) => {
            "-- The oracle ran out of fuel, so the .out file is only the start of its output.\n"
        }
        _ => "",
    };
    let (path, seed) = (campaign.folder.join(state.file_of(finding)), finding.seeds[0]);
    case.main = format!(
        "{expectation}-- Found by fuzzing: {}.\n-- Replay: {}\n\
         -- From: lozenge gen --haskell --mixed --seed {seed}\n-- seed: {seed}\n{}",
        finding.signature,
        replay_command(&path, &campaign.target_flags),
        case.main,
    );
    path.parent().into_iter().try_for_each(make_folder)?;
    write_whole(&path.with_extension("out"), lazy.map(|lazy| lazy.output).unwrap_or_default())?;
    case.write(&path)
}
