//! The core type of each class.
//!
//! All that blocks hold is one recursive sum, `Node`. A block takes only the room of its own
//! alternative, so that costs nothing, and a group with a member for each class would take
//! quadratic space to write.

use super::{Unit, stem};
use crate::flow::{ClassId, Flow, Layout, Member, MemberKind, Slot};
use crate::term::Module;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Alternative, Decl, Mult, Name, Type, TypeForm};
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Base, Holder, Kind};
use lozenge_specialiser::emit::syntax::base;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

ids!(TypeId);

type Alternatives = Vec<(Rc<str>, Option<TypeId>)>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Base(Base),
    Node,
    Held(Holder, TypeId),
    /// Only this and the next get an alias.
    Product(Vec<TypeId>),
    Sum(Alternatives),
}

pub struct CoreTypes<'m> {
    module: &'m Module,
    flow: &'m Flow,
    acting: &'m FxHashSet<Unit>,
    /// Each comes after those in it, and has whether `Node` is among those.
    shapes: Table<TypeId, (Shape, bool)>,
    ids: FxHashMap<Shape, TypeId>,
    classes: FxHashMap<ClassId, TypeId>,
    nodes: Alternatives,
    labels: FxHashMap<(MemberKind, Option<TypeId>), Rc<str>>,
}

/// The labels of what stands for a suspension whose code acts.
pub const READY: &str = "Ready";
pub const RUNNING: &str = "Running";
pub const WAITING: &str = "Waiting";

impl<'m> CoreTypes<'m> {
    pub fn new(module: &'m Module, flow: &'m Flow, acting: &'m FxHashSet<Unit>) -> CoreTypes<'m> {
        let (shapes, ids, classes, nodes, labels) = Default::default();
        CoreTypes { module, flow, acting, shapes, ids, classes, nodes, labels }
    }

    fn intern(&mut self, shape: Shape) -> TypeId {
        let is_open = |id: &TypeId| self.shapes[*id].1;
        let has_node = match &shape {
            Shape::Base(_) => false,
            Shape::Node => true,
            Shape::Held(_, content) => is_open(content),
            Shape::Product(fields) => fields.iter().any(is_open),
            Shape::Sum(alternatives) => {
                alternatives.iter().flat_map(|(_, payload)| payload).any(is_open)
            }
        };
        *self
            .ids
            .entry(shape)
            .or_insert_with_key(|shape| self.shapes.add((shape.clone(), has_node)))
    }

    /// Whether some thunk of the class acts. The core's suspensions cannot, so it has a reference instead.
    pub fn has_acting_thunks(&self, class: ClassId) -> bool {
        self.acting.contains(&Unit::Force(class))
    }

    fn of_slot(&mut self, Slot { class, is_lazy }: Slot) -> TypeId {
        let value = self.of_class(class);
        if !is_lazy {
            return value;
        }
        let node = self.intern(Shape::Node);
        let (holder, content) = match self.has_acting_thunks(class) {
            true => (
                Holder::Mutable,
                Shape::Sum(vec![
                    (READY.into(), Some(value)),
                    (RUNNING.into(), None),
                    (WAITING.into(), Some(node)),
                ]),
            ),
            false => (Holder::Lazy, Shape::Product(vec![node, value])),
        };
        let content = self.intern(content);
        self.intern(Shape::Held(holder, content))
    }

    fn of_class(&mut self, class: ClassId) -> TypeId {
        if let Some(known) = self.classes.get(&class) {
            return *known;
        }
        let layouts = &self.flow.layouts;
        let shape = grow(|| match (layouts.layout(class), layouts.members(class)) {
            (Layout::Scalar(base), _) => Ok(Shape::Base(*base)),
            (Layout::Boxed { .. }, _) => Ok(Shape::Held(Holder::Shared, self.intern(Shape::Node))),
            (Layout::Mutable(element), _) => {
                Ok(Shape::Held(Holder::Mutable, self.of_class(*element)))
            }
            (Layout::Static { .. }, _) | (_, []) => Ok(Shape::Base(Base::Unit)),
            (_, [only]) => self.payload(only).map_or(Ok(Shape::Base(Base::Unit)), Err),
            (_, members) => {
                let alternative = |(i, member)| (self.flat_label(member, i), self.payload(member));
                Ok(Shape::Sum(members.iter().enumerate().map(alternative).collect()))
            }
        });
        let id = shape.map_or_else(|same| same, |shape| self.intern(shape));
        *self.classes.entry(class).or_insert(id)
    }

    fn payload(&mut self, member: &Member) -> Option<TypeId> {
        let fields: Vec<_> = member.slots.iter().map(|slot| self.of_slot(*slot)).collect();
        if fields.len() > 1 {
            Some(self.intern(Shape::Product(fields)))
        } else {
            fields.first().copied()
        }
    }

    /// The label of the member at this position of a flat class.
    pub fn flat_label(&self, member: &Member, position: usize) -> Rc<str> {
        let stem = match member.kind {
            MemberKind::Con(con) => match &*self.module.constructors[con].name {
                "[]" => "Nil".to_owned(),
                ":" => "Cons".to_owned(),
                name => stem(name, "Tuple"),
            },
            MemberKind::Closure(id, _) | MemberKind::Thunk(id) => {
                stem(&self.module.function(id).traits.name, "operator")
            }
        };
        format!("{stem}'{position}").into()
    }

    /// Its label in `Node`.
    pub fn node_label(&mut self, member: &Member) -> Rc<str> {
        let key = (member.kind, self.payload(member));
        if !self.labels.contains_key(&key) {
            let label = self.flat_label(member, self.nodes.len());
            self.nodes.push((label.clone(), key.1));
            self.labels.insert(key, label);
        }
        self.labels[&key].clone()
    }

    pub fn written(&mut self, slot: Slot) -> Type {
        let id = self.of_slot(slot);
        self.spell(id, false)
    }

    /// Inside the definition of `Node`, an alias that mentions it takes it as an argument.
    fn spell(&self, id: TypeId, is_inside: bool) -> Type {
        let name = |text: String| Type::from(TypeForm::Name(text.into()));
        match &self.shapes[id] {
            (Shape::Base(own), _) => base(*own),
            (Shape::Node, _) => name("Node".into()),
            (Shape::Held(Holder::Lazy, pair), _) => {
                TypeForm::Held(Holder::Lazy, Mult::Many, self.definition(*pair, is_inside)).into()
            }
            (Shape::Held(holder, content), _) => {
                TypeForm::Held(*holder, Mult::Many, self.spell(*content, is_inside)).into()
            }
            (_, true) if is_inside => {
                TypeForm::Apply(name(format!("Of{}", id.0)), name("Node".into())).into()
            }
            _ => name(format!("T{}", id.0)),
        }
    }

    fn definition(&self, id: TypeId, is_inside: bool) -> Type {
        match &self.shapes[id].0 {
            Shape::Product(fields) => TypeForm::Product(
                fields.iter().map(|field| (Mult::Many, self.spell(*field, is_inside))).collect(),
            )
            .into(),
            Shape::Sum(alternatives) => self.sum(alternatives, is_inside),
            _ => unreachable!("nothing else has an alias"),
        }
    }

    fn sum(&self, alternatives: &Alternatives, is_inside: bool) -> Type {
        let alternative = |(label, payload): &(Rc<str>, Option<TypeId>)| Alternative {
            label: Name::new(label),
            payload: payload.map(|id| (Mult::Many, self.spell(id, is_inside))),
        };
        TypeForm::Sum(alternatives.iter().map(alternative).collect()).into()
    }

    pub fn declarations(&mut self) -> Vec<Decl> {
        let alias = |name: String, definition| Decl::Type {
            name: Name::new(&name),
            kind: None,
            definition,
        };
        let has_alias =
            |id: &TypeId| matches!(self.shapes[*id].0, Shape::Product(_) | Shape::Sum(_));
        let aliased: Vec<_> = self.shapes.since(TypeId(0)).filter(has_alias).collect();
        let (open, closed): (Vec<_>, Vec<_>) =
            aliased.into_iter().partition(|id| self.shapes[*id].1);
        let plain = |id: &TypeId| alias(format!("T{}", id.0), self.definition(*id, false));
        let mut decls: Vec<_> = closed.iter().map(plain).collect();
        if self.ids.contains_key(&Shape::Node) {
            let function = |id: &TypeId| {
                TypeForm::Lambda(Name::new("Node"), Some(Kind::DATA), self.definition(*id, true))
                    .into()
            };
            decls.extend(open.iter().map(|id| alias(format!("Of{}", id.0), function(id))));
            // A sum needs an alternative, even if no run makes a block.
            let nodes = [self.nodes.clone(), vec![("None".into(), None)]].concat();
            decls.push(alias(
                "Node".into(),
                TypeForm::Rec(vec![(Name::new("Node"), self.sum(&nodes, true))], 0).into(),
            ));
            decls.extend(open.iter().map(plain));
        }
        decls
    }
}
