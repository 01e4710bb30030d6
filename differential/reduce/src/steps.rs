//! Edits that are steps of evaluation, which take a binder or a constructor away.

use crate::edits::{Replacements, replace_type, replace_uses};
use crate::site::At;
use lozenge_spec::InPlace;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, Pattern};

pub fn simplifications<'a>(&at: &At<'a>) -> Replacements<'a> {
    let bind = move |name: &Name, value: &Expr, body: &Expr| {
        [Mult::Many, Mult::One].map(|mult| {
            let annotation = Some(at.locate(value).ty().clone());
            let decl =
                Decl::Let { mult, names: vec![name.clone()], annotation, value: value.clone() };
            at.typed(Expr::block(vec![decl], body.clone()))
        })
    };
    let found: Vec<Expr> = match &*at.expr().form {
        Form::Apply(function, argument) => match &*bare(function).form {
            Form::Lambda(name, _, body) => bind(name, argument, body).into(),
            _ => into_head(at, function, |head| Form::Apply(head, argument.clone())),
        },
        Form::TypeApply(function, argument) => match &*bare(function).form {
            Form::TypeLambda(name, _, body) => {
                let mut body = body.clone();
                let decl =
                    Decl::Type { name: name.clone(), kind: None, definition: argument.clone() };
                let kept = at.typed(Expr::block(vec![decl], body.clone()));
                replace_type(&mut body, name, argument);
                vec![at.typed(body), kept]
            }
            _ => into_head(at, function, |head| Form::TypeApply(head, argument.clone())),
        },
        Form::Case(mult, scrutinee, arms) => match &*bare(scrutinee).form {
            Form::Inject(label, Some(payload)) => {
                let taken = arms.iter().find_map(|arm| match &arm.pattern {
                    Pattern::Label(found, Some(name)) if found.text == label.text => {
                        Some((name, &arm.body))
                    }
                    _ => None,
                });
                taken.into_iter().flat_map(|(name, body)| bind(name, payload, body)).collect()
            }
            _ => into_head(at, scrutinee, |head| Form::Case(*mult, head, arms.clone())),
        },
        Form::InPlace(InPlace::Take, cell) => match &*bare(&cell[0]).form {
            Form::InPlace(InPlace::Put, parts) => vec![at.typed(Form::Tuple(parts.clone()).into())],
            _ => Vec::new(),
        },
        Form::InPlace(op, operands) => {
            unstored(at, *op, operands).map(|value| at.typed(value)).into_iter().collect()
        }
        Form::Block(decls, body) => {
            return Box::new(
                (0..decls.len()).rev().flat_map(move |i| simplify_declaration(at, decls, i, body)),
            );
        }
        _ => Vec::new(),
    };
    Box::new(found.into_iter())
}

/// What an operation of the arena takes out of a holder that is made on the spot.
fn unstored(at: At, op: InPlace, operands: &[Expr]) -> Option<Expr> {
    use InPlace::{Force, NewMutable, Once, Open, Read, Ready, Share, Suspend, ValueOr};
    let applied = |function: &Expr, argument: Expr| {
        Some(Form::Apply(at.locate(function).typed(function.clone()), argument).into())
    };
    if op == Once {
        return applied(&operands[0], Form::Unit.into());
    }
    let Form::InPlace(made, parts) = &*bare(operands.first()?).form else { return None };
    match (op, made) {
        (Open, Share) | (Force | ValueOr, Ready) | (Read, NewMutable) => parts.last().cloned(),
        (Force, Suspend) => applied(&operands[1], parts[0].clone()),
        _ => None,
    }
}

/// Moves an elimination inside the declarations at its head, where it may meet its introduction.
fn into_head(at: At, head: &Expr, eliminate: impl Fn(Expr) -> Form) -> Vec<Expr> {
    let Form::Block(decls, body) = &*bare(head).form else { return Vec::new() };
    let inner = at.locate(body).typed(body.clone());
    let mut lifted = vec![at.typed(Expr::block(decls.clone(), eliminate(inner).into()))];
    // That alone is no smaller, so take the next step too.
    if let Form::Lambda(name, _, result) = &*bare(body).form
        && let Form::Apply(_, value) = eliminate(Form::Unit.into())
    {
        lifted.extend([Mult::Many, Mult::One].map(|mult| {
            let annotation = at.locate(body).ty().parts().first().map(|ty| (*ty).clone());
            let bound =
                Decl::Let { mult, names: vec![name.clone()], annotation, value: value.clone() };
            at.typed(Expr::block([decls.clone(), vec![bound]].concat(), result.clone()))
        }));
    }
    lifted
}

/// Inlines the declaration at `i`, flattens it, or splits it into simpler ones.
fn simplify_declaration(at: At, decls: &[Decl], i: usize, body: &Expr) -> Vec<Expr> {
    let rest = || Expr::block(decls[i + 1..].to_vec(), body.clone());
    let with = |replacement: Vec<Decl>| Expr::block([&decls[..i], &replacement].concat(), rest());
    let inlined = |name: &Name, value: &Expr| {
        let mut rest = rest();
        replace_uses(&mut rest, &name.text, &at.locate(value).typed(value.clone()));
        Expr::block(decls[..i].to_vec(), rest)
    };
    let mut found = Vec::new();
    match &decls[i] {
        Decl::Let { mult, names, annotation, value } => {
            if let [name] = &names[..] {
                found.push(inlined(name, value));
            }
            match &*bare(value).form {
                Form::Block(inner, last) => {
                    let annotation = annotation.clone().or(Some(at.locate(value).ty().clone()));
                    let outer = Decl::Let {
                        mult: *mult,
                        names: names.clone(),
                        annotation,
                        value: last.clone(),
                    };
                    found.push(with([inner.clone(), vec![outer]].concat()));
                }
                Form::Tuple(fields) if fields.len() == names.len() => {
                    let split = names.iter().zip(fields).map(|(name, field)| {
                        let field = at.locate(field);
                        let linear = ["World", "Dia", "#Cell", "#Queue", "#Array"];
                        let may_be_linear =
                            linear.iter().any(|part| field.spelling().contains(part));
                        let mult = if may_be_linear { *mult } else { Mult::Many };
                        let value = field.typed(field.expr().clone());
                        Decl::Let { mult, names: vec![name.clone()], annotation: None, value }
                    });
                    found.push(with(split.collect()));
                }
                _ => {}
            }
        }
        Decl::Rec(group) => {
            for (j, member) in group.iter().enumerate() {
                let others = [&group[..j], &group[j + 1..]].concat();
                if !others.is_empty() {
                    found.push(with(vec![Decl::Rec(others)]));
                } else if !mentions(&member.value, &member.name) {
                    found.push(inlined(&member.name, &member.value));
                }
            }
        }
        Decl::Type { .. } => {}
    }
    found.extend(super::parameters::without_a_parameter(at.expr(), &decls[i]));
    found
}

fn bare(mut expr: &Expr) -> &Expr {
    while let Form::Annotated(inner, _) = &*expr.form {
        expr = inner;
    }
    expr
}

fn mentions(expr: &Expr, name: &Name) -> bool {
    expr.descendants()
        .iter()
        .any(|part| matches!(&*part.form, Form::Var(used) if *used == name.text))
}
