//! Integer primitives in C, in the [widths](super::widths) that their operands allow.

use super::function::Emitter;
use super::widths::{Width, smallest_type};
use super::{integers, names};
use lozenge_ir::{Atom, Edge, Scalar, Var};
use lozenge_passes::intervals::{self, Interval};
use lozenge_spec::{IntOp, IntType, Prim};

impl Emitter<'_> {
    pub(super) fn width(&self, atom: Atom) -> Option<Width> {
        self.unit.widths.as_ref()?.of_var(self.id, atom.var()?)
    }

    /// The atom as a value of this type.
    pub(super) fn cast(&mut self, ty: &str, atom: Atom) -> String {
        let own = atom.var().map(|var| self.unit.variable_type(self.id, var));
        let value = self.as_held(atom);
        if own.as_deref() == Some(ty) { value } else { format!("({ty}){value}") }
    }

    /// The atom for a place that has this width, or else the atom's own type.
    pub(super) fn for_width(&mut self, width: Option<Width>, atom: Atom) -> String {
        match width {
            Some(width) => self.cast(width.name(), atom),
            None => self.atom(atom),
        }
    }

    /// A switch without the keys that its variable is too narrow for. C would warn of those.
    pub(super) fn possible_keys(
        &self,
        on: Atom,
        keys: &[Atom],
        edges: &[Edge],
    ) -> Option<(Vec<Atom>, Vec<Edge>)> {
        let values = self.width(on).and(self.unit.widths.as_ref())?.values(self.id, on);
        let pairs = keys.iter().copied().zip(edges.iter().cloned());
        let (keys, mut kept): (_, Vec<_>) =
            pairs.filter(|(key, _)| Interval::of_constant(*key).lies_in(values)).unzip();
        kept.extend(edges.last().cloned());
        Some((keys, kept))
    }

    /// `None` if there is nothing to gain.
    pub(super) fn narrow_primitive(
        &mut self,
        prim: Prim,
        result: Var,
        operands: &[Atom],
    ) -> Option<String> {
        use IntOp::*;
        let Scalar::Int(ty) = self.function.type_of(*operands.first()?) else { return None };
        let [a, b] = self.unit.widths.as_ref()?.operands(self.id, result, operands);
        let width = self.width(Atom::Var(result));
        let op = match prim {
            Prim::Int(op) => op,
            Prim::Complement => {
                return Some(format!("~{}", self.cast(width?.for_wrapping().name(), operands[0])));
            }
            // The assignment converts it.
            Prim::Convert(to) if a.lies_in(Interval::of_type(to)) => {
                return width.map(|_| self.as_held(operands[0]));
            }
            Prim::ToFloat(to) => {
                let number = self.cast(Width::holding(a).name(), operands[0]);
                return Some(format!("({}){number}", names::float_type(to)));
            }
            _ => return None,
        };
        let fits = intervals::exact(op, a, b).is_some_and(|all| all.lies_in(Interval::of_type(ty)));
        let is_a_count = |bits: u32| b.low >= 0 && b.high < bits.into();
        let (operator, common) = match op {
            _ if op.is_comparison() => match intervals::binary(op, ty, a, b).only() {
                Some(truth) => return Some((truth == 1).to_string()),
                None => (op.operator()?, Width::holding(a.join(b))),
            },
            AddChecked | SubChecked | MulChecked if !fits => return None,
            Add | AddChecked => ("+", width?.for_wrapping()),
            Sub | SubChecked => ("-", width?.for_wrapping()),
            Mul | MulChecked => ("*", width?.for_wrapping()),
            And | Or | Xor => (integers::operator(op)?, width?.for_wrapping()),
            Shl | Shr if is_a_count(64) && (op == Shl || a.low >= 0) => {
                let shifted =
                    if op == Shl { width.unwrap_or(Width::of(ty)) } else { Width::holding(a) };
                let room = [16, 32, 64].into_iter().find(|bits| is_a_count(*bits))?;
                let common = Width { bits: shifted.bits.max(room), is_signed: false };
                let (left, count) =
                    (self.cast(common.name(), operands[0]), self.as_held(operands[1]));
                let shift =
                    format!("{left} {} (unsigned){count}", if op == Shl { "<<" } else { ">>" });
                return Some(format!("({})({shift})", self.unit.variable_type(self.id, result)));
            }
            Shl => return None,
            Shr => return self.narrow_helper(op, (smallest_type(a), ty), operands),
            Div | Quot if a.low >= 0 && b.low > 0 => ("/", Width::holding(a.join(b))),
            Mod | Rem if a.low >= 0 && b.low > 0 => ("%", Width::holding(a.join(b))),
            // With room for its negation, the least number does not overflow.
            _ if a.low < 0 || b.low < 0 => {
                let negated = Interval { low: -a.high.max(0), high: -a.low };
                return self.narrow_helper(
                    op,
                    (smallest_type(a.join(b).join(negated)), ty),
                    operands,
                );
            }
            _ => return self.narrow_helper(op, (smallest_type(a.join(b)), ty), operands),
        };
        let [left, right] = [0, 1].map(|i| self.cast(common.name(), operands[i]));
        Some(format!("{left} {operator} {right}"))
    }

    /// The helper for `op` at the first type, if that is smaller than the second.
    fn narrow_helper(
        &mut self,
        op: IntOp,
        (narrow, own): (IntType, IntType),
        operands: &[Atom],
    ) -> Option<String> {
        if narrow.bits() >= own.bits() {
            return None;
        }
        let left = self.cast(names::int_type(narrow), operands[0]);
        let right = match op.is_shift() {
            true => self.atom(operands[1]),
            false => self.cast(names::int_type(narrow), operands[1]),
        };
        Some(self.integer_helper(op, narrow, [left, right]))
    }
}
