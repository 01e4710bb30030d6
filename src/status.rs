//! Exit codes, and which failure gets which.

use crate::messages::{Message, say};
use indicatif::{ProgressBar, ProgressStyle};
use lozenge_compiler::TooLarge;
use lozenge_driver::{Error, Files, Toolchain};
use lozenge_spec::{Diagnostic, Verdict};
use std::io::ErrorKind;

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
    message: Message,
}

/// Shown only on a terminal.
pub fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>3}  {msg}");
    let bar = ProgressBar::new(length).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(std::time::Duration::from_millis(250));
    bar
}

pub fn warn_if_untrapped(toolchain: &Toolchain) {
    if let Some(why) = toolchain.why_untrapped() {
        say(&format!("warning: the heap trap checks only the program's symbols: {why}"));
    }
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
        self.with(Message::plain(&message.into()))
    }

    pub fn with(self, message: Message) -> Failure {
        Failure { status: self, message }
    }
}

impl Failure {
    pub fn of_source(diagnostic: &Diagnostic, files: &Files) -> Failure {
        Status::of(diagnostic).with(Message::of(diagnostic, files, false))
    }

    pub fn report(self) -> Status {
        self.message.show();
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
