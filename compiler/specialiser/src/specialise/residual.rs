//! The first-order code that is left: statements in nested blocks.

use super::attempts::Mode;
use super::shape::Shape;
use super::{Evaluated, Specialiser, Stop};
use lozenge_ir::arithmetic::is_harmless;
use lozenge_ir::{Atom, Var};
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Diagnostic, Foreign, InPlace, Prim, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

ids!(BlockId, FunctionId);

#[derive(Clone)]
pub enum Operation {
    Prim(Prim, Vec<Atom>),
    /// An element is among the operands or the results as its leaves.
    InPlace(InPlace, Vec<Atom>),
    Foreign(Foreign, Vec<Atom>),
    /// Runs the block with a pointer to the memory that this `#alloca` gives.
    Alloca(Foreign, Var, BlockId),
    Call(FunctionId, Vec<Atom>),
    /// A character of the string literals.
    Text(Atom),
    Inject(Shape, usize, Vec<Atom>),
    /// To a sum with more in it.
    Widen(Atom, Shape),
    If(Atom, [BlockId; 2]),
    Case(Atom, Vec<Arm>),
}

#[derive(Clone)]
pub struct Arm {
    /// `None` takes all the others.
    pub alternative: Option<usize>,
    pub fields: Vec<Var>,
    pub body: BlockId,
}

#[derive(Clone)]
pub struct Statement {
    pub results: Vec<Var>,
    pub operation: Operation,
    pub site: Span,
}

#[derive(Clone, Default)]
pub enum End {
    /// The results of the branch that the block is an arm of, or of the function.
    Yield(Vec<Atom>),
    Trap(Rc<str>),
    /// The last statement is a branch, and the block ends as its arms do.
    #[default]
    Last,
}

#[derive(Clone, Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub end: End,
    /// They are given only if the block is part of the program in the end.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Rc<str>>,
    pub parameters: Vec<Var>,
    pub result: Shape,
    pub body: BlockId,
}

pub struct Variable {
    pub shape: Shape,
    pub name: Option<Rc<str>>,
    pub is_named_by_user: bool,
}

/// Much of it comes from iterations that were done again. Only what the root reaches is emitted.
#[derive(Default)]
pub struct Residual {
    pub blocks: Table<BlockId, Block>,
    pub functions: Table<FunctionId, Function>,
    pub variables: Vec<Variable>,
    pub widenings: FxHashMap<(Shape, Shape), FunctionId>,
}

impl Operation {
    pub fn operands(&self) -> &[Atom] {
        match self {
            Operation::Alloca(..) => &[],
            Operation::Foreign(_, operands)
            | Operation::Prim(_, operands)
            | Operation::InPlace(_, operands)
            | Operation::Call(_, operands)
            | Operation::Inject(_, _, operands) => operands,
            Operation::Text(operand)
            | Operation::Widen(operand, _)
            | Operation::If(operand, _)
            | Operation::Case(operand, _) => std::slice::from_ref(operand),
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Atom] {
        match self {
            Operation::Alloca(..) => &mut [],
            Operation::Foreign(_, operands)
            | Operation::Prim(_, operands)
            | Operation::InPlace(_, operands)
            | Operation::Call(_, operands)
            | Operation::Inject(_, _, operands) => operands,
            Operation::Text(operand)
            | Operation::Widen(operand, _)
            | Operation::If(operand, _)
            | Operation::Case(operand, _) => std::slice::from_mut(operand),
        }
    }

    pub fn blocks(&self) -> Vec<BlockId> {
        match self {
            Operation::If(_, blocks) => blocks.to_vec(),
            Operation::Alloca(.., body) => vec![*body],
            Operation::Case(_, arms) => arms.iter().map(|arm| arm.body).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether its results are written as a block's are.
    pub fn gives_as_a_function(&self) -> bool {
        matches!(
            self,
            Operation::Alloca(..) | Operation::Call(..) | Operation::If(..) | Operation::Case(..)
        )
    }

    /// Whether the core may be unable to infer its type.
    pub fn needs_type(&self) -> bool {
        matches!(
            self,
            Operation::Alloca(..)
                | Operation::Inject(..)
                | Operation::If(..)
                | Operation::Case(..)
                | Operation::InPlace(InPlace::NewArray | InPlace::Get, _)
        )
    }

    /// Whether it can neither trap, loop nor do I/O, leaving aside its arms.
    pub fn is_harmless(&self) -> bool {
        match self {
            Operation::Prim(prim, operands) => is_harmless(*prim, operands),
            Operation::Foreign(op, _) => {
                matches!(op, Foreign::NullPtr | Foreign::PlusPtr | Foreign::SizeOf(_))
            }
            Operation::Call(..) | Operation::InPlace(..) | Operation::Alloca(..) => false,
            _ => true,
        }
    }
}

impl Residual {
    pub fn variable(&mut self, shape: Shape) -> Var {
        self.variables.push(Variable { shape, name: None, is_named_by_user: false });
        Var::at(self.variables.len() - 1)
    }

    pub fn shape_of(&self, var: Var) -> Shape {
        self.variables[var.index()].shape
    }

    pub fn block(&mut self) -> BlockId {
        self.blocks.add(Block::default())
    }

    pub fn function(&mut self, name: Option<Rc<str>>) -> FunctionId {
        self.functions.add(Function { name, ..Function::default() })
    }

    pub fn define(&mut self, id: FunctionId, parameters: Vec<Var>, result: Shape, body: BlockId) {
        let function = &mut self.functions[id];
        (function.parameters, function.result, function.body) = (parameters, result, body);
    }
}

impl Specialiser<'_> {
    pub(super) fn emit(&mut self, operation: Operation, results: Vec<Var>) -> Evaluated<()> {
        let is_use =
            operation.operands().iter().any(|atom| self.shapes[self.atom_shape(*atom)].is_owned);
        match self.attempt.mode {
            Mode::Constant => return Err(Stop::Abandoned),
            Mode::Speculating if is_use || !operation.is_harmless() => return Err(Stop::Abandoned),
            _ => {}
        }
        if is_use {
            self.give_away(operation.operands());
        }
        // Each copy of a match on many constructors is large, even if its arms are constants.
        self.builder.activations.emitted += match &operation {
            Operation::Case(_, arms) => 1 + arms.len() / self.thresholds.arms_in_a_statement.max(1),
            _ => 1,
        };
        let statement = Statement { results, operation, site: self.site };
        self.residual.blocks[self.builder.block].statements.push(statement);
        Ok(())
    }

    pub(super) fn emit_one(&mut self, operation: Operation, result: Shape) -> Evaluated<Var> {
        let var = self.residual.variable(result);
        self.emit(operation, vec![var]).map(|()| var)
    }

    pub(super) fn end(&mut self, end: End) {
        self.residual.blocks[self.builder.block].end = end;
    }

    pub(super) fn warn_if_emitted(&mut self, warning: Diagnostic) {
        self.residual.blocks[self.builder.block].warnings.push(warning);
    }

    pub(super) fn trap(&mut self, text: Rc<str>) -> Stop {
        if !self.attempt.mode.allows_effects() {
            return Stop::Abandoned;
        }
        self.end(End::Trap(text));
        Stop::Diverted
    }

    /// After a call that has no result. The core has no way to say so but a trap.
    pub(super) fn unreachable(&mut self) -> Stop {
        self.trap("unreachable".into())
    }
}
