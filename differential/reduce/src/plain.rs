//! Takes the `sugar` out of a program, for back ends that lack it. Edits are far easier with it.

use lozenge_generate::binders::rename;
use lozenge_spec::InPlace::{Append, Cons, EmptyQueue, Fold, NewArray, Put, Snoc};
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, Type};

/// With annotations only on `let`, one over each `λ` and tuple that needs it, and no shadowing.
pub fn without_sugar(program: &Expr) -> Option<Expr> {
    let types = lozenge_spec::types_in(program).ok()?;
    // A linear `let` always checks, but is odd to read where it is not needed.
    let mut attempts = [Mult::Many, Mult::One].into_iter().map(|mult| {
        let mut plain = program.clone();
        rewrite(&mut plain, false, mult, &mut types.iter());
        rename(&mut plain, |i, _| super::short_name(i).into());
        plain
    });
    attempts.find(|plain| lozenge_spec::check(plain).is_ok())
}

/// `types` are those of `expr` and the expressions after it. Gives the first of them.
fn rewrite<'a>(
    expr: &mut Expr,
    needs_let: bool,
    mult: Mult,
    types: &mut impl Iterator<Item = &'a Type>,
) -> Option<&'a Type> {
    let ty = types.next()?;
    if let Form::Annotated(inner, _) = &mut *expr.form {
        grow(|| rewrite(inner, true, mult, types));
        *expr = inner.clone();
        return Some(ty);
    }
    match &mut *expr.form {
        Form::Block(decls, body) => {
            for decl in decls {
                declaration(decl, mult, types);
            }
            grow(|| rewrite(body, true, mult, types));
        }
        form => {
            let is_branch = matches!(form, Form::If(..));
            for child in expr.children_mut() {
                grow(|| rewrite(child, is_branch, mult, types));
            }
        }
    }
    if needs_let && is_bare(expr) {
        let name = Name::new("t");
        let used = Form::Var(name.text.clone()).into();
        let decl = Decl::Let {
            mult,
            names: vec![name],
            annotation: Some(ty.clone()),
            value: expr.clone(),
        };
        *expr = Expr::block(vec![decl], used);
    }
    Some(ty)
}

fn declaration<'a>(decl: &mut Decl, mult: Mult, types: &mut impl Iterator<Item = &'a Type>) {
    match decl {
        Decl::Let { annotation, value, .. } => {
            let ty = grow(|| rewrite(value, false, mult, types));
            if annotation.is_none() && is_bare(value) {
                *annotation = ty.cloned();
            }
        }
        Decl::Rec(group) => group
            .iter_mut()
            .for_each(|member| _ = grow(|| rewrite(&mut member.value, false, mult, types))),
        Decl::Type { .. } => {}
    }
}

fn is_bare(expr: &Expr) -> bool {
    matches!(
        *expr.form,
        Form::Lambda(..)
            | Form::TypeLambda(..)
            | Form::Tuple(_)
            | Form::Inject(..)
            | Form::Error(_)
            | Form::InPlace(Put | Fold | EmptyQueue | Cons | Snoc | Append | NewArray, _)
    )
}
