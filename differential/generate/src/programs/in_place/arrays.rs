//! Arrays and tables. Each is at least half full, so an index can be safe without the length.

use super::hand::{Hand, Value};
use super::owned::Owned;
use crate::Feature::Traps;
use crate::programs::Generator;
use crate::programs::build::{binary, in_place, int, var};
use crate::programs::ty::{INT, Ty};
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};
use lozenge_spec::{InPlace, IntOp};

fn least_length(capacity: u32) -> usize {
    capacity.div_ceil(2) as usize
}

impl Generator<'_, '_> {
    /// A capacity and an element. They are most often a declared table's, so that values can mix.
    pub(super) fn array_shape(&mut self) -> (u32, Ty) {
        let tables = &self.declared.tables;
        match tables.get(self.choices.below(tables.len())) {
            Some(Ty::Table(capacity, element)) if self.choices.chance(55) => {
                (*capacity, element.as_ref().clone())
            }
            _ => (self.choices.pick(&[2, 3, 4, 1, 5, 3, 2, 0]), self.plain_type()),
        }
    }

    fn is_reckless(&mut self) -> bool {
        self.has(Traps) && self.choices.chance(8)
    }

    /// An index that is within bounds, unless the program may trap.
    pub(in crate::programs) fn index(&mut self, capacity: u32) -> Expr {
        let least = least_length(capacity);
        if self.is_reckless() {
            let edge = self.choices.pick(&[least, capacity as usize, 1 << 32]);
            return if self.choices.chance(50) { int(edge) } else { self.smallest(&INT) };
        }
        let [first, second] = [(); 2].map(|()| self.choices.below(least));
        if first == second {
            return int(first);
        }
        Form::If(self.share(0, Self::condition), int(first), int(second)).into()
    }

    pub(super) fn new_array(&mut self, capacity: u32, element: &Ty, hand: &mut Hand) -> Expr {
        let made = in_place(InPlace::NewArray, [hand.take_world()]);
        self.receive(made, (true, Some(&Owned::Array(capacity, element.clone()))), hand);
        let empty = hand.values.pop().expect("it was just bound").expr;
        let length = self.choices.between(least_length(capacity), capacity as usize);
        (0..length)
            .fold(empty, |array, _| in_place(InPlace::Push, [array, self.field(element, hand)]))
    }

    /// Declares a new table of one of the declared types.
    pub(in crate::programs) fn table_statement(&mut self, world: Expr) -> Expr {
        let table = self.choices.pick(&self.declared.tables);
        self.table_of(&table, world)
    }

    pub(super) fn table_step(&mut self, hand: &mut Hand) {
        hand.world = hand.world.take().map(|world| self.table_statement(world));
        // The newest variable is its length. The table goes first, so that it is the one passed on.
        let (scope, position) = self.newest();
        hand.fields.insert(0, (scope, position - 1));
    }

    pub(super) fn table_of(&mut self, table: &Ty, world: Expr) -> Expr {
        let Ty::Table(capacity, element) = table else { unreachable!("it is a table's type") };
        let mut hand = Hand { world: Some(world), ..Hand::default() };
        let array = self.share(0, |generator| generator.new_array(*capacity, element, &mut hand));
        let names = vec![self.bind(table), self.bind(&INT)];
        if let Some(length) = self.here().variables.last_mut() {
            // It is a constant, which would be dull to print.
            length.uses = 1;
        }
        self.split(names, in_place(InPlace::Freeze, [array]));
        hand.take_world()
    }

    fn split(&mut self, names: Vec<Name>, value: Expr) {
        self.here().decls.push(Decl::Let { mult: Mult::One, names, annotation: None, value });
    }

    /// Gives the array again, and the second result of `operation`, which becomes a field.
    fn ask(&mut self, operation: Expr, answer: &Ty, hand: &mut Hand) -> (Expr, Expr) {
        let names = vec![self.fresh("v"), self.binder(&Owned::Plain(answer.clone()), hand)];
        let uses = (var(&names[0]), var(&names[1]));
        self.split(names, operation);
        uses
    }

    pub(super) fn array_step(&mut self, hand: &mut Hand) {
        let Some(Value { expr, ty, .. }) = self.draw(hand, |ty| matches!(ty, Owned::Array(..)))
        else {
            return;
        };
        let Owned::Array(capacity, element) = &ty else { unreachable!("an array was drawn") };
        let changed = match self.choices.below(if *capacity == 0 { 1 } else { 3 }) {
            0 if self.is_reckless() => in_place(InPlace::Push, [expr, self.field(element, hand)]),
            0 => {
                let added = self.field(element, hand);
                let (array, length) = self.ask(in_place(InPlace::Length, [expr]), &INT, hand);
                let is_full = binary(IntOp::Eq, length, int(*capacity as usize));
                Form::If(is_full, array.clone(), in_place(InPlace::Push, [array, added])).into()
            }
            1 => in_place(InPlace::Set, [expr, self.index(*capacity), self.field(element, hand)]),
            _ => {
                let read = in_place(InPlace::Get, [expr, self.index(*capacity)]);
                let (array, old) = self.ask(read, element, hand);
                in_place(InPlace::Set, [array, self.index(*capacity), old])
            }
        };
        self.receive(changed, (false, Some(&ty)), hand);
    }

    /// Leaves its length and its last element as fields, and another element or the whole table.
    pub(super) fn consume_array(&mut self, Value { expr, ty, .. }: Value, hand: &mut Hand) {
        let Owned::Array(capacity, element) = ty else { unreachable!("it is an array") };
        let (mut array, length) = self.ask(in_place(InPlace::Length, [expr]), &INT, hand);
        if capacity == 0 {
            return;
        }
        let last = binary(IntOp::Sub, length, int(1));
        (array, _) = self.ask(in_place(InPlace::Get, [array, last]), &element, hand);
        if self.choices.chance(50) {
            let read = in_place(InPlace::Get, [array, self.index(capacity)]);
            self.ask(read, &element, hand);
        } else {
            let table = Owned::Plain(Ty::Table(capacity, element.into()));
            let names = vec![self.binder(&table, hand), self.fresh("unused")];
            self.split(names, in_place(InPlace::Freeze, [array]));
        }
    }
}
