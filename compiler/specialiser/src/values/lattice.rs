//! The least shape of a value, the greatest shape of a plain type, and the join of two shapes.

use super::{Alternative, Head, Held, Scalar, Shape, Shapes, Value};
use crate::types::Ground;
use lozenge_haskell::entities::TypeSort;
use lozenge_ir::Atom;
use lozenge_spec::Base;
use lozenge_spec::stack::grow;

impl Shapes<'_> {
    /// The least shape that has every value of both.
    pub fn join(&mut self, a: Shape, b: Shape) -> Shape {
        let (a, b) = (a.min(b), a.max(b));
        if a == b || a == Shape::default() {
            return b;
        }
        let is_moved = |shape: &Shape| matches!(self[*shape].alternatives[0].head, Head::Moved(_));
        if let Some(moved) = [a, b].into_iter().find(is_moved) {
            return moved;
        }
        if let Some(known) = self.joins.get(&(a, b)) {
            return *known;
        }
        let mut all = [&*self[a].alternatives, &*self[b].alternatives].concat();
        all.sort_by_key(Alternative::place);
        self.steps.add(all.len());
        let merge = |same: &[Alternative]| match same {
            [first, second] => {
                let pairs = first.parts.iter().zip(&second.parts);
                let parts = pairs.map(|(a, b)| grow(|| self.join(*a, *b))).collect();
                let constant = first.constant.filter(|_| first.constant == second.constant);
                Alternative { parts, constant, ..*first }
            }
            _ => same[0].clone(),
        };
        let merged = all.chunk_by(|a, b| a.place() == b.place()).map(merge).collect();
        let merged = self.merge_data_in_cells(merged);
        let joined = self.intern(merged);
        self.joins.insert((a, b), joined);
        joined
    }

    /// The values of a type in cells are one alternative: a constructor with no cell, or else any.
    fn merge_data_in_cells(&mut self, mut alternatives: Vec<Alternative>) -> Vec<Alternative> {
        let Some(known) = alternatives.iter().find(|one| self.is_in_cells(one.head)) else {
            return alternatives;
        };
        let Head::Con { plain: Some(ty), .. } = known.head else { return alternatives };
        let has_cell = known.parts.iter().any(|part| self[*part].is_owned);
        let is_of_type = |one: &Alternative| {
            self.is_in_cells(one.head)
                || matches!(one.head, Head::Scalar(Scalar::Held(Held::Data(_))))
        };
        if has_cell || alternatives.iter().filter(|one| is_of_type(one)).count() > 1 {
            alternatives.retain(|one| !is_of_type(one));
            let any = self.plain(ty);
            alternatives.push(self[any].alternatives[0].clone());
            alternatives.sort_by_key(Alternative::place);
        }
        alternatives
    }

    /// The shape that has every value of a plain type.
    pub fn plain(&mut self, ty: Ground) -> Shape {
        if let Some(known) = self.plain.get(&ty) {
            return *known;
        }
        let inner = self.types.representation(ty);
        let shape = match *self.types.declared(inner) {
            TypeSort::Scalar(Base::Float(float)) => Scalar::Float(float).shape(),
            TypeSort::Scalar(Base::Int(int)) => Scalar::Int(int).shape(),
            TypeSort::Scalar(Base::World) => Scalar::World.shape(),
            TypeSort::Scalar(Base::Ptr) => self.scalar(Scalar::Held(Held::Ptr)),
            TypeSort::Scalar(Base::Dia) => self.scalar(Scalar::Held(Held::Dia)),
            TypeSort::Scalar(_) => Scalar::Bool.shape(),
            TypeSort::InPlace if inner == ty => {
                // Its fields lead back to it, so it is in the table before they are looked at.
                let shape = self.scalar(Scalar::Held(Held::Data(ty)));
                self.plain.insert(ty, shape);
                let constructors = self.constructors(ty);
                self.unfolded.insert(shape, constructors.into());
                shape
            }
            TypeSort::InPlace => self.plain(inner),
            _ => {
                let constructors = self.constructors(inner);
                self.intern(constructors)
            }
        };
        self.plain.insert(ty, shape);
        shape
    }

    /// An alternative for each constructor of a plain type.
    fn constructors(&mut self, ty: Ground) -> Vec<Alternative> {
        let types = self.types;
        let alternative = |con| {
            let fields = types.field_types(ty, con).into_iter();
            let parts = fields.map(|field| grow(|| self.plain(field))).collect();
            let head = Head::Con { con, plain: Some(ty), hidden: Ground::default(), element: None };
            Alternative { head, key: 0, parts, constant: None }
        };
        types.program.constructors_of(types.con(ty)).map(alternative).collect()
    }

    /// A constructor of a plain type gets the shape of the whole type.
    pub fn of_value(&mut self, value: &Value, keeps_constants: bool) -> Shape {
        let node = match *value {
            Value::Atom(atom @ Atom::Int(int)) if keeps_constants => {
                return self.intern(vec![Alternative::scalar(Scalar::Int(int.ty()), Some(atom))]);
            }
            Value::Atom(atom @ Atom::Bool(_)) if keeps_constants => {
                return self.intern(vec![Alternative::scalar(Scalar::Bool, Some(atom))]);
            }
            Value::Atom(atom) => return self.of_atom(atom),
            Value::Node(ref node) => node,
        };
        let known = &node.shapes[usize::from(keeps_constants)];
        let shape =
            known.get().unwrap_or_else(|| self.of_node(node.head, &node.parts, keeps_constants));
        known.set(Some(shape));
        shape
    }

    fn of_node(&mut self, head: Head, parts: &[Value], keeps_constants: bool) -> Shape {
        let plain = if let Head::Con { plain, .. } = head { plain } else { None };
        let is_in_cells = self.is_in_cells(head);
        if let Some(ty) = plain.filter(|_| parts.is_empty() && !is_in_cells) {
            return self.plain(ty);
        }
        let parts = parts.iter().map(|part| grow(|| self.of_value(part, keeps_constants)));
        let parts: Vec<_> = parts.collect();
        let own = self.single(head, parts);
        match plain {
            None => own,
            // A value with no cell, such as an empty list, stays known so that it can be shared.
            Some(_) if is_in_cells && !self[own].is_owned => own,
            Some(ty) if is_in_cells => self.plain(ty),
            // Through a derived instance, a field may have come from a type that only looks the same.
            Some(ty) => {
                let all = self.plain(ty);
                self.join(own, all)
            }
        }
    }
}
