//! The numbers that one program keeps coming back to, in its constants and in its input.
//!
//! A bound that is wrong by one shows only when a value meets it. Independent draws from 64 bits
//! would never meet, so each program has one power of two, and its numbers stay around that.

use crate::Choices;
use lozenge_spec::IntType;

#[derive(Clone, Copy)]
pub struct Theme {
    /// The type that most of its arithmetic is in.
    pub ty: IntType,
    exponent: u32,
}

impl Theme {
    pub fn choose(choices: &mut Choices, has_widths: bool) -> Theme {
        let is_narrow = has_widths && choices.chance(65);
        let ty = if is_narrow { choices.pick(&IntType::ALL) } else { IntType::I64 };
        let exponent = match choices.below(4) {
            0 => choices.pick(&[7, 8, 15, 16, 31, 32, 63]),
            1 => choices.below(4) as u32,
            _ => choices.below(64) as u32,
        };
        Theme { ty, exponent: exponent % ty.bits() }
    }

    /// The power of two itself, or the greatest that `ty` has.
    pub fn power(self, ty: IntType) -> i128 {
        1 << self.exponent.min(ty.greatest().ilog2())
    }

    /// A value of `ty` near zero, an end of the type or the power, or near what takes the power to
    /// an end of the type when it is added or multiplied.
    pub fn number(self, choices: &mut Choices, ty: IntType) -> i128 {
        let power = self.power(ty);
        let anchor = choices.weighted(&[
            (6, 0),
            (8, power),
            (2, if ty.is_signed() { -power } else { 2 * power }),
            (2, ty.greatest()),
            (2, ty.least()),
            (1, ty.greatest() - power),
            (1, ty.least() + power),
            (1, (ty.greatest() + 1) / power),
        ]);
        (anchor + choices.pick(&[0, 0, 0, -1, -1, 1, 1, 2])).clamp(ty.least(), ty.greatest())
    }

    /// A count that shifts one or the power to about an end of `ty`.
    pub fn shift(self, choices: &mut Choices, ty: IntType) -> i128 {
        let (exponent, bits) = (self.power(ty).ilog2(), ty.bits());
        let anchor = choices.pick(&[1, 2, exponent, exponent, bits - 1 - exponent, bits, 63]);
        (i128::from(anchor) + choices.pick(&[0, 0, -1, 1])).max(0)
    }
}
