//! What each primitive of `prelude/base/primitives.hs` does once it has its arguments.

use crate::heap::{Object, Partial, Value};
use crate::machine::{Control, Frame, Machine, NEXT};
use crate::{Rule, STUCK, Step};
use lozenge_haskell::entities::{Pointing, Primitive};
use lozenge_spec::random::split_mix;
use lozenge_spec::{IntType, Prim, Trap};

/// The most bytes of the message of `error` that are evaluated.
const LONGEST_MESSAGE: usize = 1 << 16;

impl<'p> Machine<'p, '_> {
    pub(crate) fn perform(&mut self, partial: Partial) -> Step<Control<'p>> {
        let Partial { value, primitive, types, mut arguments } = partial;
        self.fire(Rule::Primitive);
        self.coverage.perform(value);
        arguments.iter_mut().for_each(|argument| *argument = self.heap.current(*argument));
        Ok(Control::Return(match (primitive, &arguments[..]) {
            (Primitive::Core(prim), arguments) => self.core_primitive(prim, arguments)?,
            (Primitive::Convert, &[number]) => self.convert(number, types[1])?,
            (Primitive::InPlace(op), arguments) => self.in_place(op, arguments)?,
            (Primitive::Import { position, .. }, arguments) => self.import(position, arguments)?,
            (Primitive::Pointing(Pointing::Alloca), &[size, _alignment, body, world]) => {
                return self.alloca(size, body, world);
            }
            (Primitive::Pointing(op), arguments) => self.pointing(op, &types, arguments)?,
            (Primitive::Delay, &[thunk]) => return self.force(thunk),
            (Primitive::Literal, &[at, size]) => {
                let table = self.global(self.program.base_value("table"), types.to_vec())?;
                self.push_arguments(&[at, size]);
                self.stack.push(Frame::Force(table));
                if self.holds_cells(at) {
                    self.hasten_elements(at, size)?;
                }
                return Ok(NEXT);
            }
            (Primitive::Evaluated, &[value]) => {
                Value::Bool(self.is_evaluated(value) && self.answer())
            }
            (Primitive::Replaying | Primitive::Overused, _) => Value::Bool(self.answer()),
            (Primitive::Mutation(op), arguments) => self.mutation(op, arguments)?,
            (Primitive::Keep | Primitive::Kept, &[value]) => value,
            // It is never the current one, so an action that does I/O with it is stopped.
            (Primitive::AnyWorld, _) => Value::World(u64::MAX),
            (Primitive::Uses(facility), _) => Value::Bool(self.program.uses(facility)),
            (Primitive::Linear | Primitive::Deferring | Primitive::Stored, _) => Value::Bool(false),
            (Primitive::Plain, _) => Value::Bool(true),
            (Primitive::KnownOr, &[number, _]) => number,
            (Primitive::Heap, _) => Value::Bool(!self.is_eager()),
            (Primitive::Warn, _) => self.data(self.known.unit, &[]),
            (Primitive::Error, &[message]) => {
                self.message.clear();
                self.stack.push(Frame::Message(None));
                return self.need(message);
            }
            _ => return Err(STUCK),
        }))
    }

    fn core_primitive(&mut self, prim: Prim, arguments: &[Value]) -> Step<Value> {
        let (world, read) = match (prim, arguments) {
            (Prim::Int(op), &[left, right]) => return self.arithmetic(op, left, right),
            _ if prim.is_of_floats() => return self.on_floats(prim, arguments),
            (Prim::InputAt, &[offset]) => {
                return Ok(Value::Int(self.outside.input_at(self.int(offset)?)?));
            }
            (Prim::Complement, &[number]) => return self.complement(number),
            (Prim::PrintInt, &[number, world]) => {
                let (world, line) = (self.advance(world)?, format!("{}\n", self.exact(number)?));
                return Ok(self.outside.write(line.as_bytes()).map(|()| world)?);
            }
            (Prim::WriteByte, &[byte, world]) => {
                let (world, byte) = (self.advance(world)?, self.int(byte)?.value() as u8);
                return Ok(self.outside.write(&[byte]).map(|()| world)?);
            }
            (Prim::ReadInt, &[world]) => (world, Value::Int(self.outside.read_int()?)),
            (Prim::ReadByte, &[world]) => {
                (world, Value::wrapped(IntType::U8, self.outside.read_byte()?.into()))
            }
            (Prim::AtEnd, &[world]) => (world, Value::Bool(self.outside.is_at_end()?)),
            _ => return Err(STUCK),
        };
        let world = self.advance(world)?;
        Ok(self.pair(world, read))
    }

    /// Evaluates each element of a list literal that mentions data in place.
    fn hasten_elements(&mut self, at: Value, size: Value) -> Step<()> {
        for index in (0..self.int(size)?.value() as i64).rev() {
            self.stack.extend([Frame::Function(at), Frame::Yield(Value::Int(index.into()))]);
        }
        Ok(())
    }

    pub(crate) fn is_evaluated(&self, value: Value) -> bool {
        use Object::{Producer, Pulling, Running, Suspended, Thunk};
        !matches!(
            self.heap.object(value),
            Some(Thunk(..) | Suspended(..) | Running(_) | Pulling | Producer(..))
        )
    }

    fn answer(&mut self) -> bool {
        let Some(seed) = self.options.seed else { return false };
        self.questions += 1;
        split_mix(seed, self.questions - 1) >> 63 == 1
    }

    /// Takes `value` as the next character if `rest` is known, and otherwise as the next cell.
    pub(crate) fn spell_message(&mut self, value: Value, rest: Option<Value>) -> Step<Control<'p>> {
        let (next, rest) = match (rest, self.heap.object(value)) {
            (Some(rest), _) => {
                let character = char::from_u32(self.int(value)?.value() as u32);
                self.message.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
                (rest, None)
            }
            (None, Some(Object::Data { fields, .. })) if !fields.is_empty() => {
                (fields[0], Some(fields[1]))
            }
            _ => return Err(Trap::Error(std::mem::take(&mut self.message)).into()),
        };
        if self.message.len() > LONGEST_MESSAGE {
            return Err(Trap::Error(format!("{}…", self.message)).into());
        }
        self.stack.push(Frame::Message(rest));
        self.need(next)
    }
}
