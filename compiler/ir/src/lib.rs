//! The first-order IR: functions of blocks with parameters, in SSA form, over scalars alone.
//!
//! It has no aggregate and no function value, so it cannot express a closure. Its only memory is a
//! pool of cells, arrays of a fixed capacity, constant tables, and an arena of a fixed size. Effects happen in the order of
//! the instructions; `World` and `Unit` are gone.

mod arena;
#[doc(hidden)]
pub mod arithmetic;
mod blocks;
mod dominators;
mod edit;
mod fault;
mod floats;
mod from_json;
mod interpret;
mod json;
#[doc(hidden)]
pub mod limits;
mod memory;
mod message;
mod neighbours;
mod outside;
mod print;
mod recursion;
mod shrink;
mod storage;
mod store;
mod streams;
mod tables;
#[doc(hidden)]
pub mod thresholds;
mod trace;
mod tuning;
mod validate;
mod writers;

#[doc(hidden)]
pub use arena::Passing;
pub use arena::{Arena, ArenaSize, BadArenaSize, BlockLayout};
#[doc(hidden)]
pub use dominators::Dominators;
pub use fault::{Fault, Part, Place};
pub use from_json::{Places, from_json, from_json_with_places};
pub use interpret::{Failure, Run, interpret, stream, stream_traced};
pub use json::{JSON_SCHEMA, JSON_VERSION, to_json};
pub use memory::{Element, Memory};
#[doc(hidden)]
pub use neighbours::Neighbours;
pub use outside::Outside;
pub use recursion::Recursion;
pub use shrink::{smaller, smaller_from};
pub use storage::{Frame, Returned, Site, Storage};
pub use trace::Step;
pub use tuning::Tuning;
pub use validate::{Invalid, validate};
#[doc(hidden)]
pub use writers::Writers;

use lozenge_spec::signature::Slot;
use lozenge_spec::table::ids;
use lozenge_spec::{Base, Constants, Float, FloatType, Int, IntType, Prim, Prototype, Span, Trap};
use smallvec::SmallVec;
use std::rc::Rc;

ids!(FunctionId, BlockId, Var, RecordId, PrototypeId);

#[derive(Clone, Debug)]
pub struct Program {
    /// The first is the entry point. It takes and returns nothing, and nothing calls it.
    pub functions: Vec<Function>,
    /// The lists of fields that a cell may hold. None is an array.
    pub records: Vec<Vec<Scalar>>,
    /// The size of the pool.
    pub cells: u32,
    /// Those of its imports and exports.
    pub prototypes: Vec<Prototype>,
    /// Whether only its exports run. The first function then does nothing.
    pub is_library: bool,
    /// Whether its C has the oracle's events in place of foreign calls and memory.
    pub is_traced: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Rc<str>,
    pub results: Vec<Scalar>,
    pub vars: Vec<VarInfo>,
    /// All reachable, in reverse postorder. The first has the function's parameters as its own,
    /// and no edge leads to it.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub struct VarInfo {
    pub ty: Scalar,
    /// What the source called it, for people who read the output.
    pub name: Option<Rc<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scalar {
    Bool,
    Int(IntType),
    /// A reference to a cell, or null.
    Cell,
    /// A reference to an array of this capacity, or null.
    Array(Element, u32),
    /// A raw pointer.
    Ptr,
    Float(FloatType),
    /// A reference to the arena, or null. It has 32 bits on every machine.
    Ref,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    Bool(bool),
    Int(Int),
    Null(Scalar),
    Float(Float),
}

pub type Atoms = SmallVec<[Atom; 2]>;
pub type Vars = SmallVec<[Var; 4]>;

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: Vars,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub results: Vars,
    pub operation: Operation,
    pub operands: Atoms,
    /// Where a call is in the source. It is the default if the compiler made the call up.
    pub site: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// As in the spec, without its `World` operand and result.
    Prim(Prim),
    Call(FunctionId),
    Memory(Memory),
    Outside(Outside),
    Arena(Arena),
}

#[derive(Clone, Debug, Default)]
pub enum Exit {
    Jump(Edge),
    /// Takes the edge at the position of the key that equals `on`. There is one more edge than
    /// there are keys, for every other value. Keys are distinct constants.
    Switch {
        on: Atom,
        keys: Atoms,
        edges: Vec<Edge>,
    },
    Return(Atoms),
    Trap(Trap),
    /// Follows a call that never returns.
    #[default]
    Unreachable,
    /// Returns an array that always has these items. It is all that its function does.
    Table(Constants),
    /// Returns the same array each time, which starts with these constants, the last repeated. It is
    /// all that its function does. Only `Read` and `Write` apply to the array.
    Static(Box<[Atom]>),
}

/// A transfer of control. The arguments are assigned to the target's parameters all at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub arguments: Atoms,
}

impl Scalar {
    pub fn zero(self) -> Atom {
        self.constant(0)
    }

    pub fn is_reference(self) -> bool {
        matches!(self, Scalar::Cell | Scalar::Array(..))
    }

    /// On a 64-bit machine.
    pub fn bytes(self) -> u64 {
        match self {
            Scalar::Bool => 1,
            Scalar::Ref => 4,
            Scalar::Int(ty) => u64::from(ty.bits() / 8),
            Scalar::Float(ty) => u64::from(ty.bits() / 8),
            Scalar::Cell | Scalar::Array(..) | Scalar::Ptr => 8,
        }
    }

    /// The type that tells `count` things apart.
    #[doc(hidden)]
    pub fn tag(count: usize) -> Scalar {
        Scalar::Int(if count <= 256 { IntType::U8 } else { IntType::U32 })
    }

    #[doc(hidden)]
    pub fn constant(self, value: usize) -> Atom {
        match self {
            Scalar::Bool => Atom::Bool(value != 0),
            Scalar::Cell | Scalar::Array(..) | Scalar::Ptr | Scalar::Ref => Atom::Null(self),
            Scalar::Float(FloatType::F32) => Atom::Float((value as f32).into()),
            Scalar::Float(FloatType::F64) => Atom::Float((value as f64).into()),
            Scalar::Int(ty) => {
                Atom::Int(Int::new(ty, value as i128).expect("the tag fits its type"))
            }
        }
    }

    /// What a primitive gives, if anything, when its first operand has type `first`.
    #[doc(hidden)]
    pub fn result_of(prim: Prim, first: Option<Scalar>) -> Option<Scalar> {
        Scalar::of_slot(prim.signature().result?, first)
    }

    /// The type that a slot of a signature has, if `first` fits the signature.
    fn of_slot(slot: Slot, first: Option<Scalar>) -> Option<Scalar> {
        Scalar::of_base(slot.given(match first {
            Some(Scalar::Int(ty)) => Some(Base::Int(ty)),
            Some(Scalar::Float(ty)) => Some(Base::Float(ty)),
            _ => None,
        })?)
    }

    /// `None` for a base type that takes no room.
    #[doc(hidden)]
    pub fn of_base(base: Base) -> Option<Scalar> {
        Some(match base {
            Base::Unit | Base::World => return None,
            Base::Bool => Scalar::Bool,
            Base::Dia => Scalar::Cell,
            Base::Ptr => Scalar::Ptr,
            Base::Int(ty) => Scalar::Int(ty),
            Base::Float(ty) => Scalar::Float(ty),
        })
    }
}

impl Atom {
    pub fn var(self) -> Option<Var> {
        if let Atom::Var(var) = self { Some(var) } else { None }
    }
}

impl Edge {
    pub fn to(target: BlockId) -> Edge {
        Edge { target, arguments: Atoms::new() }
    }
}

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_ref(edge),
            Exit::Switch { edges, .. } => edges,
            _ => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_mut(edge),
            Exit::Switch { edges, .. } => edges,
            _ => &mut [],
        }
    }

    /// Which edge a `Switch` with these keys takes for a constant.
    #[doc(hidden)]
    pub fn choice(keys: &[Atom], constant: Atom) -> usize {
        keys.iter().position(|key| *key == constant).unwrap_or(keys.len())
    }

    /// The same for any atom, if that is known. `never_null` is by variable.
    #[doc(hidden)]
    pub fn known_choice(keys: &[Atom], on: Atom, never_null: &[bool]) -> Option<usize> {
        match on.var() {
            Some(var) => {
                never_null.get(var.index()).is_some_and(|known| *known).then_some(keys.len())
            }
            None => Some(Exit::choice(keys, on)),
        }
    }

    /// Those that are not on an edge.
    #[doc(hidden)]
    pub fn own_operands(&self) -> &[Atom] {
        match self {
            Exit::Switch { on, .. } => std::slice::from_ref(on),
            Exit::Return(results) => results,
            _ => &[],
        }
    }

    pub fn operands(&self) -> impl Iterator<Item = Atom> {
        let arguments = self.edges().iter().flat_map(|edge| &edge.arguments);
        self.own_operands().iter().chain(arguments).copied()
    }

    #[doc(hidden)]
    pub fn rewrite_operands(&mut self, mut rewrite: impl FnMut(&mut Atom)) {
        match self {
            Exit::Switch { on, .. } => rewrite(on),
            Exit::Return(results) => results.iter_mut().for_each(&mut rewrite),
            _ => {}
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments).for_each(rewrite);
    }
}

impl Instruction {
    /// One with no place in the source.
    pub fn new(results: Vars, operation: Operation, operands: Atoms) -> Instruction {
        Instruction { results, operation, operands, site: Span::default() }
    }

    pub fn callee(&self) -> Option<FunctionId> {
        if let Operation::Call(callee) = self.operation { Some(callee) } else { None }
    }
}

impl Block {
    pub fn operands(&self) -> impl Iterator<Item = Atom> {
        let operands = self.instructions.iter().flat_map(|instruction| &instruction.operands);
        operands.copied().chain(self.exit.operands())
    }

    pub fn definitions(&self) -> impl Iterator<Item = Var> {
        let results = self.instructions.iter().flat_map(|instruction| &instruction.results);
        self.parameters.iter().chain(results).copied()
    }
}

impl Function {
    pub fn parameters(&self) -> &[Var] {
        &self.blocks[0].parameters
    }

    pub fn type_of(&self, atom: Atom) -> Scalar {
        match atom {
            Atom::Var(var) => self.vars[var.index()].ty,
            Atom::Bool(_) => Scalar::Bool,
            Atom::Null(ty) => ty,
            Atom::Int(int) => Scalar::Int(int.ty()),
            Atom::Float(float) => Scalar::Float(float.ty()),
        }
    }

    pub fn types_of(&self, vars: &[Var]) -> Vec<Scalar> {
        vars.iter().map(|var| self.vars[var.index()].ty).collect()
    }

    /// In blocks and instructions.
    pub fn length(&self) -> usize {
        self.blocks.iter().map(|block| 1 + block.instructions.len()).sum()
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    /// Once for each call.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.instructions().filter_map(Instruction::callee)
    }

    /// Every edge, with the block that it leaves.
    pub fn edges(&self) -> impl Iterator<Item = (BlockId, &Edge)> {
        let blocks = self.blocks.iter().enumerate();
        blocks.flat_map(|(i, block)| block.exit.edges().iter().map(move |e| (BlockId::at(i), e)))
    }

    /// By block: whether it lies between the two ends of an edge backwards, as all of a loop does.
    #[doc(hidden)]
    pub fn may_loop(&self) -> Vec<bool> {
        let mut earliest = self.blocks.len();
        let blocks = self.blocks.iter().enumerate().rev();
        let marks = blocks.map(|(i, block)| {
            block.exit.edges().iter().for_each(|edge| earliest = earliest.min(edge.target.index()));
            earliest <= i
        });
        marks.collect::<Vec<_>>().into_iter().rev().collect()
    }

    /// How many edges lead to each block.
    #[doc(hidden)]
    pub fn incoming(&self) -> Vec<u32> {
        let mut counts = vec![0; self.blocks.len()];
        self.edges().for_each(|(_, edge)| counts[edge.target.index()] += 1);
        counts
    }
}

#[doc(hidden)]
pub fn atoms_of(vars: &[Var]) -> Atoms {
    vars.iter().copied().map(Atom::Var).collect()
}
