//! Static variables in C.

use super::unit::Unit;
use super::{names, tables};
use lozenge_ir::{Atom, FunctionId, Program, Scalar};
use lozenge_spec::Constants;

/// Its `length` is never read. That stays zero, so that a variable of zeros takes no room in flash.
pub fn definition(unit: &Unit, id: FunctionId, initial: &[Atom]) -> String {
    let Scalar::Array(_, size) = unit.program.functions[id.index()].results[0] else {
        unreachable!("valid IR makes it an array")
    };
    let is_zero = |atom: &Atom| atom.item().is_none_or(|item| item.bits() == 0);
    let Some(last) = initial.iter().rposition(|atom| !is_zero(atom)) else {
        return format!("static {} {};\n", unit.data_type(id).0, names::data(unit.program, id));
    };
    let written = if last + 1 == initial.len() { size as usize } else { last + 1 };
    let items = initial.iter().chain(std::iter::repeat(&initial[last])).take(written);
    let items = Constants::new(items.filter_map(|atom| atom.item())).expect("they have one type");
    format!("static {};\n", tables::initialised(unit, id, 0, &tables::initialiser(&items)))
}

pub fn reference(program: &Program, id: FunctionId) -> String {
    format!("&{}.array", names::data(program, id))
}
