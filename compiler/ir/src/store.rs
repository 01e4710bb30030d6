//! The cells and arrays of the IR's interpreter, which checks every use of them.

use crate::interpret::{Halt, require};
use crate::{Atom, Memory, Program, RecordId, Scalar};
use lozenge_spec::{Constants, Int, Resource};
use std::cell::RefCell;
use std::rc::Rc;

/// Cells, fields and items held at once, past which a run ends with [`Resource::Memory`].
const MAX_HELD: usize = 1 << 26;

type Counter = Rc<std::cell::Cell<usize>>;

/// The value of a variable.
#[derive(Clone)]
pub enum Datum {
    Constant(Atom),
    /// It has been given away unless `generation` is that of the cell at `address`.
    Cell {
        address: usize,
        generation: u64,
    },
    Array(Rc<RefCell<Array>>),
    Table(Constants),
    /// It has been freed unless `generation` is that of the block of the arena at `address`.
    Block {
        address: u32,
        generation: u32,
    },
    /// A reference that has this tag and no block.
    Tag(u16),
}

#[derive(Clone)]
pub struct Array {
    pub items: Vec<Datum>,
    capacity: u32,
    /// The depth of the call that made it, or that it has been returned to.
    depth: usize,
    /// It is stale unless it has had every change made to it and its copies.
    changes: usize,
    changes_of_all: Counter,
    held: Counter,
}

impl Drop for Array {
    fn drop(&mut self) {
        self.held.set(self.held.get() - self.items.len());
    }
}

fn hold(held: &Counter, more: usize) -> Result<(), Halt> {
    held.set(held.get() + more);
    if held.get() > MAX_HELD { Err(Resource::Memory.into()) } else { Ok(()) }
}

#[derive(Default)]
struct Cell {
    generation: u64,
    is_full: bool,
    /// What was last put in it. Taking that out does not erase it.
    record: Option<RecordId>,
    fields: Vec<Datum>,
}

#[derive(Default)]
pub struct Store {
    cells: Vec<Cell>,
    free: Vec<usize>,
    held: Counter,
    /// By function.
    statics: std::collections::BTreeMap<usize, Datum>,
}

impl Datum {
    pub fn constant(&self) -> Option<Atom> {
        if let Datum::Constant(atom) = self { Some(*atom) } else { None }
    }

    /// Whether compiled code would hold the same bits for both.
    fn has_bits_of(&self, other: &Datum) -> bool {
        match (self, other) {
            (Datum::Cell { address: a, .. }, Datum::Cell { address: b, .. }) => a == b,
            (Datum::Block { address: a, .. }, Datum::Block { address: b, .. }) => a == b,
            (Datum::Tag(a), Datum::Tag(b)) => a == b,
            // A pointer is a number once anything has been added to it.
            (Datum::Constant(Atom::Null(_)), Datum::Constant(Atom::Int(int)))
            | (Datum::Constant(Atom::Int(int)), Datum::Constant(Atom::Null(_))) => int.value() == 0,
            _ => self.constant() == other.constant(),
        }
    }
}

/// The depth of an array that no call made.
const STATIC: usize = usize::MAX;

impl Store {
    /// The array of the static variable that this function is.
    pub fn static_variable(
        &mut self,
        function: usize,
        ty: Scalar,
        initial: &[Atom],
    ) -> Result<Datum, Halt> {
        if let (None, Scalar::Array(_, capacity)) = (self.statics.get(&function), ty) {
            hold(&self.held, capacity as usize)?;
            let item = |i: usize| Datum::Constant(initial[i.min(initial.len() - 1)]);
            let (items, held) = ((0..capacity as usize).map(item).collect(), self.held.clone());
            let (changes, changes_of_all) = Default::default();
            let array = Array { items, capacity, depth: STATIC, changes, changes_of_all, held };
            self.statics.insert(function, Datum::Array(Rc::new(array.into())));
        }
        Ok(self.statics[&function].clone())
    }

    /// The cell that `datum` refers to, unless it is null or has been given away.
    pub fn address(&self, datum: &Datum) -> Result<usize, Halt> {
        let &Datum::Cell { address, generation } = datum else {
            return Err(Halt::Misuse("a null cell is used"));
        };
        let is_current = self.cells[address].generation == generation;
        require(is_current, "a cell is used after it was given away").map(|()| address)
    }

    /// As [`Self::address`], for a cell that must hold this record, or be free.
    fn holding(&self, datum: &Datum, record: Option<RecordId>) -> Result<usize, Halt> {
        let address = self.address(datum)?;
        let cell = &self.cells[address];
        let holds = cell.record.filter(|_| cell.is_full);
        require(holds == record, "a cell does not hold what is expected").map(|()| address)
    }

    /// Gives away every earlier reference to the cell.
    fn renew(&mut self, address: usize, is_full: bool) -> Datum {
        let cell = &mut self.cells[address];
        (cell.generation, cell.is_full) = (cell.generation + 1, is_full);
        Datum::Cell { address, generation: cell.generation }
    }

    fn check_unwritten(
        &self,
        address: usize,
        memory: Memory,
        field: usize,
        value: &Datum,
    ) -> Result<(), Halt> {
        let cell = &self.cells[address];
        let is_there = || cell.record == memory.record() && cell.fields[field].has_bits_of(value);
        require(memory.writes(field) || is_there(), "a field that changes is not written")
    }

    /// Replaces the operands in `values` by the results. `result` is the type of the first, and
    /// `depth` is that of the call in hand.
    pub fn run(
        &mut self,
        program: &Program,
        memory: Memory,
        result: Option<Scalar>,
        depth: usize,
        values: &mut Vec<Datum>,
    ) -> Result<(), Halt> {
        match (memory, result) {
            (Memory::NewCell, _) => {
                if self.free.is_empty() && self.cells.len() < program.cells as usize {
                    hold(&self.held, 2)?;
                    self.free.push(self.cells.len());
                    self.cells.push(Cell::default());
                }
                let address = self.free.pop().ok_or(Resource::Cells)?;
                values.push(self.renew(address, false));
            }
            (Memory::FreeCell, _) => {
                let address = self.holding(&values[0], None)?;
                self.renew(address, false);
                self.cells[address].record = None;
                self.free.push(address);
            }
            (Memory::Put { record, .. }, _) => {
                let address = self.holding(&values[0], None)?;
                for (field, value) in values[1..].iter().enumerate() {
                    self.check_unwritten(address, memory, field, value)?;
                }
                let cell = &mut self.cells[address];
                cell.record = Some(record);
                self.held.set(self.held.get() - cell.fields.len());
                hold(&self.held, values.len() - 1)?;
                cell.fields.clear();
                cell.fields.extend(values.drain(1..));
                values[0] = self.renew(address, true);
            }
            (Memory::Take(record), _) => {
                let address = self.holding(&values[0], Some(record))?;
                values[0] = self.renew(address, false);
                values.extend_from_slice(&self.cells[address].fields);
            }
            (Memory::Link { record, field, .. }, _) => {
                let address = self.holding(&values[0], Some(record))?;
                self.check_unwritten(address, memory, field as usize, &values[1])?;
                self.cells[address].fields[field as usize] = values[1].clone();
            }
            (Memory::NewArray, Some(Scalar::Array(_, capacity))) => {
                let (items, changes, changes_of_all) = Default::default();
                let held = self.held.clone();
                let array = Array { items, capacity, depth, changes, changes_of_all, held };
                values.push(Datum::Array(Rc::new(array.into())));
            }
            _ => values[0] = on_array(memory, values)?,
        }
        Ok(())
    }
}

/// Hands the `results` of the call at `depth` to its caller. A back end may copy each array that
/// the call made, so one that is returned twice becomes two.
pub fn hand_back(results: &mut [Datum], depth: usize) -> Result<(), Halt> {
    let mut own = Vec::new();
    for result in results {
        let Datum::Array(array) = result else { continue };
        if own.iter().any(|earlier| Rc::ptr_eq(earlier, array)) {
            let copy = array.borrow().clone();
            hold(&copy.held, copy.items.len())?;
            *array = Rc::new(copy.into());
        } else if array.borrow().depth == depth {
            array.borrow_mut().depth -= 1;
            own.push(array.clone());
        }
    }
    Ok(())
}

fn position(index: &Datum, length: usize) -> Result<usize, Halt> {
    match index {
        Datum::Constant(Atom::Int(index)) if (0..length as i128).contains(&index.value()) => {
            Ok(index.value() as usize)
        }
        _ => Err(Halt::Misuse("an index is not checked")),
    }
}

fn on_table(memory: Memory, items: &Constants, operands: &[Datum]) -> Result<Atom, Halt> {
    match memory {
        Memory::Length => Ok(Atom::Int(Int::from(items.len() as i64))),
        Memory::Read => {
            Ok(items.get(position(&operands[1], items.len())?).expect("it is within").into())
        }
        _ => Err(Halt::Misuse("a table is changed")),
    }
}

/// Gives the array back if the operation has no result.
fn on_array(memory: Memory, operands: &[Datum]) -> Result<Datum, Halt> {
    let array = match &operands[0] {
        Datum::Array(array) => array,
        Datum::Table(items) => return on_table(memory, items, operands).map(Datum::Constant),
        _ => return Err(Halt::Misuse("a null array is used")),
    };
    let mut array = array.borrow_mut();
    let is_current = array.changes == array.changes_of_all.get();
    require(is_current, "an array that was returned twice is used after its twin has changed")?;
    let is_access = matches!(memory, Memory::Read | Memory::Write);
    require(is_access || array.depth != STATIC, "a static variable has no length")?;
    let length = array.items.len();
    let position = || position(&operands[1], length);
    match memory {
        Memory::Length => return Ok(Datum::Constant(Atom::Int(Int::from(length as i64)))),
        Memory::Read => return Ok(array.items[position()?].clone()),
        Memory::Write => array.items[position()?] = operands[2].clone(),
        _ => {
            require(length < array.capacity as usize, "an array outgrows its capacity")?;
            array.items.push(operands[1].clone());
            hold(&array.held, 1)?;
        }
    }
    array.changes += 1;
    array.changes_of_all.set(array.changes);
    Ok(operands[0].clone())
}
