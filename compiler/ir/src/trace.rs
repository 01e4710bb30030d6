//! One step of the IR's interpreter, for people to read.

use crate::store::Datum;
use crate::{Atom, Exit, Operation, Part, Place, Program, Scalar};
use std::fmt;

/// An instruction or an exit that is about to run. It prints with the values of its operands.
pub struct Step<'a> {
    pub place: Place,
    pub(super) program: &'a Program,
    /// Those of the frame.
    pub(super) variables: &'a [Datum],
}

impl Step<'_> {
    fn operand(&self, atom: Atom) -> String {
        let function = &self.program.functions[self.place.function];
        let constant = Datum::Constant(atom);
        let value = match atom.var().map_or(&constant, |var| &self.variables[var.index()]) {
            Datum::Constant(Atom::Int(int)) if function.type_of(atom) == Scalar::Ptr => {
                format!("{:#x}", int.value())
            }
            Datum::Constant(Atom::Int(int)) => int.to_string(),
            Datum::Constant(Atom::Bool(truth)) => if *truth { "True" } else { "False" }.to_owned(),
            Datum::Constant(Atom::Float(float)) => float.to_string(),
            Datum::Constant(_) => "null".to_owned(),
            Datum::Block { address, .. } => format!("block {address}"),
            Datum::Tag(tag) => format!("tag {tag}"),
            Datum::Table(items) => format!("table of {}", items.len()),
            Datum::Cell { address, .. } => format!("cell {address}"),
            Datum::Array(array) => format!("array of {}", array.borrow().items.len()),
        };
        match atom.var().and_then(|var| function.vars[var.index()].name.as_ref()) {
            Some(name) => format!("{} = {value}", name.escape_debug()),
            None => value,
        }
    }

    fn describe(&self) -> (String, &[Atom]) {
        let block = &self.program.functions[self.place.function].blocks[self.place.block];
        let Part::Instruction(position) = self.place.part else {
            return match &block.exit {
                Exit::Jump(edge) => ("jump".to_owned(), &edge.arguments),
                Exit::Switch { .. } => ("switch".to_owned(), block.exit.own_operands()),
                Exit::Return(results) => ("return".to_owned(), results),
                Exit::Trap(trap) => (format!("trap {:?}", trap.to_string()), &[]),
                Exit::Table(_) => ("table".to_owned(), &[]),
                Exit::Static(_) => ("static".to_owned(), &[]),
                Exit::Unreachable => ("unreachable".to_owned(), &[]),
            };
        };
        let instruction = &block.instructions[position];
        let name = match instruction.operation {
            Operation::Prim(prim) => prim.name().to_owned(),
            Operation::Arena(op) => op.name().to_owned(),
            Operation::Memory(memory) => memory.name().to_owned(),
            Operation::Call(callee) => {
                format!("call {}", self.program.functions[callee.index()].name.escape_debug())
            }
            Operation::Outside(outside) => match outside.detail(self.program) {
                Some(detail) => format!("{} \"{detail}\"", outside.name()),
                None => outside.name().to_owned(),
            },
        };
        (name, &instruction.operands)
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 8;
        let (name, operands) = self.describe();
        let shown = operands.iter().take(MOST_SHOWN).map(|atom| self.operand(*atom));
        let shown: Vec<_> = shown.chain(operands.get(MOST_SHOWN).map(|_| "…".to_owned())).collect();
        match shown.is_empty() {
            true => f.write_str(&name),
            false => write!(f, "{name} ({})", shown.join(", ")),
        }
    }
}
