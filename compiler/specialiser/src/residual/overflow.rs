//! Code that finds out whether an operation on integers would trap, and cannot trap itself.

use super::catching::{Failure, Rewriter, no_failure};
use super::{BlockId, End, Operation, Statement};
use crate::values::{Head, Scalar, Shape};
use lozenge_ir::arithmetic::fold;
use lozenge_ir::{Atom, Var};
use lozenge_spec::{Int, IntOp, Prim};

impl Rewriter<'_, '_> {
    /// The number of the failure that `op` would give, or zero.
    pub(super) fn failure_of(&mut self, block: BlockId, op: IntOp, a: Atom, b: Atom) -> Atom {
        use IntOp::*;
        let Head::Scalar(Scalar::Int(ty)) =
            self.shapes[self.shapes.of_atom(a)].alternatives[0].head
        else {
            unreachable!("it is an operand of arithmetic")
        };
        let constant = |value| Atom::Int(Int::new(ty, value).expect("the type has it"));
        let (zero, no) = (constant(0), Atom::Bool(false));
        // Whether negating `other` overflows, where `factor` is -1.
        let negates_least = |this: &mut Self, factor, other| {
            let is_negation = this.compute(block, Eq, factor, constant(-1));
            let is_least = this.compute(block, Eq, other, constant(ty.least()));
            this.select(block, is_negation, is_least, no)
        };
        let overflows = match op {
            Shl | Shr => self.compute(block, Lt, b, Atom::Int(0i64.into())),
            _ if !ty.is_signed() => no,
            Div | Quot => negates_least(self, b, a),
            AddChecked | SubChecked => {
                let wrapped = self.compute(block, if op == AddChecked { Add } else { Sub }, a, b);
                let first = self.compute(block, Xor, a, wrapped);
                let second =
                    self.compute(block, Xor, b, if op == AddChecked { wrapped } else { a });
                let signs = self.compute(block, And, first, second);
                self.compute(block, Lt, signs, zero)
            }
            MulChecked => {
                // For 0 and -1, which cannot be divided by, this multiplies by 1.
                let [is_zero, is_negation] =
                    [0, -1].map(|n| self.compute(block, Eq, a, constant(n)));
                let is_small = self.select(block, is_zero, is_zero, is_negation);
                let factor = self.select(block, is_small, constant(1), a);
                let wrapped = self.compute(block, Mul, factor, b);
                let back = self.compute(block, Quot, wrapped, factor);
                let (differs, negates) =
                    (self.compute(block, Ne, back, b), negates_least(self, a, b));
                self.select(block, differs, differs, negates)
            }
            _ => no,
        };
        let divides_by_zero = match op {
            Div | Mod | Quot | Rem => self.compute(block, Eq, b, zero),
            _ => no,
        };
        let [division, overflow] =
            [Failure::DivisionByZero, Failure::Overflow].map(|failure| self.number_of(failure));
        let other = self.select(block, overflows, overflow, no_failure());
        self.select(block, divides_by_zero, division, other)
    }

    pub(super) fn compute(&mut self, block: BlockId, op: IntOp, a: Atom, b: Atom) -> Atom {
        if let Some(Ok(known)) = fold(Prim::Int(op), &[a, b]) {
            return known;
        }
        let shape = if op.is_comparison() { Scalar::Bool.shape() } else { self.shapes.of_atom(a) };
        self.push_one(block, Operation::Prim(Prim::Int(op), vec![a, b]), shape)
    }

    pub(super) fn select(&mut self, block: BlockId, condition: Atom, yes: Atom, no: Atom) -> Atom {
        if let Atom::Bool(holds) = condition {
            return if holds { yes } else { no };
        }
        let arms = [yes, no].map(|atom| self.yielding(vec![atom]));
        self.push_one(block, Operation::If(condition, arms), self.shapes.of_atom(yes))
    }

    pub(super) fn yielding(&mut self, atoms: Vec<Atom>) -> BlockId {
        let block = self.residual.block();
        self.residual.blocks[block].end = End::Yield(atoms);
        block
    }

    pub(super) fn push(&mut self, block: BlockId, operation: Operation, results: Vec<Var>) {
        self.residual.blocks[block].statements.push(Statement {
            results,
            operation,
            site: self.site,
        });
    }

    pub(super) fn push_one(&mut self, block: BlockId, operation: Operation, shape: Shape) -> Atom {
        let result = self.shapes.new_variable(shape);
        self.push(block, operation, vec![result]);
        Atom::Var(result)
    }
}
