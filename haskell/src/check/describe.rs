//! Types as a Haskell programmer writes them, and the errors that show them.

use super::{Checked, Checker, rejected};
use crate::ast::Name;
use crate::types::{Mismatch, Node, Type};
use lozenge_spec::{Diagnostic, Span};

/// Parts of a type that are shown. The rest is `…`.
const LONGEST: usize = 80;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Open,
    LeftOfArrow,
    Argument,
}

struct Writer<'a> {
    checker: &'a Checker,
    unknowns: Vec<Type>,
    room: usize,
}

impl Checker {
    /// Unknowns are numbered alike in all of them.
    pub(super) fn describe<const N: usize>(&self, types: [Type; N]) -> [String; N] {
        let mut writer = Writer { checker: self, unknowns: Vec::new(), room: 0 };
        types.map(|ty| {
            writer.room = LONGEST;
            writer.ty(ty, Place::Open)
        })
    }

    pub(super) fn expect(&mut self, span: Span, found: Type, expected: Type) -> Checked<()> {
        let Err(mismatch) = self.types.unify(found, expected) else { return Ok(()) };
        let is_partial =
            self.types.as_arrow(found).is_some() && self.types.as_arrow(expected).is_none();
        let [found, expected] = self.describe([found, expected]);
        let error =
            |title| rejected(title, span, format!("expected `{expected}`, found `{found}`"));
        let different = error("the types do not match");
        Err(match mismatch {
            Mismatch::Different if is_partial => different.help("is an argument missing?"),
            Mismatch::Different if found == expected => different
                .note("these are different types with the same names")
                .help("to name a signature's variable in its definition, bind it with `forall`"),
            Mismatch::Different => different,
            Mismatch::Infinite => error("this would need an infinite type"),
            Mismatch::Escapes(var) => {
                let name = &self.types.variables[var].name;
                different
                    .note(format!("`{name}` must stand for any type, and only in its own scope"))
            }
            Mismatch::Polymorphic => error("a type variable cannot stand for a `forall`")
                .help("give the function a signature and apply it to all its arguments"),
        })
    }

    pub(super) fn undefined(&self, name: &Name, what: &str) -> Diagnostic {
        rejected(
            format!("`{}` has a {what} but no definition", name.text),
            name.span,
            "declared here",
        )
    }
}

impl Writer<'_> {
    fn list(&mut self, types: &[Type], place: Place, between: &str) -> String {
        types.iter().map(|ty| self.ty(*ty, place)).collect::<Vec<_>>().join(between)
    }

    fn ty(&mut self, ty: Type, place: Place) -> String {
        let Checker { types, type_constructors, .. } = self.checker;
        let Some(room) = self.room.checked_sub(1) else { return "…".to_owned() };
        self.room = room;
        let (head, arguments) = (types.head(ty), types.arguments(ty));
        let name = match &types.nodes[head] {
            Node::Con(con) => type_constructors[*con].name.to_string(),
            Node::Var(var) => types.variables[*var].name.to_string(),
            Node::Forall(scheme) => {
                let names: Vec<_> =
                    scheme.variables.iter().map(|var| &*types.variables[*var].name).collect();
                let context = self.list(&scheme.context, Place::Open, ", ");
                let context = if context.is_empty() { context } else { format!("({context}) => ") };
                return format!(
                    "(forall {}. {context}{})",
                    names.join(" "),
                    self.ty(scheme.body, Place::Open)
                );
            }
            _ => {
                if !self.unknowns.contains(&head) {
                    self.unknowns.push(head);
                }
                format!("t{}", self.unknowns.iter().take_while(|other| **other != head).count() + 1)
            }
        };
        let (text, own) = match (&*name, &arguments[..]) {
            ("->", [from, to]) => (
                format!("{} -> {}", self.ty(*from, Place::LeftOfArrow), self.ty(*to, Place::Open)),
                Place::Open,
            ),
            ("[]", [element]) => {
                let element = self.ty(*element, Place::Open);
                return if element == "Char" {
                    "String".to_owned()
                } else {
                    format!("[{element}]")
                };
            }
            _ if name.starts_with("(,") && name.len() == arguments.len() + 1 => {
                return format!("({})", self.list(&arguments, Place::Open, ", "));
            }
            ("->", []) => return "(->)".to_owned(),
            (_, []) => return name,
            _ => {
                let name = if name == "->" { "(->)" } else { &name };
                (
                    format!("{name} {}", self.list(&arguments, Place::Argument, " ")),
                    Place::LeftOfArrow,
                )
            }
        };
        if own < place { format!("({text})") } else { text }
    }
}
