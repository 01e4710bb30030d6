//! Constant data, as columns of scalars.

use crate::types::Ground;
use crate::values::Head;
use lozenge_ir::Atom;
use lozenge_spec::Constants;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::FxHashMap;
use std::rc::Rc;

ids!(TableId, ColumnId);

/// A value that is known throughout.
pub enum Datum {
    Scalar(Atom),
    Constructor(Head, Vec<Datum>),
    /// With the type of an element.
    List(Ground, Vec<Datum>),
}

/// The values of one type, by row.
pub enum Column {
    /// With no rows, so that no run reads it.
    Empty,
    /// The same scalar in every row.
    Uniform(Atom),
    Scalars(TableId),
    /// A column of tags, and for each tag a constructor with the columns of its fields.
    Constructors(Box<Column>, Vec<(Head, Vec<Column>)>),
    /// Each list is the rows of `elements` from its start up to its end.
    Lists {
        element: Ground,
        elements: ColumnId,
        starts: Box<Column>,
        ends: Box<Column>,
    },
}

#[derive(Default)]
pub struct Tables {
    pub scalars: Table<TableId, Constants>,
    pub columns: Table<ColumnId, Rc<Column>>,
    ids: FxHashMap<Constants, TableId>,
}

fn number(value: usize) -> Atom {
    Atom::Int((value as i64).into())
}

impl Tables {
    pub fn add(&mut self, rows: &[&Datum]) -> ColumnId {
        let column = self.column(&rows.iter().copied().map(Some).collect::<Vec<_>>());
        self.columns.add(Rc::new(column))
    }

    /// The same scalars give the same column, so that two uses of a literal are one list.
    pub fn add_scalars(&mut self, atoms: impl Iterator<Item = Atom> + Clone) -> ColumnId {
        let column = self.scalars(atoms);
        let is_same = |known: &Rc<Column>| match (&**known, &column) {
            (Column::Scalars(a), Column::Scalars(b)) => a == b,
            (Column::Uniform(a), Column::Uniform(b)) => a == b,
            _ => false,
        };
        let known = self.columns.iter().position(is_same).map(|at| ColumnId(at as u32));
        known.unwrap_or_else(|| self.columns.add(Rc::new(column)))
    }

    /// A row that is `None` is never read, as it has another constructor.
    fn column(&mut self, rows: &[Option<&Datum>]) -> Column {
        grow(|| match rows.iter().flatten().next() {
            None => Column::Empty,
            Some(Datum::Scalar(first)) => self.scalars(rows.iter().map(|row| match row {
                Some(Datum::Scalar(atom)) => *atom,
                _ => *first,
            })),
            Some(Datum::Constructor(..)) => self.constructors(rows),
            Some(Datum::List(element, _)) => self.lists(*element, rows),
        })
    }

    fn scalars(&mut self, atoms: impl Iterator<Item = Atom> + Clone) -> Column {
        let first = atoms.clone().next().expect("a column has a row");
        if atoms.clone().all(|atom| atom == first) {
            return Column::Uniform(first);
        }
        let items = Constants::new(atoms.filter_map(Atom::item)).expect("they have one type");
        Column::Scalars(
            *self.ids.entry(items).or_insert_with_key(|items| self.scalars.add(items.clone())),
        )
    }

    fn constructors(&mut self, rows: &[Option<&Datum>]) -> Column {
        let (mut kinds, mut tags) = (Vec::new(), vec![0; rows.len()]);
        for (row, tag) in rows.iter().zip(&mut tags) {
            let Some(Datum::Constructor(head, fields)) = row else { continue };
            let kind = (*head, fields.len());
            *tag = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
            kinds.extend((*tag == kinds.len()).then_some(kind));
        }
        let constructor = |(head, count): (Head, usize)| {
            let field = |i: usize| {
                let own = rows.iter().map(|row| match row {
                    Some(Datum::Constructor(own, fields)) if *own == head => Some(&fields[i]),
                    _ => None,
                });
                self.column(&own.collect::<Vec<_>>())
            };
            (head, (0..count).map(field).collect())
        };
        let constructors = kinds.into_iter().map(constructor).collect();
        Column::Constructors(self.scalars(tags.into_iter().map(number)).into(), constructors)
    }

    fn lists(&mut self, element: Ground, rows: &[Option<&Datum>]) -> Column {
        let (mut all, mut offsets) = (Vec::new(), vec![number(0)]);
        for row in rows {
            if let Some(Datum::List(_, elements)) = row {
                all.extend(elements);
            }
            offsets.push(number(all.len()));
        }
        let [starts, ends] = [&offsets[..rows.len()], &offsets[1..]]
            .map(|own| self.scalars(own.iter().copied()).into());
        Column::Lists { element, elements: self.add(&all), starts, ends }
    }
}
