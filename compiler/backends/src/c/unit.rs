//! What is decided once for a whole file of C.

use super::traps::TrapPlaces;
use super::widths::{Widths, smallest_type};
use super::{Environment, Options, names};
use lozenge_ir::{Element, Function, FunctionId, Program, Scalar, Storage, Tuning, Var, Writers};
use lozenge_passes::intervals::Interval;
use lozenge_passes::program_ranges::Holder;
use lozenge_spec::IntType;

/// The capacity of `getLine`'s buffer.
pub const LINE: u32 = 65_536;

pub struct Unit<'a> {
    pub program: &'a Program,
    pub options: &'a Options<'a>,
    /// By function.
    pub tunings: &'a [&'a Tuning],
    pub storage: Storage,
    pub writers: Writers,
    /// Only for a machine with no operating system. A host's word has room for anything.
    pub widths: Option<Widths<'a>>,
    pub places: TrapPlaces<'a>,
}

impl<'a> Unit<'a> {
    pub fn new(program: &'a Program, options: &'a Options, tunings: &'a [&'a Tuning]) -> Unit<'a> {
        let is_small = options.environment == Environment::Freestanding;
        Unit {
            program,
            options,
            tunings,
            storage: Storage::of(program, true),
            writers: Writers::of(program),
            widths: is_small.then(|| Widths::of(program)),
            places: TrapPlaces::of(program, options),
        }
    }

    pub fn variable_type(&self, function: FunctionId, var: Var) -> String {
        let own = || names::scalar(self.program.functions[function.index()].vars[var.index()].ty);
        let width = self.widths.as_ref().and_then(|widths| widths.of_var(function, var));
        width.map_or_else(own, |width| width.name().to_owned())
    }

    pub fn result_type(&self, function: FunctionId, position: usize) -> String {
        let own = || names::scalar(self.program.functions[function.index()].results[position]);
        let width = self.widths.as_ref().and_then(|widths| widths.of_result(function, position));
        width.map_or_else(own, |width| width.name().to_owned())
    }

    pub fn item_type(&self, holder: Holder) -> String {
        let narrow = self.widths.as_ref().and_then(|widths| widths.narrowed(holder));
        names::scalar(narrow.map_or(holder.ty(self.program), Scalar::Int))
    }

    pub fn length_type(&self, array: Scalar) -> &'static str {
        match (array, &self.widths) {
            (Scalar::Array(_, most), Some(_)) => {
                names::int_type(smallest_type(Interval::exactly(most.into())))
            }
            _ => "uint32_t",
        }
    }

    /// Whether it is the type of `getLine`'s buffer, which a small machine cannot have whole.
    pub fn is_a_line(&self, ty: Scalar) -> bool {
        let is_data = |own: &Function| own.is_data() && own.results[0] == ty;
        self.widths.is_some()
            && ty == Scalar::Array(Element::Int(IntType::U32), LINE)
            && !self.program.functions.iter().any(is_data)
    }

    /// The type of the variable that holds a table or a static variable, and whether that starts with
    /// a length. Floats are given as their bits, as C has no constant for some.
    pub fn data_type(&self, id: FunctionId) -> (String, bool) {
        let ty = self.program.functions[id.index()].results[0];
        let Scalar::Array(element, size) = ty else { unreachable!("valid IR makes it an array") };
        let is_plain =
            self.widths.as_ref().is_some_and(|widths| widths.ranges.is_plain[id.index()]);
        let (length, own) = match is_plain {
            true => (
                String::new(),
                format!("{} items[{}];", self.item_type(Holder::OwnItems(id)), size.max(1)),
            ),
            false => (
                format!(" {} length;", self.length_type(ty)),
                format!("struct {} array;", names::scalar(ty)),
            ),
        };
        let text = match (element, names::int_type) {
            (Element::Float(float), word) if is_plain => {
                format!("union {{ {} bits[{}]; {own} }}", word(float.word()), size.max(1))
            }
            (Element::Float(float), word) => format!(
                "union {{\n  struct {{{length} {} items[{}]; }} bits;\n  {own}\n}}",
                word(float.word()),
                size.max(1)
            ),
            _ => format!("struct {{ {own} }}"),
        };
        (text, !is_plain)
    }

    /// The table or static variable that `var` stands for, if that is a plain array of C.
    pub fn plain_data(&self, function: FunctionId, var: Var) -> Option<FunctionId> {
        self.widths.as_ref()?.ranges.named[function.index()][var.index()]
    }
}
