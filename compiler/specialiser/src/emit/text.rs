//! The core function that gives a character of the string literals.

use super::syntax::{base, var};
use lozenge_spec::syntax::{Expr, Form, Mult, Name, RecBinding, TypeForm};
use lozenge_spec::{Base, Int, IntOp, IntType, Prim};

/// The core has no tables, so the bytes are packed in words that a tree of comparisons picks.
pub fn text_function(bytes: &[u8]) -> RecBinding {
    let prim = |op, left, right: i64| {
        Expr::from(Form::Prim(Prim::Int(op), vec![left, Form::Int(right.into()).into()]))
    };
    let words: Vec<_> = bytes
        .chunks(8)
        .map(|chunk| chunk.iter().rfold(0u64, |word, byte| word << 8 | u64::from(*byte)))
        .collect();
    let shift = prim(IntOp::Mul, prim(IntOp::And, var("i"), 7), 8);
    let word = Form::Prim(Prim::Int(IntOp::Shr), vec![pick_word(&words, 0, 0), shift]).into();
    let convert = |ty, value| Expr::from(Form::Prim(Prim::Convert(ty), vec![value]));
    // The narrower mask lets the optimiser drop the encoding of wide characters.
    let mask = if bytes.is_ascii() { 0x7f } else { 0xff };
    let byte = prim(IntOp::And, convert(IntType::I64, word), mask);
    let value = Form::Lambda(Name::new("i"), None, convert(IntType::U32, byte)).into();
    let signature =
        TypeForm::Arrow(Mult::Many, base(Base::INT), base(Base::Int(IntType::U32))).into();
    RecBinding { name: Name::new("text"), signature, value }
}

fn pick_word(words: &[u64], first: usize, depth: usize) -> Expr {
    let (low, high) = words.split_at(words.len() / 2);
    if low.is_empty() {
        let word = Int::new(IntType::U64, high.first().map_or(0, |word| i128::from(*word)));
        return Form::Int(word.expect("it is 64 bits")).into();
    }
    let middle = first + low.len();
    let is_low = Form::Prim(
        Prim::Int(IntOp::Lt),
        vec![var("i"), Form::Int((8 * middle as i64).into()).into()],
    )
    .into();
    let tree =
        Form::If(is_low, pick_word(low, first, depth + 1), pick_word(high, middle, depth + 1))
            .into();
    if depth % 3 != 2 {
        return tree;
    }
    // The oracle shares a closed term and copies any other, so this keeps a look-up logarithmic.
    Form::Apply(
        Form::Lambda(Name::new("i"), Some((Mult::Many, base(Base::INT))), tree).into(),
        var("i"),
    )
    .into()
}
