//! Substitution of closed terms and closed types.
//!
//! Evaluation never goes under a binder, so what is substituted is closed, and the variables it
//! replaces are the only free ones. Hence nothing is captured or renumbered, and a subterm with no
//! free variable does not mention them and is shared as it is. A node that nothing else refers to
//! is used again for its own copy, which [`Term::edit`] sees to.

use lozenge_spec::stack::grow;
use lozenge_spec::term::{Form, Free, Term, Type, TypeForm};

enum Replacement<'a> {
    /// How many term variables there are, and what replaces each, by the order they were bound in.
    Terms(usize, &'a dyn Fn(usize) -> Term),
    Type(&'a Type),
}

/// `body[values / its free variables]`
pub fn substitute(body: Term, values: &[Term]) -> Term {
    substitute_with(body, values.len(), &|position| values[position].clone())
}

pub fn substitute_with(body: Term, count: usize, value: &dyn Fn(usize) -> Term) -> Term {
    Replacement::Terms(count, value).of(body)
}

/// `body[ty / its free type variable]`
pub fn instantiate(body: Term, ty: &Type) -> Term {
    Replacement::Type(ty).of(body)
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
    fn of(&self, mut body: Term) -> Term {
        self.term(&mut body, Free::default());
        body
    }

    /// `bound` counts the binders passed on the way down to `term`.
    #[inline(always)]
    fn term(&self, term: &mut Term, bound: Free) {
        if term.free().terms > bound.terms || term.free().types > bound.types {
            self.open_term(term, bound);
        }
    }

    fn open_term(&self, term: &mut Term, bound: Free) {
        match (term.form(), self) {
            (Form::Var(index), Replacement::Terms(count, value)) => {
                *term = value(count - 1 - (index - bound.terms) as usize)
            }
            _ => grow(|| term.edit(|form| self.parts(form, bound))),
        }
    }

    #[inline(always)]
    fn parts(&self, form: &mut Form, bound: Free) {
        let same = |term: &mut Term| self.term(term, bound);
        let under = |n, term: &mut Term| self.term(term, Free { terms: bound.terms + n, ..bound });
        let under_type = |term| self.term(term, Free { types: bound.types + 1, ..bound });
        let ty = |written: &mut Type| {
            if let Replacement::Type(ty) = self {
                *written = instantiate_type(written, ty, bound.types);
            }
        };
        match form {
            Form::Lambda(_, body) => under(1, body),
            Form::Apply(parts) => parts.iter_mut().for_each(same),
            Form::TypeLambda(body) => under_type(body),
            Form::TypeApply(function, argument) => {
                same(function);
                ty(argument);
            }
            Form::Inject { payload, .. } => same(payload),
            Form::If(condition, yes, no) => [condition, yes, no].into_iter().for_each(same),
            Form::Case(scrutinee, arms) => {
                same(scrutinee);
                arms.iter_mut().for_each(|arm| under(1, &mut arm.body));
            }
            Form::Let(_, value, body) => {
                same(value);
                under(1, body);
            }
            Form::LetTuple(xs, value, body) => {
                same(value);
                under(xs.count, body);
            }
            Form::LetRec(members, body) => {
                let count = members.len() as u32;
                for member in members {
                    ty(&mut member.signature);
                    under(count, &mut member.value);
                }
                under(count, body);
            }
            Form::LetType(definition, body) => {
                ty(definition);
                under_type(body);
            }
            Form::Tuple(parts)
            | Form::Prim(_, parts)
            | Form::InPlace { operands: parts, .. }
            | Form::Foreign(_, parts) => parts.iter_mut().for_each(same),
            Form::Var(_) | Form::Unit | Form::Bool(_) | Form::Int(_) => unreachable!("no parts"),
            Form::Error(_)
            | Form::Float(_)
            | Form::Table(_)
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
    fn a_subterm_that_does_not_mention_the_variable_is_shared_and_the_original_stays() {
        let source = lozenge_spec::Source::new("test", "λ w. let 1 v = w; let 1 u = v; u");
        let program = lozenge_spec::load(&source).unwrap();
        let Form::Lambda(_, before) = program.term().form() else { panic!() };
        let after = substitute(before.clone(), &[Term::new(Form::World(0))]);
        let (Form::Let(_, _, old), Form::Let(_, value, new)) = (before.form(), after.form()) else {
            panic!()
        };
        assert!(matches!(value.form(), Form::World(0)));
        assert!(std::ptr::eq(old.form(), new.form()));
        assert!(matches!(before.form(), Form::Let(_, w, _) if matches!(w.form(), Form::Var(0))));
    }
}
