//! The type of each primitive on integers and I/O.
//!
//! The checker, the IR's validator, the partial evaluator and the specialiser all read this table.
//! The oracles do not: they get stuck on an operand of the wrong type, which checks it.

use crate::{Base, Prim};

/// The type of one operand, or of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// Any integer type. Only a first operand is this.
    AnyInteger,
    /// The type of the first operand.
    SameAsFirst,
    Exactly(Base),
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
        use Slot::{AnyInteger, Exactly, SameAsFirst};
        const BOOL: Slot = Exactly(Base::Bool);
        const INT: Slot = Exactly(Base::INT);
        const BYTE: Slot = Exactly(Base::BYTE);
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
            Prim::PrintInt => effect(&[AnyInteger], None),
            Prim::WriteByte => effect(&[BYTE], None),
        }
    }

    pub fn arity(self) -> usize {
        let Signature { operands, takes_world, .. } = self.signature();
        operands.len() + usize::from(takes_world)
    }
}
