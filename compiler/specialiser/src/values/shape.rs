//! The table of shapes, and the shape of each run-time variable.

use super::{Closure, Head, Held, MoveId, Scalar, Shape, hash};
use crate::steps::Steps;
use crate::types::{Ground, Sort, Target, Types};
use lozenge_haskell::code::CodeId;
use lozenge_ir::{Atom, Var};
use lozenge_spec::FloatType;
use lozenge_spec::IntType;
use lozenge_spec::stack::grow;
use lozenge_spec::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Index;
use std::rc::Rc;

/// One of the things that a value of a shape may be.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Alternative {
    pub head: Head,
    /// For a closure or a thunk, a hash of the functions that it captures. So a join never gives two
    /// pipelines each other's stages.
    pub key: u64,
    pub parts: Box<[Shape]>,
    /// For a scalar that can have only this value.
    pub constant: Option<Atom>,
}

/// A head, a count of parts, and a key. A join merges alternatives with one place, part by part.
pub type Place = (Head, usize, u64);

impl Alternative {
    pub(super) fn scalar(scalar: Scalar, constant: Option<Atom>) -> Alternative {
        Alternative { head: Head::Scalar(scalar), key: 0, parts: [].into(), constant }
    }

    pub fn place(&self) -> Place {
        (self.head, self.parts.len(), self.key)
    }
}

pub struct ShapeInfo {
    /// Sorted by place. With more than one, the shape is laid out as one variable of a sum type.
    pub alternatives: Rc<[Alternative]>,
    /// A hash of the functions in the shape, leaving out those in lists. Zero if there are none.
    pub functions: u64,
    /// A hash of the places of its alternatives.
    pub identity: u64,
    pub height: u32,
    /// The variables in its layout.
    pub leaves: u32,
    /// The memos that a function which is given the shape must give back. Each is outside any sum,
    /// and either may not have been forced, or holds something linear.
    pub memos: u32,
    pub has_world: bool,
    /// Whether it holds a cell or an array.
    pub is_owned: bool,
    /// A value that was moved on either branch counts as moved after the join.
    pub moved: Option<MoveId>,
    /// Whether an alternative has yet to be forced.
    pub is_delayed: bool,
    /// Whether there is a memo anywhere in it.
    pub has_memo: bool,
    /// Whether it has slots whose memos are outside it.
    pub has_slots: bool,
    /// Those anywhere in it, sorted.
    pub references: Box<[super::Reference]>,
}

impl ShapeInfo {
    pub fn is_linear(&self) -> bool {
        self.has_world || self.is_owned
    }
}

pub struct Shapes<'a> {
    pub types: &'a Types<'a>,
    pub(super) steps: &'a Steps,
    infos: Table<Shape, ShapeInfo>,
    ids: FxHashMap<Rc<[Alternative]>, Shape>,
    variables: Table<Var, Shape>,
    pub(super) joins: FxHashMap<(Shape, Shape), Shape>,
    pub(super) plain: FxHashMap<Ground, Shape>,
    /// The constructors of each type that is in cells. The shape of such a type is one leaf.
    pub(super) unfolded: FxHashMap<Shape, Rc<[Alternative]>>,
}

impl Index<Shape> for Shapes<'_> {
    type Output = ShapeInfo;

    fn index(&self, shape: Shape) -> &ShapeInfo {
        &self.infos[shape]
    }
}

impl Scalar {
    /// [`Shapes::new`] interns these first.
    pub fn shape(self) -> Shape {
        Shape(match self {
            Scalar::Bool => 1,
            Scalar::World => 2,
            Scalar::Int(ty) => 3 + ty as u32,
            Scalar::Float(ty) => 11 + ty as u32,
            Scalar::Held(_) => unreachable!("it has no fixed number"),
        })
    }
}

impl<'a> Shapes<'a> {
    pub fn new(types: &'a Types<'a>, steps: &'a Steps) -> Shapes<'a> {
        let (infos, ids, variables, joins, plain, unfolded) = Default::default();
        let mut shapes = Shapes { types, steps, infos, ids, variables, joins, plain, unfolded };
        shapes.intern(Vec::new());
        let scalars =
            [Scalar::Bool, Scalar::World].into_iter().chain(IntType::ALL.map(Scalar::Int));
        scalars
            .chain(FloatType::ALL.map(Scalar::Float))
            .for_each(|scalar| _ = shapes.scalar(scalar));
        shapes
    }

    pub fn new_variable(&mut self, shape: Shape) -> Var {
        self.variables.add(shape)
    }

    /// Each variable that has been made has a lower number.
    pub fn variable_count(&self) -> u32 {
        self.variables.next_id().0
    }

    pub fn of_var(&self, var: Var) -> Shape {
        self.variables[var]
    }

    pub fn of_atom(&self, atom: Atom) -> Shape {
        match atom {
            Atom::Var(var) => self.of_var(var),
            Atom::Int(int) => Scalar::Int(int.ty()).shape(),
            Atom::Float(float) => Scalar::Float(float.ty()).shape(),
            Atom::Bool(_) => Scalar::Bool.shape(),
            Atom::Null(_) => self.of_scalar(Scalar::Held(Held::Ptr)),
        }
    }

    pub fn scalar(&mut self, scalar: Scalar) -> Shape {
        self.intern(vec![Alternative::scalar(scalar, None)])
    }

    /// As [`Self::scalar`], for one that has been interned.
    pub fn of_scalar(&self, scalar: Scalar) -> Shape {
        match scalar {
            Scalar::Held(_) => self.ids[&[Alternative::scalar(scalar, None)][..]],
            _ => scalar.shape(),
        }
    }

    /// The shape with this one alternative.
    pub fn single(&mut self, head: Head, parts: impl Into<Box<[Shape]>>) -> Shape {
        let parts = parts.into();
        let key = match head {
            // A primitive has no types of its own, so only its operands tell its instances apart.
            Head::Closure(Closure { target: Target::Primitive(_), .. }) => {
                parts.iter().fold(0, |all, part| hash((all, self[*part].identity)))
            }
            Head::Con { hidden, .. } if hidden == Ground::default() => 0,
            Head::Con { .. } | Head::Closure(_) | Head::Polymorphic(..) | Head::Thunk(..) => {
                self.functions_in_parts(head, &parts)
            }
            _ => 0,
        };
        self.intern(vec![Alternative { head, key, parts, constant: None }])
    }

    /// What a match on a variable of this shape can find.
    pub fn alternatives_of(&self, shape: Shape) -> &Rc<[Alternative]> {
        self.unfolded(shape).unwrap_or(&self[shape].alternatives)
    }

    /// Its constructors, if it is the shape of a type in cells.
    pub fn unfolded(&self, shape: Shape) -> Option<&Rc<[Alternative]>> {
        self.unfolded.get(&shape)
    }

    /// Whether this is a constructor of a type in cells.
    pub fn is_in_cells(&self, head: Head) -> bool {
        matches!(head, Head::Con { plain: Some(ty), .. } if self.types.is_in_cells(ty))
    }

    /// Where an alternative of a smaller shape is in `shape`.
    pub fn position(&self, shape: Shape, place: Place) -> usize {
        let found = self[shape].alternatives.binary_search_by_key(&place, Alternative::place);
        found.expect("the shape was joined with the smaller one")
    }

    /// Appends the shape of each variable in its layout.
    pub fn leaves(&self, shape: Shape, leaves: &mut Vec<Shape>) {
        match &*self[shape].alternatives {
            _ if self[shape].leaves == 0 => {}
            [Alternative { head: Head::Scalar(_), .. }] | [_, _, ..] | [] => leaves.push(shape),
            [only] => grow(|| only.parts.iter().for_each(|part| self.leaves(*part, leaves))),
        }
    }

    /// The code of the thunks of lists, and of other recursive data, anywhere in `shapes`.
    pub fn list_thunks(&self, shapes: impl IntoIterator<Item = Shape>) -> Vec<CodeId> {
        let (mut waiting, mut seen): (Vec<_>, _) =
            (shapes.into_iter().collect(), FxHashSet::default());
        let mut found = Vec::new();
        while let Some(shape) = waiting.pop() {
            for one in self[shape].alternatives.iter() {
                if let Head::Thunk(code, _, Sort::Stream) = one.head {
                    found.push(code);
                }
                waiting.extend(one.parts.iter().filter(|part| seen.insert(**part)));
            }
        }
        found
    }

    /// `alternatives` must be sorted by place.
    pub(super) fn intern(&mut self, alternatives: Vec<Alternative>) -> Shape {
        if let Some(known) = self.ids.get(&alternatives[..]) {
            return *known;
        }
        let info = self.describe(alternatives.into());
        let alternatives = info.alternatives.clone();
        *self.ids.entry(alternatives).or_insert(self.infos.add(info))
    }

    fn describe(&self, alternatives: Rc<[Alternative]>) -> ShapeInfo {
        let parts = || alternatives.iter().flat_map(|one| &one.parts).map(|part| &self[*part]);
        let total = |count: fn(&ShapeInfo) -> u32| parts().map(count).fold(0, u32::saturating_add);
        let (leaves, memos) = match &alternatives[..] {
            [Alternative { constant: Some(_), .. }] => (0, 0),
            [Alternative { head: Head::Scalar(_), .. }] | [_, _, ..] => (1, 0),
            [Alternative { head: Head::Memo, parts, .. }] => {
                let content = &self[parts[0]];
                let is_forced =
                    matches!(*content.alternatives, [Alternative { head: Head::Forced, .. }]);
                (content.leaves, u32::from(!is_forced || content.is_owned))
            }
            _ => (total(|part| part.leaves), total(|part| part.memos)),
        };
        let has = |test: fn(Head) -> bool| alternatives.iter().any(|one| test(one.head));
        let is_owner = |head| {
            matches!(head, Head::Scalar(Scalar::Held(Held::Dia | Held::Data(_) | Held::Array(..))))
        };
        let functions = alternatives.iter().map(|one| self.functions_in(one));
        let own =
            |one: &Alternative| if let Head::Reference(own) = one.head { Some(own) } else { None };
        let inner = parts().flat_map(|part| part.references.iter().copied());
        let mut references: Vec<_> = alternatives.iter().filter_map(own).chain(inner).collect();
        references.sort_unstable();
        references.dedup();
        ShapeInfo {
            references: references.into(),
            functions: functions.filter(|own| *own != 0).fold(0, |all, next| hash((all, next))),
            identity: alternatives.iter().fold(0, |all, next| hash((all, next.place()))),
            height: 1 + parts().map(|part| part.height).max().unwrap_or(0),
            leaves,
            memos,
            has_world: has(|head| head == Head::Scalar(Scalar::World))
                || parts().any(|part| part.has_world),
            is_owned: has(is_owner) || parts().any(|part| part.is_owned),
            moved: match alternatives[..] {
                [Alternative { head: Head::Moved(moved), .. }] => Some(moved),
                _ => parts().find_map(|part| part.moved),
            },
            is_delayed: alternatives.iter().any(|one| match one.head {
                Head::Chosen(_) => self[one.parts[0]].is_delayed,
                head => head.is_delayed(),
            }),
            has_memo: has(|head| head == Head::Memo) || parts().any(|part| part.has_memo),
            has_slots: alternatives.iter().any(|one| {
                let own = &one.parts[usize::from(matches!(one.head, Head::Chosen(_)))..];
                matches!(one.head, Head::Slot(..)) || own.iter().any(|part| self[*part].has_slots)
            }),
            alternatives: alternatives.clone(),
        }
    }

    /// A hash of the functions in one alternative, or zero.
    fn functions_in(&self, Alternative { head, key, parts, .. }: &Alternative) -> u64 {
        match *head {
            Head::Closure(_)
            | Head::Polymorphic(..)
            | Head::Probe
            | Head::Reference(_)
            | Head::Static(_)
            | Head::Items(_)
            | Head::Kept(_)
            | Head::Thunk(_, _, Sort::Function | Sort::Action) => hash((head, parts.len(), key)),
            Head::Guarded => self[parts[1]].functions,
            Head::Chosen(_) => self[parts[0]].functions,
            Head::Con { con, plain: None, .. } if !self.types.is_recursive_data(con) => {
                match self.functions_in_parts(*head, parts) {
                    0 => 0,
                    inner => hash((head, inner)),
                }
            }
            _ => 0,
        }
    }

    /// A thunk in a field with a `~` counts as a function.
    fn functions_in_parts(&self, head: Head, parts: &[Shape]) -> u64 {
        let is_lazy = |i: usize| match head {
            Head::Con { con, .. } => self.types.program.constructors[con].fields[i].is_lazy,
            _ => false,
        };
        let own = parts.iter().enumerate().map(|(i, part)| {
            (i, if is_lazy(i) { self[*part].identity } else { self[*part].functions })
        });
        own.filter(|(_, functions)| *functions != 0).fold(0, |all, next| hash((all, next)))
    }
}
