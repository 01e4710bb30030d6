//! The two usual meanings of "still interesting".

use crate::files::{scratch_folder, write};
use crate::judge::{Judgement, Target, examine};
use crate::{Error, process};
use lozenge_spec::Source;
use std::time::Duration;

/// The program fails against `target` with this signature. Once one that does so has ended in the
/// oracle, the others must too, in not many more steps: edits often make a loop endless.
pub fn failing<'a>(
    target: Target<'a>,
    signature: &'a str,
    mut fuel: u64,
) -> impl FnMut(&str, &[u8]) -> Result<bool, Error> + 'a {
    let mut must_end = false;
    move |text, input| {
        let (source, mut steps) = (Source::new("program.core", text), 0);
        let (judgement, ends) = match examine(&source, input, fuel, |_| steps += 1) {
            Err(fault) => (Judgement::Failed(fault), steps < fuel),
            Ok(Ok(examined)) if examined.oracle.ending.is_final() || !must_end => (
                target.judge_examined(&source, input, &examined)?.0,
                examined.oracle.ending.is_final(),
            ),
            Ok(_) => return Ok(false),
        };
        let fails = matches!(judgement, Judgement::Failed(fault) if fault.signature == signature);
        if fails && ends {
            (fuel, must_end) = (fuel.min(4 * steps + 1000), true);
        }
        Ok(fails)
    }
}

/// A shell command exits with 0 within `time`. It gets the input on standard input, and the
/// program's path in place of `{src}` or `{}`, or else as its last argument.
pub fn shell(
    template: &str,
    time: Duration,
) -> Result<impl FnMut(&str, &[u8]) -> Result<bool, Error> + use<>, Error> {
    let folder = scratch_folder()?;
    let succeeds = process::shell_test(template, &folder.path().join("program.core"), time);
    Ok(move |text: &str, input: &[u8]| {
        write(&folder.path().join("program.core"), text)?;
        succeeds(input)
    })
}
