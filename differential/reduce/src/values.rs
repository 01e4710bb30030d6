//! The smallest values of a type.

use crate::holders::unfolding;
use lozenge_spec::syntax::{Expr, Form, Mult, Name, Type, TypeForm};
use lozenge_spec::{Base, Float, Holder, InPlace, Int};

/// A few values of `ty`, which is in normal form. `world` is a variable to use where one is needed.
pub fn smallest(ty: &Type, world: Option<&Expr>) -> Vec<Expr> {
    /// Recursive types inside one another, with no cell between.
    const MOST_FOLDS: usize = 4;
    within(ty, world, MOST_FOLDS)
}

fn within(ty: &Type, world: Option<&Expr>, folds: usize) -> Vec<Expr> {
    let smallest = |ty: &Type, world: Option<&Expr>| within(ty, world, folds);
    let forms: Vec<Form> = match &*ty.form {
        TypeForm::Name(name) => match Base::from_name(name) {
            Some(Base::Unit) => vec![Form::Unit],
            Some(Base::Bool) => vec![Form::Bool(true), Form::Bool(false)],
            Some(Base::Int(ty)) => [0, 1, -1, ty.greatest()]
                .iter()
                .filter_map(|n| Int::new(ty, *n))
                .map(Form::Int)
                .collect(),
            Some(Base::Float(ty)) => ["0", "1"]
                .iter()
                .filter_map(|n| Float::from_decimal(ty, n))
                .map(Form::Float)
                .collect(),
            Some(Base::World) => return world.into_iter().cloned().collect(),
            Some(Base::Dia | Base::Ptr) | None => Vec::new(),
        },
        TypeForm::Arrow(_, from, to) => {
            let name = Name::new("y");
            let parameter = Expr::from(Form::Var(name.text.clone()));
            let is_world = matches!(&*from.form, TypeForm::Name(name) if &**name == "World");
            let bodies = smallest(to, if is_world { Some(&parameter) } else { world });
            bodies
                .into_iter()
                .take(2)
                .chain([parameter])
                .map(|body| Form::Lambda(name.clone(), None, body))
                .collect()
        }
        TypeForm::Product(fields) => {
            let first = |(_, field): &(Mult, Type)| smallest(field, world).into_iter().next();
            fields.iter().map(first).collect::<Option<_>>().map(Form::Tuple).into_iter().collect()
        }
        TypeForm::Sum(alternatives) => {
            let injections = alternatives.iter().take(4).filter_map(|alternative| {
                let payload = match &alternative.payload {
                    Some((_, ty)) => Some(smallest(ty, world).into_iter().next()?),
                    None => None,
                };
                Some(Form::Inject(alternative.label.clone(), payload))
            });
            injections.collect()
        }
        TypeForm::Forall(name, _, body) => smallest(body, world)
            .into_iter()
            .map(|body| Form::TypeLambda(name.clone(), None, body))
            .collect(),
        TypeForm::Held(Holder::Queue, ..) => vec![Form::InPlace(InPlace::EmptyQueue, Vec::new())],
        TypeForm::Held(holder, _, content) if holder.uses_arena() => {
            let (op, length, content) = match (holder, &*content.form) {
                (Holder::Shared, _) => (InPlace::Share, None, content),
                (Holder::Lazy, TypeForm::Product(both)) => (InPlace::Ready, None, &both[1].1),
                _ => (InPlace::NewMutable, Some(Expr::from(Form::Int(1i64.into()))), content),
            };
            let holding =
                |value| Form::InPlace(op, length.clone().into_iter().chain([value]).collect());
            smallest(content, world).into_iter().take(2).map(holding).collect()
        }
        TypeForm::Rec(members, chosen) if folds > 0 => {
            within(&unfolding(members, *chosen), world, folds - 1)
                .into_iter()
                .map(|value| Form::InPlace(InPlace::Fold, vec![value]))
                .collect()
        }
        TypeForm::Lambda(..) | TypeForm::Apply(..) | TypeForm::Held(..) | TypeForm::Rec(..) => {
            Vec::new()
        }
    };
    forms.into_iter().map(Expr::from).collect()
}
