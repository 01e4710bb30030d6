//! Random types. Every one has values that the generator can make.

use super::Generator;
use super::floats::float;
use super::ty::{BOOL, INT, Ty, TyVar, UNIT, WORLD};
use crate::Feature::*;
use lozenge_spec::syntax::Mult;
use lozenge_spec::{Base, IntType, Order};
use std::rc::Rc;

type Maker<G> = fn(&mut G, Order, usize) -> Ty;

impl Generator<'_, '_> {
    /// A type of at most this order, with at most `depth` layers.
    pub(super) fn any_type(&mut self, order: Order, depth: usize) -> Ty {
        let deep = usize::from(depth > 0);
        let (first, higher) =
            (usize::from(order > Order::Data), usize::from(order == Order::Higher));
        let table: [(usize, Maker<Self>); 10] = [
            (10, |g, _, _| g.scalar_type()),
            (4, |g, order, _| g.variable_type(order)),
            (deep * self.with(Pairs, 5).max(self.with(Tuples, 5)), Self::product_type),
            (deep * self.with(Sums, 5), Self::sum_type),
            (deep * first * self.with(Functions, 12), Self::function_type),
            (deep * first * self.with(Functions, 2), |g, order, depth| {
                Ty::action(g.carrier_type(part_of(order), depth - 1))
            }),
            (deep * higher * self.with(Polymorphism, 5), |g, _, depth| g.scheme(depth)),
            (deep * higher * self.with(Polymorphism, self.with(TypeFunctions, 1)), |g, _, _| {
                g.container_scheme()
            }),
            (7 * self.declared.tables.len().min(1), |g, _, _| g.choices.pick(&g.declared.tables)),
            (self.with(Tables, 2), |g, _, _| g.literal_type()),
        ];
        self.choices.weighted(&table)(self, order, depth)
    }

    pub(super) fn int_type(&mut self) -> IntType {
        let varied = self.has(Widths) && self.choices.chance(60);
        if varied { self.choices.pick(&IntType::ALL) } else { IntType::I64 }
    }

    pub(super) fn scalar_type(&mut self) -> Ty {
        match self.choices.weighted(&[(20, 0), (4, 1), (1, 2), (self.with(Floats, 12), 3)]) {
            0 => Ty::int(self.int_type()),
            1 => BOOL,
            2 => UNIT,
            _ => float(self.float_type()),
        }
    }

    fn variable_type(&mut self, order: Order) -> Ty {
        let variables = self.scopes.iter().flat_map(|scope| &scope.type_variables);
        let fitting: Vec<_> = variables.copied().filter(|var| var.order <= order).collect();
        match fitting.get(self.choices.below(fitting.len().max(1))) {
            Some(&var) if var.is_function => Ty::Apply(var, Rc::new(self.scalar_type())),
            Some(&var) => Ty::Var(var),
            None => self.scalar_type(),
        }
    }

    pub(super) fn width(&mut self) -> usize {
        let wide = self.has(Tuples) && (!self.has(Pairs) || self.choices.chance(30));
        if wide { self.choices.between(3, 4) } else { 2 }
    }

    fn parts(&mut self, count: usize, order: Order, depth: usize) -> Vec<(Mult, Ty)> {
        (0..count).map(|_| (Mult::Many, self.any_type(part_of(order), depth - 1))).collect()
    }

    fn product_type(&mut self, order: Order, depth: usize) -> Ty {
        let width = self.width();
        Ty::Product(self.parts(width, order, depth).into())
    }

    fn sum_type(&mut self, order: Order, depth: usize) -> Ty {
        let count = self.choices.pick(&[2, 2, 2, 3, 3, 1, 4]);
        let mut parts = self.parts(count, order, depth);
        if self.choices.chance(40) {
            parts[self.choices.below(count)].1 = UNIT;
        }
        Ty::Sum(parts.into())
    }

    pub(super) fn function_type(&mut self, order: Order, depth: usize) -> Ty {
        let from = self.any_type(part_of(order), depth - 1);
        let is_linear =
            from.order() == Order::Data && self.has(LinearValues) && self.choices.chance(8);
        let to = self.any_type(order, depth - 1);
        // Only `sugar` may drop the argument, and nothing else can be done with most types.
        let can_be_used = from == to || from == BOOL || matches!(from, Ty::Base(Base::Int(_)));
        let is_linear = is_linear && (can_be_used || self.has(Sugar));
        Ty::Arrow(if is_linear { Mult::One } else { Mult::Many }, Rc::new(from), Rc::new(to))
    }

    /// A type that holds the `World` exactly once.
    pub(super) fn carrier_type(&mut self, order: Order, depth: usize) -> Ty {
        let linear = self.with(LinearValues, usize::from(depth > 0));
        let closures = linear * usize::from(order == Order::Higher);
        match self.choices.weighted(&[
            (4, 0),
            (self.with(Pairs, 6), 1),
            (linear * self.with(Sums, 1), 2),
            (closures * 2, 3),
        ]) {
            0 => WORLD,
            1 => {
                let width = self.width();
                let mut parts = self.parts(width, order, depth + 1);
                let nested = linear > 0 && self.choices.chance(20);
                let carrier = if nested { self.carrier_type(order, depth - 1) } else { WORLD };
                parts[self.choices.below(width)] = (Mult::One, carrier);
                Ty::Product(parts.into())
            }
            2 => {
                Ty::Sum((0..2).map(|_| (Mult::One, self.carrier_type(order, depth - 1))).collect())
            }
            _ => self.scalar_type().to(self.carrier_type(order, depth - 1)),
        }
    }

    /// A polymorphic type that takes a value of its variable, so that its body can make one.
    pub(super) fn scheme(&mut self, depth: usize) -> Ty {
        let order =
            self.choices.pick(&[Order::Data, Order::Higher, Order::FirstOrder, Order::Higher]);
        let var = self.fresh_type(order, false);
        let a = || Ty::Var(var);
        let body = match self.choices.below(6) {
            // A Church numeral, a Church list, and a Church sum.
            0 => a().to(a()).to(a().to(a())),
            1 => INT.to(a().to(a())).to(a().to(a())),
            2 => a().to(self.scalar_type().to(a()).to(a())),
            3 => BOOL.to(a().to(a().to(a()))),
            _ => {
                self.here().type_variables.push(var);
                let rest = if self.choices.chance(50) {
                    a()
                } else {
                    self.any_type(Order::Higher, depth - 1)
                };
                let extra = if self.choices.chance(50) {
                    a().to(a())
                } else {
                    self.any_type(Order::Higher, 1)
                };
                self.here().type_variables.pop();
                a().to(a().to(INT).to(extra.to(rest)))
            }
        };
        Ty::Forall(var, Rc::new(body))
    }

    /// `∀ F. (∀ A. A -> F A) -> (∀ A. F A -> A -> A) -> …`: code over any container.
    pub(super) fn container_scheme(&mut self) -> Ty {
        let order = self.choices.pick(&[Order::Data, Order::FirstOrder, Order::Higher]);
        let (f, element) = (self.fresh_type(order, true), self.fresh_type(Order::Data, false));
        let (a, f_a) = (Ty::Var(element), Ty::Apply(f, Rc::new(Ty::Var(element))));
        let wrap = Ty::Forall(element, Rc::new(a.clone().to(f_a.clone())));
        let unwrap = Ty::Forall(element, Rc::new(f_a.to(a.clone().to(a))));
        let result = self.scalar_type();
        let result = if self.choices.chance(50) { Ty::Apply(f, Rc::new(result)) } else { result };
        Ty::Forall(f, Rc::new(wrap.to(unwrap.to(result))))
    }

    /// A type for `var`. It is `goal` if that is allowed, more often than not.
    pub(super) fn argument_for(&mut self, var: TyVar, goal: &Ty) -> Ty {
        if !var.is_function {
            let fits = goal.order() <= var.order && !goal.is_carrier();
            return if fits && self.choices.chance(60) {
                goal.clone()
            } else {
                self.any_type(var.order, 1)
            };
        }
        let element = self.fresh_type(Order::Data, false);
        let (a, other) = (Ty::Var(element), self.scalar_type());
        let parts = || [(Mult::Many, other.clone()), (Mult::Many, a.clone())].into();
        let body = match self.choices.below(6) {
            1 if self.has(Pairs) => Ty::Product(parts()),
            2 if self.has(Sums) => Ty::Sum(parts()),
            3 if var.order > Order::Data => other.to(a),
            4 if var.order == Order::Higher => a.clone().to(a.clone()).to(a),
            // It is equal to the outer variable by η.
            5 if self.has(Sugar) => match self.variable_type(var.order) {
                Ty::Apply(outer, _) => Ty::Apply(outer, Rc::new(a)),
                _ => a,
            },
            _ => a,
        };
        Ty::Lambda(element, Rc::new(body))
    }
}

/// The greatest order that a field or parameter may have in a type of this order.
fn part_of(whole: Order) -> Order {
    if whole == Order::Higher { Order::Higher } else { Order::Data }
}
