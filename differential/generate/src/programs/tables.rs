//! Table literals, and the runs of comparisons that become a `switch` or a look-up.

use super::Generator;
use super::build::{binary, in_place, int, literal, var};
use super::floats::float_value;
use super::integers::edge_value;
use super::ty::{INT, Ty};
use crate::Feature::*;
use lozenge_spec::syntax::{Expr, Form, Mult};
use lozenge_spec::{Base, Constant, Constants, InPlace, Int, IntOp, IntType};

impl Generator<'_, '_> {
    /// Whether a literal can be a table of these.
    pub(super) fn has_literal(&self, capacity: u32, element: &Ty) -> bool {
        let is_scalar = matches!(element, Ty::Base(Base::Bool | Base::Int(_) | Base::Float(_)));
        self.has(Tables) && capacity > 0 && is_scalar
    }

    pub(super) fn literal_type(&mut self) -> Ty {
        let element = Some(self.scalar_type()).filter(|ty| self.has_literal(1, ty));
        Ty::Table(self.choices.between(1, 5) as u32, element.unwrap_or(INT).into())
    }

    pub(super) fn table_literal(&mut self, length: usize, element: Base) -> Expr {
        let is_small = self.choices.chance(40);
        // A long table repeats a few items, as each takes some of the choices.
        let distinct: Vec<_> = (0..length.min(11)).map(|_| self.item(element, is_small)).collect();
        let items = (0..length).map(|i| distinct[(i + i / 11) % distinct.len()]);
        Form::Table(Constants::new(items).expect("they have one type")).into()
    }

    fn item(&mut self, element: Base, is_small: bool) -> Constant {
        match element {
            Base::Int(ty) => {
                // The characters that a string literal of C must escape.
                let awkward = self.choices.pick(b"\0\"\\??/7\n%a");
                let value =
                    if is_small { awkward.into() } else { edge_value(&mut self.choices, ty) };
                Constant::Int(Int::new(ty, value).expect("it is in range"))
            }
            Base::Float(ty) => Constant::Float(float_value(&mut self.choices, ty)),
            _ => Constant::Bool(self.choices.chance(50)),
        }
    }

    /// An item of a literal, at an index that is within it unless the program may trap.
    pub(super) fn look_up(&mut self, element: Base) -> Expr {
        let length = self.choices.pick(&[8, 2, 3, 1, 9, 16, 33, 256, 300]);
        let (table, number) =
            (self.table_literal(length, element), self.operand(IntType::I64, 100));
        let past = usize::from(self.has(Traps) && self.choices.chance(15));
        let index = match self.choices.below(4) {
            0 if past == 1 => number,
            1 if self.has(Bits) => binary(IntOp::And, number, int(length - 1 + past)),
            _ if self.has(Division) => binary(IntOp::Mod, number, int(length + past)),
            _ => {
                let test = self.comparison(number, IntType::I64);
                Form::If(test, int(length - 1 + past), int(self.choices.below(length))).into()
            }
        };
        in_place(InPlace::At, [table, index])
    }

    /// Compares one number with many that lie close together, at times with a gap or a repeat.
    pub(super) fn dense_match(&mut self, ty: &Ty) -> Option<Expr> {
        let key = self.int_type();
        let count = self.choices.pick(&[5, 3, 4, 8, 12]);
        let first = match self.choices.chance(50) {
            true => edge_value(&mut self.choices, key).min(key.greatest() - count as i128),
            false => self.choices.below(3) as i128,
        };
        let are_constants = self.choices.chance(60);
        Some(self.scoped(ty, |generator| {
            let mut number = generator.operand(key, 40);
            if generator.has(Division) && generator.choices.chance(80) {
                // It may wrap, and may miss on either side.
                let offset = binary(IntOp::Mod, number, literal(key, count as i128 + 2));
                let offset = binary(IntOp::Sub, offset, literal(key, 1));
                number = binary(IntOp::Add, offset, generator.spelt(key, first));
            }
            let name = generator.fresh("k");
            let used = var(&name);
            generator.push_let(Mult::Many, vec![name], number, &Ty::int(key));
            let arm = |generator: &mut Self| match ty {
                Ty::Base(Base::Int(int)) if are_constants => generator.constant(*int),
                Ty::Base(Base::Float(float)) if are_constants => generator.float_constant(*float),
                _ => {
                    let made = generator.share(10, |g| g.scoped(ty, |g| g.smallest(ty)));
                    generator.portable(made, ty)
                }
            };
            let last = generator.error(20).unwrap_or_else(|| arm(generator));
            (0..count).fold(last, |rest, i| {
                let at =
                    if generator.choices.chance(15) { generator.choices.below(count) } else { i };
                let constant = generator.spelt(key, first + at as i128);
                let own = arm(generator);
                match generator.has(Arithmetic) && generator.choices.chance(10) {
                    true => Form::If(binary(IntOp::Ne, constant, used.clone()), rest, own).into(),
                    false => Form::If(binary(IntOp::Eq, used.clone(), constant), own, rest).into(),
                }
            })
        }))
    }
}
