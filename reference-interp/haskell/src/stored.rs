//! Cells, arrays and queues, as plain values. A `Dia` carries nothing, and nothing is overwritten.

use crate::heap::{Fields, Object, Row, Value};
use crate::machine::{Control, Frame, Machine, NEXT};
use crate::types::TypeEnv;
use crate::{STUCK, Step};
use lozenge_haskell::entities::ConId;
use lozenge_spec::{InPlace, Trap};

fn prepend(row: &Row, element: Value) -> Row {
    row.insert(row.first().map_or(0, |(first, _)| first - 1), element)
}

fn extend(row: &Row, element: Value) -> Row {
    row.insert(row.last().map_or(0, |(last, _)| last + 1), element)
}

fn length(row: &Row) -> Value {
    Value::Int((row.size() as i64).into())
}

impl<'p> Machine<'p, '_> {
    pub(crate) fn in_place(&mut self, op: InPlace, arguments: &[Value]) -> Step<Value> {
        let made = match (op, arguments) {
            (InPlace::NewDia, &[world]) => {
                let world = self.advance(world)?;
                return Ok(self.pair(world, Value::Dia));
            }
            (InPlace::FreeDia, &[_, world]) => return self.advance(world),
            (InPlace::Snoc, &[queue, _, element]) => {
                Object::Queue(extend(self.row(queue)?, element))
            }
            (InPlace::Append, &[front, back]) => {
                let (front, back) = (self.row(front)?, self.row(back)?);
                Object::Queue(if front.size() < back.size() {
                    front.values().rfold(back.clone(), |row, element| prepend(&row, *element))
                } else {
                    back.values().fold(front.clone(), |row, element| extend(&row, *element))
                })
            }
            (InPlace::NewArray, &[capacity, world]) => {
                let array = Object::Array(self.int(capacity)?.value() as i64, Row::new());
                let (world, array) = (self.advance(world)?, self.heap.value(array));
                return Ok(self.pair(world, array));
            }
            (InPlace::Push, &[array, element]) => match (self.capacity(array)?, self.row(array)?) {
                (capacity, row) if row.size() as i64 >= capacity => Err(Trap::OutOfBounds)?,
                (capacity, row) => Object::Array(capacity, extend(row, element)),
            },
            (InPlace::Set, &[array, index, element]) => {
                let position = self.element(array, index)?.0;
                Object::Array(self.capacity(array)?, self.row(array)?.insert(position, element))
            }
            (InPlace::Length, &[array]) => return Ok(self.pair(array, length(self.row(array)?))),
            (InPlace::Get, &[array, index]) => {
                return Ok(self.pair(array, self.element(array, index)?.1));
            }
            (InPlace::Freeze, &[array]) => {
                let row = self.row(array)?.clone();
                let (size, table) = (length(&row), self.heap.value(Object::Table(row)));
                return Ok(self.pair(table, size));
            }
            (InPlace::At, &[table, index]) => return Ok(self.element(table, index)?.1),
            _ => return Err(STUCK),
        };
        Ok(self.heap.value(made))
    }

    /// `Empty`, or `Front`, which needs the queue that it is given.
    pub(crate) fn construct_queue(&mut self, fields: &[Value]) -> Control<'p> {
        let [_, element, rest] = *fields else {
            return Control::Return(self.heap.value(Object::Queue(Row::new())));
        };
        self.stack.extend([Frame::Front(element, rest), Frame::Need(rest), Frame::Need(element)]);
        NEXT
    }

    pub(crate) fn enqueue_first(&mut self, element: Value, queue: Value) -> Step<Value> {
        let row = prepend(self.row(queue)?, self.heap.current(element));
        Ok(self.heap.value(Object::Queue(row)))
    }

    /// A queue as the constructor that a `case` sees.
    pub(crate) fn dequeue(&mut self, row: Row) -> (ConId, TypeEnv, Fields) {
        let Some((first, element)) = row.first() else {
            return (self.known.empty, TypeEnv::default(), Fields::new());
        };
        let rest = self.heap.value(Object::Queue(row.remove(first)));
        (self.known.front, TypeEnv::default(), Fields::from_slice(&[Value::Dia, *element, rest]))
    }

    fn row(&self, value: Value) -> Step<&Row> {
        self.heap.object(value).and_then(Object::row).ok_or(STUCK)
    }

    fn capacity(&self, array: Value) -> Step<i64> {
        if let Some(Object::Array(capacity, _)) = self.heap.object(array) {
            Ok(*capacity)
        } else {
            Err(STUCK)
        }
    }

    /// The position that `index` names, and the element there.
    fn element(&self, array: Value, index: Value) -> Step<(i64, Value)> {
        let position = self.int(index)?.value() as i64;
        Ok((position, *self.row(array)?.get(&position).ok_or(Trap::OutOfBounds)?))
    }
}
