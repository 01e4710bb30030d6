//! The two usual meanings of "still interesting".

use crate::files::{scratch_folder, write};
use crate::judge::{Judgement, Target};
use crate::{Error, process};
use lozenge_spec::Source;
use std::process::Command;
use std::time::Duration;

/// The program fails against `target` with this signature.
pub fn failing<'a>(
    target: Target<'a>,
    signature: &'a str,
    fuel: u64,
) -> impl FnMut(&str, &[u8]) -> Result<bool, Error> + 'a {
    move |text, input| {
        let judged = target.judge(&Source::new("program.core", text), input, fuel)?;
        Ok(matches!(judged, Ok((Judgement::Failed(fault), _)) if fault.signature == signature))
    }
}

/// A shell command exits with 0 within `time`. It gets the input on standard input, and the
/// program's path in place of `{src}` or `{}`, or else as its last argument.
pub fn shell(
    template: &str,
    time: Duration,
) -> Result<impl FnMut(&str, &[u8]) -> Result<bool, Error> + use<>, Error> {
    const MOST_OUTPUT: usize = 64 << 20;
    let folder = scratch_folder()?;
    let path = folder.path().join("program.core");
    let quoted = shlex::try_quote(&path.to_string_lossy()).unwrap_or_default().into_owned();
    let template = template.replace("{src}", "{}");
    let line = if template.contains("{}") {
        template.replace("{}", &quoted)
    } else {
        format!("{template} {quoted}")
    };
    Ok(move |text: &str, input: &[u8]| {
        write(&folder.path().join("program.core"), text)?;
        let finished =
            process::run(Command::new("sh").arg("-c").arg(&line), input, MOST_OUTPUT, time);
        Ok(finished
            .map_err(Error::io("run the test command"))?
            .end
            .is_ok_and(|status| status.success()))
    })
}
