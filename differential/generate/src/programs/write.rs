//! The generator's types as syntax, at times through aliases and type-level functions.

use super::Generator;
use super::ty::{Ty, TyVar, UNIT};
use crate::Feature;
use lozenge_spec::syntax::{Alternative, Decl, Mult, Name, Type, TypeForm};
use lozenge_spec::{Holder, Kind, Order};

pub fn label(position: usize) -> Name {
    Name::new(["A", "B", "C", "D"][position])
}

pub fn type_name(var: TyVar) -> Name {
    Name::new(&format!("{}{}", if var.is_function { "F" } else { "T" }, var.number))
}

pub fn kind_of(var: TyVar) -> Kind {
    if var.is_function {
        Kind::arrow(Kind::DATA, Kind::Type(var.order))
    } else {
        Kind::Type(var.order)
    }
}

pub fn named(name: &Name) -> Type {
    TypeForm::Name(name.text.clone()).into()
}

impl Generator<'_, '_> {
    /// However it is written, its kind is no higher than the order of `ty`.
    pub(super) fn write(&mut self, ty: &Ty) -> Type {
        if !self.has(Feature::TypeFunctions) || matches!(ty, Ty::Base(_) | Ty::Var(_)) {
            return self.spell(ty);
        }
        let mut aliases = self.scopes.iter().rev().flat_map(|scope| &scope.aliases);
        if let Some((alias, _)) = aliases.find(|(_, meaning)| meaning == ty) {
            return named(alias);
        }
        match ty {
            Ty::Lambda(bound, _) if self.choices.chance(60) => self.function_alias(ty, *bound),
            Ty::Lambda(..) => self.spell(ty),
            _ if self.choices.chance(20) => self.alias(ty),
            _ if self.choices.chance(12) => self.as_application(ty),
            // Finding an arity must go on past an arrow to the redex after it.
            Ty::Arrow(mult, from, to) if self.choices.chance(8) => {
                TypeForm::Arrow(*mult, self.spell(from), self.as_application(to)).into()
            }
            _ => self.spell(ty),
        }
    }

    fn declare_type(&mut self, kind: Kind, definition: Type) -> Name {
        let name = self.fresh("S");
        let is_inferred = !matches!(*definition.form, TypeForm::Lambda(_, None, _))
            && self.has(Feature::Sugar)
            && self.choices.chance(50);
        let kind = (!is_inferred).then_some(kind);
        self.here().decls.push(Decl::Type { name: name.clone(), kind, definition });
        name
    }

    fn alias(&mut self, ty: &Ty) -> Type {
        let definition = self.spell(ty);
        let name = self.declare_type(Kind::Type(ty.order()), definition);
        self.here().aliases.push((name.clone(), ty.clone()));
        named(&name)
    }

    /// A name for a type-level function, or its η-expansion.
    fn function_alias(&mut self, function: &Ty, bound: TyVar) -> Type {
        let definition = self.spell(function);
        let name =
            self.declare_type(Kind::arrow(Kind::DATA, Kind::Type(function.order())), definition);
        if self.choices.chance(80) {
            return named(&name);
        }
        let applied = TypeForm::Apply(named(&name), named(&type_name(bound)));
        TypeForm::Lambda(type_name(bound), None, applied.into()).into()
    }

    /// `ty` as a function of one of its parts, applied to that part.
    fn as_application(&mut self, ty: &Ty) -> Type {
        let part = match ty {
            Ty::Arrow(_, from, to) => self.choices.pick(&[from, to]).as_ref(),
            Ty::Product(parts) | Ty::Sum(parts) => &parts[self.choices.below(parts.len())].1,
            _ => return self.spell(ty),
        };
        let bound = self.fresh_type(part.order(), false);
        let hide = |found: &Ty| if found == part { Ty::Var(bound) } else { found.clone() };
        let hide_each = |parts: &[(Mult, Ty)]| parts.iter().map(|(m, ty)| (*m, hide(ty))).collect();
        let body = match ty {
            Ty::Arrow(mult, from, to) => Ty::Arrow(*mult, hide(from).into(), hide(to).into()),
            Ty::Product(parts) => Ty::Product(hide_each(parts)),
            Ty::Sum(parts) => Ty::Sum(hide_each(parts)),
            _ => ty.clone(),
        };
        let mut function = self.spell(&Ty::Lambda(bound, body.into()));
        if !matches!(*function.form, TypeForm::Lambda(_, Some(_), _)) {
            function = named(
                &self.declare_type(Kind::arrow(kind_of(bound), Kind::Type(ty.order())), function),
            );
        }
        TypeForm::Apply(function, self.write(part)).into()
    }

    /// Writes a type out in full, declaring nothing.
    pub(super) fn spell(&mut self, ty: &Ty) -> Type {
        Type::from(match ty {
            Ty::Base(base) => TypeForm::Name(base.name().into()),
            Ty::Var(var) => TypeForm::Name(type_name(*var).text),
            Ty::Arrow(mult, from, to) => TypeForm::Arrow(*mult, self.spell(from), self.spell(to)),
            Ty::Product(parts) => {
                TypeForm::Product(parts.iter().map(|(m, ty)| (*m, self.spell(ty))).collect())
            }
            Ty::Sum(parts) => {
                let alternatives = parts.iter().enumerate().map(|(i, (mult, ty))| Alternative {
                    label: label(i),
                    payload: (*ty != UNIT).then(|| (*mult, self.spell(ty))),
                });
                TypeForm::Sum(alternatives.collect())
            }
            Ty::Forall(var, body) => {
                TypeForm::Forall(type_name(*var), kind_of(*var), self.spell(body))
            }
            Ty::Table(capacity, element) => {
                TypeForm::Held(Holder::Table(*capacity), Mult::Many, self.spell(element))
            }
            // The same, with the function η-expanded.
            Ty::Apply(function, argument) if self.has(Feature::Sugar) && self.choices.chance(5) => {
                let bound = self.fresh_type(Order::Data, false);
                let body = TypeForm::Apply(named(&type_name(*function)), named(&type_name(bound)));
                let expanded = TypeForm::Lambda(type_name(bound), Some(Kind::DATA), body.into());
                TypeForm::Apply(expanded.into(), self.spell(argument))
            }
            Ty::Apply(function, argument) => {
                TypeForm::Apply(named(&type_name(*function)), self.spell(argument))
            }
            Ty::Lambda(var, body) => {
                let kind =
                    (self.has(Feature::Sugar) && self.choices.chance(50)).then(|| kind_of(*var));
                TypeForm::Lambda(type_name(*var), kind, self.spell(body))
            }
        })
    }
}
