//! Typing of variables, functions, tuples and conditionals.
//!
//! One function does both directions: given an expected type it checks, otherwise it infers.

use super::describe::{malformed, needs_annotation, shorten, unbound};
use super::linear::Sharing;
use super::orders::Demand;
use super::{Checked, Checker, counted, too_large};
use crate::StaticRule::*;
use crate::normal::NormalId;
use crate::syntax::{self, Expr, Mult, Name};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Constants, Diagnostic, Holder, Kind, Span, limits};

pub(super) type Typed = Checked<(Term, NormalId)>;
pub(super) type Expected = Option<NormalId>;

impl Checker {
    pub(super) fn check(&mut self, expr: &Expr, expected: NormalId) -> Checked<Term> {
        Ok(self.typed(expr, Some(expected))?.0)
    }

    pub(super) fn check_base(&mut self, expr: &Expr, base: Base) -> Checked<Term> {
        let expected = self.normals.base(base);
        self.check(expr, expected)
    }

    pub(super) fn typed(&mut self, expr: &Expr, expected: Expected) -> Typed {
        let position = self.size;
        self.size += 1;
        let (mut term, found) =
            self.nested(expr.span, |checker| checker.by_form(expr, expected))?;
        match expected {
            Some(expected) if expected != found => return Err(self.mismatch(expr, expected, found)),
            Some(_) => _ = self.by(TEqual),
            None => {}
        }
        use syntax::Form::{Apply, Error, Foreign, InPlace, Prim, Var};
        if matches!(
            *expr.form,
            Var(_) | Apply(..) | Prim(..) | InPlace(..) | Foreign(..) | Error(_)
        ) {
            term = term.at(expr.span);
        }
        if let Some(mut types) = self.found.take() {
            types.resize(self.size, None);
            types[position] = Some(self.written(found));
            self.found = Some(types);
        }
        Ok((term, found))
    }

    fn by_form(&mut self, expr: &Expr, expected: Expected) -> Typed {
        use syntax::Form as S;
        let span = expr.span;
        match &*expr.form {
            S::Var(name) => self.by(TVar).variable(name, span),
            S::Unit => self.constant(Form::Unit, Base::Unit),
            S::Bool(truth) => self.constant(Form::Bool(*truth), Base::Bool),
            S::Int(int) => self.constant(Form::Int(*int), Base::Int(int.ty())),
            S::Float(float) => self.constant(Form::Float(*float), Base::Float(float.ty())),
            S::Table(items) => self.table(items, span),
            S::Lambda(name, written, body) => {
                self.by(TAbs).lambda(name, written, body, span, expected)
            }
            S::Apply(function, argument) => self.by(TApp).application(function, argument),
            S::TypeLambda(name, kind, body) => {
                self.by(TTypeAbs).type_lambda(name, kind, body, span, expected)
            }
            S::TypeApply(function, argument) => self.by(TTypeApp).instance(function, argument),
            S::Tuple(fields) => self.by(TTuple).tuple(fields, span, expected),
            S::Inject(label, payload) => {
                self.by(TInject).injection(label, payload.as_ref(), span, expected)
            }
            S::If(condition, yes, no) => self.by(TIf).conditional(condition, yes, no, expected),
            S::Case(mult, scrutinee, arms) => {
                self.by(TCase).case(*mult, scrutinee, arms, span, expected)
            }
            S::Block(decls, body) => self.block(decls, body, expected),
            S::Prim(prim, operands) => self.by(TPrim).primitive(*prim, operands, span),
            S::InPlace(op, operands) => self.in_place(*op, operands, span, expected),
            S::Foreign(op, operands) => self.foreign(op, operands, span, expected),
            S::Error(message) => match expected {
                Some(ty) => {
                    self.by(TError);
                    Ok((Term::new(Form::Error(message.clone())), ty))
                }
                None => Err(needs_annotation("`#error`", span, "(#error[\"…\"] : Int)")),
            },
            S::Annotated(inner, ty) => {
                let ty = self.by(TAnnot).annotation(ty)?;
                self.typed(inner, Some(ty))
            }
        }
    }

    /// T-Const.
    fn constant(&mut self, form: Form, base: Base) -> Typed {
        Ok((Term::new(form), self.by(TConst).normals.base(base)))
    }

    /// T-Const, for a table.
    fn table(&mut self, items: &Constants, span: Span) -> Typed {
        let length = u32::try_from(items.len()).ok().filter(|length| *length <= limits::CAPACITY);
        let length = length.ok_or_else(|| malformed("a table is longer than any array", span))?;
        let element = self.by(TConst).normals.base(items.element());
        let ty = self.normals.rigid(TypeForm::Held(Holder::Table(length), Mult::Many, element));
        Ok((Term::new(Form::Table(items.clone())), ty))
    }

    /// T-Var.
    fn variable(&mut self, name: &str, span: Span) -> Typed {
        let Some(level) = self.variables.level_of(name) else {
            return Err(unbound("variable", name, span, self.variables.similar(name)));
        };
        self.consume(level, span)?;
        let term = Term::new(Form::Var(self.variables.index_of(level)));
        Ok((term, self.variables.at(level).value.ty))
    }

    /// T-Abs.
    fn lambda(
        &mut self,
        name: &Name,
        written: &Option<(Mult, syntax::Type)>,
        body: &Expr,
        span: Span,
        expected: Expected,
    ) -> Typed {
        let (mult, parameter, result) = match (expected, written) {
            (None, Some((mult, ty))) => (*mult, self.annotation(ty)?, None),
            (None, None) => {
                let example = format!("λ {} : Int. …", shorten(&name.text));
                return Err(needs_annotation("this parameter", name.span, &example));
            }
            (Some(expected), _) => {
                let Some(&TypeForm::Arrow(mult, parameter, result)) = self.normals.form(expected)
                else {
                    return Err(self.unexpected(span, expected, "a function"));
                };
                if let Some(written) = written {
                    self.agrees(written, mult, parameter)?;
                }
                (mult, parameter, Some(result))
            }
        };
        let outer = self.variables.len();
        let binder = self.bind(name, mult, parameter);
        let (body, result) = self.typed(body, result)?;
        self.unbind(outer);
        let ty = self.normals.rigid(TypeForm::Arrow(mult, parameter, result));
        Ok((Term::new(Form::Lambda(binder, body)), ty))
    }

    /// A parameter's annotation must say what the expected type says. It may leave the `1` out.
    fn agrees(&mut self, written: &(Mult, syntax::Type), mult: Mult, ty: NormalId) -> Checked<()> {
        let (found, span) = (self.annotation(&written.1)?, written.1.span);
        if found != ty {
            return Err(self.unexpected(span, ty, &format!("`{}`", self.describe(found))));
        }
        if (written.0, mult) == (Mult::One, Mult::Many) {
            return Err(Diagnostic::rejected("mismatched multiplicities")
                .label(span, "this parameter is linear, but the expected type has `->`")
                .help("remove the `1`, or write `-o` in the type"));
        }
        Ok(())
    }

    /// T-App.
    fn application(&mut self, function: &Expr, argument: &Expr) -> Typed {
        let (applied, ty) = self.typed(function, None)?;
        let Some(&TypeForm::Arrow(mult, parameter, result)) = self.normals.form(ty) else {
            let error = self.not_a("a function", function.span, ty);
            let error = error.label(argument.span, "but it is applied to this");
            return Err(match self.normals.form(ty) {
                Some(TypeForm::Forall(..)) => {
                    error.help("apply it to a type first, as in `f @Int`")
                }
                _ => error,
            });
        };
        let sharing = Sharing::Argument(function.span);
        let argument = self.scaled(mult, sharing, |checker| checker.check(argument, parameter))?;
        Ok((Term::new(Form::Apply([applied, argument])), result))
    }

    /// T-TypeAbs.
    fn type_lambda(
        &mut self,
        name: &Name,
        written: &Option<Kind>,
        body: &Expr,
        span: Span,
        expected: Expected,
    ) -> Typed {
        let (kind, scheme) = match (expected, written) {
            (None, Some(kind)) => (kind.clone(), None),
            (None, None) => {
                let example = format!("Λ {} :: Type1. …", shorten(&name.text));
                return Err(needs_annotation("this `Λ`", name.span, &example));
            }
            (Some(expected), _) => match self.normals.form(expected) {
                Some(TypeForm::Forall(kind, scheme)) if written.iter().all(|k| k == kind) => {
                    (kind.clone(), Some(*scheme))
                }
                Some(TypeForm::Forall(..)) => {
                    return Err(self.unexpected(span, expected, "a `Λ` over another kind"));
                }
                _ => return Err(self.unexpected(span, expected, "a `Λ`")),
            },
        };
        let level = self.types.len() as u32;
        let (body, found) = self.under_type(name, &kind, |checker, parameter| {
            let opened = scheme.map(|scheme| checker.normals.instantiate(scheme, parameter));
            checker.typed(body, opened.transpose().map_err(too_large(span))?)
        })?;
        let scheme = match scheme {
            Some(scheme) => scheme,
            None => self.normals.abstract_over(level, found).map_err(too_large(span))?,
        };
        Ok((Term::new(Form::TypeLambda(body)), self.normals.rigid(TypeForm::Forall(kind, scheme))))
    }

    /// T-TypeApp.
    fn instance(&mut self, function: &Expr, argument: &syntax::Type) -> Typed {
        let (applied, ty) = self.typed(function, None)?;
        let Some(TypeForm::Forall(kind, scheme)) = self.normals.form(ty) else {
            let error = self.not_a("a polymorphic value", function.span, ty);
            return Err(error.label(argument.span, "but it is applied to this type"));
        };
        let (kind, scheme) = (kind.clone(), *scheme);
        let written = self.check_kind(argument, &kind, Demand::Argument(function.span))?.ty;
        let normal = self.normalise(&written, argument.span)?;
        let ty = self.normals.instantiate(scheme, normal).map_err(too_large(argument.span))?;
        Ok((Term::new(Form::TypeApply(applied, written)), ty))
    }

    /// T-Tuple. With no expected type, a field is linear if it uses a linear variable.
    fn tuple(&mut self, fields: &[Expr], span: Span, expected: Expected) -> Typed {
        if fields.len() < 2 {
            return Err(malformed("a tuple needs at least two fields", span));
        }
        let wanted = match expected.map(|ty| (ty, self.normals.form(ty))) {
            None => None,
            Some((_, Some(TypeForm::Product(wanted)))) if wanted.len() == fields.len() => {
                Some(wanted.clone())
            }
            Some((ty, _)) => {
                let found = format!("a tuple of {}", counted(fields.len(), "field"));
                return Err(self.unexpected(span, ty, &found));
            }
        };
        let (mut terms, mut types) = (Vec::new(), Vec::new());
        for (i, field) in fields.iter().enumerate() {
            let (mult, (term, ty)) = match wanted.as_ref().map(|wanted| wanted[i]) {
                Some((mult, ty)) => {
                    (mult, self.scaled(mult, Sharing::Field(span), |c| c.typed(field, Some(ty)))?)
                }
                None => self.with_demand(|checker| checker.typed(field, None))?,
            };
            terms.push(term);
            types.push((mult, ty));
        }
        let ty = self.normals.rigid(TypeForm::Product(types.into()));
        Ok((Term::new(Form::Tuple(terms.into())), ty))
    }

    /// T-If. With no expected type, the first arm gives it.
    fn conditional(
        &mut self,
        condition: &Expr,
        yes: &Expr,
        no: &Expr,
        expected: Expected,
    ) -> Typed {
        let condition = self.check_base(condition, Base::Bool)?;
        let mut paths = self.fork();
        let (yes, ty) = self.typed(yes, expected)?;
        self.end_path(&mut paths);
        let no = self.check(no, ty)?;
        self.merge(paths);
        Ok((Term::new(Form::If(condition, yes, no)), ty))
    }
}
