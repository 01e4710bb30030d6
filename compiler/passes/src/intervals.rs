//! What each integer primitive gives when its operands are known only to lie between bounds.

use lozenge_ir::arithmetic::negation;
use lozenge_ir::{Atom, Scalar};
use lozenge_spec::{Int, IntOp, IntType};

/// Both ends are included. A Boolean is 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

fn between(low: i128, high: i128) -> Interval {
    Interval { low, high }
}

impl Interval {
    pub const EMPTY: Interval = Interval { low: i128::MAX, high: i128::MIN };

    pub fn of_type(ty: IntType) -> Interval {
        between(ty.least(), ty.greatest())
    }

    /// A reference is 0 if it is null, and otherwise 1. Nothing reads the interval of a float.
    pub fn of_scalar(ty: Scalar) -> Interval {
        if let Scalar::Int(ty) = ty { Interval::of_type(ty) } else { between(0, 1) }
    }

    pub fn of_constant(atom: Atom) -> Interval {
        match atom {
            Atom::Bool(truth) => Interval::exactly(truth.into()),
            Atom::Int(int) => Interval::exactly(int.value()),
            Atom::Null(_) => Interval::exactly(0),
            Atom::Float(float) => Interval::of_scalar(Scalar::Float(float.ty())),
            Atom::Var(_) => unreachable!("it is a constant"),
        }
    }

    pub fn exactly(value: i128) -> Interval {
        between(value, value)
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn lies_in(self, other: Interval) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn join(self, other: Interval) -> Interval {
        between(self.low.min(other.low), self.high.max(other.high))
    }

    /// Each end that has moved since `before` goes on to the nearest of `stops`, or else to the end
    /// of `any`. A falling one also stops at zero.
    pub fn widened(
        self,
        before: Interval,
        any: Interval,
        stops: impl Iterator<Item = i128> + Clone,
    ) -> Interval {
        let below = stops.clone().chain([0]).filter(|stop| *stop <= self.low);
        let above = stops.filter(|stop| *stop >= self.high);
        between(
            if self.low < before.low { below.fold(any.low, i128::max) } else { self.low },
            if self.high > before.high { above.fold(any.high, i128::min) } else { self.high },
        )
    }

    pub fn only(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn constant(self, ty: Scalar) -> Option<Atom> {
        match ty {
            Scalar::Bool => Some(Atom::Bool(self.only()? != 0)),
            Scalar::Int(ty) => Int::new(ty, self.only()?).map(Atom::Int),
            _ => None,
        }
    }

    /// The values that these wrap to.
    pub fn wrapped(self, ty: IntType) -> Interval {
        if self.lies_in(Interval::of_type(ty)) { self } else { Interval::of_type(ty) }
    }

    /// Those that stand in the relation `comparison` to something in `other`.
    pub fn such_that(self, comparison: IntOp, other: Interval) -> Interval {
        let Interval { low, high } = self;
        match comparison {
            IntOp::Lt => between(low, high.min(other.high - 1)),
            IntOp::Le => between(low, high.min(other.high)),
            IntOp::Gt => between(low.max(other.low + 1), high),
            IntOp::Ge => between(low.max(other.low), high),
            IntOp::Eq => between(low.max(other.low), high.min(other.high)),
            _ if other.only() == Some(low) => between(low + 1, high),
            _ if other.only() == Some(high) => between(low, high - 1),
            _ => self,
        }
    }

    /// For an operation that is monotone in each operand.
    fn corners(self, other: Interval, operation: impl Fn(i128, i128) -> i128) -> Interval {
        let with = |a| [other.low, other.high].map(|b| Interval::exactly(operation(a, b)));
        let [[first, second], [third, fourth]] = [self.low, self.high].map(with);
        first.join(second).join(third).join(fourth)
    }
}

/// The sums, differences or products in the whole numbers.
pub fn exact(op: IntOp, a: Interval, b: Interval) -> Option<Interval> {
    match op {
        IntOp::Add | IntOp::AddChecked => Some(between(a.low + b.low, a.high + b.high)),
        IntOp::Sub | IntOp::SubChecked => Some(between(a.low - b.high, a.high - b.low)),
        IntOp::Mul | IntOp::MulChecked => Some(a.corners(b, i128::saturating_mul)),
        _ => None,
    }
}

/// Holds every result on operands of type `ty`, unless the operation traps. It is never empty.
pub fn binary(op: IntOp, ty: IntType, a: Interval, b: Interval) -> Interval {
    use IntOp::*;
    let any = Interval::of_type(ty);
    let ones_up_to = |n: i128| (1 << (128 - n.leading_zeros())) - 1;
    let magnitude = |all: Interval| all.high.max(-all.low);
    let result = match op {
        Eq | Ne | Lt | Le | Gt | Ge => {
            let can = |comparison| !a.such_that(comparison, b).is_empty();
            between((!can(negation(op))).into(), can(op).into())
        }
        Add | Sub | Mul => exact(op, a, b).map_or(any, |exact| exact.wrapped(ty)),
        AddChecked | SubChecked | MulChecked => {
            exact(op, a, b).map_or(any, |exact| exact.such_that(Eq, any))
        }
        Div if b.low > 0 => a.corners(b, i128::div_euclid),
        Quot if b.low > 0 => a.corners(b, |a, b| a / b),
        Div | Quot if a.low >= 0 && b.low == 0 => between(0, a.high),
        Div | Quot => between(-magnitude(a), magnitude(a)).such_that(Eq, any),
        Mod | Rem if a.low >= 0 && b.low >= 0 => between(0, a.high.min(b.high - 1)),
        Mod if b.low >= 0 => between(0, b.high - 1),
        Rem if b.low >= 0 => between(1 - b.high, b.high - 1),
        Mod | Rem => between(1 - magnitude(b), magnitude(b) - 1).such_that(Eq, any),
        And if a.low >= 0 && b.low >= 0 => between(0, a.high.min(b.high)),
        And if a.low >= 0 => between(0, a.high),
        And if b.low >= 0 => between(0, b.high),
        Or | Xor if a.low >= 0 && b.low >= 0 => between(0, ones_up_to(a.high.max(b.high))),
        And | Or | Xor => {
            let ones = ones_up_to(magnitude(a.join(b)));
            between(!ones, ones).such_that(Eq, any)
        }
        Shl if b.low >= 0 && b.high < 63 => a.corners(b, |a, b| a << b).wrapped(ty),
        Shr => a.corners(b, |a, b| a >> b.clamp(0, 64)),
        _ => any,
    };
    if result.is_empty() { any } else { result }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lozenge_ir::arithmetic;
    use lozenge_spec::Prim;

    /// Each interval between two values near an edge of the type, with those values in it.
    fn samples(ty: IntType) -> Vec<(Interval, Vec<Atom>)> {
        let (least, greatest) = (ty.least(), ty.greatest());
        let values = [least, least + 1, -3, -1, 0, 1, 2, 7, 62, 64, greatest - 1, greatest];
        let mut values: Vec<_> = values.iter().filter_map(|value| Int::new(ty, *value)).collect();
        values.sort_by_key(|int| int.value());
        let spans = (0..values.len()).flat_map(|high| (0..=high).map(move |low| (low, high)));
        let sample = |(low, high): (usize, usize)| {
            let inside = values[low..=high].iter().copied().map(Atom::Int).collect();
            (between(values[low].value(), values[high].value()), inside)
        };
        spans.map(sample).collect()
    }

    #[test]
    fn every_result_lies_in_its_interval() {
        for (ty, op) in IntType::ALL.into_iter().flat_map(|ty| IntOp::ALL.map(|op| (ty, op))) {
            let rights = samples(if op.is_shift() { IntType::I64 } else { ty });
            for (a, xs) in samples(ty) {
                for (b, ys) in &rights {
                    let bounds = binary(op, ty, a, *b);
                    for pair in xs.iter().flat_map(|x| ys.iter().map(|y| [*x, *y])) {
                        let value = match arithmetic::fold(Prim::Int(op), &pair) {
                            Some(Ok(Atom::Int(int))) => int.value(),
                            Some(Ok(Atom::Bool(truth))) => truth.into(),
                            _ => continue,
                        };
                        let holds = Interval::exactly(value).lies_in(bounds);
                        assert!(holds, "{op:?} {pair:?} in {a:?} {b:?} is not in {bounds:?}");
                    }
                }
            }
        }
    }
}
