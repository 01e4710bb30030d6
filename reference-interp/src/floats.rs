//! The primitives on floats, in software: no result owes anything to this machine's arithmetic.

use lozenge_spec::term::Form;
use lozenge_spec::{Float, FloatOp, FloatType, Int, IntType, Prim};
use rustc_apfloat::ieee::{Double, Single};
use rustc_apfloat::{FloatConvert, Round};

/// The table of `spec/floats.md`. `None` if the operands do not fit the primitive.
pub fn primitive(prim: Prim, operands: &[&Form]) -> Option<Form> {
    Some(match (prim, operands) {
        (Prim::Libm(function), _) => {
            let float =
                |form: &&Form| if let Form::Float(float) = form { Some(*float) } else { None };
            let operands = operands.iter().map(float).collect::<Option<Vec<_>>>()?;
            Form::Float(lozenge_libm::call(function, &operands)?)
        }
        (Prim::ToFloat(FloatType::F32), [Form::Int(n)]) => nearest::<Single>(n.value()),
        (Prim::ToFloat(FloatType::F64), [Form::Int(n)]) => nearest::<Double>(n.value()),
        (Prim::FromBits(ty), [Form::Int(n)]) => Form::Float(Float::from_bits(ty, n.value() as u64)),
        (Prim::ToBits(ty), [Form::Float(a)]) => Form::Int(Int::new(ty.word(), a.bits().into())?),
        (_, [Form::Float(a), ..]) if a.ty() == FloatType::F32 => at::<Single>(prim, operands)?,
        _ => at::<Double>(prim, operands)?,
    })
}

/// A format of IEEE 754.
trait Format: rustc_apfloat::Float + FloatConvert<Single> + FloatConvert<Double> {
    const TYPE: FloatType;

    fn of(form: &Form) -> Option<Self> {
        let Form::Float(float) = form else { return None };
        (float.ty() == Self::TYPE).then(|| Self::from_bits(float.bits().into()))
    }

    fn form(self) -> Form {
        Form::Float(Float::from_bits(Self::TYPE, self.to_bits() as u64))
    }
}

impl Format for Single {
    const TYPE: FloatType = FloatType::F32;
}

impl Format for Double {
    const TYPE: FloatType = FloatType::F64;
}

fn nearest<F: Format>(number: i128) -> Form {
    F::from_i128(number).value.form()
}

fn at<F: Format>(prim: Prim, operands: &[&Form]) -> Option<Form> {
    let (a, b) = (F::of(operands.first()?)?, F::of(operands.last()?)?);
    Some(match prim {
        Prim::Float(FloatOp::Neg) => (-a).form(),
        Prim::Float(FloatOp::Abs) => a.abs().form(),
        Prim::Float(FloatOp::Sqrt) => square_root(a).form(),
        Prim::Float(FloatOp::Add) => (a + b).value.form(),
        Prim::Float(FloatOp::Sub) => (a - b).value.form(),
        Prim::Float(FloatOp::Mul) => (a * b).value.form(),
        Prim::Float(FloatOp::Div) => (a / b).value.form(),
        Prim::Float(FloatOp::Eq) => Form::Bool(a == b),
        Prim::Float(FloatOp::Ne) => Form::Bool(a != b),
        Prim::Float(FloatOp::Lt) => Form::Bool(a < b),
        Prim::Float(FloatOp::Le) => Form::Bool(a <= b),
        Prim::Float(FloatOp::Gt) => Form::Bool(a > b),
        Prim::Float(FloatOp::Ge) => Form::Bool(a >= b),
        Prim::ToFloat(FloatType::F32) => Single::form(a.convert(&mut false).value),
        Prim::ToFloat(FloatType::F64) => Double::form(a.convert(&mut false).value),
        Prim::Truncate(ty) => truncate(a, ty)?,
        _ => return None,
    })
}

/// Past 128 bits the conversion gives the nearer end, and for a NaN it gives 0.
fn truncate<F: Format>(a: F, ty: IntType) -> Option<Form> {
    let whole = a.to_i128_r(128, Round::TowardZero, &mut false).value;
    Int::new(ty, whole.clamp(ty.least(), ty.greatest())).map(Form::Int)
}

fn square_root<F: Format>(a: F) -> F {
    if a.is_negative() && !a.is_zero() {
        return F::NAN;
    }
    if !a.is_finite_non_zero() {
        return a;
    }
    // Times an even power of two, `a` is a whole number of about 120 bits.
    let half = (120 - a.ilogb()) / 2;
    let whole = a.scalbn(2 * half).to_u128(128).value;
    // The root has bits to spare, so its last can say that it is inexact.
    let root = whole.isqrt();
    F::from_u128(root | u128::from(root * root != whole)).value.scalbn(-half)
}
