//! The operations that `prelude/base/primitives.hs` declares. Those on `Integer`, and on the arrays
//! and queues that are in place without an arena, are functions of the library here.

use super::Translated;
use super::body::Body;
use crate::term::*;
use lozenge_haskell::entities::{Mutation, Pointing, Primitive};
use lozenge_spec::{Access, Base, Foreign, InPlace, IntOp, IntType, Prim};
use lozenge_specialiser::types::Ground;

/// The functions of the library that can neither trap nor loop, and whose results are no larger than
/// their arguments together.
pub const TOTAL: [&str; 4] = ["largeAdd", "largeSub", "largeCompare", "largeLow"];

/// The long functions of the library that gain little from a copy for each call: the slow paths of
/// `Integer`, and those that lay out numbers.
const OPAQUE: &str = "largeAdd largeSub largeMul largeCompare largeLow largeQuotRem largeDivMod \
    largeShl largeShr addSigned signedBig magnitudeOf wordLimbs compareLimbs divideByLimb \
    divideLimbs multiplyLimbs longMultiplication longDivision addLimbs subtractLimbs joinLimbs takeLimbs dropLimbs \
    withItemFirst showsOnHeap inHalves reachIndexed scaled shortest laidOut characterAt \
    specifierAt formatWhole formatRealFloat";

pub fn is_opaque(name: &str) -> bool {
    OPAQUE.split(' ').any(|own| own == name)
}

fn on_integers(op: IntOp) -> &'static str {
    match op {
        IntOp::Add | IntOp::AddChecked => "bigAdd",
        IntOp::Sub | IntOp::SubChecked => "bigSub",
        IntOp::Mul | IntOp::MulChecked => "bigMul",
        IntOp::Div => "bigDiv",
        IntOp::Mod => "bigMod",
        IntOp::Quot => "bigQuot",
        IntOp::Rem => "bigRem",
        IntOp::And => "bigAnd",
        IntOp::Or => "bigOr",
        IntOp::Xor => "bigXor",
        IntOp::Shl => "bigShl",
        IntOp::Shr => "bigShr",
        IntOp::Eq => "bigEq",
        IntOp::Ne => "bigNe",
        IntOp::Lt => "bigLt",
        IntOp::Le => "bigLe",
        IntOp::Gt => "bigGt",
        IntOp::Ge => "bigGe",
    }
}

impl Body<'_, '_> {
    /// `operands` have been evaluated if the primitive needs them.
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        types: &[Ground],
        operands: &[Atom],
    ) -> Translated<Step> {
        let unit = Atom::Con(self.from.module.unit);
        Ok(match primitive {
            Primitive::Core(prim) => {
                return self.core_primitive(prim, types.first().copied(), operands);
            }
            Primitive::Convert => return self.convert(operands[0], types[0], types[1]),
            Primitive::InPlace(op) => return self.in_place(op, types, operands),
            Primitive::Mutation(op) => self.mutation(op, types, operands),
            Primitive::Pointing(op) => self.pointing(op, types, operands),
            Primitive::Import { position, .. } => {
                let import = &self.from.program.imports[position];
                let op = match (import.is_address, import.is_pure) {
                    (true, _) => Foreign::Address(import.prototype.name.clone()),
                    (_, true) => Foreign::CallPure(import.prototype.clone()),
                    _ => Foreign::Call(import.prototype.clone()),
                };
                self.foreign(op, operands)
            }
            Primitive::Delay | Primitive::Keep | Primitive::Kept => Step::Force(operands[0]),
            Primitive::Literal => return self.call_base("table", types, operands),
            Primitive::Text => Step::Prim(Op::Text, operands.into()),
            Primitive::KnownOr => Step::Prim(Op::KnownOr, operands.into()),
            Primitive::Error => {
                let call = self.call_base("raising", types, operands)?;
                match call {
                    Step::Call(raising, _) if self.from.is_optimised => {
                        Step::Prim(Op::Error(raising), operands.into())
                    }
                    _ => call,
                }
            }
            Primitive::Warn | Primitive::AnyWorld => Step::Force(unit),
            other => {
                Step::Force(Atom::truth(self.from.answer(other).expect("the rest are questions")))
            }
        })
    }

    fn base_of(&self, ty: Ground) -> Base {
        // A type that inference left open has no values.
        self.scalar_type(self.from.types.representation(ty)).unwrap_or(Base::INT)
    }

    /// Runs `step`, and pairs its result with the `World` or the token.
    fn paired(&mut self, token: Atom, step: Step) -> Step {
        let result = self.emit(step);
        Step::Con(self.from.base_con("(,)"), [token, result][..].into())
    }

    fn core_primitive(
        &mut self,
        prim: Prim,
        first: Option<Ground>,
        operands: &[Atom],
    ) -> Translated<Step> {
        if first.is_some_and(|ty| self.is_integer(ty)) {
            let name = match prim {
                Prim::Int(op) => on_integers(op),
                Prim::Complement => "bigComplement",
                _ => "bigPrint",
            };
            return self.call_base(name, &[], operands);
        }
        let signature = prim.signature();
        let op = Op::Core(prim, first.map_or(Base::INT, |ty| self.base_of(ty)));
        let step = Step::Prim(op, operands[..signature.operands.len()].into());
        let is_paired = signature.takes_world && signature.result.is_some();
        Ok(if is_paired { self.paired(Atom::Con(self.from.module.unit), step) } else { step })
    }

    fn convert(&mut self, mut value: Atom, from: Ground, to: Ground) -> Translated<Step> {
        let conversion =
            |to, from, value| Step::Prim(Op::Core(Prim::Convert(to), from), [value][..].into());
        let (source, target) = (self.base_of(from), self.base_of(to));
        match (self.is_integer(from), self.is_integer(to)) {
            (true, true) => return Ok(Step::Force(value)),
            (false, true) if source == Base::Int(IntType::U64) => {
                return self.call_base("bigFromWord", &[], &[value]);
            }
            (false, true) => {
                let wide = self.emit(conversion(IntType::I64, source, value));
                return Ok(self.small_integer(wide));
            }
            (true, false) => {
                let low = self.call_base("bigLow", &[], &[value])?;
                value = self.emit(low);
            }
            (false, false) => {}
        }
        let Base::Int(target) = target else {
            unreachable!("the library converts only to integers")
        };
        Ok(conversion(target, source, value))
    }

    fn in_place(&mut self, op: InPlace, types: &[Ground], operands: &[Atom]) -> Translated<Step> {
        let unit = Atom::Con(self.from.module.unit);
        let name = match op {
            InPlace::NewDia => return Ok(self.paired(unit, Step::Force(unit))),
            InPlace::FreeDia => return Ok(Step::Force(unit)),
            InPlace::Snoc => "snocRope",
            InPlace::Append => "appendRope",
            InPlace::NewArray => "newStored",
            InPlace::Push => "pushStored",
            InPlace::Length | InPlace::Freeze => "lengthStored",
            InPlace::Get => "getStored",
            InPlace::Set => "setStored",
            InPlace::At => "atStored",
            _ => unreachable!("the library has no such primitive"),
        };
        self.call_base(name, types, operands)
    }

    fn mutation(&mut self, op: Mutation, types: &[Ground], operands: &[Atom]) -> Step {
        let is_io = types.iter().any(|ty| self.scalar_type(*ty) == Some(Base::World));
        let (zero, token) = (Atom::int(0), operands[operands.len() - 1]);
        let (op, own): (_, &[Atom]) = match op {
            Mutation::Same => return Step::Prim(Op::Same, operands.into()),
            Mutation::Index => return Step::Prim(Op::Read, operands.into()),
            Mutation::Seal => return self.paired(token, Step::Force(operands[0])),
            Mutation::New => (Op::NewMutable { is_io }, &[Atom::int(1), operands[0]]),
            Mutation::Read => (Op::Read, &[operands[0], zero]),
            Mutation::Write => (Op::Write, &[operands[0], zero, operands[1]]),
            Mutation::NewBlock => (Op::NewMutable { is_io }, &operands[..2]),
            Mutation::ReadBlock => (Op::Read, &operands[..2]),
            Mutation::WriteBlock => (Op::Write, &operands[..3]),
            Mutation::CopyBlock => (Op::Copy, &operands[..1]),
        };
        self.paired(token, Step::Prim(op, own.into()))
    }

    fn foreign(&mut self, op: Foreign, operands: &[Atom]) -> Step {
        match operands.split_last().filter(|_| op.takes_world()) {
            Some((world, own)) => self.paired(*world, Step::Prim(Op::Foreign(op), own.into())),
            None => Step::Prim(Op::Foreign(op), operands.into()),
        }
    }

    fn pointing(&mut self, op: Pointing, types: &[Ground], operands: &[Atom]) -> Step {
        let (known, program) = (self.from.types, self.from.program);
        let access = |is_volatile| {
            let c_type = |ty: Ground| program.type_constructors[known.con(ty)].c_type();
            let ty = c_type(types[0]).or(c_type(known.representation(types[0])));
            Access { ty: ty.expect("the library stores only what C has"), is_volatile }
        };
        let op = match op {
            Pointing::Null => return Step::Force(Atom::Scalar(lozenge_ir::Scalar::Ptr.zero())),
            Pointing::SizeOf => return self.foreign(Foreign::SizeOf(access(false).ty), &[]),
            Pointing::Spell => Foreign::Spell,
            Pointing::Raise => Foreign::Raise,
            Pointing::Alloca => return Step::Prim(Op::Alloca, operands[..3].into()),
            Pointing::Plus => Foreign::PlusPtr,
            Pointing::Equal => Foreign::EqPtr,
            Pointing::Minus => Foreign::MinusPtr,
            Pointing::WriteError => Foreign::WriteError,
            Pointing::Exit => Foreign::Exit,
            Pointing::Argument => Foreign::Argument,
            Pointing::Peek { is_volatile } => Foreign::Peek(access(is_volatile)),
            Pointing::Poke { is_volatile } => Foreign::Poke(access(is_volatile)),
        };
        self.foreign(op, operands)
    }
}
