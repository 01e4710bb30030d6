//! State that can be taken back to an earlier mark.
//!
//! A struct that is declared with [`rolls_back!`] takes back every field. A new field must be of a
//! type that says how, or the struct does not compile, so none can be forgotten.

pub trait Rollback {
    type Mark;

    fn mark(&self) -> Self::Mark;

    /// Marks must be used in the reverse of the order in which they were made.
    fn roll_back(&mut self, mark: Self::Mark);
}

/// A log: between a mark and its use, nothing before the mark may change.
impl<T> Rollback for Vec<T> {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.len()
    }

    fn roll_back(&mut self, mark: usize) {
        self.truncate(mark);
    }
}

/// Types that are small enough for a mark to be a copy.
macro_rules! rolls_back_by_copy {
    ($($ty:ty),*) => {$(
        impl $crate::rollback::Rollback for $ty {
            type Mark = $ty;

            fn mark(&self) -> $ty {
                self.clone()
            }

            fn roll_back(&mut self, mark: $ty) {
                *self = mark;
            }
        }
    )*};
}
pub(crate) use rolls_back_by_copy;

rolls_back_by_copy!(usize, u32);

/// A field that is left as it is on purpose, such as what a failed attempt has taught.
#[derive(Clone, Default)]
pub struct Kept<T>(pub T);

impl<T> Rollback for Kept<T> {
    type Mark = ();

    fn mark(&self) {}

    fn roll_back(&mut self, (): ()) {}
}

/// Declares a struct and the type of its marks, and implements [`Rollback`] field by field.
macro_rules! rolls_back {
    (
        $(#[$about:meta])* pub struct $name:ident, marked by $mark:ident {
            $($(#[$doc:meta])* pub $field:ident: $ty:ty,)*
        }
    ) => {
        $(#[$about])*
        pub struct $name {
            $($(#[$doc])* pub $field: $ty,)*
        }

        pub struct $mark {
            $(pub $field: <$ty as $crate::rollback::Rollback>::Mark,)*
        }

        impl $crate::rollback::Rollback for $name {
            type Mark = $mark;

            fn mark(&self) -> $mark {
                $mark { $($field: $crate::rollback::Rollback::mark(&self.$field),)* }
            }

            fn roll_back(&mut self, mark: $mark) {
                $($crate::rollback::Rollback::roll_back(&mut self.$field, mark.$field);)*
            }
        }
    };
}
pub(crate) use rolls_back;
