//! Adding up campaigns, such as the shards of one.

use crate::state::{Part, State, lock};
use crate::{Finding, KnownFailures, case_files};
use lozenge_driver::Error;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MergeOptions {
    /// `None` keeps what each campaign took to be known.
    pub known: Option<KnownFailures>,
    /// As in [`Options`](super::Options). `None` keeps the first campaign's.
    pub least_compared: Option<u8>,
}

/// Adds up the campaigns in `folders`, and writes the sum with its findings to `out` if there is one.
pub fn merge(folders: &[PathBuf], out: Option<&Path>) -> Result<State, Error> {
    merge_with(folders, out, &MergeOptions::default())
}

/// Takes a finding of `other`, unless it is a repeat. Says whether it did.
fn adopt(merged: &mut State, other: &State, finding: &Finding) -> bool {
    // A known finding must not take in a new one.
    let hides = |own: &Finding| merged.is_known(own) && !other.is_known(finding);
    let explains = |own: &Finding| own.explains(&finding.signature, &finding.primitives);
    if let Some(position) = merged.findings.iter().position(|own| explains(own) && !hides(own)) {
        merged.findings[position].repeat(finding.occurrences, &finding.seeds);
        return false;
    }
    merged.note_files(finding, other.notation_of(finding), other.modules_of(finding));
    merged.triage.known.extend(other.is_known(finding).then(|| finding.name.clone()));
    let waiting = other.triage.unreduced.iter().filter(|waiting| waiting.name == finding.name);
    merged.triage.unreduced.extend(waiting.cloned());
    merged.findings.push(finding.clone());
    true
}

pub fn merge_with(
    folders: &[PathBuf],
    out: Option<&Path>,
    options: &MergeOptions,
) -> Result<State, Error> {
    let states = folders.iter().map(|folder| State::load(folder)).collect::<Result<Vec<_>, _>>()?;
    let first =
        states.first().ok_or_else(|| Error::Usage("there is nothing to merge".to_owned()))?;
    let flags = first.target_flags.clone();
    let mut merged = State::new(first.parts[0], first.settings, flags, first.with_ghc());
    merged.parts.clear();
    merged.triage.is_sum = true;
    merged.triage.replay_flags = first.triage.replay_flags.clone();
    merged.triage.least_compared = options.least_compared.unwrap_or(first.triage.least_compared);
    let mut cases = Vec::new();
    for (folder, state) in folders.iter().zip(&states) {
        let refuse =
            |why: &str| Err(Error::Usage(format!("cannot merge {}: {why}", folder.display())));
        if state.with_ghc() != merged.with_ghc()
            || (state.settings, &state.target_flags) != (merged.settings, &merged.target_flags)
        {
            return refuse("its language, size, features or back end differ from the others'");
        }
        if state.parts.iter().any(|part| merged.parts.iter().any(|known| known.overlaps(*part))) {
            return refuse("it has programs that an earlier folder has too");
        }
        merged.absorb(state);
        cases.extend(state.findings.iter().map(|finding| (folder, state, finding)));
    }
    // Those that need the least come first, as they explain the most.
    cases.sort_by_key(|(_, state, finding)| (!state.is_reduced(finding), finding.primitives.len()));
    cases.retain(|(_, state, finding)| adopt(&mut merged, state, finding));
    merged.findings.sort_by_key(|finding| finding.index);
    options.known.iter().for_each(|known| merged.mark_known(known));
    let Some(out) = out else { return Ok(merged) };
    let is_out = |folder: &&PathBuf| folder.canonicalize().ok() == out.canonicalize().ok();
    // A sum may take in more, and loses nothing. A campaign that became a sum could not be resumed.
    if let Some(folder) = folders.iter().find(is_out)
        && State::load(folder)?.parts.len() == 1
    {
        return Err(Error::Usage(format!(
            "the output would overwrite the campaign in {}\nhelp: give `--out` a folder of its own",
            folder.display()
        )));
    }
    let _lock = lock(out)?;
    let is_kept = |old: &Part| {
        merged
            .parts
            .iter()
            .any(|new| (new.seed, new.shard) == (old.seed, old.shard) && new.done >= old.done)
    };
    if State::load_if_there(out)?.is_some_and(|there| !there.parts.iter().all(is_kept)) {
        return Err(Error::Usage(format!(
            "{} holds a campaign that is not among those merged",
            out.display()
        )));
    }
    for (folder, _, finding) in cases {
        case_files::copy(finding, folder, (&merged, out))?;
    }
    merged.save(out)?;
    Ok(merged)
}
