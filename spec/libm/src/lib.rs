//! The functions of the C library that `spec/floats.md` takes as the meaning of `#sin` and its kin.
//!
//! Rust's `std` computes some of them by formulas of its own, with other last bits than C's. So they
//! are declared here, in the one crate that may say `unsafe`.

use lozenge_spec::{Float, FloatType, Libm};

macro_rules! bindings {
    ($($variant:ident $double:ident $single:ident ($($operand:ident),*);)*) => {
        // SAFETY: these are C99's prototypes, and each function is defined on every operand.
        #[link(name = "m")]
        unsafe extern "C" {
            $(safe fn $double($($operand: f64),*) -> f64;)*
            $(safe fn $single($($operand: f32),*) -> f32;)*
        }

        /// `None` unless there are as many operands as the function takes, all of one type.
        pub fn call(function: Libm, operands: &[Float]) -> Option<Float> {
            let ty = operands.first()?.ty();
            if operands.iter().any(|operand| operand.ty() != ty) {
                return None;
            }
            Some(match (function, ty, operands) {
                $((Libm::$variant, FloatType::F64, [$($operand),*]) => {
                    $double($(f64::from_bits($operand.bits())),*).into()
                })*
                $((Libm::$variant, FloatType::F32, [$($operand),*]) => {
                    $single($(f32::from_bits($operand.bits() as u32)),*).into()
                })*
                _ => return None,
            })
        }
    };
}

bindings! {
    Exp exp expf (a);
    Expm1 expm1 expm1f (a);
    Log log logf (a);
    Log1p log1p log1pf (a);
    Pow pow powf (a, b);
    Sin sin sinf (a);
    Cos cos cosf (a);
    Tan tan tanf (a);
    Asin asin asinf (a);
    Acos acos acosf (a);
    Atan atan atanf (a);
    Sinh sinh sinhf (a);
    Cosh cosh coshf (a);
    Tanh tanh tanhf (a);
    Asinh asinh asinhf (a);
    Acosh acosh acoshf (a);
    Atanh atanh atanhf (a);
}
