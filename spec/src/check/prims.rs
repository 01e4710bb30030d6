//! The types of the primitives (T-Prim). Each uses every operand once.

use super::terms::Typed;
use super::{Checked, Checker, counted};
use crate::syntax::{Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Diagnostic, Prim, Span};

impl Checker {
    pub(super) fn primitive(&mut self, prim: Prim, operands: &[Expr], span: Span) -> Typed {
        use Base::{Bool, World};
        let (terms, result) = match (prim, operands) {
            (Prim::Int(op), [left, right]) => {
                let (left, ty) = self.integer(left)?;
                let right = self.check_base(right, if op.is_shift() { Base::INT } else { ty })?;
                (vec![left, right], if op.is_comparison() { Bool } else { ty })
            }
            (Prim::Complement, [operand]) => {
                self.integer(operand).map(|(term, ty)| (vec![term], ty))?
            }
            (Prim::Convert(to), [operand]) => (vec![self.integer(operand)?.0], Base::Int(to)),
            (Prim::PrintInt, [number, world]) => {
                (vec![self.integer(number)?.0, self.check_base(world, World)?], World)
            }
            (Prim::WriteByte, [byte, world]) => {
                (vec![self.check_base(byte, Base::BYTE)?, self.check_base(world, World)?], World)
            }
            (Prim::ReadInt, [world]) => return self.input(prim, world, Base::INT),
            (Prim::ReadByte, [world]) => return self.input(prim, world, Base::BYTE),
            (Prim::AtEnd, [world]) => return self.input(prim, world, Bool),
            _ => return Err(miscounted(prim.name(), prim.arity(), operands.len(), span)),
        };
        Ok((Term::new(Form::Prim(prim, terms.into())), self.normals.base(result)))
    }

    fn integer(&mut self, operand: &Expr) -> Checked<(Term, Base)> {
        let (term, ty) = self.typed(operand, None)?;
        match self.normals.form(ty) {
            Some(TypeForm::Base(base @ Base::Int(_))) => Ok((term, *base)),
            _ => Err(self.not_a("an integer", operand.span, ty)),
        }
    }

    fn input(&mut self, prim: Prim, world: &Expr, result: Base) -> Typed {
        let term = Term::new(Form::Prim(prim, [self.check_base(world, Base::World)?].into()));
        let (world, result) = (self.normals.base(Base::World), self.normals.base(result));
        let fields = [(Mult::One, world), (Mult::Many, result)];
        Ok((term, self.normals.rigid(TypeForm::Product(fields.into()))))
    }
}

pub(super) fn miscounted(name: &str, arity: usize, found: usize, span: Span) -> Diagnostic {
    Diagnostic::rejected(format!("`#{name}` takes {}", counted(arity, "operand")))
        .label(span, format!("this has {found}"))
}
