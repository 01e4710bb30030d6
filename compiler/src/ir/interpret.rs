//! Runs valid IR, so that a pass can be tested without a C compiler.

use super::blocks::{Blocks, Trace};
use super::store::{Datum, Refused, Store};
use super::{Atom, Atoms, Edge, Exit, Function, Instruction, Invalid, Operation, Program, Var};
use crate::arithmetic;
use lozenge_spec::{Int, Outcome, Prim, Resource, Trap};
use std::io::Write;

/// Frames and their variables, past which a run ends with [`Resource::Stack`].
const MAX_STACK: usize = 1 << 25;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub output: Vec<u8>,
    pub outcome: Outcome,
}

/// Runs for at most `fuel` instructions and exits. Fails if it reaches an `Unreachable`, or
/// misuses a cell or an array.
pub fn interpret(program: &Program, input: &[u8], fuel: u64) -> Result<Run, Invalid> {
    let mut machine = Machine {
        program,
        input,
        output: Vec::new(),
        variables: Vec::new(),
        store: Store::default(),
    };
    let (mut fuel, exports) = (fuel, program.exports());
    let mut outcome = machine.run(0, &mut fuel)?;
    while program.is_library && outcome == Outcome::Exit {
        outcome =
            match machine.read_int().map(|position| exports.get(usize::try_from(position).ok()?)) {
                Ok(Some((_, export))) => machine.run(export.index(), &mut fuel)?,
                Ok(None) | Err(Trap::EndOfInput) => break,
                Err(trap) => Outcome::Trap(trap),
            };
    }
    Ok(Run { output: machine.output, outcome })
}

struct Machine<'a> {
    program: &'a Program,
    input: &'a [u8],
    output: Vec<u8>,
    /// Of every frame.
    variables: Vec<Datum>,
    store: Store,
}

#[derive(Clone, Copy)]
struct Frame {
    function: usize,
    block: usize,
    next: usize,
    /// Where its variables start.
    base: usize,
}

fn stopped(frame: Frame, refused: Refused) -> Result<Outcome, Invalid> {
    match refused {
        Refused::OutOfCells => Ok(Outcome::Exhausted(Resource::Cells)),
        Refused::Misuse(problem) => Err(Invalid { function: frame.function, problem }),
    }
}

impl Trace for Machine<'_> {
    fn write(&mut self, line: String) {
        self.output.extend(line.bytes());
    }

    fn answer(&mut self) -> Result<i64, Trap> {
        self.read_int()
    }
}

impl Machine<'_> {
    fn run(&mut self, entry: usize, fuel: &mut u64) -> Result<Outcome, Invalid> {
        let program = self.program;
        let mut callers: Vec<(Frame, &Instruction)> = Vec::new();
        let mut values = Vec::new();
        let mut frame = self.enter(entry, &values);
        let mut blocks = Blocks::default();
        while let Some(left) = fuel.checked_sub(1) {
            *fuel = left;
            let function = &program.functions[frame.function];
            let block = &function.blocks[frame.block];
            if let Some(instruction) = block.instructions.get(frame.next) {
                frame.next += 1;
                match instruction.operation {
                    Operation::Prim(prim) => {
                        if let Err(trap) = self.compute(frame, prim, instruction) {
                            return Ok(Outcome::Trap(trap));
                        }
                    }
                    Operation::Outside(outside) => {
                        let operands = instruction.operands.iter();
                        let operands: Atoms =
                            operands.map(|atom| self.constant(frame, *atom)).collect();
                        match blocks.run(program, outside, &operands, self) {
                            Ok(results) => {
                                let results: Vec<_> =
                                    results.into_iter().map(Datum::Constant).collect();
                                self.write(frame, &instruction.results, &results);
                            }
                            Err(trap) => return Ok(Outcome::Trap(trap)),
                        }
                    }
                    Operation::Memory(memory) => {
                        let result =
                            instruction.results.first().map(|var| function.vars[var.index()].ty);
                        self.read(frame, &instruction.operands, &mut values);
                        match self.store.run(program, memory, result, &mut values) {
                            Ok(()) => self.write(frame, &instruction.results, &values),
                            Err(refused) => return stopped(frame, refused),
                        }
                    }
                    Operation::Call(_) if self.variables.len() + 4 * callers.len() > MAX_STACK => {
                        return Ok(Outcome::Exhausted(Resource::Stack));
                    }
                    Operation::Call(callee) => {
                        self.read(frame, &instruction.operands, &mut values);
                        callers.push((frame, instruction));
                        frame = self.enter(callee.index(), &values);
                    }
                }
                continue;
            }
            match &block.exit {
                Exit::Jump(edge) => self.follow(&mut frame, function, edge, &mut values),
                Exit::Switch { on, keys, edges } => {
                    let on = self.value(frame, *on);
                    if let Datum::Cell { .. } = on
                        && let Err(refused) = self.store.address(&on)
                    {
                        return stopped(frame, refused);
                    }
                    let edge =
                        &edges[on.constant().map_or(keys.len(), |on| Exit::choice(keys, on))];
                    self.follow(&mut frame, function, edge, &mut values);
                }
                Exit::Return(results) => {
                    self.read(frame, results, &mut values);
                    self.variables.truncate(frame.base);
                    let Some((caller, call)) = callers.pop() else { return Ok(Outcome::Exit) };
                    frame = caller;
                    self.write(frame, &call.results, &values);
                }
                Exit::Trap(trap) => return Ok(Outcome::Trap(trap.clone())),
                Exit::Unreachable => {
                    let problem = "an unreachable exit was reached";
                    return Err(Invalid { function: frame.function, problem });
                }
            }
        }
        Ok(Outcome::Exhausted(Resource::Fuel))
    }

    fn enter(&mut self, function: usize, arguments: &[Datum]) -> Frame {
        let frame = Frame { function, block: 0, next: 0, base: self.variables.len() };
        let function = &self.program.functions[function];
        self.variables.resize(frame.base + function.vars.len(), Datum::Constant(Atom::Bool(false)));
        self.write(frame, function.parameters(), arguments);
        frame
    }

    fn follow(
        &mut self,
        frame: &mut Frame,
        function: &Function,
        edge: &Edge,
        values: &mut Vec<Datum>,
    ) {
        self.read(*frame, &edge.arguments, values);
        (frame.block, frame.next) = (edge.target.index(), 0);
        self.write(*frame, &function.blocks[frame.block].parameters, values);
    }

    fn value(&self, frame: Frame, atom: Atom) -> Datum {
        atom.var()
            .map_or(Datum::Constant(atom), |var| self.variables[frame.base + var.index()].clone())
    }

    /// In valid IR, the operands of a primitive or a foreign operation are no cells or arrays.
    fn constant(&self, frame: Frame, atom: Atom) -> Atom {
        atom.var()
            .and_then(|var| self.variables[frame.base + var.index()].constant())
            .unwrap_or(atom)
    }

    fn read(&self, frame: Frame, atoms: &[Atom], values: &mut Vec<Datum>) {
        values.clear();
        atoms.iter().for_each(|atom| values.push(self.value(frame, *atom)));
    }

    fn write(&mut self, frame: Frame, vars: &[Var], values: &[Datum]) {
        for (var, value) in vars.iter().zip(values) {
            self.variables[frame.base + var.index()] = value.clone();
        }
    }

    fn compute(&mut self, frame: Frame, prim: Prim, instruction: &Instruction) -> Result<(), Trap> {
        let constant = |atom| self.constant(frame, atom);
        let operands: &[Atom] = match instruction.operands[..] {
            [left, right] => &[constant(left), constant(right)],
            [only] => &[constant(only)],
            _ => &[],
        };
        if let (Some(result), [var]) = (self.primitive(prim, operands)?, &instruction.results[..]) {
            self.variables[frame.base + var.index()] = Datum::Constant(result);
        }
        Ok(())
    }

    fn primitive(&mut self, prim: Prim, operands: &[Atom]) -> Result<Option<Atom>, Trap> {
        match (prim, operands) {
            (Prim::ReadInt, _) => return Ok(Some(Atom::Int(Int::from(self.read_int()?)))),
            (Prim::ReadByte, _) => {
                let byte = self.input.split_off_first().ok_or(Trap::EndOfInput)?;
                return Ok(Some(Atom::Int(Int::from(*byte))));
            }
            (Prim::AtEnd, _) => return Ok(Some(Atom::Bool(self.input.is_empty()))),
            (Prim::PrintInt, [Atom::Int(number)]) => {
                _ = writeln!(self.output, "{}", number.value());
            }
            (Prim::WriteByte, [Atom::Int(byte)]) => self.output.push(byte.value() as u8),
            _ => return arithmetic::fold(prim, operands).transpose(),
        }
        Ok(None)
    }

    fn read_int(&mut self) -> Result<i64, Trap> {
        let start = self.input.iter().position(|byte| !matches!(byte, b' ' | 9..=13));
        let text = &self.input[start.ok_or(Trap::EndOfInput)?..];
        let sign = usize::from(matches!(text[0], b'+' | b'-'));
        let digits = text[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        if digits == 0 {
            return Err(Trap::NoNumber);
        }
        let (number, rest) = text.split_at(sign + digits);
        self.input = rest;
        String::from_utf8_lossy(number).parse().or(Err(Trap::Overflow))
    }
}
