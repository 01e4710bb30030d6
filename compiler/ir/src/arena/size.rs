//! The size of an arena, as users write it.

use crate::limits::STATIC_BYTES;
use std::fmt;
use std::str::FromStr;

/// A number of bytes that an arena may have. It is read and written as in `4096`, `64K` or `1G`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ArenaSize(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BadArenaSize {
    #[error("expected a number of bytes, which may end in K, M or G, as in 64K")]
    Malformed,
    #[error("an arena has from {} bytes to {}", ArenaSize::LEAST, ArenaSize::GREATEST)]
    OutOfRange,
}

const UNITS: [(char, u32); 3] = [('G', 30), ('M', 20), ('K', 10)];

impl ArenaSize {
    pub const LEAST: ArenaSize = ArenaSize(64);
    pub const GREATEST: ArenaSize = ArenaSize(STATIC_BYTES as u32 - (1 << 26));
    /// What a program that stores has until it is given another size.
    pub const DEFAULT: ArenaSize = ArenaSize(1 << 26);

    pub fn new(bytes: u64) -> Result<ArenaSize, BadArenaSize> {
        let size = u32::try_from(bytes).ok().map(ArenaSize);
        let range = ArenaSize::LEAST..=ArenaSize::GREATEST;
        size.filter(|size| range.contains(size)).ok_or(BadArenaSize::OutOfRange)
    }

    pub fn bytes(self) -> u32 {
        self.0
    }

    /// Blocks are pairs of words of four bytes, so up to seven bytes are left over.
    pub fn words(self) -> u32 {
        self.0 / 8 * 2
    }
}

impl FromStr for ArenaSize {
    type Err = BadArenaSize;

    fn from_str(text: &str) -> Result<ArenaSize, BadArenaSize> {
        let text = text.to_ascii_uppercase();
        let scaled = |(unit, shift)| Some((text.strip_suffix(unit)?, shift));
        let (digits, shift) = UNITS.into_iter().find_map(scaled).unwrap_or((&text, 0));
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(BadArenaSize::Malformed);
        }
        ArenaSize::new(digits.parse().unwrap_or(u64::MAX).saturating_mul(1 << shift))
    }
}

impl fmt::Display for ArenaSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match UNITS.into_iter().find(|(_, shift)| self.0.trailing_zeros() >= *shift) {
            Some((unit, shift)) => write!(f, "{}{unit}", self.0 >> shift),
            None => self.0.fmt(f),
        }
    }
}
