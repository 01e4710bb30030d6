//! The types of the primitives for pointers and foreign functions, and where an export may stand.

use super::describe::malformed;
use super::prims::miscounted;
use super::terms::{Expected, Typed};
use super::{Checked, Checker};
use crate::StaticRule::*;
use crate::normal::NormalId;
use crate::syntax::{self, Decl, Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Diagnostic, Foreign, Prototype, Span};
use rustc_hash::FxHashSet;

/// The exports and static variables at the start of a program, by address. Nothing before them does any work, so they
/// depend on nothing that a run computes.
pub(super) fn leading_exports(program: &Expr) -> FxHashSet<*const Foreign> {
    use syntax::Form::*;
    let is_inert = |expr: &Expr| {
        matches!(
            *expr.form,
            Lambda(..) | TypeLambda(..) | Unit | Bool(_) | Int(_) | Float(_) | Table(_)
        )
    };
    let Block(decls, _) = &*program.form else { return FxHashSet::default() };
    let mut exports = FxHashSet::default();
    for decl in decls {
        let Decl::Let { value, .. } = decl else { continue };
        match &*value.form {
            Foreign(op @ crate::Foreign::Export(_), operands)
                if operands.iter().all(|f| is_inert(f) || matches!(*f.form, Var(_))) =>
            {
                exports.insert(std::ptr::from_ref(op));
            }
            Foreign(op @ crate::Foreign::Static { .. }, initial)
                if initial.iter().all(super::statics::is_constant) =>
            {
                exports.insert(std::ptr::from_ref(op));
            }
            _ if is_inert(value) => {}
            _ => break,
        }
    }
    exports
}

impl Checker {
    pub(super) fn foreign(
        &mut self,
        op: &Foreign,
        operands: &[Expr],
        span: Span,
        expected: Expected,
    ) -> Typed {
        match op {
            Foreign::Static { name, .. } | Foreign::Address(name)
                if Prototype::check_name(name).is_err() =>
            {
                return Err(malformed("this is not a name in C", span));
            }
            Foreign::Static { .. } => return self.by(TForeign).declare_static(op, operands, span),
            Foreign::Load(name) | Foreign::Store(name) | Foreign::Exchange(name) => {
                return self.by(TForeign).use_static((op, name), operands, span);
            }
            _ => {}
        }
        let arity = op.signature().map_or(1, |(takes, _)| takes.len());
        if operands.len() != arity {
            return Err(miscounted(op.name(), arity, operands.len(), span));
        }
        if let Foreign::Call(c) | Foreign::CallPure(c) | Foreign::Export(c) = op {
            Prototype::check_name(&c.name).map_err(|why| malformed(&why, span))?;
        }
        let (terms, ty) = match (op, op.signature()) {
            (_, Some((takes, gives))) => {
                let terms =
                    operands.iter().zip(takes).map(|(operand, ty)| self.check_base(operand, ty));
                let terms = terms.collect::<Checked<_>>()?;
                (terms, self.by(TForeign).result(gives, op.takes_world()))
            }
            (Foreign::Export(c), _) => {
                let function = self.by(TExport).export(op, c, &operands[0], span)?;
                (vec![function], self.normals.base(Base::Unit))
            }
            (Foreign::AllocaAligned { alignment, .. }, _) if !alignment.is_power_of_two() => {
                return Err(Diagnostic::rejected("an alignment must be a power of two")
                    .label(span, format!("{alignment} is not")));
            }
            (Foreign::Alloca(_) | Foreign::AllocaAligned { .. }, _) => {
                self.by(TAlloca).alloca(&operands[0], expected)?
            }
            _ => return Err(malformed("a program cannot release a block", span)),
        };
        Ok((Term::new(Form::Foreign(op.clone(), terms.into())), ty))
    }

    fn result(&mut self, base: Base, with_world: bool) -> NormalId {
        let (world, result) = (self.normals.base(Base::World), self.normals.base(base));
        match (with_world, base) {
            (false, _) => result,
            (true, Base::Unit) => world,
            _ => self
                .normals
                .rigid(TypeForm::Product([(Mult::One, world), (Mult::Many, result)].into())),
        }
    }

    fn alloca(&mut self, body: &Expr, expected: Expected) -> Checked<(Vec<Term>, NormalId)> {
        let pointer = self.normals.base(Base::Ptr);
        let expected =
            expected.map(|ty| self.normals.rigid(TypeForm::Arrow(Mult::Many, pointer, ty)));
        let (term, ty) = self.typed(body, expected)?;
        match self.normals.form(ty) {
            Some(&TypeForm::Arrow(Mult::Many, from, result)) if from == pointer => {
                Ok((vec![term], result))
            }
            _ => Err(self.not_a("a function of a type `Ptr -> …`", body.span, ty)),
        }
    }

    fn export(
        &mut self,
        op: &Foreign,
        c: &Prototype,
        function: &Expr,
        span: Span,
    ) -> Checked<Term> {
        Prototype::check_export_name(&c.name)
            .map_err(|why| Diagnostic::rejected(why).label(span, "here"))?;
        if !self.exports.contains(&std::ptr::from_ref(op)) {
            return Err(Diagnostic::rejected("an export must be at the start of the program")
                .label(span, "this is not")
                .help(
                    "write `let _ = #export[\"…\", f];` after only types, functions and constants",
                ));
        }
        if let Some(first) = self.exported.insert(c.name.clone(), span) {
            return Err(Diagnostic::rejected(format!("`{}` is exported twice", c.name))
                .label(span, "again here")
                .label(first, "first here"));
        }
        let (world, result) = (self.normals.base(Base::World), self.result(c.result_base(), true));
        let action = self.normals.rigid(TypeForm::Arrow(Mult::One, world, result));
        let ty = c.parameters.iter().rfold(action, |result, ty| {
            let parameter = self.normals.base(ty.base());
            self.normals.rigid(TypeForm::Arrow(Mult::Many, parameter, result))
        });
        self.check(function, ty)
    }
}
