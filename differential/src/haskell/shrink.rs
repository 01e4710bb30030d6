//! Reducing a Haskell program under a test that may itself go wrong, or be a shell command.

use super::HaskellCase;
use crate::Error;
use crate::files::{make_folder, scratch_folder};
use crate::process::shell_test;
use crate::reduce::reduce_haskell;
use std::time::Duration;

/// Gives the smallest program found in at most this many attempts, and the number that were made.
pub fn shrink(
    case: &HaskellCase,
    most_attempts: usize,
    is_interesting: &mut dyn FnMut(&HaskellCase) -> Result<bool, Error>,
) -> Result<(HaskellCase, usize), Error> {
    let (mut attempts, mut error) = (0, None);
    let reduced = reduce_haskell(case, &mut |candidate| {
        if attempts == most_attempts || error.is_some() {
            return false;
        }
        attempts += 1;
        is_interesting(candidate).map_err(|why| error = Some(why)).unwrap_or(false)
    });
    error.map_or(Ok((reduced, attempts)), Err)
}

/// As [`crate::reduce::shell`]. The program's modules are beside its first file.
pub fn shell(
    template: &str,
    time: Duration,
) -> Result<impl FnMut(&HaskellCase) -> Result<bool, Error> + use<>, Error> {
    let scratch = scratch_folder()?;
    let succeeds = shell_test(template, &scratch.path().join("case/program.hs"), time);
    Ok(move |case: &HaskellCase| {
        // A module of the last attempt must not be found in this one.
        let folder = scratch.path().join("case");
        _ = std::fs::remove_dir_all(&folder);
        make_folder(&folder)?;
        case.write(&folder.join("program.hs"))?;
        succeeds(&case.input)
    })
}
