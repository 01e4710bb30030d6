//! Some well-typed programs have no small first-order form. These are where the compiler gives up.

/// Steps of partial evaluation, weighted by the memory that they take, for a program of `nodes`
/// terms. It grows with the program so that a short one which explodes is refused at once.
pub fn work(nodes: usize) -> usize {
    ((1 << 22) + 1024 * nodes).min(1 << 25)
}

/// Parts of types made while checking a Haskell program whose own files have this many bytes.
pub fn type_nodes(bytes: usize) -> usize {
    (1 << 21) + 64 * bytes
}

/// Run-time variables in one value of a Haskell program.
pub const LEAVES: u32 = 1 << 16;

/// Steps of specialising such a program.
pub fn elaboration(bytes: usize) -> usize {
    (1 << 25) + 64 * bytes
}

/// Calls inside one another while doing so. Each statement of a `do` is inside the one before.
pub fn elaboration_depth(bytes: usize) -> usize {
    (1 << 15) + bytes
}

/// Evaluations inside one another.
pub const DEPTH: usize = 600_000;

/// Blocks, instructions, parameters and operands in the residual program.
pub const RESIDUAL: usize = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    #[error("partial evaluation takes more than the limit of {0} steps")]
    Work(usize),
    #[error("partial evaluation nests deeper than the limit of {DEPTH} levels")]
    Depth,
    #[error("the first-order program is larger than the limit of {RESIDUAL} nodes")]
    Residual,
    #[error(
        "normalising types takes more than the limit of {} steps",
        lozenge_spec::limits::TYPE_WORK
    )]
    Types,
}

impl From<lozenge_spec::normal::TypeTooLarge> for TooLarge {
    fn from(_: lozenge_spec::normal::TypeTooLarge) -> TooLarge {
        TooLarge::Types
    }
}
