//! Raw memory and events in the IR's interpreter. Addresses are numbers, as they are in C.

use crate::interpret::{Halt, require};
use crate::message::Message;
use crate::streams::Streams;
use crate::{Atom, Outside, Program, Scalar, Var, arithmetic};
use lozenge_spec::{Access, CType, Float, Int, IntType, Misuse, Prim, Resource};
use std::ops::Range;

/// Blocks start here, far from the small numbers that stand for devices.
const FIRST_ADDRESS: u64 = 0x7a5c_31e9_0000_0000;
/// A block is in the middle of this many addresses, so that a stray pointer is in no other block.
const ROOM: u64 = 1 << 28;
/// Bytes in all blocks at once, past which a run ends with [`Resource::Stack`].
const MAX_BYTES: usize = 1 << 29;

/// The depth of the call that runs an operation, and the operation's first result.
pub type Origin = (usize, Option<Var>);

struct Block {
    origin: Origin,
    bytes: Vec<u8>,
    is_set: Vec<bool>,
    is_exposed: bool,
}

#[derive(Default)]
pub struct Blocks {
    /// The outermost first.
    live: Vec<Block>,
    most_live: usize,
    bytes: usize,
    message: Message,
}

fn start_of(depth: usize) -> u64 {
    FIRST_ADDRESS + depth as u64 * ROOM + ROOM / 2
}

/// The bits of a constant. A pointer is held as a `Word64`.
fn bits(atom: Atom) -> u64 {
    match atom {
        Atom::Int(int) => int.value() as u64,
        Atom::Float(float) => float.bits(),
        Atom::Bool(truth) => truth.into(),
        Atom::Null(_) | Atom::Var(_) => 0,
    }
}

fn constant(ty: Scalar, bits: u64) -> Atom {
    let ty = match ty {
        Scalar::Bool => return Atom::Bool(bits != 0),
        Scalar::Float(ty) => return Atom::Float(Float::from_bits(ty, bits)),
        Scalar::Int(ty) => ty,
        _ => IntType::U64,
    };
    let converted = arithmetic::fold(Prim::Convert(ty), &[Atom::Int(Int::from(bits as i64))]);
    converted.and_then(Result::ok).expect("a constant converts")
}

impl Blocks {
    /// Whether the call at this depth has a block that it has not released.
    pub fn has_one_of(&self, call: usize) -> bool {
        self.live.last().is_some_and(|block| block.origin.0 == call)
    }

    /// The block that has `size` bytes at `address`, and their offset. `None` is outside all blocks.
    fn find(&self, address: u64, size: u32) -> Result<Option<(usize, usize)>, Misuse> {
        let depth = (address.wrapping_sub(FIRST_ADDRESS) / ROOM) as usize;
        if depth >= self.most_live {
            return Ok(None);
        }
        let length = self.live.get(depth).ok_or(Misuse::Dangling)?.bytes.len() as u64;
        let offset = address.checked_sub(start_of(depth));
        let offset = offset.filter(|offset| offset + u64::from(size) <= length);
        Ok(Some((depth, offset.ok_or(Misuse::OutOfBounds)? as usize)))
    }

    fn event(
        &mut self,
        mut line: String,
        values: &[Atom],
        types: &[CType],
        streams: &mut Streams,
    ) -> Result<(), Halt> {
        for (value, ty) in values.iter().zip(types) {
            let place = if *ty == CType::Pointer { self.find(bits(*value), 0)? } else { None };
            line += &match (place, value) {
                (Some((depth, offset)), _) => {
                    self.live[depth].is_exposed = true;
                    format!(" @{depth}+{offset}")
                }
                (None, Atom::Int(int)) => format!(" {}", int.value()),
                (None, _) => format!(" {}", bits(*value)),
            };
        }
        Ok(streams.write((line + "\n").as_bytes())?)
    }

    /// The bytes that an access goes to, unless it is an event.
    fn private(
        &mut self,
        access: Access,
        place: Atom,
    ) -> Result<Option<(&mut Block, Range<usize>)>, Misuse> {
        let size = access.ty.bytes();
        let found = self.find(bits(place), size)?;
        let found = found.map(|(depth, at)| (&mut self.live[depth], at..at + size as usize));
        Ok(found.filter(|(block, _)| !access.is_volatile && !block.is_exposed))
    }

    fn reserve(&mut self, size: usize, origin: Origin) -> Result<u64, Halt> {
        let mut own = self.live.iter().rev().take_while(|block| block.origin.0 == origin.0);
        let is_again = own.any(|block| block.origin == origin);
        require(!is_again, "a block is reserved again before it is released")?;
        self.bytes += size;
        if self.bytes > MAX_BYTES {
            return Err(Resource::Stack.into());
        }
        let (bytes, is_set) = (vec![0; size], vec![false; size]);
        self.live.push(Block { origin, bytes, is_set, is_exposed: false });
        self.most_live = self.most_live.max(self.live.len());
        Ok(start_of(self.live.len() - 1))
    }

    fn release(&mut self, start: Atom, call: usize) -> Result<(), Halt> {
        let is_newest = self.has_one_of(call) && bits(start) == start_of(self.live.len() - 1);
        require(is_newest, "what is released is not the newest block of this function")?;
        self.bytes -= self.live.pop().map_or(0, |block| block.bytes.len());
        Ok(())
    }

    pub fn run(
        &mut self,
        program: &Program,
        outside: Outside,
        origin: Origin,
        values: &[Atom],
        streams: &mut Streams,
    ) -> Result<Vec<Atom>, Halt> {
        let (_, gives) = outside.signature(&program.prototypes);
        let known = match outside {
            Outside::Call(id) => {
                let c = &program.prototypes[id.index()];
                self.event(format!("call {}", c.name), values, &c.parameters, streams)?;
                None
            }
            Outside::Enter(_) => None,
            Outside::Leave(id) => {
                let c = &program.prototypes[id.index()];
                self.event(format!("return {}", c.name), values, c.result.as_slice(), streams)?;
                None
            }
            Outside::Offset => Some(bits(values[0]).wrapping_add(bits(values[1]))),
            Outside::Equal => Some((bits(values[0]) == bits(values[1])).into()),
            Outside::SizeOf(ty) => Some(ty.bytes().into()),
            Outside::Peek(access) => match self.private(access, values[0])? {
                Some((block, range)) if block.is_set[range.clone()].contains(&false) => {
                    return Err(Misuse::Uninitialised.into());
                }
                Some((block, range)) => Some(
                    block.bytes[range].iter().rfold(0, |high, low| high << 8 | u64::from(*low)),
                ),
                None => {
                    self.event(format!("peek {access}"), values, &[CType::Pointer], streams)?;
                    None
                }
            },
            Outside::Poke(access) => {
                if let Some((block, range)) = self.private(access, values[0])? {
                    let bytes = &bits(values[1]).to_le_bytes()[..range.len()];
                    block.bytes[range.clone()].copy_from_slice(bytes);
                    block.is_set[range].fill(true);
                } else {
                    let types = [CType::Pointer, access.ty];
                    self.event(format!("poke {access}"), values, &types, streams)?;
                }
                None
            }
            Outside::Reserve(size) | Outside::ReserveAligned { bytes: size, .. } => {
                Some(self.reserve(size as usize, origin)?)
            }
            Outside::Difference => {
                let [a, b] = [values[0], values[1]].map(bits);
                let block = |address: u64| {
                    Some(address.wrapping_sub(FIRST_ADDRESS) / ROOM)
                        .filter(|depth| *depth < self.most_live as u64)
                };
                let is_known = block(a) == block(b);
                if !is_known {
                    self.event("minus".to_owned(), values, &[CType::Pointer; 2], streams)?;
                }
                is_known.then_some(a.wrapping_sub(b))
            }
            Outside::Address(id) => {
                let line = format!("address {}", program.prototypes[id.index()].name);
                self.event(line, &[], &[], streams).map(|()| None)?
            }
            Outside::WriteError => streams
                .write(format!("\x1estderr {}\n", bits(values[0])).as_bytes())
                .map(|()| None)?,
            Outside::Exit => {
                if bits(values[0]) != 0 {
                    streams.write(format!("\x1eexit {}\n", bits(values[0])).as_bytes())?;
                }
                return Err(Halt::Outcome(lozenge_spec::Outcome::Exit));
            }
            // There are none.
            Outside::Argument => Some(-2i64 as u64),
            Outside::Spell => {
                Some(self.message.spell(bits(values[0]) != 0, bits(values[1]) as u32).into())
            }
            Outside::Raise => return Err(self.message.raise(bits(values[0]) != 0).into()),
            Outside::Locate => None,
            Outside::Release => self.release(values[0], origin.0).map(|()| None)?,
        };
        let mut answer = || streams.read_int().map(|answer| answer as u64);
        gives.into_iter().map(|ty| Ok(constant(ty, known.map_or_else(&mut answer, Ok)?))).collect()
    }
}
