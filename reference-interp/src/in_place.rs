//! The in-place primitives, on plain values. A `Dia` carries nothing, and nothing is overwritten.

use crate::{Halt, Machine, STUCK};
use lozenge_spec::normal::NormalId;
use lozenge_spec::term::Stored::{Array, Cell, Dia, Fold, Queue, Table};
use lozenge_spec::term::{Form, Row, Stored, Term};
use lozenge_spec::{Constant, InPlace, Trap};

fn stored(value: Stored) -> Term {
    Term::new(Form::Stored(value))
}

fn tuple<const N: usize>(fields: [Term; N]) -> Term {
    Term::new(Form::Tuple(fields.into()))
}

fn length(row: &Row) -> Term {
    Term::new(Form::Int((row.size() as i64).into()))
}

fn prepend(row: &Row, value: &Term) -> Row {
    row.insert(row.first().map_or(0, |(first, _)| first - 1), value.clone())
}

fn extend(row: &Row, value: &Term) -> Row {
    row.insert(row.last().map_or(0, |(last, _)| last + 1), value.clone())
}

/// Goes over the shorter one.
fn append(front: &Row, back: &Row) -> Row {
    if front.size() < back.size() {
        front.values().rfold(back.clone(), |row, value| prepend(&row, value))
    } else {
        back.values().fold(front.clone(), |row, value| extend(&row, value))
    }
}

/// The position that `index` names in an array, and the element there.
fn element(row: &Row, index: &Term) -> Result<(i64, Term), Halt> {
    let Form::Int(index) = index.form() else { return Err(STUCK) };
    let position = index.value() as i64;
    Ok((position, row.get(&position).ok_or(Trap::OutOfBounds)?.clone()))
}

/// The same in a table that the program wrote.
fn item(table: &Term, index: &Term) -> Result<Term, Halt> {
    let (Form::Table(items), Form::Int(index)) = (table.form(), index.form()) else {
        return Err(STUCK);
    };
    let found = usize::try_from(index.value()).ok().and_then(|index| items.get(index));
    Ok(Term::new(match found.ok_or(Trap::OutOfBounds)? {
        Constant::Bool(truth) => Form::Bool(truth),
        Constant::Int(int) => Form::Int(int),
        Constant::Float(float) => Form::Float(float),
    }))
}

impl Machine<'_> {
    /// The table of `spec/in-place.md`. `sum` is the type of the result.
    pub(crate) fn in_place(
        &mut self,
        op: InPlace,
        sum: NormalId,
        capacity: u32,
        values: &[Term],
    ) -> Result<Term, Halt> {
        let mut next = |world| self.world.advance(world).map(Term::new);
        let label = |alternative, payload| Term::new(Form::Inject { sum, alternative, payload });
        let operand = |i: usize| match values.get(i).map(Term::form) {
            Some(Form::Stored(value)) => Some(value),
            _ => None,
        };
        Ok(match (op, operand(0), operand(1), values) {
            (InPlace::NewDia, .., [world]) => tuple([next(world)?, stored(Dia)]),
            (InPlace::FreeDia, Some(Dia), _, [_, world]) => next(world)?,
            (InPlace::Put, Some(Dia), _, [_, value]) => stored(Cell(value.clone())),
            (InPlace::Take, Some(Cell(value)), ..) => tuple([stored(Dia), value.clone()]),
            (InPlace::Fold, .., [value]) => stored(Fold(value.clone())),
            (InPlace::Unfold, Some(Fold(value)), ..) => value.clone(),

            (InPlace::EmptyQueue, ..) => stored(Queue(Row::new())),
            (InPlace::Cons, Some(Queue(row)), Some(Dia), [.., value]) => {
                stored(Queue(prepend(row, value)))
            }
            (InPlace::Snoc, Some(Queue(row)), Some(Dia), [.., value]) => {
                stored(Queue(extend(row, value)))
            }
            (InPlace::Append, Some(Queue(front)), Some(Queue(back)), _) => {
                stored(Queue(append(front, back)))
            }
            (InPlace::Dequeue, Some(Queue(row)), ..) => match row.first() {
                None => label(0, Term::new(Form::Unit)),
                Some((first, value)) => {
                    label(1, tuple([stored(Dia), value.clone(), stored(Queue(row.remove(first)))]))
                }
            },

            (InPlace::NewArray, .., [world]) => {
                tuple([next(world)?, stored(Array(capacity, Row::new()))])
            }
            (InPlace::FullArray, Some(Array(..)), _, [given, value]) => {
                if capacity as usize > crate::MAX_NODES {
                    return Err(lozenge_spec::Resource::Memory.into());
                }
                let row = (0..i64::from(capacity)).map(|i| (i, value.clone())).collect();
                tuple([given.clone(), stored(Array(capacity, row))])
            }
            (InPlace::Push, Some(Array(capacity, row)), ..) if row.size() == *capacity as usize => {
                return Err(Trap::OutOfBounds.into());
            }
            (InPlace::Push, Some(Array(capacity, row)), _, [_, value]) => {
                stored(Array(*capacity, extend(row, value)))
            }
            (InPlace::Length, Some(Array(_, row)), _, [array]) => {
                tuple([array.clone(), length(row)])
            }
            (InPlace::Get, Some(Array(_, row)), _, [array, index]) => {
                tuple([array.clone(), element(row, index)?.1])
            }
            (InPlace::Set, Some(Array(capacity, row)), _, [_, index, value]) => {
                stored(Array(*capacity, row.insert(element(row, index)?.0, value.clone())))
            }
            (InPlace::Freeze, Some(Array(_, row)), ..) => {
                tuple([stored(Table(row.clone())), length(row)])
            }
            (InPlace::At, Some(Table(row)), _, [_, index]) => element(row, index)?.1,
            (InPlace::At, .., [table, index]) => item(table, index)?,
            _ => return Err(STUCK),
        })
    }
}
