//! Arrays that are put aside on the stack during a call that may come back to their function.
//!
//! The copies should take stack by the arrays' lengths, not by their capacities. A variable-length
//! array would do that, but clang miscompiles two in a row, and no bound on the stack can count one.
//! So a function that holds arrays gets a ladder of helpers, each with a fixed room twice as large as
//! the last, and the call is made from inside the smallest that fits:
//!
//! ```text
//! f3 → lz_hold3, which picks a rung → lz_room3_64, which has the room → lz_holding3 → the callee
//! ```

use super::function::Emitter;
use super::names;
use super::runtime::Piece;
use lozenge_ir::{Atom, FunctionId, Instruction, Scalar, Var};

/// An array's length, and the padding before its items.
const HEADER_BYTES: u64 = 8;

/// The calls of one function during which it holds arrays.
#[derive(Default)]
pub struct Held {
    /// For each call, the struct of its arrays, operands and results.
    structs: String,
    /// For each, the arm of `lz_holding` that makes it.
    arms: Vec<String>,
    most_bytes: u64,
}

impl Emitter<'_> {
    /// The statements of `call`, with the arrays in `saved` restored after it.
    pub(super) fn holding(&mut self, saved: &[Var], call: &Instruction) -> Vec<String> {
        self.runtime.require(Piece::Hold);
        let mut vars = saved.to_vec();
        for operand in call.operands.iter().filter_map(|atom| atom.var()) {
            vars.extend((!vars.contains(&operand)).then_some(operand));
        }
        let inputs = vars.len();
        vars.extend(call.results.iter().copied());

        let (id, site) = (self.id.0, self.held.arms.len());
        let record = format!("struct lz_call{id}_{site}");
        let type_of = |var: &Var| self.function.type_of(Atom::Var(*var));
        let field = |(i, var)| format!(" {} m{i};", names::scalar(type_of(var)));
        let inherits = self.unit.places.inherits(self.id);
        let place = inherits.then(|| " lz_place at;".to_owned());
        let fields: String = vars.iter().enumerate().map(field).chain(place).collect();
        let bytes = saved.iter().map(|var| most_bytes(type_of(var))).sum();
        self.held.structs += &format!("{record} {{{fields} }};\n");
        self.held.most_bytes = self.held.most_bytes.max(bytes);

        let renamed = vars.iter().enumerate().map(|(i, var)| self.rename(*var, format!("c->m{i}")));
        let outer: Vec<_> = renamed.collect();
        let inherited =
            std::mem::replace(&mut self.inherited, if inherits { "c->at" } else { "0" });
        let statements = self.instruction(call);
        self.inherited = inherited;
        vars.iter().zip(outer).for_each(|(var, name)| _ = self.rename(*var, name));
        self.held.arms.push(arm(&record, saved.len(), &statements));

        let sizes: Vec<_> = (0..saved.len()).map(|i| format!("LZ_USED(c.m{i})")).collect();
        let mut text = format!("{{ {record} c;{}", if inherits { " c.at = at;" } else { "" });
        for (i, var) in vars[..inputs].iter().enumerate() {
            text += &format!(" c.m{i} = {};", self.atom(Atom::Var(*var)));
        }
        text += &format!(" lz_hold{id}({site}, &c, {});", sizes.join(" + "));
        for (i, var) in vars.iter().enumerate().skip(inputs) {
            text += &format!(" {} = c.m{i};", self.name(*var));
        }
        vec![text + " }"]
    }
}

fn most_bytes(array: Scalar) -> u64 {
    let Scalar::Array(element, capacity) = array else { unreachable!("only arrays are saved") };
    HEADER_BYTES + element.scalar().bytes() * u64::from(capacity)
}

/// The first `arrays` fields of the record are copied to the room, and back after the statements.
fn arm(record: &str, arrays: usize, statements: &[String]) -> String {
    let place =
        |i: usize| format!("room{}", (0..i).map(|j| format!(" + n{j}")).collect::<String>());
    let sizes = (0..arrays).map(|i| format!("size_t n{i} = LZ_USED(c->m{i});"));
    let saves = (0..arrays).map(|i| format!("lz_move({}, c->m{i}, n{i});", place(i)));
    let restores = (0..arrays).map(|i| format!("lz_move(c->m{i}, {}, n{i});", place(i)));
    let lines = [format!("{record} *c = call;")].into_iter().chain(sizes).chain(saves);
    let lines = lines.chain(statements.iter().cloned()).chain(restores);
    lines.map(|line| format!("    {line}\n")).collect()
}

impl Held {
    /// What goes before the function's definition.
    pub fn helpers(&self, FunctionId(id): FunctionId, smallest_room: u64) -> String {
        if self.arms.is_empty() {
            return String::new();
        }
        let arm = |(site, lines)| format!("  case {site}: {{\n{lines}    return;\n  }}\n");
        let arms: String = self.arms.iter().enumerate().map(arm).collect();
        let mut text = format!(
            "\n{}LZ_NOINLINE static void lz_holding{id}(int site, void *call, unsigned char *room) {{\n  \
             switch (site) {{\n{arms}  }}\n}}\n",
            self.structs
        );
        let doubling = std::iter::successors(Some(smallest_room), |bytes| Some(2 * bytes));
        let mut choice = String::new();
        for bytes in doubling.take_while(|bytes| *bytes < self.most_bytes).chain([self.most_bytes])
        {
            text += &format!(
                "LZ_NOINLINE static void lz_room{id}_{bytes}(int site, void *call) {{ \
                 unsigned char room[{bytes}]; lz_holding{id}(site, call, room); }}\n"
            );
            choice += &match bytes < self.most_bytes {
                true => format!("  if (bytes <= {bytes}u) lz_room{id}_{bytes}(site, call); else\n"),
                false => format!("  (void)bytes, lz_room{id}_{bytes}(site, call);\n"),
            };
        }
        text + &format!(
            "LZ_NOINLINE static void lz_hold{id}(int site, void *call, size_t bytes) {{\n{choice}}}\n"
        )
    }
}
