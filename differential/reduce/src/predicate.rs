//! The two usual meanings of "still interesting".

use crate::Test;
use lozenge_driver::loader::files::scratch_folder;
use lozenge_driver::{Error, process};
use lozenge_judge::property::{Judgement, Target, examine};
use lozenge_judge::triage::{Notation, Specimen, stem};
use lozenge_spec::Source;
use std::process::Command;
use std::time::Duration;

/// The program fails against `target` with this signature, or with one that adds particulars to it.
/// Once one that does so has ended in the oracle, the others must too, in not many more steps: edits
/// often make a loop endless.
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
        let is_kept = |found: &str| found == signature || stem(found) == signature;
        let fails = matches!(judgement, Judgement::Failed(fault) if is_kept(&fault.signature));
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
    let test = shell_test(template, time);
    Ok(move |text: &str, input: &[u8]| test(&Specimen::new(Notation::Core, text, input)))
}

/// As [`shell`], for a program in any notation. Each is in a new folder, with its modules.
pub fn shell_test(template: &str, time: Duration) -> Box<Test<'static>> {
    const MOST_OUTPUT: usize = 64 << 20;
    let template = template.replace("{src}", "{}");
    let template = if template.contains("{}") { template } else { template + " {}" };
    Box::new(move |specimen| {
        let folder = scratch_folder()?;
        let path = folder.path().join("program").with_extension(specimen.notation.extension());
        specimen.write_program(&path)?;
        let quoted = shlex::try_quote(&path.to_string_lossy()).unwrap_or_default().into_owned();
        let mut command = Command::new("sh");
        command.arg("-c").arg(template.replace("{}", &quoted));
        let finished = process::run(&mut command, &specimen.input, MOST_OUTPUT, time);
        let end = finished.map_err(Error::io("run the test command"))?.end;
        Ok(end.is_ok_and(|status| status.success()))
    })
}
