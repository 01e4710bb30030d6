//! One IR function as a C function.

use super::held::Held;
use super::hints::{Accumulators, hot_writes};
use super::runtime::{Piece, Runtime};
use super::{Environment, foreign, freestanding, integers, memory, names, tables};
use lozenge_ir::{
    Arena, Atom, Block, BlockId, Edge, Exit, Frame, Function, FunctionId, Instruction, Operation,
    Program, Scalar, Storage, Tuning, Var, Writers, arithmetic,
};
use lozenge_spec::{IntOp, IntType, Prim, Trap};
use rustc_hash::FxHashSet;

fn takes_struct(function: &Function, tuning: &Tuning) -> bool {
    function.parameters().len() > tuning.most_parameters
}

/// The type of its one result, if that is signed. It is returned unsigned: gcc turns `1 + f(n)` into
/// a loop whose last addition has the return type, and then assumes that a signed one cannot wrap.
fn signed_result(function: &Function) -> Option<&'static str> {
    match function.results[..] {
        [Scalar::Int(ty)] if ty.is_signed() => Some(names::int_type(ty)),
        _ => None,
    }
}

fn result_type(function: &Function, id: FunctionId) -> String {
    match function.results[..] {
        [] => "void".to_owned(),
        [only] => {
            signed_result(function).map_or_else(|| names::scalar(only), |ty| format!("u{ty}"))
        }
        _ => format!("struct results{}", id.0),
    }
}

fn typed(function: &Function, var: Var) -> String {
    let atom = Atom::Var(var);
    format!("{} {}", names::scalar(function.type_of(atom)), names::atom(function, atom))
}

fn signature(program: &Program, storage: &Storage, tuning: &Tuning, id: FunctionId) -> String {
    let function = &program.functions[id.index()];
    let mut parameters = match function.parameters() {
        _ if takes_struct(function, tuning) => vec![format!("const struct parameters{} *p", id.0)],
        vars => vars.iter().map(|var| typed(function, *var)).collect(),
    };
    parameters.extend(memory::buffer_parameters(function, &storage.frames[id.index()]));
    parameters.extend(foreign::export_parameters(program, function));
    let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
    format!("static {} {}({parameters})", result_type(function, id), names::function(program, id))
}

fn structure(name: &str, id: FunctionId, fields: impl Iterator<Item = Scalar>) -> String {
    let fields = fields.enumerate().map(|(i, ty)| format!("  {} m{i};\n", names::scalar(ty)));
    format!("struct {name}{} {{\n{}}};\n", id.0, fields.collect::<String>())
}

pub fn declaration(
    program: &Program,
    storage: &Storage,
    tuning: &Tuning,
    id: FunctionId,
    attributes: &str,
) -> String {
    let function = &program.functions[id.index()];
    let mut text = String::new();
    if takes_struct(function, tuning) {
        let types = function.parameters().iter().map(|var| function.vars[var.index()].ty);
        text += &structure("parameters", id, types);
    }
    if function.results.len() > 1 {
        text += &structure("results", id, function.results.iter().copied());
    }
    text + attributes + &signature(program, storage, tuning, id) + ";\n"
}

pub fn definition(
    program: &Program,
    storage: &Storage,
    tuning: &Tuning,
    writers: &Writers,
    id: FunctionId,
    runtime: &mut Runtime,
) -> String {
    let function = &program.functions[id.index()];
    let mut uses = vec![0; function.vars.len()];
    let operands = function.instructions().flat_map(Instruction::needed_operands);
    let operands = operands.chain(function.blocks.iter().flat_map(|block| block.exit.operands()));
    operands.filter_map(Atom::var).for_each(|var| uses[var.index()] += 1);
    let vars = (0..function.vars.len()).map(|i| Atom::Var(Var::at(i)));
    let mut names: Vec<_> = vars.map(|var| names::atom(function, var)).collect();
    if takes_struct(function, tuning) {
        let parameters = function.parameters().iter().enumerate();
        parameters.for_each(|(i, var)| names[var.index()] = format!("p->m{i}"));
    }
    let is_hosted = runtime.environment == Environment::Hosted;
    let mut emitter = Emitter {
        program,
        tuning,
        id,
        function,
        frame: &storage.frames[id.index()],
        runtime,
        may_find_output: writers.may_find_output(id),
        held: Held::default(),
        names,
        uses,
        read: vec![false; function.vars.len()],
        omitted: vec![false; function.vars.len()],
        labelled: vec![false; function.blocks.len()],
        inlines_writes: false,
        accumulators: Accumulators::of(function),
    };
    let block = |(i, inlines_writes)| {
        emitter.inlines_writes = inlines_writes && is_hosted;
        emitter.block(BlockId::at(i))
    };
    let blocks: Vec<_> = hot_writes(function, tuning.most_inlined_writes)
        .into_iter()
        .enumerate()
        .map(block)
        .collect();

    let mut text = emitter.held.helpers(id, tuning.smallest_room as u64);
    text += &format!("\n{} {{\n{}", signature(program, storage, tuning, id), emitter.locals());
    for (i, block) in blocks.iter().enumerate() {
        if emitter.labelled[i] {
            text += &format!("b{i}:\n");
        }
        block.iter().for_each(|statement| text.extend(["  ", statement, "\n"]));
    }
    let returns = function.blocks.iter().any(|block| matches!(block.exit, Exit::Return(_)));
    if !returns && !function.results.is_empty() {
        let zeros: Vec<_> = function.results.iter().map(|ty| ty.zero()).collect();
        text += &format!("  {} /* Never reached, but C expects one. */\n", emitter.give(&zeros));
    }
    text + "}\n"
}

pub(super) struct Emitter<'a> {
    pub program: &'a Program,
    pub tuning: &'a Tuning,
    pub id: FunctionId,
    pub function: &'a Function,
    pub frame: &'a Frame,
    pub runtime: &'a mut Runtime,
    /// Whether output may be waiting in the buffer while it runs.
    pub may_find_output: bool,
    pub held: Held,
    names: Vec<String>,
    pub uses: Vec<u32>,
    /// Whether the C reads the variable. It may not, although the IR does.
    read: Vec<bool>,
    /// Those that need no variable: comparisons written straight into their `if`, and unread fields.
    pub omitted: Vec<bool>,
    labelled: Vec<bool>,
    inlines_writes: bool,
    accumulators: Accumulators,
}

impl Emitter<'_> {
    fn locals(&self) -> String {
        let (mut declarations, mut unread) = (String::new(), String::new());
        let parameters = self.function.parameters().len();
        for (i, var) in self.function.blocks.iter().flat_map(Block::definitions).enumerate() {
            if self.omitted[var.index()] {
                continue;
            }
            let is_read = self.read[var.index()];
            if i >= parameters {
                let initial = if is_read { "" } else { " = 0" };
                declarations += &format!("  {}{initial};\n", typed(self.function, var));
            }
            if !is_read {
                unread += &format!("  (void){};\n", self.name(var));
            }
        }
        self.buffers() + &self.blocks() + &declarations + &unread
    }

    pub(super) fn name(&self, var: Var) -> &str {
        &self.names[var.index()]
    }

    /// Gives the name that it had.
    pub(super) fn rename(&mut self, var: Var, name: String) -> String {
        std::mem::replace(&mut self.names[var.index()], name)
    }

    pub(super) fn atom(&mut self, atom: Atom) -> String {
        let var = match atom {
            Atom::Var(var) => var,
            Atom::Float(float) => return self.float_constant(float),
            _ => return names::atom(self.function, atom),
        };
        self.read[var.index()] = true;
        self.name(var).to_owned()
    }

    fn atoms(&mut self, atoms: &[Atom]) -> String {
        atoms.iter().map(|atom| self.atom(*atom)).collect::<Vec<_>>().join(", ")
    }

    fn block(&mut self, id: BlockId) -> Vec<String> {
        let block = &self.function.blocks[id.index()];
        let mut instructions = block.instructions.as_slice();
        if !instructions.is_empty() && self.only_traps(id) {
            instructions = &[];
        }
        let mut condition = None;
        if let (Exit::Switch { on: Atom::Var(on), .. }, [rest @ .., last]) =
            (&block.exit, instructions)
            && let Operation::Prim(Prim::Int(op)) = last.operation
            && op.is_comparison()
            && last.results[0] == *on
            && self.uses[on.index()] == 1
        {
            self.omitted[on.index()] = true;
            condition = Some((op, last.operands.as_slice()));
            instructions = rest;
        }
        let mut statements: Vec<_> = instructions
            .iter()
            .enumerate()
            .flat_map(|(position, next)| match self.frame.saved.get(&(id.index(), position)) {
                Some(saved) if !saved.is_empty() => self.holding(saved, next),
                _ => self.instruction(next),
            })
            .collect();
        let next = BlockId(id.0 + 1);
        match &block.exit {
            Exit::Jump(edge) => statements.extend(self.edge(edge, Some(next))),
            Exit::Switch { on, keys, edges } => {
                statements.extend(self.switch(*on, condition, keys, edges, next));
            }
            Exit::Return(results) => statements.push(self.give(results)),
            Exit::Trap(trap) => statements.extend(self.trap(trap)),
            Exit::Table(_) | Exit::Static(_) => unreachable!("data is no function in C"),
            Exit::Unreachable => {
                statements.push(self.helper(Piece::Unreachable, "lz_unreachable", &[]) + ";")
            }
        }
        statements
    }

    /// Whether a block does nothing before a trap but settle counts, which no longer matter.
    fn only_traps(&self, mut id: BlockId) -> bool {
        let settles = |next: &Instruction| {
            next.results.is_empty() && next.arena().is_some_and(Arena::is_of_counts)
        };
        loop {
            let block = &self.function.blocks[id.index()];
            match &block.exit {
                _ if !block.instructions.iter().all(settles) => return false,
                Exit::Jump(edge) if edge.target > id => id = edge.target,
                exit => return matches!(exit, Exit::Trap(_)),
            }
        }
    }

    pub(super) fn instruction(&mut self, instruction: &Instruction) -> Vec<String> {
        let Instruction { results, operands, .. } = instruction;
        let mut prologue = String::new();
        let value = match instruction.operation {
            Operation::Prim(Prim::Int(IntOp::Add)) if self.accumulators.add_a_sum(instruction) => {
                self.accumulate(operands)
            }
            Operation::Prim(prim) => self.primitive(prim, operands),
            Operation::Outside(outside) => return self.outside(outside, instruction),
            Operation::Memory(memory) => {
                return [self.pins(instruction), self.memory(memory, instruction)].concat();
            }
            Operation::Arena(op) => return self.arena(op, instruction),
            Operation::Call(callee) => {
                if self.program.functions[callee.index()].as_static().is_some() {
                    let reference = super::statics::reference(callee);
                    return vec![format!("{} = {reference};", self.name(results[0]))];
                }
                if let Some(items) = self.program.functions[callee.index()].table() {
                    let reference = tables::reference(callee, items);
                    return vec![format!("{} = {reference};", self.name(results[0]))];
                }
                let mut arguments: Vec<_> = operands.iter().map(|atom| self.atom(*atom)).collect();
                if takes_struct(&self.program.functions[callee.index()], self.tuning) {
                    arguments = vec![format!(
                        "&(struct parameters{}){{{}}}",
                        callee.0,
                        arguments.join(", ")
                    )];
                }
                for &result in results {
                    if let Some(chosen) = self.choose_buffer(result) {
                        prologue += &(chosen + " ");
                        arguments.push(self.atom(Atom::Var(result)));
                    }
                }
                let signed = signed_result(&self.program.functions[callee.index()]);
                let cast = signed.map(|ty| format!("({ty})")).unwrap_or_default();
                format!("{cast}{}({})", names::function(self.program, callee), arguments.join(", "))
            }
        };
        let statement = match (&results[..], instruction.callee()) {
            (results @ [_, _, ..], Some(callee)) => {
                let fields = results.iter().enumerate();
                let fields: String =
                    fields.map(|(i, v)| format!(" {} = r.m{i};", self.name(*v))).collect();
                format!("{{ struct results{} r = {value};{fields} }}", callee.0)
            }
            ([result], _) => format!("{} = {value};", self.name(*result)),
            _ => format!("{value};"),
        };
        vec![prologue + &statement]
    }

    pub(super) fn helper(&mut self, piece: Piece, name: &str, operands: &[Atom]) -> String {
        self.runtime.require(piece);
        format!("{name}({})", self.atoms(operands))
    }

    fn primitive(&mut self, prim: Prim, operands: &[Atom]) -> String {
        // C compilers warn about what they can fold, and the optimiser may have stopped short.
        if let Some(Ok(known)) = arithmetic::fold(prim, operands) {
            return self.atom(known);
        }
        let ty = match operands.first().map(|atom| self.function.type_of(*atom)) {
            Some(Scalar::Int(ty)) => ty,
            _ => IntType::I64,
        };
        match prim {
            Prim::Int(op) => {
                let (left, right) = (self.atom(operands[0]), self.atom(operands[1]));
                integers::expression(op, ty, &left, &right).unwrap_or_else(|| {
                    self.helper(Piece::Helper(op, ty), &integers::helper_name(op, ty), operands)
                })
            }
            Prim::Complement => format!("({})~{}", names::int_type(ty), self.atoms(operands)),
            Prim::Convert(to) => format!("({}){}", names::int_type(to), self.atoms(operands)),
            Prim::ReadInt => self.helper(Piece::ReadInt, "lz_read_int", operands),
            Prim::ReadByte => self.helper(Piece::ReadByte, "lz_read_byte", operands),
            Prim::AtEnd => self.helper(Piece::Peek, "lz_peek", operands) + " < 0",
            Prim::InputAt => self.helper(Piece::Window, "lz_input_at", operands),
            Prim::PrintInt if ty.is_signed() => {
                self.helper(Piece::PrintSigned, "lz_print_signed", operands)
            }
            Prim::PrintInt => self.helper(Piece::PrintUnsigned, "lz_print_unsigned", operands),
            Prim::WriteByte if self.inlines_writes => {
                self.helper(Piece::AppendByte, "lz_append_byte", operands)
            }
            Prim::WriteByte => self.helper(Piece::WriteByte, "lz_write_byte", operands),
            _ => self.float_primitive(prim, operands),
        }
    }

    fn accumulate(&mut self, operands: &[Atom]) -> String {
        let Scalar::Int(ty) = self.function.type_of(operands[0]) else { unreachable!("it adds") };
        let (total, sum) = (self.atom(operands[0]), self.atom(operands[1]));
        let added = integers::expression(IntOp::Add, ty, &total, &format!("LZ_WHOLE({sum})"));
        self.runtime.require(Piece::Whole);
        added.expect("it is an operator")
    }

    /// The assignments of an edge, then its `goto` unless its target comes `next`.
    pub(super) fn edge(&mut self, edge: &Edge, next: Option<BlockId>) -> Vec<String> {
        let parameters = &self.function.blocks[edge.target.index()].parameters;
        let (mut saves, mut statements) = (Vec::new(), Vec::new());
        let mut assigned = FxHashSet::default();
        for (&parameter, &argument) in parameters.iter().zip(&edge.arguments) {
            if argument == Atom::Var(parameter) {
                continue;
            }
            let mut value = self.atom(argument);
            // The assignments happen at once, so a parameter already assigned is read from a copy.
            if assigned.contains(&argument) {
                let (ty, copy) = (self.function.type_of(argument), format!("t{}", saves.len()));
                saves.push(format!("{} {copy} = {value};", names::scalar(ty)));
                value = copy;
            }
            assigned.insert(Atom::Var(parameter));
            statements.push(format!("{} = {value};", self.name(parameter)));
        }
        if !saves.is_empty() {
            statements = vec![format!("{{ {} {} }}", saves.join(" "), statements.join(" "))];
        }
        statements.extend((next != Some(edge.target)).then(|| self.jump(edge.target)));
        statements
    }

    pub(super) fn jump(&mut self, target: BlockId) -> String {
        self.labelled[target.index()] = true;
        format!("goto b{};", target.0)
    }

    /// An edge as one statement.
    fn arm(&mut self, edge: &Edge) -> String {
        match &self.edge(edge, None)[..] {
            [goto] => goto.clone(),
            statements => format!("{{ {} }}", statements.join(" ")),
        }
    }

    fn switch(
        &mut self,
        on: Atom,
        condition: Option<(IntOp, &[Atom])>,
        keys: &[Atom],
        edges: &[Edge],
        next: BlockId,
    ) -> Vec<String> {
        let ([key], [matched, other]) = (keys, edges) else {
            if let Some(look_up) = self.look_up(on, keys, edges) {
                return [look_up, self.edge(&edges[keys.len()], Some(next))].concat();
            }
            // A small constant is an `int`, which a key need not fit.
            let cast = format!("({})", names::scalar(self.function.type_of(on)));
            let cast = if on.var().is_none() { &cast } else { "" };
            let mut statements = vec![format!("switch ({cast}{}) {{", self.atom(on))];
            for (key, edge) in keys.iter().zip(edges) {
                statements.push(format!("case {}: {}", self.atom(*key), self.arm(edge)));
            }
            statements.push(format!("default: {}", self.arm(&edges[keys.len()])));
            statements.push("}".to_owned());
            return statements;
        };
        let falls_into_match = matched.target == next;
        let (taken, rest) = if falls_into_match { (other, matched) } else { (matched, other) };
        let test = match (key, condition) {
            (Atom::Bool(key), Some((op, operands))) => {
                let op = if *key == falls_into_match { arithmetic::negation(op) } else { op };
                self.primitive(Prim::Int(op), operands)
            }
            (Atom::Bool(key), None) if *key == falls_into_match => format!("!{}", self.atom(on)),
            (Atom::Bool(_), None) => self.atom(on),
            _ => {
                let operator = if falls_into_match { "!=" } else { "==" };
                format!("{} {operator} {}", self.atom(on), self.atom(*key))
            }
        };
        let mut statements = vec![format!("if ({test}) {}", self.arm(taken))];
        statements.extend(self.edge(rest, Some(next)));
        statements
    }

    fn give(&mut self, results: &[Atom]) -> String {
        let results: Vec<_> =
            results.iter().enumerate().map(|(i, result)| self.returned(i, *result)).collect();
        match &results[..] {
            [] => "return;".to_owned(),
            [only] => match signed_result(self.function) {
                Some(ty) => format!("return (u{ty}){only};"),
                None => format!("return {only};"),
            },
            _ => format!("return (struct results{}){{{}}};", self.id.0, results.join(", ")),
        }
    }

    fn trap(&mut self, trap: &Trap) -> Vec<String> {
        let text = trap.to_string();
        if text.len() <= self.tuning.longest_string && !text.contains('\0') {
            self.runtime.require(Piece::Trap);
            return vec![format!("lz_trap({});", names::string(text.as_bytes()))];
        }
        if self.runtime.environment == Environment::Freestanding {
            self.runtime.require(Piece::Trap);
            return freestanding::long_trap(&text);
        }
        self.runtime.require(Piece::Stop);
        let line = format!("trap: {text}");
        let chunks = line.as_bytes().chunks(self.tuning.longest_string);
        let writes =
            chunks.map(|chunk| format!("lz_report({}, {});", names::string(chunk), chunk.len()));
        ["lz_wind_up();".to_owned()]
            .into_iter()
            .chain(writes)
            .chain(["lz_stop(3, \"\");".to_owned()])
            .collect()
    }
}
