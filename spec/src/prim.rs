//! Base types, integer constants and the names of the primitives. No arithmetic lives here.

use crate::{FloatOp, FloatType, Libm};
use std::fmt;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntType {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
}

impl IntType {
    pub const ALL: [IntType; 8] = {
        use IntType::*;
        [I8, I16, I32, I64, U8, U16, U32, U64]
    };

    pub fn bits(self) -> u32 {
        8 << (self as u32 % 4)
    }

    pub fn is_signed(self) -> bool {
        self <= IntType::I64
    }

    pub fn least(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub fn greatest(self) -> i128 {
        self.least() + (1 << self.bits()) - 1
    }

    pub fn name(self) -> &'static str {
        ["Int8", "Int16", "Int32", "Int", "Word8", "Word16", "Word32", "Word64"][self as usize]
    }

    /// What follows the digits of a literal of this type.
    pub fn suffix(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"][self as usize]
    }

    fn from_name(name: &str) -> Option<IntType> {
        let name = if name == "Int64" { "Int" } else { name };
        IntType::ALL.into_iter().find(|ty| ty.name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Unit,
    Bool,
    World,
    /// One free cell.
    Dia,
    /// A raw pointer.
    Ptr,
    Int(IntType),
    Float(FloatType),
}

impl Base {
    pub const INT: Base = Base::Int(IntType::I64);
    pub const BYTE: Base = Base::Int(IntType::U8);

    pub fn name(self) -> &'static str {
        match self {
            Base::Unit => "Unit",
            Base::Bool => "Bool",
            Base::World => "World",
            Base::Dia => "Dia",
            Base::Ptr => "Ptr",
            Base::Int(ty) => ty.name(),
            Base::Float(ty) => ty.name(),
        }
    }

    pub fn from_name(name: &str) -> Option<Base> {
        let plain = [Base::Unit, Base::Bool, Base::World, Base::Dia, Base::Ptr]
            .into_iter()
            .chain(FloatType::ALL.map(Base::Float))
            .find(|b| b.name() == name);
        plain.or_else(|| IntType::from_name(name).map(Base::Int))
    }
}

/// A number within the range of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Int {
    ty: IntType,
    bits: u64,
}

impl Int {
    /// `None` if the type has no such value.
    #[inline]
    pub fn new(ty: IntType, value: i128) -> Option<Int> {
        (ty.least()..=ty.greatest()).contains(&value).then_some(Int { ty, bits: value as u64 })
    }

    pub fn ty(self) -> IntType {
        self.ty
    }

    #[inline]
    pub fn value(self) -> i128 {
        if self.ty.is_signed() { i128::from(self.bits as i64) } else { i128::from(self.bits) }
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Int {
        Int { ty: IntType::I64, bits: value as u64 }
    }
}

impl From<u8> for Int {
    fn from(value: u8) -> Int {
        Int { ty: IntType::U8, bits: value.into() }
    }
}

/// As a literal.
impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = if self.ty == IntType::I64 { "" } else { self.ty.suffix() };
        write!(f, "{}{suffix}", self.value())
    }
}

/// The primitives of two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntOp {
    Add,
    Sub,
    Mul,
    AddChecked,
    SubChecked,
    MulChecked,
    Div,
    Mod,
    Quot,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl IntOp {
    pub const ALL: [IntOp; 21] = {
        use IntOp::*;
        [
            Add, Sub, Mul, AddChecked, SubChecked, MulChecked, Div, Mod, Quot, Rem, And, Or, Xor,
            Shl, Shr, Eq, Ne, Lt, Le, Gt, Ge,
        ]
    };

    pub fn name(self) -> &'static str {
        match self {
            IntOp::Add => "add",
            IntOp::Sub => "sub",
            IntOp::Mul => "mul",
            IntOp::AddChecked => "addChecked",
            IntOp::SubChecked => "subChecked",
            IntOp::MulChecked => "mulChecked",
            IntOp::Div => "div",
            IntOp::Mod => "mod",
            IntOp::Quot => "quot",
            IntOp::Rem => "rem",
            IntOp::And => "and",
            IntOp::Or => "or",
            IntOp::Xor => "xor",
            IntOp::Shl => "shl",
            IntOp::Shr => "shr",
            IntOp::Eq => "eq",
            IntOp::Ne => "ne",
            IntOp::Lt => "lt",
            IntOp::Le => "le",
            IntOp::Gt => "gt",
            IntOp::Ge => "ge",
        }
    }

    /// The infix spelling, for those that have one.
    pub fn operator(self) -> Option<&'static str> {
        Some(match self {
            IntOp::Add => "+",
            IntOp::Sub => "-",
            IntOp::Mul => "*",
            IntOp::Eq => "==",
            IntOp::Ne => "!=",
            IntOp::Lt => "<",
            IntOp::Le => "<=",
            IntOp::Gt => ">",
            IntOp::Ge => ">=",
            _ => return None,
        })
    }

    /// Whether the result is a `Bool` rather than a number of the left operand's type.
    pub fn is_comparison(self) -> bool {
        self >= IntOp::Eq
    }

    /// Whether the right operand is an `Int` whatever the left one's type.
    pub fn is_shift(self) -> bool {
        matches!(self, IntOp::Shl | IntOp::Shr)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Prim {
    Int(IntOp),
    Complement,
    Convert(IntType),
    ReadInt,
    ReadByte,
    AtEnd,
    PrintInt,
    WriteByte,
    Float(FloatOp),
    Libm(Libm),
    /// From any number to the nearest float.
    ToFloat(FloatType),
    /// From a float to an integer, toward zero.
    Truncate(IntType),
    ToBits(FloatType),
    FromBits(FloatType),
    /// A byte of the unread input, by its offset.
    InputAt,
}

impl Prim {
    pub fn all() -> impl Iterator<Item = Prim> {
        use Prim::*;
        let rest = [Complement, ReadInt, ReadByte, AtEnd, PrintInt, WriteByte];
        let older = IntOp::ALL.map(Int).into_iter().chain(IntType::ALL.map(Convert)).chain(rest);
        older
            .chain(FloatOp::ALL.iter().copied().map(Float))
            .chain(crate::Libm::ALL.iter().copied().map(Libm))
            .chain(IntType::ALL.map(Truncate))
            .chain(
                FloatType::ALL.into_iter().flat_map(|ty| [ToFloat(ty), ToBits(ty), FromBits(ty)]),
            )
            .chain([InputAt])
    }

    /// Whether it is one of `spec/floats.md`. None of those traps.
    pub fn is_of_floats(self) -> bool {
        self > Prim::WriteByte && self < Prim::InputAt
    }

    /// The name without its `#`.
    pub fn name(self) -> &'static str {
        match self {
            Prim::Int(op) => op.name(),
            Prim::Complement => "complement",
            Prim::Convert(ty) => [
                "toInt8", "toInt16", "toInt32", "toInt", "toWord8", "toWord16", "toWord32",
                "toWord64",
            ][ty as usize],
            Prim::ReadInt => "readInt",
            Prim::ReadByte => "readByte",
            Prim::AtEnd => "atEnd",
            Prim::PrintInt => "printInt",
            Prim::WriteByte => "writeByte",
            Prim::InputAt => "inputAt",
            Prim::Float(op) => op.name(),
            Prim::Libm(function) => function.name(),
            Prim::ToFloat(ty) => ["toFloat", "toDouble"][ty as usize],
            Prim::Truncate(ty) => [
                "truncInt8",
                "truncInt16",
                "truncInt32",
                "truncInt",
                "truncWord8",
                "truncWord16",
                "truncWord32",
                "truncWord64",
            ][ty as usize],
            Prim::ToBits(ty) => ["floatToBits", "doubleToBits"][ty as usize],
            Prim::FromBits(ty) => ["floatFromBits", "doubleFromBits"][ty as usize],
        }
    }

    pub fn from_name(name: &str) -> Option<Prim> {
        let name = if let "toInt64" | "truncInt64" = name { &name[..name.len() - 2] } else { name };
        static ALL: LazyLock<Vec<(&str, Prim)>> =
            LazyLock::new(|| Prim::all().map(|prim| (prim.name(), prim)).collect());
        ALL.iter().find(|(known, _)| *known == name).map(|(_, prim)| *prim)
    }
}
