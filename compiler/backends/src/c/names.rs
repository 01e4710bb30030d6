//! How types, constants and names are spelt in C.

pub use crate::spelling::function;

use crate::spelling;
use lozenge_ir::{Atom, Element, Function, FunctionId, Program, Scalar};
use lozenge_spec::{FloatType, Int, IntType};

pub const EXPORT_PREFIX: &str = "lz_export_";

/// The name in C of the export that the linker knows as `symbol`.
pub fn export(symbol: &str) -> String {
    format!("{EXPORT_PREFIX}{symbol}")
}

/// The variable of C for a table or a static variable.
pub fn data(program: &Program, id: FunctionId) -> String {
    let is_table = program.functions[id.index()].table().is_some();
    format!("lz_{}{}", if is_table { "table" } else { "static" }, id.0)
}

pub fn atom(function: &Function, atom: Atom) -> String {
    match atom {
        Atom::Var(var) => spelling::variable(function, var),
        Atom::Bool(truth) => truth.to_string(),
        Atom::Int(int) => literal(int),
        Atom::Float(_) => unreachable!("a float may need the run-time, so its emitter spells it"),
        Atom::Null(Scalar::Ptr) => "(uintptr_t)0".to_owned(),
        Atom::Null(Scalar::Ref) => "0".to_owned(),
        Atom::Null(_) => "NULL".to_owned(),
    }
}

pub fn scalar(ty: Scalar) -> String {
    match ty {
        Scalar::Bool => "bool".to_owned(),
        Scalar::Int(ty) => int_type(ty).to_owned(),
        Scalar::Float(ty) => float_type(ty).to_owned(),
        Scalar::Array(Element::Float(ty), capacity) => format!("lz_{}_{capacity}", ty.suffix()),
        Scalar::Ptr => "uintptr_t".to_owned(),
        Scalar::Array(Element::Ptr, capacity) => format!("lz_ptr_{capacity}"),
        Scalar::Ref => "lz_ref".to_owned(),
        Scalar::Array(Element::Ref, capacity) => format!("lz_ref_{capacity}"),
        Scalar::Cell => "lz_cell".to_owned(),
        Scalar::Array(Element::Bool, capacity) => format!("lz_bool_{capacity}"),
        Scalar::Array(Element::Int(ty), capacity) => format!("lz_{}_{capacity}", ty.suffix()),
        Scalar::Array(Element::Cell, capacity) => format!("lz_cell_{capacity}"),
    }
}

pub fn int_type(ty: IntType) -> &'static str {
    ["int8_t", "int16_t", "int32_t", "int64_t", "uint8_t", "uint16_t", "uint32_t", "uint64_t"]
        [ty as usize]
}

pub fn float_type(ty: FloatType) -> &'static str {
    ["float", "double"][ty as usize]
}

/// `INT32` and the like, as in `INT32_MAX`.
pub fn macro_stem(ty: IntType) -> String {
    format!("{}INT{}", if ty.is_signed() { "" } else { "U" }, ty.bits())
}

pub fn literal(int: Int) -> String {
    match int.value() {
        // Every `int` holds these.
        value @ -32767..=32767 => value.to_string(),
        // C has no negative literals, and the negation of this one does not fit.
        value if value == int.ty().least() => format!("{}_MIN", macro_stem(int.ty())),
        value if value < 0 => format!("-{}_C({})", macro_stem(int.ty()), -value),
        value => format!("{}_C({value})", macro_stem(int.ty())),
    }
}

pub fn character(byte: u8) -> String {
    format!("'\\{byte:03o}'")
}

/// A string literal for any bytes. `?` is escaped because of trigraphs.
pub fn string(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b' '..=b'~' if !b"\"\\?".contains(&byte) => text.push(byte.into()),
            _ => text += &format!("\\{byte:03o}"),
        }
    }
    text + "\""
}
