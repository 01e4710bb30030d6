//! Numbers, strings, and lists of constants.

use super::Translated;
use super::body::Body;
use crate::term::*;
use lozenge_haskell::ast::{Fraction, Number};
use lozenge_haskell::code::{Expr, Form};
use lozenge_haskell::entities::TypeSort;
use lozenge_ir::arithmetic::fold;
use lozenge_spec::{Base, Constants, FloatOp, FloatType, Int, IntType, Prim};
use lozenge_specialiser::types::Ground;
use std::rc::Rc;

pub fn character(code: u32) -> Atom {
    Atom::Scalar(Scalar::Int(Int::new(IntType::U32, code.into()).expect("it is 32 bits")))
}

pub fn message(text: &[u32]) -> String {
    text.iter().map(|code| char::from_u32(*code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn folded(prim: Prim, operand: Scalar) -> Scalar {
    fold(prim, &[operand]).and_then(Result::ok).expect("it cannot trap")
}

impl<'a> Body<'_, 'a> {
    /// The built-in type that `ty` is. A newtype of one is not.
    pub fn scalar_type(&self, ty: Ground) -> Option<Base> {
        if let TypeSort::Scalar(base) = self.from.types.declared(ty) { Some(*base) } else { None }
    }

    pub fn is_integer(&self, ty: Ground) -> bool {
        self.from.types.con(self.from.types.representation(ty))
            == self.from.program.base_type("Integer")
    }

    /// The literal, if its type has a fixed width.
    fn machine_number(&self, size: &Number, is_negative: bool, ty: Ground) -> Option<Scalar> {
        let bits = if is_negative { size.low_bits.wrapping_neg() } else { size.low_bits };
        match self.scalar_type(ty).filter(|_| !self.is_integer(ty))? {
            Base::Int(int) => Some(folded(Prim::Convert(int), Scalar::Int((bits as i64).into()))),
            Base::Float(format) => Some(signed(Scalar::Float(size.nearest(format)), is_negative)),
            _ => None,
        }
    }

    pub fn number(&mut self, size: &Number, is_negative: bool, ty: Ground) -> Translated<Step> {
        if let Some(scalar) = self.machine_number(size, is_negative, ty) {
            return Ok(Step::Force(Atom::Scalar(scalar)));
        }
        let small = i64::try_from(size.low_bits).ok().filter(|_| size.huge.is_none());
        if let (Some(small), Some(_)) = (small, self.scalar_type(ty)) {
            return Ok(self.small_integer(Atom::int(if is_negative { -small } else { small })));
        }
        let integer = self.integer(size)?;
        let positive = self.call_base("fromInteger", &[ty], &[integer])?;
        self.negated(positive, is_negative, ty)
    }

    pub fn small_integer(&mut self, value: Atom) -> Step {
        Step::Con(self.from.base_con("Small"), [value][..].into())
    }

    fn integer(&mut self, size: &Number) -> Translated<Atom> {
        let (radix, digits): (i64, Vec<u8>) = match &size.huge {
            Some(digits) => (digits.radix.into(), digits.values.clone()),
            None if size.low_bits >> 63 == 0 => (1 << 32, Vec::new()),
            None => (256, size.low_bits.to_be_bytes().into()),
        };
        let first =
            self.small_integer(Atom::int(if digits.is_empty() { size.low_bits as i64 } else { 0 }));
        let mut integer = self.emit(first);
        for chunk in digits.chunks((62 / radix.ilog2().max(1) / 5 * 4).max(1) as usize) {
            let value = chunk.iter().fold(0, |high, digit| high * radix + i64::from(*digit));
            let longer = self.call_base(
                "bigAppend",
                &[],
                &[integer, Atom::int(radix.pow(chunk.len() as u32)), Atom::int(value)],
            )?;
            integer = self.emit(longer);
        }
        Ok(integer)
    }

    fn negated(&mut self, positive: Step, is_negative: bool, ty: Ground) -> Translated<Step> {
        if !is_negative {
            return Ok(positive);
        }
        let positive = match positive {
            Step::Call(function, arguments) => self.emit(Step::Thunk(function, arguments)),
            other => self.emit(other),
        };
        self.call_base("negate", &[ty], &[positive])
    }

    pub fn fraction(&mut self, size: &Fraction, is_negative: bool, ty: Ground) -> Translated<Step> {
        let nearest = |format| Scalar::Float(size.nearest(format));
        if let Some(Base::Float(format)) = self.scalar_type(ty) {
            return Ok(Step::Force(Atom::Scalar(signed(nearest(format), is_negative))));
        }
        let [single, double] = FloatType::ALL.map(|format| Atom::Scalar(nearest(format)));
        let parts =
            [single, double, Atom::truth(true), self.integer(&size.digits)?, Atom::int(size.power)];
        let positive = self.call_base("fractionLiteral", &[ty], &parts)?;
        self.negated(positive, is_negative, ty)
    }

    pub fn text(&mut self, text: &Rc<[u32]>) -> Translated<Step> {
        let nil = Atom::Con(self.from.base_con("[]"));
        let (starts, texts) = (&mut self.from.text_starts, &mut self.from.module.texts);
        if text.is_empty() {
            return Ok(Step::Force(nil));
        }
        let start = *starts.entry(text.clone()).or_insert_with(|| {
            texts.extend(text.iter());
            texts.len() - text.len()
        });
        self.call_base(
            "text",
            &[],
            &[start, start + text.len()].map(|offset| Atom::int(offset as i64)),
        )
    }

    /// The function that looks up an element of a list literal, if all of them are constants.
    pub fn constant_table(&mut self, at: &Expr) -> Option<FunctionId> {
        let Form::Lambda(code) = &*at.form else { return None };
        let Form::Switch(_, choices) = &*code.body.form else { return None };
        let item = |choice: &Expr| match &*choice.form {
            Form::Number { size, is_negative, ty } => {
                self.machine_number(size, *is_negative, self.ground(*ty))?.item()
            }
            Form::Fraction { size, is_negative, ty } => match self.scalar_type(self.ground(*ty))? {
                Base::Float(format) => {
                    signed(Scalar::Float(size.nearest(format)), *is_negative).item()
                }
                _ => None,
            },
            Form::Char(code) => {
                Int::new(IntType::U32, (*code).into()).and_then(|int| Scalar::Int(int).item())
            }
            _ => None,
        };
        let items = Constants::new(choices.iter().map(item).collect::<Option<Vec<_>>>()?)?;
        Some(self.from.look_up_in(items))
    }
}

fn signed(float: Scalar, is_negative: bool) -> Scalar {
    if is_negative { folded(Prim::Float(FloatOp::Neg), float) } else { float }
}
