//! Adding up campaigns, such as the shards of one.

use super::state::{Part, State, lock};
use crate::Error;
use crate::files::{make_folder, write_whole};
use std::path::{Path, PathBuf};

/// Adds up the campaigns in `folders`, and writes the sum with its findings to `out` if there is one.
pub fn merge(folders: &[PathBuf], out: Option<&Path>) -> Result<State, Error> {
    let states = folders.iter().map(|folder| State::load(folder)).collect::<Result<Vec<_>, _>>()?;
    let first =
        states.first().ok_or_else(|| Error::Usage("there is nothing to merge".to_owned()))?;
    let flags = first.target_flags.clone();
    let mut merged = State::new(first.parts[0], first.settings, flags, first.with_ghc());
    merged.parts.clear();
    let mut cases = Vec::new();
    for (folder, state) in folders.iter().zip(states) {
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
        cases.extend(merged.absorb(state).into_iter().map(|file| (folder, file)));
    }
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
    for (folder, file) in cases {
        let [from, to] = [folder, out].map(|root| root.join(&file));
        to.parent().into_iter().try_for_each(make_folder)?;
        write_whole(&to, std::fs::read(&from).map_err(Error::file("read", &from))?)?;
    }
    merged.save(out)?;
    Ok(merged)
}
