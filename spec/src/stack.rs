//! Recursion over trees as deep as the input, on any thread's stack.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// Runs one level of a recursion, on a new stack segment if this one is nearly full.
#[inline]
pub fn grow<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, level)
}

const DROP_DEPTH: u32 = 64;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static ANY_DEFERRED: Cell<bool> = const { Cell::new(false) };
    static DEFERRED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Drops the children of a tree node in bounded stack. Call it from the node's `Drop`.
#[inline]
pub fn drop_deep<T: 'static>(children: T) {
    let level = DropLevel;
    let mut children = Some(children);
    level.enter(|| children.take());
}

/// The same without moving the children, as the last field of a node whose `Drop` enters it.
pub(crate) struct DropLevel;

impl DropLevel {
    #[inline]
    pub(crate) fn enter<T: 'static>(&self, take_children: impl FnOnce() -> T) {
        if DEPTH.replace(DEPTH.get() + 1) >= DROP_DEPTH {
            defer(Box::new(take_children()));
        }
    }
}

impl Drop for DropLevel {
    #[inline]
    fn drop(&mut self) {
        if DEPTH.get() == 1 && ANY_DEFERRED.get() {
            drop_deferred();
        }
        DEPTH.set(DEPTH.get() - 1);
    }
}

#[cold]
fn defer(children: Box<dyn Any>) {
    DEFERRED.with_borrow_mut(|deferred| deferred.push(children));
    ANY_DEFERRED.set(true);
}

#[cold]
fn drop_deferred() {
    while let Some(children) = DEFERRED.with_borrow_mut(Vec::pop) {
        drop(children);
    }
    ANY_DEFERRED.set(false);
}
