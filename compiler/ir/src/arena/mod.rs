//! The operations on the arena, and the layout of its blocks.
//!
//! A [`Scalar::Ref`] names a *block*, or a constructor that has no fields and so takes no block. A
//! block has a count of the references to it, a tag and some fields. Until the last pass the counts
//! are implicit. A *counted* program keeps them itself, and [`counts`] proves that it does so exactly.

pub(crate) mod counts;
pub(crate) mod heap;
mod size;

pub use size::{ArenaSize, BadArenaSize};

use crate::{Atom, Function, Instruction, Operation, Outside, Program, Scalar};
use lozenge_spec::IntType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arena {
    /// Says how large the arena is, and whether the program is counted. It does nothing.
    Reserve {
        bytes: u32,
        is_counted: bool,
    },
    /// Gives the reference that has this tag and no block.
    Constant(u16),
    /// Takes the fields. The block has room for at least `room` words of them.
    Allocate {
        tag: u16,
        room: u16,
    },
    Tag,
    /// Gives the fields of a block that is no suspension.
    Fields,
    /// Gives the value of a suspension that is done.
    Value,
    /// Gives the reference back, and says whether it is known to be the only one.
    Claim,
    /// Moves the fields out of a suspension, which is then running.
    Enter,
    /// Takes a running suspension and its value. It is then done.
    Update,
    /// Sets the field at this offset in words, which has held zero since the block was made.
    Link(u16),
    /// Takes a length that is not negative, and the fields of each element.
    NewMutable,
    Size,
    /// These two do not check bounds: the code before them has.
    Read,
    Write,
    /// Gives a mutable array that has the same elements, and that nothing else refers to.
    Copy,
    Same,
    Retain,
    Release,
    /// Releases a block that has this many references among its fields. It also takes those of them
    /// whose bits are set in `kept`, which the caller owns from then on. If it has a result, that is
    /// a *token*: the empty block if this was the last reference, and otherwise zero.
    Dismantle {
        references: u8,
        kept: u64,
    },
    /// As `Allocate`, in the block of a token if there is one. That has the right size.
    Reuse {
        tag: u16,
        room: u16,
    },
    /// Frees the block of a token, if there is one.
    Discard,
}

/// What an instruction does with a reference or a token among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Borrowed,
    /// It takes over one count.
    Owned,
}

impl Arena {
    /// The tags from here on are those of suspensions.
    pub const SUSPENDED: u16 = 0x8000;
    pub const RUNNING: u16 = 0xfffe;
    pub const DONE: u16 = 0xffff;
    /// How many tags there are for constructors, and how many for the states of suspensions.
    pub const MOST_TAGS: u16 = 0x7ffd;
    pub const MOST_FIELDS: usize = 64;
    /// The type of a tag and of a token.
    pub const WORD: Scalar = Scalar::Int(IntType::U32);

    pub fn name(self) -> &'static str {
        match self {
            Arena::Reserve { .. } => "arena",
            Arena::Constant(_) => "constant",
            Arena::Allocate { .. } => "allocate",
            Arena::Tag => "tag",
            Arena::Fields => "fields",
            Arena::Value => "value",
            Arena::Claim => "claim",
            Arena::Enter => "enterSuspension",
            Arena::Update => "update",
            Arena::Link(_) => "linkField",
            Arena::NewMutable => "newMutable",
            Arena::Size => "size",
            Arena::Read => "readMutable",
            Arena::Write => "writeMutable",
            Arena::Copy => "copy",
            Arena::Same => "same",
            Arena::Retain => "retain",
            Arena::Release => "drop",
            Arena::Dismantle { .. } => "dismantle",
            Arena::Reuse { .. } => "reuse",
            Arena::Discard => "discard",
        }
    }

    /// The numbers that go with it, by their names in JSON.
    pub fn details(self) -> Vec<(&'static str, u64)> {
        match self {
            Arena::Reserve { bytes, is_counted } => {
                vec![("bytes", bytes.into()), ("counted", is_counted.into())]
            }
            Arena::Constant(tag) => vec![("tag", tag.into())],
            Arena::Allocate { tag, room } | Arena::Reuse { tag, room } => {
                vec![("tag", tag.into()), ("room", room.into())]
            }
            Arena::Link(offset) => vec![("offset", offset.into())],
            Arena::Dismantle { references, kept } => {
                let halves = [("kept", kept & 0xffff_ffff), ("keptHigh", kept >> 32)];
                [("references", references.into())].into_iter().chain(halves).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether it can go when nothing uses its results.
    #[doc(hidden)]
    pub fn is_harmless(self) -> bool {
        self.only_reads() && !matches!(self, Arena::Reserve { .. })
            || matches!(self, Arena::Allocate { .. } | Arena::Copy | Arena::Claim)
    }

    /// Whether it leaves every block and every count as it is.
    fn only_reads(self) -> bool {
        use Arena::*;
        matches!(self, Reserve { .. } | Constant(_) | Tag | Fields | Value | Size | Read | Same)
    }

    /// Whether only a counted program has it.
    pub fn is_of_counts(self) -> bool {
        use Arena::*;
        matches!(self, Retain | Release | Dismantle { .. } | Reuse { .. } | Discard)
    }

    /// The types of its operands and its results, if it has `operands` and `results` for fields.
    pub(crate) fn signature(
        self,
        operands: &[Scalar],
        results: &[Scalar],
    ) -> Option<[Vec<Scalar>; 2]> {
        use Arena::*;
        const REF: Scalar = Scalar::Ref;
        const INDEX: Scalar = Scalar::Int(IntType::I64);
        let with = |first: &[Scalar], all: &[Scalar]| {
            let fields =
                all.get(first.len()..).filter(|fields| fields.len() <= Arena::MOST_FIELDS)?;
            let has_array = fields.iter().any(|ty| matches!(ty, Scalar::Array(..)));
            (!has_array).then(|| [first, fields].concat())
        };
        let is_tag = |tag: u16| tag % Arena::SUSPENDED < Arena::MOST_TAGS;
        let fits = |tag, room: u16| is_tag(tag) && usize::from(room) <= 2 * Arena::MOST_FIELDS;
        Some(match self {
            Reserve { bytes, .. } if ArenaSize::new(bytes.into()).is_ok() => [vec![], vec![]],
            Constant(tag) if tag < Arena::MOST_TAGS => [vec![], vec![REF]],
            Allocate { tag, room } if fits(tag, room) => [with(&[], operands)?, vec![REF]],
            Reuse { tag, room } if fits(tag, room) => [with(&[Arena::WORD], operands)?, vec![REF]],
            Tag => [vec![REF], vec![Arena::WORD]],
            Fields | Value | Enter => [vec![REF], with(&[], results)?],
            Claim => [vec![REF], vec![REF, Scalar::Bool]],
            Update => [with(&[REF], operands)?, vec![]],
            Link(_) if operands.len() == 2 => [with(&[REF], operands)?, vec![]],
            NewMutable => [with(&[INDEX], operands)?, vec![REF]],
            Size => [vec![REF], vec![INDEX]],
            Read => [vec![REF, INDEX], with(&[], results)?],
            Write => [with(&[REF, INDEX], operands)?, vec![]],
            Copy => [vec![REF], vec![REF]],
            Same => [vec![REF, REF], vec![Scalar::Bool]],
            Retain | Release => [vec![REF], vec![]],
            Dismantle { references, kept }
                if references <= 64 && kept.unbounded_shr(references.into()) == 0 =>
            {
                [vec![REF; 1 + kept.count_ones() as usize], vec![Arena::WORD; results.len().min(1)]]
            }
            Discard => [vec![Arena::WORD], vec![]],
            _ => return None,
        })
    }
}

/// Where the fields of a block are, in words of four bytes. It is the same on every machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockLayout {
    /// By field, counted from the first word after the header. The references come first.
    pub offsets: Vec<u16>,
    pub references: u16,
    pub words: u16,
    /// The bytes from one element of a mutable array to the next. A narrow scalar is not padded.
    pub stride: u16,
}

impl BlockLayout {
    /// The words that hold a block's count and its tag.
    pub const HEADER: u16 = 2;

    pub fn of(fields: impl IntoIterator<Item = Scalar>) -> BlockLayout {
        let fields: Vec<_> = fields.into_iter().collect();
        let references = fields.iter().filter(|ty| **ty == Scalar::Ref).count() as u16;
        let (mut next_reference, mut words) = (0, references);
        let offset = |ty: &Scalar| {
            let next = if *ty == Scalar::Ref { &mut next_reference } else { &mut words };
            std::mem::replace(next, *next + ty.bytes().div_ceil(4) as u16)
        };
        let offsets = fields.iter().map(offset).collect();
        let stride = if let [only] = fields[..] { only.bytes() as u16 } else { 4 * words };
        BlockLayout { offsets, references, words, stride }
    }

    /// The words of a block that has these fields, and room for at least `room` words of them.
    pub fn size(&self, room: u16) -> u16 {
        (BlockLayout::HEADER + self.words.max(room)).next_multiple_of(2)
    }

    /// The words of a mutable array of these elements. It has two more in its header.
    pub fn array_size(&self, length: u64) -> u64 {
        4 + length.saturating_mul(self.stride.into()).div_ceil(8) * 2
    }
}

impl Instruction {
    pub fn arena(&self) -> Option<Arena> {
        if let Operation::Arena(op) = self.operation { Some(op) } else { None }
    }

    /// What it does with the operand at this position, if that is a reference or a token. `readers`
    /// is [`Program::readers`].
    #[doc(hidden)]
    pub fn passing(&self, position: usize, readers: &[bool]) -> Passing {
        use Arena::*;
        let is_borrowed = match self.operation {
            Operation::Call(callee) => readers[callee.index()],
            Operation::Arena(Update | Link(_) | Write) => position == 0,
            Operation::Arena(Dismantle { .. }) => position > 0,
            Operation::Arena(op) => op.only_reads() || matches!(op, Enter | Retain),
            _ => false,
        };
        if is_borrowed { Passing::Borrowed } else { Passing::Owned }
    }

    /// Whether the references that it gives come with no count, and must be retained at once.
    #[doc(hidden)]
    pub fn lends_results(&self, readers: &[bool]) -> bool {
        match self.operation {
            Operation::Call(callee) => readers[callee.index()],
            Operation::Arena(op) => op == Arena::Read,
            _ => true,
        }
    }
}

impl Function {
    /// The layout of a block that has these as its fields.
    pub fn block_layout(&self, fields: &[Atom]) -> BlockLayout {
        BlockLayout::of(fields.iter().map(|field| self.type_of(*field)))
    }

    /// By variable: whether it is a reference whose count matters. That of a constant does not.
    #[doc(hidden)]
    pub fn counted_variables(&self) -> Vec<bool> {
        let mut counted: Vec<_> = self.vars.iter().map(|var| var.ty == Scalar::Ref).collect();
        for next in self.instructions() {
            if let Some(Arena::Constant(_)) = next.arena() {
                counted[next.results[0].index()] = false;
            }
        }
        counted
    }
}

impl Program {
    pub fn arena_operations(&self) -> impl Iterator<Item = Arena> {
        self.functions.iter().flat_map(Function::instructions).filter_map(Instruction::arena)
    }

    /// The size of its arena, if it has one.
    pub fn arena(&self) -> Option<ArenaSize> {
        let size = |op| if let Arena::Reserve { bytes, .. } = op { Some(bytes) } else { None };
        ArenaSize::new(self.arena_operations().filter_map(size).max()?.into()).ok()
    }

    /// Whether a call of `entry` may touch the arena.
    pub fn uses_arena_from(&self, entry: crate::FunctionId) -> bool {
        let callees = |i: usize| self.functions[i].callees().map(crate::FunctionId::index);
        let (mut waiting, mut is_seen) = (vec![entry.index()], vec![false; self.functions.len()]);
        while let Some(i) = waiting.pop() {
            if self.functions[i].instructions().any(|next| next.arena().is_some()) {
                return true;
            }
            waiting.extend(
                callees(i).filter(|callee| !std::mem::replace(&mut is_seen[*callee], true)),
            );
        }
        false
    }

    /// Whether it keeps the counts of its blocks itself.
    pub fn is_counted(&self) -> bool {
        self.arena_operations().any(|op| matches!(op, Arena::Reserve { is_counted: true, .. }))
    }

    /// Gives its arena another size. A program that has no arena stays as it is.
    pub fn resize_arena(&mut self, size: ArenaSize) {
        self.edit_reserve(|bytes, _| *bytes = size.bytes());
    }

    #[doc(hidden)]
    pub fn edit_reserve(&mut self, edit: impl Fn(&mut u32, &mut bool)) {
        let blocks = self.functions.iter_mut().flat_map(|function| &mut function.blocks);
        for next in blocks.flat_map(|block| &mut block.instructions) {
            if let Operation::Arena(Arena::Reserve { bytes, is_counted }) = &mut next.operation {
                edit(bytes, is_counted);
            }
        }
    }

    /// By function: whether it is a *reader*, which changes no block and no count, nor calls what
    /// does. Nothing is freed while a reader runs, so it borrows its arguments and lends its results.
    #[doc(hidden)]
    pub fn readers(&self) -> Vec<bool> {
        let reads = |function: &Function, next: &Instruction| match next.operation {
            Operation::Arena(op) => op.only_reads(),
            Operation::Memory(_) => {
                next.operands.iter().all(|it| function.type_of(*it) != Scalar::Ref)
            }
            // C may call an export.
            Operation::Outside(outside) => !matches!(outside, Outside::Call(_)),
            Operation::Prim(_) | Operation::Call(_) => true,
        };
        let mut readers = vec![true; self.functions.len()];
        let (mut callers, mut writers) = (vec![Vec::new(); readers.len()], Vec::new());
        for (i, function) in self.functions.iter().enumerate() {
            function.callees().for_each(|callee| callers[callee.index()].push(i));
            writers
                .extend((!function.instructions().all(|next| reads(function, next))).then_some(i));
        }
        while let Some(writer) = writers.pop() {
            readers[writer] = false;
            writers.append(&mut callers[writer]);
        }
        readers
    }
}
