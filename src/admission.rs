//! Whether a program is let through to a command: its errors, and its warnings.

use crate::messages::{self, Message, say};
use crate::status::{Failure, Status};
use lozenge_compiler::haskell::{
    Core, Refusal, Storing, Thresholds, require_entry, to_core, to_lazy_core,
};
use lozenge_driver::{Files, Loaded};
use lozenge_haskell::{Checked, Program};
use lozenge_spec::Diagnostic;
use lozenge_spec::wording::counted;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static DENIES_WARNINGS: AtomicBool = AtomicBool::new(false);

pub fn deny_warnings(denies: bool) {
    DENIES_WARNINGS.store(denies, Relaxed);
}

/// Shows them, and fails if they are denied.
pub fn warn(warnings: &[Diagnostic], files: &Files) -> Result<(), Failure> {
    let most = if messages::is_json() { usize::MAX } else { 20 };
    warnings.iter().take(most).for_each(|warning| Message::of(warning, files, true).show());
    if warnings.len() > most {
        say(&format!("warning: and {} more", warnings.len() - most));
    }
    if warnings.is_empty() || !DENIES_WARNINGS.load(Relaxed) {
        return Ok(());
    }
    let count = counted(warnings.len(), "warning");
    Err(Status::Rejected
        .because(format!("error: `--deny-warnings` refuses the program for {count}")))
}

/// Shows the warnings of a Haskell program that is not specialised, or else its error.
pub fn admit_checked(checked: &Checked) -> Result<&Program, Failure> {
    admit_after(checked, |program, _| require_entry(program)).map(|(program, ())| program)
}

/// As [`accept`], keeping the Haskell program and the warnings too.
pub fn specialise(checked: &Checked) -> Result<(&Program, (Core, Vec<Diagnostic>)), Failure> {
    admit_after(checked, |program, warnings| {
        let core = match crate::arena::size() {
            Some(_) => to_lazy_core(program, Storing::AsNeeded, warnings)?.0,
            None => to_core(program, &Thresholds::default(), warnings)?,
        };
        Ok((core, warnings.clone()))
    })
}

/// Runs `stage` on a Haskell program, and shows the warnings or else the error.
pub fn admit_after<T>(
    checked: &Checked,
    stage: impl FnOnce(&Program, &mut Vec<Diagnostic>) -> Result<T, Refusal>,
) -> Result<(&Program, T), Failure> {
    let files = Files::Haskell(checked.sources.clone());
    let program = checked.result.as_ref().map_err(|error| Failure::of_source(error, &files))?;
    let mut warnings = checked.warnings.clone();
    let made = stage(program, &mut warnings).map_err(|refusal| refuse(&refusal, &files))?;
    warnings.sort_by_key(|warning| warning.spans().next().map(|span| span.start));
    warn(&warnings, &files).map(|()| (program, made))
}

fn refuse(refusal: &Refusal, files: &Files) -> Failure {
    match refusal {
        Refusal::Internal(error) => Status::Bug.because(format!(
            "internal error: the program was elaborated to ill-typed core. This is a bug.\n\
             note: {}",
            error.summary()
        )),
        Refusal::Program(error) | Refusal::NoMain(error) => Failure::of_source(error, files),
    }
}

/// Shows a program's warnings, or else its error.
pub fn accept(loaded: Loaded) -> Result<Core, Failure> {
    admit(&loaded)?;
    loaded.result.map_err(|_| Status::Bug.because(""))
}

/// As [`accept`], keeping the files for later messages.
pub fn admit(loaded: &Loaded) -> Result<&Core, Failure> {
    let core = loaded.result.as_ref().map_err(|refusal| refuse(refusal, loaded.files()))?;
    warn(&loaded.warnings, loaded.files()).map(|()| core)
}
