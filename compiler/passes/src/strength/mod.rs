//! Replaces an integer operation with a cheaper one that is the same on the operands it can meet.

pub mod counters;

use crate::intervals::{self, Interval};
use crate::program_ranges::ProgramRanges;
use crate::ranges::{self, Known};
use lozenge_ir::{Atom, Function, Instruction, Operation, Program, Scalar, Tuning, Var};
use lozenge_spec::{Int, IntOp, IntType, Prim};
use smallvec::smallvec;

pub fn run(function: &mut Function, tuning: &Tuning) -> bool {
    reduce(function, &ranges::of(function, tuning))
}

/// The same with the ranges that hold across calls, arrays and static variables.
pub fn across_calls(program: &mut Program, tuning: &Tuning) -> bool {
    if tuning.range_effort == 0 {
        return false;
    }
    let ranges = ProgramRanges::of(program, tuning);
    let functions = program.functions.iter_mut().zip(&ranges.functions);
    functions.fold(false, |changed, (function, found)| reduce(function, &found.known) | changed)
}

fn reduce(function: &mut Function, known: &[Option<Known>]) -> bool {
    let is_only_tested = only_tested_for_zero(function);
    let mut constants = vec![None; function.vars.len()];
    let mut changed = false;
    for (i, may_loop) in function.may_loop().into_iter().enumerate() {
        let mut rewritten = Vec::with_capacity(function.blocks[i].instructions.len());
        for mut instruction in std::mem::take(&mut function.blocks[i].instructions) {
            if let (Operation::Prim(Prim::Int(op)), &[result]) =
                (instruction.operation, &instruction.results[..])
                && let Some(known) = known[result.index()]
                && let Scalar::Int(ty) = function.type_of(instruction.operands[0])
            {
                // The instruction stays, in case it traps.
                constants[result.index()] = known.result.constant(function.vars[result.index()].ty);
                let cheaper = cheaper(op, ty, known, is_only_tested[result.index()]);
                // Conversions make the program longer, which only a loop repays.
                let cheaper = cheaper.filter(|way| may_loop || !matches!(way, Cheaper::In(_)));
                changed |= cheaper.is_some();
                match cheaper {
                    Some(Cheaper::Other(op, right)) => {
                        instruction.operation = Operation::Prim(Prim::Int(op));
                        instruction.operands[1] = right.unwrap_or(instruction.operands[1]);
                    }
                    Some(Cheaper::In(unsigned)) => {
                        instruction = compute_in(unsigned, instruction, function, &mut rewritten)
                    }
                    None => {}
                }
            }
            rewritten.push(instruction);
        }
        function.blocks[i].instructions = rewritten;
    }
    constants.resize(function.vars.len(), None);
    function.substitute(&constants) | changed
}

enum Cheaper {
    /// Another operation, perhaps with another right operand.
    Other(IntOp, Option<Atom>),
    /// The same in this unsigned type.
    In(IntType),
}

fn cheaper(op: IntOp, ty: IntType, known: Known, is_only_tested: bool) -> Option<Cheaper> {
    use IntOp::*;
    let [a, b] = known.operands;
    let fits = || intervals::exact(op, a, b).is_some_and(|all| all.lies_in(Interval::of_type(ty)));
    let power = b.only().filter(|b| *b > 0 && b.count_ones() == 1);
    let rounds_down = matches!(op, Div | Mod) || a.low >= 0;
    let with = |op, ty, right| Some(Cheaper::Other(op, Int::new(ty, right).map(Atom::Int)));
    match (op, power) {
        (AddChecked, _) if fits() => Some(Cheaper::Other(Add, None)),
        (SubChecked, _) if fits() => Some(Cheaper::Other(Sub, None)),
        (MulChecked, _) if fits() => Some(Cheaper::Other(Mul, None)),
        (Div | Quot, Some(power)) if rounds_down => with(Shr, IntType::I64, power.ilog2().into()),
        (Mod | Rem, Some(power)) if rounds_down => with(And, ty, power - 1),
        (Div | Quot | Mod | Rem, _) if a.low >= 0 && b.low >= 0 && ty.bits() >= 32 => {
            let is_narrow = a.join(b).lies_in(Interval::of_type(IntType::U32));
            let unsigned = if is_narrow { IntType::U32 } else { IntType::U64 };
            (unsigned != ty).then_some(Cheaper::In(unsigned))
        }
        (Mod, _) if is_only_tested && ty.is_signed() => Some(Cheaper::Other(Rem, None)),
        _ => None,
    }
}

/// Adds `instruction` in another type to `before`, and returns the conversion of its result.
fn compute_in(
    ty: IntType,
    instruction: Instruction,
    function: &mut Function,
    before: &mut Vec<Instruction>,
) -> Instruction {
    let Instruction { results, operation, operands, site } = instruction;
    let Scalar::Int(own) = function.type_of(operands[0]) else { unreachable!("it is arithmetic") };
    let operands = operands.iter().map(|atom| converted(ty, *atom, function, before)).collect();
    let result = function.new_var(Scalar::Int(ty), None);
    before.push(Instruction { results: smallvec![result], operation, operands, site });
    Instruction::new(results, Operation::Prim(Prim::Convert(own)), smallvec![Atom::Var(result)])
}

/// Adds the conversion of `atom` to `before`, and returns its result.
fn converted(
    ty: IntType,
    atom: Atom,
    function: &mut Function,
    before: &mut Vec<Instruction>,
) -> Atom {
    let (result, convert) = (function.new_var(Scalar::Int(ty), None), Prim::Convert(ty));
    before.push(Instruction::new(smallvec![result], Operation::Prim(convert), smallvec![atom]));
    Atom::Var(result)
}

/// By variable: whether its every use asks only if it is zero.
fn only_tested_for_zero(function: &Function) -> Vec<bool> {
    let mut is_only_tested = vec![true; function.vars.len()];
    let is_test = |instruction: &&Instruction| {
        matches!(instruction.operation, Operation::Prim(Prim::Int(IntOp::Eq | IntOp::Ne)))
            && matches!(instruction.operands[1], Atom::Int(int) if int.value() == 0)
    };
    let others = function.instructions().filter(|instruction| !is_test(instruction));
    let others = others.flat_map(|instruction| instruction.operands.iter().copied());
    let exits = function.blocks.iter().flat_map(|block| block.exit.operands());
    let mark = |var: Var| is_only_tested[var.index()] = false;
    others.chain(exits).filter_map(Atom::var).for_each(mark);
    is_only_tested
}
