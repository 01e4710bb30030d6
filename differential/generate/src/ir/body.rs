//! One function in the making: its blocks, the variables in scope, and the statements in a block.

use super::calls::Signature;
use super::{Choices, INT, Style};
use lozenge_ir::{Atom, Atoms, Block, BlockId, Edge, Exit, Function, Instruction};
use lozenge_ir::{Operation, Scalar, Var, VarInfo, Vars};
use lozenge_spec::{IntType, Prim};

pub struct Body<'a, 'b, 'c> {
    pub choices: &'c mut Choices<'a, 'b>,
    pub style: Style,
    /// By function, after the entry point.
    pub signatures: &'c mut [Signature],
    /// How many of those are finished. The others are this function's group.
    pub callable: usize,
    pub function: Function,
    pub block: BlockId,
    /// The variables whose definitions dominate the end of `block`. The last are the likeliest operands.
    pub scope: Vec<Var>,
    is_used: Vec<bool>,
    pub may_do_io: bool,
    /// The parameter that a recursion counts down, while the function may still call its group.
    pub depth: Option<Var>,
    pub recursive_calls: usize,
    /// The most times that the current block runs in one call.
    pub turns: usize,
    /// The most steps that one call takes so far, without those of its own group.
    pub cost: usize,
}

pub type Statement<B> = fn(&mut B, usize);

impl<'a, 'b, 'c> Body<'a, 'b, 'c> {
    pub fn new(
        choices: &'c mut Choices<'a, 'b>,
        style: Style,
        signatures: &'c mut [Signature],
        callable: usize,
    ) -> Self {
        let blocks = vec![Block::default()];
        Body {
            choices,
            style,
            signatures,
            callable,
            function: Function {
                name: "main".into(),
                results: Vec::new(),
                vars: Vec::new(),
                blocks,
            },
            block: BlockId(0),
            scope: Vec::new(),
            is_used: Vec::new(),
            may_do_io: true,
            depth: None,
            recursive_calls: 0,
            turns: 1,
            cost: 0,
        }
    }

    pub fn type_of(&self, var: Var) -> Scalar {
        self.function.vars[var.index()].ty
    }

    fn new_vars(&mut self, types: &[Scalar]) -> Vars {
        let first = self.function.vars.len();
        self.function.vars.extend(types.iter().map(|ty| VarInfo { ty: *ty, name: None }));
        self.is_used.resize(self.function.vars.len(), false);
        (first..self.function.vars.len()).map(Var::at).collect()
    }

    pub fn new_block(&mut self, types: &[Scalar]) -> BlockId {
        let parameters = self.new_vars(types);
        self.function.blocks.push(Block { parameters, ..Block::default() });
        BlockId::at(self.function.blocks.len() - 1)
    }

    pub fn take_parameters(&mut self, types: &[Scalar]) -> Vars {
        self.function.blocks[0].parameters = self.new_vars(types);
        self.enter(BlockId(0))
    }

    pub fn parameters(&self, block: BlockId) -> Vars {
        self.function.blocks[block.index()].parameters.clone()
    }

    /// Goes on in `block`, with its parameters in scope.
    pub fn enter(&mut self, block: BlockId) -> Vars {
        self.block = block;
        self.scope.extend(self.parameters(block));
        self.parameters(block)
    }

    fn note_uses(&mut self, atoms: impl Iterator<Item = Atom>) {
        atoms.filter_map(Atom::var).for_each(|var| self.is_used[var.index()] = true);
        self.cost += self.turns;
    }

    /// The results are not yet in scope.
    pub fn emit(&mut self, operation: Operation, operands: &[Atom], types: &[Scalar]) -> Vars {
        self.note_uses(operands.iter().copied());
        let results = self.new_vars(types);
        let instruction = Instruction::new(results.clone(), operation, operands.into());
        self.function.blocks[self.block.index()].instructions.push(instruction);
        results
    }

    pub fn prim(&mut self, prim: Prim, operands: &[Atom], ty: Scalar) -> Atom {
        Atom::Var(self.emit(Operation::Prim(prim), operands, &[ty])[0])
    }

    pub fn end(&mut self, exit: Exit) {
        self.note_uses(exit.operands());
        self.function.blocks[self.block.index()].exit = exit;
    }

    pub fn jump(&mut self, target: BlockId, arguments: Atoms) {
        self.end(Exit::Jump(Edge { target, arguments }));
    }

    /// Ends the block with a switch on a Boolean, which has either key.
    pub fn branch(&mut self, on: Atom, yes: Edge, no: Edge) {
        let key = !self.choices.chance(30);
        let edges = if key { vec![yes, no] } else { vec![no, yes] };
        self.end(Exit::Switch { on, keys: [Atom::Bool(key)][..].into(), edges });
    }

    /// Runs `arm` for each outcome of `on`. The values that they give meet in the variables returned.
    pub fn either(
        &mut self,
        on: Atom,
        types: &[Scalar],
        mut arm: impl FnMut(&mut Self, bool) -> Atoms,
    ) -> Vars {
        let (yes, no, join) = (self.new_block(&[]), self.new_block(&[]), self.new_block(types));
        self.branch(on, Edge::to(yes), Edge::to(no));
        for (block, holds) in [(yes, true), (no, false)] {
            let outer = self.scope.len();
            self.enter(block);
            let values = arm(self, holds);
            self.jump(join, values);
            self.scope.truncate(outer);
        }
        self.enter(join)
    }

    /// Those in scope from this position on that nothing has used.
    pub fn unused(&self, from: usize) -> Vec<Var> {
        self.scope[from..].iter().copied().filter(|var| !self.is_used[var.index()]).collect()
    }

    /// A variable of this type. It is most likely a recent one.
    pub fn find(&mut self, ty: Scalar) -> Option<Var> {
        let found = self.scope.iter().rev().filter(|var| self.type_of(**var) == ty).take(8);
        let weight =
            |age: usize, var: &Var| (8 - age) * if self.is_used[var.index()] { 1 } else { 3 };
        let table: Vec<_> = found.enumerate().map(|(age, var)| (weight(age, var), *var)).collect();
        (!table.is_empty()).then(|| self.choices.weighted(&table))
    }

    /// `nesting` bounds how deep branches and loops go.
    pub fn statements(&mut self, count: usize, nesting: usize) {
        for _ in 0..count {
            let (io, nested) = (usize::from(self.may_do_io), nesting.min(1));
            let arrays = usize::from(self.style.array.is_some());
            let table: [(usize, Statement<Self>); 9] = [
                (30, |body, _| body.arithmetic()),
                (3, |body, _| body.flag()),
                (io * 3, |body, _| body.transfer()),
                (nested * 9, Self::conditional),
                (nested * usize::from(self.turns <= 12) * 5, Self::counted_loop),
                (self.callable.min(1) * 7, |body, _| body.call_earlier()),
                (usize::from(self.may_recurse()) * 14, |body, _| body.call_own_group()),
                (arrays * 6, |body, _| body.make_array()),
                (arrays * 8, |body, _| body.look_into_array()),
            ];
            self.choices.weighted(&table)(self, nesting.saturating_sub(1));
        }
    }

    /// Each arm works on what was compared, of which the optimiser then knows a bound.
    fn conditional(&mut self, nesting: usize) {
        let (on, compared) = self.condition();
        let count = self.choices.pick(&[1, 1, 2, 0, 3]);
        let mut types: Vec<_> = (0..count).map(|_| self.style.any_type(self.choices)).collect();
        if let (Some(first), Some(var)) = (types.first_mut(), compared) {
            *first = self.type_of(var);
        }
        self.either(on, &types, |body, _| {
            let start = body.scope.len();
            body.scope.extend(compared.into_iter().chain(compared));
            let count = body.choices.pick(&[1, 0, 2, 1]);
            body.statements(count, nesting);
            body.show_unused(start);
            body.atoms(&types)
        });
    }

    fn transfer(&mut self) {
        let byte = Scalar::Int(IntType::U8);
        let read = match self.choices.below(8) {
            0 => self.prim(Prim::AtEnd, &[], Scalar::Bool),
            1 => self.prim(Prim::ReadByte, &[], byte),
            2 | 3 => {
                let value = self.atom(Scalar::Int(self.style.theme.ty));
                let value = self.converted(value, IntType::U8);
                self.emit(Operation::Prim(Prim::WriteByte), &[value], &[]);
                return;
            }
            _ => self.read(self.style.theme.ty),
        };
        self.scope.extend(read.var());
    }

    pub fn read(&mut self, ty: IntType) -> Atom {
        let number = self.prim(Prim::ReadInt, &[], INT);
        self.converted(number, ty)
    }

    /// Prints most of the unused variables from this position of the scope on. The others are dead code.
    pub fn show_unused(&mut self, from: usize) {
        for var in self.unused(from) {
            if self.may_do_io && !self.is_used[var.index()] && !self.choices.chance(12) {
                self.show(var);
            }
        }
    }

    pub fn show(&mut self, var: Var) {
        let outer = self.scope.len();
        let number = self.as_number(var);
        self.emit(Operation::Prim(Prim::PrintInt), &[number], &[]);
        self.scope.truncate(outer);
    }

    /// An integer that depends on all of `var`.
    pub fn as_number(&mut self, var: Var) -> Atom {
        match self.type_of(var) {
            Scalar::Bool => {
                let bit = |_: &mut Self, holds| [Atom::Int(i64::from(holds).into())][..].into();
                Atom::Var(self.either(Atom::Var(var), &[INT], bit)[0])
            }
            Scalar::Array(..) => self.digest(var),
            _ => Atom::Var(var),
        }
    }
}
