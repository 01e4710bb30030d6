//! References and the blocks of arrays, which are the only objects that a program overwrites.

use crate::heap::{MAX_OBJECTS, Object, Value};
use crate::machine::Machine;
use crate::{STUCK, Step};
use lozenge_haskell::entities::Mutation;
use lozenge_spec::{Resource, Trap};

impl Machine<'_, '_> {
    /// A reference is a block of one element. The token of `IO` or `ST` passes through unchanged.
    pub(crate) fn mutation(&mut self, op: Mutation, arguments: &[Value]) -> Step<Value> {
        let (first, unit) = (Value::Int(0_i64.into()), self.data(self.known.unit, &[]));
        let result = match (op, arguments) {
            (Mutation::Same, &[a, b]) => return Ok(Value::Bool(a.address() == b.address())),
            (Mutation::Index, &[block, index]) => return Ok(*self.slot(block, index)?),
            (Mutation::New, &[content, _]) => self.heap.value(Object::Block(vec![content])),
            (Mutation::NewBlock, &[size, item, _]) => {
                let size =
                    usize::try_from(self.int(size)?.value()).ok().filter(|n| *n <= MAX_OBJECTS);
                self.heap.value(Object::Block(vec![item; size.ok_or(Resource::Memory)?]))
            }
            (Mutation::Read, &[block, _]) => *self.slot(block, first)?,
            (Mutation::ReadBlock, &[block, index, _]) => *self.slot(block, index)?,
            (Mutation::Write, &[block, item, _]) => {
                self.slot(block, first).map(|slot| *slot = item).map(|()| unit)?
            }
            (Mutation::WriteBlock, &[block, index, item, _]) => {
                self.slot(block, index).map(|slot| *slot = item).map(|()| unit)?
            }
            (Mutation::Seal, &[block, _]) => block,
            _ => return Err(STUCK),
        };
        Ok(self.pair(arguments[arguments.len() - 1], result))
    }

    fn slot(&mut self, block: Value, index: Value) -> Step<&mut Value> {
        let index = usize::try_from(self.int(index)?.value()).or(Err(Trap::OutOfBounds))?;
        let Object::Block(items) = &mut self.heap[block.address().ok_or(STUCK)?] else {
            return Err(STUCK);
        };
        Ok(items.get_mut(index).ok_or(Trap::OutOfBounds)?)
    }
}
