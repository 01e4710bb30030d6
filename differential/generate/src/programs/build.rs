//! Shorthands for making syntax.

use lozenge_spec::syntax::{Decl, Expr, Form, Name};
use lozenge_spec::{Foreign, InPlace, Int, IntOp, IntType, Prim, Source};

pub fn var(name: &Name) -> Expr {
    Form::Var(name.text.clone()).into()
}

pub fn apply(function: Expr, argument: Expr) -> Expr {
    Form::Apply(function, argument).into()
}

pub fn prim<const N: usize>(prim: Prim, operands: [Expr; N]) -> Expr {
    Form::Prim(prim, operands.into()).into()
}

pub fn in_place<const N: usize>(op: InPlace, operands: [Expr; N]) -> Expr {
    Form::InPlace(op, operands.into()).into()
}

/// From the text of one or more.
pub fn declarations(text: &str) -> Vec<Decl> {
    let source = Source::new("library", &format!("{text} 0"));
    let mut parsed = lozenge_spec::parse(&source).expect("the library parses");
    let Form::Block(decls, _) = &mut *parsed.form else { unreachable!("it declares something") };
    std::mem::take(decls)
}

pub fn binary(op: IntOp, left: Expr, right: Expr) -> Expr {
    prim(Prim::Int(op), [left, right])
}

/// The value of `ty` that is nearest to `value`.
pub fn literal(ty: IntType, value: i128) -> Expr {
    let nearest = Int::new(ty, value.clamp(ty.least(), ty.greatest()));
    Form::Int(nearest.expect("it was clamped")).into()
}

pub fn int(value: usize) -> Expr {
    literal(IntType::I64, value as i128)
}

/// Whether the checker can infer the type that a generated expression was made for.
pub fn infers(expr: &Expr) -> bool {
    match &*expr.form {
        Form::Lambda(_, annotation, body) => annotation.is_some() && infers(body),
        Form::TypeLambda(_, kind, body) => kind.is_some() && infers(body),
        Form::If(_, first, _) | Form::Block(_, first) => infers(first),
        Form::Case(_, _, arms) => infers(&arms[0].body),
        // A tuple has a type, but perhaps with other multiplicities.
        Form::Tuple(_) | Form::Inject(..) | Form::Error(_) => false,
        Form::InPlace(
            InPlace::Put | InPlace::Fold | InPlace::EmptyQueue | InPlace::NewArray,
            _,
        ) => false,
        Form::InPlace(InPlace::Cons | InPlace::Snoc | InPlace::Append, operands) => {
            infers(&operands[0])
        }
        Form::Foreign(Foreign::Alloca(_) | Foreign::AllocaAligned { .. }, _) => false,
        _ => true,
    }
}
