//! Constant tables and static variables. Each is a function of its own, so any number of calls share one copy.

use crate::{Atom, Element, Exit, Function, Program, Scalar};
use lozenge_spec::{Constant, Constants};
use std::rc::Rc;

impl From<Constant> for Atom {
    fn from(constant: Constant) -> Atom {
        match constant {
            Constant::Bool(truth) => Atom::Bool(truth),
            Constant::Int(int) => Atom::Int(int),
            Constant::Float(float) => Atom::Float(float),
        }
    }
}

impl Atom {
    /// The same as an item of a table, unless it is a variable or null.
    pub fn item(self) -> Option<Constant> {
        match self {
            Atom::Bool(truth) => Some(Constant::Bool(truth)),
            Atom::Int(int) => Some(Constant::Int(int)),
            Atom::Float(float) => Some(Constant::Float(float)),
            Atom::Var(_) | Atom::Null(_) => None,
        }
    }
}

impl Scalar {
    /// The type of the array that has just these items.
    pub fn of_table(items: &Constants) -> Scalar {
        let element = Scalar::of_base(items.element()).and_then(Element::of);
        Scalar::Array(element.expect("a table holds scalars"), items.len() as u32)
    }
}

impl Function {
    pub fn of_table(name: Rc<str>, items: Constants) -> Function {
        let mut function = Function::new(name);
        function.results.push(Scalar::of_table(&items));
        function.blocks[0].exit = Exit::Table(items);
        function
    }

    pub fn of_static(name: Rc<str>, ty: Scalar, initial: Box<[Atom]>) -> Function {
        let mut function = Function::new(name);
        function.results.push(ty);
        function.blocks[0].exit = Exit::Static(initial);
        function
    }

    /// Its initial items, if it is a static variable.
    pub fn as_static(&self) -> Option<&[Atom]> {
        if let Exit::Static(initial) = &self.blocks.first()?.exit { Some(initial) } else { None }
    }

    /// Whether it is a table or a static variable.
    pub fn is_data(&self) -> bool {
        self.table().is_some() || self.as_static().is_some()
    }

    /// Its items, if it is a table.
    pub fn table(&self) -> Option<&Constants> {
        if let Exit::Table(items) = &self.blocks.first()?.exit { Some(items) } else { None }
    }
}

impl Program {
    pub fn tables(&self) -> impl Iterator<Item = &Constants> {
        self.functions.iter().filter_map(Function::table)
    }
}
