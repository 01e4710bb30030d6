//! Floating-point expressions, with the values and the shapes on which the laws of real numbers fail.

use super::Generator;
use super::build::{binary, int, prim, var};
use super::ty::{BOOL, INT, Ty};
use crate::{Choices, Feature};
use lozenge_spec::syntax::{Expr, Form, Mult};
use lozenge_spec::{Base, Float, FloatOp, FloatType, IntOp, IntType, Libm, Prim};

pub fn float(ty: FloatType) -> Ty {
    Ty::Base(Base::Float(ty))
}

fn decimal(ty: FloatType, numeral: &str) -> Float {
    Float::from_decimal(ty, numeral).expect("it is a numeral")
}

/// Most are at an edge: of the type, of an integer type, or of rounding.
pub fn float_value(choices: &mut Choices, ty: FloatType) -> Float {
    let (fraction, infinity) = (ty.fraction_bits(), Float::infinity(ty).bits());
    let (one, near) = (decimal(ty, "1").bits(), choices.below(3) as u64);
    let size = match choices.below(10) {
        0..3 => decimal(ty, choices.pick(&["1", "0", "2", "0.5", "3", "0.1", "10", "2.5"])).bits(),
        3 => choices.pick(&[0, 0, infinity, Float::nan(ty).bits()]),
        4 => choices.pick(&[2, 1 << fraction, infinity - 1, one]) + near - 1,
        5 | 6 => {
            let power: u64 = choices.pick(&[7, 8, 15, 16, 23, 24, 31, 32, 52, 53, 63, 64, 127]);
            one + (power << fraction) + near - 1
        }
        // Half a unit in the last place of 1, in either type.
        7 => one - (choices.pick(&[24u64, 53]) << fraction) + near - 1,
        8 => one + choices.bits() % (8 << fraction),
        _ => choices.bits(),
    };
    Float::from_bits(ty, if choices.chance(25) { size | ty.sign_bit() } else { size })
}

fn unary(op: FloatOp, operand: Expr) -> Expr {
    prim(Prim::Float(op), [operand])
}

fn with(op: FloatOp, left: Expr, right: Expr) -> Expr {
    prim(Prim::Float(op), [left, right])
}

impl Generator<'_, '_> {
    pub(super) fn float_type(&mut self) -> FloatType {
        self.choices.pick(&[FloatType::F64, FloatType::F32])
    }

    pub(super) fn float_constant(&mut self, ty: FloatType) -> Expr {
        let value = float_value(&mut self.choices, ty);
        if value.is_negative() && !self.has(Feature::Sugar) {
            let size = Float::from_bits(ty, value.bits() ^ ty.sign_bit());
            return unary(FloatOp::Neg, Form::Float(size).into());
        }
        Form::Float(value).into()
    }

    /// A choice at run time, which no compiler can fold.
    fn either_constant(&mut self, ty: FloatType) -> Expr {
        let test = self.share(0, Self::integer_condition);
        Form::If(test, self.float_constant(ty), self.float_constant(ty)).into()
    }

    fn float_operand(&mut self, ty: FloatType, percent: usize) -> Expr {
        let made = self.share(percent, |generator| generator.expr(&float(ty)));
        self.inferable(made, &float(ty))
    }

    pub(super) fn float(&mut self, ty: FloatType) -> Expr {
        use FloatOp::*;
        if self.fuel == 0 {
            let number = self.find(|_, found| matches!(found, Ty::Base(Base::Int(_))));
            return match (number, self.choices.below(3)) {
                (Some(slot), 1) => self.use_for(slot, &float(ty)),
                (_, 2) => self.either_constant(ty),
                _ => self.float_constant(ty),
            };
        }
        let (libm, tables) = (self.with(Feature::Libm, 3), self.with(Feature::Tables, 1));
        match self.choices.weighted(&[
            (9, 0),
            (3, 1),
            (6, 2),
            (2, 3),
            (2, 4),
            (libm, 5),
            (tables, 6),
        ]) {
            0 => {
                let (op, left) =
                    (self.choices.pick(&[Add, Sub, Mul, Div]), self.float_operand(ty, 50));
                let right = match self.choices.chance(30) {
                    true => self.float_constant(ty),
                    false => self.float_operand(ty, 100),
                };
                with(op, left, right)
            }
            1 => unary(self.choices.pick(&[Sqrt, Neg, Abs]), self.float_operand(ty, 100)),
            2 => self.false_law(ty),
            // Just past halfway between two `Float`s, by less than a `Double` can tell.
            3 if self.choices.chance(20) => {
                let power = 54 + self.choices.below(9);
                prim(Prim::ToFloat(ty), [int((1 << power) + (1 << (power - 24)) + 1)])
            }
            3 => {
                let from = self.int_type();
                let number = self.operand(from, 100);
                self.float_of_integer(number, ty)
            }
            4 => {
                let from = self.float_type();
                prim(Prim::ToFloat(ty), [self.float_operand(from, 100)])
            }
            5 => {
                let function = self.choices.pick(Libm::ALL);
                let count = if function == Libm::Pow { 2 } else { 1 };
                let operands = (0..count).map(|_| self.float_operand(ty, 60)).collect();
                Form::Prim(Prim::Libm(function), operands).into()
            }
            _ => self.look_up(Base::Float(ty)),
        }
    }

    /// An expression that would be simpler if floats were real numbers.
    fn false_law(&mut self, ty: FloatType) -> Expr {
        use FloatOp::*;
        self.scoped(&float(ty), |generator| {
            let [x, y] = [(); 2].map(|()| {
                let value = match generator.choices.chance(60) {
                    true => generator.either_constant(ty),
                    false => generator.float_operand(ty, 40),
                };
                let name = generator.fresh("x");
                let used = var(&name);
                generator.push_let(Mult::Many, vec![name], value, &float(ty));
                move || used.clone()
            });
            let number = |numeral| Expr::from(Form::Float(decimal(ty, numeral)));
            let [a, b] = [(); 2].map(|()| generator.float_constant(ty));
            let op = generator.choices.pick(&[Add, Mul, Sub, Div]);
            let test = generator.choices.pick(&[Eq, Ne, Lt, Le, Gt, Ge]);
            let choose = |test, yes, no| Expr::from(Form::If(test, yes, no));
            match generator.choices.below(14) {
                0 => with(op, x(), number(generator.choices.pick(&["0", "1", "2", "3"]))),
                1 => with(op, number(generator.choices.pick(&["0", "1"])), x()),
                2 => with(op, x(), x()),
                3 => with(op, with(op, x(), a), b),
                4 => with(Sub, with(Add, x(), y()), y()),
                5 => with(Div, with(Mul, x(), y()), y()),
                // A fused multiply-add would give the error of the product, and not zero.
                6 => with(Sub, with(Mul, x(), y()), with(Mul, y(), x())),
                7 => with(Add, with(Mul, x(), y()), a),
                8 => unary(Neg, with(Sub, x(), y())),
                9 => unary(Sqrt, with(Mul, x(), x())),
                10 => choose(with(test, x(), x()), a, b),
                11 => choose(with(test, x(), number("0")), x(), unary(Neg, x())),
                12 => {
                    let again = with(generator.choices.pick(&[Ge, Gt, Le, Eq]), x(), y());
                    choose(with(test, x(), y()), x(), choose(again, y(), a))
                }
                _ => {
                    let narrow = Prim::ToFloat(FloatType::F32);
                    let through = generator.choices.pick(&[narrow, Prim::Truncate(IntType::I64)]);
                    prim(Prim::ToFloat(ty), [prim(through, [x()])])
                }
            }
        })
    }

    pub(super) fn float_of_integer(&mut self, number: Expr, ty: FloatType) -> Expr {
        match self.choices.chance(20) {
            true => prim(Prim::FromBits(ty), [prim(Prim::Convert(ty.word()), [number])]),
            false => prim(Prim::ToFloat(ty), [number]),
        }
    }

    /// Most often it is the bits, as they show the whole value.
    pub(super) fn integer_of_float(&mut self, value: Expr, from: FloatType, to: IntType) -> Expr {
        if self.choices.chance(30) {
            return prim(Prim::Truncate(to), [value]);
        }
        let mut bits = prim(Prim::ToBits(from), [value]);
        if to.bits() < from.bits() && self.has(Feature::Bits) && self.choices.chance(50) {
            bits = binary(IntOp::Shr, bits, int((from.bits() - to.bits()) as usize));
        }
        prim(Prim::Convert(to), [bits])
    }

    /// An integer that comes from some float.
    pub(super) fn through_float(&mut self, to: IntType) -> Expr {
        let from = self.float_type();
        let value = self.float_operand(from, 100);
        self.integer_of_float(value, from, to)
    }

    pub(super) fn float_condition(&mut self) -> Expr {
        let ty = self.float_type();
        let left = self.float_operand(ty, 50);
        self.float_comparison(left, ty)
    }

    fn float_comparison(&mut self, value: Expr, ty: FloatType) -> Expr {
        use FloatOp::*;
        let op = self.choices.pick(&[Lt, Le, Gt, Ge, Eq, Ne]);
        let is_constant = self.choices.chance(50);
        let other = if is_constant { self.float_constant(ty) } else { self.float_operand(ty, 30) };
        if self.choices.chance(25) { with(op, other, value) } else { with(op, value, other) }
    }

    pub(super) fn eliminate_float(&mut self, value: Expr, ty: FloatType, goal: &Ty) -> Expr {
        match goal {
            Ty::Base(Base::Int(to)) => self.integer_of_float(value, ty, *to),
            Ty::Base(Base::Float(to)) => prim(Prim::ToFloat(*to), [value]),
            _ => {
                let test = self.float_comparison(value, ty);
                self.eliminate(test, &BOOL, goal)
            }
        }
    }

    /// Declares a float or a look-up, so that a program which may have them does.
    pub(super) fn first_float_and_table(&mut self) {
        let kept = self.fuel;
        if self.has(Feature::Floats) {
            self.fuel = 4;
            let ty = self.float_type();
            let value = self.scoped(&float(ty), |generator| generator.float(ty));
            self.define(value, &float(ty));
        }
        if self.has(Feature::Tables) {
            self.fuel = 2;
            let value = self.scoped(&INT, |generator| generator.look_up(Base::INT));
            self.define(value, &INT);
        }
        self.fuel = kept;
    }
}
