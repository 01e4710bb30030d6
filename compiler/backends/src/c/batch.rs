//! Several programs as one, whose input says which of them to run.

use lozenge_ir::{
    Atom, Atoms, Block, Edge, Exit, Function, FunctionId, Instruction, Memory, Operation, Program,
    RecordId, Scalar, Vars,
};
use lozenge_spec::{IntOp, IntType, Prim};

const NUMBER: Scalar = Scalar::Int(IntType::I64);

/// The combined program, and the entry point that each of `programs` has in it. They share the
/// largest pool, from which each first drops the cells that its own does not have.
pub fn combine(programs: Vec<Program>) -> (Program, Vec<FunctionId>) {
    let mut functions = vec![Function::new("batch".into())];
    let (mut entries, mut records, mut prototypes) = (Vec::new(), Vec::new(), Vec::new());
    let pool = |program: &Program| program.takes_cells().then_some(program.cells);
    let cells = programs.iter().filter_map(pool).max().unwrap_or(0);
    let surplus: Vec<_> =
        programs.iter().map(|one| pool(one).map_or(0, |own| cells - own)).collect();
    for mut program in programs {
        let entry = FunctionId::at(functions.len());
        program.renumber_calls(|callee| FunctionId(callee.0 + entry.0));
        program.renumber_records(|record| RecordId::at(record.index() + records.len()));
        program.shift_prototypes(prototypes.len());
        prototypes.append(&mut program.prototypes);
        records.extend(program.records);
        functions.extend(program.functions);
        entries.push(entry);
    }
    let dropper = FunctionId::at(functions.len());
    functions.extend(surplus.iter().any(|count| *count > 0).then(drop_cells));
    let call = |callee, operands: &[Atom]| {
        Instruction::new(Vars::new(), Operation::Call(callee), operands.into())
    };
    let start = |(entry, surplus): (&FunctionId, u32)| {
        let dropping = (surplus > 0).then(|| call(dropper, &[NUMBER.constant(surplus as usize)]));
        dropping.into_iter().chain([call(*entry, &[])]).collect()
    };
    dispatch(&mut functions[0], entries.iter().zip(surplus).map(start).collect());
    (Program { functions, records, cells, prototypes, is_library: false, is_traced: true }, entries)
}

/// Takes as many cells as its argument says.
fn drop_cells() -> Function {
    let mut function = Function::new("dropCells".into());
    let [count, left, fewer] = [(); 3].map(|()| function.new_var(NUMBER, None));
    let cell = function.new_var(Scalar::Cell, None);
    let test = function.push_block(Block { parameters: [left][..].into(), ..Block::default() });
    let again = |count| Exit::Jump(Edge { target: test, arguments: [Atom::Var(count)][..].into() });
    let instruction = |result, operation, operands: &[Atom]| {
        Instruction::new([result][..].into(), operation, operands.into())
    };
    let instructions = vec![
        instruction(cell, Operation::Memory(Memory::NewCell), &[]),
        instruction(
            fewer,
            Operation::Prim(Prim::Int(IntOp::Sub)),
            &[Atom::Var(left), NUMBER.constant(1)],
        ),
    ];
    let done = Block { exit: Exit::Return(Atoms::new()), ..Block::default() };
    let step = Block { parameters: Vars::new(), instructions, exit: again(fewer) };
    let edges = [done, step].map(|block| Edge::to(function.push_block(block))).into();
    function.blocks[test.index()].exit =
        Exit::Switch { on: Atom::Var(left), keys: [NUMBER.zero()][..].into(), edges };
    function.blocks[0] =
        Block { parameters: [count][..].into(), instructions: Vec::new(), exit: again(count) };
    function
}

/// `starts` has the code that runs each program.
fn dispatch(main: &mut Function, starts: Vec<Vec<Instruction>>) {
    let nullary = |operation, results: &[_]| {
        Instruction::new(Vars::from_slice(results), operation, Atoms::new())
    };
    let keys = (0..starts.len()).map(|i| NUMBER.constant(i)).collect();
    let (chosen, separator) =
        (main.new_var(NUMBER, None), main.new_var(Scalar::Int(IntType::U8), None));
    let arms = starts.into_iter().chain([Vec::new()]).map(|instructions| {
        let exit = Exit::Return(Atoms::new());
        Edge::to(main.push_block(Block { parameters: Vars::new(), instructions, exit }))
    });
    let edges = arms.collect();
    main.blocks[0].instructions = vec![
        nullary(Operation::Prim(Prim::ReadInt), &[chosen]),
        nullary(Operation::Prim(Prim::ReadByte), &[separator]),
    ];
    main.blocks[0].exit = Exit::Switch { on: Atom::Var(chosen), keys, edges };
}
