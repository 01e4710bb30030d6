//! Kinding. A type is kinded as it is written, with the declared kinds of its names.

use super::orders::{Cause, Culprits, Demand};
use super::{Checked, Checker, TypeVariable, too_large};
use crate::StaticRule::*;
use crate::normal::{Normal, NormalId};
use crate::syntax::{self, Alternative, Mult, Name};
use crate::term::{Type, TypeForm};
use crate::{Base, Diagnostic, Kind, Order, Span};
use rustc_hash::FxHashMap;

pub(super) struct Kinded {
    pub ty: Type,
    pub kind: Kind,
    pub culprits: Culprits,
}

impl Kinded {
    /// A type that values have, whose order is the least that its culprits allow.
    fn proper(form: TypeForm<Type>, culprits: Culprits) -> Kinded {
        Kinded { ty: Type::new(form), kind: Kind::Type(culprits.order()), culprits }
    }
}

impl Checker {
    /// The normal form of a type that annotates a value.
    pub(super) fn annotation(&mut self, ty: &syntax::Type) -> Checked<NormalId> {
        let kinded = self.check_kind(ty, &Kind::HIGHER, Demand::Value)?;
        self.normalise(&kinded.ty, ty.span)
    }

    pub(super) fn normalise(&mut self, ty: &Type, span: Span) -> Checked<NormalId> {
        self.normals.normalise(ty, &self.meanings).map_err(too_large(span))
    }

    pub(super) fn bind_type(&mut self, name: &Name, kind: Kind, meaning: NormalId) {
        self.types.push(name, TypeVariable { kind });
        self.meanings.push(meaning);
    }

    pub(super) fn unbind_types(&mut self, len: usize) {
        self.types.truncate(len);
        self.meanings.truncate(len);
    }

    /// Runs `inner` with a new type variable in scope, and gives it that variable's parameter.
    pub(super) fn under_type<T>(
        &mut self,
        name: &Name,
        kind: &Kind,
        inner: impl FnOnce(&mut Self, NormalId) -> Checked<T>,
    ) -> Checked<T> {
        let level = self.types.len();
        let parameter = self.normals.parameter(level as u32);
        self.bind_type(name, kind.clone(), parameter);
        let checked = inner(self, parameter)?;
        self.unbind_types(level);
        Ok(checked)
    }

    /// K-Sub, and K-Abs for a `λ` that takes its parameter's kind from `expected`.
    pub(super) fn check_kind(
        &mut self,
        ty: &syntax::Type,
        expected: &Kind,
        demand: Demand,
    ) -> Checked<Kinded> {
        if let (syntax::TypeForm::Lambda(name, written, body), Kind::Arrow(arrow)) =
            (&*ty.form, expected)
            && written.as_ref().is_none_or(|written| arrow.parameter.is_subkind_of(written))
        {
            let parameter = written.as_ref().unwrap_or(&arrow.parameter);
            let body = self.by(KAbs).under_type(name, parameter, |checker, _| {
                checker.nested(ty.span, |checker| checker.check_kind(body, &arrow.result, demand))
            })?;
            return Ok(lambda(parameter, body));
        }
        let kinded = self.infer_kind(ty)?;
        if !kinded.kind.is_subkind_of(expected) {
            return Err(demand.unmet(ty.span, &kinded, expected));
        }
        if !expected.is_subkind_of(&kinded.kind) {
            self.by(KSub).by(SOrder);
            if let Kind::Arrow(_) = expected {
                self.by(SArrow);
            }
        }
        Ok(kinded)
    }

    pub(super) fn infer_kind(&mut self, ty: &syntax::Type) -> Checked<Kinded> {
        let span = ty.span;
        self.nested(span, |checker| match &*ty.form {
            syntax::TypeForm::Name(name) => checker.kind_of_name(name, span),
            syntax::TypeForm::Arrow(mult, from, to) => {
                checker.by(KArrow).kind_of_arrow(*mult, from, to, span)
            }
            syntax::TypeForm::Product(fields) => checker.by(KProduct).kind_of_product(fields, span),
            syntax::TypeForm::Sum(alternatives) => checker.by(KSum).kind_of_sum(alternatives, span),
            syntax::TypeForm::Forall(name, kind, body) => {
                let body = checker
                    .by(KForall)
                    .under_type(name, kind, |checker, _| checker.proper(body))?;
                let culprits = Culprits::up_to(Order::Higher, span, Cause::Quantifier);
                Ok(Kinded::proper(TypeForm::Forall(kind.clone(), body.ty), culprits))
            }
            syntax::TypeForm::Lambda(name, Some(kind), body) => {
                let body = checker
                    .by(KAbs)
                    .under_type(name, kind, |checker, _| checker.infer_kind(body))?;
                Ok(lambda(kind, body))
            }
            syntax::TypeForm::Held(holder, mult, content) => {
                checker.by(KHeld).kind_of_holder(*holder, *mult, content, span)
            }
            syntax::TypeForm::Rec(members, chosen) => {
                checker.by(KRec).kind_of_recursion(members, *chosen, span)
            }
            syntax::TypeForm::Lambda(name, None, _) => Err(unknown_parameter_kind(name)),
            syntax::TypeForm::Apply(function, to) => {
                checker.by(KApp).kind_of_application(function, to, span)
            }
        })
    }

    fn proper(&mut self, ty: &syntax::Type) -> Checked<Kinded> {
        self.check_kind(ty, &Kind::HIGHER, Demand::Value)
    }

    /// K-Var and K-Base.
    fn kind_of_name(&mut self, name: &str, span: Span) -> Checked<Kinded> {
        if let Some(level) = self.types.level_of(name) {
            let is_alias =
                **self.normals.get(self.meanings[level]) != Normal::Parameter(level as u32);
            if is_alias {
                self.by(QAlias);
            }
            let binding = self.by(KVar).types.at(level);
            let kind = binding.value.kind.clone();
            let culprits = Culprits::declared(&kind, span, Some(binding.name.span));
            let ty = Type::new(TypeForm::Var(self.types.index_of(level)));
            return Ok(Kinded { ty, kind, culprits });
        }
        match Base::from_name(name) {
            Some(base) => {
                self.by(KBase);
                Ok(Kinded::proper(TypeForm::Base(base), Culprits::default()))
            }
            None => Err(super::describe::unbound("type", name, span, self.types.similar(name))),
        }
    }

    /// K-Arrow.
    fn kind_of_arrow(
        &mut self,
        mult: Mult,
        from: &syntax::Type,
        to: &syntax::Type,
        span: Span,
    ) -> Checked<Kinded> {
        let (from, to) = (self.proper(from)?, self.proper(to)?);
        let culprits = Culprits::arrow(span, from.culprits, to.culprits);
        Ok(Kinded::proper(TypeForm::Arrow(mult, from.ty, to.ty), culprits))
    }

    /// K-Product.
    fn kind_of_product(&mut self, fields: &[(Mult, syntax::Type)], span: Span) -> Checked<Kinded> {
        if fields.len() < 2 {
            return Err(super::describe::malformed("a product needs at least two fields", span));
        }
        let mut culprits = Culprits::default();
        let mut checked = Vec::with_capacity(fields.len());
        for (mult, field) in fields {
            let field = self.proper(field)?;
            culprits.hold(field.culprits);
            checked.push((*mult, field.ty));
        }
        Ok(Kinded::proper(TypeForm::Product(checked.into()), culprits))
    }

    /// K-Sum.
    fn kind_of_sum(&mut self, alternatives: &[Alternative], span: Span) -> Checked<Kinded> {
        if alternatives.is_empty() {
            return Err(super::describe::malformed("a sum needs at least one label", span));
        }
        let mut culprits = Culprits::default();
        let mut seen = FxHashMap::default();
        let mut checked = Vec::with_capacity(alternatives.len());
        for Alternative { label, payload } in alternatives {
            if let Some(first) = seen.insert(&label.text, label.span) {
                return Err(Diagnostic::rejected(format!("the sum has `'{}` twice", label.text))
                    .label(label.span, "again here")
                    .label(first, "first here"));
            }
            let (mult, ty) = match payload {
                None => (Mult::Many, Type::new(TypeForm::Base(Base::Unit))),
                Some((mult, payload)) => {
                    let payload = self.proper(payload)?;
                    culprits.hold(payload.culprits);
                    (*mult, payload.ty)
                }
            };
            checked.push((label.text.clone(), mult, ty));
        }
        Ok(Kinded::proper(TypeForm::Sum(checked.into()), culprits))
    }

    /// K-App.
    fn kind_of_application(
        &mut self,
        function: &syntax::Type,
        argument: &syntax::Type,
        span: Span,
    ) -> Checked<Kinded> {
        let applied = self.infer_kind(function)?;
        let Kind::Arrow(arrow) = &applied.kind else {
            return Err(Diagnostic::rejected("this type takes no argument")
                .label(function.span, format!("this has kind `{}`", applied.kind))
                .label(argument.span, "but it is applied to this"));
        };
        let argument =
            self.check_kind(argument, &arrow.parameter, Demand::Argument(function.span))?;
        let culprits = Culprits::declared(&arrow.result, span, applied.culprits.declaration);
        let ty = Type::new(TypeForm::Apply(applied.ty, argument.ty));
        Ok(Kinded { ty, kind: arrow.result.clone(), culprits })
    }
}

fn lambda(parameter: &Kind, body: Kinded) -> Kinded {
    let kind = Kind::arrow(parameter.clone(), body.kind);
    Kinded { ty: Type::new(TypeForm::Lambda(body.ty)), kind, culprits: Culprits::default() }
}

fn unknown_parameter_kind(name: &Name) -> Diagnostic {
    Diagnostic::rejected(format!("cannot tell the kind of `{}`", name.text))
        .label(name.span, "no type-level function is expected here")
        .help(format!("give the kind, as in `λ {} :: Type1.`", name.text))
}
