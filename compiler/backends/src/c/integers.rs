//! The integer primitives in C.
//!
//! C promotes narrow operands to a signed `int`, where even unsigned arithmetic can overflow. So
//! whatever wraps is computed in an unsigned type of at least 32 bits and converted back.

use super::names::{int_type, macro_stem};
use lozenge_spec::{IntOp, IntType};

pub fn wide(ty: IntType) -> &'static str {
    if ty.bits() == 64 { "uint64_t" } else { "uint32_t" }
}

/// C's operator for it, if that never traps.
pub fn operator(op: IntOp) -> Option<&'static str> {
    match op {
        IntOp::And => Some("&"),
        IntOp::Or => Some("|"),
        IntOp::Xor => Some("^"),
        _ => op.operator(),
    }
}

/// The operation as an expression, if it needs no helper.
pub fn expression(op: IntOp, ty: IntType, left: &str, right: &str) -> Option<String> {
    let (narrow, wide, operator) = (int_type(ty), wide(ty), operator(op)?);
    Some(match op {
        _ if op.is_comparison() || narrow == wide => format!("{left} {operator} {right}"),
        IntOp::And | IntOp::Or | IntOp::Xor => format!("({narrow})({left} {operator} {right})"),
        _ => format!("({narrow})(({wide}){left} {operator} ({wide}){right})"),
    })
}

pub fn helper_name(op: IntOp, ty: IntType) -> String {
    format!("lz_{}_{}", op.name(), ty.suffix())
}

/// The definition of the helper for an operation that can trap.
pub fn helper(op: IntOp, ty: IntType) -> String {
    let (narrow, stem) = (int_type(ty), macro_stem(ty));
    let body = match op {
        IntOp::AddChecked | IntOp::SubChecked | IntOp::MulChecked => checked(op, ty),
        IntOp::Shl | IntOp::Shr => {
            format!("  if (b < 0) lz_trap(\"overflow\");\n{}", shift(op, ty))
        }
        _ => format!("  if (b == 0) lz_trap(\"division by zero\");\n{}", division(op, ty)),
    };
    let body = body.replace("$T", narrow).replace("$W", wide(ty)).replace('$', &format!("{stem}_"));
    let right = if op.is_shift() { "int64_t" } else { narrow };
    format!(
        "static inline {narrow} {}({narrow} a, {right} b LZ_AND_PLACE) {{\n{body}}}\n",
        helper_name(op, ty)
    )
}

fn checked(op: IntOp, ty: IntType) -> String {
    let (builtin, operator, overflows) = match (op, ty.is_signed()) {
        (IntOp::AddChecked, true) => ("add", '+', "b > 0 ? a > $MAX - b : a < $MIN - b"),
        (IntOp::AddChecked, false) => ("add", '+', "a > $MAX - b"),
        (IntOp::SubChecked, true) => ("sub", '-', "b > 0 ? a < $MIN + b : a > $MAX + b"),
        (IntOp::SubChecked, false) => ("sub", '-', "a < b"),
        (_, true) => (
            "mul",
            '*',
            "a > 0 ? (b > 0 ? a > $MAX / b : b < $MIN / a)\n            \
             : (b > 0 ? a < $MIN / b : a != 0 && b < $MAX / a)",
        ),
        (_, false) => ("mul", '*', "b != 0 && a > $MAX / b"),
    };
    format!(
        "#ifndef LZ_OVERFLOW_HELP\n#define LZ_OVERFLOW_HELP\n#endif\n#if LZ_OVERFLOW_BUILTINS\n  $T result;\n  \
         if (__builtin_{builtin}_overflow(a, b, &result)) lz_trap(\"overflow\" LZ_OVERFLOW_HELP);\n  \
         return result;\n#else\n  if ({overflows}) lz_trap(\"overflow\" LZ_OVERFLOW_HELP);\n  \
         return ($T)(($W)a {operator} ($W)b);\n#endif\n"
    )
}

fn shift(op: IntOp, ty: IntType) -> String {
    let bits = ty.bits();
    match (op, ty.is_signed()) {
        (IntOp::Shl, _) => format!("  return b >= {bits} ? 0 : ($T)(($W)a << b);\n"),
        (_, false) => format!("  return b >= {bits} ? 0 : ($T)(a >> b);\n"),
        // Shifting a negative number right is implementation-defined; its complement is not negative.
        (_, true) => format!(
            "  if (b >= {bits}) b = {};\n  return ($T)(a < 0 ? ~(~a >> b) : a >> b);\n",
            bits - 1
        ),
    }
}

fn division(op: IntOp, ty: IntType) -> String {
    const NO_FIT: &str = "  if (b == -1 && a == $MIN) lz_trap(\"overflow\");\n";
    // In C the remainder of the least value by -1 is undefined, although it would fit.
    const BY_MINUS_ONE: &str = "  if (b == -1) return 0;\n";
    const ROUNDED_UP: &str = "a % b != 0 && (a < 0) != (b < 0)";
    match (op, ty.is_signed()) {
        (IntOp::Div, true) => format!("{NO_FIT}  return ($T)(a / b - ({ROUNDED_UP}));\n"),
        (IntOp::Quot, true) => format!("{NO_FIT}  return ($T)(a / b);\n"),
        (IntOp::Mod, true) => {
            format!("{BY_MINUS_ONE}  return ($T)(a % b + ({ROUNDED_UP} ? b : 0));\n")
        }
        (_, true) => format!("{BY_MINUS_ONE}  return ($T)(a % b);\n"),
        (IntOp::Div | IntOp::Quot, false) => "  return ($T)(a / b);\n".to_owned(),
        (_, false) => "  return ($T)(a % b);\n".to_owned(),
    }
}
