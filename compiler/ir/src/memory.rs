//! The operations on cells and arrays.
//!
//! A cell is linear here too: `Put`, `Take` and `FreeCell` give their operand away, and the first
//! two give the same address back as a new value. An array variable refers to a mutable buffer
//! that lasts as long as anything refers to it. [`super::Storage`] finds those buffers a place.

use crate::{Atom, Function, Instruction, Operation, Program, RecordId, Scalar};
use lozenge_spec::{FloatType, IntType};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    NewCell,
    FreeCell,
    /// Takes a free cell and the fields. Bit `i` of `unchanged` says that field `i` is there
    /// already, so that it need not be written.
    Put {
        record: RecordId,
        unchanged: u64,
    },
    /// Takes a full cell, and gives the free one and the fields.
    Take(RecordId),
    /// Sets one field of a full cell that something else owns.
    Link {
        record: RecordId,
        field: u32,
        is_unchanged: bool,
    },
    /// It starts empty.
    NewArray,
    Length,
    /// These three do not check bounds: the code before them has.
    Push,
    Read,
    Write,
}

/// What an array holds. Nothing holds an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    Bool,
    Int(IntType),
    Cell,
    Ptr,
    Float(FloatType),
    Ref,
}

impl Element {
    pub fn of(ty: Scalar) -> Option<Element> {
        match ty {
            Scalar::Bool => Some(Element::Bool),
            Scalar::Int(int) => Some(Element::Int(int)),
            Scalar::Cell => Some(Element::Cell),
            Scalar::Ptr => Some(Element::Ptr),
            Scalar::Float(float) => Some(Element::Float(float)),
            Scalar::Ref => Some(Element::Ref),
            Scalar::Array(..) => None,
        }
    }

    pub fn scalar(self) -> Scalar {
        match self {
            Element::Bool => Scalar::Bool,
            Element::Int(int) => Scalar::Int(int),
            Element::Cell => Scalar::Cell,
            Element::Ptr => Scalar::Ptr,
            Element::Ref => Scalar::Ref,
            Element::Float(float) => Scalar::Float(float),
        }
    }
}

impl Memory {
    pub fn name(self) -> &'static str {
        match self {
            Memory::NewCell => "newCell",
            Memory::FreeCell => "freeCell",
            Memory::Put { .. } => "put",
            Memory::Take(_) => "take",
            Memory::Link { .. } => "link",
            Memory::NewArray => "newArray",
            Memory::Length => "length",
            Memory::Push => "push",
            Memory::Read => "read",
            Memory::Write => "write",
        }
    }

    pub fn record(mut self) -> Option<RecordId> {
        self.record_mut().copied()
    }

    #[doc(hidden)]
    pub fn record_mut(&mut self) -> Option<&mut RecordId> {
        match self {
            Memory::Put { record, .. } | Memory::Take(record) | Memory::Link { record, .. } => {
                Some(record)
            }
            _ => None,
        }
    }

    /// Whether it can go when nothing uses its results.
    #[doc(hidden)]
    pub fn is_harmless(self) -> bool {
        use Memory::*;
        matches!(self, Put { .. } | Take(_) | NewArray | Length | Read)
    }

    /// Whether a back end must write this field.
    pub fn writes(self, field: usize) -> bool {
        match self {
            Memory::Put { unchanged, .. } => field >= 64 || unchanged & (1 << field) == 0,
            Memory::Link { is_unchanged, .. } => !is_unchanged,
            _ => true,
        }
    }
}

impl Instruction {
    pub fn memory(&self) -> Option<Memory> {
        if let Operation::Memory(memory) = self.operation { Some(memory) } else { None }
    }

    /// Its operands, but for the fields that need not be written.
    #[doc(hidden)]
    pub fn needed_operands(&self) -> impl Iterator<Item = Atom> {
        let is_needed =
            |i: usize| i == 0 || self.memory().is_none_or(|memory| memory.writes(i - 1));
        self.operands.iter().enumerate().filter(move |(i, _)| is_needed(*i)).map(|(_, atom)| *atom)
    }

    /// Whether it goes through a null reference, which no run reaches.
    #[doc(hidden)]
    pub fn is_unreachable(&self) -> bool {
        self.memory().is_some() && matches!(self.operands.first(), Some(Atom::Null(_)))
    }
}

impl Function {
    /// By variable: whether it is a reference that cannot be null.
    #[doc(hidden)]
    pub fn never_null(&self) -> Vec<bool> {
        let mut known = vec![false; self.vars.len()];
        for instruction in self.instructions() {
            if let Some(Memory::NewCell | Memory::Put { .. } | Memory::Take(_) | Memory::NewArray) =
                instruction.memory()
            {
                known[instruction.results[0].index()] = true;
            }
        }
        known
    }
}

impl Program {
    #[doc(hidden)]
    pub fn types(&self) -> impl Iterator<Item = Scalar> {
        self.functions.iter().flat_map(|function| {
            let constants = function.blocks.iter().flat_map(super::Block::operands);
            let variables = function.vars.iter().map(|var| var.ty);
            let constants = constants.map(|atom| function.type_of(atom));
            variables.chain(constants).chain(function.results.iter().copied())
        })
    }

    /// Every type of cell or array reference that it mentions, in order.
    pub fn references(&self) -> Vec<Scalar> {
        let stored = self.records.iter().flatten().copied();
        let mut found: Vec<_> = self.types().chain(stored).filter(|ty| ty.is_reference()).collect();
        let holds_cells = |ty: &Scalar| matches!(ty, Scalar::Array(Element::Cell, _));
        found.extend(found.iter().any(holds_cells).then_some(Scalar::Cell));
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether it has the type of references to the arena, even if it has no arena.
    pub fn has_refs(&self) -> bool {
        let mut types = self.types().chain(self.records.iter().flatten().copied());
        types.any(|ty| matches!(ty, Scalar::Ref | Scalar::Array(Element::Ref, _)))
    }

    /// Whether it has a pool.
    pub fn takes_cells(&self) -> bool {
        let mut instructions = self.functions.iter().flat_map(Function::instructions);
        instructions.any(|next| matches!(next.memory(), Some(Memory::NewCell | Memory::FreeCell)))
    }

    #[doc(hidden)]
    pub fn renumber_records(&mut self, mut renumber: impl FnMut(RecordId) -> RecordId) {
        let blocks = self.functions.iter_mut().flat_map(|function| &mut function.blocks);
        for instruction in blocks.flat_map(|block| &mut block.instructions) {
            if let Operation::Memory(memory) = &mut instruction.operation
                && let Some(record) = memory.record_mut()
            {
                *record = renumber(*record);
            }
        }
    }

    /// Drops the records that nothing uses, as each makes every cell at least its own size.
    #[doc(hidden)]
    pub fn prune_records(&mut self) {
        let all = std::mem::take(&mut self.records);
        let (mut kept, mut moved_to) = (Vec::new(), vec![None; all.len()]);
        self.renumber_records(|record| {
            *moved_to[record.index()].get_or_insert_with(|| {
                kept.push(all[record.index()].clone());
                RecordId::at(kept.len() - 1)
            })
        });
        self.records = kept;
    }
}
