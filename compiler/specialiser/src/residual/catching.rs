//! Rewrites emitted code so that it gives its first trap as a number, to be raised later or never.
//!
//! That number, the *failure*, is zero until something fails. From then on whatever could trap or
//! loop is skipped, and its results are zeros. A function that is called gets a *twin*: a copy
//! that gives a failure before its results.
//!
//! ```text
//! q = #div[a, b]      failure' = if failure ≠ 0 then failure else if b = 0 then 1 else 0
//!                     q = if failure' ≠ 0 then 0 else #div[a, b]
//! ```

use super::{Arm, Block, BlockId, End, FunctionId, Operation, Residual, Statement};
use crate::values::{Head, Held, Scalar, Shape, Shapes};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use lozenge_spec::{Float, Foreign, Int, IntOp, IntType, Prim, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The worst that some code may do.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Hazard {
    None,
    Trap,
    /// A loop, a foreign call, or an operation on memory.
    Uncatchable,
}

#[derive(Clone, PartialEq)]
pub(super) enum Failure {
    DivisionByZero,
    Overflow,
    Error(Rc<str>),
}

#[derive(Default)]
pub(super) struct Catching {
    /// The number of each is its position, counting from one.
    failures: Vec<(Failure, Span)>,
    /// The function that raises the failure with a given number.
    pub raise: Option<FunctionId>,
    twins: FxHashMap<FunctionId, FunctionId>,
    /// By twin. A twin is made once the whole program is, as its original may be made again.
    originals: FxHashMap<FunctionId, FunctionId>,
}

/// In a twin, the new variable for each of the original's.
type Renaming = Option<FxHashMap<Var, Var>>;

pub fn no_failure() -> Atom {
    Atom::Int(0i64.into())
}

fn failure_shape() -> Shape {
    Scalar::Int(IntType::I64).shape()
}

fn renamed(renaming: &Renaming, atom: Atom) -> Atom {
    let new = renaming.as_ref().zip(atom.var()).and_then(|(all, var)| all.get(&var));
    new.map_or(atom, |new| Atom::Var(*new))
}

/// Adds statements to any block. Unlike evaluation, it takes no account of what is linear.
pub struct Rewriter<'r, 'a> {
    pub residual: &'r mut Residual,
    pub shapes: &'r mut Shapes<'a>,
    /// The place in the source that new statements get.
    pub site: Span,
}

impl Residual {
    /// Looks at the statements of `block` from `start` on. `has_ended` says that they give no value.
    pub fn hazard(
        &self,
        (block, start): (BlockId, usize),
        has_ended: bool,
        may_recur: impl Fn(FunctionId) -> bool,
    ) -> Hazard {
        let mut traps = has_ended;
        let (mut rest, mut seen) = (vec![(block, start)], FxHashSet::default());
        while let Some((own, start)) = rest.pop() {
            traps |= own != block && matches!(self.blocks[own].end, End::Trap(..));
            for Statement { operation, .. } in &self.blocks[own].statements[start..] {
                rest.extend(operation.blocks().into_iter().map(|arm| (arm, 0)));
                match operation {
                    _ if operation.is_harmless() => {}
                    Operation::Prim(Prim::Int(_), _) => traps = true,
                    Operation::Call(callee, _) if Some(*callee) == self.catching.raise => {}
                    Operation::Call(callee, _) => {
                        let callee = self.catching.originals.get(callee).unwrap_or(callee);
                        if may_recur(*callee) {
                            return Hazard::Uncatchable;
                        }
                        let body = self.functions[*callee].body;
                        rest.extend(seen.insert(*callee).then_some((body, 0)));
                    }
                    _ => return Hazard::Uncatchable,
                }
            }
        }
        if traps { Hazard::Trap } else { Hazard::None }
    }
}

impl Rewriter<'_, '_> {
    /// Rewrites the statements of `block` from `start` on, and gives the failure after them. The block
    /// then goes on, even if it `has_ended`.
    pub fn catch(
        &mut self,
        (block, start): (BlockId, usize),
        has_ended: bool,
        failure: Atom,
    ) -> Atom {
        let own = &mut self.residual.blocks[block];
        let end = if has_ended { std::mem::take(&mut own.end) } else { End::Yield(Vec::new()) };
        let source = Block { statements: own.statements.split_off(start), end, notes: Vec::new() };
        let gives = self.catch_into(block, source, failure, &[], &mut None);
        gives.expect("there is no result to make up")[0]
    }

    /// An `If`, for the end of `block`, that raises `failure` unless it is zero.
    pub fn raise_if_failed(&mut self, block: BlockId, failure: Atom) -> Operation {
        let (has_failed, raising) = (self.has_failed(block, failure), self.residual.block());
        self.raise(raising, failure);
        Operation::If(has_failed, [raising, self.yielding(Vec::new())])
    }

    /// Ends the block.
    fn raise(&mut self, block: BlockId, failure: Atom) {
        let known = self.residual.catching.raise;
        let raise = known.unwrap_or_else(|| self.residual.function(Some("raise".into())));
        self.residual.catching.raise = Some(raise);
        self.push(block, Operation::Call(raise, vec![failure]), Vec::new());
        self.residual.blocks[block].end = End::Trap("unreachable".into(), Span::default());
    }

    /// Makes the body of `id`, if it is a twin or `raise`. That of `raise` must come after every twin.
    pub fn define_if_catching(&mut self, id: FunctionId) {
        if Some(id) == self.residual.catching.raise {
            return self.define_raise(id);
        }
        let Some(original) = self.residual.catching.originals.get(&id) else { return };
        let (original, mut renaming) =
            (&self.residual.functions[*original], Some(FxHashMap::default()));
        let (parameters, result, body) =
            (original.parameters.clone(), original.result, original.body);
        let (parameters, mut leaves) = (self.rebind(&parameters, &mut renaming), Vec::new());
        self.shapes.leaves(result, &mut leaves);
        let body = self.catch_block(body, no_failure(), &leaves, &mut renaming);
        let result = self.shapes.single(Head::Tuple, [&[failure_shape()], &leaves[..]].concat());
        self.residual.define(id, parameters, result, body);
    }

    fn define_raise(&mut self, id: FunctionId) {
        let (number, body) = (self.shapes.new_variable(failure_shape()), self.residual.block());
        for (failure, site) in self.residual.catching.failures.clone() {
            self.site = site;
            let (own, arm) = (self.number_of(failure.clone()), self.residual.block());
            let mut message = "unreachable".into();
            let [zero, one, most] = [0, 1, i64::MAX].map(|n| Atom::Int(n.into()));
            match failure {
                Failure::DivisionByZero => _ = self.compute(arm, IntOp::Div, one, zero),
                Failure::Overflow => _ = self.compute(arm, IntOp::AddChecked, most, one),
                Failure::Error(text) => message = text,
            }
            self.residual.blocks[arm].end = End::Trap(message, site);
            let (is_it, other) =
                (self.compute(body, IntOp::Eq, Atom::Var(number), own), self.yielding(Vec::new()));
            self.push(body, Operation::If(is_it, [arm, other]), Vec::new());
        }
        self.residual.blocks[body].end = End::Trap("unreachable".into(), Span::default());
        self.residual.define(id, vec![number], Shape::default(), body);
    }

    fn rebind(&mut self, vars: &[Var], renaming: &mut Renaming) -> Vec<Var> {
        let Some(renaming) = renaming else { return vars.to_vec() };
        let copy = |var: &Var| {
            let new = self.shapes.new_variable(self.shapes.of_var(*var));
            renaming.insert(*var, new);
            new
        };
        vars.iter().map(copy).collect()
    }

    /// A new block that yields a failure and then what `source` does, which is of these shapes.
    fn catch_block(
        &mut self,
        source: BlockId,
        failure: Atom,
        shapes: &[Shape],
        renaming: &mut Renaming,
    ) -> BlockId {
        let (source, block) = (self.residual.blocks[source].clone(), self.residual.block());
        match grow(|| self.catch_into(block, source, failure, shapes, renaming)) {
            Ok(atoms) => self.residual.blocks[block].end = End::Yield(atoms),
            Err(failure) => self.raise(block, failure),
        }
        block
    }

    /// Appends to `block`. The error is a failure for whose results there are no zeros.
    fn catch_into(
        &mut self,
        block: BlockId,
        Block { mut statements, end, mut notes }: Block,
        mut failure: Atom,
        shapes: &[Shape],
        renaming: &mut Renaming,
    ) -> Result<Vec<Atom>, Atom> {
        self.residual.blocks[block].notes.append(&mut notes);
        let end = match (end, statements.last_mut()) {
            (End::Last, Some(last)) => {
                last.results =
                    shapes.iter().map(|shape| self.shapes.new_variable(*shape)).collect();
                End::Yield(last.results.iter().copied().map(Atom::Var).collect())
            }
            (end, _) => end,
        };
        for statement in statements {
            let outer = std::mem::replace(&mut self.site, statement.site);
            failure = self.catch_statement(block, statement, failure, renaming);
            self.site = outer;
        }
        match end {
            End::Yield(atoms) => Ok([failure]
                .into_iter()
                .chain(atoms.iter().map(|atom| renamed(renaming, *atom)))
                .collect()),
            End::Trap(text, site) => {
                let outer = std::mem::replace(&mut self.site, site);
                let own = self.number_of(Failure::Error(text));
                self.site = outer;
                let failure = self.first_failure(block, failure, own);
                self.failed(block, failure, shapes).ok_or(failure)
            }
            End::Last => unreachable!("such a block has a last statement"),
        }
    }

    fn catch_statement(
        &mut self,
        block: BlockId,
        Statement { results, mut operation, .. }: Statement,
        mut failure: Atom,
        renaming: &mut Renaming,
    ) -> Atom {
        operation.operands_mut().iter_mut().for_each(|atom| *atom = renamed(renaming, *atom));
        let results = self.rebind(&results, renaming);
        let shapes: Vec<_> = results.iter().map(|var| self.shapes.of_var(*var)).collect();
        // Either the operation gives a failure too, or it cannot fail where it is not skipped.
        let mut gives_failure = true;
        match &mut operation {
            Operation::If(_, arms) => {
                *arms = arms.map(|arm| self.catch_block(arm, failure, &shapes, renaming));
            }
            Operation::Case(_, arms) => {
                for Arm { fields, body, .. } in arms {
                    *fields = self.rebind(fields, renaming);
                    *body = self.catch_block(*body, failure, &shapes, renaming);
                }
            }
            Operation::Call(callee, raised) if Some(*callee) == self.residual.catching.raise => {
                return self.first_failure(block, failure, raised[0]);
            }
            Operation::Call(callee, _)
                if !self.residual.catching.originals.contains_key(callee) =>
            {
                *callee = self.twin(*callee);
            }
            own if own.is_harmless() => {
                self.push(block, operation, results);
                return failure;
            }
            Operation::Prim(Prim::Int(op), operands) => {
                let own = self.failure_of(block, *op, operands[0], operands[1]);
                (failure, gives_failure) = (self.first_failure(block, failure, own), false);
            }
            _ => gives_failure = false,
        }
        let after = self.shapes.new_variable(failure_shape());
        let results = [&[after], &results[..]].concat();
        if !operation.blocks().is_empty() || (gives_failure && failure == no_failure()) {
            self.push(block, operation, results);
            return Atom::Var(after);
        }
        let (skipped, run) = (self.residual.block(), self.residual.block());
        match self.failed(skipped, failure, &shapes) {
            Some(atoms) => self.residual.blocks[skipped].end = End::Yield(atoms),
            None => self.raise(skipped, failure),
        }
        let own =
            self.rebind(&results[usize::from(!gives_failure)..], &mut Some(FxHashMap::default()));
        let atoms =
            (!gives_failure).then(no_failure).into_iter().chain(own.iter().copied().map(Atom::Var));
        self.residual.blocks[run].end = End::Yield(atoms.collect());
        self.push(run, operation, own);
        let has_failed = self.has_failed(block, failure);
        self.push(block, Operation::If(has_failed, [skipped, run]), results);
        Atom::Var(after)
    }

    fn twin(&mut self, original: FunctionId) -> FunctionId {
        let name = self.residual.functions[original].name.clone();
        let known = self.residual.catching.twins.get(&original).copied();
        let twin = known.unwrap_or_else(|| self.residual.function(name));
        self.residual.catching.twins.insert(original, twin);
        self.residual.catching.originals.insert(twin, original);
        twin
    }

    pub(super) fn number_of(&mut self, failure: Failure) -> Atom {
        let (all, failure) = (&mut self.residual.catching.failures, (failure, self.site));
        let position = all.iter().position(|own| *own == failure).unwrap_or_else(|| {
            all.push(failure);
            all.len() - 1
        });
        Atom::Int((position as i64 + 1).into())
    }

    pub fn has_failed(&mut self, block: BlockId, failure: Atom) -> Atom {
        self.compute(block, IntOp::Ne, failure, no_failure())
    }

    fn first_failure(&mut self, block: BlockId, earlier: Atom, later: Atom) -> Atom {
        let has_failed = self.has_failed(block, earlier);
        self.select(block, has_failed, earlier, later)
    }

    /// The failure, and a zero of each shape.
    fn failed(&mut self, block: BlockId, failure: Atom, shapes: &[Shape]) -> Option<Vec<Atom>> {
        [Some(failure)]
            .into_iter()
            .chain(shapes.iter().map(|shape| self.zero(block, *shape)))
            .collect()
    }

    /// Any value of a leaf. What is in memory has none to spare.
    fn zero(&mut self, block: BlockId, shape: Shape) -> Option<Atom> {
        let alternatives = self.shapes[shape].alternatives.clone();
        let operation = match &*alternatives {
            [only] => match only.head {
                Head::Scalar(Scalar::Bool) => return Some(Atom::Bool(false)),
                Head::Scalar(Scalar::Int(ty)) => return Int::new(ty, 0).map(Atom::Int),
                Head::Scalar(Scalar::Float(ty)) => {
                    return Some(Atom::Float(Float::from_bits(ty, 0)));
                }
                Head::Scalar(Scalar::Held(Held::Ptr)) => {
                    Operation::Foreign(Foreign::NullPtr, Vec::new())
                }
                _ => return None,
            },
            _ => alternatives.iter().enumerate().find_map(|(position, one)| {
                let mut leaves = Vec::new();
                match one.head {
                    Head::Scalar(scalar) if one.constant.is_none() => {
                        leaves.push(self.shapes.of_scalar(scalar))
                    }
                    _ => one.parts.iter().for_each(|part| self.shapes.leaves(*part, &mut leaves)),
                }
                let payload = leaves.into_iter().map(|leaf| grow(|| self.zero(block, leaf)));
                Some(Operation::Inject(shape, position, payload.collect::<Option<_>>()?))
            })?,
        };
        Some(self.push_one(block, operation, shape))
    }
}
