//! Writes the tables of a Haskell program as comparisons, for a back end that is older than they are.

use crate::haskell::Core;
use lozenge_spec::syntax::{Expr, Form, Mult, Name, TypeForm};
use lozenge_spec::{Base, Constant, Constants, InPlace, Int, IntOp, IntType, Prim};

impl Core {
    /// Replaces each `#at[#table[…], i]` that the specialiser wrote, where `i` is always in range.
    /// A program that has floats is left as it is, as no such back end takes it anyway.
    pub fn without_tables(self) -> Core {
        let has =
            |test: fn(&Form) -> bool| self.syntax.descendants().iter().any(|it| test(&it.form));
        if has(is_of_floats) || !has(|form| matches!(form, Form::Table(_))) {
            return self;
        }
        let mut syntax = self.syntax.clone();
        syntax.edit(&mut |expr| {
            if let Form::InPlace(InPlace::At, operands) = &*expr.form
                && let Form::Table(items) = &*operands[0].form
                && let Some(comparisons) = spelt_out(items, &operands[1])
            {
                *expr = comparisons;
            }
        });
        // Only a size limit can refuse it, and then there was never a form without tables.
        lozenge_spec::check(&syntax).map_or(self, |program| Core { syntax, program })
    }
}

fn is_of_floats(form: &Form) -> bool {
    matches!(form, Form::Float(_)) || matches!(form, Form::Prim(prim, _) if prim.is_of_floats())
}

fn with(op: IntOp, left: Expr, right: usize) -> Expr {
    Form::Prim(Prim::Int(op), vec![left, Form::Int((right as i64).into()).into()]).into()
}

/// The items are packed in words, of which a tree of comparisons picks one.
fn spelt_out(items: &Constants, index: &Expr) -> Option<Expr> {
    let ty = match items.element() {
        Base::Int(ty) => ty,
        Base::Bool => IntType::U8,
        _ => return None,
    };
    let (bits, in_a_word) = (ty.bits() as usize, 64 / ty.bits() as usize);
    let low_bits = |item: &Constant| item.bits() & (u64::MAX >> (64 - bits));
    let pack = |chunk: &[Constant]| {
        chunk.iter().rfold(0u64, |high, low| high.unbounded_shl(ty.bits()) | low_bits(low))
    };
    let words: Vec<_> = Vec::from_iter(items.iter()).chunks(in_a_word).map(pack).collect();
    let shift = with(IntOp::Mul, with(IntOp::And, index.clone(), in_a_word - 1), bits);
    let word = Form::Prim(Prim::Int(IntOp::Shr), vec![pick(&words, 0, in_a_word, index, 0), shift]);
    let item = Form::Prim(Prim::Convert(ty), vec![word.into()]).into();
    Some(match items.element() {
        Base::Bool => {
            Form::Prim(Prim::Int(IntOp::Ne), vec![item, Form::Int(0u8.into()).into()]).into()
        }
        _ => item,
    })
}

/// `words` have the items from `first` on.
fn pick(words: &[u64], first: usize, in_a_word: usize, index: &Expr, depth: usize) -> Expr {
    let (low, high) = words.split_at(words.len() / 2);
    if low.is_empty() {
        let word = Int::new(IntType::U64, high.first().map_or(0, |word| i128::from(*word)));
        return Form::Int(word.expect("it is 64 bits")).into();
    }
    let (middle, own) = (first + in_a_word * low.len(), Expr::from(Form::Var("i".into())));
    let is_closed = depth % 3 == 2;
    let inner = if is_closed { &own } else { index };
    let [low, high] = [(low, first), (high, middle)]
        .map(|(words, from)| pick(words, from, in_a_word, inner, depth + 1));
    let tree = Form::If(with(IntOp::Lt, inner.clone(), middle), low, high).into();
    if !is_closed {
        return tree;
    }
    // An oracle shares a closed term and copies any other, so this keeps a look-up logarithmic.
    let int = TypeForm::Name(Base::INT.name().into()).into();
    Form::Apply(Form::Lambda(Name::new("i"), Some((Mult::Many, int)), tree).into(), index.clone())
        .into()
}
