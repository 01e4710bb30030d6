//! Vectors whose indices have types of their own.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

pub trait Id: Copy {
    fn at(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares types of index.
#[doc(hidden)]
#[macro_export]
macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn at(index: usize) -> $name {
                $name(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::table::Id for $name {
            fn at(index: usize) -> Self {
                $name::at(index)
            }

            fn index(self) -> usize {
                $name::index(self)
            }
        }
    )*};
}
pub use ids;

pub struct Table<I, T>(Vec<T>, PhantomData<I>);

/// The library's tables are copied for each program, which then adds to them. Without room to
/// spare, that would copy them again.
impl<I, T: Clone> Clone for Table<I, T> {
    fn clone(&self) -> Self {
        let mut items = Vec::with_capacity(self.0.len() + self.0.len() / 2);
        items.extend_from_slice(&self.0);
        Table(items, PhantomData)
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Table(Vec::new(), PhantomData)
    }
}

impl<I: Id, T> Table<I, T> {
    pub fn next_id(&self) -> I {
        I::at(self.0.len())
    }

    pub fn add(&mut self, item: T) -> I {
        self.0.push(item);
        I::at(self.0.len() - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }

    /// The ids from `first` on.
    pub fn since(&self, first: I) -> impl Iterator<Item = I> + use<I, T> {
        (first.index()..self.0.len()).map(I::at)
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<All: IntoIterator<Item = T>>(items: All) -> Self {
        Table(items.into_iter().collect(), PhantomData)
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Table<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}
