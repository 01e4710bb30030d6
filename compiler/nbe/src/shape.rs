//! Shapes: values with their leaves left out, interned.
//!
//! An *outline* is the tree of heads alone, and is cheap to find. A *shape* also says which leaves
//! are the same variable, so that a closure that reaches one variable by 2^n paths has one leaf.

use crate::Evaluator;
use crate::budget::Limited;
use crate::value::{Compound, Flat, Head, Value};
use lozenge_ir::{Atom, Scalar, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::hash::Hash;
use std::rc::Rc;

/// The steps that making one node is worth.
pub const NODE_COST: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OutlineId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShapeId(u32);

#[derive(PartialEq, Eq, Hash)]
enum Outline {
    Unit,
    Scalar(Scalar),
    /// With how many scalars it holds, if it is data.
    Compound(Head, SmallVec<[OutlineId; 4]>, Option<usize>),
}

#[derive(PartialEq, Eq, Hash)]
struct Shape {
    outline: OutlineId,
    leaves: usize,
    parts: SmallVec<[ShapeId; 4]>,
    /// The leaves of each part in turn. A variable stands for that leaf of the whole.
    slots: Vec<Atom>,
}

struct Interner<T> {
    items: Vec<Rc<T>>,
    ids: FxHashMap<Rc<T>, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { items: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    fn intern(&mut self, item: T) -> u32 {
        if let Some(id) = self.ids.get(&item) {
            return *id;
        }
        let (id, item) = (self.items.len() as u32, Rc::new(item));
        self.items.push(item.clone());
        self.ids.insert(item, id);
        id
    }
}

#[derive(Default)]
pub struct Shapes {
    outlines: Interner<Outline>,
    shapes: Interner<Shape>,
}

impl Shapes {
    fn outline(&self, id: OutlineId) -> &Outline {
        &self.outlines.items[id.0 as usize]
    }

    fn shape(&self, id: ShapeId) -> &Rc<Shape> {
        &self.shapes.items[id.0 as usize]
    }

    fn data_width(&self, id: OutlineId) -> Option<usize> {
        match self.outline(id) {
            Outline::Unit => Some(0),
            Outline::Scalar(_) => Some(1),
            Outline::Compound(_, _, width) => *width,
        }
    }

    /// The value of this shape over these leaves.
    pub fn fill(&self, shape: ShapeId, leaves: impl IntoIterator<Item = Atom>) -> Value {
        let (outline, mut leaves) = (self.shape(shape).outline, leaves.into_iter());
        match self.outline(outline) {
            Outline::Unit => Value::Unit,
            Outline::Scalar(_) => Value::Scalar(leaves.next().expect("a scalar has one leaf")),
            Outline::Compound(head, ..) => {
                Value::from_flat(head.clone(), outline, Flat { shape, leaves: leaves.collect() })
            }
        }
    }
}

/// `slot`, with a variable standing for that one of `leaves`.
pub fn pick(slot: Atom, leaves: &[Atom]) -> Atom {
    slot.var().map_or(slot, |var| leaves[var.index()])
}

impl Evaluator<'_> {
    pub(super) fn compound(&mut self, head: Head, parts: Rc<[Value]>) -> Limited<Value> {
        self.budget.spend(NODE_COST + parts.len())?;
        Ok(Value::from_parts(head, parts))
    }

    pub(super) fn parts(&mut self, compound: &Compound) -> Limited<Rc<[Value]>> {
        if let Some(parts) = compound.parts.get() {
            return Ok(parts.clone());
        }
        let flat = compound.flat.get().expect("a value has at least one view");
        let shape = self.shapes.shape(flat.shape);
        self.budget.spend(NODE_COST * shape.parts.len() + shape.slots.len())?;
        let mut slots = shape.slots.as_slice();
        let parts = shape.parts.iter().map(|part| {
            let own =
                slots.split_off(..self.shapes.shape(*part).leaves).expect("it has their slots");
            self.shapes.fill(*part, own.iter().map(|slot| pick(*slot, &flat.leaves)))
        });
        let parts = parts.collect();
        Ok(compound.parts.get_or_init(|| parts).clone())
    }

    pub(super) fn outline(&mut self, value: &Value) -> Limited<OutlineId> {
        let compound = match value {
            Value::Unit => return Ok(OutlineId(self.shapes.outlines.intern(Outline::Unit))),
            Value::Scalar(atom) => {
                let outline = Outline::Scalar(self.builder.function.type_of(*atom));
                return Ok(OutlineId(self.shapes.outlines.intern(outline)));
            }
            Value::Compound(compound) => compound,
        };
        if let Some(known) = compound.outline.get() {
            return Ok(known);
        }
        let parts = self.parts(compound)?;
        self.budget.spend(NODE_COST)?;
        let parts: SmallVec<_> =
            grow(|| parts.iter().map(|p| self.outline(p)).collect::<Limited<_>>())?;
        let widen = |sum: usize, part: &_| Some(sum.saturating_add(self.shapes.data_width(*part)?));
        let width = match compound.head {
            Head::Tuple | Head::Data(_) => parts.iter().try_fold(0, widen),
            _ => None,
        };
        let outline = Outline::Compound(compound.head.clone(), parts, width);
        let id = OutlineId(self.shapes.outlines.intern(outline));
        compound.outline.set(Some(id));
        Ok(id)
    }

    pub(super) fn flat(&mut self, value: &Value) -> Limited<Flat> {
        let outline = self.outline(value)?;
        let leaves: Rc<[Atom]> = match value {
            Value::Unit => [].into(),
            Value::Scalar(atom) => [*atom].into(),
            Value::Compound(compound) => {
                if let Some(known) = compound.flat.get() {
                    return Ok(known.clone());
                }
                let flat = grow(|| self.flatten(compound, outline))?;
                return Ok(compound.flat.get_or_init(|| flat).clone());
            }
        };
        let shape =
            Shape { outline, leaves: leaves.len(), parts: SmallVec::new(), slots: Vec::new() };
        Ok(Flat { shape: ShapeId(self.shapes.shapes.intern(shape)), leaves })
    }

    /// Whether each leaf of a part with this shape is a leaf of the whole in its own right.
    fn stays_unmerged(&self, id: ShapeId) -> bool {
        let width = self.shapes.data_width(self.shapes.shape(id).outline);
        width.is_some_and(|width| width <= self.tuning.widest_unmerged)
    }

    fn flatten(&mut self, compound: &Compound, outline: OutlineId) -> Limited<Flat> {
        let parts = self.parts(compound)?;
        let parts = parts.iter().map(|part| self.flat(part)).collect::<Limited<Vec<_>>>()?;
        let total: usize = parts.iter().map(|part| part.leaves.len()).sum();
        self.budget.spend(2 * NODE_COST + parts.len() + total)?;
        let merged = parts.iter().filter(|part| !self.stays_unmerged(part.shape));
        let constants =
            merged.flat_map(|part| part.leaves.iter()).filter(|leaf| leaf.var().is_none());
        let freeze = constants.count() > self.tuning.most_constant_leaves;

        let (mut leaves, mut slots) = (Vec::new(), Vec::with_capacity(total));
        let mut seen = FxHashMap::default();
        for part in &parts {
            let unmerged = self.stays_unmerged(part.shape);
            for &leaf in part.leaves.iter() {
                let mut new_leaf = || {
                    leaves.push(leaf);
                    Atom::Var(Var::at(leaves.len() - 1))
                };
                slots.push(match leaf.var() {
                    _ if unmerged => new_leaf(),
                    Some(var) => *seen.entry(var).or_insert_with(new_leaf),
                    None if freeze => leaf,
                    None => new_leaf(),
                });
            }
        }
        let parts = parts.iter().map(|part| part.shape).collect();
        let shape = Shape { outline, leaves: leaves.len(), parts, slots };
        Ok(Flat { shape: ShapeId(self.shapes.shapes.intern(shape)), leaves: leaves.into() })
    }
}
