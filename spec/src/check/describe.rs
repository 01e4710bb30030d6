//! Types in words, and the errors that several rules share.

use super::Checker;
use crate::normal::{Normal, NormalId};
use crate::syntax::{self, Alternative, Expr, Form, Mult, Name};
use crate::term::TypeForm;
use crate::{Base, Diagnostic, Int, Span, print_type};

/// A normal form can be exponentially larger than its source, so a message shows only this much.
const SHOWN_NODES: u32 = 60;
const WRITTEN_NODES: u32 = 300;

impl Checker {
    pub(super) fn describe(&self, ty: NormalId) -> String {
        shorten(&print_type(&self.quote(ty, &mut Vec::new(), &mut { SHOWN_NODES })))
    }

    pub(super) fn written(&self, ty: NormalId) -> syntax::Type {
        self.quote(ty, &mut Vec::new(), &mut { WRITTEN_NODES })
    }

    fn quote(&self, ty: NormalId, bound: &mut Vec<Name>, budget: &mut u32) -> syntax::Type {
        let named = |name: &str| syntax::Type::from(syntax::TypeForm::Name(name.into()));
        let Some(rest) = budget.checked_sub(1) else { return named("…") };
        *budget = rest;
        let form = match &**self.normals.get(ty) {
            Normal::Parameter(level) => return named(&self.parameter_name(*level as usize)),
            Normal::Form(form) => form,
        };
        let mut names = Vec::new();
        let form = form.map(|child, binders| {
            let outer = bound.len();
            if names.len() < binders as usize {
                names = self.unused_names(outer, binders as usize);
            }
            bound.extend_from_slice(&names[..binders as usize]);
            let body = self.quote(*child, bound, budget);
            bound.truncate(outer);
            body
        });
        syntax::Type::from(match form {
            TypeForm::Base(base) => return named(base.name()),
            TypeForm::Var(index) => return named(&bound[bound.len() - 1 - index as usize].text),
            TypeForm::Arrow(mult, from, to) => syntax::TypeForm::Arrow(mult, from, to),
            TypeForm::Product(fields) => syntax::TypeForm::Product(fields.into()),
            TypeForm::Sum(cases) => {
                syntax::TypeForm::Sum(cases.into_iter().map(alternative).collect())
            }
            TypeForm::Forall(kind, body) => syntax::TypeForm::Forall(names.remove(0), kind, body),
            TypeForm::Lambda(body) => syntax::TypeForm::Lambda(names.remove(0), None, body),
            TypeForm::Held(holder, mult, content) => syntax::TypeForm::Held(holder, mult, content),
            TypeForm::Rec(members, chosen) => {
                syntax::TypeForm::Rec(names.into_iter().zip(members).collect(), chosen as usize)
            }
            TypeForm::Apply(function, argument) => syntax::TypeForm::Apply(function, argument),
        })
    }

    /// A shadowed variable is told apart from the one that its name now means.
    fn parameter_name(&self, level: usize) -> String {
        let name = &self.types.at(level).name.text;
        let visible = self.types.level_of(name) == Some(level);
        if visible { name.to_string() } else { format!("outer {name}") }
    }

    fn unused_names(&self, taken: usize, count: usize) -> Vec<Name> {
        let candidates = (0..).map(|n| match n {
            0..26 => char::from(b'A' + n as u8).to_string(),
            _ => format!("T{n}"),
        });
        let unused = candidates.filter(|name| self.types.level_of(name).is_none());
        unused.take(taken + count).skip(taken).map(|name| Name::new(&name)).collect()
    }

    pub(super) fn mismatch(&self, expr: &Expr, expected: NormalId, found: NormalId) -> Diagnostic {
        let error = self.unexpected(expr.span, expected, &format!("`{}`", self.describe(found)));
        match (self.normals.form(expected), self.normals.form(found), &*expr.form) {
            (Some(TypeForm::Base(Base::Int(ty))), _, Form::Int(int)) => {
                match Int::new(*ty, int.value()) {
                    Some(fitting) => error.help(format!("write `{fitting}`")),
                    None => {
                        error.note(format!("that type has {} to {}", ty.least(), ty.greatest()))
                    }
                }
            }
            (Some(TypeForm::Base(Base::Int(ty))), Some(TypeForm::Base(Base::Int(_))), _) => {
                error.help(format!("convert it with `#to{}[…]`", ty.name()))
            }
            (
                Some(TypeForm::Arrow(Mult::Many, a, b)),
                Some(TypeForm::Arrow(Mult::One, c, d)),
                _,
            ) if (a, b) == (c, d) => {
                error.help("`-o` and `->` are different types; wrap the function as `λ x. f x`")
            }
            (Some(TypeForm::Rec(..)), Some(TypeForm::Sum(_) | TypeForm::Product(_)), _) => {
                error.help("`#fold[…]` makes a value of a `rec` type")
            }
            (Some(TypeForm::Forall(..)), ..) => error,
            (_, Some(TypeForm::Forall(..)), _) => error.help("apply it to a type, as in `f @Int`"),
            _ => error,
        }
    }

    /// `found` is a phrase such as "a function".
    pub(super) fn unexpected(&self, span: Span, expected: NormalId, found: &str) -> Diagnostic {
        let label = format!("expected `{}`, found {found}", self.describe(expected));
        let error = Diagnostic::rejected("mismatched types").label(span, label);
        if self.size == 1 { error.note("a program has type `World -o World`") } else { error }
    }

    /// `wanted` is a phrase such as "a function".
    pub(super) fn not_a(&self, wanted: &str, span: Span, found: NormalId) -> Diagnostic {
        let error = Diagnostic::rejected(format!("expected {wanted}"))
            .label(span, format!("this has type `{}`", self.describe(found)));
        match self.normals.form(found) {
            Some(TypeForm::Rec(..)) => error.help("`#unfold[…]` opens a value of a `rec` type"),
            _ => error,
        }
    }
}

fn alternative((label, mult, ty): (std::rc::Rc<str>, Mult, syntax::Type)) -> Alternative {
    let bare =
        mult == Mult::Many && matches!(&*ty.form, syntax::TypeForm::Name(n) if &**n == "Unit");
    Alternative { label: Name::new(&label), payload: (!bare).then_some((mult, ty)) }
}

pub(super) fn shorten(value: &impl std::fmt::Display) -> String {
    const LONGEST: usize = 240;
    let text = value.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

pub(super) fn unbound(sort: &str, name: &str, span: Span, similar: Option<&str>) -> Diagnostic {
    let error = Diagnostic::rejected(format!("cannot find {sort} `{}`", shorten(&name)))
        .of_kind(crate::DiagnosticKind::Unbound(name.to_owned()))
        .label(span, "not in scope");
    match similar {
        _ if name == "_" => error.note("`_` binds nothing"),
        Some(similar) => error.help(format!("did you mean `{similar}`?")),
        None => error,
    }
}

/// A tree that the parser never builds, but another producer of syntax might.
pub(super) fn malformed(title: &str, span: Span) -> Diagnostic {
    Diagnostic::rejected(title).label(span, "here")
}

pub(super) fn needs_annotation(what: &str, span: Span, example: &str) -> Diagnostic {
    Diagnostic::rejected(format!("cannot tell the type of {what}"))
        .label(span, "no type is expected here")
        .help(format!("annotate it or its binding, as in `{example}`"))
}
