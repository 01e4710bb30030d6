//! Floats in Rust. `core` has no `sqrt`, so that comes from the C library, as `sin` and its kin do.

use lozenge_ir::{Operation, Program, Scalar};
use lozenge_spec::{Float, FloatOp, FloatType, Prim};
use std::collections::BTreeSet;

pub fn constant(float: Float) -> String {
    format!("{}::from_bits({:#x})", float.ty().suffix(), float.bits())
}

/// The same value, with the bits that every NaN has outside the program.
pub fn canonical(ty: FloatType, value: &str) -> String {
    format!("(if {value}.is_nan() {{ {} }} else {{ {value} }})", constant(Float::nan(ty)))
}

/// Its name in the C library, if it is a call of that.
fn in_libm(prim: Prim, first: Scalar) -> Option<(String, FloatType)> {
    let (Prim::Libm(_) | Prim::Float(FloatOp::Sqrt), Scalar::Float(ty)) = (prim, first) else {
        return None;
    };
    Some((format!("{}{}", prim.name(), ["f", ""][ty as usize]), ty))
}

/// The declarations of the functions that the program takes from the C library.
pub fn imports(program: &Program) -> String {
    let mut declarations = BTreeSet::new();
    for function in &program.functions {
        for instruction in function.instructions() {
            if let (Operation::Prim(prim), Some(first)) =
                (instruction.operation, instruction.operands.first())
                && let Some((name, ty)) = in_libm(prim, function.type_of(*first))
            {
                let parameters = format!("_: {}, ", ty.suffix()).repeat(prim.arity());
                declarations
                    .insert(format!("    safe fn {name}({parameters}) -> {};\n", ty.suffix()));
            }
        }
    }
    if declarations.is_empty() && !program.needs_libm() {
        return String::new();
    }
    format!(
        "\n#[link(name = \"m\")]\nunsafe extern \"C\" {{\n{}}}\n",
        String::from_iter(declarations)
    )
}

/// `first` is the type of the first operand.
pub fn primitive(prim: Prim, first: Scalar, operands: &[String]) -> String {
    let a = &operands[0];
    if let Some((name, _)) = in_libm(prim, first) {
        // The compiler would turn some powers into products, which may have other last bits.
        let hidden = operands.iter().map(|operand| match prim {
            Prim::Libm(_) => format!("core::hint::black_box({operand})"),
            _ => operand.clone(),
        });
        return format!("{name}({})", hidden.collect::<Vec<_>>().join(", "));
    }
    match prim {
        Prim::Float(FloatOp::Neg) => format!("-{a}"),
        Prim::Float(FloatOp::Abs) => format!("{a}.abs()"),
        Prim::Float(op) => operands.join(&format!(" {} ", op.operator().expect("it takes two"))),
        Prim::ToFloat(to) => format!("{a} as {}", to.suffix()),
        Prim::Truncate(to) => format!("{a} as {}", to.suffix()),
        Prim::ToBits(ty) => format!("{}.to_bits()", canonical(ty, a)),
        Prim::FromBits(ty) => format!("{}::from_bits({a})", ty.suffix()),
        _ => unreachable!("it is a primitive on floats"),
    }
}
