//! Types as a Haskell programmer writes them.

use crate::entities::{TyCon, TypeConstructor};
use crate::types::{Node, Type, Types};
use lozenge_spec::table::Table;

/// Parts of a type that are shown. The rest is `…`.
const LONGEST: usize = 80;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Open,
    LeftOfArrow,
    Argument,
}

/// Unknowns are numbered alike in all the types that one writer writes.
pub struct TypeWriter<'a> {
    types: &'a Types,
    constructors: &'a Table<TyCon, TypeConstructor>,
    unknowns: Vec<Type>,
    room: usize,
}

impl<'a> TypeWriter<'a> {
    pub fn new(types: &'a Types, constructors: &'a Table<TyCon, TypeConstructor>) -> Self {
        TypeWriter { types, constructors, unknowns: Vec::new(), room: 0 }
    }

    pub fn whole(&mut self, ty: Type) -> String {
        self.room = LONGEST;
        self.ty(ty, Place::Open)
    }

    /// In parentheses, unless it is one word.
    pub fn argument(&mut self, ty: Type) -> String {
        self.room = LONGEST;
        self.ty(ty, Place::Argument)
    }

    fn list(&mut self, types: &[Type], place: Place, between: &str) -> String {
        types.iter().map(|ty| self.ty(*ty, place)).collect::<Vec<_>>().join(between)
    }

    fn ty(&mut self, ty: Type, place: Place) -> String {
        let TypeWriter { types, constructors, .. } = *self;
        let Some(room) = self.room.checked_sub(1) else { return "…".to_owned() };
        self.room = room;
        let (head, arguments) = (types.head(ty), types.arguments(ty));
        let name = match &types.nodes[head] {
            Node::Con(con) => constructors[*con].name.to_string(),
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
