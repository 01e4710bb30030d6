//! Substitution of closed terms and closed types.
//!
//! Evaluation never goes under a binder, so what is substituted is closed, and the variables it
//! replaces are the only free ones. Hence nothing is captured or renumbered, and a subterm with no
//! free variable does not mention them and is shared as it is.

use lozenge_spec::stack::grow;
use lozenge_spec::term::{Arm, Form, Free, Member, Term, Type, TypeForm};

enum Replacement<'a> {
    /// How many term variables there are, and what replaces each, by the order they were bound in.
    Terms(usize, &'a dyn Fn(usize) -> Term),
    Type(&'a Type),
}

/// `body[values / its free variables]`
pub fn substitute(body: &Term, values: &[Term]) -> Term {
    substitute_with(body, values.len(), &|position| values[position].clone())
}

pub fn substitute_with(body: &Term, count: usize, value: &dyn Fn(usize) -> Term) -> Term {
    Replacement::Terms(count, value).term(body, Free::default())
}

/// `body[ty / its free type variable]`
pub fn instantiate(body: &Term, ty: &Type) -> Term {
    Replacement::Type(ty).term(body, Free::default())
}

/// `body[ty / its free variable]`, where `body` is under `bound` binders.
pub fn instantiate_type(body: &Type, ty: &Type, bound: u32) -> Type {
    match body.form() {
        _ if body.free() <= bound => body.clone(),
        TypeForm::Var(_) => ty.clone(),
        form => grow(|| Type::new(form.map(|part, n| instantiate_type(part, ty, bound + n)))),
    }
}

impl Replacement<'_> {
    /// `bound` counts the binders passed on the way down to `term`.
    #[inline]
    fn term(&self, term: &Term, bound: Free) -> Term {
        if term.free().terms <= bound.terms && term.free().types <= bound.types {
            return term.clone();
        }
        match (term.form(), self) {
            (Form::Var(index), Replacement::Terms(count, value)) => {
                value(count - 1 - (index - bound.terms) as usize)
            }
            (form, _) => grow(|| Term::new(self.parts(form, bound))),
        }
    }

    fn parts(&self, form: &Form, bound: Free) -> Form {
        let same = |term: &Term| self.term(term, bound);
        let under = |n: u32, term: &Term| self.term(term, Free { terms: bound.terms + n, ..bound });
        let under_type = |term: &Term| self.term(term, Free { types: bound.types + 1, ..bound });
        let ty = |written: &Type| match self {
            Replacement::Type(ty) => instantiate_type(written, ty, bound.types),
            Replacement::Terms(..) => written.clone(),
        };
        match form {
            Form::Lambda(x, body) => Form::Lambda(*x, under(1, body)),
            Form::Apply([function, argument]) => Form::Apply([same(function), same(argument)]),
            Form::TypeLambda(body) => Form::TypeLambda(under_type(body)),
            Form::TypeApply(function, argument) => Form::TypeApply(same(function), ty(argument)),
            Form::Tuple(fields) => Form::Tuple(fields.iter().map(same).collect()),
            &Form::Inject { sum, alternative, ref payload } => {
                Form::Inject { sum, alternative, payload: same(payload) }
            }
            Form::If(condition, yes, no) => Form::If(same(condition), same(yes), same(no)),
            Form::Case(scrutinee, arms) => {
                let arms = arms.iter().map(|arm| Arm { body: under(1, &arm.body), ..*arm });
                Form::Case(same(scrutinee), arms.collect())
            }
            Form::Let(x, value, body) => Form::Let(*x, same(value), under(1, body)),
            Form::LetTuple(xs, value, body) => {
                Form::LetTuple(*xs, same(value), under(xs.count, body))
            }
            Form::LetRec(members, body) => {
                let count = members.len() as u32;
                let members = members.iter().map(|Member { binder, signature, value }| Member {
                    binder: *binder,
                    signature: ty(signature),
                    value: under(count, value),
                });
                Form::LetRec(members.collect(), under(count, body))
            }
            Form::LetType(definition, body) => Form::LetType(ty(definition), under_type(body)),
            Form::Prim(prim, operands) => Form::Prim(*prim, operands.iter().map(same).collect()),
            &Form::InPlace { op, result, capacity, ref operands } => Form::InPlace {
                op,
                result,
                capacity,
                operands: operands.iter().map(same).collect(),
            },
            Form::Foreign(op, operands) => {
                Form::Foreign(op.clone(), operands.iter().map(same).collect())
            }
            Form::Var(_) | Form::Unit | Form::Bool(_) | Form::Int(_) => unreachable!("no parts"),
            Form::Error(_)
            | Form::World(_)
            | Form::Rec { .. }
            | Form::Stored(_)
            | Form::Pointer(_) => {
                unreachable!("always closed")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subterm_that_does_not_mention_the_variable_is_shared() {
        let source = lozenge_spec::Source::new("test", "λ w. let 1 v = w; let 1 u = v; u");
        let program = lozenge_spec::load(&source).unwrap();
        let Form::Lambda(_, before) = program.term().form() else { panic!() };
        let after = substitute(before, &[Term::new(Form::World(0))]);
        let (Form::Let(_, _, old), Form::Let(_, value, new)) = (before.form(), after.form()) else {
            panic!()
        };
        assert!(matches!(value.form(), Form::World(0)));
        assert!(std::ptr::eq(old.form(), new.form()));
    }
}
