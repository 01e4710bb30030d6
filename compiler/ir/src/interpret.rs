//! Runs valid IR, so that a pass can be tested without a C compiler.

use crate::arena::heap::Heap;
use crate::blocks::Blocks;
use crate::store::{Datum, Store, hand_back};
use crate::streams::Streams;
use crate::{
    Atom, Atoms, Edge, Exit, Fault, Function, Instruction, Invalid, Operation, Part, Place,
    Program, Step, Var, arithmetic,
};
use lozenge_spec::{Int, Misuse, Outcome, Prim, Resource, Trap};
use std::io::{self, Read, Write};

/// Frames and their variables, past which a run ends with [`Resource::Stack`].
const MAX_STACK: usize = 1 << 25;
/// Output is flushed this often, so that it arrives even if the program then loops.
const FLUSH_EVERY: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub output: Vec<u8>,
    pub outcome: Outcome,
}

/// Why a run has no outcome.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read input or write output: {0}")]
    Io(#[from] io::Error),
    /// The program broke a rule that validation cannot see.
    #[error(transparent)]
    Misuse(Fault),
}

/// Runs for at most `fuel` instructions and exits. Fails if it reaches an `Unreachable`, or
/// misuses or leaks memory. Every call takes stack, as it does in a back end.
pub fn interpret(program: &Program, input: &[u8], fuel: u64) -> Result<Run, Invalid> {
    let (mut input, mut output) = (input, Vec::new());
    let mut machine = Machine::new(program, &mut input, &mut output, Some(fuel));
    machine.has_tail_calls = false;
    match machine.finish(|_| Ok(())) {
        Ok(outcome) => Ok(Run { output, outcome }),
        Err(Failure::Misuse(fault)) => Err(fault.into()),
        Err(Failure::Io(error)) => unreachable!("bytes in memory gave {error}"),
    }
}

/// As [`interpret`], reading and writing as the program does. A tail call takes no stack.
pub fn stream(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
) -> Result<Outcome, Failure> {
    stream_traced(program, input, output, fuel, |_| Ok(()))
}

/// As [`stream`], showing `observe` each step before it runs.
pub fn stream_traced(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
    observe: impl FnMut(&Step) -> io::Result<()>,
) -> Result<Outcome, Failure> {
    Machine::new(program, input, output, fuel).finish(observe)
}

/// Why the machine stops before it returns.
pub(super) enum Halt {
    Outcome(Outcome),
    Misuse(&'static str),
    Io(io::Error),
}

pub(super) fn require(holds: bool, problem: &'static str) -> Result<(), Halt> {
    if holds { Ok(()) } else { Err(Halt::Misuse(problem)) }
}

impl From<Trap> for Halt {
    fn from(trap: Trap) -> Halt {
        Halt::Outcome(Outcome::Trap(trap))
    }
}

impl From<Resource> for Halt {
    fn from(resource: Resource) -> Halt {
        Halt::Outcome(Outcome::Exhausted(resource))
    }
}

impl From<Misuse> for Halt {
    fn from(misuse: Misuse) -> Halt {
        Halt::Outcome(Outcome::Misuse(misuse))
    }
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Halt {
        Halt::Io(error)
    }
}

struct Machine<'a> {
    program: &'a Program,
    streams: Streams<'a>,
    fuel: u64,
    has_tail_calls: bool,
    frame: Frame,
    /// Each is at its call.
    callers: Vec<Frame>,
    /// Of every frame.
    variables: Vec<Datum>,
    /// Operands and results on their way.
    values: Vec<Datum>,
    store: Store,
    heap: Heap,
    blocks: Blocks,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    function: usize,
    block: usize,
    /// The instruction in hand. The exit comes after the last.
    position: usize,
    /// Where its variables start.
    base: usize,
}

impl<'a> Machine<'a> {
    fn new(
        program: &'a Program,
        input: &'a mut dyn Read,
        output: &'a mut dyn Write,
        fuel: Option<u64>,
    ) -> Machine<'a> {
        Machine {
            program,
            streams: Streams::new(input, output),
            fuel: fuel.unwrap_or(u64::MAX),
            has_tail_calls: true,
            frame: Frame::default(),
            callers: Vec::new(),
            variables: Vec::new(),
            values: Vec::new(),
            store: Store::default(),
            heap: Heap::new(program),
            blocks: Blocks::default(),
        }
    }

    fn finish(mut self, observe: impl FnMut(&Step) -> io::Result<()>) -> Result<Outcome, Failure> {
        let ended = match self.whole_program(observe) {
            Ok(()) => Ok(Outcome::Exit),
            Err(Halt::Outcome(outcome)) => Ok(outcome),
            Err(Halt::Misuse(problem)) => Err(Fault { place: self.place(), problem }),
            Err(Halt::Io(error)) => return Err(error.into()),
        };
        self.streams.flush()?;
        ended.map_err(Failure::Misuse)
    }

    fn whole_program(
        &mut self,
        mut observe: impl FnMut(&Step) -> io::Result<()>,
    ) -> Result<(), Halt> {
        let exports = self.program.exports();
        self.run(0, &mut observe)?;
        while self.program.is_library && !self.streams.has_only_space()? {
            let position = usize::try_from(self.streams.read_int()?).ok();
            let Some((_, export)) = position.and_then(|position| exports.get(position)) else {
                break;
            };
            self.run(export.index(), &mut observe)?;
        }
        self.heap.close()
    }

    fn place(&self) -> Place {
        let Frame { function, block, position, .. } = self.frame;
        let length = self.program.functions[function].blocks[block].instructions.len();
        let part = if position < length { Part::Instruction(position) } else { Part::Exit };
        Place { function, block, part }
    }

    fn run(
        &mut self,
        entry: usize,
        observe: &mut impl FnMut(&Step) -> io::Result<()>,
    ) -> Result<(), Halt> {
        let program = self.program;
        self.enter(entry);
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(Resource::Fuel)?;
            if self.fuel.is_multiple_of(FLUSH_EVERY) {
                self.streams.flush()?;
            }
            let variables = &self.variables[self.frame.base..];
            observe(&Step { place: self.place(), program, variables })?;
            let function = &program.functions[self.frame.function];
            let block = &function.blocks[self.frame.block];
            if let Some(instruction) = block.instructions.get(self.frame.position) {
                self.instruction(function, instruction)?;
                continue;
            }
            match &block.exit {
                Exit::Jump(edge) => self.follow(function, edge),
                Exit::Switch { on, keys, edges } => {
                    let on = self.value(*on);
                    if let Datum::Cell { .. } = on {
                        self.store.address(&on)?;
                    }
                    let choice = on.constant().map_or(keys.len(), |on| Exit::choice(keys, on));
                    self.follow(function, &edges[choice]);
                }
                Exit::Return(_) | Exit::Table(_) | Exit::Static(_) => {
                    self.read(block.exit.own_operands());
                    self.values.extend(function.table().cloned().map(Datum::Table));
                    if let Some(initial) = function.as_static() {
                        let id = self.frame.function;
                        self.values.push(self.store.static_variable(
                            id,
                            function.results[0],
                            initial,
                        )?);
                    }
                    hand_back(&mut self.values, self.callers.len())?;
                    self.leave()?;
                    let Some(caller) = self.callers.pop() else { return Ok(()) };
                    let block = &program.functions[caller.function].blocks[caller.block];
                    self.frame = Frame { position: caller.position + 1, ..caller };
                    self.write(&block.instructions[caller.position].results);
                }
                Exit::Trap(trap) => return Err(trap.clone().into()),
                Exit::Unreachable => return Err(Halt::Misuse("an unreachable exit was reached")),
            }
        }
    }

    #[inline(always)]
    fn instruction(&mut self, function: &Function, instruction: &Instruction) -> Result<(), Halt> {
        let Instruction { results, operands, .. } = instruction;
        let depth = self.callers.len();
        match instruction.operation {
            Operation::Prim(prim) => self.compute(prim, instruction)?,
            Operation::Outside(outside) => {
                let operands: Atoms = operands.iter().map(|atom| self.constant(*atom)).collect();
                let (origin, streams) = ((depth, results.first().copied()), &mut self.streams);
                let values = self.blocks.run(self.program, outside, origin, &operands, streams)?;
                self.values = values.into_iter().map(Datum::Constant).collect();
                self.write(results);
            }
            Operation::Memory(memory) => {
                let result = results.first().map(|var| function.vars[var.index()].ty);
                self.read(operands);
                self.heap.pin(&self.values);
                self.store.run(self.program, memory, result, depth, &mut self.values)?;
                self.write(results);
            }
            Operation::Arena(op) => {
                self.read(operands);
                self.heap.run(op, (function, instruction), &mut self.values)?;
                self.write(results);
            }
            Operation::Call(callee) => {
                let block = &function.blocks[self.frame.block];
                let is_last = self.frame.position + 1 == block.instructions.len();
                self.read(operands);
                if self.has_tail_calls && is_last && block.ends_in_tail_call() {
                    self.leave()?;
                } else if self.variables.len() + 4 * depth > MAX_STACK {
                    return Err(Resource::Stack.into());
                } else {
                    self.callers.push(self.frame);
                }
                self.enter(callee.index());
                return Ok(());
            }
        }
        self.frame.position += 1;
        Ok(())
    }

    /// Its arguments are in `values`.
    fn enter(&mut self, function: usize) {
        let base = self.variables.len();
        self.frame = Frame { function, block: 0, position: 0, base };
        let function = &self.program.functions[function];
        self.variables.resize(base + function.vars.len(), Datum::Constant(Atom::Bool(false)));
        self.write(function.parameters());
    }

    fn leave(&mut self) -> Result<(), Halt> {
        let has_block = self.blocks.has_one_of(self.callers.len());
        require(!has_block, "a function returns before it releases its block")?;
        self.variables.truncate(self.frame.base);
        Ok(())
    }

    fn follow(&mut self, function: &Function, edge: &Edge) {
        self.read(&edge.arguments);
        (self.frame.block, self.frame.position) = (edge.target.index(), 0);
        self.write(&function.blocks[self.frame.block].parameters);
    }

    fn value(&self, atom: Atom) -> Datum {
        let variable = |var: Var| self.variables[self.frame.base + var.index()].clone();
        atom.var().map_or(Datum::Constant(atom), variable)
    }

    /// In valid IR, the operands of a primitive or a foreign operation are no cells or arrays.
    fn constant(&self, atom: Atom) -> Atom {
        let variable = |var: Var| self.variables[self.frame.base + var.index()].constant();
        atom.var().and_then(variable).unwrap_or(atom)
    }

    fn read(&mut self, atoms: &[Atom]) {
        self.values.clear();
        for atom in atoms {
            self.values.push(self.value(*atom));
        }
    }

    fn write(&mut self, vars: &[Var]) {
        for (var, value) in vars.iter().zip(&self.values) {
            self.variables[self.frame.base + var.index()] = value.clone();
        }
    }

    fn compute(&mut self, prim: Prim, instruction: &Instruction) -> Result<(), Halt> {
        let operands: &[Atom] = match instruction.operands[..] {
            [left, right] => &[self.constant(left), self.constant(right)],
            [only] => &[self.constant(only)],
            _ => &[],
        };
        if let (Some(result), [var]) = (self.primitive(prim, operands)?, &instruction.results[..]) {
            self.variables[self.frame.base + var.index()] = Datum::Constant(result);
        }
        Ok(())
    }

    fn primitive(&mut self, prim: Prim, operands: &[Atom]) -> Result<Option<Atom>, Halt> {
        let streams = &mut self.streams;
        match (prim, operands) {
            (Prim::ReadInt, _) => return Ok(Some(Atom::Int(Int::from(streams.read_int()?)))),
            (Prim::ReadByte, _) => return Ok(Some(Atom::Int(Int::from(streams.read_byte()?)))),
            (Prim::AtEnd, _) => return Ok(Some(Atom::Bool(streams.peek()?.is_none()))),
            (Prim::InputAt, [Atom::Int(offset)]) => {
                let byte =
                    usize::try_from(offset.value()).map_or(Ok(None), |at| streams.look(at))?;
                return Ok(Some(Atom::Int(byte.map_or(-1, i64::from).into())));
            }
            (Prim::PrintInt, [Atom::Int(number)]) => {
                streams.write(format!("{}\n", number.value()).as_bytes())?;
            }
            (Prim::WriteByte, [Atom::Int(byte)]) => streams.write(&[byte.value() as u8])?,
            _ => return Ok(arithmetic::fold(prim, operands).transpose()?),
        }
        Ok(None)
    }
}
