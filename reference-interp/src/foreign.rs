//! Pointers and foreign functions. What lies outside the program is an event: a line of output,
//! answered by a number from the input.

use crate::{Halt, Machine, STUCK, integers};
use lozenge_spec::term::{Form, Pointer, Term};
use lozenge_spec::{Access, Base, CType, Float, Foreign, Misuse, Outcome, Prototype};
use std::collections::BTreeMap;

/// The memory of one `#alloca`.
pub struct Block {
    id: u64,
    size: u32,
    /// A byte that is missing is uninitialised.
    bytes: BTreeMap<i64, Byte>,
    /// Once C has seen it, each access is an event.
    is_exposed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Byte {
    Plain(u8),
    /// This one of the bytes of a pointer into a block.
    Part(Pointer, i64),
}

impl From<Misuse> for Halt {
    fn from(misuse: Misuse) -> Halt {
        Halt::Outcome(Outcome::Misuse(misuse))
    }
}

fn pointer(term: &Term) -> Result<Pointer, Halt> {
    if let Form::Pointer(pointer) = term.form() { Ok(*pointer) } else { Err(STUCK) }
}

fn address(offset: i64) -> Form {
    Form::Pointer(Pointer { block: None, offset })
}

/// The value of this type that a number stands for.
fn of_number(ty: CType, number: i64) -> Form {
    match ty.base() {
        Base::Int(ty) => integers::wrap(ty, number.into()),
        Base::Bool => Form::Bool(number != 0),
        Base::Float(ty) => Form::Float(Float::from_bits(ty, number as u64)),
        _ => address(number),
    }
}

impl Machine<'_> {
    /// The table of `spec/foreign.md`.
    pub(crate) fn foreign(&mut self, op: &Foreign, values: &[Term]) -> Result<Term, Halt> {
        let (values, world) = match values.split_last() {
            Some((token, others)) if op.takes_world() => (others, Some(self.world.advance(token)?)),
            _ => (values, None),
        };
        let result = match (op, values) {
            (Foreign::Call(c) | Foreign::CallPure(c), _) => {
                self.event(&format!("call {}", c.name), values)?;
                c.result.map_or(Ok(Form::Unit), |ty| self.answer(ty))?
            }
            (Foreign::Export(c), [function]) => {
                self.exports.push((c.clone(), function.clone()));
                Form::Unit
            }
            (Foreign::NullPtr, _) => address(0),
            (Foreign::PlusPtr, [start, bytes]) => {
                let (start, Form::Int(bytes)) = (pointer(start)?, bytes.form()) else {
                    return Err(STUCK);
                };
                Form::Pointer(Pointer {
                    offset: start.offset.wrapping_add(bytes.value() as i64),
                    ..start
                })
            }
            (Foreign::EqPtr, [a, b]) => Form::Bool(self.are_equal(pointer(a)?, pointer(b)?)?),
            (Foreign::Peek(access), [place]) => self.peek(*access, place)?,
            (Foreign::Poke(access), [_, _]) => self.poke(*access, values).map(|()| Form::Unit)?,
            (Foreign::SizeOf(ty), _) => Form::Int(i64::from(ty.bytes()).into()),
            (Foreign::Alloca(size) | Foreign::AllocaAligned { bytes: size, .. }, [body]) => {
                let start = Term::new(Form::Pointer(self.reserve(*size)));
                Form::Foreign(
                    Foreign::Release,
                    [Term::new(Form::Apply([body.clone(), start]))].into(),
                )
            }
            (Foreign::MinusPtr, [a, b]) => match (pointer(a)?, pointer(b)?) {
                (a, b) if a.block == b.block => Form::Int(a.offset.wrapping_sub(b.offset).into()),
                _ => self.event("minus", values).and_then(|()| self.answer(CType::Long))?,
            },
            (Foreign::Address(name), _) => {
                self.event(&format!("address {name}"), &[])?;
                self.answer(CType::Pointer)?
            }
            (Foreign::WriteError | Foreign::Exit | Foreign::Argument, _) => {
                self.in_process(op, values)?
            }
            (Foreign::Spell, [goes_on, code]) => self.spell(goes_on, code)?,
            (Foreign::Raise, [has_text]) => return Err(self.raise(has_text)),
            (Foreign::Static { name, size, .. }, _) => {
                self.declare_static(name, *size, values);
                Form::Unit
            }
            (Foreign::Store(name), _) => self.on_static(name, values).map(|_| Form::Unit)?,
            (Foreign::Load(name) | Foreign::Exchange(name), _) => {
                let parts = [Term::new(world.ok_or(STUCK)?), self.on_static(name, values)?];
                return Ok(Term::new(Form::Tuple(parts.into())));
            }
            (Foreign::Release, [value]) => {
                return self.blocks.pop().map(|_| value.clone()).ok_or(STUCK);
            }
            _ => return Err(STUCK),
        };
        Ok(Term::new(match (world, result) {
            (None, result) | (Some(result), Form::Unit) => result,
            (Some(world), result) => Form::Tuple([Term::new(world), Term::new(result)].into()),
        }))
    }

    /// Starts a block, and gives its first byte.
    pub(crate) fn reserve(&mut self, size: u32) -> Pointer {
        self.blocks_made += 1;
        let id = self.blocks_made;
        self.blocks.push(Block { id, size, bytes: BTreeMap::new(), is_exposed: false });
        Pointer { block: Some(id), offset: 0 }
    }

    /// Reads the position of the export that is called next, if the input has one.
    pub(crate) fn next_export(&mut self) -> Result<Option<usize>, Halt> {
        let position = self.world.has_number()?.then(|| self.world.read_int()).transpose()?;
        Ok(position.and_then(|position| usize::try_from(position.value()).ok()))
    }

    /// Reads the next call of an export, if the input has one.
    pub(crate) fn next_call(&mut self) -> Result<Option<(std::rc::Rc<Prototype>, Term)>, Halt> {
        let export = self.next_export()?.and_then(|position| self.exports.get(position));
        let Some((c, mut call)) = export.cloned() else { return Ok(None) };
        for ty in &c.parameters {
            call = Term::new(Form::Apply([call, Term::new(self.answer(*ty)?)]));
        }
        Ok(Some((c, Term::new(Form::Apply([call, Term::new(self.world.token())])))))
    }

    /// Writes `what` and the values on one line.
    pub(crate) fn event(&mut self, what: &str, values: &[Term]) -> Result<(), Halt> {
        let mut line = what.to_owned();
        for value in values {
            line += &match *value.form() {
                Form::Int(number) => format!(" {}", number.value()),
                Form::Float(float) => format!(" {}", float.bits()),
                Form::Bool(truth) => format!(" {}", u8::from(truth)),
                Form::Pointer(pointer) => match self.locate(pointer, 0)? {
                    Some(depth) => {
                        self.blocks[depth].is_exposed = true;
                        format!(" @{depth}+{}", pointer.offset)
                    }
                    None => format!(" {}", pointer.offset as u64),
                },
                _ => return Err(STUCK),
            };
        }
        Ok(self.world.write((line + "\n").as_bytes())?)
    }

    pub(crate) fn answer(&mut self, ty: CType) -> Result<Form, Halt> {
        Ok(of_number(ty, self.world.read_int()?.value() as i64))
    }

    /// The position of the block that has this many bytes at `pointer`, unless it is a bare address.
    fn locate(&self, pointer: Pointer, bytes: u32) -> Result<Option<usize>, Misuse> {
        let Some(id) = pointer.block else { return Ok(None) };
        let depth =
            self.blocks.binary_search_by_key(&id, |block| block.id).or(Err(Misuse::Dangling))?;
        let last = i64::from(self.blocks[depth].size) - i64::from(bytes);
        if (0..=last).contains(&pointer.offset) {
            Ok(Some(depth))
        } else {
            Err(Misuse::OutOfBounds)
        }
    }

    fn are_equal(&self, a: Pointer, b: Pointer) -> Result<bool, Misuse> {
        // The end of one block may be the start of another.
        let bytes = u32::from(a.block != b.block && a.block.and(b.block).is_some());
        self.locate(a, bytes).and(self.locate(b, bytes)).map(|_| a == b)
    }

    /// The block that an access goes to, unless it is an event.
    fn private(&self, access: Access, place: Pointer) -> Result<Option<usize>, Misuse> {
        let depth = self.locate(place, access.ty.bytes())?;
        if access.is_volatile && place.offset % i64::from(access.ty.bytes()) != 0 {
            return Err(Misuse::Misaligned);
        }
        Ok(depth.filter(|depth| !access.is_volatile && !self.blocks[*depth].is_exposed))
    }

    fn peek(&mut self, access: Access, place: &Term) -> Result<Form, Halt> {
        let start = pointer(place)?;
        let Some(depth) = self.private(access, start)? else {
            self.event(&format!("peek {access}"), std::slice::from_ref(place))?;
            return self.answer(access.ty);
        };
        let byte = |i: u32| self.blocks[depth].bytes.get(&(start.offset + i64::from(i))).copied();
        let bytes = (0..access.ty.bytes())
            .map(byte)
            .collect::<Option<Vec<_>>>()
            .ok_or(Misuse::Uninitialised)?;
        if let (CType::Pointer, Byte::Part(whole, _)) = (access.ty, bytes[0])
            && bytes.iter().copied().eq((0..8).map(|i| Byte::Part(whole, i)))
        {
            return Ok(Form::Pointer(whole));
        }
        let number = bytes.iter().try_rfold(0, |high: i64, byte| match byte {
            Byte::Plain(low) => Ok(high << 8 | i64::from(*low)),
            Byte::Part(..) => Err(Misuse::PointerAsNumber),
        });
        Ok(of_number(access.ty, number?))
    }

    fn poke(&mut self, access: Access, values: &[Term]) -> Result<(), Halt> {
        let start = pointer(&values[0])?;
        let Some(depth) = self.private(access, start)? else {
            return self.event(&format!("poke {access}"), values);
        };
        for i in 0..i64::from(access.ty.bytes()) {
            let byte = match *values[1].form() {
                Form::Int(number) => Byte::Plain((number.value() >> (8 * i)) as u8),
                Form::Float(float) => Byte::Plain((float.bits() >> (8 * i)) as u8),
                Form::Pointer(Pointer { block: None, offset }) => {
                    Byte::Plain((offset >> (8 * i)) as u8)
                }
                Form::Pointer(whole) => Byte::Part(whole, i),
                _ => return Err(STUCK),
            };
            self.blocks[depth].bytes.insert(start.offset + i, byte);
        }
        Ok(())
    }
}
