//! Exit codes, and which failure gets which.

use indicatif::{ProgressBar, ProgressStyle};
use lozenge_compiler::TooLarge;
use lozenge_compiler::haskell::{
    Core, Refusal, Storing, Thresholds, require_entry, to_core, to_lazy_core,
};
use lozenge_driver::{Error, Loaded, Toolchain};
use lozenge_haskell::{Checked, Program};
use lozenge_spec::{Diagnostic, Source, Verdict};
use std::io::{ErrorKind, IsTerminal, Write};

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Success,
    Rejected,
    Usage,
    Trapped,
    Exhausted,
    Bug,
    /// The program that was run chose this code.
    Own(u8),
}

/// A command that ends early, with what to say on standard error.
pub struct Failure {
    status: Status,
    message: String,
}

/// Writes a line to standard error. If that is closed, the exit code still tells.
pub fn say(message: &str) {
    _ = writeln!(std::io::stderr(), "{}", message.strip_suffix('\n').unwrap_or(message));
}

/// Shown only on a terminal.
pub fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>3}  {msg}");
    let bar = ProgressBar::new(length).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(std::time::Duration::from_millis(250));
    bar
}

pub fn wants_colour() -> bool {
    std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn warn(loaded: &Loaded) {
    warn_of(&loaded.warnings, |warning| loaded.render(warning, true, wants_colour()));
}

pub fn warn_if_untrapped(toolchain: &Toolchain) {
    if let Some(why) = toolchain.why_untrapped() {
        say(&format!("warning: the heap trap checks only the program's symbols: {why}"));
    }
}

fn warn_of(warnings: &[Diagnostic], render: impl Fn(&Diagnostic) -> String) {
    const MOST: usize = 20;
    warnings.iter().take(MOST).for_each(|warning| say(&render(warning)));
    if warnings.len() > MOST {
        say(&format!("warning: and {} more", warnings.len() - MOST));
    }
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
    let render = |error: &Diagnostic| checked.sources.render(error, false, wants_colour());
    let program =
        checked.result.as_ref().map_err(|error| Status::of(error).because(render(error)))?;
    let mut warnings = checked.warnings.clone();
    let made = stage(program, &mut warnings).map_err(|refusal| refuse(&refusal, render))?;
    warnings.sort_by_key(|warning| warning.spans().next().map(|span| span.start));
    warn_of(&warnings, |warning| checked.sources.render(warning, true, wants_colour()));
    Ok((program, made))
}

fn refuse(refusal: &Refusal, render: impl Fn(&Diagnostic) -> String) -> Failure {
    match refusal {
        Refusal::Internal(error) => Status::Bug.because(format!(
            "internal error: the program was elaborated to ill-typed core. This is a bug.\n\
             note: {}",
            error.summary()
        )),
        Refusal::Program(error) | Refusal::NoMain(error) => {
            Status::of(error).because(render(error))
        }
    }
}

/// Shows a program's warnings, or else its error.
pub fn accept(loaded: Loaded) -> Result<Core, Failure> {
    admit(&loaded)?;
    loaded.result.map_err(|_| Status::Bug.because(""))
}

/// As [`accept`], keeping the files for later messages.
pub fn admit(loaded: &Loaded) -> Result<&Core, Failure> {
    let render = |error: &Diagnostic| loaded.render(error, false, wants_colour());
    let core = loaded.result.as_ref().map_err(|refusal| refuse(refusal, render))?;
    warn(loaded);
    Ok(core)
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Status::Success => 0,
            Status::Rejected => 1,
            Status::Usage => 2,
            Status::Trapped => 3,
            Status::Exhausted => 4,
            Status::Bug => 5,
            Status::Own(code) => code,
        }
    }

    fn of(error: &Diagnostic) -> Status {
        match error.verdict() {
            Verdict::Rejected => Status::Rejected,
            Verdict::TooLarge => Status::Exhausted,
        }
    }

    pub fn because(self, message: impl Into<String>) -> Failure {
        Failure { status: self, message: message.into() }
    }
}

impl Failure {
    pub fn of_source(diagnostic: &Diagnostic, source: &Source) -> Failure {
        Status::of(diagnostic).because(diagnostic.render(source, wants_colour()))
    }

    pub fn report(self) -> Status {
        if !self.message.is_empty() {
            _ = writeln!(std::io::stderr(), "{}", self.message);
        }
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match &error {
            Error::Io { cause, .. } => match cause.kind() {
                // The reader has all that it wants, as with `| head`.
                ErrorKind::BrokenPipe => return Status::Success.because(""),
                ErrorKind::StorageFull | ErrorKind::FileTooLarge => Status::Exhausted,
                _ => Status::Usage,
            },
            Error::Toolchain(_) | Error::Usage(_) => Status::Usage,
            Error::TooLarge(limit) => return Failure::from(*limit),
            Error::BadC(_) | Error::ForbiddenSymbols(_) | Error::Stuck => {
                return Status::Bug.because(format!("internal error: {error}"));
            }
        };
        status.because(format!("error: {error}"))
    }
}

impl From<lozenge_haskell_interp::Failure> for Failure {
    fn from(failure: lozenge_haskell_interp::Failure) -> Failure {
        use lozenge_haskell_interp::Failure::{Io, Stuck};
        match failure {
            Io(cause) => Error::from(lozenge_reference_interp::Failure::Io(cause)).into(),
            Stuck => Error::Stuck.into(),
            wrong => Status::Rejected.because(format!("error: {wrong}")),
        }
    }
}

impl From<TooLarge> for Failure {
    fn from(limit: TooLarge) -> Failure {
        let advice = match limit {
            TooLarge::Static { .. } => {
                "help: give a smaller `--cells` or `--arena`, or make the arrays smaller"
            }
            TooLarge::Frame => "help: make the array once, outside any recursion, and pass it in",
            _ => {
                "note: each different nest of closures gets code of its own\n\
                  help: where a chain of steps wraps functions in functions, pass data along it instead"
            }
        };
        Status::Exhausted
            .because(format!("error: the program is too large to compile: {limit}\n{advice}"))
    }
}
