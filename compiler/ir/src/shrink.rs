//! Smaller programs for a reducer to try. They are valid, but need not do what the original does.

use crate::{Atom, Block, Exit, Function, FunctionId, Program, Scalar, Var, validate};
use lozenge_spec::Int;
use std::ops::Range;

/// A function, and one of its blocks.
type Place = (usize, usize);

enum Edit {
    /// Every call of this function gives zeros.
    Calls(usize),
    /// The block returns zeros.
    Return(Place),
    /// A switch always takes the edge at this position.
    Jump(Place, usize),
    /// A switch loses the key at this position.
    Key(Place, usize),
    Instructions(Place, Range<usize>, StandIn),
    /// A block, or a function if it is the first, loses the parameter at this position.
    Parameter(Place, usize, StandIn),
    /// A function loses the result at this position.
    Result(usize, usize),
    /// The block takes in the one that it jumps to.
    Merge(Place),
    /// The block's operand at this position becomes a constant.
    Operand(Place, usize, Atom),
}

/// What replaces a variable whose definition is removed.
#[derive(Clone, Copy)]
enum StandIn {
    Constant(usize),
    /// The operand at this position, or the argument of the edge or call at this position.
    Given(usize),
}

/// Valid programs that are smaller than the valid `program`, with the largest cuts first. Each has
/// fewer nodes, or else simpler operands, so no chain of them is endless. One may trap, loop, or
/// misuse a cell where `program` does not.
pub fn smaller(program: &Program) -> impl Iterator<Item = Program> {
    smaller_from(program, 0).map(|(_, candidate)| candidate)
}

/// As [`smaller`], from the edit at position `first` on, and with the position of each.
pub fn smaller_from(program: &Program, first: usize) -> impl Iterator<Item = (usize, Program)> {
    let before = program.weight();
    edits(program).into_iter().enumerate().skip(first).filter_map(move |(position, edit)| {
        let mut candidate = program.clone();
        edit.apply(&mut candidate)?;
        candidate.tidy();
        (candidate.weight() < before && validate(&candidate).is_ok())
            .then_some((position, candidate))
    })
}

impl Program {
    /// Its blocks, parameters, instructions and operands.
    pub fn size(&self) -> usize {
        let size = |block: &Block| {
            1 + block.parameters.len() + block.instructions.len() + block.operands().count()
        };
        self.functions.iter().flat_map(|function| &function.blocks).map(size).sum()
    }

    /// Drops the blocks, functions, variables and records that nothing reaches, and puts the others
    /// in the order that [`validate`] asks for. Each edge and call must have its target.
    pub fn tidy(&mut self) {
        self.functions.iter_mut().for_each(Function::sort_blocks);
        self.prune();
        self.prune_records();
        self.functions.iter_mut().for_each(Function::sort_vars);
    }

    fn weight(&self) -> (usize, u128) {
        let weight = |atom| match atom {
            Atom::Var(_) => 1 << 64,
            Atom::Int(int) => int.value().unsigned_abs(),
            Atom::Float(float) => float.bits().into(),
            Atom::Bool(_) | Atom::Null(_) => 0,
        };
        let blocks = || self.functions.iter().flat_map(|function| &function.blocks);
        let edges: usize = blocks().map(|block| block.exit.edges().len()).sum();
        let results: usize = self.functions.iter().map(|function| function.results.len()).sum();
        (self.size() + edges + results, blocks().flat_map(Block::operands).map(weight).sum())
    }
}

fn edits(program: &Program) -> Vec<Edit> {
    use StandIn::{Constant, Given};
    let mut large: Vec<_> = (1..program.functions.len()).map(Edit::Calls).collect();
    let (mut small, mut least) = (Vec::new(), Vec::new());
    for (f, function) in program.functions.iter().enumerate() {
        small.extend((0..function.results.len()).map(|i| Edit::Result(f, i)));
        for (b, block) in function.blocks.iter().enumerate() {
            let (place, length) = ((f, b), block.instructions.len());
            large.push(Edit::Return(place));
            if let Exit::Switch { keys, edges, .. } = &block.exit {
                large.extend((0..edges.len()).map(|i| Edit::Jump(place, i)));
                small.extend((0..keys.len()).map(|i| Edit::Key(place, i)));
            }
            let halving = std::iter::successors(Some(length), |run| Some(run / 2));
            for run in halving.take_while(|run| *run > 1) {
                let runs = (0..length).step_by(run).map(|start| start..length.min(start + run));
                large.extend(runs.map(|run| Edit::Instructions(place, run, Constant(0))));
            }
            for stand_in in [Constant(0), Given(0), Given(1), Constant(1)] {
                small.extend(
                    (0..length).rev().map(|i| Edit::Instructions(place, i..i + 1, stand_in)),
                );
                small.extend(
                    (0..block.parameters.len()).map(|i| Edit::Parameter(place, i, stand_in)),
                );
            }
            small.push(Edit::Merge(place));
            for (i, atom) in block.operands().enumerate() {
                least.extend(simpler(function, atom).map(|atom| Edit::Operand(place, i, atom)));
            }
        }
    }
    large.into_iter().chain(small).chain(least).collect()
}

fn simpler(function: &Function, atom: Atom) -> impl Iterator<Item = Atom> {
    let ty = function.type_of(atom);
    let half = if let Atom::Int(int) = atom { Int::new(int.ty(), int.value() / 2) } else { None };
    [ty.zero(), ty.constant(1)].into_iter().chain(half.map(Atom::Int))
}

impl StandIn {
    fn atom(self, ty: Scalar, given: &[Atom]) -> Option<Atom> {
        match self {
            StandIn::Constant(value) => Some(ty.constant(value)),
            StandIn::Given(position) => given.get(position).copied(),
        }
    }
}

fn replace(function: &mut Function, pairs: impl IntoIterator<Item = (Var, Atom)>) {
    let mut replacements = vec![None; function.vars.len()];
    pairs.into_iter().for_each(|(var, atom)| replacements[var.index()] = Some(atom));
    function.substitute(&replacements);
}

fn zero(function: &mut Function, vars: Vec<Var>) {
    let pairs: Vec<_> =
        vars.iter().map(|var| (*var, function.vars[var.index()].ty.zero())).collect();
    replace(function, pairs);
}

fn calls_of(
    function: &mut Function,
    callee: usize,
) -> impl Iterator<Item = &mut super::Instruction> {
    let instructions = function.blocks.iter_mut().flat_map(|block| &mut block.instructions);
    instructions.filter(move |call| call.callee() == Some(FunctionId::at(callee)))
}

impl Edit {
    /// `None` if it does not fit the program.
    fn apply(self, program: &mut Program) -> Option<()> {
        match self {
            Edit::Calls(callee) => {
                for function in &mut program.functions {
                    let results = calls_of(function, callee).flat_map(|call| call.results.clone());
                    let results = results.collect();
                    for block in &mut function.blocks {
                        block
                            .instructions
                            .retain(|call| call.callee() != Some(FunctionId::at(callee)));
                    }
                    zero(function, results);
                }
            }
            Edit::Return((f, b)) => {
                let function = &mut program.functions[f];
                function.blocks[b].exit =
                    Exit::Return(function.results.iter().map(|ty| ty.zero()).collect());
            }
            Edit::Jump((f, b), position) => {
                let exit = &mut program.functions[f].blocks[b].exit;
                *exit = Exit::Jump(exit.edges()[position].clone());
            }
            Edit::Key((f, b), position) => {
                let Exit::Switch { keys, edges, .. } = &mut program.functions[f].blocks[b].exit
                else {
                    return None;
                };
                keys.remove(position);
                edges.remove(position);
            }
            Edit::Instructions((f, b), run, stand_in) => {
                let function = &mut program.functions[f];
                let mut pairs = Vec::new();
                for removed in function.blocks[b].instructions.drain(run) {
                    for var in removed.results {
                        pairs.push((
                            var,
                            stand_in.atom(function.vars[var.index()].ty, &removed.operands)?,
                        ));
                    }
                }
                replace(function, pairs);
            }
            Edit::Parameter(place, position, stand_in) => {
                remove_parameter(program, place, position, stand_in)?;
            }
            Edit::Result(f, position) => {
                program.functions[f].results.remove(position);
                for block in &mut program.functions[f].blocks {
                    if let Exit::Return(results) = &mut block.exit {
                        results.remove(position);
                    }
                }
                for function in &mut program.functions {
                    let lost =
                        calls_of(function, f).map(|call| call.results.remove(position)).collect();
                    zero(function, lost);
                }
            }
            Edit::Merge((f, b)) => {
                let function = &mut program.functions[f];
                let Exit::Jump(edge) = function.blocks[b].exit.clone() else { return None };
                (function.incoming()[edge.target.index()] == 1).then_some(())?;
                let next = std::mem::take(&mut function.blocks[edge.target.index()]);
                function.blocks[b].instructions.extend(next.instructions);
                function.blocks[b].exit = next.exit;
                replace(function, next.parameters.into_iter().zip(edge.arguments));
            }
            Edit::Operand((f, b), position, constant) => {
                let mut positions = 0..;
                program.functions[f].blocks[b].rewrite_operands(|atom| {
                    *atom = if positions.next() == Some(position) { constant } else { *atom };
                });
            }
        }
        Some(())
    }
}

fn remove_parameter(
    program: &mut Program,
    (f, b): Place,
    position: usize,
    stand_in: StandIn,
) -> Option<()> {
    let given: Vec<_> = if b == 0 {
        let calls = program.functions.iter_mut().flat_map(|caller| calls_of(caller, f));
        // A caller's variable means nothing in the callee.
        calls
            .map(|call| call.operands.remove(position))
            .filter(|atom| atom.var().is_none())
            .collect()
    } else {
        let edges = program.functions[f].blocks.iter_mut().flat_map(|block| block.exit.edges_mut());
        edges
            .filter(|edge| edge.target.index() == b)
            .map(|edge| edge.arguments.remove(position))
            .collect()
    };
    let function = &mut program.functions[f];
    let var = function.blocks[b].parameters.remove(position);
    let atom = stand_in.atom(function.vars[var.index()].ty, &given)?;
    replace(function, [(var, atom)]);
    Some(())
}
