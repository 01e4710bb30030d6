//! The input, the output and C, for an oracle of another language to act on as this one does.

use crate::{Halt, Machine};
use lozenge_spec::term::{Form, Pointer, Term};
use lozenge_spec::{CType, Foreign, Int};
use std::io::{self, Read, Write};

/// Operands and results are terms of base types. The caller keeps track of the `World`.
pub struct Outside<'a>(Machine<'a>);

impl<'a> Outside<'a> {
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Outside<'a> {
        Outside(Machine::new(input, output, 0))
    }

    pub fn within(self, process: crate::Process<'a>) -> Outside<'a> {
        Outside(Machine { process, ..self.0 })
    }

    /// The code that `#exit` was given, or 0.
    pub fn status(&self) -> u8 {
        self.0.process.status
    }

    pub fn input_at(&mut self, offset: Int) -> io::Result<Int> {
        self.0.world.input_at(offset)
    }

    pub fn read_int(&mut self) -> Result<Int, Halt> {
        self.0.world.read_int()
    }

    pub fn read_byte(&mut self) -> Result<u8, Halt> {
        self.0.world.read_byte()
    }

    pub fn is_at_end(&mut self) -> io::Result<bool> {
        Ok(self.0.world.peek()?.is_none())
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.world.write(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.0.world.flush()
    }

    /// Any operation of `spec/foreign.md` that takes no function.
    pub fn foreign(&mut self, op: &Foreign, mut operands: Vec<Term>) -> Result<Term, Halt> {
        operands.extend(op.takes_world().then(|| Term::new(self.0.world.token())));
        let result = self.0.foreign(op, &operands)?;
        Ok(match result.form() {
            Form::World(_) => Term::new(Form::Unit),
            Form::Tuple(parts) => parts[1].clone(),
            _ => result,
        })
    }

    /// Starts the block of an `#alloca`, and gives its first byte.
    pub fn reserve(&mut self, size: u32) -> Pointer {
        self.0.reserve(size)
    }

    /// Ends the block that was started last.
    pub fn release(&mut self) {
        self.0.blocks.pop();
    }

    /// Reads the position of the export that is called next, if the input has one.
    pub fn next_export(&mut self) -> Result<Option<usize>, Halt> {
        self.0.next_export()
    }

    /// Reads an argument of an export.
    pub fn argument(&mut self, ty: CType) -> Result<Term, Halt> {
        self.0.answer(ty).map(Term::new)
    }

    /// Writes the event of an export's return.
    pub fn returned(&mut self, name: &str, results: &[Term]) -> Result<(), Halt> {
        self.0.event(&format!("return {name}"), results)
    }
}
