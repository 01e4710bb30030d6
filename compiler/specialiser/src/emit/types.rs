//! The core type of each leaf: an alias for each sum, and a `rec` group for each cycle of cells.

use super::syntax::{Names, base};
use crate::types::{Target, Types};
use crate::values::{Alternative, Closure, Head, Held, Scalar, Shape, Shapes};
use lozenge_haskell::graph::components;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{self, Decl, Mult, Name, Type, TypeForm};
use lozenge_spec::{Base, Holder};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How the values of a leaf that has constructors are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Sum,
    /// A `rec` type of a sum.
    Folded,
    /// A `rec` type of the payload of its only constructor.
    Bare,
    Queue,
}

pub struct CoreTypes<'a, 'b> {
    shapes: &'a Shapes<'b>,
    names: Names,
    named: FxHashMap<Shape, Rc<str>>,
    labels: FxHashMap<Shape, Vec<Rc<str>>>,
    /// The shapes that get no alias, as they are inside the `rec` group that is being defined.
    unnamed: FxHashSet<Shape>,
    pub aliases: Vec<Decl>,
}

fn product_of(mut fields: Vec<(Mult, Type)>) -> (Mult, Type) {
    let mult =
        if fields.iter().any(|(mult, _)| *mult == Mult::One) { Mult::One } else { Mult::Many };
    match fields.len() {
        0 => (mult, base(Base::Unit)),
        1 => fields.remove(0),
        _ => (mult, TypeForm::Product(fields).into()),
    }
}

impl<'a, 'b> CoreTypes<'a, 'b> {
    pub fn new(shapes: &'a Shapes<'b>) -> Self {
        let (names, named, labels, unnamed, aliases) = Default::default();
        CoreTypes { shapes, names, named, labels, unnamed, aliases }
    }

    pub fn encoding(&self, shape: Shape) -> Encoding {
        match self.shapes.unfolded(shape).map(|all| &all[..]) {
            None => Encoding::Sum,
            Some([Alternative { head: Head::Con { con, .. }, .. }, ..])
                if self.shapes.types.program.constructors[*con].owner
                    == self.shapes.types.library.queue =>
            {
                Encoding::Queue
            }
            Some([only]) if only.parts.iter().any(|part| self.shapes[*part].is_linear()) => {
                Encoding::Bare
            }
            Some(_) => Encoding::Folded,
        }
    }

    fn leaves(&self, parts: &[Shape]) -> Vec<Shape> {
        let mut leaves = Vec::new();
        parts.iter().for_each(|part| self.shapes.leaves(*part, &mut leaves));
        leaves
    }

    pub fn is_in_cell(&self, shape: Shape, alternative: usize) -> bool {
        !self.cells_in(shape, alternative).is_empty()
    }

    /// Deals the leaves of an alternative among its cells, as each cell is as large as the largest.
    /// Each cell holds its share and then the next. A cell with too little to hold is a field.
    pub fn deal<T>(&self, shape: Shape, alternative: usize, leaves: Vec<T>) -> Vec<(T, Vec<T>)> {
        let mut cells = self.cells_in(shape, alternative);
        let others = leaves.len() - cells.len();
        cells.truncate(if self.encoding(shape) == Encoding::Queue {
            1
        } else {
            others.div_ceil(2).max(1)
        });
        let (mut dealt, mut rest) = (Vec::new(), Vec::new());
        for (i, leaf) in leaves.into_iter().enumerate() {
            if cells.contains(&i) { dealt.push((leaf, Vec::new())) } else { rest.push(leaf) }
        }
        let share = rest.len().div_ceil(dealt.len());
        rest.into_iter().enumerate().for_each(|(i, leaf)| dealt[i / share].1.push(leaf));
        dealt
    }

    /// Where its `Dia` fields are among its leaves.
    fn cells_in(&self, shape: Shape, alternative: usize) -> Vec<usize> {
        let Some(all) = self.shapes.unfolded(shape) else { return Vec::new() };
        let parts = &all[alternative].parts;
        let is_dia = |part: &Shape| {
            matches!(
                *self.shapes[*part].alternatives,
                [Alternative { head: Head::Scalar(Scalar::Held(Held::Dia)), .. }]
            )
        };
        let fields = (0..parts.len()).filter(|field| is_dia(&parts[*field]));
        fields.map(|field| self.leaves(&parts[..field]).len()).collect()
    }

    pub fn leaf(&mut self, shape: Shape) -> (Mult, Type) {
        let info = &self.shapes[shape];
        let ty = match info.alternatives[0].head {
            _ if info.alternatives.len() > 1 => self.with_constructors(shape),
            Head::Scalar(Scalar::Int(int)) => base(Base::Int(int)),
            Head::Scalar(Scalar::Float(float)) => base(Base::Float(float)),
            Head::Scalar(Scalar::Bool) => base(Base::Bool),
            Head::Scalar(Scalar::Held(held)) => match held {
                Held::Dia => base(Base::Dia),
                Held::Ptr => base(Base::Ptr),
                Held::Data(_) => self.with_constructors(shape),
                Held::Array(element, capacity) => {
                    self.holder(Holder::Array(capacity), self.leaves(&[element]))
                }
                Held::Table(element, capacity) => {
                    self.holder(Holder::Table(capacity), self.leaves(&[element]))
                }
            },
            _ => base(Base::World),
        };
        (if info.is_linear() { Mult::One } else { Mult::Many }, ty)
    }

    pub fn product(&mut self, leaves: impl IntoIterator<Item = Shape>) -> (Mult, Type) {
        product_of(self.fields(leaves))
    }

    fn fields(&mut self, leaves: impl IntoIterator<Item = Shape>) -> Vec<(Mult, Type)> {
        leaves.into_iter().map(|leaf| grow(|| self.leaf(leaf))).collect()
    }

    fn holder(&mut self, holder: Holder, leaves: Vec<Shape>) -> Type {
        let (mult, content) = self.product(leaves);
        TypeForm::Held(holder, mult, content).into()
    }

    pub fn label(&mut self, shape: Shape, alternative: usize) -> Name {
        let shapes = self.shapes;
        let labels = self.labels.entry(shape).or_insert_with(|| {
            let mut names = Names::default();
            shapes
                .alternatives_of(shape)
                .iter()
                .map(|one| names.fresh(wish(shapes.types, one.head), "Value", None))
                .collect()
        });
        Name::new(&labels[alternative])
    }

    fn payload(&mut self, shape: Shape, position: usize) -> Option<(Mult, Type)> {
        let Alternative { head, parts, constant, .. } =
            &self.shapes.alternatives_of(shape)[position];
        let mut leaves = self.leaves(parts);
        if let (Head::Scalar(scalar), None) = (head, constant) {
            leaves.push(self.shapes.of_scalar(*scalar));
        }
        if self.is_in_cell(shape, position) {
            return self.deal(shape, position, leaves).into_iter().rfold(
                None,
                |next, (_, share)| {
                    let mut fields = self.fields(share);
                    fields.extend(next);
                    let (mult, content) = product_of(fields);
                    Some((Mult::One, TypeForm::Held(Holder::Cell, mult, content).into()))
                },
            );
        }
        (!leaves.is_empty()).then(|| self.product(leaves))
    }

    /// The type written out, but for any `rec` round it.
    fn body(&mut self, shape: Shape) -> Type {
        let alternatives = self.shapes.alternatives_of(shape);
        match self.encoding(shape) {
            Encoding::Queue => {
                self.holder(Holder::Queue, self.leaves(&alternatives[1].parts[1..2]))
            }
            Encoding::Bare => self.payload(shape, 0).expect("it has a linear field").1,
            Encoding::Sum | Encoding::Folded => {
                let alternative = |i| syntax::Alternative {
                    label: self.label(shape, i),
                    payload: self.payload(shape, i),
                };
                TypeForm::Sum((0..alternatives.len()).map(alternative).collect()).into()
            }
        }
    }

    fn name(&mut self, shape: Shape) -> Name {
        let Types { program, library, .. } = self.shapes.types;
        let owner =
            self.shapes.alternatives_of(shape).iter().rev().find_map(|one| match one.head {
                Head::Con { con, .. } if con != library.nil && con != library.cons => {
                    Some(&*program.type_constructors[program.constructors[con].owner].name)
                }
                _ => None,
            });
        let name = self.names.fresh(owner, "State", None);
        self.named.insert(shape, name.clone());
        Name::new(&name)
    }

    fn with_constructors(&mut self, shape: Shape) -> Type {
        if self.unnamed.contains(&shape) {
            return self.body(shape);
        }
        if !self.named.contains_key(&shape) {
            if self.is_recursive(shape) {
                self.define_groups(shape);
            } else {
                let definition = self.body(shape);
                let name = self.name(shape);
                self.aliases.push(Decl::Type { name, kind: None, definition });
            }
        }
        TypeForm::Name(self.named[&shape].clone()).into()
    }

    fn is_recursive(&self, shape: Shape) -> bool {
        matches!(self.encoding(shape), Encoding::Folded | Encoding::Bare)
    }

    /// Defines every recursive type that `root` reaches, each group after those that it uses.
    fn define_groups(&mut self, root: Shape) {
        let (mut shapes, mut positions) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        let mut uses: Vec<Vec<usize>> = Vec::new();
        while let Some(&shape) = shapes.get(uses.len()) {
            let leaves =
                self.shapes.alternatives_of(shape).iter().flat_map(|one| self.leaves(&one.parts));
            let leaves: Vec<_> = leaves.filter(|leaf| !self.named.contains_key(leaf)).collect();
            let position = |leaf| {
                *positions.entry(leaf).or_insert_with(|| {
                    shapes.push(leaf);
                    shapes.len() - 1
                })
            };
            uses.push(leaves.into_iter().map(position).collect());
        }
        for group in components(&uses) {
            let (recursive, others): (Vec<_>, Vec<_>) = group
                .members
                .iter()
                .map(|i| shapes[*i])
                .partition(|shape| self.is_recursive(*shape));
            self.unnamed = others.into_iter().collect();
            let names: Vec<_> = recursive.iter().map(|shape| self.name(*shape)).collect();
            let members: Vec<_> = names
                .iter()
                .cloned()
                .zip(recursive.iter().map(|shape| self.body(*shape)))
                .collect();
            for (position, name) in names.into_iter().enumerate() {
                let definition = TypeForm::Rec(members.clone(), position).into();
                self.aliases.push(Decl::Type { name, kind: None, definition });
            }
        }
        self.unnamed.clear();
    }
}

/// What an alternative would best be called.
fn wish<'a>(types: &'a Types, head: Head) -> Option<&'a str> {
    match head {
        Head::Con { con, .. } if con == types.library.nil => Some("Nil"),
        Head::Con { con, .. } if con == types.library.cons => Some("Cons"),
        Head::Con { con, .. } => Some(&types.program.constructors[con].name),
        Head::Closure(Closure { target: Target::Code(code), .. }) => {
            types.program.code(code).name.as_deref().or(Some("Lambda"))
        }
        Head::Thunk(..) => Some("Thunk"),
        _ => None,
    }
}
