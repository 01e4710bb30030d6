//! Operands, arithmetic and conditions.

use super::INT;
use super::body::Body;
use lozenge_ir::{Atom, Atoms, Scalar, Var};
use lozenge_spec::{Int, IntOp, IntType, Prim};

/// The value of `ty` that is nearest to `value`.
pub fn literal(ty: IntType, value: i128) -> Atom {
    Atom::Int(Int::new(ty, value.clamp(ty.least(), ty.greatest())).expect("it was clamped"))
}

pub fn int(value: usize) -> Atom {
    literal(IntType::I64, value as i128)
}

const COMPARISONS: [IntOp; 6] = [IntOp::Lt, IntOp::Le, IntOp::Gt, IntOp::Ge, IntOp::Eq, IntOp::Ne];

impl Body<'_, '_, '_> {
    pub fn constant(&mut self, ty: IntType) -> Atom {
        let is_small = self.choices.chance(15);
        let value = if is_small {
            self.choices.below(12) as i128 - 3
        } else {
            self.style.theme.number(self.choices, ty)
        };
        literal(ty, value)
    }

    /// It takes an instruction only if it is an array, and there is none in scope.
    pub fn atom(&mut self, ty: Scalar) -> Atom {
        let is_constant = !ty.is_reference() && self.choices.chance(12);
        match (self.find(ty).filter(|_| !is_constant), ty) {
            (Some(var), _) => Atom::Var(var),
            (None, Scalar::Int(ty)) => self.constant(ty),
            (None, Scalar::Bool) => Atom::Bool(self.choices.chance(50)),
            (None, _) => Atom::Var(self.short_array()),
        }
    }

    pub fn atoms(&mut self, types: &[Scalar]) -> Atoms {
        types.iter().map(|ty| self.atom(*ty)).collect()
    }

    /// A variable if there is any integer in scope.
    pub fn number(&mut self, ty: IntType) -> Atom {
        let types = [ty, self.style.theme.ty, self.style.other, IntType::I64];
        match types.into_iter().find_map(|ty| self.find(Scalar::Int(ty))) {
            Some(var) => self.converted(Atom::Var(var), ty),
            None => self.constant(ty),
        }
    }

    pub fn converted(&mut self, value: Atom, ty: IntType) -> Atom {
        if self.function.type_of(value) == Scalar::Int(ty) {
            return value;
        }
        self.prim(Prim::Convert(ty), &[value], Scalar::Int(ty))
    }

    pub fn binary(&mut self, op: IntOp, left: Atom, right: Atom) -> Atom {
        let ty = if op.is_comparison() { Scalar::Bool } else { self.function.type_of(left) };
        self.prim(Prim::Int(op), &[left, right], ty)
    }

    /// A number from 0 to `mask`, which is one less than a power of two.
    pub fn masked(&mut self, ty: IntType, mask: i128) -> Atom {
        let value = self.number(ty);
        self.binary(IntOp::And, value, literal(ty, mask))
    }

    /// A number in a range that the optimiser can see, and that ends near the theme's power or zero.
    fn bounded(&mut self, ty: IntType) -> Atom {
        let (power, value) = (self.style.theme.power(ty), self.number(ty));
        let bounded = match self.choices.below(4) {
            0 => self.binary(IntOp::And, value, literal(ty, power - 1)),
            1 => {
                let divisor = literal(ty, power + self.choices.below(2) as i128);
                let op = self.choices.pick(&[IntOp::Mod, IntOp::Rem]);
                self.binary(op, value, divisor)
            }
            _ => {
                let mask = literal(ty, self.choices.pick(&[1, 3, 7]));
                self.binary(IntOp::And, value, mask)
            }
        };
        if self.choices.chance(45) {
            let (op, offset) = (self.choices.pick(&[IntOp::Add, IntOp::Sub]), self.constant(ty));
            return self.binary(op, bounded, offset);
        }
        bounded
    }

    fn operand(&mut self, ty: IntType, constant_percent: usize) -> Atom {
        match self.choices.percentile() {
            point if point < constant_percent => self.constant(ty),
            72..100 => self.bounded(ty),
            _ => self.number(ty),
        }
    }

    pub fn arithmetic(&mut self) {
        let ty = self.style.int_type(self.choices);
        let value = match self.choices.percentile() {
            0..3 => {
                let operand = self.operand(ty, 5);
                self.prim(Prim::Complement, &[operand], Scalar::Int(ty))
            }
            3..10 => {
                let from = if self.choices.chance(50) {
                    self.choices.pick(&IntType::ALL)
                } else {
                    self.style.other
                };
                let operand = self.operand(from, 5);
                self.prim(Prim::Convert(ty), &[operand], Scalar::Int(ty))
            }
            _ => {
                let ops: Vec<_> = IntOp::ALL.into_iter().filter(|op| !op.is_comparison()).collect();
                let op = self.choices.pick(&ops);
                self.operation(op, ty)
            }
        };
        self.scope.extend(value.var());
        // A comparison or a division of it is then decided by the bounds of the result.
        if self.choices.chance(15) {
            self.flag();
        }
    }

    fn operation(&mut self, op: IntOp, ty: IntType) -> Atom {
        use IntOp::*;
        let is_safe = !self.choices.chance(self.style.recklessness);
        let mut left = self.operand(ty, 8);
        let right = match op {
            Shl | Shr if self.choices.chance(60) => {
                literal(IntType::I64, self.style.theme.shift(self.choices, ty))
            }
            Shl | Shr if is_safe => {
                let mask = self.choices.pick(&[1, 7, 63, 127]);
                self.masked(IntType::I64, mask)
            }
            Shl | Shr => self.operand(IntType::I64, 30),
            Div | Mod | Quot | Rem if is_safe => self.divisor(ty),
            AddChecked | SubChecked | MulChecked if is_safe => {
                // It reaches the greatest value of the type, or zero, and goes no further.
                let (most, small) = (ty.greatest(), self.binary(And, left, literal(ty, 3)));
                left =
                    if op == SubChecked { self.binary(Add, small, literal(ty, 3)) } else { small };
                match op {
                    AddChecked => literal(ty, most - 3),
                    MulChecked => literal(ty, most / 3),
                    _ => self.masked(ty, 3),
                }
            }
            _ => self.operand(ty, 50),
        };
        self.binary(op, left, right)
    }

    /// Never 0, and seldom -1.
    fn divisor(&mut self, ty: IntType) -> Atom {
        let one = literal(ty, 1);
        match self.choices.below(6) {
            0 => {
                let value = self.operand(ty, 0);
                self.binary(IntOp::Or, value, one)
            }
            1 => {
                let mask = self.choices.pick(&[3, self.style.theme.power(ty) - 1]);
                let value = self.masked(ty, mask);
                self.binary(IntOp::Add, value, one)
            }
            2 => literal(ty, 1 << self.choices.below(ty.bits() as usize)),
            _ => Some(self.constant(ty))
                .filter(|atom| *atom != literal(ty, 0))
                .unwrap_or(literal(ty, 3)),
        }
    }

    /// A Boolean that is tested later, if at all.
    pub fn flag(&mut self) {
        let (flag, _) = self.comparison();
        self.scope.extend(flag.var());
    }

    /// With the variable that it compares.
    fn comparison(&mut self) -> (Atom, Option<Var>) {
        let ty = self.style.int_type(self.choices);
        let (mut value, mut other) = (self.operand(ty, 2), self.operand(ty, 60));
        let mut op = self.choices.pick(&COMPARISONS);
        // Whether a remainder is zero does not depend on its rounding. Whether it is one does.
        if self.choices.chance(8) {
            let divisor = self.divisor(ty);
            value = self.binary(IntOp::Mod, value, divisor);
            other = literal(ty, self.choices.pick(&[0, 0, 1, -1, 2]));
            op = self.choices.pick(&[IntOp::Eq, IntOp::Ne, IntOp::Eq, op]);
            return (self.binary(op, value, other), None);
        }
        let (left, right) = if self.choices.chance(25) { (other, value) } else { (value, other) };
        (self.binary(op, left, right), value.var())
    }

    pub fn condition(&mut self) -> (Atom, Option<Var>) {
        match self.find(Scalar::Bool).filter(|_| self.choices.chance(35)) {
            Some(flag) => (Atom::Var(flag), None),
            None => self.comparison(),
        }
    }

    /// Distinct constants that `on` may well equal.
    pub fn keys(&mut self, ty: IntType, count: usize, is_tag: bool) -> Atoms {
        let mut keys = Atoms::new();
        let first = self.choices.below(2) as i128;
        let mut spare = (first..).map(|value| literal(ty, value));
        while keys.len() < count {
            let key = Some(self.constant(ty)).filter(|key| !is_tag && !keys.contains(key));
            let key = key.or_else(|| spare.find(|key| !keys.contains(key)));
            keys.extend(key);
        }
        keys
    }

    /// Lets `value` depend on the variables in scope that nothing has used.
    pub fn mixed_with_unused(&mut self, mut value: Atom) -> Atom {
        let Scalar::Int(ty) = self.function.type_of(value) else { return value };
        for var in self.unused(0).into_iter().rev().take(4) {
            let number = self.as_number(var);
            let number = self.converted(number, ty);
            let op = self.choices.pick(&[IntOp::Xor, IntOp::Add, IntOp::Sub]);
            value = self.binary(op, value, number);
        }
        value
    }

    /// How often a loop or a recursion may go round: up to `most`, one less than a power of two.
    pub fn allowance(&mut self, most: usize) -> Atom {
        if self.choices.chance(50) || self.scope.is_empty() {
            return int(self.choices.between(most / 2, most));
        }
        let value = self.masked(IntType::I64, most as i128);
        self.prim(Prim::Int(IntOp::Or), &[value, int(1)], INT)
    }
}
