//! Shapes: finite sets of values, each with one layout at run time. They form a lattice.

use super::Specialiser;
use super::ground::{Ground, Sort};
use super::uses::UseId;
use super::value::{Closure, Head, Held, Scalar, Target, Value, hash};
use lozenge_haskell::entities::TypeSort;
use lozenge_ir::Atom;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Base, IntType};
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

ids!(
    /// The default has no alternatives: it is the result of what never returns.
    Shape
);

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Alternative {
    pub head: Head,
    /// Alternatives are merged, part by part, when their heads and keys are the same. For code the
    /// key is a hash of the functions in it, so that two pipelines never get each other's stages.
    pub key: u64,
    pub parts: Box<[Shape]>,
    /// For a scalar that can have only this value.
    pub constant: Option<Atom>,
}

impl Alternative {
    fn scalar(scalar: Scalar, constant: Option<Atom>) -> Alternative {
        Alternative { head: Head::Scalar(scalar), key: 0, parts: [].into(), constant }
    }

    pub fn place(&self) -> (Head, usize, u64) {
        (self.head, self.parts.len(), self.key)
    }
}

pub struct ShapeInfo {
    /// Sorted by their places. With more than one, the shape is a single variable of a sum type.
    pub alternatives: Rc<[Alternative]>,
    /// A hash of the functions in it, leaving out those in lists. Zero if there are none.
    pub skeleton: u64,
    /// A hash of the places of its alternatives.
    pub identity: u64,
    pub height: u32,
    pub leaves: u32,
    /// Cells that are there whatever happens at run time, and may not have been evaluated
    /// or hold something that only one can own.
    pub cells: u32,
    pub has_world: bool,
    pub is_owned: bool,
    pub gone: Option<UseId>,
    /// Whether an alternative has yet to be evaluated.
    pub is_delayed: bool,
    /// Whether there is a lazy cell anywhere in it.
    pub has_cell: bool,
    /// Whether it has slots whose cells are outside it.
    pub has_slots: bool,
}

impl ShapeInfo {
    pub fn is_linear(&self) -> bool {
        self.has_world || self.is_owned
    }
}

pub struct Shapes {
    infos: Table<Shape, ShapeInfo>,
    ids: FxHashMap<Rc<[Alternative]>, Shape>,
    joins: FxHashMap<(Shape, Shape), Shape>,
    pub plain: FxHashMap<Ground, Shape>,
    /// The constructors of each type that is in cells.
    pub unfolded: FxHashMap<Shape, Rc<[Alternative]>>,
}

impl Index<Shape> for Shapes {
    type Output = ShapeInfo;

    fn index(&self, shape: Shape) -> &ShapeInfo {
        &self.infos[shape]
    }
}

impl Scalar {
    pub fn shape(self) -> Shape {
        Shape(match self {
            Scalar::Bool => 1,
            Scalar::World => 2,
            Scalar::Int(ty) => 3 + ty as u32,
            Scalar::Held(_) => unreachable!("it has no fixed number"),
        })
    }
}

impl Default for Shapes {
    fn default() -> Shapes {
        let (infos, ids, joins, plain, unfolded) = Default::default();
        let mut shapes = Shapes { infos, ids, joins, plain, unfolded };
        shapes.intern(Vec::new(), 0);
        for scalar in [Scalar::Bool, Scalar::World].into_iter().chain(IntType::ALL.map(Scalar::Int))
        {
            shapes.intern(vec![Alternative::scalar(scalar, None)], 0);
        }
        shapes
    }
}

impl Shapes {
    fn intern(&mut self, alternatives: Vec<Alternative>, skeleton: u64) -> Shape {
        if let Some(known) = self.ids.get(&alternatives[..]) {
            return *known;
        }
        let parts = || {
            alternatives.iter().flat_map(|alternative| &alternative.parts).map(|part| &self[*part])
        };
        let total = |count: fn(&ShapeInfo) -> u32| parts().map(count).fold(0, u32::saturating_add);
        let (leaves, cells) = match &alternatives[..] {
            [Alternative { constant: Some(_), .. }] => (0, 0),
            [Alternative { head: Head::Scalar(_), .. }] | [_, _, ..] => (1, 0),
            [Alternative { head: Head::Cell, parts, .. }] => {
                let is_ready =
                    matches!(*self[parts[0]].alternatives, [Alternative { head: Head::Ready, .. }]);
                (total(|part| part.leaves), u32::from(!is_ready || self[parts[0]].is_owned))
            }
            _ => (total(|part| part.leaves), total(|part| part.cells)),
        };
        let has =
            |test: fn(Head) -> bool| alternatives.iter().any(|alternative| test(alternative.head));
        let info = ShapeInfo {
            skeleton,
            identity: alternatives.iter().fold(0, |all, next| hash((all, next.place()))),
            height: 1 + parts().map(|part| part.height).max().unwrap_or(0),
            leaves,
            cells,
            has_world: has(|head| head == Head::Scalar(Scalar::World))
                || parts().any(|part| part.has_world),
            is_owned: has(
                |head| matches!(head, Head::Scalar(Scalar::Held(held)) if !matches!(held, Held::Table(..) | Held::Ptr)),
            ) || parts().any(|part| part.is_owned),
            gone: match alternatives[..] {
                [Alternative { head: Head::Gone(gone), .. }] => Some(gone),
                _ => parts().find_map(|part| part.gone),
            },
            is_delayed: alternatives.iter().any(|one| match one.head {
                Head::Chosen(_) => self[one.parts[0]].is_delayed,
                head => head.is_delayed(),
            }),
            has_cell: has(|head| head == Head::Cell) || parts().any(|part| part.has_cell),
            has_slots: alternatives.iter().any(|one| {
                let own = &one.parts[usize::from(matches!(one.head, Head::Chosen(_)))..];
                matches!(one.head, Head::Slot(..)) || own.iter().any(|part| self[*part].has_slots)
            }),
            alternatives: alternatives.into(),
        };
        let alternatives = info.alternatives.clone();
        let shape = self.infos.add(info);
        self.ids.insert(alternatives, shape);
        shape
    }

    pub fn scalar(&mut self, scalar: Scalar) -> Shape {
        self.intern(vec![Alternative::scalar(scalar, None)], 0)
    }

    /// As [`Self::scalar`], for one that has been met.
    pub fn of_scalar(&self, scalar: Scalar) -> Shape {
        match scalar {
            Scalar::Held(_) => self.ids[&[Alternative::scalar(scalar, None)][..]],
            _ => scalar.shape(),
        }
    }

    /// Where `own`, an alternative of a smaller shape, is in `shape`.
    pub fn position(&self, shape: Shape, own: (Head, usize, u64)) -> usize {
        self[shape]
            .alternatives
            .binary_search_by_key(&own, Alternative::place)
            .expect("the shape was joined with this")
    }

    /// The shape of each of its variables, in order.
    pub fn leaves(&self, shape: Shape, leaves: &mut Vec<Shape>) {
        match &*self[shape].alternatives {
            _ if self[shape].leaves == 0 => {}
            [Alternative { head: Head::Scalar(_), .. }] | [_, _, ..] | [] => leaves.push(shape),
            [only] => grow(|| only.parts.iter().for_each(|part| self.leaves(*part, leaves))),
        }
    }
}

impl Specialiser<'_> {
    /// A hash of the functions in the parts, or zero.
    fn functions_in(&self, head: Head, parts: &[Shape]) -> u64 {
        let is_marked = |i: usize| match head {
            Head::Con { con, .. } => self.program.constructors[con].fields[i].is_lazy,
            _ => false,
        };
        let own = parts.iter().enumerate().map(|(i, part)| {
            (
                i,
                if is_marked(i) {
                    self.shapes[*part].identity
                } else {
                    self.shapes[*part].skeleton
                },
            )
        });
        own.filter(|(_, functions)| *functions != 0).fold(0, |all, next| hash((all, next)))
    }

    pub(super) fn alternative(&self, head: Head, parts: Box<[Shape]>) -> Alternative {
        let key = match head {
            // A primitive has no types of its own, so only its operands tell its instances apart.
            Head::Closure(Closure { target: Target::Primitive(_), .. }) => {
                parts.iter().fold(0, |all, part| hash((all, self.shapes[*part].identity)))
            }
            Head::Con { hidden, .. } if hidden == Ground::default() => 0,
            Head::Con { .. } | Head::Closure(_) | Head::Polymorphic(..) | Head::Thunk(..) => {
                self.functions_in(head, &parts)
            }
            _ => 0,
        };
        Alternative { head, key, parts, constant: None }
    }

    pub(super) fn shape(&mut self, alternatives: Vec<Alternative>) -> Shape {
        let functions =
            alternatives.iter().map(|Alternative { head, key, parts, .. }| match *head {
                Head::Closure(_)
                | Head::Polymorphic(..)
                | Head::Probe
                | Head::Thunk(_, _, Sort::Function | Sort::Action) => {
                    hash((head, parts.len(), key))
                }
                Head::Guarded => self.shapes[parts[1]].skeleton,
                Head::Chosen(_) => self.shapes[parts[0]].skeleton,
                Head::Con { con, plain: None, .. } if !self.is_recursive_data(con) => {
                    match self.functions_in(*head, parts) {
                        0 => 0,
                        inner => hash((head, inner)),
                    }
                }
                _ => 0,
            });
        let skeleton = functions.filter(|own| *own != 0).fold(0, |all, next| hash((all, next)));
        self.shapes.intern(alternatives, skeleton)
    }

    pub(super) fn join(&mut self, a: Shape, b: Shape) -> Shape {
        let (a, b) = (a.min(b), a.max(b));
        if a == b || a == Shape::default() {
            return b;
        }
        // What one path has given away is gone on all.
        let is_gone =
            |shape: &Shape| matches!(self.shapes[*shape].alternatives[0].head, Head::Gone(_));
        if let Some(gone) = [a, b].into_iter().find(is_gone) {
            return gone;
        }
        if let Some(known) = self.shapes.joins.get(&(a, b)) {
            return *known;
        }
        let mut all = [&*self.shapes[a].alternatives, &*self.shapes[b].alternatives].concat();
        all.sort_by_key(Alternative::place);
        self.work += all.len();
        let merge = |same: &[Alternative]| match same {
            [first, second] => {
                let parts = first
                    .parts
                    .iter()
                    .zip(&second.parts)
                    .map(|(a, b)| grow(|| self.join(*a, *b)))
                    .collect();
                Alternative {
                    parts,
                    constant: first.constant.filter(|_| first.constant == second.constant),
                    ..*first
                }
            }
            _ => same[0].clone(),
        };
        let merged = all.chunk_by(|a, b| a.place() == b.place()).map(merge).collect();
        let merged = self.unify_stored(merged);
        let joined = self.shape(merged);
        self.shapes.joins.insert((a, b), joined);
        joined
    }

    /// Every value of a plain type.
    pub(super) fn plain_shape(&mut self, ty: Ground) -> Shape {
        if let Some(known) = self.shapes.plain.get(&ty) {
            return *known;
        }
        let inner = self.representation(ty);
        let owner = self.grounds.con(inner);
        let shape = match self.program.type_constructors[owner].sort {
            TypeSort::Scalar(Base::Int(int)) => Scalar::Int(int).shape(),
            TypeSort::Scalar(Base::World) => Scalar::World.shape(),
            TypeSort::Scalar(Base::Ptr) => self.shapes.scalar(Scalar::Held(Held::Ptr)),
            TypeSort::Scalar(Base::Dia) => self.shapes.scalar(Scalar::Held(Held::Dia)),
            TypeSort::Scalar(_) => Scalar::Bool.shape(),
            TypeSort::InPlace if inner == ty => self.stored_shape(ty),
            TypeSort::InPlace => self.plain_shape(inner),
            _ => {
                let alternatives = self.plain_alternatives(inner);
                self.shape(alternatives)
            }
        };
        self.shapes.plain.insert(ty, shape);
        shape
    }

    /// One for each constructor of a plain type.
    pub(super) fn plain_alternatives(&mut self, ty: Ground) -> Vec<Alternative> {
        let constructors: Vec<_> = self.program.constructors_of(self.grounds.con(ty)).collect();
        let alternative = |con| {
            let parts = self
                .field_types(ty, con)
                .into_iter()
                .map(|field| grow(|| self.plain_shape(field)))
                .collect();
            let head = Head::Con { con, plain: Some(ty), hidden: Ground::default(), element: None };
            Alternative { head, key: 0, parts, constant: None }
        };
        constructors.into_iter().map(alternative).collect()
    }

    pub(super) fn atom_shape(&self, atom: Atom) -> Shape {
        match atom {
            Atom::Var(var) => self.residual.shape_of(var),
            Atom::Int(int) => Scalar::Int(int.ty()).shape(),
            Atom::Bool(_) => Scalar::Bool.shape(),
            Atom::Null(_) => unreachable!("only the IR has null"),
        }
    }

    /// It takes no account of what has been remembered: see [`Self::snapshot`].
    pub(super) fn shape_of(&mut self, value: &Value) -> Shape {
        let keeps = self.attempt.keeps_constants;
        let node = match value {
            Value::Atom(atom @ Atom::Int(int)) if keeps => {
                return self.shape(vec![Alternative::scalar(Scalar::Int(int.ty()), Some(*atom))]);
            }
            Value::Atom(atom @ Atom::Bool(_)) if keeps => {
                return self.shape(vec![Alternative::scalar(Scalar::Bool, Some(*atom))]);
            }
            Value::Atom(atom) => return self.atom_shape(*atom),
            Value::Node(node) => node,
        };
        let known = &node.shapes[usize::from(keeps)];
        let shape = known.get().unwrap_or_else(|| match node.head {
            Head::Con { plain: Some(ty), .. }
                if node.parts.is_empty() && !self.is_stored(node.head) =>
            {
                self.plain_shape(ty)
            }
            head => {
                let parts = node.parts.iter().map(|part| grow(|| self.shape_of(part))).collect();
                let own = self.shape(vec![self.alternative(head, parts)]);
                // Through a derived instance, a field may have come from a type that only looks the
                // same.
                match head {
                    // One with no cell, such as an empty list, stays known so that it can be shared.
                    Head::Con { .. } if self.is_stored(head) && !self.shapes[own].is_owned => own,
                    Head::Con { plain: Some(ty), .. } if self.is_stored(head) => {
                        self.plain_shape(ty)
                    }
                    Head::Con { plain: Some(ty), .. } => {
                        let all = self.plain_shape(ty);
                        self.join(own, all)
                    }
                    _ => own,
                }
            }
        });
        known.set(Some(shape));
        shape
    }
}
