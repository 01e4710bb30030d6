//! The IR as text, for people. Nothing parses it.

use crate::{
    Atom, Block, Edge, Exit, Function, FunctionId, Memory, Operation, Program, Scalar, Var,
};
use std::fmt::{Display, Formatter, Result};

impl Display for Scalar {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Scalar::Bool => f.write_str("Bool"),
            Scalar::Int(ty) => f.write_str(ty.name()),
            Scalar::Float(ty) => f.write_str(ty.name()),
            Scalar::Cell => f.write_str("Cell"),
            Scalar::Ref => f.write_str("Ref"),
            Scalar::Ptr => f.write_str("Ptr"),
            Scalar::Array(element, capacity) => write!(f, "{}[{capacity}]", element.scalar()),
        }
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for (i, fields) in self.records.iter().enumerate() {
            writeln!(f, "record r{i}({})", commas(fields, Scalar::to_string))?;
        }
        for (i, function) in self.functions.iter().enumerate() {
            f.write_str(if i + self.records.len() > 0 { "\n" } else { "" })?;
            Printer { program: self, function }.function(f, FunctionId::at(i))?;
        }
        Ok(())
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

fn commas<T>(items: &[T], item: impl Fn(&T) -> String) -> String {
    items.iter().map(item).collect::<Vec<_>>().join(", ")
}

/// With its record, and the fields that it writes.
fn describe(memory: Memory, operands: usize) -> String {
    let fields = match memory {
        Memory::Put { .. } => 0..operands - 1,
        Memory::Link { field, .. } => field as usize..field as usize + 1,
        _ => 0..0,
    };
    let written: String =
        fields.filter(|field| memory.writes(*field)).map(|field| format!(" .{field}")).collect();
    let record = memory.record().map(|record| format!("<r{}{written}>", record.0));
    format!("#{}{}", memory.name(), record.unwrap_or_default())
}

impl Printer<'_> {
    fn function(&self, f: &mut Formatter<'_>, id: FunctionId) -> Result {
        let parameters = self.definitions(self.function.parameters());
        let results = commas(&self.function.results, Scalar::to_string);
        writeln!(f, "function {}({parameters}) -> ({results})", self.name(id))?;
        for (i, block) in self.function.blocks.iter().enumerate() {
            if i > 0 {
                writeln!(f, "b{i}({}):", self.definitions(&block.parameters))?;
            }
            self.block(f, block)?;
        }
        Ok(())
    }

    fn block(&self, f: &mut Formatter<'_>, block: &Block) -> Result {
        for instruction in block.instructions.iter().filter(|next| !next.is_locate()) {
            let results = self.definitions(&instruction.results);
            let equals = if results.is_empty() { "" } else { " = " };
            let operation = match instruction.operation {
                Operation::Prim(prim) => format!("#{}", prim.name()),
                Operation::Call(callee) => self.name(callee),
                Operation::Outside(outside) => {
                    let detail = outside.detail(self.program).map(|detail| format!("<{detail}>"));
                    format!("#{}{}", outside.name(), detail.unwrap_or_default())
                }
                Operation::Arena(op) => {
                    let shown = op
                        .details()
                        .into_iter()
                        .filter(|(name, number)| *number > 0 || *name == "tag");
                    match commas(&Vec::from_iter(shown), |(name, number)| {
                        format!("{name} {number}")
                    }) {
                        none if none.is_empty() => format!("#{}", op.name()),
                        details => format!("#{}<{details}>", op.name()),
                    }
                }
                Operation::Memory(memory) => describe(memory, instruction.operands.len()),
            };
            writeln!(f, "  {results}{equals}{operation}({})", self.atoms(&instruction.operands))?;
        }
        match &block.exit {
            Exit::Jump(edge) => writeln!(f, "  jump {}", self.edge(edge)),
            Exit::Switch { on, keys, edges } => {
                let keys = keys.iter().map(|key| self.atom(*key)).chain(["_".to_owned()]);
                let arms: Vec<_> = keys.zip(edges).collect();
                let arms = commas(&arms, |(key, edge)| format!("{key} -> {}", self.edge(edge)));
                writeln!(f, "  switch {} {{ {arms} }}", self.atom(*on))
            }
            Exit::Return(results) => writeln!(f, "  return ({})", self.atoms(results)),
            Exit::Trap(trap) => writeln!(f, "  trap {:?}", trap.to_string()),
            Exit::Table(items) => {
                let items: Vec<_> = items.iter().collect();
                writeln!(f, "  table [{}]", commas(&items, ToString::to_string))
            }
            Exit::Static(initial) => {
                let item =
                    |atom: &Atom| atom.item().map_or("null".to_owned(), |item| item.to_string());
                writeln!(f, "  static [{}]", commas(initial, item))
            }
            Exit::Unreachable => writeln!(f, "  unreachable"),
        }
    }

    fn name(&self, id: FunctionId) -> String {
        format!("f{}_{}", id.0, self.program.functions[id.index()].name)
    }

    fn edge(&self, edge: &Edge) -> String {
        format!("b{}({})", edge.target.0, self.atoms(&edge.arguments))
    }

    fn definitions(&self, vars: &[Var]) -> String {
        let typed = |atom| format!("{}: {}", self.atom(atom), self.function.type_of(atom));
        commas(vars, |var| typed(Atom::Var(*var)))
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        commas(atoms, |atom| self.atom(*atom))
    }

    fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Var(var) => match &self.function.vars[var.index()].name {
                Some(name) => format!("v{}_{name}", var.0),
                None => format!("v{}", var.0),
            },
            Atom::Bool(truth) => if truth { "True" } else { "False" }.to_owned(),
            Atom::Int(int) => int.to_string(),
            Atom::Float(float) => float.to_string(),
            Atom::Null(_) => "null".to_owned(),
        }
    }
}
