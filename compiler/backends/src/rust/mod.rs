//! The Rust back end: valid IR to one `no_std` file with no allocator.
//!
//! Rust has no `goto`, so a function is a loop round a `match` on the number of the next block.

mod arena;
mod floats;
mod foreign;
mod memory;

use crate::spelling::{self, ArenaPlan};
use lozenge_ir::{
    Atom, Block, Edge, Exit, Frame, Function, FunctionId, Instruction, Neighbours, Operation,
    Outside, Program, Scalar, Storage, Var, Writers,
};
use lozenge_spec::{IntOp, IntType, Prim};
use std::collections::BTreeSet;

const RUNTIME: &str = include_str!("../../runtime/runtime.rs.in");

/// A whole program, run-time included.
pub fn emit_rust(program: &Program) -> String {
    let (mut trapping, storage) = (BTreeSet::new(), Storage::of(program, false));
    let (writers, plan) = (Writers::of(program), ArenaPlan::of(program));
    let plan = plan.as_ref();
    let functions = program.functions.iter().enumerate().map(|(i, function)| {
        let (id, frame, trapping) = (FunctionId::at(i), &storage.frames[i], &mut trapping);
        let may_find_output = writers.may_find_output(id);
        Emitter { program, plan, function, frame, may_find_output, trapping }.definition(id)
    });
    let functions: String = functions.collect();
    let modules = trapping.iter().map(|ty| format!("trapping!(on_{0}, {0});\n", ty.suffix()));
    format!(
        "{RUNTIME}\n{}{}{}{}{}{}{}{functions}",
        process(program, &writers),
        message(program),
        memory::runtime(program),
        plan.map(|plan| arena::runtime(program, plan)).unwrap_or_default(),
        floats::imports(program),
        foreign::items(program, &writers),
        modules.collect::<String>()
    )
}

fn message(program: &Program) -> String {
    if !program.outsides().any(|op| matches!(op, Outside::Spell | Outside::Raise)) {
        return String::new();
    }
    let most = lozenge_spec::limits::MESSAGE_BYTES;
    format!("const MESSAGE_BYTES: usize = {most};\n{}", include_str!("../../runtime/message.rs.in"))
}

/// The run-time's settings, and `main` unless the program is a library.
fn process(program: &Program, writers: &Writers) -> String {
    let Neighbours { has_exports, flushes_stdio, has_thread_timer, .. } = Neighbours::of(program);
    let window = if program.uses(Prim::InputAt) { 4 << 20 } else { 16 << 10 };
    let settings = format!(
        "const HAS_EXPORTS: bool = {has_exports};\nconst FLUSHES_STDIO: bool = {flushes_stdio};\n\
         const HAS_THREAD_TIMER: bool = {has_thread_timer};\n\
         /// How much of the input is kept.\nconst WINDOW: usize = {window};\n"
    );
    if program.is_library {
        return settings;
    }
    let start = match program.arena() {
        Some(_) => "extern \"C\" fn deep() { f0_main() } arena::run_deep(deep);",
        None => "f0_main();",
    };
    let body = with_output(start, writers.writes(FunctionId(0)));
    settings
        + &format!(
            "\n#[unsafe(no_mangle)]\nextern \"C\" fn main(count: core::ffi::c_int, \
             arguments: *mut *const u8) -> core::ffi::c_int {{\n    \
             runtime::run(count, arguments, || {{ {body} }})\n}}\n"
        )
}

/// A statement that writes has the buffer of output to itself, and leaves it empty.
fn with_output(statement: &str, writes: bool) -> String {
    match writes {
        true => format!("runtime::take_output(); {statement} runtime::give_up_output();"),
        false => statement.to_owned(),
    }
}

fn scalar(ty: Scalar) -> String {
    match ty {
        Scalar::Bool => "bool".to_owned(),
        Scalar::Int(ty) => ty.suffix().to_owned(),
        Scalar::Float(ty) => ty.suffix().to_owned(),
        Scalar::Ref => "u32".to_owned(),
        Scalar::Ptr => "usize".to_owned(),
        Scalar::Cell | Scalar::Array(..) => format!("*mut {}", memory::buffer(ty)),
    }
}

/// One item stands alone; any other number is a tuple.
fn tuple(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.collect();
    if items.len() == 1 { items.remove(0) } else { format!("({})", items.join(", ")) }
}

struct Emitter<'a> {
    program: &'a Program,
    plan: Option<&'a ArenaPlan>,
    function: &'a Function,
    frame: &'a Frame,
    /// Whether output may be waiting in the buffer while it runs.
    may_find_output: bool,
    /// The types at which a primitive that can trap is used.
    trapping: &'a mut BTreeSet<IntType>,
}

impl Emitter<'_> {
    fn definition(&mut self, id: FunctionId) -> String {
        let function = self.function;
        let typed = |var: Var| {
            format!("{}: {}", self.atom(Atom::Var(var)), scalar(function.vars[var.index()].ty))
        };
        let mut parameters: Vec<_> = function.parameters().iter().copied().map(typed).collect();
        let fresh = (0..function.results.len()).filter(|i| self.frame.results[*i].is_fresh);
        parameters.extend(fresh.map(|i| format!("out{i}: {}", scalar(function.results[i]))));
        parameters.extend(foreign::export_parameters(self.program, function));
        let results = tuple(function.results.iter().map(|ty| scalar(*ty)));
        // The entry point has the one name that the run-time knows.
        let name =
            if id.0 == 0 { "f0_main".to_owned() } else { spelling::function(self.program, id) };
        let mut text = format!("\nfn {name}({}) -> {results} {{\n", parameters.join(", "));
        if function.exported_as().is_some() && self.program.uses_arena_from(id) {
            text += "    arena::open();\n";
        }
        if function.callees().next().is_some() {
            text += "    runtime::check_stack();\n";
        }
        for var in
            function.blocks.iter().flat_map(Block::definitions).skip(function.parameters().len())
        {
            let zero = self.atom(function.vars[var.index()].ty.zero());
            text += &format!("    let mut {} = {zero};\n", self.atom(Atom::Var(var)));
        }
        text += &(self.buffers() + &self.blocks());
        text += "    let mut next = 0u32;\n    loop {\n        next = match next {\n";
        for (i, block) in function.blocks.iter().enumerate() {
            let pattern =
                if i + 1 == function.blocks.len() { "_".to_owned() } else { i.to_string() };
            let mut lines: Vec<_> =
                block.instructions.iter().map(|next| self.instruction(next)).collect();
            lines.extend(self.exit(&block.exit));
            text += &format!("            {pattern} => {{\n");
            lines.iter().for_each(|line| text.extend(["                ", line, "\n"]));
            text += "            }\n";
        }
        text + "        };\n    }\n}\n"
    }

    fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Int(int) => format!("{}{}", int.value(), int.ty().suffix()),
            Atom::Float(float) => floats::constant(float),
            Atom::Null(ty) => format!("(0 as {})", scalar(ty)),
            Atom::Bool(truth) => truth.to_string(),
            Atom::Var(var) => spelling::variable(self.function, var),
        }
    }

    fn values(&self, atoms: &[Atom]) -> String {
        tuple(atoms.iter().map(|atom| self.atom(*atom)))
    }

    fn assignment(&self, vars: &[Var], value: &str) -> String {
        match vars {
            [] => format!("{value};"),
            _ => format!("{} = {value};", self.values(&lozenge_ir::atoms_of(vars))),
        }
    }

    fn instruction(&mut self, instruction: &Instruction) -> String {
        let operands: Vec<_> = instruction.operands.iter().map(|atom| self.atom(*atom)).collect();
        let list = operands.join(", ");
        let first = instruction.operands.first().map(|atom| self.function.type_of(*atom));
        let value = match (instruction.operation, first) {
            (Operation::Outside(outside), _) => return self.outside(outside, instruction),
            (Operation::Memory(memory), _) => return self.memory(memory, instruction),
            (Operation::Arena(op), _) => return self.arena(op, instruction),
            (Operation::Call(callee), _) => {
                let buffers =
                    instruction.results.iter().filter_map(|result| self.free_buffer(*result));
                let arguments: Vec<_> = operands.into_iter().chain(buffers).collect();
                format!("{}({})", spelling::function(self.program, callee), arguments.join(", "))
            }
            (Operation::Prim(Prim::Int(op)), Some(Scalar::Int(ty))) => {
                self.binary(op, ty, &operands)
            }
            (Operation::Prim(Prim::Int(_)), _) => unreachable!("valid IR gives it integers"),
            (Operation::Prim(Prim::Complement), _) => format!("!{list}"),
            (Operation::Prim(Prim::Convert(to)), _) => format!("{list} as {}", to.suffix()),
            (Operation::Prim(Prim::ReadInt), _) => "runtime::read_int()".to_owned(),
            (Operation::Prim(Prim::ReadByte), _) => "runtime::read_byte()".to_owned(),
            (Operation::Prim(Prim::AtEnd), _) => "runtime::peek().is_none()".to_owned(),
            (Operation::Prim(Prim::InputAt), _) => format!("runtime::input_at({list})"),
            (Operation::Prim(Prim::PrintInt), _) => format!("runtime::print_int({list} as i128)"),
            (Operation::Prim(Prim::WriteByte), _) => format!("runtime::write_byte({list})"),
            (Operation::Prim(prim), first) => {
                floats::primitive(prim, first.expect("it has an operand"), &operands)
            }
        };
        self.assignment(&instruction.results, &value)
    }

    fn binary(&mut self, op: IntOp, ty: IntType, operands: &[String]) -> String {
        let (list, suffix) = (operands.join(", "), ty.suffix());
        match (op, op.operator()) {
            (IntOp::Add | IntOp::Sub | IntOp::Mul, _) => {
                format!("{suffix}::wrapping_{}({list})", op.name())
            }
            (IntOp::And, _) => operands.join(" & "),
            (IntOp::Or, _) => operands.join(" | "),
            (IntOp::Xor, _) => operands.join(" ^ "),
            (_, Some(comparison)) => operands.join(&format!(" {comparison} ")),
            (_, None) => {
                self.trapping.insert(ty);
                format!(
                    "on_{suffix}::{}{}({list})",
                    if op == IntOp::Mod { "r#" } else { "" },
                    op.name()
                )
            }
        }
    }

    /// An expression that assigns the target's parameters, all at once, and gives its number.
    fn edge(&self, edge: &Edge) -> String {
        match &self.function.blocks[edge.target.index()].parameters[..] {
            [] => edge.target.0.to_string(),
            vars => format!(
                "{{ {} {} }}",
                self.assignment(vars, &self.values(&edge.arguments)),
                edge.target.0
            ),
        }
    }

    fn exit(&self, exit: &Exit) -> Vec<String> {
        match exit {
            Exit::Jump(edge) => vec![self.edge(edge)],
            Exit::Switch { on, edges, .. } if self.function.type_of(*on).is_reference() => {
                let (null, other) = (self.edge(&edges[0]), self.edge(&edges[1]));
                vec![format!("if {}.is_null() {{ {null} }} else {{ {other} }}", self.atom(*on))]
            }
            Exit::Switch { on, edges, .. } if self.function.type_of(*on) == Scalar::Ref => {
                let (null, other) = (self.edge(&edges[0]), self.edge(&edges[1]));
                vec![format!("if {} == 0 {{ {null} }} else {{ {other} }}", self.atom(*on))]
            }
            Exit::Switch { on, keys, edges } => {
                let patterns = keys.iter().map(|key| self.atom(*key)).chain(["_".to_owned()]);
                let arms = patterns
                    .zip(edges)
                    .map(|(key, edge)| format!("    {key} => {},", self.edge(edge)));
                [format!("match {} {{", self.atom(*on))]
                    .into_iter()
                    .chain(arms)
                    .chain(["}".to_owned()])
                    .collect()
            }
            Exit::Return(results) => {
                let results =
                    results.iter().enumerate().map(|(i, result)| self.returned(i, *result));
                vec![format!("return {};", tuple(results))]
            }
            Exit::Trap(trap) => {
                vec![format!("runtime::trap(b\"{}\")", trap.to_string().as_bytes().escape_ascii())]
            }
            Exit::Table(items) => self.table(items),
            Exit::Static(initial) => self.static_variable(initial),
            Exit::Unreachable => vec!["unreachable!()".to_owned()],
        }
    }
}
