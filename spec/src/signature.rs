//! The type of each primitive on numbers and I/O.
//!
//! The checker, the IR's validator, the partial evaluator and the specialiser all read this table.
//! The oracles do not: they get stuck on an operand of the wrong type, which checks it.

use crate::{Base, FloatType, IntType, Libm, Prim};

/// The type of one operand, or of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// Any integer type. Only a first operand is this, or one of the next two.
    AnyInteger,
    AnyFloat,
    AnyNumber,
    /// The type of the first operand.
    SameAsFirst,
    Exactly(Base),
}

impl Slot {
    /// The type that it has if the first operand has type `first`, unless it does not admit that.
    pub fn given(self, first: Option<Base>) -> Option<Base> {
        match (self, first) {
            (Slot::Exactly(base), _) => Some(base),
            (Slot::AnyInteger | Slot::AnyNumber, Some(Base::Int(_)))
            | (Slot::AnyFloat | Slot::AnyNumber, Some(Base::Float(_)))
            | (Slot::SameAsFirst, _) => first,
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature {
    /// Without the `World`.
    pub operands: &'static [Slot],
    pub result: Option<Slot>,
    /// Whether it takes the `World` last, and gives it back: alone, or paired with its result.
    pub takes_world: bool,
}

impl Prim {
    pub fn signature(self) -> Signature {
        use Slot::{AnyFloat, AnyInteger, AnyNumber, Exactly, SameAsFirst};
        const BOOL: Slot = Exactly(Base::Bool);
        const INT: Slot = Exactly(Base::INT);
        const BYTE: Slot = Exactly(Base::BYTE);
        const FLOATS: &[Slot] =
            &[Exactly(Base::Float(FloatType::F32)), Exactly(Base::Float(FloatType::F64))];
        const WORDS: &[Slot] =
            &[Exactly(Base::Int(IntType::U32)), Exactly(Base::Int(IntType::U64))];
        let pure =
            |operands, result| Signature { operands, result: Some(result), takes_world: false };
        let effect = |operands, result| Signature { operands, result, takes_world: true };
        match self {
            Prim::Int(op) if op.is_comparison() => pure(&[AnyInteger, SameAsFirst], BOOL),
            Prim::Int(op) if op.is_shift() => pure(&[AnyInteger, INT], SameAsFirst),
            Prim::Int(_) => pure(&[AnyInteger, SameAsFirst], SameAsFirst),
            Prim::Complement => pure(&[AnyInteger], SameAsFirst),
            Prim::Convert(to) => pure(&[AnyInteger], Exactly(Base::Int(to))),
            Prim::ReadInt => effect(&[], Some(INT)),
            Prim::ReadByte => effect(&[], Some(BYTE)),
            Prim::AtEnd => effect(&[], Some(BOOL)),
            Prim::InputAt => pure(&[INT], INT),
            Prim::PrintInt => effect(&[AnyInteger], None),
            Prim::WriteByte => effect(&[BYTE], None),
            Prim::Float(op) if op.is_comparison() => pure(&[AnyFloat, SameAsFirst], BOOL),
            Prim::Float(op) if op.is_unary() => pure(&[AnyFloat], SameAsFirst),
            Prim::Float(_) | Prim::Libm(Libm::Pow) => pure(&[AnyFloat, SameAsFirst], SameAsFirst),
            Prim::Libm(_) => pure(&[AnyFloat], SameAsFirst),
            Prim::ToFloat(to) => pure(&[AnyNumber], FLOATS[to as usize]),
            Prim::Truncate(to) => pure(&[AnyFloat], Exactly(Base::Int(to))),
            Prim::ToBits(ty) => pure(&FLOATS[ty as usize..][..1], WORDS[ty as usize]),
            Prim::FromBits(ty) => pure(&WORDS[ty as usize..][..1], FLOATS[ty as usize]),
        }
    }

    pub fn arity(self) -> usize {
        let Signature { operands, takes_world, .. } = self.signature();
        operands.len() + usize::from(takes_world)
    }
}
