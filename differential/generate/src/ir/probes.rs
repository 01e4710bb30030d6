//! Comparisons of a variable with the least and the greatest value that it really has at one place.
//!
//! A wrong bound on a variable does harm only if some constant happens to lie beyond it. A probe is
//! such a constant: if the optimiser leaves either value out of the bounds, it decides the comparison
//! wrongly. Le, Afshari and Su (2014) also change a program by what one run of it does.

use super::values::{int, literal};
use super::{Choices, GeneratedIr};
use lozenge_ir::{self as ir, Atom, Block, BlockId, Edge, Exit, Function, FunctionId};
use lozenge_ir::{Instruction, Operation, Scalar, Var, VarInfo};
use lozenge_spec::{IntOp, IntType, Prim};

/// The places that are watched in a run, and how many of those that it reaches get probes.
const WATCHED: usize = 16;
const PROBED: usize = 5;

/// A variable, just after the instruction that defines or uses it. Later places sort first, so that
/// adding instructions at one moves none of the rest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    after: std::cmp::Reverse<(usize, usize, usize)>,
    var: Var,
    ty: IntType,
}

impl Place {
    fn insert(
        self,
        program: &mut ir::Program,
        instructions: impl IntoIterator<Item = Instruction>,
    ) {
        let (function, block, position) = self.after.0;
        let all = &mut program.functions[function].blocks[block].instructions;
        all.splice(position + 1..position + 1, instructions);
    }
}

fn statement(operation: Operation, operand: Atom) -> Instruction {
    Instruction::new(Default::default(), operation, [operand][..].into())
}

fn print(number: Atom) -> Instruction {
    statement(Operation::Prim(Prim::PrintInt), number)
}

fn places(program: &ir::Program) -> Vec<Place> {
    let mut places = Vec::new();
    for (f, function) in program.functions.iter().enumerate().skip(1) {
        for (b, block) in function.blocks.iter().enumerate() {
            let all = block.instructions.iter().enumerate();
            for (i, next) in all.filter(|(_, next)| matches!(next.operation, Operation::Prim(_))) {
                let operands = next.operands.iter().filter_map(|atom| atom.var());
                for var in next.results.iter().copied().chain(operands) {
                    if let Scalar::Int(ty) = function.vars[var.index()].ty {
                        places.push(Place { after: std::cmp::Reverse((f, b, i)), var, ty });
                    }
                }
            }
        }
    }
    places
}

/// The least and the greatest value at each place that the run reaches.
fn extremes(program: &ir::Program, input: &[u8], places: &[Place]) -> Vec<Option<(i128, i128)>> {
    let mut watched = program.clone();
    for block in watched.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        for next in &mut block.instructions {
            if matches!(next.operation, Operation::Prim(Prim::PrintInt | Prim::WriteByte)) {
                *next =
                    statement(Operation::Prim(Prim::WriteByte), literal(IntType::U8, b' '.into()));
            }
        }
    }
    for (i, place) in places.iter().enumerate() {
        place.insert(&mut watched, [print(int(i)), print(Atom::Var(place.var))]);
    }
    let output =
        ir::interpret(&watched, input, GeneratedIr::FUEL).map(|run| run.output).unwrap_or_default();
    let text = String::from_utf8_lossy(&output);
    let numbers: Vec<i128> =
        text.split_ascii_whitespace().filter_map(|word| word.parse().ok()).collect();
    let mut found = vec![None; places.len()];
    for pair in numbers.chunks_exact(2) {
        let (low, high) = found[pair[0] as usize].unwrap_or((pair[1], pair[1]));
        found[pair[0] as usize] = Some((pair[1].min(low), pair[1].max(high)));
    }
    found
}

/// Prints a number for its two Booleans. It is too long to be inlined.
fn show() -> Function {
    let vars = [Scalar::Bool; 2].map(|ty| VarInfo { ty, name: None }).into();
    let test = |on: u32, first: u32| Exit::Switch {
        on: Atom::Var(Var(on)),
        keys: [Atom::Bool(true)][..].into(),
        edges: vec![Edge::to(BlockId(first)), Edge::to(BlockId(first + 1))],
    };
    let block = |instructions, exit| Block { parameters: Default::default(), instructions, exit };
    let leaf = |number| block(vec![print(int(number))], Exit::Return(Default::default()));
    let entry = Block { parameters: [Var(0), Var(1)][..].into(), ..block(vec![], test(0, 1)) };
    let blocks = [entry, block(vec![], test(1, 3)), block(vec![], test(1, 5))];
    Function {
        name: "probe".into(),
        results: Vec::new(),
        vars,
        blocks: blocks.into_iter().chain((0..4).map(leaf)).collect(),
    }
}

pub fn add(program: &mut ir::Program, input: &[u8], choices: &mut Choices) {
    let all = places(program);
    let mut places: Vec<_> = (0..WATCHED.min(all.len())).map(|_| choices.pick(&all)).collect();
    places.sort_unstable();
    places.dedup();
    let extremes = extremes(program, input, &places);
    let mut reached: Vec<_> =
        places.into_iter().zip(extremes).filter_map(|(place, seen)| Some((place, seen?))).collect();
    while reached.len() > PROBED {
        reached.remove(choices.below(reached.len()));
    }
    let show_both = Operation::Call(FunctionId::at(program.functions.len()));
    program.functions.push(show());
    for (place, (low, high)) in reached {
        let vars = &mut program.functions[place.after.0.0].vars;
        let flags = [vars.len(), vars.len() + 1].map(Var::at);
        vars.extend([(); 2].map(|()| VarInfo { ty: Scalar::Bool, name: None }));
        let probe = |flag: Var, op, value| {
            let operands = [Atom::Var(place.var), literal(place.ty, value)];
            Instruction::new([flag][..].into(), Operation::Prim(Prim::Int(op)), operands.into())
        };
        let [at_most, at_least] =
            choices.pick(&[[IntOp::Le, IntOp::Ge], [IntOp::Eq; 2], [IntOp::Gt, IntOp::Lt]]);
        let shown = Instruction::new(Default::default(), show_both, flags.map(Atom::Var).into());
        place.insert(
            program,
            [probe(flags[0], at_most, low), probe(flags[1], at_least, high), shown],
        );
    }
}
