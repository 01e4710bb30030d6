//! Every decision of a generator, read from bytes. When they run out, each is the first on offer.

use arbitrary::Unstructured;
use lozenge_spec::random::split_mix;

pub struct Choices<'a, 'b>(pub &'b mut Unstructured<'a>);

impl Choices<'_, '_> {
    pub fn below(&mut self, count: usize) -> usize {
        self.0.choose_index(count).unwrap_or(0)
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most + 1 - least)
    }

    /// True about `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.percentile() < percent
    }

    /// From 0 to 99, which it is once the choices run out.
    pub fn percentile(&mut self) -> usize {
        (255 - self.below(256)) * 100 / 256
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.0.arbitrary::<u16>().is_ok_and(|point| usize::from(point) % count == count - 1)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// One of the items, by weight. At least one weight must not be zero.
    pub fn weighted<T: Copy>(&mut self, table: &[(usize, T)]) -> T {
        let total: usize = table.iter().map(|(weight, _)| weight).sum();
        let mut point = (self.0.arbitrary::<u16>().map_or(0, usize::from) * total) >> 16;
        let found = table
            .iter()
            .find(|(weight, _)| point.checked_sub(*weight).inspect(|rest| point = *rest).is_none());
        found.expect("the point is below the total").1
    }

    pub fn bits(&mut self) -> u64 {
        self.0.arbitrary().unwrap_or(0)
    }
}

/// One step of the SplitMix64 generator.
pub fn scramble(seed: u64) -> u64 {
    split_mix(seed, 0)
}

/// The bytes that a seed stands for: at least `length`, and the same on every machine.
pub fn bytes_of(seed: u64, length: usize) -> Vec<u8> {
    let start = scramble(seed);
    let mut bytes = vec![0; length.next_multiple_of(8)];
    for (word, i) in bytes.chunks_exact_mut(8).zip(0u64..) {
        word.copy_from_slice(&split_mix(start, i).to_le_bytes());
    }
    bytes
}
