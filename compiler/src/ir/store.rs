//! The cells and arrays of the IR's interpreter, which checks every use of them.

use super::{Atom, Memory, Program, RecordId, Scalar};
use lozenge_spec::Int;
use std::cell::RefCell;
use std::rc::Rc;

/// The value of a variable.
#[derive(Clone)]
pub enum Datum {
    Constant(Atom),
    /// It has been given away unless `generation` is that of the cell at `address`.
    Cell {
        address: usize,
        generation: u64,
    },
    /// With its capacity.
    Array(Rc<RefCell<Vec<Datum>>>, u32),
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
}

pub enum Refused {
    OutOfCells,
    /// The IR breaks a rule that validation cannot see.
    Misuse(&'static str),
}

fn require(holds: bool, problem: &'static str) -> Result<(), Refused> {
    if holds { Ok(()) } else { Err(Refused::Misuse(problem)) }
}

impl Datum {
    pub fn constant(&self) -> Option<Atom> {
        if let Datum::Constant(atom) = self { Some(*atom) } else { None }
    }

    /// Whether compiled code would hold the same bits for both.
    fn has_bits_of(&self, other: &Datum) -> bool {
        match (self, other) {
            (Datum::Cell { address: a, .. }, Datum::Cell { address: b, .. }) => a == b,
            _ => self.constant() == other.constant(),
        }
    }
}

impl Store {
    /// The cell that `datum` refers to, unless it is null or has been given away.
    pub fn address(&self, datum: &Datum) -> Result<usize, Refused> {
        let &Datum::Cell { address, generation } = datum else {
            return Err(Refused::Misuse("a null cell is used"));
        };
        let is_current = self.cells[address].generation == generation;
        require(is_current, "a cell is used after it was given away").map(|()| address)
    }

    /// As [`Self::address`], for a cell that must hold this record, or be free.
    fn holding(&self, datum: &Datum, record: Option<RecordId>) -> Result<usize, Refused> {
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
    ) -> Result<(), Refused> {
        let cell = &self.cells[address];
        let is_there = || cell.record == memory.record() && cell.fields[field].has_bits_of(value);
        require(memory.writes(field) || is_there(), "a field that changes is not written")
    }

    /// Replaces the operands in `values` by the results. `result` is the type of the first.
    pub fn run(
        &mut self,
        program: &Program,
        memory: Memory,
        result: Option<Scalar>,
        values: &mut Vec<Datum>,
    ) -> Result<(), Refused> {
        match (memory, result) {
            (Memory::NewCell, _) => {
                if self.free.is_empty() && self.cells.len() < program.cells as usize {
                    self.free.push(self.cells.len());
                    self.cells.push(Cell::default());
                }
                let address = self.free.pop().ok_or(Refused::OutOfCells)?;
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
                values.push(Datum::Array(Rc::default(), capacity));
            }
            _ => values[0] = on_array(memory, values)?,
        }
        Ok(())
    }
}

/// Gives the array back if the operation has no result.
fn on_array(memory: Memory, operands: &[Datum]) -> Result<Datum, Refused> {
    let Datum::Array(elements, capacity) = &operands[0] else {
        return Err(Refused::Misuse("a null array is used"));
    };
    let mut elements = elements.borrow_mut();
    let length = elements.len();
    let position = || match operands[1] {
        Datum::Constant(Atom::Int(index)) if (0..length as i128).contains(&index.value()) => {
            Ok(index.value() as usize)
        }
        _ => Err(Refused::Misuse("an index is not checked")),
    };
    match memory {
        Memory::Length => return Ok(Datum::Constant(Atom::Int(Int::from(length as i64)))),
        Memory::Read => return Ok(elements[position()?].clone()),
        Memory::Write => elements[position()?] = operands[2].clone(),
        _ => {
            require(length < *capacity as usize, "an array outgrows its capacity")?;
            elements.push(operands[1].clone());
        }
    }
    Ok(operands[0].clone())
}
