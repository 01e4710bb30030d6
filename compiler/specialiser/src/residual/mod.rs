//! Stage 5: the residual program, which is the first-order code that evaluation leaves. It is
//! statements in nested blocks, over variables that have [shapes](crate::values).

mod catching;
mod overflow;
mod seeds;
mod tables;
mod texts;
mod tidy;

pub use catching::{Hazard, Rewriter, no_failure};
pub use seeds::sow;
pub use tables::{Column, ColumnId, Datum, TableId};
pub use tidy::{Needed, Tidied};

use crate::rollback::{rolls_back, rolls_back_by_copy};
use crate::values::{Shape, Shapes};
use catching::Catching;
use lozenge_haskell::code::CodeId;
use lozenge_ir::arithmetic::is_harmless;
use lozenge_ir::{Atom, Var};
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Diagnostic, Foreign, InPlace, Prim, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use tables::Tables;
use texts::Texts;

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
    /// An item of a table, or its first if there is none at that index.
    LookUp(TableId, Atom),
    Inject(Shape, usize, Vec<Atom>),
    /// Lays a sum out again as this larger one.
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
    /// The default stands for the place of the call of the function that it is in.
    pub site: Span,
}

#[derive(Clone, Default)]
pub enum End {
    /// The results of the branch that the block is an arm of, or of the function.
    Yield(Vec<Atom>),
    Trap(Rc<str>, Span),
    /// The last statement is a branch, and the block ends as its arms do.
    #[default]
    Last,
}

impl End {
    pub fn yielded(&self) -> &[Atom] {
        if let End::Yield(atoms) = self { atoms } else { &[] }
    }

    pub fn is_trap(&self) -> bool {
        matches!(self, End::Trap(..))
    }
}

rolls_back_by_copy!(End, BlockId);

/// Something to tell the user, if the block that it is in is part of the program in the end.
#[derive(Clone)]
pub enum Note {
    Warning(Diagnostic),
    /// What was done with some of the user's code, for `lozenge check --explain`.
    Event(CodeId, Event),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    /// A call was inlined.
    Inlined,
    /// A call was inlined, as its shapes would grow in a core function.
    Unrolled,
    /// A list that the function takes or gives was materialised.
    Materialised,
    /// A thunk of the list with this number was given to a core function.
    Passed(u64),
}

rolls_back! {
    #[derive(Clone, Default)]
    pub struct Block, marked by BlockMark {
        pub statements: Vec<Statement>,
        pub end: End,
        pub notes: Vec<Note>,
    }
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Rc<str>>,
    /// The code that it is a specialisation of, if it is one.
    pub origin: Option<CodeId>,
    /// The shapes that it is specialised to. `parameters` are their leaves.
    pub inputs: Vec<Shape>,
    pub parameters: Vec<Var>,
    pub result: Shape,
    pub body: BlockId,
}

pub struct StaticVariable {
    pub name: Rc<str>,
    pub size: u32,
    pub element: crate::types::Ground,
    pub shape: Shape,
    /// Its first elements, which are closed. The last is repeated.
    pub initial: Vec<crate::values::Value>,
}

/// Much of it comes from functions that were made again. Only what a root reaches is emitted.
#[derive(Default)]
pub struct Residual {
    pub blocks: Table<BlockId, Block>,
    pub functions: Table<FunctionId, Function>,
    /// The function for each [`Operation::Widen`], by the shapes that it goes from and to.
    pub widenings: FxHashMap<(Shape, Shape), FunctionId>,
    pub texts: Texts,
    pub tables: Tables,
    pub statics: Table<crate::values::StaticId, StaticVariable>,
    /// By variable, what the source calls it, and whether that name is the user's own.
    names: Vec<Option<(Rc<str>, bool)>>,
    /// For a variable that holds cells: where the user first binds it, and whether any name that the
    /// user gives it starts with `_`.
    binders: FxHashMap<Var, (Span, bool)>,
    catching: Catching,
}

/// A whole program in first-order form.
pub struct FirstOrder<'a> {
    pub residual: Residual,
    pub shapes: Shapes<'a>,
    /// Its functions start with the program's own, if it has one, and then that of each export.
    pub tidied: Tidied,
    /// Whether any statement uses a cell or an array.
    pub moves_linear_values: bool,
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
            | Operation::LookUp(_, operand)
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
            | Operation::LookUp(_, operand)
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

    /// Whether the core gives its results as it does those of a function.
    pub fn gives_as_a_function(&self) -> bool {
        matches!(
            self,
            Operation::Alloca(..)
                | Operation::Call(..)
                | Operation::Widen(..)
                | Operation::If(..)
                | Operation::Case(..)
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
                | Operation::InPlace(InPlace::NewArray | InPlace::FullArray | InPlace::Get, _)
                | Operation::Foreign(Foreign::Load(_), _)
        )
    }

    /// Whether it can neither trap, loop nor do I/O, leaving aside its arms.
    pub fn is_harmless(&self) -> bool {
        match self {
            Operation::Prim(prim, operands) => is_harmless(*prim, operands),
            Operation::Foreign(op, _) => {
                matches!(
                    op,
                    Foreign::NullPtr | Foreign::PlusPtr | Foreign::SizeOf(_) | Foreign::Argument
                )
            }
            Operation::Call(..) | Operation::InPlace(..) | Operation::Alloca(..) => false,
            _ => true,
        }
    }
}

impl Residual {
    /// The first name holds, unless a later one is the first of the user's.
    pub fn offer_name(&mut self, var: Var, name: &Rc<str>, is_users: bool) {
        if self.names.len() <= var.index() {
            self.names.resize(var.index() + 1, None);
        }
        let known = &mut self.names[var.index()];
        if known.as_ref().is_none_or(|(_, was_users)| is_users && !was_users) {
            *known = Some((name.clone(), is_users));
        }
    }

    pub fn note_binder(&mut self, var: Var, name: &str, span: Span) {
        self.binders.entry(var).or_insert((span, false)).1 |= name.starts_with('_');
    }

    pub fn binder_of(&self, var: Var) -> Option<Span> {
        self.binders.get(&var).map(|(span, _)| *span)
    }

    pub fn is_dropped_on_purpose(&self, var: Var) -> bool {
        self.binders.get(&var).is_some_and(|(_, is_marked)| *is_marked)
    }

    pub fn name_of(&self, var: Var) -> Option<&str> {
        self.names.get(var.index())?.as_ref().map(|(name, _)| &**name)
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

    /// Each call in a function, with whether it is a tail call.
    pub fn calls(&self, function: FunctionId) -> Vec<(FunctionId, bool)> {
        let (mut calls, mut waiting) = (Vec::new(), vec![(self.functions[function].body, true)]);
        while let Some((id, is_last)) = waiting.pop() {
            let block = &self.blocks[id];
            for (i, statement) in block.statements.iter().enumerate() {
                let is_tail = is_last && i + 1 == block.statements.len() && block.gives(statement);
                if let Operation::Call(callee, _) = statement.operation {
                    calls.push((callee, is_tail));
                }
                let is_scope = matches!(statement.operation, Operation::Alloca(..));
                let arms = statement.operation.blocks().into_iter();
                waiting.extend(arms.map(|arm| (arm, is_tail && !is_scope)));
            }
        }
        calls
    }
}

impl Block {
    /// Whether the block gives just the results of `last`, its last statement.
    pub fn gives(&self, last: &Statement) -> bool {
        match &self.end {
            End::Yield(atoms) => {
                atoms.iter().copied().eq(last.results.iter().copied().map(Atom::Var))
            }
            End::Trap(..) => false,
            End::Last => true,
        }
    }
}
