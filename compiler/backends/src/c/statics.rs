//! Static variables in C.

use super::{names, tables};
use lozenge_ir::{Atom, FunctionId, Scalar};
use lozenge_spec::Constants;

/// Its `length` is never read. That stays zero, so that a variable of zeros takes no room in flash.
pub fn definition(id: FunctionId, ty: Scalar, initial: &[Atom]) -> String {
    let Scalar::Array(_, size) = ty else { unreachable!("valid IR makes it an array") };
    let (array, name) = (names::scalar(ty), name(id));
    let is_zero = |atom: &Atom| atom.item().is_none_or(|item| item.bits() == 0);
    let Some(last) = initial.iter().rposition(|atom| !is_zero(atom)) else {
        return format!("static struct {{ struct {array} array; }} {name};\n");
    };
    let written = if last + 1 == initial.len() { size as usize } else { last + 1 };
    let items = initial.iter().chain(std::iter::repeat(&initial[last])).take(written);
    let items = Constants::new(items.filter_map(|atom| atom.item())).expect("they have one type");
    let (ty, items) = (tables::holder(&items, ty), tables::initialiser(&items));
    format!("static {ty} {name} = {{{{0, {items}}}}};\n")
}

fn name(id: FunctionId) -> String {
    format!("lz_static{}", id.0)
}

pub fn reference(id: FunctionId) -> String {
    format!("&{}.array", name(id))
}
