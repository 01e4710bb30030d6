//! The run-time, in pieces. Only those that a program uses are emitted: C warns about the others.

use super::{Environment, freestanding, integers, memory};
use crate::ir::Scalar;
use lozenge_spec::{IntOp, IntType};
use std::collections::BTreeSet;

/// In the order of their definitions: a piece needs only earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    /// Ending with a status. A hosted program always has it.
    Stop,
    Trap,
    Unreachable,
    /// The body of `WriteByte`, for the C compiler to inline. Only a hosted program has it.
    AppendByte,
    WriteByte,
    PrintUnsigned,
    PrintSigned,
    Peek,
    ReadByte,
    ReadInt,
    Helper(IntOp, IntType),
    Whole,
    Pool,
    NewCell,
    FreeCell,
    Keep(Scalar),
    Foreign,
    Copy,
    Trace,
}

macro_rules! source {
    ($file:literal) => {
        include_str!(concat!("../../runtime/", $file))
    };
}
pub(super) use source;

impl Piece {
    fn needs(self, environment: Environment) -> &'static [Piece] {
        match self {
            Piece::Trap => &[Piece::Stop],
            Piece::ReadByte if environment == Environment::Freestanding => &[Piece::Trap],
            Piece::WriteByte if environment == Environment::Hosted => &[Piece::AppendByte],
            Piece::AppendByte | Piece::WriteByte => &[],
            Piece::Stop | Piece::Unreachable | Piece::Peek | Piece::Whole => &[],
            Piece::PrintUnsigned => &[Piece::WriteByte],
            Piece::PrintSigned => &[Piece::PrintUnsigned],
            Piece::ReadByte | Piece::ReadInt => &[Piece::Peek, Piece::Trap],
            Piece::Pool | Piece::Keep(_) | Piece::Foreign | Piece::Copy => &[],
            Piece::Trace => &[Piece::WriteByte, Piece::ReadInt],
            Piece::NewCell => &[Piece::Pool, Piece::Stop],
            Piece::FreeCell => &[Piece::Pool],
            Piece::Helper(..) => &[Piece::Trap],
        }
    }

    fn text(self) -> String {
        match self {
            Piece::Stop => "",
            Piece::Trap => source!("trap.c"),
            Piece::Unreachable => source!("unreachable.c"),
            Piece::AppendByte => source!("append_byte.c"),
            Piece::WriteByte => source!("write_byte.c"),
            Piece::PrintUnsigned => source!("print_unsigned.c"),
            Piece::PrintSigned => source!("print_signed.c"),
            Piece::Peek => source!("peek.c"),
            Piece::ReadByte => source!("read_byte.c"),
            Piece::ReadInt => source!("read_int.c"),
            Piece::Whole => source!("whole.c"),
            Piece::Pool => source!("pool.c"),
            Piece::NewCell => source!("new_cell.c"),
            Piece::FreeCell => source!("free_cell.c"),
            Piece::Foreign => source!("foreign.c"),
            Piece::Copy => source!("copy.c"),
            Piece::Trace => source!("trace.c"),
            Piece::Keep(ty) => return memory::keep(ty),
            Piece::Helper(op, ty) => return integers::helper(op, ty),
        }
        .to_owned()
    }
}

pub struct Runtime {
    pub environment: Environment,
    used: BTreeSet<Piece>,
}

impl Runtime {
    pub fn new(environment: Environment) -> Runtime {
        Runtime { environment, used: BTreeSet::new() }
    }

    pub fn require(&mut self, piece: Piece) {
        if self.used.insert(piece) {
            piece.needs(self.environment).iter().for_each(|needed| self.require(*needed));
        }
    }

    /// `types` are those of the program's cells and arrays.
    pub fn text(&self, types: &str) -> String {
        let is_hosted = self.environment == Environment::Hosted;
        let (prelude, process) = if is_hosted {
            (source!("prelude.c"), source!("process.c"))
        } else {
            (source!("freestanding/prelude.c"), "")
        };
        let text =
            |piece: &Piece| match freestanding::text(*piece, self.used.contains(&Piece::Peek)) {
                Some(own) if !is_hosted => own.to_owned(),
                _ => piece.text(),
            };
        let always =
            [prelude.to_owned(), source!("dialect.c").to_owned(), process.to_owned() + types];
        let pieces = always.into_iter().chain(self.used.iter().map(text));
        pieces.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
    }
}
