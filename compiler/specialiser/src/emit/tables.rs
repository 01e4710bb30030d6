//! The core functions that read the string literals and the other tables.

use super::syntax::{base, var};
use lozenge_spec::syntax::{Expr, Form, Mult, Name, RecBinding, TypeForm};
use lozenge_spec::{Base, Constant, Constants, InPlace, Int, IntOp, IntType, Prim};

fn primitive<const N: usize>(prim: Prim, operands: [Expr; N]) -> Expr {
    Form::Prim(prim, operands.into()).into()
}

/// A C compiler takes over 100 bytes for each item of an array, but few for a byte of a string.
const LONGEST_ARRAY: usize = 1 << 18;

fn function(name: &str, result: Base, body: Expr) -> RecBinding {
    RecBinding {
        name: Name::new(name),
        signature: TypeForm::Arrow(Mult::Many, base(Base::INT), base(result)).into(),
        value: Form::Lambda(Name::new("i"), None, body).into(),
    }
}

/// The item at `i`. It cannot trap: past the end it gives the first item.
fn item(items: Constants) -> Expr {
    let length = Int::new(IntType::U64, items.len() as i128).expect("it is a length");
    let index = primitive(Prim::Convert(IntType::U64), [var("i")]);
    let is_within = primitive(Prim::Int(IntOp::Lt), [index, Form::Int(length).into()]);
    let first = match items.get(0) {
        Some(Constant::Bool(truth)) => Form::Bool(truth),
        Some(Constant::Int(int)) => Form::Int(int),
        Some(Constant::Float(float)) => Form::Float(float),
        None => Form::Int(0u8.into()),
    };
    let item = Form::InPlace(InPlace::At, vec![Form::Table(items).into(), var("i")]);
    Form::If(is_within, item.into(), first.into()).into()
}

pub fn text_function(bytes: &[u8]) -> RecBinding {
    let mut byte = item(Constants::of_bytes(bytes));
    if bytes.is_ascii() {
        // The mask lets the optimiser drop the encoding of wide characters.
        byte = primitive(Prim::Int(IntOp::And), [byte, Form::Int(0x7fu8.into()).into()]);
    }
    function("text", Base::Int(IntType::U32), primitive(Prim::Convert(IntType::U32), [byte]))
}

/// Integers are kept in the narrowest type that has them all.
pub fn table_function(name: &str, items: &Constants) -> RecBinding {
    use IntType::*;
    let Base::Int(own) = items.element() else {
        return function(name, items.element(), item(items.clone()));
    };
    let values = || {
        items.iter().filter_map(|item| match item {
            Constant::Int(int) => Some(int.value()),
            _ => None,
        })
    };
    let ends = [values().min(), values().max()].map(Option::unwrap_or_default);
    let fits = |ty: &IntType| ends.iter().all(|end| Int::new(*ty, *end).is_some());
    let mut narrower = [U8, I8, U16, I16, U32, I32].into_iter().filter(|ty| ty.bits() < own.bits());
    let ty = narrower.find(fits).unwrap_or(own);
    let narrow = match items.len() > LONGEST_ARRAY {
        true => item_by_bytes(items, ty),
        false => {
            let narrowed = values().filter_map(|value| Int::new(ty, value).map(Constant::Int));
            item(Constants::new(narrowed).expect("they have one type"))
        }
    };
    let widened = if ty == own { narrow } else { primitive(Prim::Convert(own), [narrow]) };
    function(name, Base::Int(own), widened)
}

/// The item at `i`, from a table for each of the bytes that `ty` has.
fn item_by_bytes(items: &Constants, ty: IntType) -> Expr {
    let part = |shift: u32| {
        let bytes: Vec<_> = items.iter().map(|item| (item.bits() >> shift) as u8).collect();
        let byte = primitive(Prim::Convert(ty), [item(Constants::of_bytes(&bytes))]);
        primitive(Prim::Int(IntOp::Shl), [byte, Form::Int(i64::from(shift).into()).into()])
    };
    let higher = (8..ty.bits()).step_by(8).map(part);
    higher.fold(part(0), |low, high| primitive(Prim::Int(IntOp::Or), [low, high]))
}
