//! Typing of `let`, `let rec` and `type`.

use super::describe::malformed;
use super::linear::Sharing;
use super::orders::Demand;
use super::terms::{Expected, Typed};
use super::{Checked, Checker, counted};
use crate::StaticRule::*;
use crate::syntax::{self, Decl, Expr, Mult, Name, RecBinding};
use crate::term::{Binder, Binders, Form, Member, Term, Type, TypeForm};
use crate::{Diagnostic, Kind, Span};

/// A checked declaration, waiting for its body.
enum Head {
    Let(Binder, Term),
    LetTuple(Binders, Term),
    LetRec(Box<[Member]>),
    LetType(Type),
}

impl Checker {
    pub(super) fn block(&mut self, decls: &[Decl], body: &Expr, expected: Expected) -> Typed {
        let (variables, types) = (self.variables.len(), self.types.len());
        let mut heads = Vec::with_capacity(decls.len());
        for decl in decls {
            heads.push(match decl {
                Decl::Let { names, value, .. } if names.is_empty() => {
                    return Err(malformed("a `let` needs a name", value.span));
                }
                Decl::Let { mult, names, annotation, value } => {
                    self.binding(*mult, names, annotation.as_ref(), value)?
                }
                Decl::Rec(bindings) => self.by(TLetRec).recursion(bindings)?,
                Decl::Type { name, kind, definition } => {
                    self.by(TLetType).alias(name, kind.as_ref(), definition)?
                }
            });
        }
        let (body, ty) = self.typed(body, expected)?;
        self.unbind(variables);
        self.unbind_types(types);
        let term = heads.into_iter().rfold(body, |body, head| {
            Term::new(match head {
                Head::Let(binder, value) => Form::Let(binder, value, body),
                Head::LetTuple(binders, value) => Form::LetTuple(binders, value, body),
                Head::LetRec(members) => Form::LetRec(members, body),
                Head::LetType(ty) => Form::LetType(ty, body),
            })
        });
        Ok((term, ty))
    }

    /// T-Let and T-LetTuple.
    fn binding(
        &mut self,
        mult: Mult,
        names: &[Name],
        annotation: Option<&syntax::Type>,
        value: &Expr,
    ) -> Checked<Head> {
        let pattern = names[0].span.to(names[names.len() - 1].span);
        let expected = annotation.map(|ty| self.annotation(ty)).transpose()?;
        let (term, ty) = self
            .scaled(mult, Sharing::Let(pattern), |c| c.typed(value, expected))
            .map_err(|error| {
                hint_at_recursion(error, &names[0], "a binding that calls itself is a `let rec`")
            })?;
        if let [name] = names {
            return Ok(Head::Let(self.by(TLet).bind(name, mult, ty), term));
        }
        let fields = match self.normals.form(ty) {
            Some(TypeForm::Product(fields)) if fields.len() == names.len() => fields.clone(),
            _ => {
                let wanted = format!("a tuple of {}", counted(names.len(), "field"));
                return Err(self.not_a(&wanted, value.span, ty).label(pattern, "taken apart here"));
            }
        };
        self.by(TLetTuple);
        let binders = Binders { first: self.names.len() as u32, count: names.len() as u32 };
        for (name, (field, ty)) in names.iter().zip(fields) {
            self.bind(name, if mult == Mult::One { field } else { Mult::Many }, ty);
        }
        Ok(Head::LetTuple(binders, term))
    }

    /// T-LetRec.
    fn recursion(&mut self, bindings: &[RecBinding]) -> Checked<Head> {
        let outer = self.variables.len();
        let mut declared = Vec::with_capacity(bindings.len());
        for RecBinding { name, signature, .. } in bindings {
            if let Some(first) = self.variables.level_of(&name.text).filter(|level| *level >= outer)
            {
                return Err(defined_twice(name, self.variables.at(first).name.span));
            }
            let demand = Demand::Recursion(name.span);
            let written = self.check_kind(signature, &Kind::FIRST_ORDER, demand)?.ty;
            let ty = self.normalise(&written, signature.span)?;
            declared.push((self.bind(name, Mult::Many, ty), written, ty));
        }
        let members = bindings.iter().zip(declared).map(|(binding, (binder, signature, ty))| {
            let sharing = Sharing::Recursion(binding.name.span);
            let value = self.scaled(Mult::Many, sharing, |c| c.check(&binding.value, ty))?;
            Ok(Member { binder, signature, value })
        });
        Ok(Head::LetRec(members.collect::<Checked<_>>()?))
    }

    /// T-LetType.
    fn alias(
        &mut self,
        name: &Name,
        kind: Option<&Kind>,
        definition: &syntax::Type,
    ) -> Checked<Head> {
        let kinded = match kind {
            Some(kind) => self.check_kind(definition, kind, Demand::Alias(name.span)),
            None => self.infer_kind(definition),
        };
        let kinded = kinded.map_err(|error| {
            hint_at_recursion(error, name, "a type that holds itself is a `type rec`")
        })?;
        let meaning = self.normalise(&kinded.ty, definition.span)?;
        self.bind_type(name, kind.cloned().unwrap_or(kinded.kind), meaning);
        Ok(Head::LetType(kinded.ty))
    }
}

pub(super) fn defined_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::rejected(format!("the group defines `{}` twice", name.text))
        .label(name.span, "again here")
        .label(first, "first here")
}

/// Adds `help` if `error` is that a definition cannot find the very name that it defines.
fn hint_at_recursion(error: Diagnostic, defined: &Name, help: &str) -> Diagnostic {
    let is_own =
        matches!(error.kind(), crate::DiagnosticKind::Unbound(name) if **name == *defined.text);
    if is_own { error.help(help) } else { error }
}
