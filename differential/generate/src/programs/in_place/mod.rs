//! Code over cells, recursive types, queues and arrays.
//!
//! Linear values are kept in a [`Hand`]. Random steps change what it holds, the value wanted is
//! assembled from that, and whatever is left is taken apart and printed. Tables are unrestricted,
//! so the rest of the generator passes them about as it does any data.

mod arrays;
mod assemble;
mod consume;
mod hand;
mod owned;
mod passages;
mod routines;
mod steps;
mod types;

pub use routines::Routine;

use super::Generator;
use super::ty::Ty;
use crate::Feature::{Arrays, Cells, Queues};
use hand::Hand;
use lozenge_spec::syntax::Expr;

/// The types that a program declares at its start.
#[derive(Default)]
pub struct Declared {
    members: Vec<owned::Member>,
    /// The outermost scope has a variable of each.
    pub tables: Vec<Ty>,
}

impl Generator<'_, '_> {
    pub(super) fn has_owned_values(&self) -> bool {
        self.has(Cells) || self.has(Arrays)
    }

    pub(super) fn declare_in_place_types(&mut self, mut world: Expr) -> Expr {
        for _ in 0..self.with(Arrays, 1) * self.choices.pick(&[1, 1, 2]) {
            let (capacity, element) = self.array_shape();
            let table = Ty::Table(capacity.max(1), element.into());
            world = self.table_of(&table, world);
            self.declared.tables.push(table);
        }
        for _ in 0..self.with(Cells, 1) * self.choices.pick(&[1, 1, 1, 2]) {
            self.recursive_group();
        }
        world
    }

    /// Makes some linear values, works on them, and shows what they have become.
    pub(super) fn in_place_statement(&mut self, world: Expr) -> Expr {
        self.spend(10);
        self.share(0, |generator| {
            let mut hand = Hand { world: Some(world), may_define: true, ..Hand::default() };
            if generator.has(Cells) {
                let ty = generator.member_instance();
                generator.create_of(ty, &mut hand);
            }
            let is_varied = generator.has(Queues) || generator.has(Arrays);
            if hand.values.is_empty() || (is_varied && generator.choices.chance(50)) {
                generator.create(&mut hand);
            }
            for _ in 0..generator.choices.between(1, 4) {
                generator.step_with(&mut hand);
            }
            generator.clear(&mut hand);
            hand.take_world()
        })
    }

    /// Runs `inner` on too little fuel for it to hold another in-place statement.
    fn briefly<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let kept = std::mem::replace(&mut self.fuel, self.choices.pick(&[0, 1, 0, 2, 3]));
        let made = inner(self);
        self.fuel = kept;
        made
    }
}
