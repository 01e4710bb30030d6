//! Cells and arrays in Rust, as raw pointers to the same layouts as in C.

use super::{Emitter, scalar};
use crate::spelling::out_of_cells;
use lozenge_ir::{Atom, Instruction, Memory, Program, Scalar, Var};
use lozenge_spec::Constants;

const RUNTIME: &str = include_str!("../../runtime/memory.rs.in");

pub fn runtime(program: &Program) -> String {
    if program.references().is_empty() {
        return String::new();
    }
    let record = |(i, fields): (usize, &Vec<Scalar>)| {
        format!(
            "    r{i}: ({}),\n",
            fields.iter().map(|ty| scalar(*ty) + ",").collect::<Vec<_>>().join(" ")
        )
    };
    format!(
        "{RUNTIME}\nconst CELLS: usize = {};\nconst OUT_OF_CELLS: &str = {:?};\n\n\
         #[repr(C)]\nunion Contents {{\n    next: memory::Cell,\n{}}}\n",
        program.cells,
        out_of_cells(program),
        program.records.iter().enumerate().map(record).collect::<String>()
    )
}

/// What a variable of an array type points to.
pub fn buffer(ty: Scalar) -> String {
    let Scalar::Array(element, capacity) = ty else { return "Contents".to_owned() };
    format!("memory::Array<{}, {capacity}>", scalar(element.scalar()))
}

impl Emitter<'_> {
    pub(super) fn buffers(&self) -> String {
        let declaration = |(var, site): (&Var, &lozenge_ir::Site)| {
            let (class, ty) = (
                if site.is_static { "static" } else { "let" },
                buffer(self.function.type_of(Atom::Var(*var))),
            );
            let uninit = "core::mem::MaybeUninit";
            format!(
                "    {class} mut S{}: {uninit}<[{ty}; {}]> = {uninit}::uninit();\n",
                var.0,
                site.buffers()
            )
        };
        self.frame.sites.iter().map(declaration).collect()
    }

    /// The statements that return a table. Nothing writes through the pointer.
    pub(super) fn table(&self, items: &Constants) -> Vec<String> {
        let list = match items.as_bytes() {
            Some(bytes) => format!("*b\"{}\"", bytes.escape_ascii()),
            None => format!(
                "[{}]",
                items.iter().map(|item| self.atom(item.into()) + ",").collect::<String>()
            ),
        };
        let (ty, length) = (buffer(Scalar::of_table(items)), items.len());
        vec![
            format!("static TABLE: {ty} = memory::Array {{ length: {length}, items: {list} }};"),
            "return (&raw const TABLE).cast_mut();".to_owned(),
        ]
    }

    /// The statements that return a static variable.
    pub(super) fn static_variable(&self, initial: &[Atom]) -> Vec<String> {
        let (ty, rest) = (self.function.results[0], self.atom(initial[initial.len() - 1]));
        let Scalar::Array(_, size) = ty else { unreachable!("valid IR makes it an array") };
        let set = |(i, item): (usize, &Atom)| format!("items[{i}] = {}; ", self.atom(*item));
        let first: String = initial.iter().enumerate().map(set).collect();
        let items = format!("{{ let mut items = [{rest}; {size}]; {first}items }}");
        vec![
            format!(
                "static mut VARIABLE: {} = memory::Array {{ length: 0, items: {items} }};",
                buffer(ty)
            ),
            "return &raw mut VARIABLE;".to_owned(),
        ]
    }

    fn list(&self, vars: impl Iterator<Item = Var>) -> String {
        vars.map(|var| self.atom(Atom::Var(var))).collect::<Vec<_>>().join(", ")
    }

    /// If `var` is a site: one of its buffers that is free.
    pub(super) fn free_buffer(&self, var: Var) -> Option<String> {
        let rivals = self.list(self.frame.sites.get(&var)?.rivals.iter().copied());
        Some(format!("unsafe {{ memory::choose((&raw mut S{}).cast(), &[{rivals}]) }}", var.0))
    }

    /// The result at this position. An array of this function moves to the caller's buffer.
    pub(super) fn returned(&self, position: usize, result: Atom) -> String {
        if !self.frame.may_own(result) {
            return self.atom(result);
        }
        let lent = self.frame.results[position].parameters.iter();
        let lent = self.list(lent.map(|i| self.function.parameters()[*i]));
        format!("unsafe {{ memory::keep(out{position}, {}, &[{lent}]) }}", self.atom(result))
    }

    pub(super) fn memory(&self, memory: Memory, instruction: &Instruction) -> String {
        let operands: Vec<_> = instruction.operands.iter().map(|atom| self.atom(*atom)).collect();
        let results: Vec<_> =
            instruction.results.iter().map(|var| self.atom(Atom::Var(*var))).collect();
        let field =
            |i: usize| format!("(*{}).r{}.{i}", operands[0], memory.record().map_or(0, |id| id.0));
        let item = |index: &str| format!("*memory::item({}, {index} as usize)", operands[0]);
        let length = || format!("(*{}).length", operands[0]);
        let same_cell = || format!("{} = {};", results[0], operands[0]);
        let statements = match memory {
            _ if instruction.is_unreachable() => "unreachable!();".to_owned(),
            Memory::NewCell => format!("{} = memory::new_cell();", results[0]),
            Memory::FreeCell => format!("memory::free_cell({});", operands[0]),
            Memory::Put { .. } => {
                let written = operands[1..].iter().enumerate().filter(|(i, _)| memory.writes(*i));
                written
                    .fold(same_cell(), |all, (i, value)| format!("{all} {} = {value};", field(i)))
            }
            Memory::Take(_) => {
                let fields = results[1..].iter().enumerate();
                fields
                    .fold(same_cell(), |all, (i, result)| format!("{all} {result} = {};", field(i)))
            }
            Memory::Link { is_unchanged: true, .. } => return String::new(),
            Memory::Link { field: i, .. } => format!("{} = {};", field(i as usize), operands[1]),
            Memory::NewArray => {
                let buffer = self.free_buffer(instruction.results[0]).expect("it is a site");
                format!("{0} = {buffer}; (*{0}).length = 0;", results[0])
            }
            Memory::Length => format!("{} = {} as i64;", results[0], length()),
            Memory::Push => format!("{} = {}; {} += 1;", item(&length()), operands[1], length()),
            Memory::Read => format!("{} = {};", results[0], item(&operands[1])),
            Memory::Write => format!("{} = {};", item(&operands[1]), operands[2]),
        };
        format!("unsafe {{ {statements} }}")
    }
}
