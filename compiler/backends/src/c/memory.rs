//! Cells and arrays in C.
//!
//! A cell is a union with a struct for each record, and is only ever reached through that union.
//! An array is a pointer to a struct of its length and its items.

use super::function::Emitter;
use super::runtime::Piece;
use super::unit::{LINE, Unit};
use super::{Environment, names};
use crate::spelling::out_of_cells;
use lozenge_ir::{Atom, Frame, Function, Instruction, Memory, Program, RecordId, Scalar, Var};
use lozenge_passes::program_ranges::Holder;

/// The positions of a record's fields, in the order that needs no padding.
fn by_size(fields: &[Scalar]) -> Vec<usize> {
    let mut positions: Vec<_> = (0..fields.len()).collect();
    // A pointer may have four bytes or eight.
    positions.sort_by_key(|i| {
        (
            std::cmp::Reverse(fields[*i].bytes()),
            !matches!(fields[*i], Scalar::Int(_) | Scalar::Float(_)),
        )
    });
    positions
}

/// The types of a program's cells and arrays.
pub fn types(unit: &Unit) -> String {
    let (program, environment) = (unit.program, unit.options.environment);
    let references = program.references();
    let has_arrays = references.iter().any(|ty| matches!(ty, Scalar::Array(..)));
    let mut text = if has_arrays { include_str!("../../runtime/arrays.c") } else { "" }.to_owned();
    if program.has_refs() || program.arena().is_some() {
        text += "\ntypedef uint32_t lz_ref;\n";
    }
    for ty in references {
        let name = names::scalar(ty);
        let Scalar::Array(_, capacity) = ty else {
            text += &cell(program, environment);
            continue;
        };
        let (length, item) = (unit.length_type(ty), unit.item_type(Holder::Items(ty)));
        let mut capacity = capacity.max(1).to_string();
        if unit.is_a_line(ty) {
            text += concat!("\n", include_str!("../../runtime/freestanding/line.c"));
            capacity = "LZ_LINE".to_owned();
        }
        text += &format!(
            "\ntypedef struct {name} {{\n  {length} length;\n  {item} items[{capacity}];\n}} *{name};\n"
        );
    }
    text
}

fn cell(program: &Program, environment: Environment) -> String {
    let mut text =
        "\ntypedef union lz_cell *lz_cell;\nunion lz_cell {\n  lz_cell next;\n".to_owned();
    for (record, fields) in program.records.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
        let field = |i: usize| format!(" {} m{i};", names::scalar(fields[i]));
        text += &format!(
            "  struct {{{} }} r{record};\n",
            by_size(fields).into_iter().map(field).collect::<String>()
        );
    }
    text += "};\n";
    if program.takes_cells() {
        let message = match environment {
            Environment::Hosted => names::string(out_of_cells(program).as_bytes()),
            Environment::Freestanding => names::string(b"out of cells"),
        };
        text += &format!("#define LZ_CELLS {}\n#define LZ_OUT_OF_CELLS {message}\n", program.cells);
    }
    text
}

/// The helper that copies an array to a buffer of the caller.
pub fn keep(ty: Scalar) -> String {
    let name = names::scalar(ty);
    format!(
        "static {name} {name}_keep({name} to, {name} from) {{\n  uint32_t i;\n  \
         if (from == NULL) return NULL;\n  to->length = from->length;\n  \
         for (i = 0; i < from->length; i++) to->items[i] = from->items[i];\n  return to;\n}}\n"
    )
}

/// The extra parameters of a function: a buffer for each result that may be its own array.
pub fn buffer_parameters(function: &Function, frame: &Frame) -> Vec<String> {
    let fresh = frame.results.iter().enumerate().filter(|(_, returned)| returned.is_fresh);
    fresh.map(|(i, _)| format!("{} out{i}", names::scalar(function.results[i]))).collect()
}

impl Emitter<'_> {
    pub(super) fn buffers(&self) -> String {
        let declaration = |(var, site): (&Var, &lozenge_ir::Site)| {
            let (class, ty) = (
                if site.is_static { "static " } else { "" },
                self.function.type_of(Atom::Var(*var)),
            );
            format!("  {class}struct {} s{}[{}];\n", names::scalar(ty), var.0, site.buffers())
        };
        self.frame.sites.iter().map(declaration).collect()
    }

    /// If `var` is a site: a statement that points it to one of its buffers that is free.
    pub(super) fn choose_buffer(&mut self, var: Var) -> Option<String> {
        let rivals = self.frame.sites.get(&var)?.rivals.iter();
        let pointer = self.name(var).to_owned();
        let tests: Vec<_> =
            rivals.map(|rival| format!("{pointer} == {}", self.atom(Atom::Var(*rival)))).collect();
        let search = format!(" while ({}) {pointer}++;", tests.join(" || "));
        Some(format!("{pointer} = s{};{}", var.0, if tests.is_empty() { "" } else { &search }))
    }

    /// The result at this position. An array of this function moves to the caller's buffer.
    pub(super) fn returned(&mut self, position: usize, result: Atom) -> String {
        let width =
            self.unit.widths.as_ref().and_then(|widths| widths.of_result(self.id, position));
        let (mut text, ty) = (self.for_width(width, result), self.function.type_of(result));
        if !self.frame.may_own(result) {
            return text;
        }
        self.runtime.require(Piece::Keep(ty));
        let kept = format!("{}_keep(out{position}, {text})", names::scalar(ty));
        let name = std::mem::replace(&mut text, kept);
        for &lent in &self.frame.results[position].parameters {
            let lent = self.atom(Atom::Var(self.function.parameters()[lent]));
            text = format!("{name} == {lent} ? {lent} : {text}");
        }
        text
    }

    fn field(&mut self, cell: Atom, record: RecordId, field: usize) -> String {
        format!("{}->r{}.m{field}", self.atom(cell), record.0)
    }

    pub(super) fn memory(&mut self, memory: Memory, instruction: &Instruction) -> Vec<String> {
        let Instruction { results, operands, .. } = instruction;
        let result = results.first().map_or(String::new(), |var| self.name(*var).to_owned());
        match memory {
            _ if instruction.is_unreachable() => {
                vec![self.helper(Piece::Unreachable, "lz_unreachable", &[]) + ";"]
            }
            Memory::NewCell => {
                vec![format!("{result} = {};", self.helper(Piece::NewCell, "lz_new_cell", &[]))]
            }
            Memory::FreeCell => vec![self.helper(Piece::FreeCell, "lz_free_cell", operands) + ";"],
            Memory::Put { record, .. } => {
                let mut statements = vec![format!("{result} = {};", self.atom(operands[0]))];
                for field in (0..operands.len() - 1).filter(|field| memory.writes(*field)) {
                    let (place, value) =
                        (self.field(operands[0], record, field), self.atom(operands[1 + field]));
                    statements.push(format!("{place} = {value};"));
                }
                statements
            }
            Memory::Take(record) => {
                let mut statements = vec![format!("{result} = {};", self.atom(operands[0]))];
                for (field, &var) in results[1..].iter().enumerate() {
                    if self.uses[var.index()] == 0 {
                        self.omitted[var.index()] = true;
                    } else {
                        let place = self.field(operands[0], record, field);
                        statements.push(format!("{} = {place};", self.name(var)));
                    }
                }
                statements
            }
            Memory::Link { is_unchanged: true, .. } => Vec::new(),
            Memory::Link { record, field, .. } => {
                vec![format!(
                    "{} = {};",
                    self.field(operands[0], record, field as usize),
                    self.atom(operands[1])
                )]
            }
            Memory::NewArray => {
                let chosen = self.choose_buffer(results[0]).expect("it is a site");
                vec![chosen, format!("{}->length = 0;", self.atom(Atom::Var(results[0])))]
            }
            Memory::Length => vec![format!("{result} = {}->length;", self.atom(operands[0]))],
            Memory::Read => vec![format!("{result} = {};", self.item(operands[0], operands[1]))],
            Memory::Write => {
                let item = self.item(operands[0], operands[1]);
                vec![format!("{item} = {};", self.as_item(operands[0], operands[2]))]
            }
            Memory::Push => {
                let (array, value) =
                    (self.atom(operands[0]), self.as_item(operands[0], operands[1]));
                let push = format!("{array}->items[{array}->length] = {value}; {array}->length++;");
                if !self.unit.is_a_line(self.function.type_of(operands[0])) {
                    return vec![push];
                }
                self.runtime.require(Piece::Stop);
                let stop = "lz_stop(4, \"out of room for a line: define a larger LZ_LINE\");";
                let is_full = format!("LZ_LINE < {LINE} && {array}->length == LZ_LINE");
                vec![format!("if ({is_full}) {stop}"), push]
            }
        }
    }

    fn item(&mut self, array: Atom, index: Atom) -> String {
        match array.var().and_then(|var| self.unit.plain_data(self.id, var)) {
            Some(data) => {
                format!("{}.items[{}]", names::data(self.program, data), self.as_held(index))
            }
            None => format!("{}->items[{}]", self.atom(array), self.as_held(index)),
        }
    }

    /// `value` at the type that the items of `array` have in C.
    fn as_item(&mut self, array: Atom, value: Atom) -> String {
        let data = array.var().and_then(|var| self.unit.plain_data(self.id, var));
        let holder = data.map_or(Holder::Items(self.function.type_of(array)), Holder::OwnItems);
        match self.unit.widths.as_ref().and_then(|widths| widths.narrowed(holder)) {
            Some(ty) => self.cast(names::int_type(ty), value),
            None => self.atom(value),
        }
    }
}
