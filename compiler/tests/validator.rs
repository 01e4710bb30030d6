//! The validator accepts the compiler's IR, and rejects each way of damaging it.

use lozenge_compiler::ir::{Atom, Block, BlockId, Exit, Function, FunctionId, Operation, Program};
use lozenge_compiler::ir::{Scalar, Var, interpret, validate};

/// A `main` that calls a recursive function, whose entry block ends in a switch.
fn sound() -> Program {
    let text = "let rec f : Int -> Int = λ n. if n < 2 then n * 3 else f (n - 1) + f (n - 2);
                λ w. let 1 (w, n) = #readInt[w]; #printInt[f n, w]";
    let program = lozenge_spec::load(&lozenge_spec::Source::new("test", text)).unwrap();
    lozenge_compiler::compile(&program).unwrap()
}

fn assert_rejected(problem: &str, damage: impl FnOnce(&mut Function)) {
    let mut program = sound();
    assert_eq!(validate(&program), Ok(()));
    damage(&mut program.functions[1]);
    let found = validate(&program).unwrap_err().problem;
    assert!(found.contains(problem), "expected `{problem}`, found `{found}`");
}

#[test]
fn dangling_references() {
    assert_rejected("no block", |f| f.blocks.clear());
    assert_rejected("no target", |f| f.blocks[0].exit.edges_mut()[0].target = BlockId(9));
    assert_rejected("no target", |f| f.blocks[0].exit.edges_mut()[0].target = BlockId(0));
    assert_rejected("no type", |f| f.blocks[1].instructions[0].operands[0] = Atom::Var(Var(99)));
    assert_rejected("no callee", |f| {
        f.blocks[1].instructions[0].operation = Operation::Call(FunctionId(9))
    });
}

#[test]
fn broken_control_flow() {
    assert_rejected("unreachable", |f| f.blocks.push(Block::default()));
    assert_rejected("reverse postorder", |f| f.blocks[0].exit.edges_mut().reverse());
    assert_rejected("defined twice", |f| {
        f.blocks[1].instructions[0].results[0] = f.parameters()[0]
    });
    assert_rejected("may not have run", |f| f.blocks[2].instructions.reverse());
    assert_rejected("may not have run", |f| f.blocks[2].exit = f.blocks[1].exit.clone());
}

#[test]
fn wrong_types() {
    assert_rejected("primitive", |f| f.blocks[1].instructions[0].operands[1] = Atom::Bool(true));
    assert_rejected("call does not fit", |f| f.results[0] = Scalar::Bool);
    assert_rejected("return", |f| f.blocks[1].exit = Exit::Return(Default::default()));
    assert_rejected("edge's arguments", |f| {
        f.blocks[0].exit.edges_mut()[0].arguments.push(Atom::Bool(true))
    });
    assert_rejected("switch", |f| {
        let Exit::Switch { keys, .. } = &mut f.blocks[0].exit else { panic!() };
        keys[0] = Atom::Int(1i64.into());
    });
}

#[test]
fn the_interpreter_reports_an_unreachable_exit_that_is_reached() {
    let mut program = sound();
    assert_eq!(interpret(&program, b"5", 1000).unwrap().output, b"15\n");
    program.functions[1].blocks[1].exit = Exit::Unreachable;
    assert!(interpret(&program, b"5", 1000).is_err());
}
