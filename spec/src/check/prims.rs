//! The types of the primitives (T-Prim). Each uses every operand once.

use super::terms::Typed;
use super::{Checked, Checker, counted};
use crate::signature::{Signature, Slot};
use crate::syntax::{Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Diagnostic, Prim, Span};

impl Checker {
    pub(super) fn primitive(&mut self, prim: Prim, operands: &[Expr], span: Span) -> Typed {
        if operands.len() != prim.arity() {
            return Err(miscounted(prim.name(), prim.arity(), operands.len(), span));
        }
        let Signature { operands: slots, result, takes_world } = prim.signature();
        let (mut terms, mut first) = (Vec::new(), Base::World);
        let base_of = |slot, first| if let Slot::Exactly(base) = slot { base } else { first };
        for (slot, operand) in slots.iter().chain([&Slot::Exactly(Base::World)]).zip(operands) {
            terms.push(match slot {
                Slot::Exactly(_) | Slot::SameAsFirst => {
                    self.check_base(operand, base_of(*slot, first))?
                }
                _ => self.number(*slot, operand).map(|(term, ty)| {
                    first = ty;
                    term
                })?,
            });
        }
        let ty = match result.map(|slot| self.normals.base(base_of(slot, first))) {
            Some(result) if takes_world => {
                let fields = [(Mult::One, self.normals.base(Base::World)), (Mult::Many, result)];
                self.normals.rigid(TypeForm::Product(fields.into()))
            }
            Some(result) => result,
            None => self.normals.base(Base::World),
        };
        Ok((Term::new(Form::Prim(prim, terms.into())), ty))
    }

    /// A first operand, which `slot` lets have one of several types.
    fn number(&mut self, slot: Slot, operand: &Expr) -> Checked<(Term, Base)> {
        let (term, ty) = self.typed(operand, None)?;
        let found = match self.normals.form(ty) {
            Some(TypeForm::Base(base)) => Some(*base),
            _ => None,
        };
        match (slot.given(found), slot, found) {
            (Some(base), ..) => Ok((term, base)),
            (_, Slot::AnyInteger, Some(Base::Float(_))) => {
                let help =
                    "floats have their own primitives, such as `#fadd`, `#flt` and `#truncInt`";
                Err(self.not_a("an integer", operand.span, ty).help(help))
            }
            (_, Slot::AnyInteger, _) => Err(self.not_a("an integer", operand.span, ty)),
            (_, Slot::AnyFloat, _) => Err(self.not_a("a float", operand.span, ty)),
            _ => Err(self.not_a("a number", operand.span, ty)),
        }
    }
}

pub(super) fn miscounted(name: &str, arity: usize, found: usize, span: Span) -> Diagnostic {
    Diagnostic::rejected(format!("`#{name}` takes {}", counted(arity, "operand")))
        .label(span, format!("this has {found}"))
}
