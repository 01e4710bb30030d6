//! Bounds each integer of a function, by its definition and the branches on the way to its use.

use crate::intervals::{self, Interval};
use crate::program_ranges::{Holder, Surroundings};
use crate::trip_counts;
use lozenge_ir::arithmetic::negation;
use lozenge_ir::{
    Atom, BlockId, Dominators, Exit, Function, Instruction, Memory, Operation, Outside, Scalar,
    Tuning, Var,
};
use lozenge_spec::{IntOp, Prim};
use smallvec::SmallVec;

/// What is known where a primitive runs. It is empty where no run comes.
#[derive(Clone, Copy)]
pub struct Known {
    pub operands: [Interval; 2],
    pub result: Interval,
}

/// By the variable that each integer primitive defines.
pub fn of(function: &Function, tuning: &Tuning) -> Vec<Option<Known>> {
    let mut analysis = Analysis::new(function, None);
    analysis.widen(tuning.interval_rounds);
    analysis.tighten();
    analysis.known
}

/// What holds in one function of a program.
#[derive(Default)]
pub struct Found {
    /// By the variable that each integer primitive defines.
    pub known: Vec<Option<Known>>,
    /// By variable. It is empty for one that no run defines.
    pub defined: Vec<Interval>,
    /// What the function puts where other functions may find it.
    pub(crate) flows: Vec<(Holder, Interval)>,
}

/// As [`of`], given what the rest of the program does. It takes more care over loops, and more time.
pub(crate) fn among(function: &Function, surroundings: &Surroundings, rounds: usize) -> Found {
    let mut analysis = Analysis::new(function, Some(surroundings));
    analysis.stops = stops(function);
    analysis.widen(rounds);
    analysis.tighten();
    if analysis.is_loop.contains(&true) {
        let Analysis { known, defined, entering, .. } = &analysis;
        analysis.counted = trip_counts::bounds(function, known, defined, entering);
        if !analysis.counted.is_empty() {
            analysis.tighten();
        }
    }
    Found { known: analysis.known, defined: analysis.defined, flows: analysis.flows }
}

/// By variable, some constants that it is tested for being equal to. A loop may end at one.
pub(crate) fn stops(function: &Function) -> Vec<SmallVec<[i128; 2]>> {
    let mut stops = vec![SmallVec::new(); function.vars.len()];
    let mut add = |a: Atom, b: Atom| {
        if let (Atom::Var(var), Atom::Int(int)) | (Atom::Int(int), Atom::Var(var)) = (a, b) {
            let own: &mut SmallVec<_> = &mut stops[var.index()];
            own.extend((own.len() < own.inline_size()).then_some(int.value()));
        }
    };
    for block in &function.blocks {
        for Instruction { operation, operands, .. } in &block.instructions {
            if let Operation::Prim(Prim::Int(IntOp::Eq | IntOp::Ne)) = operation {
                add(operands[0], operands[1]);
            }
        }
        if let Exit::Switch { on, keys, .. } = &block.exit {
            keys.iter().for_each(|key| add(*on, *key));
        }
    }
    stops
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
    /// By variable, the variable that it is a conversion of.
    conversions: Vec<Option<Var>>,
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

    // These are used only with surroundings, and each but `flows` is by variable.
    surroundings: Option<&'a Surroundings<'a>>,
    stops: Vec<SmallVec<[i128; 2]>>,
    defined: Vec<Interval>,
    /// What a loop's parameter starts as.
    entering: Vec<Interval>,
    /// The bounds that follow from how many turns a loop can take, once those are known.
    counted: Vec<Option<Interval>>,
    flows: Vec<(Holder, Interval)>,
    dominators: Dominators,
}

impl<'a> Analysis<'a> {
    fn new(function: &'a Function, surroundings: Option<&'a Surroundings>) -> Analysis<'a> {
        let (blocks, vars) = (function.blocks.len(), function.vars.len());
        let recorded = vec![Interval::EMPTY; if surroundings.is_some() { vars } else { 0 }];
        let mut analysis = Analysis {
            function,
            children: vec![Vec::new(); blocks],
            ways_in: vec![None; blocks],
            comparisons: vec![None; vars],
            conversions: vec![None; vars],
            passed: vec![Interval::EMPTY; vars],
            is_reached: vec![false; blocks],
            here: vec![Interval::EMPTY; vars],
            narrowed: Vec::new(),
            known: vec![None; vars],
            is_settled: false,
            earlier: None,
            is_loop: vec![false; blocks],
            surroundings,
            stops: Vec::new(),
            defined: recorded.clone(),
            entering: recorded,
            counted: Vec::new(),
            flows: Vec::new(),
            dominators: Dominators::of(function),
        };
        let (dominators, mut is_entered) = (&analysis.dominators, vec![false; blocks]);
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
            if let Operation::Prim(Prim::Convert(_)) = operation {
                analysis.conversions[results[0].index()] = operands[0].var();
            }
        }
        analysis.enter();
        analysis
    }

    fn enter(&mut self) {
        self.is_reached[0] = true;
        for (i, parameter) in self.function.parameters().iter().enumerate() {
            let given =
                self.surroundings.and_then(|outer| outer.held(Holder::Parameter(outer.id, i)));
            self.passed[parameter.index()] = given.unwrap_or(self.any(*parameter));
        }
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
        atom.var().map_or_else(|| Interval::of_constant(atom), |var| self.here[var.index()])
    }

    /// Down the tree, which comes to each block after all that lead forwards to it. Says whether
    /// the edges backwards passed nothing new.
    fn round(&mut self) -> bool {
        self.is_settled = true;
        self.known.fill(None);
        self.defined.fill(Interval::EMPTY);
        self.entering.fill(Interval::EMPTY);
        self.flows.clear();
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
        for parameter in &block.parameters {
            let passed = self.on_entry(id).0[parameter.index()];
            let counted = self.counted.get(parameter.index()).copied().flatten();
            let both = counted.map(|counted| passed.such_that(IntOp::Eq, counted));
            self.set(*parameter, both.filter(|both| !both.is_empty()).unwrap_or(passed));
        }
        for instruction in &block.instructions {
            self.define(instruction);
            if self.surroundings.is_some_and(|outer| !self.exchange(instruction, outer)) {
                return;
            }
        }
        if let (Exit::Return(results), Some(outer)) = (&block.exit, self.surroundings) {
            self.flows.push((Holder::Returns(outer.id), Interval::exactly(0)));
            for (i, result) in results.iter().enumerate() {
                self.flows.push((Holder::Result(outer.id, i), self.bounds(*result)));
            }
        }
        for (position, edge) in block.exit.edges().iter().enumerate() {
            let (depth, target) = (self.narrowed.len(), edge.target.index());
            if self.assume(id, position) {
                let is_backwards = edge.target <= id && self.earlier.is_none();
                self.is_settled &= self.is_reached[target] || !is_backwards;
                self.is_reached[target] = true;
                let parameters = &self.function.blocks[target].parameters;
                for (parameter, argument) in parameters.iter().zip(&edge.arguments) {
                    self.pass(*parameter, *argument, is_backwards);
                    if self.surroundings.is_some() && !self.dominators.dominates(edge.target, id) {
                        let before = self.entering[parameter.index()];
                        self.entering[parameter.index()] = before.join(self.bounds(*argument));
                    }
                }
            }
            self.forget(depth);
        }
    }

    fn pass(&mut self, parameter: Var, argument: Atom, is_backwards: bool) {
        let (before, any) = (self.passed[parameter.index()], self.any(parameter));
        let mut after = before.join(self.bounds(argument));
        // A bound that a loop moves goes on to the next at which it may rest, so that rounds are few.
        if is_backwards && after != before {
            self.is_settled = false;
            let tested = [Some(parameter), argument.var()].into_iter().flatten();
            let stops = tested.filter_map(|var| self.stops.get(var.index())).flatten();
            let stops = stops.flat_map(|stop| [stop - 1, *stop, stop + 1]);
            // Short of the end of the type, a step that comes before its test cannot wrap.
            let far = [-1 << 62, -1 << 33, 1 << 33, 1 << 62, any.low + 1, any.high - 1];
            let far = far.into_iter().filter(|_| self.surroundings.is_some());
            after = after.widened(before, any, stops.chain(far));
        }
        self.passed[parameter.index()] = after;
    }

    fn set(&mut self, var: Var, bounds: Interval) {
        self.here[var.index()] = bounds;
        self.defined.get_mut(var.index()).into_iter().for_each(|own| *own = bounds);
    }

    /// Gives to and takes from the rest of the program. Says whether a run can go on past `instruction`.
    fn exchange(&mut self, instruction: &Instruction, outer: &Surroundings) -> bool {
        let Instruction { results, operation, operands, .. } = instruction;
        match *operation {
            Operation::Call(callee) => {
                self.flows.push((Holder::Runs(callee), Interval::exactly(0)));
                for (i, operand) in operands.iter().enumerate() {
                    self.flows.push((Holder::Parameter(callee, i), self.bounds(*operand)));
                }
                if outer.held(Holder::Returns(callee)).is_some_and(Interval::is_empty) {
                    return false;
                }
                for (i, result) in results.iter().enumerate() {
                    let given = outer.held(Holder::Result(callee, i));
                    given.into_iter().for_each(|given| self.set(*result, given));
                }
            }
            Operation::Memory(Memory::Read) => {
                let items = outer.held(outer.items_of(self.function, operands[0]));
                items.into_iter().for_each(|items| self.set(results[0], items));
            }
            Operation::Memory(Memory::Push | Memory::Write) => {
                let item = self.bounds(operands[operands.len() - 1]);
                self.flows.push((outer.items_of(self.function, operands[0]), item));
            }
            _ => {}
        }
        true
    }

    fn define(&mut self, Instruction { results, operation, operands, .. }: &Instruction) {
        results.iter().for_each(|var| self.set(*var, self.any(*var)));
        if let Operation::Outside(Outside::SizeOf(_)) = operation {
            return self.set(results[0], Interval { low: 1, high: 8 });
        }
        let (Some(first), Some(last)) = (operands.first(), operands.last()) else { return };
        let [a, b] = [first, last].map(|atom| self.bounds(*atom));
        let result = match (*operation, self.function.type_of(*first)) {
            (Operation::Prim(Prim::Int(op)), Scalar::Int(ty)) => intervals::binary(op, ty, a, b),
            (Operation::Prim(Prim::Convert(to)), _) => a.wrapped(to),
            (Operation::Memory(Memory::Length), Scalar::Array(_, capacity)) => {
                return self.set(results[0], Interval { low: 0, high: capacity.into() });
            }
            (Operation::Prim(Prim::InputAt), _) => Interval { low: -1, high: 255 },
            (Operation::Prim(Prim::ToFloat(_)), Scalar::Int(_)) => self.any(results[0]),
            _ => return,
        };
        self.set(results[0], result);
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
        !after.is_empty() && atom.var().is_none_or(|var| self.narrow_source(var, after))
    }

    /// If `var` is a conversion, what is known of it may say the same of what was converted.
    fn narrow_source(&mut self, var: Var, bounds: Interval) -> bool {
        let Some(source) = self.conversions[var.index()] else { return true };
        let (from, to) = (self.any(source), self.any(var));
        // A number that the conversion changes becomes one that the first type does not have.
        let is_one_to_one = from.high - from.low <= to.high - to.low && bounds.lies_in(from);
        let before = self.here[source.index()];
        if !is_one_to_one && !before.lies_in(to) {
            return true;
        }
        self.narrowed.push((source, before));
        self.here[source.index()] = before.such_that(IntOp::Eq, bounds);
        !self.here[source.index()].is_empty()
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
