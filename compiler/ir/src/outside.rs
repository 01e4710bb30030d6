//! The operations on raw pointers, and on functions that are C's or that C calls.

use crate::{Function, FunctionId, Instruction, Operation, Program, PrototypeId, Scalar};
use lozenge_spec::{Access, CType, IntType, Prim, Span, Trap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outside {
    Call(PrototypeId),
    /// The first instruction of an export, which nothing calls. It gives C's arguments.
    Enter(PrototypeId),
    /// Takes the export's result. The function then returns.
    Leave(PrototypeId),
    Offset,
    Equal,
    Peek(Access),
    Poke(Access),
    SizeOf(CType),
    /// Gives this many bytes of the frame, until the `Release` that matches it.
    Reserve(u32),
    Release,
    /// A `Reserve` that starts at a multiple of `alignment`, which is a power of two.
    ReserveAligned {
        bytes: u32,
        alignment: u32,
    },
    Difference,
    /// That of a variable of C. Only the prototype's name counts.
    Address(PrototypeId),
    WriteError,
    Exit,
    Argument,
    Spell,
    Raise,
    /// Does nothing. Its site is the place of the trap that ends its block. It is there only under
    /// [`Tuning::locates_traps`](crate::Tuning), and has no form as text or JSON.
    Locate,
}

impl Scalar {
    pub fn of_c(ty: CType) -> Scalar {
        Scalar::of_base(ty.base()).expect("each type of C takes room")
    }
}

impl Outside {
    pub fn name(self) -> &'static str {
        match self {
            Outside::Call(_) => "callForeign",
            Outside::Enter(_) => "enter",
            Outside::Leave(_) => "leave",
            Outside::Offset => "plusPtr",
            Outside::Equal => "eqPtr",
            Outside::Peek(_) => "peek",
            Outside::Poke(_) => "poke",
            Outside::SizeOf(_) => "sizeOf",
            Outside::Reserve(_) => "reserve",
            Outside::ReserveAligned { .. } => "reserveAligned",
            Outside::Release => "release",
            Outside::Difference => "minusPtr",
            Outside::Address(_) => "address",
            Outside::WriteError => "writeError",
            Outside::Exit => "exit",
            Outside::Argument => "argument",
            Outside::Spell => "spell",
            Outside::Raise => "raise",
            Outside::Locate => "locate",
        }
    }

    /// The first version of the JSON that has it.
    pub(crate) fn version(self) -> u32 {
        match self {
            Outside::ReserveAligned { .. } => 4,
            Outside::Difference | Outside::Address(_) => 6,
            Outside::Spell | Outside::Raise => 8,
            _ if self.is_of_the_process() => 6,
            _ => 3,
        }
    }

    /// Whether it has to do with the process, and so with no C and no pointer.
    pub fn is_of_the_process(self) -> bool {
        use Outside::*;
        matches!(self, WriteError | Exit | Argument | Spell | Raise)
    }

    pub fn prototype(mut self) -> Option<PrototypeId> {
        self.prototype_mut().copied()
    }

    #[doc(hidden)]
    pub fn prototype_mut(&mut self) -> Option<&mut PrototypeId> {
        if let Outside::Call(id) | Outside::Enter(id) | Outside::Leave(id) | Outside::Address(id) =
            self
        {
            Some(id)
        } else {
            None
        }
    }

    /// The C prototype, the C type or the size that goes with it.
    pub fn detail(self, program: &Program) -> Option<String> {
        match self {
            Outside::Peek(access) | Outside::Poke(access) => Some(access.to_string()),
            Outside::SizeOf(ty) => Some(ty.to_string()),
            Outside::Reserve(bytes) => Some(bytes.to_string()),
            Outside::ReserveAligned { bytes, alignment } => Some(format!("{bytes}, {alignment}")),
            _ => self.prototype().map(|id| program.prototypes[id.index()].to_string()),
        }
    }

    /// The bytes of the frame that it takes, with the room to find an aligned start among them.
    #[doc(hidden)]
    pub fn room(self) -> Option<u32> {
        match self {
            Outside::Reserve(bytes) => Some(bytes),
            Outside::ReserveAligned { bytes, alignment } => {
                Some(bytes.saturating_add(alignment - 1))
            }
            _ => None,
        }
    }

    /// Whether it has no effect, and reads no memory.
    #[doc(hidden)]
    pub fn is_harmless(self) -> bool {
        matches!(self, Outside::Offset | Outside::Equal | Outside::SizeOf(_) | Outside::Argument)
    }

    /// The types of its operands and of its results.
    #[doc(hidden)]
    pub fn signature(self, prototypes: &[lozenge_spec::Prototype]) -> (Vec<Scalar>, Vec<Scalar>) {
        let (pointer, int) = (Scalar::Ptr, Scalar::Int(IntType::I64));
        let takes = |id: PrototypeId| {
            prototypes[id.index()].parameters.iter().copied().map(Scalar::of_c).collect()
        };
        let gives =
            |id: PrototypeId| prototypes[id.index()].result.into_iter().map(Scalar::of_c).collect();
        match self {
            Outside::Call(id) => (takes(id), gives(id)),
            Outside::Enter(id) => (vec![], takes(id)),
            Outside::Leave(id) => (gives(id), vec![]),
            Outside::Offset => (vec![pointer, int], vec![pointer]),
            Outside::Equal => (vec![pointer, pointer], vec![Scalar::Bool]),
            Outside::Peek(access) => (vec![pointer], vec![Scalar::of_c(access.ty)]),
            Outside::Poke(access) => (vec![pointer, Scalar::of_c(access.ty)], vec![]),
            Outside::SizeOf(_) => (vec![], vec![int]),
            Outside::Reserve(_) | Outside::ReserveAligned { .. } => (vec![], vec![pointer]),
            Outside::Release => (vec![pointer], vec![]),
            Outside::Difference => (vec![pointer, pointer], vec![int]),
            Outside::Address(_) => (vec![], vec![pointer]),
            Outside::WriteError | Outside::Exit => (vec![Scalar::Int(IntType::U8)], vec![]),
            Outside::Argument => (vec![int, int], vec![int]),
            Outside::Spell => (vec![Scalar::Bool, Scalar::Int(IntType::U32)], vec![Scalar::Bool]),
            Outside::Raise => (vec![Scalar::Bool], vec![]),
            Outside::Locate => (vec![], vec![]),
        }
    }
}

impl Instruction {
    #[doc(hidden)]
    pub fn locate(site: Span) -> Instruction {
        let operation = Operation::Outside(Outside::Locate);
        Instruction { site, ..Instruction::new(Default::default(), operation, Default::default()) }
    }

    /// No line is to blame for a trap that no run reaches, or for a value that needs itself.
    #[doc(hidden)]
    pub fn is_blameless(trap: &Trap) -> bool {
        matches!(trap, Trap::Error(text) if text == "unreachable" || text == "<<loop>>")
    }

    pub fn is_locate(&self) -> bool {
        self.outside() == Some(Outside::Locate)
    }

    pub fn outside(&self) -> Option<Outside> {
        if let Operation::Outside(outside) = self.operation { Some(outside) } else { None }
    }
}

impl Function {
    /// Its prototype, if it is an export.
    pub fn exported_as(&self) -> Option<PrototypeId> {
        let first = self.blocks.first()?.instructions.first()?.outside();
        if let Some(Outside::Enter(id)) = first { Some(id) } else { None }
    }

    /// The bytes of each block that it keeps in its frame.
    #[doc(hidden)]
    pub fn reserved(&self) -> impl Iterator<Item = u32> {
        self.instructions().filter_map(|next| next.outside()?.room())
    }
}

impl Program {
    /// In the order of the source.
    pub fn exports(&self) -> Vec<(PrototypeId, FunctionId)> {
        let functions = self.functions.iter().enumerate();
        let mut exports: Vec<_> = functions
            .filter_map(|(i, function)| Some((function.exported_as()?, FunctionId::at(i))))
            .collect();
        exports.sort_unstable();
        exports
    }

    /// The foreign functions that it calls.
    pub fn imports(&self) -> Vec<PrototypeId> {
        let called = |outside| if let Outside::Call(id) = outside { Some(id) } else { None };
        let mut imports: Vec<_> = self.outsides().filter_map(called).collect();
        imports.sort_unstable();
        imports.dedup();
        imports
    }

    /// Whether any of its instructions is this primitive.
    pub fn uses(&self, prim: Prim) -> bool {
        let mut instructions = self.functions.iter().flat_map(Function::instructions);
        instructions.any(|next| next.operation == Operation::Prim(prim))
    }

    /// The variables of C whose addresses it takes.
    pub fn addresses(&self) -> std::collections::BTreeSet<PrototypeId> {
        let taken = |outside| if let Outside::Address(id) = outside { Some(id) } else { None };
        self.outsides().filter_map(taken).collect()
    }

    /// The same program, to be compared with the oracle.
    pub fn traced(self) -> Program {
        Program { is_traced: true, ..self }
    }

    #[doc(hidden)]
    pub fn shift_prototypes(&mut self, by: usize) {
        let blocks = self.functions.iter_mut().flat_map(|function| &mut function.blocks);
        for instruction in blocks.flat_map(|block| &mut block.instructions) {
            if let Operation::Outside(outside) = &mut instruction.operation
                && let Some(id) = outside.prototype_mut()
            {
                *id = PrototypeId::at(id.index() + by);
            }
        }
    }

    /// Those that do something.
    pub fn outsides(&self) -> impl Iterator<Item = Outside> {
        let all = self.functions.iter().flat_map(Function::instructions);
        all.filter(|next| !next.is_locate()).filter_map(Instruction::outside)
    }
}
