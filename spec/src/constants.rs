//! The items of a table literal.

use crate::{Base, Float, Int};
use std::fmt;
use std::rc::Rc;

/// What a table literal may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Bool(bool),
    Int(Int),
    Float(Float),
}

impl Constant {
    pub fn ty(self) -> Base {
        match self {
            Constant::Bool(_) => Base::Bool,
            Constant::Int(int) => Base::Int(int.ty()),
            Constant::Float(float) => Base::Float(float.ty()),
        }
    }

    /// In two's complement, or as IEEE 754 has them.
    pub fn bits(self) -> u64 {
        match self {
            Constant::Bool(truth) => truth.into(),
            Constant::Int(int) => int.value() as u64,
            Constant::Float(float) => float.bits(),
        }
    }
}

/// As a literal.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Constant::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Constant::Int(int) => int.fmt(f),
            Constant::Float(float) => float.fmt(f),
        }
    }
}

/// Constants of one type. They take the bytes that they would in C, and a copy shares them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constants {
    element: Base,
    /// Each item in turn, with its least byte first.
    bytes: Rc<[u8]>,
}

fn width(element: Base) -> usize {
    match element {
        Base::Int(ty) => ty.bits() as usize / 8,
        Base::Float(ty) => ty.bits() as usize / 8,
        _ => 1,
    }
}

impl Constants {
    /// `None` if there is no item, or two have different types.
    pub fn new(items: impl IntoIterator<Item = Constant>) -> Option<Constants> {
        let (mut items, mut bytes) = (items.into_iter().peekable(), Vec::new());
        let element = items.peek()?.ty();
        for item in items {
            (item.ty() == element).then_some(())?;
            bytes.extend_from_slice(&item.bits().to_le_bytes()[..width(element)]);
        }
        Some(Constants { element, bytes: bytes.into() })
    }

    /// A table of `Word8`s. It is the only kind that may be empty.
    pub fn of_bytes(bytes: &[u8]) -> Constants {
        Constants { element: Base::BYTE, bytes: bytes.into() }
    }

    pub fn element(&self) -> Base {
        self.element
    }

    /// Its items, if they are `Word8`s.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        (self.element == Base::BYTE).then_some(&self.bytes)
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / width(self.element)
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn get(&self, index: usize) -> Option<Constant> {
        let own = self.bytes.chunks_exact(width(self.element)).nth(index)?;
        let bits = own.iter().rfold(0, |high: u64, low| high << 8 | u64::from(*low));
        Some(match self.element {
            Base::Int(ty) => {
                let wrap = if i128::from(bits) > ty.greatest() { 1 << ty.bits() } else { 0 };
                Constant::Int(Int::new(ty, i128::from(bits) - wrap)?)
            }
            Base::Float(ty) => Constant::Float(Float::from_bits(ty, bits)),
            _ => Constant::Bool(bits != 0),
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = Constant> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}
