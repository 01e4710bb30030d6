//! Makes the nodes of values, each with a number of its own and a summary.

use super::{Closure, Head, Node, Shapes, Summary, Value, hash};
use crate::types::Target;
use lozenge_spec::Span;
use std::hash::Hash;
use std::rc::Rc;

#[derive(Default)]
pub struct Nodes {
    count: u32,
}

impl Nodes {
    /// No node that has been made has a greater id.
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn make(&mut self, shapes: &Shapes, head: Head, parts: Vec<Value>, site: Span) -> Value {
        self.count += 1;
        Value::Node(Rc::new(shapes.node(self.count, head, parts, site)))
    }
}

impl Shapes<'_> {
    pub fn summary(&self, value: &Value) -> Summary {
        match value {
            Value::Node(node) => node.summary,
            Value::Atom(atom) => {
                let shape = self.of_atom(*atom);
                Summary {
                    outline: shape.0.into(),
                    age: atom.var().map_or(0, |var| var.0 + 1),
                    height: self[shape].height,
                    has_delayed: self[shape].is_delayed,
                    has_code: false,
                    has_world: self[shape].has_world,
                    is_owned: self[shape].is_owned,
                    moved: self[shape].moved,
                }
            }
        }
    }

    /// The summary of a node or a call with these parts.
    pub fn summarise(&self, head: impl Hash, parts: &[Value]) -> Summary {
        let empty = Summary { outline: hash(head), height: 1, ..Summary::default() };
        parts.iter().map(|part| self.summary(part)).fold(empty, |all, next| Summary {
            outline: hash((all.outline, next.outline)),
            age: all.age.max(next.age),
            height: all.height.max(next.height + 1),
            has_delayed: all.has_delayed || next.has_delayed,
            has_code: all.has_code || next.has_code,
            has_world: all.has_world || next.has_world,
            is_owned: all.is_owned || next.is_owned,
            moved: all.moved.or(next.moved),
        })
    }

    /// A node over new parts, of which the facts about `node` hold too.
    pub fn copy_node(&self, node: &Rc<Node>, parts: Vec<Value>) -> Value {
        let mut copy = self.node(node.id, node.head, parts, node.site);
        copy.original = (node.head == Head::Memo)
            .then(|| node.original.clone().unwrap_or_else(|| Value::Node(node.clone())));
        Value::Node(Rc::new(copy))
    }

    /// As [`Self::copy_node`], for use where the variables of the original are out of scope.
    pub fn replace_node(&self, node: &Node, parts: Vec<Value>) -> Value {
        Value::Node(Rc::new(self.node(node.id, node.head, parts, node.site)))
    }

    fn node(&self, id: u32, head: Head, parts: Vec<Value>, site: Span) -> Node {
        let mut summary = self.summarise(head, &parts);
        summary.has_delayed |= head.is_delayed();
        match head {
            Head::Moved(moved) => summary.moved = Some(moved),
            Head::Thunk(..)
            | Head::Polymorphic(..)
            | Head::Closure(Closure { target: Target::Code(_), .. }) => summary.has_code = true,
            _ => {}
        }
        let (known_size, parts) = (self.known_size(head, &parts), parts.into());
        Node {
            id,
            head,
            parts,
            summary,
            known_size,
            site,
            original: None,
            shapes: Default::default(),
        }
    }

    fn known_size(&self, head: Head, parts: &[Value]) -> u32 {
        match head {
            Head::Guarded => parts[1].known_size(),
            Head::Con { con, plain: None, .. }
                if self.types.is_recursive_data(con) && con != self.types.library.lazy =>
            {
                let fields = self.types.program.constructors[con].fields.iter().zip(parts);
                let recursive = fields.filter(|(field, _)| field.is_recursive);
                let add = |all: u32, size| (size > 0).then(|| all.saturating_add(size));
                recursive.map(|(_, part)| part.known_size()).try_fold(1, add).unwrap_or(0)
            }
            _ => 0,
        }
    }
}
