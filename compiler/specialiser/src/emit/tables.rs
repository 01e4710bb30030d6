//! The core functions that read the string literals and the other tables.

use super::syntax::{base, var};
use lozenge_spec::syntax::{Expr, Form, Mult, Name, RecBinding, TypeForm};
use lozenge_spec::{Base, Constant, Constants, InPlace, Int, IntOp, IntType, Prim};

fn primitive<const N: usize>(prim: Prim, operands: [Expr; N]) -> Expr {
    Form::Prim(prim, operands.into()).into()
}

/// From an index to an item. It cannot trap: past the end it gives the first item.
fn reader(name: &str, result: Base, items: Constants, finish: impl Fn(Expr) -> Expr) -> RecBinding {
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
    let body = finish(Form::If(is_within, item.into(), first.into()).into());
    RecBinding {
        name: Name::new(name),
        signature: TypeForm::Arrow(Mult::Many, base(Base::INT), base(result)).into(),
        value: Form::Lambda(Name::new("i"), None, body).into(),
    }
}

pub fn text_function(bytes: &[u8]) -> RecBinding {
    reader("text", Base::Int(IntType::U32), Constants::of_bytes(bytes), |byte| {
        // The mask lets the optimiser drop the encoding of wide characters.
        let byte = match bytes.is_ascii() {
            true => primitive(Prim::Int(IntOp::And), [byte, Form::Int(0x7fu8.into()).into()]),
            false => byte,
        };
        primitive(Prim::Convert(IntType::U32), [byte])
    })
}

/// Integers are kept in the narrowest type that has them all.
pub fn table_function(name: &str, items: &Constants) -> RecBinding {
    let Base::Int(own) = items.element() else {
        return reader(name, items.element(), items.clone(), |item| item);
    };
    let narrowed = |ty: IntType| {
        let fitted = |item| match item {
            Constant::Int(int) => Int::new(ty, int.value()).map(Constant::Int),
            _ => None,
        };
        Constants::new(
            items
                .iter()
                .map(fitted)
                .collect::<Option<Vec<_>>>()
                .filter(|_| ty.bits() < own.bits())?,
        )
    };
    let narrower =
        [IntType::U8, IntType::I8, IntType::U16, IntType::I16, IntType::U32, IntType::I32];
    match narrower.into_iter().find_map(narrowed) {
        Some(narrow) => {
            reader(name, Base::Int(own), narrow, |item| primitive(Prim::Convert(own), [item]))
        }
        None => reader(name, Base::Int(own), items.clone(), |item| item),
    }
}
