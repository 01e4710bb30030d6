//! Lets the output depend on what is left in the hand.

use super::hand::{Hand, Value};
use super::owned::Owned;
use super::routines::{Measure, Routine};
use crate::programs::Generator;
use crate::programs::build::{apply, binary, in_place, int, var};
use crate::programs::ty::INT;
use lozenge_spec::syntax::{Expr, Form};
use lozenge_spec::{InPlace, IntOp};

impl Generator<'_, '_> {
    /// Prints everything if the hand has the `World`. Otherwise it leaves only fields.
    pub(super) fn clear(&mut self, hand: &mut Hand) {
        self.show_fields(hand);
        while let Some(value) = hand.take(|_| true) {
            self.consume(value, hand);
            self.show_fields(hand);
        }
    }

    pub(super) fn show_fields(&mut self, hand: &mut Hand) {
        let Some(mut world) = hand.world.take() else { return };
        for slot in std::mem::take(&mut hand.fields) {
            world = self.show(slot, world);
        }
        hand.world = Some(self.show_unused(world));
    }

    /// A value of [`Owned::digest`] that depends on everything in the hand.
    pub(super) fn digest(&mut self, mut hand: Hand) -> Expr {
        self.clear(&mut hand);
        let mut total = int(self.choices.between(1, 9));
        for slot @ (scope, position) in hand.fields {
            if self.is_observable(&self.scopes[scope].variables[position].ty) {
                let part = self.use_for(slot, &INT);
                total = binary(IntOp::Sub, self.inferable(part, &INT), total);
            }
        }
        Form::Tuple(vec![total, Form::Unit.into()]).into()
    }

    pub(super) fn consume(&mut self, value: Value, hand: &mut Hand) {
        let is_effectful = hand.world.is_some();
        let result = (!is_effectful).then(Owned::digest);
        let consumed = match &value.ty {
            // A cell that is dropped does not go back to the pool.
            Owned::Dia if !is_effectful || self.choices.chance(8) => return,
            Owned::Dia => in_place(InPlace::FreeDia, [value.expr, hand.take_world()]),
            Owned::Array(..) => return self.consume_array(value, hand),
            ty if ty.is_unbounded() => {
                let call = apply(self.consumer(ty, is_effectful), value.expr);
                hand.world.take().into_iter().fold(call, apply)
            }
            _ => {
                let (world, values) = (hand.world.take(), vec![value.opening()]);
                self.block(Hand { world, values, ..Hand::default() }, result.as_ref())
            }
        };
        self.receive(consumed, (is_effectful, result.as_ref()), hand);
    }

    /// A function that consumes a value of an unbounded type. It is declared as far out as it can
    /// be, so that a program has few.
    fn consumer(&mut self, ty: &Owned, is_effectful: bool) -> Expr {
        let mut known = self.scopes.iter().flat_map(|scope| &scope.consumers);
        if let Some(known) =
            known.find(|one| one.parameters[0] == *ty && one.is_effectful == is_effectful)
        {
            return known.head.clone();
        }
        let mut scopes = self.scopes.iter();
        let home =
            scopes.rposition(|scope| scope.type_variables.iter().any(|var| ty.mentions(*var)));
        let inner_scopes = self.scopes.split_off(home.unwrap_or(1) + 1);
        let group = self.family(ty).into_iter().map(|ty| Routine {
            head: var(&self.fresh("consume")),
            measure: Measure::Structure,
            parameters: vec![ty],
            is_effectful,
            result: (!is_effectful).then(Owned::digest),
        });
        let group: Vec<_> = group.collect();
        // With no steps, they are called only on parts of their arguments.
        self.here().consumers.extend_from_slice(&group);
        self.define_group(&group, |_| Hand::default());
        self.scopes.extend(inner_scopes);
        group[0].head.clone()
    }
}
