//! Arrays that are full from the start. If every array of a type is, their lengths are constants.

use crate::value::{Head, Value};
use crate::{Evaluated, Evaluator};
use lozenge_ir::{
    Atom, Atoms, Block, Edge, Exit, Function, Instruction, Memory, Operation, Scalar, Var, Vars,
};
use lozenge_spec::normal::NormalId;
use lozenge_spec::{IntOp, IntType, Prim};
use rustc_hash::FxHashSet;

const INDEX: Scalar = Scalar::Int(IntType::I64);

impl Evaluator<'_> {
    /// `#fullArray`, whose result has the type `pair`.
    pub(super) fn full_array(&mut self, pair: NormalId, operands: &[Value]) -> Evaluated<Value> {
        let (types, mut stored) =
            (self.data_layout(self.field(pair, 1))?, self.store(&operands[1])?);
        stored.resize(types.len(), Atom::Bool(false));
        let mut columns = Vec::new();
        for (&ty, item) in types.iter().zip(stored) {
            let column = self.emit(Operation::Memory(Memory::NewArray), Atoms::new(), &[ty])?[0];
            if !matches!(ty, Scalar::Array(_, 0)) {
                let filler = match self.fillers.get(&ty) {
                    Some(known) => *known,
                    None => self.add_function(filler(ty))?,
                };
                self.fillers.insert(ty, filler);
                self.emit(Operation::Call(filler), [column, item].into(), &[])?;
            }
            self.full_types.insert(ty);
            columns.push(Value::Scalar(column));
        }
        let array = self.compound(Head::Tuple, columns.into())?;
        Ok(self.tuple_of([operands[0].clone(), array])?)
    }
}

/// The function that pushes one item onto an empty array until it is full.
fn filler(ty: Scalar) -> Function {
    let Scalar::Array(element, capacity) = ty else { unreachable!("a column is an array") };
    let mut function = Function::new("fill".into());
    let [array, item, count, more, is_full] =
        [ty, element.scalar(), INDEX, INDEX, Scalar::Bool].map(|ty| function.new_var(ty, None));
    let instruction = |results: &[Var], operation, operands: [Atom; 2]| {
        Instruction::new(Vars::from_slice(results), operation, operands.into())
    };
    let int = |op| Operation::Prim(Prim::Int(op));
    let instructions = vec![
        instruction(&[], Operation::Memory(Memory::Push), [array, item].map(Atom::Var)),
        instruction(&[more], int(IntOp::Add), [Atom::Var(count), INDEX.constant(1)]),
        instruction(
            &[is_full],
            int(IntOp::Ge),
            [Atom::Var(more), INDEX.constant(capacity as usize)],
        ),
    ];
    let parameters = [count][..].into();
    let step = function.push_block(Block { parameters, instructions, ..Block::default() });
    let done = function.push_block(Block { exit: Exit::Return(Atoms::new()), ..Block::default() });
    let again = |count| Edge { target: step, arguments: [count][..].into() };
    function.blocks[step.index()].exit = Exit::Switch {
        on: Atom::Var(is_full),
        keys: [Atom::Bool(true)][..].into(),
        edges: [Edge::to(done), again(Atom::Var(more))].into(),
    };
    function.blocks[0].parameters = [array, item][..].into();
    function.blocks[0].exit = Exit::Jump(again(INDEX.zero()));
    function
}

/// Makes the length of each array of one of these types its capacity.
pub fn fix_lengths(function: &mut Function, always_full: &FxHashSet<Scalar>) {
    for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        if let (Some(Memory::Length), &[Atom::Var(array)]) =
            (instruction.memory(), &instruction.operands[..])
            && let ty @ Scalar::Array(_, capacity) = function.vars[array.index()].ty
            && always_full.contains(&ty)
        {
            instruction.operation = Operation::Prim(Prim::Int(IntOp::Add));
            instruction.operands = [INDEX.constant(capacity as usize), INDEX.zero()].into();
        }
    }
}
