//! The validator rejects memory instructions of the wrong form, and the IR's interpreter detects
//! those that misuse a cell or an array.

use lozenge_compiler::ir::{Atom, Block, Element, Exit, Function, Instruction, Memory, Operation};
use lozenge_compiler::ir::{Program, RecordId, Scalar, Var, VarInfo, interpret, validate};
use lozenge_spec::{IntType, Outcome, Resource};

const INT: Scalar = Scalar::Int(IntType::I64);
const CELL: Scalar = Scalar::Cell;
const ARRAY: Scalar = Scalar::Array(Element::Int(IntType::I64), 1);
/// Two records, each of one `INT`.
const FIRST: RecordId = RecordId(0);
const SECOND: RecordId = RecordId(1);

/// An operation, its operands, and the types of its results. Variables are numbered in order.
type Step<'a> = (Memory, &'a [Atom], &'a [Scalar]);

const NEW_CELL: Step = (Memory::NewCell, &[], &[CELL]);
const NEW_ARRAY: Step = (Memory::NewArray, &[], &[ARRAY]);

fn v(number: u32) -> Atom {
    Atom::Var(Var(number))
}

fn int(value: i64) -> Atom {
    Atom::Int(value.into())
}

fn put(record: RecordId, unchanged: u64) -> Memory {
    Memory::Put { record, unchanged }
}

fn link(field: u32, is_unchanged: bool) -> Memory {
    Memory::Link { record: FIRST, field, is_unchanged }
}

/// With a pool of one cell.
fn program(steps: &[Step]) -> Program {
    let (mut vars, mut instructions) = (Vec::new(), Vec::new());
    for &(memory, operands, types) in steps {
        let results = (vars.len()..vars.len() + types.len()).map(Var::at).collect();
        vars.extend(types.iter().map(|&ty| VarInfo { ty, name: None }));
        instructions.push(Instruction::new(results, Operation::Memory(memory), operands.into()));
    }
    let blocks =
        vec![Block { instructions, exit: Exit::Return(Default::default()), ..Block::default() }];
    let main = Function { name: "main".into(), results: Vec::new(), vars, blocks };
    Program {
        functions: vec![main],
        records: vec![vec![INT], vec![INT]],
        cells: 1,
        prototypes: Vec::new(),
        is_library: false,
        is_traced: false,
    }
}

fn run(steps: &[Step]) -> Result<Outcome, &'static str> {
    let program = program(steps);
    assert_eq!(validate(&program), Ok(()));
    interpret(&program, b"", 100).map(|run| run.outcome).map_err(|invalid| invalid.problem)
}

#[test]
fn the_validator_rejects_wrong_operands_and_results() {
    let (cell, array) = (v(0), v(1));
    let wrong: [Step; 12] = [
        (Memory::NewCell, &[], &[INT]),
        (Memory::FreeCell, &[array], &[]),
        (put(FIRST, 0), &[cell], &[CELL]),
        (put(FIRST, 0), &[cell, Atom::Bool(true)], &[CELL]),
        (Memory::Take(FIRST), &[cell], &[CELL]),
        (link(1, false), &[cell, int(0)], &[]),
        (link(0, false), &[cell, cell], &[]),
        (Memory::NewArray, &[], &[CELL]),
        (Memory::Length, &[cell], &[INT]),
        (Memory::Push, &[array, cell], &[]),
        (Memory::Read, &[array, int(0)], &[Scalar::Bool]),
        (Memory::Write, &[array, Atom::Bool(true), int(0)], &[]),
    ];
    for step in wrong {
        let found =
            validate(&program(&[NEW_CELL, NEW_ARRAY, step])).map_err(|invalid| invalid.problem);
        assert_eq!(found, Err("a cell or an array has the wrong operands or results"), "{step:?}");
    }
}

#[test]
fn the_validator_rejects_wrong_records() {
    let missing = program(&[NEW_CELL, (put(RecordId(2), 0), &[v(0)], &[CELL])]);
    assert_eq!(validate(&missing).unwrap_err().problem, "a cell has no record");
    let mut nested = program(&[NEW_CELL, NEW_ARRAY, (put(FIRST, 0), &[v(0), v(1)], &[CELL])]);
    nested.records[0] = vec![ARRAY];
    assert_eq!(validate(&nested).unwrap_err().problem, "a cell holds an array");
}

#[test]
fn a_cell_cannot_be_used_after_it_is_given_away() {
    let given_away = Err("a cell is used after it was given away");
    let fill: Step = (put(FIRST, 0), &[v(0), int(7)], &[CELL]);
    let take: Step = (Memory::Take(FIRST), &[v(1)], &[CELL, INT]);
    let free: Step = (Memory::FreeCell, &[v(0)], &[]);
    assert_eq!(run(&[NEW_CELL, fill, take, (Memory::FreeCell, &[v(2)], &[])]), Ok(Outcome::Exit));
    assert_eq!(run(&[NEW_CELL, fill, fill]), given_away);
    assert_eq!(run(&[NEW_CELL, fill, take, take]), given_away);
    assert_eq!(run(&[NEW_CELL, fill, take, (link(0, false), &[v(1), int(0)], &[])]), given_away);
    assert_eq!(run(&[NEW_CELL, free, free]), given_away);
    // The pool has handed out the same address again.
    assert_eq!(run(&[NEW_CELL, free, NEW_CELL, fill]), given_away);
}

#[test]
fn a_cell_must_hold_what_is_expected() {
    let unexpected = Err("a cell does not hold what is expected");
    let fill: Step = (put(FIRST, 0), &[v(0), int(7)], &[CELL]);
    assert_eq!(run(&[NEW_CELL, (Memory::Take(FIRST), &[v(0)], &[CELL, INT])]), unexpected);
    assert_eq!(run(&[NEW_CELL, fill, (Memory::Take(SECOND), &[v(1)], &[CELL, INT])]), unexpected);
    assert_eq!(run(&[NEW_CELL, fill, (Memory::FreeCell, &[v(1)], &[])]), unexpected);
    assert_eq!(run(&[(Memory::FreeCell, &[Atom::Null(CELL)], &[])]), Err("a null cell is used"));
    assert_eq!(run(&[NEW_CELL, NEW_CELL]), Ok(Outcome::Exhausted(Resource::Cells)));
}

#[test]
fn a_field_that_is_marked_unchanged_must_be() {
    let changes = Err("a field that changes is not written");
    let fill: Step = (put(FIRST, 0), &[v(0), int(7)], &[CELL]);
    let take: Step = (Memory::Take(FIRST), &[v(1)], &[CELL, INT]);
    let refill = |record, value| {
        run(&[NEW_CELL, fill, take, (put(record, 1), &[v(2), int(value)], &[CELL])])
    };
    assert_eq!(refill(FIRST, 7), Ok(Outcome::Exit));
    assert_eq!(refill(FIRST, 8), changes);
    assert_eq!(refill(SECOND, 7), changes);
    let relink = |value| run(&[NEW_CELL, fill, (link(0, true), &[v(1), int(value)], &[])]);
    assert_eq!((relink(7), relink(8)), (Ok(Outcome::Exit), changes.clone()));
    // The pool writes in a cell that it is given.
    let free: Step = (Memory::FreeCell, &[v(2)], &[]);
    assert_eq!(
        run(&[NEW_CELL, fill, take, free, NEW_CELL, (put(FIRST, 1), &[v(4), int(7)], &[CELL])]),
        changes
    );
}

#[test]
fn an_access_to_an_array_must_have_been_checked() {
    let unchecked = Err("an index is not checked");
    let push: Step = (Memory::Push, &[v(0), int(7)], &[]);
    let read = |index| run(&[NEW_ARRAY, push, (Memory::Read, &[v(0), int(index)], &[INT])]);
    assert_eq!(read(0), Ok(Outcome::Exit));
    assert_eq!(read(1), unchecked);
    assert_eq!(read(-1), unchecked);
    assert_eq!(run(&[NEW_ARRAY, (Memory::Write, &[v(0), int(0), int(7)], &[])]), unchecked);
    assert_eq!(run(&[NEW_ARRAY, push, push]), Err("an array outgrows its capacity"));
    assert_eq!(run(&[(Memory::Length, &[Atom::Null(ARRAY)], &[INT])]), Err("a null array is used"));
}
