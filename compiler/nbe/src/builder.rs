//! The residual function under construction. Each operation goes in once, when it is reached.

use crate::budget::Limited;
use crate::value::Value;
use crate::{Evaluated, Evaluator, Stop};
use lozenge_ir::{
    Atom, Atoms, Block, BlockId, Edge, Exit, Function, Instruction, Operation, Scalar, Vars,
    atoms_of,
};
use lozenge_spec::Constants;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Builder {
    pub function: Function,
    pub current: BlockId,
    /// The variables that are known to be table literals.
    pub tables: FxHashMap<Atom, Constants>,
}

impl Builder {
    pub fn new(function: Function) -> Builder {
        Builder { function, current: BlockId(0), tables: FxHashMap::default() }
    }

    /// A function with a parameter like each of `arguments`.
    pub fn callee(&self, name: &Rc<str>, arguments: &[Atom]) -> Function {
        let mut callee = Function::new(name.clone());
        for &argument in arguments {
            let name = argument.var().and_then(|var| self.function.vars[var.index()].name.clone());
            let parameter = callee.new_var(self.function.type_of(argument), name);
            callee.blocks[0].parameters.push(parameter);
        }
        callee
    }

    /// Gives a run-time variable the name that the source first binds it to.
    pub fn name(&mut self, value: &Value, name: &Rc<str>) {
        if let Value::Scalar(Atom::Var(var)) = value
            && &**name != "_"
        {
            self.function.vars[var.index()].name.get_or_insert_with(|| name.clone());
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn emit(
        &mut self,
        operation: Operation,
        operands: Atoms,
        types: &[Scalar],
    ) -> Limited<Atoms> {
        self.budget.emit(1 + operands.len() + types.len())?;
        let function = &mut self.builder.function;
        let results: Vars = types.iter().map(|ty| function.new_var(*ty, None)).collect();
        let atoms = atoms_of(&results);
        let instruction = Instruction { results, operation, operands, site: self.site };
        function.blocks[self.builder.current.index()].instructions.push(instruction);
        Ok(atoms)
    }

    pub(super) fn end(&mut self, block: BlockId, exit: Exit) -> Limited<()> {
        self.budget.emit(1 + exit.operands().count())?;
        self.builder.function.blocks[block.index()].exit = exit;
        Ok(())
    }

    /// Ends the current path without a value.
    pub(super) fn diverge<T>(&mut self, exit: Exit) -> Evaluated<T> {
        if self.tuning.locates_traps > 0
            && matches!(&exit, Exit::Trap(trap) if !Instruction::is_blameless(trap))
        {
            let block = &mut self.builder.function.blocks[self.builder.current.index()];
            block.instructions.push(Instruction::locate(self.site));
        }
        self.end(self.builder.current, exit)?;
        Err(Stop::Diverged)
    }

    /// Evaluates the arm that `on` selects: one for each key, and a last for every other value.
    /// If `on` is known only at run time, that is all of them, each on its own path.
    pub(super) fn branch(
        &mut self,
        on: Atom,
        keys: Atoms,
        mut arm: impl FnMut(&mut Self, usize) -> Evaluated<()>,
    ) -> Evaluated<()> {
        self.budget.spend(keys.len() / 8)?;
        if on.var().is_none() || keys.is_empty() {
            return arm(self, Exit::choice(&keys, on));
        }
        let first = self.builder.function.blocks.len();
        let blocks = first..=first + keys.len();
        self.builder.function.blocks.resize_with(blocks.end() + 1, Block::default);
        let edges = blocks.clone().map(|block| Edge::to(BlockId::at(block))).collect();
        self.end(self.builder.current, Exit::Switch { on, keys, edges })?;
        for block in blocks {
            self.builder.current = BlockId::at(block);
            Stop::caught(arm(self, block - first))?;
        }
        Ok(())
    }
}
