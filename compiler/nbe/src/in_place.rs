//! The in-place primitives. A `Dia` and a cell are one pointer, and a queue is its first and last.

use crate::budget::Limited;
use crate::value::{Head, Value};
use crate::{Evaluated, Evaluator};
use lozenge_ir::{Atom, Atoms, Memory, Operation, RecordId, Scalar};
use lozenge_spec::InPlace;
use lozenge_spec::normal::NormalId;
use lozenge_spec::term::TypeForm;

const NULL: Atom = Atom::Null(Scalar::Cell);

impl Evaluator<'_> {
    /// `result` is the closed type of the result.
    pub(super) fn in_place(
        &mut self,
        op: InPlace,
        result: NormalId,
        operands: &[Value],
    ) -> Evaluated<()> {
        use InPlace::*;
        let value = match op {
            NewDia => {
                let dia = self.memory(Memory::NewCell, Atoms::new(), &[Scalar::Cell])?[0];
                self.tuple_of([Value::Unit, Value::Scalar(dia)])?
            }
            FreeDia => {
                self.memory(Memory::FreeCell, [operands[0].atom()][..].into(), &[])?;
                Value::Unit
            }
            Put => Value::Scalar(self.put(operands[0].atom(), &operands[1], None)?),
            Take => {
                let (dia, content, _) =
                    self.take(operands[0].atom(), self.field(result, 1), false)?;
                self.tuple_of([Value::Scalar(dia), content])?
            }
            // A recursive type has the layout of its unfolding.
            Fold | Unfold => operands[0].clone(),
            EmptyQueue => self.queue(NULL, NULL)?,
            Cons | Snoc => return self.enqueue(op, result, operands),
            Append => return self.append(result, &operands[0], &operands[1]),
            Dequeue => return self.dequeue(result, &operands[0]),
            FullArray => self.full_array(result, operands)?,
            NewArray | Push | Length | Get | Set | Freeze | At => {
                self.on_array(op, result, operands)?
            }
            _ => unreachable!("the primitives of the arena have a form of their own"),
        };
        self.give(value)
    }

    pub(super) fn memory(
        &mut self,
        memory: Memory,
        operands: Atoms,
        types: &[Scalar],
    ) -> Limited<Atoms> {
        self.growing_types.extend(types.iter().filter(|_| memory == Memory::NewArray));
        self.emit(Operation::Memory(memory), operands, types)
    }

    pub(super) fn tuple_of<const N: usize>(&mut self, fields: [Value; N]) -> Limited<Value> {
        self.compound(Head::Tuple, fields.into())
    }

    /// The type of a field of a product.
    pub(super) fn field(&self, product: NormalId, position: usize) -> NormalId {
        let Some(TypeForm::Product(fields)) = self.normals.form(product) else {
            unreachable!("the primitive gives a product")
        };
        fields[position].1
    }

    /// The type of what a cell, a queue or an array holds.
    pub(super) fn content(&self, holder: NormalId) -> NormalId {
        let Some(TypeForm::Held(.., content)) = self.normals.form(holder) else {
            unreachable!("the primitive gives a holder")
        };
        *content
    }

    /// The fields of a cell that holds this type. That of a queue also has the next cell.
    fn record(&mut self, content: NormalId, is_queued: bool) -> Limited<RecordId> {
        let mut fields = self.stored_layout(content)?;
        fields.extend(is_queued.then_some(Scalar::Cell));
        Ok(self.intern_record(fields))
    }

    fn intern_record(&mut self, fields: Vec<Scalar>) -> RecordId {
        *self.record_ids.entry(fields).or_insert_with_key(|fields| {
            self.records.push(fields.clone());
            RecordId::at(self.records.len() - 1)
        })
    }

    fn put(&mut self, dia: Atom, content: &Value, next: Option<Atom>) -> Evaluated<Atom> {
        let mut fields = self.store(content)?;
        fields.extend(next);
        let types = fields.iter().map(|field| self.builder.function.type_of(*field)).collect();
        let put = Memory::Put { record: self.intern_record(types), unchanged: 0 };
        Ok(self.memory(put, [dia].into_iter().chain(fields).collect(), &[Scalar::Cell])?[0])
    }

    /// Gives the free cell, the content, and the last field.
    fn take(
        &mut self,
        cell: Atom,
        content: NormalId,
        is_queued: bool,
    ) -> Evaluated<(Atom, Value, Atom)> {
        let record = self.record(content, is_queued)?;
        let types = [&[Scalar::Cell], &self.records[record.index()][..]].concat();
        let results = self.memory(Memory::Take(record), [cell][..].into(), &types)?;
        Ok((results[0], self.load(content, &results[1..])?, results[results.len() - 1]))
    }

    /// `last` means nothing if `first` is null.
    fn queue(&mut self, first: Atom, last: Atom) -> Limited<Value> {
        self.tuple_of([Value::Scalar(first), Value::Scalar(last)])
    }

    fn give_queue(&mut self, first: Atom, last: Atom) -> Evaluated<()> {
        let queue = self.queue(first, last)?;
        self.give(queue)
    }

    fn ends_of(&mut self, queue: &Value) -> Limited<(Atom, Atom)> {
        self.parts(queue.compound()).map(|parts| (parts[0].atom(), parts[1].atom()))
    }

    /// Evaluates `arm`, which is told whether `reference` is null.
    pub(super) fn test_null(
        &mut self,
        reference: Atom,
        mut arm: impl FnMut(&mut Self, bool) -> Evaluated<()>,
    ) -> Evaluated<()> {
        let null = self.builder.function.type_of(reference).zero();
        self.branch(reference, [null][..].into(), |evaluator, i| arm(evaluator, i == 0))
    }

    fn link(&mut self, queue: NormalId, last: Atom, next: Atom) -> Limited<()> {
        let record = self.record(self.content(queue), true)?;
        let field = self.records[record.index()].len() as u32 - 1;
        let link = Memory::Link { record, field, is_unchanged: false };
        self.memory(link, [last, next].into(), &[]).map(drop)
    }

    fn enqueue(&mut self, op: InPlace, ty: NormalId, operands: &[Value]) -> Evaluated<()> {
        let ((first, last), is_cons) = (self.ends_of(&operands[0])?, op == InPlace::Cons);
        let next = if is_cons { first } else { NULL };
        let cell = self.put(operands[1].atom(), &operands[2], Some(next))?;
        self.test_null(first, |evaluator, is_empty| match (is_empty, is_cons) {
            (true, _) => evaluator.give_queue(cell, cell),
            (false, true) => evaluator.give_queue(cell, last),
            (false, false) => {
                evaluator.link(ty, last, cell)?;
                evaluator.give_queue(first, cell)
            }
        })
    }

    fn append(&mut self, ty: NormalId, front: &Value, back: &Value) -> Evaluated<()> {
        let ((first, before), (after, last)) = (self.ends_of(front)?, self.ends_of(back)?);
        self.test_null(first, |evaluator, is_empty| {
            if is_empty {
                return evaluator.give(back.clone());
            }
            evaluator.test_null(after, |evaluator, is_empty| {
                if is_empty {
                    return evaluator.give(front.clone());
                }
                evaluator.link(ty, before, after)?;
                evaluator.give_queue(first, last)
            })
        })
    }

    fn dequeue(&mut self, sum: NormalId, queue: &Value) -> Evaluated<()> {
        let (first, last) = self.ends_of(queue)?;
        let element = self.field(self.alternatives(sum)[1].2, 1);
        self.test_null(first, |evaluator, is_empty| {
            let value = if is_empty {
                evaluator.inject(sum, 0, Value::Unit)?
            } else {
                let (dia, element, next) = evaluator.take(first, element, true)?;
                let rest = evaluator.queue(next, last)?;
                let front = evaluator.tuple_of([Value::Scalar(dia), element, rest])?;
                evaluator.inject(sum, 1, front)?
            };
            evaluator.give(value)
        })
    }
}
