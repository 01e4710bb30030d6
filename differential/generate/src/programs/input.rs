//! Input for a generated program: numbers, mostly small, in every spelling that `#readInt` takes.

use super::integers::edge_value;
use crate::choices::{Choices, bytes_of};
use crate::theme::Theme;
use crate::{Feature, Features};
use arbitrary::Unstructured;
use lozenge_spec::IntType;
use std::io::Write;

/// Enough for a program of about `size` expressions, unless it is meant to run out.
pub fn generate(seed: u64, features: Features, size: usize, theme: Option<Theme>) -> Vec<u8> {
    let count = 40.max(size / 16);
    let bytes = bytes_of(seed, 16 * count);
    let mut bytes = Unstructured::new(&bytes);
    let mut choices = Choices(&mut bytes);
    // Other implementations of the paper read one plain number a line.
    let is_varied = features.has(Feature::Sugar);
    let is_short = features.has(Feature::Traps) && choices.chance(15);
    let mut input = Vec::new();
    // The first numbers then lie across the end of any buffer whose size divides 16 KiB.
    if is_varied && choices.one_in(200) {
        input.resize((1 << 14) - choices.below(4), b' ');
    }
    for _ in 0..if is_short { choices.between(1, 4) } else { count } {
        let number = if let Some(theme) = theme.filter(|_| choices.chance(15)) {
            i128::from(theme.number(&mut choices, theme.ty) as i64)
        } else if choices.chance(18) {
            let ty = choices.pick(&IntType::ALL);
            i128::from(edge_value(&mut choices, ty) as i64)
        } else {
            choices.below(14) as i128 - 3
        };
        _ = match if is_varied { choices.below(24) } else { 0 } {
            20 => write!(input, "{number:+}\t"),
            21 => write!(input, "{number:022}\r\n"),
            22 => write!(input, "{number} \x0b\x0c "),
            _ => writeln!(input, "{number}"),
        };
    }
    if is_short {
        const ENDINGS: [&[u8]; 8] = [
            b"",
            b"-",
            b"x",
            b"\xff\x00",
            b"7",
            b":",
            b"9223372036854775808",
            b"-9223372036854775809",
        ];
        input.extend(choices.pick(&ENDINGS));
    }
    input
}
