//! Types, variables and constants.

use super::node::{Fields, Node, Read};
use super::reader::{Reader, position};
use crate::{Atom, Element, Scalar, Var};
use lozenge_spec::{Int, IntType, limits};

const TYPES: &str = "the types are `bool`, `i8` to `i64`, `u8` to `u64`, `cell`, `ptr`, \
                     and arrays of those, such as `i64[16]`";

/// A number as Rust prints it: no `+`, no spaces and no leading zeros.
fn decimal(text: &str) -> Option<i128> {
    text.parse().ok().filter(|number: &i128| number.to_string() == text)
}

impl Reader {
    pub fn scalar(&self, node: Node) -> Read<Scalar> {
        let text = node.string()?;
        let Some((element, capacity)) = text.strip_suffix(']').and_then(|t| t.split_once('['))
        else {
            return self.element_named(&text, node).map(Element::scalar);
        };
        let element = self.element_named(element, node)?;
        let capacity = decimal(capacity).and_then(|number| u32::try_from(number).ok());
        match capacity.filter(|capacity| *capacity <= limits::CAPACITY) {
            Some(capacity) => self.since(2, node).map(|()| Scalar::Array(element, capacity)),
            None => Err(node.expected(&format!("a capacity of at most {}", limits::CAPACITY))),
        }
    }

    /// The type of a record's field.
    pub fn element(&self, node: Node) -> Read<Element> {
        Element::of(self.scalar(node)?).ok_or_else(|| node.problem("a record holds an array"))
    }

    fn element_named(&self, name: &str, node: Node) -> Read<Element> {
        match name {
            "bool" => Ok(Element::Bool),
            "cell" => self.since(2, node).map(|()| Element::Cell),
            "ptr" => self.since(3, node).map(|()| Element::Ptr),
            _ => match IntType::ALL.into_iter().find(|ty| ty.suffix() == name) {
                Some(ty) => Ok(Element::Int(ty)),
                None => Err(node.expected("a type").help(TYPES)),
            },
        }
    }

    pub fn var(&self, node: Node) -> Read<Var> {
        position(node, self.vars.len(), "variable", "function").map(Var)
    }

    pub fn atom(&self, node: Node) -> Read<Atom> {
        node.object("atom", |fields| match fields.has("variable") {
            true => self.var(fields.take("variable")?).map(Atom::Var),
            false => self.constant(fields),
        })
    }

    pub fn constant(&self, fields: &mut Fields) -> Read<Atom> {
        let (ty, value) = (self.scalar(fields.take("type")?)?, fields.take("value")?);
        match (ty, decimal(&value.string()?)) {
            (Scalar::Int(ty), number) => {
                let range = || format!("a number from {} to {}", ty.least(), ty.greatest());
                let int = number.and_then(|number| Int::new(ty, number));
                int.map(Atom::Int).ok_or_else(|| value.expected(&range()))
            }
            (Scalar::Bool, Some(bit @ (0 | 1))) => Ok(Atom::Bool(bit == 1)),
            (Scalar::Bool, _) => Err(value.expected("\"0\" or \"1\"")),
            (_, Some(0)) => Ok(Atom::Null(ty)),
            _ => Err(value.expected("\"0\", which is null")),
        }
    }
}
