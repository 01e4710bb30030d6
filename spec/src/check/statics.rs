//! The types of static variables, and of the primitives that read and write them (T-Foreign).

use super::describe::malformed;
use super::linear::Sharing;
use super::prims::miscounted;
use super::terms::Typed;
use super::{Checked, Checker};
use crate::normal::NormalId;
use crate::stack::grow;
use crate::syntax::{self, Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Diagnostic, Foreign, InPlace, Span, limits};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub(super) struct Declared {
    span: Span,
    element: NormalId,
    /// Whether its elements are linear, once a use has shown that.
    is_linear: Option<bool>,
}

/// Whether evaluating it does no work.
pub(super) fn is_constant(expr: &Expr) -> bool {
    use syntax::Form as S;
    grow(|| match &*expr.form {
        S::Unit | S::Bool(_) | S::Int(_) | S::Float(_) => true,
        S::Foreign(Foreign::NullPtr, parts)
        | S::InPlace(InPlace::Fold | InPlace::EmptyQueue, parts)
        | S::Tuple(parts) => parts.iter().all(is_constant),
        S::Inject(_, payload) => payload.iter().all(is_constant),
        S::Annotated(inner, _) => is_constant(inner),
        _ => false,
    })
}

impl Checker {
    pub(super) fn declare_static(&mut self, op: &Foreign, initial: &[Expr], span: Span) -> Typed {
        let Foreign::Static { name, size, .. } = op else { unreachable!("the caller matched it") };
        if !self.exports.contains(&std::ptr::from_ref(op)) {
            return Err(Diagnostic::rejected(
                "a static variable must be at the start of the program",
            )
            .label(span, "this is not, or its values are not constants")
            .help(
                "write `let _ = #static[\"…\", 1, 0];` after only types, functions and constants",
            ));
        }
        if initial.is_empty() || initial.len() > *size as usize || *size > limits::CAPACITY {
            return Err(malformed("a static variable has from one value up to its size", span));
        }
        let (first, element) = self.typed(&initial[0], None)?;
        if !self.is_storable(element, &mut FxHashSet::default()) {
            return Err(self.not_a("data with no array or `World`", initial[0].span, element));
        }
        let mut terms = vec![first];
        for value in &initial[1..] {
            terms.push(self.check(value, element)?);
        }
        let declared = Declared { span, element, is_linear: None };
        if let Some(first) = self.statics.insert(name.clone(), declared) {
            return Err(Diagnostic::rejected(format!("`{name}` is declared twice"))
                .label(span, "again here")
                .label(first.span, "first here"));
        }
        let op = Foreign::Static { name: name.clone(), size: *size, element: Some(element) };
        Ok((Term::new(Form::Foreign(op, terms.into())), self.normals.base(Base::Unit)))
    }

    fn is_storable(&self, ty: NormalId, seen: &mut FxHashSet<NormalId>) -> bool {
        if !seen.insert(ty) {
            return true;
        }
        let parts: Vec<_> = match self.normals.form(ty) {
            Some(TypeForm::Base(base)) => return *base != Base::World,
            Some(TypeForm::Var(_)) => return true,
            Some(TypeForm::Held(holder, ..)) => return holder.uses_cells(),
            Some(TypeForm::Product(fields)) => fields.iter().map(|field| field.1).collect(),
            Some(TypeForm::Sum(payloads)) => payloads.iter().map(|payload| payload.2).collect(),
            Some(TypeForm::Rec(members, _)) => members.to_vec(),
            _ => return false,
        };
        grow(|| parts.into_iter().all(|part| self.is_storable(part, seen)))
    }

    /// `#load`, `#store` or `#exchange`.
    pub(super) fn use_static(
        &mut self,
        (op, name): (&Foreign, &Rc<str>),
        operands: &[Expr],
        span: Span,
    ) -> Typed {
        let arity = if let Foreign::Load(_) = op { 2 } else { 3 };
        if operands.len() != arity {
            return Err(miscounted(op.name(), arity, operands.len(), span));
        }
        let is_linear = matches!(op, Foreign::Exchange(_));
        let Some(declared) = self.statics.get_mut(name) else {
            return Err(Diagnostic::rejected(format!("cannot find the static variable `{name}`"))
                .label(span, "no `#static` before this has that name"));
        };
        if *declared.is_linear.get_or_insert(is_linear) != is_linear {
            return Err(Diagnostic::rejected(format!("`{name}` is both exchanged and shared"))
                .label(span, "here")
                .note(
                    "what `#exchange` puts in is linear, so `#load` and `#store` may not touch it",
                ));
        }
        let (element, mult) = (declared.element, if is_linear { Mult::One } else { Mult::Many });
        let mut terms = vec![self.check_base(&operands[0], Base::INT)?];
        if let [_, value, _] = operands {
            let check = |checker: &mut Self| checker.check(value, element);
            let checked: Checked<Term> = self.scaled(mult, Sharing::Element(span), check);
            terms.push(checked?);
        }
        terms.push(self.check_base(&operands[arity - 1], Base::World)?);
        let world = self.normals.base(Base::World);
        let ty = match op {
            Foreign::Store(_) => world,
            _ => {
                self.normals.rigid(TypeForm::Product([(Mult::One, world), (mult, element)].into()))
            }
        };
        Ok((Term::new(Form::Foreign(op.clone(), terms.into())), ty))
    }
}
