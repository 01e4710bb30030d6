//! Raw memory and events in the IR's interpreter. Addresses are numbers, as they are in C.

use super::{Atom, Outside, Program, Scalar};
use crate::arithmetic;
use lozenge_spec::{Access, CType, Int, IntType, Prim, Trap};

/// Blocks start here, far from the small numbers that stand for devices.
const FIRST_ADDRESS: u64 = 0x7a5c_31e9_0000_0000;

struct Block {
    start: u64,
    bytes: Vec<u8>,
    is_exposed: bool,
}

#[derive(Default)]
pub struct Blocks(Vec<Block>);

/// Where events are written and answered.
pub trait Trace {
    fn write(&mut self, line: String);
    fn answer(&mut self) -> Result<i64, Trap>;
}

/// The bits of a constant. A pointer is held as a `Word64`.
fn bits(atom: Atom) -> u64 {
    match atom {
        Atom::Int(int) => int.value() as u64,
        Atom::Bool(truth) => truth.into(),
        Atom::Null(_) | Atom::Var(_) => 0,
    }
}

fn constant(ty: Scalar, bits: u64) -> Atom {
    let ty = match ty {
        Scalar::Bool => return Atom::Bool(bits != 0),
        Scalar::Int(ty) => ty,
        _ => IntType::U64,
    };
    let converted = arithmetic::fold(Prim::Convert(ty), &[Atom::Int(Int::from(bits as i64))]);
    converted.and_then(Result::ok).expect("a constant converts")
}

impl Blocks {
    fn find(&self, address: u64) -> Option<(usize, usize)> {
        let depth = self.0.partition_point(|block| block.start <= address).checked_sub(1)?;
        let offset = (address - self.0[depth].start) as usize;
        (offset <= self.0[depth].bytes.len()).then_some((depth, offset))
    }

    fn event(
        &mut self,
        mut line: String,
        values: &[Atom],
        types: &[CType],
        trace: &mut impl Trace,
    ) {
        for (value, ty) in values.iter().zip(types) {
            line += &match (self.find(bits(*value)).filter(|_| *ty == CType::Pointer), value) {
                (Some((depth, offset)), _) => {
                    self.0[depth].is_exposed = true;
                    format!(" @{depth}+{offset}")
                }
                (None, Atom::Int(int)) => format!(" {}", int.value()),
                (None, _) => format!(" {}", bits(*value)),
            };
        }
        trace.write(line + "\n");
    }

    /// The bytes that an access goes to, unless it is an event.
    fn private(&mut self, access: Access, place: Atom) -> Option<&mut [u8]> {
        let (depth, offset) = self.find(bits(place))?;
        let block =
            Some(&mut self.0[depth]).filter(|block| !access.is_volatile && !block.is_exposed)?;
        block.bytes.get_mut(offset..offset + access.ty.bytes() as usize)
    }

    pub fn run(
        &mut self,
        program: &Program,
        outside: Outside,
        values: &[Atom],
        trace: &mut impl Trace,
    ) -> Result<Vec<Atom>, Trap> {
        let (_, gives) = outside.signature(&program.prototypes);
        let known = match outside {
            Outside::Call(id) => {
                let c = &program.prototypes[id.index()];
                self.event(format!("call {}", c.name), values, &c.parameters, trace);
                None
            }
            Outside::Enter(_) => None,
            Outside::Leave(id) => {
                let c = &program.prototypes[id.index()];
                self.event(format!("return {}", c.name), values, c.result.as_slice(), trace);
                None
            }
            Outside::Offset => Some(bits(values[0]).wrapping_add(bits(values[1]))),
            Outside::Equal => Some((bits(values[0]) == bits(values[1])).into()),
            Outside::SizeOf(ty) => Some(ty.bytes().into()),
            Outside::Peek(access) => {
                let read = self
                    .private(access, values[0])
                    .map(|bytes| bytes.iter().rfold(0, |high, low| high << 8 | u64::from(*low)));
                if read.is_none() {
                    self.event(format!("peek {access}"), values, &[CType::Pointer], trace);
                }
                read
            }
            Outside::Poke(access) => {
                match self.private(access, values[0]) {
                    Some(bytes) => {
                        bytes.copy_from_slice(&bits(values[1]).to_le_bytes()[..bytes.len()])
                    }
                    None => self.event(
                        format!("poke {access}"),
                        values,
                        &[CType::Pointer, access.ty],
                        trace,
                    ),
                }
                None
            }
            Outside::Reserve(size) | Outside::ReserveAligned { bytes: size, .. } => {
                let after =
                    |last: &Block| (last.start + last.bytes.len() as u64 + 1).next_multiple_of(8);
                let start = self.0.last().map_or(FIRST_ADDRESS, after);
                self.0.push(Block { start, bytes: vec![0; size as usize], is_exposed: false });
                Some(start)
            }
            Outside::Release => self.0.pop().and(None),
        };
        let result = |ty| {
            Ok(constant(ty, known.map_or_else(|| trace.answer().map(|answer| answer as u64), Ok)?))
        };
        gives.into_iter().map(result).collect()
    }
}
