//! What the C runs on, and what it says of its source.

use lozenge_ir::limits;
use lozenge_spec::{Location, Span};

/// What the C runs on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Environment {
    /// POSIX. The program is a process, and starts at `main`.
    #[default]
    Hosted,
    /// Nothing but the hooks in `docs/embedded.md`. The program starts at `lozenge_main`.
    Freestanding,
}

impl Environment {
    /// The size of the pool, unless `--cells` gives another.
    pub fn default_cells(self) -> u32 {
        match self {
            Environment::Hosted => limits::DEFAULT_CELLS,
            Environment::Freestanding => limits::DEFAULT_FREESTANDING_CELLS,
        }
    }
}

/// What a trap says. A hosted program takes the last two as `Kind`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Traps {
    /// Where it is in the source, and then its kind.
    Place,
    #[default]
    Kind,
    /// A [`TrapNumber`](super::TrapNumber), and no text.
    Number,
    Nothing,
}

/// Finds a place in the files that a program was compiled from.
pub type Locator<'a> = &'a dyn Fn(Span) -> Option<Location>;

#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    pub environment: Environment,
    /// For places, the IR must have been made with [`Tuning::locates_traps`](lozenge_ir::Tuning).
    pub traps: Traps,
    pub locator: Option<Locator<'a>>,
    /// The name that the C will have. If it is given, each statement gets a `#line` for a debugger.
    pub debugged_as: Option<&'a str>,
    /// A line to follow the trap of a checked operation that overflows.
    pub after_overflow: Option<&'a str>,
}

impl<'a> Options<'a> {
    pub fn new(environment: Environment) -> Options<'a> {
        Options { environment, ..Options::default() }
    }

    pub(super) fn traps(&self) -> Traps {
        match (self.environment, self.traps) {
            (Environment::Hosted, Traps::Number | Traps::Nothing) => Traps::Kind,
            (_, traps) => traps,
        }
    }

    pub(super) fn locate(&self, site: Span) -> Option<Location> {
        self.locator.filter(|_| site != Span::default())?(site)
    }
}
