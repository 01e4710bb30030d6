//! Integer expressions and conditions, with values at the edges of every type.

use super::Generator;
use super::build::{binary, int, literal, prim};
use super::ty::{INT, Ty};
use crate::Feature::{self, *};
use lozenge_spec::syntax::{Expr, Form};
use lozenge_spec::{Base, IntOp, IntType, Prim};

/// A value of `ty` at which arithmetic tends to go wrong.
pub fn edge_value(choices: &mut super::Choices, ty: IntType) -> i128 {
    let near = choices.below(3) as i128 - 1;
    let value = match choices.below(6) {
        0 => ty.greatest() + near.min(0),
        1 => ty.least() + near.max(0),
        2 => near,
        3 => (1 << choices.below(ty.bits() as usize)) + near,
        4 => choices.pick(&[-1, 1]) * (1 << choices.pick(&[7, 8, 15, 16, 31, 32])) + near,
        _ => ty.least() + i128::from(choices.bits() >> (64 - ty.bits())),
    };
    value.clamp(ty.least(), ty.greatest())
}

impl Generator<'_, '_> {
    pub(super) fn constant(&mut self, ty: IntType) -> Expr {
        let value = match self.choices.percentile() {
            0..16 => edge_value(&mut self.choices, ty),
            16..30 => self.theme.number(&mut self.choices, ty),
            _ => self.choices.below(10) as i128,
        };
        self.spelt(ty, value)
    }

    pub(super) fn spelt(&self, ty: IntType, value: i128) -> Expr {
        if value < 0 && !self.has(Sugar) {
            return binary(IntOp::Sub, literal(ty, 0), literal(ty, -value));
        }
        literal(ty, value)
    }

    fn allows(&self, prim: Prim) -> bool {
        Feature::of(prim).is_none_or(|feature| self.has(feature))
    }

    fn operator(&mut self, wanted: impl Fn(IntOp) -> bool) -> Option<IntOp> {
        let weight = |op| usize::from(wanted(op) && self.allows(Prim::Int(op)));
        let table = IntOp::ALL.map(|op| (weight(op) * if op <= IntOp::Mul { 2 } else { 1 }, op));
        table.iter().any(|(weight, _)| *weight > 0).then(|| self.choices.weighted(&table))
    }

    pub(super) fn operand(&mut self, ty: IntType, percent: usize) -> Expr {
        let made = self.share(percent, |generator| generator.expr(&Ty::int(ty)));
        self.inferable(made, &Ty::int(ty))
    }

    pub(super) fn integer(&mut self, ty: IntType) -> Expr {
        if self.fuel == 0 {
            let other =
                self.find(|_, found| matches!(found, Ty::Base(Base::Int(from)) if *from != ty));
            return match other.filter(|_| self.choices.chance(60)) {
                Some(slot) => self.use_for(slot, &Ty::int(ty)),
                None => self.constant(ty),
            };
        }
        let (widths, bits) = (self.with(Widths, 2), self.with(Bits, 1));
        let (floats, tables) = (self.with(Floats, 4), self.with(Tables, 2));
        match self.choices.weighted(&[(12, 0), (widths, 1), (bits, 2), (floats, 3), (tables, 4)]) {
            0 => {
                let op = self.operator(|op| !op.is_comparison()).unwrap_or(IntOp::Add);
                let is_safe = !(self.has(Traps) && self.choices.chance(20));
                self.operation(op, ty, is_safe)
            }
            1 => {
                let from = self.choices.pick(&IntType::ALL);
                prim(Prim::Convert(ty), [self.operand(from, 100)])
            }
            2 => prim(Prim::Complement, [self.operand(ty, 100)]),
            3 => self.through_float(ty),
            _ => self.look_up(Base::Int(ty)),
        }
    }

    /// One of `values`, or a choice of two at run time, which no compiler can fold.
    fn extreme(&mut self, ty: IntType, values: &[i128]) -> Expr {
        let [first, second] = [(); 2].map(|()| match self.choices.pick(values) {
            -1 if !ty.is_signed() => self.spelt(ty, ty.greatest()),
            value => self.spelt(ty, value),
        });
        if self.choices.chance(50) {
            return Form::If(self.share(0, Self::condition), first, second).into();
        }
        first
    }

    pub(super) fn operation(&mut self, op: IntOp, ty: IntType, is_safe: bool) -> Expr {
        use IntOp::*;
        // Some cases need both operands at an edge at once.
        let percent = match op {
            Shl | Shr => 0,
            _ if !is_safe => 40,
            Mod | Rem => 15,
            Add | Sub | Mul => 2,
            _ => 0,
        };
        if self.choices.chance(percent) {
            let (least, greatest) = (ty.least(), ty.greatest());
            let left = self.extreme(ty, &[least, greatest, least, -1]);
            let right = [-1, 1, -1, greatest, least, 0];
            return binary(op, left, self.extreme(ty, &right[..if is_safe { 4 } else { 6 }]));
        }
        let mut left =
            if self.choices.chance(12) { self.constant(ty) } else { self.operand(ty, 50) };
        let right_type = if op.is_shift() { IntType::I64 } else { ty };
        let is_constant = self.choices.chance(35);
        let right = match op {
            Shl | Shr if is_safe && is_constant => {
                let bits = ty.bits() as usize;
                int(self.choices.pick(&[
                    1,
                    0,
                    3,
                    bits - 1,
                    bits,
                    bits + 1,
                    31,
                    32,
                    63,
                    64,
                    1 << 40,
                ]))
            }
            Shl | Shr if is_safe => {
                binary(And, self.operand(right_type, 100), int(self.choices.pick(&[7, 63, 127])))
            }
            Div | Mod | Quot | Rem if is_safe => {
                self.divisor(ty, is_constant, matches!(op, Mod | Rem))
            }
            AddChecked | SubChecked | MulChecked if is_safe => {
                // Each operand is between 1 and 7, and the left is the greater if that matters.
                let (low, high) = (self.small(left, ty), literal(ty, 8));
                left = if op == SubChecked { binary(Add, low, high) } else { low };
                let right = self.operand(ty, 100);
                self.small(right, ty)
            }
            _ if is_constant => self.constant(right_type),
            _ => self.operand(right_type, 100),
        };
        binary(op, left, right)
    }

    /// A number from 0 to 7 that depends on `value`.
    pub(super) fn small(&mut self, value: Expr, ty: IntType) -> Expr {
        if self.has(Bits) {
            return binary(IntOp::And, value, literal(ty, self.choices.pick(&[3, 7, 1])));
        }
        if self.has(Division) {
            return binary(IntOp::Mod, value, literal(ty, self.choices.pick(&[4, 3, 5])));
        }
        let [yes, no] = [(); 2].map(|()| literal(ty, self.choices.below(5) as i128));
        Form::If(self.comparison(value, ty), yes, no).into()
    }

    /// Never 0, and -1 only if that is allowed.
    fn divisor(&mut self, ty: IntType, is_constant: bool, allows_minus_one: bool) -> Expr {
        let negative = ty.is_signed() && self.choices.chance(40);
        let magnitude = if is_constant {
            let power = self.theme.power(ty).max(2);
            literal(
                ty,
                self.choices.pick(&[
                    2,
                    1,
                    3,
                    7,
                    10,
                    ty.greatest() - 1,
                    power,
                    power,
                    power - 1,
                    power + 1,
                ]),
            )
        } else {
            let value = self.operand(ty, 100);
            binary(IntOp::Add, self.small(value, ty), literal(ty, 1))
        };
        let offset = literal(ty, i128::from(!allows_minus_one));
        if negative {
            binary(IntOp::Sub, binary(IntOp::Sub, literal(ty, 0), offset), magnitude)
        } else {
            magnitude
        }
    }

    /// An `Int` that may well trap.
    pub(super) fn hazard(&mut self) -> Expr {
        let traps = |op| (IntOp::AddChecked..=IntOp::Rem).contains(&op) || op.is_shift();
        if let Some(error) = self.error(30) {
            return Form::If(self.condition(), int(0), error).into();
        }
        let ty = self.int_type();
        let value = match self.operator(traps) {
            Some(op) => self.operation(op, ty, false),
            None => self.operand(ty, 100),
        };
        self.eliminate(value, &Ty::int(ty), &INT)
    }

    pub(super) fn condition(&mut self) -> Expr {
        if self.fuel > 0 && self.has(Floats) && self.choices.chance(30) {
            return self.float_condition();
        }
        if self.fuel > 0 && self.has(Tables) && self.choices.chance(6) {
            return self.look_up(Base::Bool);
        }
        self.integer_condition()
    }

    pub(super) fn integer_condition(&mut self) -> Expr {
        let found = self.find(|_, found| matches!(found, Ty::Base(Base::Int(_))));
        let Some((scope, position)) = found.filter(|_| !self.choices.chance(5)) else {
            return Form::Bool(self.choices.chance(50)).into();
        };
        let Ty::Base(Base::Int(ty)) = self.scopes[scope].variables[position].ty else {
            unreachable!()
        };
        let left =
            if self.fuel == 0 { self.take((scope, position)).0 } else { self.operand(ty, 50) };
        self.comparison(left, ty)
    }

    pub(super) fn comparison(&mut self, value: Expr, ty: IntType) -> Expr {
        let op = self.operator(IntOp::is_comparison).unwrap_or(IntOp::Eq);
        let other = if self.choices.chance(60) { self.constant(ty) } else { self.operand(ty, 30) };
        if self.choices.chance(15) { binary(op, other, value) } else { binary(op, value, other) }
    }
}
