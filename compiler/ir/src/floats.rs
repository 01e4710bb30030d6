//! The primitives on floats at compile time, in this machine's own arithmetic.
//!
//! No law is applied to an operand that is not known. Even `x + 0`, `x == x` and `x * 0` have
//! results that depend on whether `x` is -0, a NaN or an infinity.

use crate::arithmetic::{at_width, constant};
use crate::{Atom, Element, Instruction, Operation, Program, Scalar};
use lozenge_spec::{Float, FloatOp, FloatType, IntType, Prim};

/// Evaluates `$body` with each operand as the Rust float of its type.
macro_rules! natively {
    ($first:ident $(, $other:ident)? => $body:expr) => {
        match $first.ty() {
            FloatType::F32 => {
                let $first = f32::from_bits($first.bits() as u32);
                $(let $other = f32::from_bits($other.bits() as u32);)?
                $body
            }
            FloatType::F64 => {
                let $first = f64::from_bits($first.bits());
                $(let $other = f64::from_bits($other.bits());)?
                $body
            }
        }
    };
}

/// A unary operation ignores `b`.
fn exact(op: FloatOp, a: Float, b: Float) -> Atom {
    natively!(a, b => Atom::Float(Float::from(match op {
        FloatOp::Neg => -a,
        FloatOp::Abs => a.abs(),
        FloatOp::Sqrt => a.sqrt(),
        FloatOp::Add => a + b,
        FloatOp::Sub => a - b,
        FloatOp::Mul => a * b,
        FloatOp::Div => a / b,
        FloatOp::Eq => return Atom::Bool(a == b),
        FloatOp::Ne => return Atom::Bool(a != b),
        FloatOp::Lt => return Atom::Bool(a < b),
        FloatOp::Le => return Atom::Bool(a <= b),
        FloatOp::Gt => return Atom::Bool(a > b),
        FloatOp::Ge => return Atom::Bool(a >= b),
    })))
}

// The macros cast each type to itself, among the others.
#[allow(clippy::unnecessary_cast)]
pub fn fold(prim: Prim, operands: &[Atom]) -> Option<Atom> {
    Some(Atom::Float(match (prim, operands) {
        (Prim::Float(op), &[Atom::Float(a)]) => return Some(exact(op, a, a)),
        (Prim::Float(op), &[Atom::Float(a), Atom::Float(b)]) => return Some(exact(op, a, b)),
        (Prim::Libm(function), &[Atom::Float(a)]) => lozenge_libm::call(function, &[a])?,
        (Prim::Libm(function), &[Atom::Float(a), Atom::Float(b)]) => {
            lozenge_libm::call(function, &[a, b])?
        }
        (Prim::ToFloat(FloatType::F32), [Atom::Int(n)]) => (n.value() as f32).into(),
        (Prim::ToFloat(FloatType::F64), [Atom::Int(n)]) => (n.value() as f64).into(),
        (Prim::ToFloat(FloatType::F32), &[Atom::Float(a)]) => natively!(a => a as f32).into(),
        (Prim::ToFloat(FloatType::F64), &[Atom::Float(a)]) => natively!(a => a as f64).into(),
        (Prim::FromBits(ty), [Atom::Int(n)]) => Float::from_bits(ty, n.value() as u64),
        (Prim::ToBits(ty), [Atom::Float(a)]) => return Some(constant(ty.word(), a.bits())),
        (Prim::Truncate(to), &[Atom::Float(a)]) => {
            return Some(natively!(a => at_width!(to, N => constant(to, a as N))));
        }
        _ => return None,
    }))
}

impl Program {
    /// The types of float that it mentions, in order.
    pub fn floats(&self) -> Vec<FloatType> {
        let mut is_used = [false; 2];
        for ty in self.types().chain(self.records.iter().flatten().copied()) {
            if let Scalar::Float(ty) | Scalar::Array(Element::Float(ty), _) = ty {
                is_used[ty as usize] = true;
            }
        }
        FloatType::ALL.into_iter().filter(|ty| is_used[*ty as usize]).collect()
    }

    /// Whether it may need C's mathematical library: for a primitive, or for an import with floats.
    pub fn needs_libm(&self) -> bool {
        let may_call = |function: &crate::Function, next: &Instruction| match next.operation {
            Operation::Prim(prim) => matches!(prim, Prim::Libm(_)),
            Operation::Outside(crate::Outside::Call(_)) => {
                next.operands.iter().any(|atom| matches!(function.type_of(*atom), Scalar::Float(_)))
            }
            _ => false,
        };
        self.functions.iter().any(|one| one.instructions().any(|next| may_call(one, next)))
    }
}
