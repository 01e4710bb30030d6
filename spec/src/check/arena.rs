//! The types of the primitives for shared values, suspensions and mutable arrays.

use super::describe::needs_annotation;
use super::linear::Sharing;
use super::terms::{Expected, Typed};
use super::{Checked, Checker};
use crate::StaticRule::*;
use crate::normal::NormalId;
use crate::stack::grow;
use crate::syntax::{Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Diagnostic, Holder, InPlace, Span};
use rustc_hash::FxHashSet;

/// The checked operands, the type of the holder, and that of the result.
type Applied = Checked<(Vec<Term>, NormalId, NormalId)>;

impl Checker {
    pub(super) fn arena(
        &mut self,
        op: InPlace,
        operands: &[Expr],
        span: Span,
        expected: Expected,
    ) -> Typed {
        use InPlace::*;
        let (operands, holder, result) = match op {
            Share | Open => self.by(TShared).shared(op, &operands[0], span, expected)?,
            Ready | Suspend => self.by(TLazy).new_lazy(op, &operands[0], span, expected)?,
            Force | ValueOr => self.by(TLazy).use_lazy(op, operands, span)?,
            Once => self.by(TOnce).once(&operands[0], span, expected)?,
            _ => self.by(TMutable).mutable(op, operands, span, expected)?,
        };
        let capacity = if op == Once { self.onces } else { 0 };
        self.onces += u32::from(op == Once);
        let form = Form::InPlace { op, result: holder, capacity, operands: operands.into() };
        Ok((Term::new(form), result))
    }

    /// The holder that `op` makes, and its content. An inferred content would have no kind to show
    /// that it is data.
    fn made(
        &mut self,
        (op, wanted): (InPlace, Holder),
        span: Span,
        expected: Expected,
    ) -> Checked<(NormalId, NormalId)> {
        let (name, example) = (op.name(), format!("(#{}[…] : {wanted}[…])", op.name()));
        let ty = expected.ok_or_else(|| needs_annotation(&format!("`#{name}`"), span, &example))?;
        match self.held(ty).filter(|held| held.holder == wanted) {
            Some(held) => Ok((ty, held.content)),
            None => Err(self.unexpected(span, ty, &format!("a `{wanted}[…]`"))),
        }
    }

    /// An operand that may be kept, or run, any number of times.
    fn unrestricted(&mut self, operand: &Expr, ty: NormalId, span: Span) -> Checked<Term> {
        self.scaled(Mult::Many, Sharing::Arena(span), |checker| checker.check(operand, ty))
    }

    fn shared(&mut self, op: InPlace, operand: &Expr, span: Span, expected: Expected) -> Applied {
        if op == InPlace::Open {
            let (term, held) = self.holder(operand, Holder::Shared, None)?;
            return Ok((vec![term], held.whole, held.content));
        }
        let (ty, content) = self.made((op, Holder::Shared), span, expected)?;
        Ok((vec![self.unrestricted(operand, content, span)?], ty, ty))
    }

    fn state_and_value(&self, content: NormalId) -> [NormalId; 2] {
        self.normals.state_and_value(content).expect("K-Lazy makes it a pair")
    }

    fn new_lazy(&mut self, op: InPlace, operand: &Expr, span: Span, expected: Expected) -> Applied {
        let (ty, content) = self.made((op, Holder::Lazy), span, expected)?;
        let content = self.state_and_value(content)[usize::from(op == InPlace::Ready)];
        Ok((vec![self.unrestricted(operand, content, span)?], ty, ty))
    }

    fn use_lazy(&mut self, op: InPlace, operands: &[Expr], span: Span) -> Applied {
        let (lazy, held) = self.holder(&operands[0], Holder::Lazy, None)?;
        let [state, value] = self.state_and_value(held.content);
        let parameter = if op == InPlace::Force { state } else { held.whole };
        let function = self.normals.rigid(TypeForm::Arrow(Mult::Many, parameter, value));
        Ok((vec![lazy, self.unrestricted(&operands[1], function, span)?], held.whole, value))
    }

    fn once(&mut self, function: &Expr, span: Span, expected: Expected) -> Applied {
        let example = "(#once[λ _. 1] : Int)";
        let ty = expected.ok_or_else(|| needs_annotation("`#once`", span, example))?;
        if self.normals.last_parameter(ty).is_some() || !self.is_data(ty, &mut FxHashSet::default())
        {
            return Err(Diagnostic::rejected("`#once` can keep only data of one fixed type")
                .label(span, format!("this has type `{}`", self.describe(ty))));
        }
        let unit = self.normals.base(Base::Unit);
        let wanted = self.normals.rigid(TypeForm::Arrow(Mult::Many, unit, ty));
        Ok((vec![self.unrestricted(function, wanted, span)?], ty, ty))
    }

    fn is_data(&self, ty: NormalId, seen: &mut FxHashSet<NormalId>) -> bool {
        match self.normals.form(ty) {
            _ if !seen.insert(ty) => true,
            Some(TypeForm::Base(_) | TypeForm::Held(..) | TypeForm::Rec(..)) => true,
            Some(form @ (TypeForm::Product(_) | TypeForm::Sum(_))) => {
                let mut is_data = true;
                form.for_each(|part, _| is_data &= grow(|| self.is_data(*part, seen)));
                is_data
            }
            _ => false,
        }
    }

    fn mutable(
        &mut self,
        op: InPlace,
        operands: &[Expr],
        span: Span,
        expected: Expected,
    ) -> Applied {
        if op == InPlace::NewMutable {
            let (ty, element) = self.made((op, Holder::Mutable), span, expected)?;
            let size = self.check_base(&operands[0], Base::INT)?;
            return Ok((vec![size, self.unrestricted(&operands[1], element, span)?], ty, ty));
        }
        let (first, held) = self.holder(&operands[0], Holder::Mutable, None)?;
        let mut terms = vec![first];
        match op {
            InPlace::Same => terms.push(self.check(&operands[1], held.whole)?),
            InPlace::Read | InPlace::Write => terms.push(self.check_base(&operands[1], Base::INT)?),
            _ => {}
        }
        if let Some(element) = operands.get(2) {
            terms.push(self.unrestricted(element, held.content, span)?);
        }
        let result = match op {
            InPlace::Read => held.content,
            InPlace::Copy => held.whole,
            InPlace::Size => self.normals.base(Base::INT),
            InPlace::Same => self.normals.base(Base::Bool),
            _ => self.normals.base(Base::Unit),
        };
        Ok((terms, held.whole, result))
    }
}
