//! How the values of a ground type are represented, and whether they fit in memory of a fixed size.

use super::{Ground, Types};
use lozenge_haskell::entities::{ConId, TypeSort};
use lozenge_haskell::graph::components;
use lozenge_haskell::types::{ARROW, STAR};
use lozenge_spec::stack::grow;
use lozenge_spec::{Base, Order};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sort {
    /// The type alone gives the layout of its values.
    Plain,
    /// The type is not recursive, but it holds something that is not plain.
    Mixed,
    /// Lists, and other recursive data that is not in cells.
    Stream,
    Function,
    /// A newtype of a function, such as `IO`. An action is not evaluated until it is run.
    Action,
}

#[derive(Clone, Copy)]
pub(super) struct Class {
    sort: Sort,
    holds_world: bool,
    holds_cells: bool,
    holds_array: bool,
}

impl From<Sort> for Class {
    fn from(sort: Sort) -> Class {
        Class { sort, holds_world: false, holds_cells: false, holds_array: false }
    }
}

/// Why the values of a type have no fixed layout, with the type that is at fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unstorable {
    /// It holds a function, a list, or other data that is not plain.
    Holds(Ground),
    /// It holds itself at ever larger types.
    Endless(Ground),
    /// It holds itself outside any cell.
    Unguarded(Ground),
}

impl Types<'_> {
    pub fn sort(&self, ty: Ground) -> Sort {
        self.classify(ty).sort
    }

    pub fn holds_world(&self, ty: Ground) -> bool {
        self.classify(ty).holds_world
    }

    /// Whether it is an immutable array, or data that holds one outside any list.
    pub fn holds_array(&self, ty: Ground) -> bool {
        self.classify(ty).holds_array
    }

    /// For a plain type: whether each of its values may have only one owner.
    pub fn is_linear(&self, ty: Ground) -> bool {
        self.holds_world(ty) || self.classify(ty).holds_cells
    }

    /// Whether it is a recursive type whose constructors have `Dia` fields.
    pub fn is_in_cells(&self, ty: Ground) -> bool {
        matches!(self.declared(ty), TypeSort::InPlace)
    }

    /// Whether the constructor is of a list, or of other recursive data that is not in cells.
    pub fn is_recursive_data(&self, con: ConId) -> bool {
        let owner = &self.program.type_constructors[self.program.constructors[con].owner];
        matches!(owner.sort, TypeSort::Data { is_recursive: true })
    }

    pub fn order(&self, mut ty: Ground) -> Order {
        let mut order = Order::Data;
        while let Some((from, to)) = self.as_function(ty) {
            let own =
                if self.sort(from) == Sort::Plain { Order::FirstOrder } else { Order::Higher };
            (order, ty) = (order.max(own), to);
        }
        if self.sort(ty) == Sort::Plain { order } else { Order::Higher }
    }

    fn classify(&self, ty: Ground) -> Class {
        if let Some(known) = self.classes.borrow().get(&ty) {
            return *known;
        }
        let found = grow(|| match *self.declared(ty) {
            _ if matches!(self.con(ty), ARROW | STAR) => Sort::Function.into(),
            TypeSort::Scalar(base) => Class {
                sort: Sort::Plain,
                holds_world: base == Base::World,
                holds_cells: base == Base::Dia,
                holds_array: false,
            },
            TypeSort::Data { is_recursive: true } => Sort::Stream.into(),
            TypeSort::InPlace => {
                let sort = if self.storable(ty).is_ok() { Sort::Plain } else { Sort::Mixed };
                Class { holds_cells: true, ..sort.into() }
            }
            TypeSort::Newtype => match self.representation(ty) {
                inner if self.sort(inner) == Sort::Function => Sort::Action.into(),
                inner => self.classify(inner),
            },
            _ => self.classify_data(ty),
        });
        self.classes.borrow_mut().insert(ty, found);
        found
    }

    fn classify_data(&self, ty: Ground) -> Class {
        let mut constructors = self.program.constructors_of(self.con(ty)).peekable();
        // A `Step` has only the alternatives that arise, so a loop that never stops tests no tag.
        let mut is_plain = constructors.peek().is_some() && self.con(ty) != self.library.step;
        let (mut holds_world, mut holds_cells) = (false, false);
        let mut holds_array = self.con(ty) == self.library.sealed;
        for con in constructors {
            is_plain &= self.has_plain_declaration(con);
            for field in self.field_types(ty, con) {
                let field = self.classify(field);
                is_plain &= field.sort == Sort::Plain;
                holds_world |= field.holds_world;
                holds_cells |= field.holds_cells;
                holds_array |= field.holds_array;
            }
        }
        Class {
            sort: if is_plain { Sort::Plain } else { Sort::Mixed },
            holds_world,
            holds_cells,
            holds_array,
        }
    }

    /// Whether the constructor hides no type, and has no field with a `~`.
    fn has_plain_declaration(&self, con: ConId) -> bool {
        let info = &self.program.constructors[con];
        info.existentials.is_empty() && !info.fields.iter().any(|field| field.is_lazy)
    }

    /// The types of the fields of `ty`, each with whether it is in a cell.
    fn stored_fields(&self, ty: Ground) -> Result<Vec<(Ground, bool)>, Unstorable> {
        let (owner, mut fields) = (self.con(ty), Vec::new());
        let constructors: Vec<_> = self.program.constructors_of(owner).collect();
        match self.declared(ty) {
            TypeSort::Scalar(_) => return Ok(fields),
            TypeSort::Data { is_recursive: true } => return Err(Unstorable::Holds(ty)),
            _ if constructors.is_empty() || owner == self.library.step => {
                return Err(Unstorable::Holds(ty));
            }
            _ => {}
        }
        for con in constructors {
            if !self.has_plain_declaration(con) {
                return Err(Unstorable::Holds(ty));
            }
            let own = self.field_types(ty, con);
            let has_cell = self.is_in_cells(ty)
                && own.iter().any(|field| self.con(*field) == self.library.dia);
            fields.extend(own.into_iter().map(|field| (field, has_cell)));
        }
        Ok(fields)
    }

    /// Checks that all which a value of `root` may hold is plain data of a fixed size.
    pub fn storable(&self, root: Ground) -> Result<(), Unstorable> {
        let (mut types, mut positions) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        // By type, the types that it holds outside any cell.
        let mut unguarded: Vec<Vec<usize>> = Vec::new();
        while let Some(&ty) = types.get(unguarded.len()) {
            if types.len() > self.most_reachable {
                return Err(Unstorable::Endless(root));
            }
            let mut own = Vec::new();
            for (field, is_in_cell) in self.stored_fields(ty)? {
                let position = *positions.entry(field).or_insert_with(|| {
                    types.push(field);
                    types.len() - 1
                });
                own.extend((!is_in_cell).then_some(position));
            }
            unguarded.push(own);
        }
        self.steps.add(types.len());
        match components(&unguarded).iter().find(|group| group.is_cyclic) {
            Some(group) => Err(Unstorable::Unguarded(types[group.members[0]])),
            None => Ok(()),
        }
    }
}
