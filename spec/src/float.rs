//! The floating-point types, their constants and the names of their primitives. No arithmetic lives
//! here.

use crate::IntType;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FloatType {
    F32,
    F64,
}

impl FloatType {
    pub const ALL: [FloatType; 2] = [FloatType::F32, FloatType::F64];

    pub fn bits(self) -> u32 {
        32 << self as u32
    }

    /// The bits of the significand that are stored.
    pub fn fraction_bits(self) -> u32 {
        [23, 52][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Float", "Double"][self as usize]
    }

    /// What follows the digits of a literal of this type.
    pub fn suffix(self) -> &'static str {
        ["f32", "f64"][self as usize]
    }

    /// The integer type that holds its bits.
    pub fn word(self) -> IntType {
        [IntType::U32, IntType::U64][self as usize]
    }

    pub fn sign_bit(self) -> u64 {
        1 << (self.bits() - 1)
    }
}

/// A value of `Float` or `Double`. Each type has one NaN, and two constants are equal if their bits are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float {
    ty: FloatType,
    bits: u64,
}

impl Float {
    /// From the low bits of `bits`. Every pattern of a NaN gives the same value.
    pub fn from_bits(ty: FloatType, bits: u64) -> Float {
        let size = bits & (ty.sign_bit() - 1);
        match size > Float::infinity(ty).bits {
            true => Float::nan(ty),
            false => Float { ty, bits: size | bits & ty.sign_bit() },
        }
    }

    pub fn infinity(ty: FloatType) -> Float {
        Float { ty, bits: ty.sign_bit() - (1 << ty.fraction_bits()) }
    }

    pub fn nan(ty: FloatType) -> Float {
        Float { ty, bits: ty.sign_bit() - (1 << (ty.fraction_bits() - 1)) }
    }

    /// The value that is nearest to a numeral such as `-1.5e3`, which may be an infinity.
    pub fn from_decimal(ty: FloatType, numeral: &str) -> Option<Float> {
        match ty {
            FloatType::F32 => numeral.parse::<f32>().ok().map(Float::from),
            FloatType::F64 => numeral.parse::<f64>().ok().map(Float::from),
        }
    }

    pub fn ty(self) -> FloatType {
        self.ty
    }

    pub fn bits(self) -> u64 {
        self.bits
    }

    /// It is so for -0 too.
    pub fn is_negative(self) -> bool {
        self.bits & self.ty.sign_bit() != 0
    }

    pub fn is_finite(self) -> bool {
        self.bits & !self.ty.sign_bit() < Float::infinity(self.ty).bits
    }
}

impl From<f32> for Float {
    fn from(value: f32) -> Float {
        Float::from_bits(FloatType::F32, value.to_bits().into())
    }
}

impl From<f64> for Float {
    fn from(value: f64) -> Float {
        Float::from_bits(FloatType::F64, value.to_bits())
    }
}

/// As the shortest literal for it.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        match self.ty {
            ty if *self == Float::nan(ty) => write!(f, "#nan{}", ty.bits()),
            ty if !self.is_finite() => write!(f, "{sign}#inf{}", ty.bits()),
            FloatType::F32 => write!(f, "{:?}f32", f32::from_bits(self.bits as u32)),
            FloatType::F64 => write!(f, "{:?}", f64::from_bits(self.bits)),
        }
    }
}

macro_rules! named {
    ($(#[$doc:meta])* $set:ident { $($variant:ident $name:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $set { $($variant),* }

        impl $set {
            pub const ALL: &[$set] = &[$($set::$variant),*];

            /// The name without its `#`.
            pub fn name(self) -> &'static str {
                match self { $($set::$variant => $name),* }
            }
        }
    };
}

named! {
    /// The primitives on floats of one type whose results the spec gives exactly.
    FloatOp {
        Neg "fneg", Abs "fabs", Sqrt "sqrt", Add "fadd", Sub "fsub", Mul "fmul", Div "fdiv",
        Eq "feq", Ne "fne", Lt "flt", Le "fle", Gt "fgt", Ge "fge",
    }
}

impl FloatOp {
    pub fn is_unary(self) -> bool {
        self <= FloatOp::Sqrt
    }

    pub fn is_comparison(self) -> bool {
        self >= FloatOp::Eq
    }

    /// How C and Rust spell it, if it takes two operands.
    pub fn operator(self) -> Option<&'static str> {
        let position = (self as usize).checked_sub(FloatOp::Add as usize)?;
        Some(["+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">="][position])
    }
}

named! {
    /// The primitives that are functions of the C library. Each has the name of the one for `double`.
    Libm {
        Exp "exp", Expm1 "expm1", Log "log", Log1p "log1p", Pow "pow",
        Sin "sin", Cos "cos", Tan "tan", Asin "asin", Acos "acos", Atan "atan",
        Sinh "sinh", Cosh "cosh", Tanh "tanh", Asinh "asinh", Acosh "acosh", Atanh "atanh",
    }
}
