//! Several programs as one, whose input says which of them to run.

use crate::ir::{Atom, Atoms, Block, Edge, Exit, Function, FunctionId, Instruction, Operation};
use crate::ir::{Program, RecordId, Scalar, Vars};
use lozenge_spec::{IntType, Prim};

/// The combined program, and the entry point that each of `programs` has in it.
pub fn combine(programs: Vec<Program>) -> (Program, Vec<FunctionId>) {
    let mut functions = vec![Function::new("batch".into())];
    let (mut entries, mut records) = (Vec::new(), Vec::new());
    let cells = programs.iter().map(|program| program.cells).max().unwrap_or(0);
    for mut program in programs {
        let entry = FunctionId::at(functions.len());
        program.renumber_calls(|callee| FunctionId(callee.0 + entry.0));
        program.renumber_records(|record| RecordId::at(record.index() + records.len()));
        records.extend(program.records);
        functions.extend(program.functions);
        entries.push(entry);
    }
    dispatch(&mut functions[0], &entries);
    (Program { functions, records, cells }, entries)
}

fn dispatch(main: &mut Function, entries: &[FunctionId]) {
    let nullary = |operation, results: &[_]| Instruction {
        results: Vars::from_slice(results),
        operation,
        operands: Atoms::new(),
    };
    let index = Scalar::Int(IntType::I64);
    let (chosen, separator) =
        (main.new_var(index, None), main.new_var(Scalar::Int(IntType::U8), None));
    let calls = entries.iter().map(|entry| vec![nullary(Operation::Call(*entry), &[])]);
    let arms = calls.chain([Vec::new()]).map(|instructions| {
        let exit = Exit::Return(Atoms::new());
        Edge::to(main.push_block(Block { parameters: Vars::new(), instructions, exit }))
    });
    let (edges, keys) = (arms.collect(), (0..entries.len()).map(|i| index.constant(i)).collect());
    main.blocks[0].instructions = vec![
        nullary(Operation::Prim(Prim::ReadInt), &[chosen]),
        nullary(Operation::Prim(Prim::ReadByte), &[separator]),
    ];
    main.blocks[0].exit = Exit::Switch { on: Atom::Var(chosen), keys, edges };
}
