//! The IR as JSON, for back ends in other languages. `docs/ir.md` defines the format.

use crate::{
    Atom, Block, Edge, Element, Exit, Function, Instruction, Memory, Operation, Outside, Program,
    Scalar, Var,
};
use lozenge_spec::{Constant, Prim};
use serde_json::{Value, json};

/// The latest version. A program is written in the earliest that has all it uses, so that a reader
/// of that version goes on reading it.
pub const JSON_VERSION: u32 = 8;

pub const JSON_SCHEMA: &str = include_str!("../ir.schema.json");

/// One block to a line.
pub fn to_json(program: &Program) -> String {
    let functions: Vec<_> = program.functions.iter().map(|next| function(program, next)).collect();
    let functions = functions.join(",\n");
    let version = version(program);
    let mut header = version.to_string();
    if version >= 3 {
        header += &format!(",\"library\":{}", program.is_library);
    }
    if version >= 2 {
        let records: Value = program.records.iter().map(|fields| scalars(fields)).collect();
        header += &format!(",\"cells\":{},\"records\":{records}", program.cells);
    }
    format!("{{\"format\":\"lozenge-ir\",\"version\":{header},\"functions\":[\n{functions}\n]}}\n")
}

fn version(program: &Program) -> u32 {
    let mut types = program.types().chain(program.records.concat());
    if program.outsides().any(|one| one.version() == 8) {
        8
    } else if program.has_refs() || program.arena().is_some() {
        7
    } else if program.functions.iter().any(|function| function.as_static().is_some())
        || program.uses(Prim::InputAt)
        || program.outsides().any(|one| one.version() == 6)
    {
        6
    } else if !program.floats().is_empty() || program.tables().next().is_some() {
        5
    } else if program.outsides().any(|outside| matches!(outside, Outside::ReserveAligned { .. })) {
        4
    } else if program.outsides().next().is_some()
        || types.any(|ty| matches!(ty, Scalar::Ptr | Scalar::Array(Element::Ptr, _)))
    {
        3
    } else if program.references().is_empty() {
        1
    } else {
        2
    }
}

fn function(program: &Program, function: &Function) -> String {
    let results = scalars(&function.results);
    let variables = function
        .vars
        .iter()
        .map(|var| json!({"type": scalar(var.ty), "name": var.name.as_deref()}));
    let blocks: Vec<_> =
        function.blocks.iter().map(|next| block(program, next).to_string()).collect();
    format!(
        "{{\"name\":{},\"results\":{results},\"variables\":{},\"blocks\":[\n  {}\n]}}",
        json!(*function.name),
        variables.collect::<Value>(),
        blocks.join(",\n  ")
    )
}

pub(super) fn scalar(ty: Scalar) -> String {
    match ty {
        Scalar::Bool => "bool".to_owned(),
        Scalar::Int(ty) => ty.suffix().to_owned(),
        Scalar::Float(ty) => ty.suffix().to_owned(),
        Scalar::Cell => "cell".to_owned(),
        Scalar::Ref => "ref".to_owned(),
        Scalar::Ptr => "ptr".to_owned(),
        Scalar::Array(element, capacity) => format!("{}[{capacity}]", scalar(element.scalar())),
    }
}

fn scalars(types: &[Scalar]) -> Value {
    types.iter().map(|ty| scalar(*ty)).collect()
}

fn vars(vars: &[Var]) -> Value {
    vars.iter().map(|var| var.0).collect()
}

/// A number is a string, as many JSON readers round those above 2^53. A float is its bits.
fn digits(constant: Constant) -> String {
    match constant {
        Constant::Int(int) => int.value().to_string(),
        _ => constant.bits().to_string(),
    }
}

fn atom(atom: Atom) -> Value {
    let ty = match atom {
        Atom::Var(var) => return json!({"variable": var.0}),
        Atom::Bool(_) => Scalar::Bool,
        Atom::Null(ty) => ty,
        Atom::Int(int) => Scalar::Int(int.ty()),
        Atom::Float(float) => Scalar::Float(float.ty()),
    };
    json!({"type": scalar(ty), "value": atom.item().map_or("0".to_owned(), digits)})
}

fn atoms(atoms: &[Atom]) -> Value {
    atoms.iter().copied().map(atom).collect()
}

fn edge(edge: &Edge) -> Value {
    json!({"block": edge.target.0, "arguments": atoms(&edge.arguments)})
}

fn instruction(program: &Program, instruction: &Instruction) -> Value {
    let mut object =
        json!({"operands": atoms(&instruction.operands), "results": vars(&instruction.results)});
    object["op"] = json!(match instruction.operation {
        Operation::Prim(Prim::Convert(_)) => "convert",
        Operation::Prim(prim) => prim.name(),
        Operation::Memory(memory) => {
            if let Some(record) = memory.record() {
                object["record"] = json!(record.0);
            }
            match memory {
                Memory::Put { .. } => {
                    let fields = 0..instruction.operands.len() - 1;
                    object["unchanged"] = fields.filter(|field| !memory.writes(*field)).collect();
                }
                Memory::Link { field, is_unchanged, .. } => {
                    object["field"] = json!(field);
                    object["unchanged"] = is_unchanged.then_some(field).into_iter().collect();
                }
                _ => {}
            }
            memory.name()
        }
        Operation::Outside(outside) => {
            if let Some(detail) = outside.detail(program) {
                object["c"] = json!(detail);
            }
            outside.name()
        }
        Operation::Arena(op) => {
            op.details().into_iter().for_each(|(name, number)| object[name] = json!(number));
            op.name()
        }
        Operation::Call(callee) => {
            object["function"] = json!(callee.0);
            "call"
        }
    });
    object
}

fn block(program: &Program, block: &Block) -> Value {
    let exit = match &block.exit {
        Exit::Jump(to) => json!({"kind": "jump", "to": edge(to)}),
        Exit::Switch { on, keys, edges } => {
            let cases =
                keys.iter().zip(edges).map(|(key, to)| json!({"key": atom(*key), "to": edge(to)}));
            let cases: Value = cases.collect();
            json!({"kind": "switch", "on": atom(*on), "cases": cases, "default": edge(&edges[keys.len()])})
        }
        Exit::Return(results) => json!({"kind": "return", "results": atoms(results)}),
        Exit::Trap(trap) => json!({"kind": "trap", "trap": trap.to_string()}),
        Exit::Static(initial) => {
            let item = |atom: &Atom| atom.item().map_or("0".to_owned(), digits);
            json!({"kind": "static", "items": initial.iter().map(item).collect::<Value>()})
        }
        Exit::Table(items) => {
            json!({"kind": "table", "items": items.iter().map(digits).collect::<Value>()})
        }
        Exit::Unreachable => json!({"kind": "unreachable"}),
    };
    let written = block.instructions.iter().filter(|next| !next.is_locate());
    let instructions: Value = written.map(|next| instruction(program, next)).collect();
    json!({"parameters": vars(&block.parameters), "instructions": instructions, "exit": exit})
}
