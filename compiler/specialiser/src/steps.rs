//! The measure of the specialiser's work. Budgets are in steps, so that no result depends on a clock.

use std::cell::Cell;

/// A step is one expression evaluated, or one part of a value, shape or type visited.
#[derive(Default)]
pub struct Steps(Cell<usize>);

impl Steps {
    pub fn starting_at(count: usize) -> Steps {
        Steps(Cell::new(count))
    }

    pub fn get(&self) -> usize {
        self.0.get()
    }

    pub fn set(&self, count: usize) {
        self.0.set(count);
    }

    pub fn add(&self, count: usize) {
        self.0.set(self.0.get() + count);
    }
}
