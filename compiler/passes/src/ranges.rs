//! Bounds each integer of a function, by its definition and the branches on the way to its use.

use crate::intervals::{self, Interval};
use lozenge_ir::arithmetic::negation;
use lozenge_ir::{
    Atom, BlockId, Dominators, Exit, Function, Instruction, Memory, Operation, Scalar, Tuning, Var,
};
use lozenge_spec::{IntOp, Prim};

/// What is known where a primitive runs. It is empty where no run comes.
#[derive(Clone, Copy)]
pub struct Known {
    pub operands: [Interval; 2],
    pub result: Interval,
}

/// By the variable that each integer primitive defines.
pub fn of(function: &Function, tuning: &Tuning) -> Vec<Option<Known>> {
    let mut analysis = Analysis::new(function);
    analysis.widen(tuning.interval_rounds);
    analysis.tighten();
    analysis.known
}

/// Each round takes in one more level of loops whose bounds depend on those around them.
const TIGHTENING_ROUNDS: usize = 3;

struct Analysis<'a> {
    function: &'a Function,
    /// Each block's children in the tree of dominators, in order.
    children: Vec<Vec<BlockId>>,
    /// The one edge to each block that has only one, as its source and its position there. Edges from
    /// below the block do not count: what held on entering a loop holds in each turn.
    ways_in: Vec<Option<(BlockId, usize)>>,
    /// By variable, the comparison that defines it.
    comparisons: Vec<Option<(IntOp, Atom, Atom)>>,
    /// Within a round these two only grow: by parameter, all that edges have passed, and by block.
    passed: Vec<Interval>,
    is_reached: Vec<bool>,
    /// By variable, at the place being looked at.
    here: Vec<Interval>,
    /// What `here` held before each branch narrowed it.
    narrowed: Vec<(Var, Interval)>,
    known: Vec<Option<Known>>,
    is_settled: bool,
    /// While tightening, `passed` and `is_reached` of the round before. Loops start from these.
    earlier: Option<(Vec<Interval>, Vec<bool>)>,
    is_loop: Vec<bool>,
}

impl<'a> Analysis<'a> {
    fn new(function: &'a Function) -> Analysis<'a> {
        let (blocks, vars) = (function.blocks.len(), function.vars.len());
        let mut analysis = Analysis {
            function,
            children: vec![Vec::new(); blocks],
            ways_in: vec![None; blocks],
            comparisons: vec![None; vars],
            passed: vec![Interval::EMPTY; vars],
            is_reached: vec![false; blocks],
            here: vec![Interval::EMPTY; vars],
            narrowed: Vec::new(),
            known: vec![None; vars],
            is_settled: false,
            earlier: None,
            is_loop: vec![false; blocks],
        };
        let (dominators, mut is_entered) = (Dominators::of(function), vec![false; blocks]);
        for (block, id) in function.blocks.iter().zip((0..).map(BlockId)) {
            if id.0 > 0 {
                analysis.children[dominators.immediate(id).index()].push(id);
            }
            for (position, edge) in block.exit.edges().iter().enumerate() {
                analysis.is_loop[edge.target.index()] |= edge.target <= id;
                if !dominators.dominates(edge.target, id) {
                    let is_first = !std::mem::replace(&mut is_entered[edge.target.index()], true);
                    analysis.ways_in[edge.target.index()] = is_first.then_some((id, position));
                }
            }
        }
        for Instruction { results, operation, operands, .. } in function.instructions() {
            if let Operation::Prim(Prim::Int(op)) = operation
                && op.is_comparison()
            {
                analysis.comparisons[results[0].index()] = Some((*op, operands[0], operands[1]));
            }
        }
        analysis.enter();
        analysis
    }

    fn enter(&mut self) {
        self.is_reached[0] = true;
        self.function.parameters().iter().for_each(|p| self.passed[p.index()] = self.any(*p));
    }

    /// Finds bounds that hold in every turn of every loop.
    fn widen(&mut self, rounds: usize) {
        if (0..rounds).any(|_| self.round()) {
            return;
        }
        for (_, edge) in self.function.edges().filter(|(from, edge)| edge.target <= *from) {
            for parameter in &self.function.blocks[edge.target.index()].parameters {
                self.passed[parameter.index()] = self.any(*parameter);
            }
            self.is_reached[edge.target.index()] = true;
        }
        self.round();
    }

    /// What the edges pass under bounds that hold is a bound too. So a counter gets that of its test.
    fn tighten(&mut self) {
        for _ in 0..if self.is_loop.contains(&true) { TIGHTENING_ROUNDS } else { 0 } {
            let (vars, blocks) = (self.passed.len(), self.is_reached.len());
            self.earlier = Some((
                std::mem::replace(&mut self.passed, vec![Interval::EMPTY; vars]),
                std::mem::replace(&mut self.is_reached, vec![false; blocks]),
            ));
            self.enter();
            self.round();
            if self.earlier.as_ref().is_some_and(|(passed, _)| *passed == self.passed) {
                return;
            }
        }
    }

    /// The `passed` and `is_reached` that hold at the start of a block.
    fn on_entry(&self, id: BlockId) -> (&[Interval], bool) {
        match &self.earlier {
            Some((passed, reached)) if self.is_loop[id.index()] => (passed, reached[id.index()]),
            _ => (&self.passed, self.is_reached[id.index()]),
        }
    }

    fn any(&self, var: Var) -> Interval {
        Interval::of_scalar(self.function.vars[var.index()].ty)
    }

    fn bounds(&self, atom: Atom) -> Interval {
        match atom {
            Atom::Var(var) => self.here[var.index()],
            Atom::Bool(truth) => Interval::exactly(truth.into()),
            Atom::Int(int) => Interval::exactly(int.value()),
            Atom::Null(_) => Interval::exactly(0),
            Atom::Float(float) => Interval::of_scalar(Scalar::Float(float.ty())),
        }
    }

    /// Down the tree, which comes to each block after all that lead forwards to it. Says whether
    /// the edges backwards passed nothing new.
    fn round(&mut self) -> bool {
        self.is_settled = true;
        self.known.fill(None);
        let mut pending = vec![(BlockId(0), 0)];
        while let Some((id, depth)) = pending.pop() {
            self.forget(depth);
            let way_in = self.ways_in[id.index()];
            if self.on_entry(id).1 && way_in.is_none_or(|(from, i)| self.assume(from, i)) {
                self.visit(id);
                let depth = self.narrowed.len();
                pending.extend(self.children[id.index()].iter().rev().map(|id| (*id, depth)));
            }
        }
        self.forget(0);
        self.is_settled
    }

    fn visit(&mut self, id: BlockId) {
        let block = &self.function.blocks[id.index()];
        block.parameters.iter().for_each(|p| self.here[p.index()] = self.on_entry(id).0[p.index()]);
        block.instructions.iter().for_each(|instruction| self.define(instruction));
        for (position, edge) in block.exit.edges().iter().enumerate() {
            let (depth, target) = (self.narrowed.len(), edge.target.index());
            if self.assume(id, position) {
                let is_backwards = edge.target <= id && self.earlier.is_none();
                self.is_settled &= self.is_reached[target] || !is_backwards;
                self.is_reached[target] = true;
                let parameters = &self.function.blocks[target].parameters;
                for (parameter, argument) in parameters.iter().zip(&edge.arguments) {
                    self.pass(*parameter, self.bounds(*argument), is_backwards);
                }
            }
            self.forget(depth);
        }
    }

    fn pass(&mut self, parameter: Var, argument: Interval, is_backwards: bool) {
        let (before, any) = (self.passed[parameter.index()], self.any(parameter));
        let mut after = before.join(argument);
        // A bound that a loop moves goes at once to zero or to the end of the type.
        if is_backwards && after != before {
            self.is_settled = false;
            if after.low < before.low {
                after.low = if after.low >= 0 { 0 } else { any.low };
            }
            if after.high > before.high {
                after.high = any.high;
            }
        }
        self.passed[parameter.index()] = after;
    }

    fn define(&mut self, Instruction { results, operation, operands, .. }: &Instruction) {
        results.iter().for_each(|var| self.here[var.index()] = self.any(*var));
        let (Some(first), Some(last)) = (operands.first(), operands.last()) else { return };
        let [a, b] = [first, last].map(|atom| self.bounds(*atom));
        let result = match (*operation, self.function.type_of(*first)) {
            (Operation::Prim(Prim::Int(op)), Scalar::Int(ty)) => intervals::binary(op, ty, a, b),
            (Operation::Prim(Prim::Convert(to)), _) => a.wrapped(to),
            (Operation::Memory(Memory::Length), Scalar::Array(_, capacity)) => {
                self.here[results[0].index()] = Interval { low: 0, high: capacity.into() };
                return;
            }
            _ => return,
        };
        self.here[results[0].index()] = result;
        self.known[results[0].index()] = Some(Known { operands: [a, b], result });
    }

    /// Narrows what is known to the runs that take this edge. Says whether there can be any.
    fn assume(&mut self, from: BlockId, position: usize) -> bool {
        let Exit::Switch { on, keys, .. } = &self.function.blocks[from.index()].exit else {
            return true;
        };
        let is_possible = match keys.get(position) {
            Some(key) => self.narrow(*on, IntOp::Eq, *key),
            None => keys.iter().all(|key| self.narrow(*on, IntOp::Ne, *key)),
        };
        let comparison = on.var().and_then(|var| self.comparisons[var.index()]);
        let Some((op, left, right)) = comparison.filter(|_| is_possible) else {
            return is_possible;
        };
        let op = if self.bounds(*on).low == 1 { op } else { negation(op) };
        self.narrow(left, op, right) && self.narrow(right, mirrored(op), left)
    }

    fn narrow(&mut self, atom: Atom, comparison: IntOp, other: Atom) -> bool {
        let before = self.bounds(atom);
        let after = before.such_that(comparison, self.bounds(other));
        if let Some(var) = atom.var() {
            self.narrowed.push((var, before));
            self.here[var.index()] = after;
        }
        !after.is_empty()
    }

    fn forget(&mut self, depth: usize) {
        for (var, before) in self.narrowed.drain(depth..).rev() {
            self.here[var.index()] = before;
        }
    }
}

/// The same comparison with its operands exchanged.
fn mirrored(comparison: IntOp) -> IntOp {
    match comparison {
        IntOp::Lt => IntOp::Gt,
        IntOp::Le => IntOp::Ge,
        IntOp::Gt => IntOp::Lt,
        IntOp::Ge => IntOp::Le,
        symmetric => symmetric,
    }
}
