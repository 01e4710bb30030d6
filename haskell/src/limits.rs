//! Where the checker gives up.

/// Parts of types made while checking a Haskell program whose own files have this many bytes.
pub fn type_nodes(bytes: usize) -> usize {
    (1 << 21) + 64 * bytes
}
