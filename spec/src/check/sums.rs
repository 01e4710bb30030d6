//! Typing of injections and `case`.

use super::describe::{malformed, needs_annotation, shorten};
use super::linear::Sharing;
use super::terms::{Expected, Typed};
use super::{Checked, Checker};
use crate::normal::{Normal, NormalId};
use crate::syntax::{self, Expr, Mult, Name, Pattern};
use crate::term::{Arm, Form, Term, TypeForm};
use crate::{Base, Diagnostic, Span};
use std::rc::Rc;

type Alternatives = [(Rc<str>, Mult, NormalId)];

impl Checker {
    /// T-Inject.
    pub(super) fn injection(
        &mut self,
        label: &Name,
        payload: Option<&Expr>,
        span: Span,
        expected: Expected,
    ) -> Typed {
        let Some(sum) = expected else {
            let example = "('Some 1 : ['None | 'Some Int])";
            let error = needs_annotation("this label", label.span, example);
            let hint = "a negative payload needs parentheses, as in `'Some (-1)`";
            return Err(if payload.is_none() { error.note(hint) } else { error });
        };
        let Some(TypeForm::Sum(alternatives)) = self.normals.form(sum) else {
            return Err(self.unexpected(span, sum, "a label"));
        };
        let alternative = self.position(label, alternatives, sum)?;
        let (_, mult, ty) = alternatives[alternative];
        let payload = match payload {
            Some(payload) => {
                self.scaled(mult, Sharing::Field(label.span), |c| c.check(payload, ty))?
            }
            None if ty == self.normals.base(Base::Unit) => Term::new(Form::Unit),
            None => {
                return Err(Diagnostic::rejected(format!("`'{}` needs a payload", label.text))
                    .label(span, format!("expected a value of type `{}`", self.describe(ty)))
                    .help("as an argument, a label and its payload go in parentheses"));
            }
        };
        Ok((Term::new(Form::Inject { sum, alternative: alternative as u32, payload }), sum))
    }

    /// T-Case. With no expected type, the first arm gives it.
    pub(super) fn case(
        &mut self,
        mult: Mult,
        scrutinee: &Expr,
        arms: &[syntax::Arm],
        span: Span,
        mut expected: Expected,
    ) -> Typed {
        let keyword = Span { end: span.end.min(span.start + 4), ..span };
        let (matched, sum) =
            self.scaled(mult, Sharing::Case(keyword), |c| c.typed(scrutinee, None))?;
        let Normal::Form(TypeForm::Sum(alternatives)) = &*self.normals.get(sum).clone() else {
            return Err(self.not_a("a sum", scrutinee.span, sum));
        };
        let chosen = self.coverage(arms, alternatives, sum, keyword)?;
        let mut paths = self.fork();
        let mut checked = Vec::with_capacity(arms.len());
        for (arm, alternative) in arms.iter().zip(chosen) {
            let outer = self.variables.len();
            let binder = match (&arm.pattern, alternative.map(|i| &alternatives[i])) {
                (Pattern::Label(_, Some(name)), Some((_, field, ty))) => {
                    self.bind(name, if mult == Mult::One { *field } else { Mult::Many }, *ty)
                }
                _ => self.bind(&Name::new("_"), Mult::Many, sum),
            };
            let (body, ty) = self.typed(&arm.body, expected)?;
            self.unbind(outer);
            self.end_path(&mut paths);
            expected = Some(ty);
            checked.push(Arm { alternative: alternative.map(|i| i as u32), binder, body });
        }
        self.merge(paths);
        let ty = expected.ok_or_else(|| malformed("a `case` needs an arm", span))?;
        Ok((Term::new(Form::Case(matched, checked.into())), ty))
    }

    /// The alternative that each arm takes, once every alternative is known to have one arm.
    fn coverage(
        &self,
        arms: &[syntax::Arm],
        alternatives: &Alternatives,
        sum: NormalId,
        keyword: Span,
    ) -> Checked<Vec<Option<usize>>> {
        let mut taken = vec![None; alternatives.len()];
        let mut rest = None;
        let mut chosen = Vec::with_capacity(arms.len());
        for (i, arm) in arms.iter().enumerate() {
            let (span, alternative) = match &arm.pattern {
                Pattern::Rest(span) => (*span, None),
                Pattern::Label(label, _)
                    if alternatives.get(i).is_some_and(|a| a.0 == label.text) =>
                {
                    (label.span, Some(i))
                }
                Pattern::Label(label, _) => {
                    (label.span, Some(self.position(label, alternatives, sum)?))
                }
            };
            if let Some(earlier) = rest.or(alternative.and_then(|i| taken[i])) {
                return Err(Diagnostic::rejected("this arm can never be taken")
                    .label(span, "never reached")
                    .label(earlier, "this takes its values first"));
            }
            *alternative.map_or(&mut rest, |i| &mut taken[i]) = Some(span);
            chosen.push(alternative);
        }
        let missing = alternatives.iter().zip(taken).filter(|(_, arm)| arm.or(rest).is_none());
        let missing: Vec<_> = missing.map(|((label, ..), _)| format!("`'{label}`")).collect();
        if missing.is_empty() {
            return Ok(chosen);
        }
        Err(Diagnostic::rejected("this `case` does not cover its type")
            .label(keyword, format!("no arm for {}", shorten(&missing.join(", "))))
            .help("add the missing arms, or a last arm `_ -> …`"))
    }

    fn position(&self, label: &Name, alternatives: &Alternatives, sum: NormalId) -> Checked<usize> {
        alternatives.iter().position(|(known, ..)| *known == label.text).ok_or_else(|| {
            Diagnostic::rejected(format!("the type has no label `'{}`", label.text))
                .label(label.span, format!("not in `{}`", self.describe(sum)))
        })
    }
}
