//! One IR function as a C function.

use super::held::Held;
use super::hints::{Accumulators, hot_writes};
use super::runtime::{Piece, Runtime};
use super::unit::Unit;
use super::{Environment, integers, lines, names, statics, tables};
use crate::places::trap_site;
use lozenge_ir::{
    Arena, Atom, Block, BlockId, Edge, Exit, Frame, Function, FunctionId, Instruction, Operation,
    Program, Scalar, Tuning, Var, arithmetic,
};
use lozenge_spec::{IntOp, IntType, Prim, Span};
use rustc_hash::FxHashSet;

pub fn definition<'a>(unit: &'a Unit<'a>, id: FunctionId, runtime: &'a mut Runtime) -> String {
    let (program, tuning) = (unit.program, unit.tunings[id.index()]);
    let function = &program.functions[id.index()];
    let mut uses = vec![0; function.vars.len()];
    let operands = function.instructions().flat_map(Instruction::needed_operands);
    let operands = operands.chain(function.blocks.iter().flat_map(|block| block.exit.operands()));
    operands.filter_map(Atom::var).for_each(|var| uses[var.index()] += 1);
    let vars = (0..function.vars.len()).map(|i| Atom::Var(Var::at(i)));
    let mut names: Vec<_> = vars.map(|var| names::atom(function, var)).collect();
    if unit.takes_struct(id) {
        let parameters = function.parameters().iter().enumerate();
        parameters.for_each(|(i, var)| names[var.index()] = format!("p->m{i}"));
    }
    let is_hosted = runtime.environment == Environment::Hosted;
    let mut emitter = Emitter {
        unit,
        program,
        tuning,
        id,
        function,
        frame: &unit.storage.frames[id.index()],
        runtime,
        may_find_output: unit.writers.may_find_output(id),
        site: Span::default(),
        inherited: if unit.places.inherits(id) { "at" } else { "0" },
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
    text += &format!("\n{} {{\n{}", unit.signature(id), emitter.locals());
    let mut writer = lines::Writer::default();
    for (i, block) in blocks.iter().enumerate() {
        if emitter.labelled[i] {
            text += &format!("b{i}:\n");
        }
        block.iter().for_each(|statement| writer.write(statement, &mut text));
    }
    writer.leave_the_source(&mut text);
    let returns = function.blocks.iter().any(|block| matches!(block.exit, Exit::Return(_)));
    if !returns && !function.results.is_empty() {
        let zeros: Vec<_> = function.results.iter().map(|ty| ty.zero()).collect();
        text += &format!("  {} /* Never reached, but C expects one. */\n", emitter.give(&zeros));
    }
    text + "}\n"
}

pub(super) struct Emitter<'a> {
    pub unit: &'a Unit<'a>,
    pub program: &'a Program,
    pub tuning: &'a Tuning,
    pub id: FunctionId,
    pub function: &'a Function,
    pub frame: &'a Frame,
    pub runtime: &'a mut Runtime,
    /// Whether output may be waiting in the buffer while it runs.
    pub may_find_output: bool,
    /// That of the instruction that is being written.
    pub site: Span,
    /// The place of a trap that has none of its own.
    pub inherited: &'static str,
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
                declarations += &format!("  {}{initial};\n", self.unit.typed(self.id, var));
            }
            if !is_read {
                unread += &format!("  (void){};\n", self.name(var));
            }
        }
        unread.extend(self.unit.places.inherits(self.id).then_some("  (void)at;\n"));
        self.buffers() + &self.blocks() + &declarations + &unread
    }

    pub(super) fn name(&self, var: Var) -> &str {
        &self.names[var.index()]
    }

    /// Gives the name that it had.
    pub(super) fn rename(&mut self, var: Var, name: String) -> String {
        std::mem::replace(&mut self.names[var.index()], name)
    }

    /// The atom at the type that it has in the IR.
    pub(super) fn atom(&mut self, atom: Atom) -> String {
        match self.width(atom) {
            Some(_) => self.cast(&names::scalar(self.function.type_of(atom)), atom),
            None => self.as_held(atom),
        }
    }

    /// The atom at the type of its variable in C, which may be narrower.
    pub(super) fn as_held(&mut self, atom: Atom) -> String {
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
            && matches!(last.operation, Operation::Prim(Prim::Int(op)) if op.is_comparison())
            && last.results[0] == *on
            && self.uses[on.index()] == 1
        {
            self.omitted[on.index()] = true;
            condition = Some(last);
            instructions = rest;
        }
        let mut statements = Vec::new();
        for (position, next) in instructions.iter().enumerate() {
            statements.extend(self.come_to(next));
            statements.extend(match self.frame.saved.get(&(id.index(), position)) {
                Some(saved) if !saved.is_empty() => self.holding(saved, next),
                _ => self.instruction(next),
            });
        }
        statements.extend(condition.and_then(|comparison| self.come_to(comparison)));
        let next = BlockId(id.0 + 1);
        match &block.exit {
            Exit::Jump(edge) => statements.extend(self.edge(edge, Some(next))),
            Exit::Switch { on, keys, edges } => {
                let fewer = self.possible_keys(*on, keys, edges);
                let (keys, edges) = fewer.as_ref().map_or((&keys[..], edges), |(k, e)| (k, e));
                statements.extend(match keys {
                    [] => self.edge(&edges[0], Some(next)),
                    _ => self.switch(*on, condition, keys, edges, next),
                });
            }
            Exit::Return(results) => statements.push(self.give(results)),
            Exit::Trap(trap) => statements.extend(self.trap(trap, trap_site(block))),
            Exit::Table(_) | Exit::Static(_) => unreachable!("data is no function in C"),
            Exit::Unreachable => {
                statements.push(self.helper(Piece::Unreachable, "lz_unreachable", &[]) + ";")
            }
        }
        statements
    }

    /// Gives any `#line` that goes before the instruction.
    fn come_to(&mut self, instruction: &Instruction) -> Option<String> {
        self.site = instruction.site;
        lines::directive(self.unit.options, instruction.site)
    }

    /// Whether a block does nothing before a trap but settle counts, which no longer matter.
    fn only_traps(&self, mut id: BlockId) -> bool {
        let settles = |next: &Instruction| {
            next.results.is_empty() && next.arena().is_some_and(Arena::is_of_counts)
                || next.is_locate() && self.unit.options.debugged_as.is_none()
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
            Operation::Prim(Prim::Int(IntOp::Add))
                if self.unit.widths.is_none() && self.accumulators.add_a_sum(instruction) =>
            {
                self.accumulate(operands)
            }
            Operation::Prim(prim) => {
                let value = self.primitive(prim, results.first().copied(), operands);
                match results.first().and_then(|result| self.width(Atom::Var(*result))) {
                    Some(width) => format!("({})({value})", width.name()),
                    None => value,
                }
            }
            Operation::Outside(outside) => return self.outside(outside, instruction),
            Operation::Memory(memory) => {
                return [self.pins(instruction), self.memory(memory, instruction)].concat();
            }
            Operation::Arena(op) => return self.arena(op, instruction),
            Operation::Call(callee) if self.program.functions[callee.index()].is_data() => {
                return vec![self.name_data(callee, results[0])];
            }
            Operation::Call(callee) => self.call(callee, instruction, &mut prologue),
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

    fn name_data(&mut self, data: FunctionId, result: Var) -> String {
        if self.unit.plain_data(self.id, result).is_some() {
            self.omitted[result.index()] = true;
            return format!("(void){};", names::data(self.program, data));
        }
        let reference = match self.program.functions[data.index()].table() {
            Some(items) => tables::reference(self.program, data, items),
            None => statics::reference(self.program, data),
        };
        format!("{} = {reference};", self.name(result))
    }

    /// Adds to `prologue` the statements that must come first.
    fn call(&mut self, callee: FunctionId, call: &Instruction, prologue: &mut String) -> String {
        let (unit, parameters) = (self.unit, self.program.functions[callee.index()].parameters());
        let argument = |(atom, parameter): (&Atom, &Var)| {
            let width = unit.widths.as_ref().and_then(|widths| widths.of_var(callee, *parameter));
            self.for_width(width, *atom)
        };
        let mut arguments: Vec<_> = call.operands.iter().zip(parameters).map(argument).collect();
        if unit.takes_struct(callee) {
            arguments =
                vec![format!("&(struct parameters{}){{{}}}", callee.0, arguments.join(", "))];
        }
        for &result in &call.results {
            if let Some(chosen) = self.choose_buffer(result) {
                *prologue += &(chosen + " ");
                arguments.push(self.atom(Atom::Var(result)));
            }
        }
        arguments.extend(self.place().filter(|_| unit.places.inherits(callee)));
        let cast = unit.signed_result(callee).map(|[ty, _]| format!("({ty})")).unwrap_or_default();
        format!("{cast}{}({})", names::function(self.program, callee), arguments.join(", "))
    }

    pub(super) fn integer_helper(
        &mut self,
        op: IntOp,
        ty: IntType,
        operands: [String; 2],
    ) -> String {
        self.trapping(Piece::Helper(op, ty), &integers::helper_name(op, ty), &operands)
    }

    pub(super) fn helper(&mut self, piece: Piece, name: &str, operands: &[Atom]) -> String {
        self.runtime.require(piece);
        format!("{name}({})", self.atoms(operands))
    }

    fn primitive(&mut self, prim: Prim, result: Option<Var>, operands: &[Atom]) -> String {
        // C compilers warn about what they can fold, and the optimiser may have stopped short.
        if let Some(Ok(known)) = arithmetic::fold(prim, operands) {
            return self.atom(known);
        }
        if let Some(narrow) = result.and_then(|var| self.narrow_primitive(prim, var, operands)) {
            return narrow;
        }
        let ty = match operands.first().map(|atom| self.function.type_of(*atom)) {
            Some(Scalar::Int(ty)) => ty,
            _ => IntType::I64,
        };
        match prim {
            Prim::Int(op) => {
                let (left, right) = (self.atom(operands[0]), self.atom(operands[1]));
                integers::expression(op, ty, &left, &right)
                    .unwrap_or_else(|| self.integer_helper(op, ty, [left, right]))
            }
            Prim::Complement => format!("({})~{}", names::int_type(ty), self.atoms(operands)),
            Prim::Convert(to) => format!("({}){}", names::int_type(to), self.atoms(operands)),
            Prim::ReadInt => self.trapping(Piece::ReadInt, "lz_read_int", &[]),
            Prim::ReadByte => self.trapping(Piece::ReadByte, "lz_read_byte", &[]),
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
            let mut value = self.for_width(self.width(Atom::Var(parameter)), argument);
            // The assignments happen at once, so a parameter already assigned is read from a copy.
            if assigned.contains(&argument) {
                let copy = format!("t{}", saves.len());
                saves.push(format!(
                    "{} {copy} = {value};",
                    self.unit.variable_type(self.id, parameter)
                ));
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
        condition: Option<&Instruction>,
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
            let mut statements = vec![format!("switch ({cast}{}) {{", self.as_held(on))];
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
            (Atom::Bool(key), Some(Instruction { operation, results, operands, .. })) => {
                let Operation::Prim(Prim::Int(op)) = *operation else {
                    unreachable!("it compares")
                };
                let op = if *key == falls_into_match { arithmetic::negation(op) } else { op };
                self.primitive(Prim::Int(op), Some(results[0]), operands)
            }
            (Atom::Bool(key), None) if *key == falls_into_match => format!("!{}", self.atom(on)),
            (Atom::Bool(_), None) => self.atom(on),
            _ => {
                let operator = if falls_into_match { "!=" } else { "==" };
                format!("{} {operator} {}", self.as_held(on), self.atom(*key))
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
            [only] => match self.unit.signed_result(self.id) {
                Some([_, unsigned]) => format!("return ({unsigned}){only};"),
                None => format!("return {only};"),
            },
            _ => format!("return (struct results{}){{{}}};", self.id.0, results.join(", ")),
        }
    }
}
