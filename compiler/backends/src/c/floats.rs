//! Floats in C. None of this needs `<math.h>`, and only the functions of the C library need `-lm`.

use super::Environment;
use super::function::Emitter;
use super::names::{self, float_type, int_type, macro_stem};
use super::runtime::{Piece, source};
use lozenge_ir::{Atom, Scalar};
use lozenge_spec::{Float, FloatOp, FloatType, IntType, Libm, Prim};

fn bias(ty: FloatType) -> i64 {
    (1 << (ty.bits() - ty.fraction_bits() - 2)) - 1
}

/// Its bits, as a constant of the unsigned type that holds them.
pub fn bits(float: Float) -> String {
    format!("{}_C({:#x})", macro_stem(float.ty().word()), float.bits())
}

/// In hexadecimal, which a C compiler must read exactly. `None` for what only some can: -0, the
/// subnormal numbers and those that are not finite.
fn literal(float: Float) -> Option<String> {
    let (ty, size) = (float.ty(), float.bits() & !float.ty().sign_bit());
    let (exponent, suffix) = ((size >> ty.fraction_bits()) as i64, ["f", ""][ty as usize]);
    if exponent == 0 || !float.is_finite() {
        return (float.bits() == 0).then(|| format!("0.0{suffix}"));
    }
    let fraction = format!("{:016x}", size << (64 - ty.fraction_bits()));
    let (sign, fraction) =
        (if float.is_negative() { "-" } else { "" }, fraction.trim_end_matches('0'));
    let point = if fraction.is_empty() { "" } else { "." };
    Some(format!("{sign}0x1{point}{fraction}p{}{suffix}", exponent - bias(ty)))
}

/// Refuses a C compiler whose type is of another format, as `double` is on some small machines.
pub fn format_check(ty: FloatType) -> String {
    let (name, stem, digits) =
        (float_type(ty), ["FLT", "DBL"][ty as usize], ty.fraction_bits() + 1);
    format!(
        "#if {stem}_MANT_DIG != {digits}\n#error \"This program needs a `{name}` of {} bits.\"\n#endif\n\
         /* A flag can give literals another type. */\n\
         typedef char lz_{name}_literals_are_{name}s[sizeof {} == sizeof({name}) ? 1 : -1];\n",
        ty.bits(),
        ["0.0f", "0.0"][ty as usize]
    )
}

fn helper_name(prim: Prim, ty: FloatType) -> String {
    format!("lz_{}_{}", prim.name(), ty.suffix())
}

/// The definition of the helper for a primitive at this type of float.
pub fn helper(prim: Prim, ty: FloatType, environment: Environment) -> String {
    const UNION: &str = "  union { $T value; $W bits; } number;\n";
    let define = |result: &str, parameters: &str, body: &str| {
        format!("static inline {result} {}({parameters}) {{\n{body}}}\n", helper_name(prim, ty))
    };
    let on_sign = |builtin: &str, change: &str| {
        let body = format!(
            "#if defined(__GNUC__)\n  return {builtin};\n#else\n{UNION}  number.value = a;\n  \
             number.bits {change};\n  return number.value;\n#endif\n"
        );
        define("$T", "$T a", &body)
    };
    let text = match prim {
        Prim::Float(FloatOp::Neg) => on_sign("-a", "^= $SIGN"),
        Prim::Float(FloatOp::Abs) => on_sign("__builtin_fabs$F(a)", "&= ~$SIGN"),
        Prim::Float(FloatOp::Sqrt) => source!("square_root.c").to_owned(),
        Prim::Float(FloatOp::Div)
            if ty.bits() == 32 && environment == Environment::Freestanding =>
        {
            let body = "  a = LZ_QUOTIENT(a, b);\n  LZ_ROUND($T, a);\n  return a;\n";
            source!("freestanding/small_quotient.c").to_owned() + &define("$T", "$T a, $T b", body)
        }
        Prim::Float(op) => {
            let operator = op.operator().expect("it takes two operands");
            let body = format!("  a = a {operator} b;\n  LZ_ROUND($T, a);\n  return a;\n");
            define("$T", "$T a, $T b", &body)
        }
        Prim::Libm(function) => call_of_libm(function, define),
        Prim::Truncate(to) if to.bits() == 64 && environment == Environment::Freestanding => {
            truncation_by_bits(to).replace("$NAME", &helper_name(prim, ty))
        }
        Prim::Truncate(to) => define(int_type(to), "$T a", &truncation(to)),
        Prim::FromBits(_) => {
            define("$T", "$W a", &format!("{UNION}  number.bits = a;\n  return number.value;\n"))
        }
        _ => {
            let result = "(number.bits & ~$SIGN) > $INFINITY ? $NAN : number.bits";
            define("$W", "$T a", &format!("{UNION}  number.value = a;\n  return {result};\n"))
        }
    };
    [
        ("$FRACTION", ty.fraction_bits().to_string()),
        ("$BIAS", bias(ty).to_string()),
        ("$SIGN", bits(Float::from_bits(ty, ty.sign_bit()))),
        ("$INFINITY", bits(Float::infinity(ty))),
        ("$NAN", bits(Float::nan(ty))),
        ("$T", float_type(ty).to_owned()),
        ("$W", int_type(ty.word()).to_owned()),
        ("$S", ty.suffix().to_owned()),
        ("$F", ["f", ""][ty as usize].to_owned()),
        ("$P", ["s", "d"][ty as usize].to_owned()),
    ]
    .iter()
    .fold(text, |text, (name, value)| text.replace(name, value))
}

/// A C compiler that saw the operands would compute the result itself, with other last bits.
fn call_of_libm(function: Libm, define: impl Fn(&str, &str, &str) -> String) -> String {
    let (parameters, copies, arguments) = match function {
        Libm::Pow => ("$T a, $T b", "x = a, y = b", "x, y"),
        _ => ("$T a", "x = a", "x"),
    };
    let name = function.name();
    let body = format!("  volatile $T {copies};\n  return {name}$F({arguments});\n");
    format!("extern $T {name}$F({parameters});\n{}", define("$T", parameters, &body))
}

/// In C, to convert a float that does not fit is undefined.
fn truncation(to: IntType) -> String {
    let (name, stem, size) = (int_type(to), macro_stem(to), to.bits() - u32::from(to.is_signed()));
    let (least, below) = match to.is_signed() {
        true => (format!("-0x1p{size}$F"), format!("a < 0 ? {stem}_MIN : 0")),
        false => ("0".to_owned(), "0".to_owned()),
    };
    format!(
        "  if (a >= 0x1p{size}$F) return {stem}_MAX;\n  if (a > {least}) return ({name})a;\n  \
         return {below};\n"
    )
}

fn truncation_by_bits(to: IntType) -> String {
    let stem = macro_stem(to);
    source!("freestanding/truncate.c")
        .replace("$R", int_type(to))
        .replace("$DIGITS", &(to.bits() - u32::from(to.is_signed())).to_string())
        .replace("$LEAST", &if to.is_signed() { format!("{stem}_MIN") } else { "0".to_owned() })
        .replace("$GREATEST", &format!("{stem}_MAX"))
}

impl Emitter<'_> {
    /// `arguments` is C.
    pub(super) fn float_helper(&mut self, prim: Prim, ty: FloatType, arguments: &str) -> String {
        self.runtime.require(Piece::FloatHelper(prim, ty));
        format!("{}({arguments})", helper_name(prim, ty))
    }

    pub(super) fn float_constant(&mut self, float: Float) -> String {
        let ty = float.ty();
        literal(float).unwrap_or_else(|| self.float_helper(Prim::FromBits(ty), ty, &bits(float)))
    }

    pub(super) fn float_primitive(&mut self, prim: Prim, operands: &[Atom]) -> String {
        let values: Vec<_> = operands.iter().map(|atom| self.atom(*atom)).collect();
        match (prim, self.function.type_of(operands[0])) {
            (Prim::Float(op), _) if op.is_comparison() => {
                values.join(&format!(" {} ", op.operator().expect("it takes two operands")))
            }
            (Prim::ToFloat(to), _) => format!("({}){}", names::float_type(to), values[0]),
            (Prim::FromBits(ty), _) | (_, Scalar::Float(ty)) => {
                self.float_helper(prim, ty, &values.join(", "))
            }
            _ => unreachable!("valid IR gives it floats"),
        }
    }
}
