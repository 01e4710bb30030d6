//! Where the specialiser gives up on a program as too large.

/// Run-time variables in one value of a Haskell program.
pub const LEAVES: u32 = 1 << 16;

/// Steps of specialising a Haskell program of this many bytes.
pub fn elaboration(bytes: usize) -> usize {
    (1 << 25) + 64 * bytes
}

/// Calls inside one another while doing so. Each statement of a `do` is inside the one before.
pub fn elaboration_depth(bytes: usize) -> usize {
    (1 << 15) + bytes
}

/// Steps in which the action of a top-level `unsafePerformIO` must be worked out.
pub const INITIALISER_STEPS: usize = 8_000_000;
