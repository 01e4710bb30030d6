//! Constant data in C: table literals, and switches that only choose among constants.

use super::floats;
use super::function::Emitter;
use super::names;
use super::runtime::{Piece, Runtime};
use super::unit::Unit;
use super::widths::smallest_type;
use lozenge_ir::{Atom, Edge, FunctionId, Program, Scalar, Tuning};
use lozenge_passes::intervals::Interval;
use lozenge_spec::{Base, Constant, Constants, Prim};

/// A float is written as its bits, as C has no constant for some floats.
fn item_type(items: &Constants) -> &'static str {
    match items.element() {
        Base::Int(ty) => names::int_type(ty),
        Base::Float(ty) => names::int_type(ty.word()),
        _ => "bool",
    }
}

/// The items between braces.
pub fn initialiser(items: &Constants) -> String {
    const ITEMS_ON_A_LINE: usize = 12;
    let mut text = String::from(if items.is_empty() { "{0" } else { "{" });
    for (i, item) in items.iter().enumerate() {
        text += if i % ITEMS_ON_A_LINE == 0 { "\n    " } else { " " };
        text += &match item {
            Constant::Bool(truth) => truth.to_string(),
            Constant::Int(int) => names::literal(int),
            Constant::Float(float) => floats::bits(float),
        };
        text.push(',');
    }
    text + "}"
}

/// What stands for the function of a table, which is never called.
pub fn definition(unit: &Unit, id: FunctionId, items: &Constants, runtime: &mut Runtime) -> String {
    const BYTES_ON_A_LINE: usize = 2_000;
    let (tuning, length) = (unit.tunings[id.index()], items.len());
    let items = match items.as_bytes().filter(|bytes| bytes.len() > tuning.longest_string) {
        Some(bytes) => {
            runtime.require(Piece::LongStrings);
            bytes
                .chunks(BYTES_ON_A_LINE)
                .map(|line| format!("\n    {}", names::string(line)))
                .collect()
        }
        None => initialiser(items),
    };
    format!("static const {};\n", initialised(unit, id, length, &items))
}

/// The variable for a table or a static variable, with its first value.
pub fn initialised(unit: &Unit, id: FunctionId, length: usize, items: &str) -> String {
    match (unit.data_type(id), names::data(unit.program, id)) {
        ((ty, true), name) => format!("{ty} {name} = {{{{{length}, {items}}}}}"),
        ((ty, false), name) => format!("{ty} {name} = {{{items}}}"),
    }
}

/// What a call of a table's function gives. Nothing writes through it.
pub fn reference(program: &Program, id: FunctionId, items: &Constants) -> String {
    format!("({})&{}.array", names::scalar(Scalar::of_table(items)), names::data(program, id))
}

/// A switch whose edges go to one block, with constants. `columns` has those for each parameter of
/// the block, by key from `least` on.
struct LookUp {
    least: Atom,
    columns: Vec<Constants>,
}

impl LookUp {
    /// The default edge must be of that kind too if a key is missing between two others.
    fn of(keys: &[Atom], edges: &[Edge], tuning: &Tuning) -> Option<LookUp> {
        let number = |key: &Atom| if let Atom::Int(key) = key { Some(key.value()) } else { None };
        let numbers = keys.iter().map(number).collect::<Option<Vec<_>>>()?;
        let (least, position) = numbers.iter().copied().zip(0..).min()?;
        let length = usize::try_from(numbers.iter().max()? - least + 1).ok()?;
        if keys.len() < tuning.fewest_looked_up
            || length > tuning.widest_look_up.checked_mul(keys.len())?
        {
            return None;
        }
        let mut rows = vec![&edges[keys.len()]; length];
        numbers.iter().zip(edges).for_each(|(key, edge)| rows[(key - least) as usize] = edge);
        if rows.iter().any(|edge| edge.target != rows[0].target) {
            return None;
        }
        let column = |i: usize| {
            Constants::new(
                rows.iter().map(|edge| edge.arguments[i].item()).collect::<Option<Vec<_>>>()?,
            )
        };
        let differs =
            |i: &usize| rows.iter().any(|edge| edge.arguments[*i] != rows[0].arguments[*i]);
        let columns = (0..rows[0].arguments.len()).filter(differs).map(column);
        let columns = columns.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
        Some(LookUp { least: keys[position], columns })
    }
}

impl Emitter<'_> {
    fn column_type(&self, items: &Constants) -> &'static str {
        let values = items.iter().map(|item| Interval::of_constant(item.into()));
        match (items.element(), &self.unit.widths, values.reduce(Interval::join)) {
            (Base::Int(_), Some(_), Some(all)) => names::int_type(smallest_type(all)),
            _ => item_type(items),
        }
    }

    /// The statements of a switch as a look-up in tables, if it can be one.
    pub(super) fn look_up(
        &mut self,
        on: Atom,
        keys: &[Atom],
        edges: &[Edge],
    ) -> Option<Vec<String>> {
        let LookUp { least, columns } = LookUp::of(keys, edges, self.tuning)?;
        let Scalar::Int(ty) = self.function.type_of(on) else { return None };
        let narrow = self.width(on).map(|width| width.for_wrapping().name());
        let (first, wide) = (&edges[0], narrow.unwrap_or(super::integers::wide(ty)));
        let parameters = &self.function.blocks[first.target.index()].parameters;
        let (on, least, length) = (self.atom(on), self.atom(least), columns[0].len());
        let mut statements = vec![format!("{{ {wide} i = ({wide}){on} - ({wide}){least};")];
        statements.push(format!("if (i < {length}u) {{"));
        // The look-ups read no variable, so they can follow the assignments that are all alike.
        let is_full = length == keys.len();
        let rows = &edges[..keys.len() + usize::from(!is_full)];
        let differs = |i: usize| rows.iter().any(|edge| edge.arguments[i] != first.arguments[i]);
        let own = |(i, var)| if differs(i) { Atom::Var(var) } else { first.arguments[i] };
        let arguments = parameters.iter().copied().enumerate().map(own).collect();
        statements.extend(self.edge(&Edge { target: first.target, arguments }, Some(first.target)));
        let looked_up = parameters.iter().enumerate().filter(|(i, _)| differs(*i));
        for ((_, var), items) in looked_up.zip(&columns) {
            let value = match items.element() {
                Base::Float(ty) => self.float_helper(Prim::FromBits(ty), ty, "k[i]"),
                _ => "k[i]".to_owned(),
            };
            let ty = self.column_type(items);
            let (name, items) = (self.name(*var), initialiser(items));
            statements.push(format!("{{ static const {ty} k[] = {items}; {name} = {value}; }}"));
        }
        statements.push(format!("{} }} }}", self.jump(first.target)));
        Some(statements)
    }
}
