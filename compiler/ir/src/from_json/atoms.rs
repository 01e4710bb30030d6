//! Types, variables and constants.

use super::node::{Fields, Node, Read};
use super::reader::{Reader, position};
use crate::{Atom, Element, Scalar, Var};
use lozenge_spec::{Constants, Float, FloatType, Int, IntType, limits};

const TYPES: &str = "the types are `bool`, `i8` to `i64`, `u8` to `u64`, `f32`, `f64`, \
                     `cell`, `ptr`, `ref`, and arrays of those, such as `i64[16]`";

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
            "ref" => self.since(7, node).map(|()| Element::Ref),
            "f32" => self.since(5, node).map(|()| Element::Float(FloatType::F32)),
            "f64" => self.since(5, node).map(|()| Element::Float(FloatType::F64)),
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
        value(self.scalar(fields.take("type")?)?, fields.take("value")?)
    }

    /// The first items of a static variable, whose type is the result of its function.
    pub fn initial(&self, node: Node) -> Read<Box<[Atom]>> {
        let [Scalar::Array(element, _)] = self.results[..] else {
            return Err(node.problem("a static's function must have one result, which is an array"));
        };
        node.each(|item| value(element.scalar(), item)).map(Vec::into_boxed_slice)
    }

    /// The items of a table, whose type is the result of its function.
    pub fn items(&self, node: Node) -> Read<Constants> {
        let [Scalar::Array(element, _)] = self.results[..] else {
            return Err(node.problem("a table's function must have one result, which is an array"));
        };
        let item = |item| {
            let constant = value(element.scalar(), item)?.item();
            constant.ok_or_else(|| item.problem("a table holds only numbers or `bool`s"))
        };
        let items: Vec<_> = node.each(item)?;
        Ok(Constants::new(items).unwrap_or_else(|| Constants::of_bytes(&[])))
    }
}

fn value(ty: Scalar, node: Node) -> Read<Atom> {
    let number = decimal(&node.string()?);
    let within = |ty: IntType| {
        let range = || format!("a number from {} to {}", ty.least(), ty.greatest());
        number.and_then(|number| Int::new(ty, number)).ok_or_else(|| node.expected(&range()))
    };
    match (ty, number) {
        (Scalar::Int(ty), _) => within(ty).map(Atom::Int),
        (Scalar::Float(ty), _) => {
            within(ty.word()).map(|bits| Atom::Float(Float::from_bits(ty, bits.value() as u64)))
        }
        (Scalar::Bool, Some(bit @ (0 | 1))) => Ok(Atom::Bool(bit == 1)),
        (Scalar::Bool, _) => Err(node.expected("\"0\" or \"1\"")),
        (_, Some(0)) => Ok(Atom::Null(ty)),
        _ => Err(node.expected("\"0\", which is null")),
    }
}
