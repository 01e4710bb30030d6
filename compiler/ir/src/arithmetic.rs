//! The pure primitives at compile time, on machine integers of each width.

use crate::{Atom, floats};
use lozenge_spec::{Int, IntOp, IntType, Prim, Trap};

/// Evaluates `$body` with `$native` naming the Rust type for `$ty`.
macro_rules! at_width {
    ($ty:expr, $native:ident => $body:expr) => {
        at_width!($ty, $native => $body; I8 i8, I16 i16, I32 i32, I64 i64, U8 u8, U16 u16, U32 u32, U64 u64)
    };
    ($ty:expr, $native:ident => $body:expr; $($variant:ident $rust:ty),*) => {
        match $ty { $(IntType::$variant => { type $native = $rust; $body })* }
    };
}
pub(crate) use at_width;

pub(crate) fn constant(ty: IntType, value: impl Into<i128>) -> Atom {
    Atom::Int(Int::new(ty, value.into()).expect("a machine integer fits its own type"))
}

fn binary(op: IntOp, left: Int, right: Int) -> Result<Atom, Trap> {
    let ty = left.ty();
    let count = || u64::try_from(right.value()).map(|n| n.min(64) as u32).or(Err(Trap::Overflow));
    at_width!(ty, N => {
        let (a, b) = (left.value() as N, right.value() as N);
        let negative = |n: N| i128::from(n) < 0;
        // Whether truncating division rounded up.
        let rounded_up = || a.wrapping_rem(b) != 0 && negative(a) != negative(b);
        let result = match op {
            IntOp::Add => a.wrapping_add(b),
            IntOp::Sub => a.wrapping_sub(b),
            IntOp::Mul => a.wrapping_mul(b),
            IntOp::AddChecked => a.checked_add(b).ok_or(Trap::Overflow)?,
            IntOp::SubChecked => a.checked_sub(b).ok_or(Trap::Overflow)?,
            IntOp::MulChecked => a.checked_mul(b).ok_or(Trap::Overflow)?,
            IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem if b == 0 => {
                return Err(Trap::DivisionByZero);
            }
            IntOp::Div => a.checked_div(b).ok_or(Trap::Overflow)? - N::from(rounded_up()),
            IntOp::Mod => a.wrapping_rem(b) + if rounded_up() { b } else { 0 },
            IntOp::Quot => a.checked_div(b).ok_or(Trap::Overflow)?,
            IntOp::Rem => a.wrapping_rem(b),
            IntOp::And => a & b,
            IntOp::Or => a | b,
            IntOp::Xor => a ^ b,
            IntOp::Shl => a.unbounded_shl(count()?),
            IntOp::Shr => a.unbounded_shr(count()?),
            IntOp::Eq => return Ok(Atom::Bool(a == b)),
            IntOp::Ne => return Ok(Atom::Bool(a != b)),
            IntOp::Lt => return Ok(Atom::Bool(a < b)),
            IntOp::Le => return Ok(Atom::Bool(a <= b)),
            IntOp::Gt => return Ok(Atom::Bool(a > b)),
            IntOp::Ge => return Ok(Atom::Bool(a >= b)),
        };
        Ok(constant(ty, result))
    })
}

/// What a primitive gives, if its operands decide that. Never for input or output.
pub fn fold(prim: Prim, operands: &[Atom]) -> Option<Result<Atom, Trap>> {
    match (prim, operands) {
        (Prim::Int(op), &[Atom::Int(a), Atom::Int(b)]) => Some(binary(op, a, b)),
        (Prim::Int(op), &[a, b]) => identity(op, a, b).map(Ok),
        (Prim::Complement, [Atom::Int(a)]) => {
            Some(Ok(at_width!(a.ty(), N => constant(a.ty(), !(a.value() as N)))))
        }
        (Prim::Convert(to), [Atom::Int(a)]) => {
            Some(Ok(at_width!(to, N => constant(to, a.value() as N))))
        }
        _ => floats::fold(prim, operands).map(Ok),
    }
}

/// The laws that hold whatever a variable's value. They include every comparison that a C
/// compiler would warn is always true or always false.
fn identity(op: IntOp, left: Atom, right: Atom) -> Option<Atom> {
    use IntOp::*;
    let int = |atom| if let Atom::Int(int) = atom { Some(int) } else { None };
    let is = |atom, value| int(atom).is_some_and(|int| int.value() == value);
    let least = |atom| int(atom).is_some_and(|int| int.value() == int.ty().least());
    let greatest = |atom| int(atom).is_some_and(|int| int.value() == int.ty().greatest());
    Some(match op {
        Add | AddChecked | Sub | SubChecked | Or | Xor | Shl | Shr if is(right, 0) => left,
        Add | AddChecked | Or | Xor if is(left, 0) => right,
        Mul | MulChecked | Div | Quot if is(right, 1) => left,
        Mul | MulChecked if is(left, 1) => right,
        Mul | MulChecked | And if is(left, 0) => left,
        Mul | MulChecked | And if is(right, 0) => right,
        And | Or if left == right => left,
        Eq | Le | Ge if left == right => Atom::Bool(true),
        Ne | Lt | Gt if left == right => Atom::Bool(false),
        Lt | Ge if least(right) || greatest(left) => Atom::Bool(op == Ge),
        Gt | Le if least(left) || greatest(right) => Atom::Bool(op == Le),
        _ => return None,
    })
}

/// The comparison that holds exactly when this one does not.
pub fn negation(comparison: IntOp) -> IntOp {
    match comparison {
        IntOp::Eq => IntOp::Ne,
        IntOp::Ne => IntOp::Eq,
        IntOp::Lt => IntOp::Ge,
        IntOp::Le => IntOp::Gt,
        IntOp::Gt => IntOp::Le,
        IntOp::Ge => IntOp::Lt,
        _ => unreachable!("only a comparison has a negation"),
    }
}

/// Whether the primitive can neither trap nor do I/O on these operands.
pub fn is_harmless(prim: Prim, operands: &[Atom]) -> bool {
    use IntOp::*;
    let right = if let [_, Atom::Int(int)] = operands { Some(int.value()) } else { None };
    match prim {
        Prim::Int(AddChecked | SubChecked | MulChecked) => false,
        Prim::Int(Div | Quot) => right.is_some_and(|divisor| divisor != 0 && divisor != -1),
        Prim::Int(Mod | Rem) => right.is_some_and(|divisor| divisor != 0),
        Prim::Int(Shl | Shr) => right.is_some_and(|count| count >= 0),
        Prim::Int(_) | Prim::Complement | Prim::Convert(_) => true,
        Prim::ReadInt | Prim::ReadByte | Prim::AtEnd | Prim::PrintInt | Prim::WriteByte => false,
        // It may wait for input.
        Prim::InputAt => false,
        Prim::Float(_) | Prim::Libm(_) | Prim::ToFloat(_) | Prim::Truncate(_) => true,
        Prim::ToBits(_) | Prim::FromBits(_) => true,
    }
}
