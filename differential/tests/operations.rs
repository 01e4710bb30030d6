//! Every operation and every exit of the IR has a conformance case.

use lozenge_compiler::ir::{self, Exit, Memory, Operation, Outside, Part};
use lozenge_differential::conform::{Case, Suite};
use lozenge_spec::{Libm, Prim};
use serde_json::Value;
use std::collections::BTreeSet;

/// As the JSON has it. No arm is a wildcard, so a new variant must be named here, and so be tested.
fn operation_name(operation: Operation) -> &'static str {
    use {Memory::*, Outside::*, Prim::*};
    match operation {
        Operation::Call(_) => "call",
        Operation::Arena(op) => op.name(),
        Operation::Prim(Convert(_)) => "convert",
        Operation::Prim(
            prim @ (Int(_) | Complement | ReadInt | ReadByte | AtEnd | PrintInt | WriteByte
            | InputAt),
        ) => prim.name(),
        Operation::Prim(
            prim @ (Float(_) | Libm(_) | ToFloat(_) | Truncate(_) | ToBits(_) | FromBits(_)),
        ) => prim.name(),
        Operation::Memory(
            memory @ (NewCell
            | FreeCell
            | Put { .. }
            | Take(_)
            | Link { .. }
            | NewArray
            | Length
            | Push
            | Read
            | Write),
        ) => memory.name(),
        Operation::Outside(
            outside @ (Call(_)
            | Enter(_)
            | Leave(_)
            | Offset
            | Equal
            | Peek(_)
            | Poke(_)
            | SizeOf(_)
            | Reserve(_)
            | Release
            | ReserveAligned { .. }
            | Difference
            | Address(_)
            | WriteError
            | Outside::Exit
            | Argument
            | Spell
            | Raise),
        ) => outside.name(),
        Operation::Outside(Locate) => unreachable!("it is in no IR that a back end is given"),
    }
}

fn exit_name(exit: &Exit) -> &'static str {
    match exit {
        Exit::Jump(_) => "jump",
        Exit::Switch { .. } => "switch",
        Exit::Return(_) => "return",
        Exit::Trap(_) => "trap",
        Exit::Table(_) => "table",
        Exit::Static(_) => "static",
        Exit::Unreachable => "unreachable",
    }
}

/// Every `op` and `kind` that the schema allows.
fn names_in(schema: &Value, names: &mut BTreeSet<String>) {
    for key in [&schema["op"], &schema["kind"]] {
        let choices = key["enum"].as_array().into_iter().flatten().chain([&key["const"]]);
        names.extend(choices.filter_map(Value::as_str).map(str::to_owned));
    }
    let fields = schema.as_object().into_iter().flat_map(|fields| fields.values());
    fields.chain(schema.as_array().into_iter().flatten()).for_each(|part| names_in(part, names));
}

/// What a back end runs when it is given the IR of this case.
fn run_by(case: &Case) -> BTreeSet<String> {
    let core = case.load().into_core().unwrap().program;
    let program = lozenge_compiler::compile_with_cells(&core, case.cells(), |_, _| {}).unwrap();
    let mut names = BTreeSet::new();
    let observe = |step: &ir::Step| {
        let block = &program.functions[step.place.function].blocks[step.place.block];
        names.insert(match step.place.part {
            Part::Instruction(i) => operation_name(block.instructions[i].operation),
            _ => exit_name(&block.exit),
        });
        Ok(())
    };
    ir::stream_traced(&program, &mut &case.input[..], &mut Vec::new(), Some(20_000), observe)
        .unwrap();
    // No run reaches this exit, but a back end must translate it.
    let exits = program.functions.iter().flat_map(|f| &f.blocks).map(|b| exit_name(&b.exit));
    names.extend(exits.filter(|name| *name == "unreachable"));
    // The interpreter does not follow a call of C back into an export, as a back end does.
    for (own, body) in program.exports() {
        let c = |id: ir::PrototypeId| &program.prototypes[id.index()];
        if names.contains("callForeign") && program.imports().iter().any(|id| c(*id) == c(own)) {
            let body = program.functions[body.index()].instructions();
            names.extend(body.map(|instruction| operation_name(instruction.operation)));
        }
    }
    names.into_iter().map(str::to_owned).collect()
}

#[test]
fn every_operation_and_exit_has_a_case() {
    let mut wanted = BTreeSet::new();
    names_in(&serde_json::from_str(ir::JSON_SCHEMA).unwrap(), &mut wanted);
    // Their results are the C library's, so no case can fix them.
    assert!(Libm::ALL.iter().all(|function| wanted.remove(function.name())));
    let Suite(cases) = Suite::built_in_with_newer();
    let (newer, older): (Vec<_>, Vec<_>) =
        cases.iter().filter(|case| !case.is_rejected()).partition(|case| case.is_newer());
    let [newer, older] = [newer, older].map(|cases| cases.into_iter().flat_map(run_by).collect());
    let missing: BTreeSet<_> = &wanted - &older;
    assert_eq!(&missing - &newer, BTreeSet::new());
    assert_eq!(&newer | &older, wanted);
    // So the test can fail: these have no case but a newer one.
    let only_newer = ["callForeign", "enter", "leave", "reserveAligned", "sizeOf", "unreachable"];
    let of_state = ["inputAt", "static", "minusPtr", "address", "writeError", "exit", "argument"];
    let of_the_arena = "arena constant allocate tag fields value claim enterSuspension update \
        linkField newMutable size readMutable writeMutable copy same retain drop dismantle reuse discard";
    let of_state = of_state.into_iter().chain(of_the_arena.split(' '));
    let of_floats =
        Prim::all().filter(|prim| prim.is_of_floats() && !matches!(prim, Prim::Libm(_)));
    let only_newer = of_floats
        .map(Prim::name)
        .chain(only_newer)
        .chain(["table", "spell", "raise"])
        .chain(of_state);
    assert_eq!(missing, only_newer.map(str::to_owned).collect());
}

#[test]
fn the_newer_cases_are_those_in_their_folder() {
    for case in Suite::built_in_with_newer().0 {
        assert_eq!(case.is_newer(), case.name.starts_with("newer/"), "{}", case.name);
    }
}
