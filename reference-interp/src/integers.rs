//! The integer primitives, as mathematics: compute the exact result, then wrap it or trap.

use lozenge_spec::term::Form;
use lozenge_spec::{Int, IntOp, IntType, Trap};

/// The one value of `ty` that is congruent to `exact` modulo 2^bits.
pub fn wrap(ty: IntType, exact: i128) -> Form {
    let offset = exact.wrapping_sub(ty.least()) & ((1 << ty.bits()) - 1);
    Form::Int(Int::new(ty, ty.least() + offset).expect("the offset is below 2^bits"))
}

pub fn binary(op: IntOp, left: Int, right: Int) -> Result<Form, Trap> {
    let (ty, a, b) = (left.ty(), left.value(), right.value());
    let fit = |exact: i128| Int::new(ty, exact).map(Form::Int).ok_or(Trap::Overflow);
    let floor = || if a % b != 0 && (a < 0) != (b < 0) { a / b - 1 } else { a / b };
    // Only a product can leave i128. Modulo 2^128 it keeps its low bits; saturated, it still misfits.
    Ok(match op {
        IntOp::Add => wrap(ty, a + b),
        IntOp::Sub => wrap(ty, a - b),
        IntOp::Mul => wrap(ty, a.wrapping_mul(b)),
        IntOp::AddChecked => fit(a + b)?,
        IntOp::SubChecked => fit(a - b)?,
        IntOp::MulChecked => fit(a.saturating_mul(b))?,
        IntOp::Div | IntOp::Mod | IntOp::Quot | IntOp::Rem if b == 0 => Err(Trap::DivisionByZero)?,
        IntOp::Div => fit(floor())?,
        IntOp::Mod => fit(a - b * floor())?,
        IntOp::Quot => fit(a / b)?,
        IntOp::Rem => fit(a % b)?,
        IntOp::And => fit(a & b)?,
        IntOp::Or => fit(a | b)?,
        IntOp::Xor => fit(a ^ b)?,
        IntOp::Shl | IntOp::Shr if b < 0 => Err(Trap::Overflow)?,
        // Past 64 places every type has lost all its bits.
        IntOp::Shl => wrap(ty, a << b.min(64)),
        IntOp::Shr => fit(a >> b.min(64))?,
        IntOp::Eq => Form::Bool(a == b),
        IntOp::Ne => Form::Bool(a != b),
        IntOp::Lt => Form::Bool(a < b),
        IntOp::Le => Form::Bool(a <= b),
        IntOp::Gt => Form::Bool(a > b),
        IntOp::Ge => Form::Bool(a >= b),
    })
}
