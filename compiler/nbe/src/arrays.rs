//! Arrays. One of the core is a tuple of the IR's: a column for each scalar of an element.
//!
//! An array inside a cell or another array is stored as its length and each of its places. So only
//! variables ever refer to a buffer, and none can outlive one.

use crate::budget::Limited;
use crate::code::Table;
use crate::value::{Head, Value};
use crate::{Evaluated, Evaluator, Stop};
use lozenge_ir::{Atom, Atoms, Element, Exit, Function, Memory, Operation, Scalar, arithmetic};
use lozenge_spec::normal::NormalId;
use lozenge_spec::{InPlace, IntOp, IntType, Prim, Trap};

const INDEX: Scalar = Scalar::Int(IntType::I64);

impl Evaluator<'_> {
    /// The scalars that hold a value of this type in a cell or an array.
    pub(super) fn stored_layout(&mut self, ty: NormalId) -> Limited<Vec<Scalar>> {
        let mut stored = Vec::new();
        for &scalar in self.data_layout(ty)?.iter() {
            self.budget.spend(1)?;
            let Scalar::Array(element, capacity) = scalar else {
                stored.push(scalar);
                continue;
            };
            self.budget.spend(capacity as usize)?;
            stored.push(INDEX);
            stored.extend(std::iter::repeat_n(element.scalar(), capacity as usize));
        }
        Ok(stored)
    }

    /// The columns of an array. If its elements take no room, one still keeps its length.
    pub(super) fn columns(&mut self, element: NormalId, capacity: u32) -> Limited<Vec<Scalar>> {
        let mut columns: Vec<_> =
            self.stored_layout(element)?.into_iter().filter_map(Element::of).collect();
        columns.extend(columns.is_empty().then_some(Element::Bool));
        Ok(columns.into_iter().map(|element| Scalar::Array(element, capacity)).collect())
    }

    /// The scalars of `value` in its stored layout.
    pub(super) fn store(&mut self, value: &Value) -> Evaluated<Vec<Atom>> {
        let (mut atoms, mut stored) = (Vec::new(), Vec::new());
        self.scatter(value, &mut atoms)?;
        for atom in atoms {
            let Scalar::Array(element, capacity) = self.builder.function.type_of(atom) else {
                stored.push(atom);
                continue;
            };
            // A slot of a sum that is not in use is null.
            let length = self.joined(|evaluator| {
                evaluator.test_null(atom, |evaluator, is_null| {
                    let length = if is_null { INDEX.zero() } else { evaluator.length(atom)? };
                    evaluator.give(Value::Scalar(length))
                })
            })?;
            stored.push(length.atom());
            for i in 0..capacity as usize {
                let read = |evaluator: &mut Self| evaluator.read(atom, INDEX.constant(i));
                stored.push(self.if_within(i, length.atom(), element.scalar().zero(), read)?);
            }
        }
        Ok(stored)
    }

    /// The inverse of [`Self::store`].
    pub(super) fn load(&mut self, ty: NormalId, mut stored: &[Atom]) -> Evaluated<Value> {
        let mut atoms = Vec::new();
        for &scalar in self.data_layout(ty)?.iter() {
            let first = *stored.split_off_first().expect("they fit the layout");
            let Scalar::Array(_, capacity) = scalar else {
                atoms.push(first);
                continue;
            };
            let array = self.memory(Memory::NewArray, Atoms::new(), &[scalar])?[0];
            let places = stored.split_off(..capacity as usize).expect("they fit the layout");
            for (i, place) in places.iter().enumerate() {
                self.if_within(i, first, array, |evaluator| {
                    evaluator.memory(Memory::Push, [array, *place].into(), &[]).map(|_| array)
                })?;
            }
            atoms.push(array);
        }
        Ok(self.gather(ty, &mut atoms.as_slice())?)
    }

    fn if_within(
        &mut self,
        index: usize,
        length: Atom,
        otherwise: Atom,
        within: impl Fn(&mut Self) -> Limited<Atom>,
    ) -> Evaluated<Atom> {
        let is_within = self.compute(Prim::Int(IntOp::Lt), &[INDEX.constant(index), length])?;
        let value = self.joined(|evaluator| {
            evaluator.branch(is_within, [Atom::Bool(true)][..].into(), |evaluator, arm| {
                let atom = if arm == 0 { within(evaluator)? } else { otherwise };
                evaluator.give(Value::Scalar(atom))
            })
        })?;
        Ok(value.atom())
    }

    /// A primitive that cannot trap.
    pub(super) fn compute(&mut self, prim: Prim, operands: &[Atom]) -> Limited<Atom> {
        if let Some(Ok(known)) = arithmetic::fold(prim, operands) {
            return Ok(known);
        }
        let ty = Scalar::result_of(prim, Some(self.builder.function.type_of(operands[0])));
        Ok(self.emit(Operation::Prim(prim), operands.into(), ty.as_slice())?[0])
    }

    /// A table literal, which is an array of one column.
    pub(super) fn table(&mut self, number: u32) -> Limited<Value> {
        let Table { name, items } = &self.tables[number as usize];
        let function = match self.table_functions.get(&number) {
            Some(known) => *known,
            None => self.add_function(Function::of_table(name.clone(), items.clone()))?,
        };
        self.table_functions.insert(number, function);
        let ty = Scalar::of_table(items);
        let column = self.emit(Operation::Call(function), Atoms::new(), &[ty])?[0];
        self.builder.tables.insert(column, items.clone());
        self.tuple_of([Value::Scalar(column)])
    }

    fn length(&mut self, column: Atom) -> Limited<Atom> {
        if let Some(items) = self.builder.tables.get(&column) {
            return Ok(INDEX.constant(items.len()));
        }
        Ok(self.memory(Memory::Length, [column][..].into(), &[INDEX])?[0])
    }

    fn column_type(&self, column: Atom) -> (Scalar, u32) {
        let Scalar::Array(element, capacity) = self.builder.function.type_of(column) else {
            unreachable!("its type makes this an array")
        };
        (element.scalar(), capacity)
    }

    fn read(&mut self, column: Atom, index: Atom) -> Limited<Atom> {
        if let (Some(items), Atom::Int(index)) = (self.builder.tables.get(&column), index)
            && let Some(item) = items.get(index.value() as usize)
        {
            return Ok(item.into());
        }
        Ok(self.memory(Memory::Read, [column, index].into(), &[self.column_type(column).0])?[0])
    }

    /// Traps unless `0 <= index < end`.
    pub(super) fn check_bounds(&mut self, index: Atom, end: Atom) -> Evaluated<()> {
        let unsigned = Prim::Convert(IntType::U64);
        let operands = [self.compute(unsigned, &[index])?, self.compute(unsigned, &[end])?];
        let is_within = self.compute(Prim::Int(IntOp::Lt), &operands)?;
        let arm = |evaluator: &mut Self, arm| match arm {
            0 => evaluator.give(Value::Unit),
            _ => evaluator.diverge(Exit::Trap(Trap::OutOfBounds)),
        };
        self.joined(|evaluator| evaluator.branch(is_within, [Atom::Bool(true)][..].into(), arm))
            .map(drop)
    }

    pub(super) fn on_array(
        &mut self,
        op: InPlace,
        result: NormalId,
        operands: &[Value],
    ) -> Evaluated<Value> {
        if op == InPlace::NewArray {
            let mut columns = Vec::new();
            for &ty in self.data_layout(result)?.iter() {
                columns.push(Value::Scalar(self.memory(Memory::NewArray, Atoms::new(), &[ty])?[0]));
            }
            let array = self.compound(Head::Tuple, columns.into())?;
            return Ok(self.tuple_of([Value::Unit, array])?);
        }
        let array = operands[0].clone();
        let columns: Vec<_> = self.parts(array.compound())?.iter().map(Value::atom).collect();
        let length = self.length(columns[0])?;
        let index = match op {
            InPlace::Length | InPlace::Freeze => {
                return Ok(self.tuple_of([array, Value::Scalar(length)])?);
            }
            InPlace::Push => {
                let capacity = INDEX.constant(self.column_type(columns[0]).1 as usize);
                self.check_bounds(length, capacity).map(|()| None)?
            }
            _ => {
                self.check_bounds(operands[1].atom(), length).map(|()| Some(operands[1].atom()))?
            }
        };
        match (op, index) {
            (InPlace::At, Some(index)) => self.element(result, &columns, index),
            (InPlace::Get, Some(index)) => {
                let element = self.element(self.field(result, 1), &columns, index)?;
                Ok(self.tuple_of([array, element])?)
            }
            _ => {
                let mut stored = self.store(&operands[operands.len() - 1])?;
                stored.resize(columns.len(), Atom::Bool(false));
                let write = if index.is_some() { Memory::Write } else { Memory::Push };
                for (column, atom) in columns.into_iter().zip(stored) {
                    self.memory(
                        write,
                        [column].into_iter().chain(index).chain([atom]).collect(),
                        &[],
                    )?;
                }
                Ok(array)
            }
        }
    }

    pub(super) fn element(
        &mut self,
        ty: NormalId,
        columns: &[Atom],
        index: Atom,
    ) -> Evaluated<Value> {
        let stored = columns.iter().map(|column| self.read(*column, index));
        let stored = stored.collect::<Limited<Vec<_>>>().map_err(Stop::from)?;
        self.load(ty, &stored)
    }
}
