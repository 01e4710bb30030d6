//! Literals and arithmetic. Types of a fixed width follow the core, and `Integer` has no bound.

use crate::heap::{Object, Value};
use crate::machine::{Control, Frame, Machine};
use crate::types::Ground;
use crate::{Rule, STUCK, Step};
use lozenge_haskell::ast::{Fraction, Number};
use lozenge_haskell::entities::TypeSort;
use lozenge_reference_interp::{floats, integers};
use lozenge_spec::term::Form;
use lozenge_spec::{Base, Float, FloatOp, FloatType, Int, IntOp, IntType, Prim, Resource, Trap};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

/// The size of an `Integer`, past which a run ends with [`Resource::Memory`].
const MAX_BITS: u64 = 1 << 28;

impl Value {
    /// The one value of `ty` that is congruent to `exact`.
    pub fn wrapped(ty: IntType, exact: i128) -> Value {
        let Form::Int(int) = integers::wrap(ty, exact) else { unreachable!("it gives a number") };
        Value::Int(int)
    }

    pub fn character(code: u32) -> Value {
        Value::wrapped(IntType::U32, code.into())
    }
}

impl<'p> Machine<'p, '_> {
    pub(crate) fn int(&self, value: Value) -> Step<Int> {
        if let Value::Int(int) = self.heap.current(value) { Ok(int) } else { Err(STUCK) }
    }

    pub(crate) fn exact(&self, value: Value) -> Step<BigInt> {
        match (self.heap.current(value), self.heap.object(value)) {
            (Value::Int(int), _) => Ok(int.value().into()),
            (Value::Small(small), _) => Ok(small.into()),
            (_, Some(Object::Big(big))) => Ok(big.clone()),
            _ => Err(STUCK),
        }
    }

    fn integer(&mut self, exact: BigInt) -> Step<Value> {
        match i64::try_from(&exact) {
            Ok(small) if self.is_eager() => Ok(Value::Int(small.into())),
            Ok(small) => Ok(Value::Small(small)),
            Err(_) if self.is_eager() => Err(Trap::Overflow.into()),
            Err(_) if exact.bits() > MAX_BITS => Err(Resource::Memory.into()),
            Err(_) => Ok(self.heap.value(Object::Big(exact))),
        }
    }

    /// At a type that is not built in, `-n` is `negate (fromInteger n)`.
    pub(crate) fn literal(
        &mut self,
        size: &Number,
        is_negative: bool,
        ty: Ground,
    ) -> Step<Control<'p>> {
        let magnitude = || magnitude(size);
        if let TypeSort::Scalar(Base::Float(format)) = *self.types.sort(ty) {
            return self.float_literal(size.nearest(format), is_negative);
        }
        if let TypeSort::Scalar(Base::Int(width)) = *self.types.sort(ty) {
            self.fire(Rule::Number);
            let sign = if is_negative { -1 } else { 1 };
            return Ok(Control::Return(match self.types.head(ty) == self.known.integer {
                true => self.integer(magnitude().ok_or(STUCK)? * sign)?,
                false => Value::wrapped(width, i128::from(size.low_bits) * sign),
            }));
        }
        self.begin_overloaded_literal(is_negative, ty)?;
        // So that the eager mode can give a newtype of `Word64` any literal that fits it.
        if self.is_eager() && size.huge.is_none() && i64::try_from(size.low_bits).is_err() {
            let (from, word) =
                (self.types.named("Word"), Value::wrapped(IntType::U64, size.low_bits.into()));
            return self.apply_base("fromMachine", &[ty, from], &[word]);
        }
        let integer = self.integer(magnitude().ok_or(STUCK)?)?;
        self.apply_base("fromInteger", &[ty], &[integer])
    }

    pub(crate) fn fraction(
        &mut self,
        size: &Fraction,
        is_negative: bool,
        ty: Ground,
    ) -> Step<Control<'p>> {
        if let TypeSort::Scalar(Base::Float(format)) = *self.types.sort(ty) {
            return self.float_literal(size.nearest(format), is_negative);
        }
        self.begin_overloaded_literal(is_negative, ty)?;
        let [single, double] = FloatType::ALL.map(|format| Value::Float(size.nearest(format)));
        let digits = magnitude(&size.digits).ok_or(STUCK)?;
        let fits = !self.is_eager() || i64::try_from(&digits).is_ok();
        let digits = self.integer(if fits { digits } else { BigInt::ZERO })?;
        let parts = [single, double, Value::Bool(fits), digits, Value::Int(size.power.into())];
        self.apply_base("fractionLiteral", &[ty], &parts)
    }

    fn float_literal(&mut self, size: Float, is_negative: bool) -> Step<Control<'p>> {
        self.fire(Rule::Number);
        Ok(Control::Return(match is_negative {
            true => self.on_floats(Prim::Float(FloatOp::Neg), &[Value::Float(size)])?,
            false => Value::Float(size),
        }))
    }

    fn begin_overloaded_literal(&mut self, is_negative: bool, ty: Ground) -> Step<()> {
        self.fire(Rule::Literal);
        if is_negative {
            let negate = self.global(self.program.base_value("negate"), vec![ty])?;
            self.stack.push(Frame::Function(negate));
        }
        Ok(())
    }

    pub(crate) fn on_floats(&mut self, prim: Prim, operands: &[Value]) -> Step<Value> {
        let form = |value: &Value| match *value {
            Value::Int(int) => Ok(Form::Int(int)),
            Value::Float(float) => Ok(Form::Float(float)),
            _ => Err(STUCK),
        };
        let forms = operands.iter().map(form).collect::<Step<Vec<_>>>()?;
        self.value_of(&floats::primitive(prim, &Vec::from_iter(&forms)).ok_or(STUCK)?)
    }

    /// Keeps the low bits, unless the result is an `Integer` of the lazy mode.
    pub(crate) fn convert(&mut self, value: Value, to: Ground) -> Step<Value> {
        let to = self.types.unwrapped(to);
        let TypeSort::Scalar(Base::Int(width)) = *self.types.sort(to) else { return Err(STUCK) };
        Ok(match value {
            _ if self.types.head(to) == self.known.integer && !self.is_eager() => {
                self.integer(self.exact(value)?)?
            }
            Value::Int(int) => Value::wrapped(width, int.value()),
            _ => {
                let low_bits = self.exact(value)? & BigInt::from(u64::MAX);
                Value::wrapped(width, i128::try_from(low_bits).or(Err(STUCK))?)
            }
        })
    }

    pub(crate) fn complement(&mut self, value: Value) -> Step<Value> {
        match value {
            Value::Int(int) => Ok(Value::wrapped(int.ty(), !int.value())),
            _ => self.integer(!self.exact(value)?),
        }
    }

    pub(crate) fn arithmetic(&mut self, op: IntOp, left: Value, right: Value) -> Step<Value> {
        if let (Value::Int(left), Value::Int(right)) = (left, right) {
            return self.value_of(&integers::binary(op, left, right)?);
        }
        if let (Value::Small(a), Value::Small(b), Some(checked)) = (left, right, checked(op)) {
            match integers::binary(checked, a.into(), b.into()) {
                Ok(Form::Int(fits)) => return Ok(Value::Small(fits.value() as i64)),
                Ok(Form::Bool(truth)) => return Ok(Value::Bool(truth)),
                _ => {}
            }
        }
        let (a, b) = (self.exact(left)?, self.exact(right)?);
        // Long numbers cost fuel, so that fuel bounds the time.
        let [m, n] = [&a, &b].map(|number| number.bits() / 64);
        self.spend((m + n) / 16 + m * n / 1024)?;
        let exact = match op {
            IntOp::Add | IntOp::AddChecked => a + b,
            IntOp::Sub | IntOp::SubChecked => a - b,
            IntOp::Mul | IntOp::MulChecked => a * b,
            IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem if b.sign() == Sign::NoSign => {
                return Err(Trap::DivisionByZero.into());
            }
            IntOp::Div => a.div_floor(&b),
            IntOp::Mod => a.mod_floor(&b),
            IntOp::Quot => a / b,
            IntOp::Rem => a % b,
            IntOp::And => a & b,
            IntOp::Or => a | b,
            IntOp::Xor => a ^ b,
            IntOp::Shl | IntOp::Shr => {
                let places = u64::try_from(b).or(Err(Trap::Overflow))?.min(MAX_BITS + 1);
                if op == IntOp::Shl { a << places } else { a >> places }
            }
            IntOp::Eq => return Ok(Value::Bool(a == b)),
            IntOp::Ne => return Ok(Value::Bool(a != b)),
            IntOp::Lt => return Ok(Value::Bool(a < b)),
            IntOp::Le => return Ok(Value::Bool(a <= b)),
            IntOp::Gt => return Ok(Value::Bool(a > b)),
            IntOp::Ge => return Ok(Value::Bool(a >= b)),
        };
        self.integer(exact)
    }
}

fn magnitude(size: &Number) -> Option<BigInt> {
    match &size.huge {
        Some(digits) => BigInt::from_radix_be(Sign::Plus, &digits.values, digits.radix),
        None => Some(size.low_bits.into()),
    }
}

/// The operation on `Int64` that gives the exact result or else traps, if there is one.
fn checked(op: IntOp) -> Option<IntOp> {
    match op {
        IntOp::Add => Some(IntOp::AddChecked),
        IntOp::Sub => Some(IntOp::SubChecked),
        IntOp::Mul => Some(IntOp::MulChecked),
        IntOp::Shl => None,
        _ => Some(op),
    }
}
