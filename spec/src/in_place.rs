//! The names of the types and primitives for data that is updated in place, or kept in the arena.

use std::fmt;

/// A type that holds values of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Cell,
    Queue,
    /// With its capacity.
    Array(u32),
    /// A frozen array.
    Table(u32),
    /// A value in the arena.
    Shared,
    /// A suspension. It holds a pair: the type of its state, and that of its value.
    Lazy,
    /// An array in the arena, which all that refer to it may change.
    Mutable,
}

impl Holder {
    /// Whether what it holds is in cells, so that a recursive type may pass through it. Only then
    /// can that be linear.
    pub fn uses_cells(self) -> bool {
        matches!(self, Holder::Cell | Holder::Queue)
    }

    pub fn uses_arena(self) -> bool {
        matches!(self, Holder::Shared | Holder::Lazy | Holder::Mutable)
    }

    pub fn capacity(self) -> Option<u32> {
        if let Holder::Array(capacity) | Holder::Table(capacity) = self {
            Some(capacity)
        } else {
            None
        }
    }
}

/// Its name, as in `#Cell`.
impl fmt::Display for Holder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Holder::Cell => "#Cell",
            Holder::Queue => "#Queue",
            Holder::Array(_) => "#Array",
            Holder::Table(_) => "#Table",
            Holder::Shared => "#Shared",
            Holder::Lazy => "#Lazy",
            Holder::Mutable => "#Mutable",
        })
    }
}

macro_rules! primitives {
    ($($variant:ident $name:literal $arity:literal),* $(,)?) => {
        /// The primitives of `spec/in-place.md`, and then those of `spec/arena.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum InPlace { $($variant),* }

        impl InPlace {
            pub const ALL: &[InPlace] = &[$(InPlace::$variant),*];

            /// The name without its `#`.
            pub fn name(self) -> &'static str {
                match self { $(InPlace::$variant => $name),* }
            }

            pub fn arity(self) -> usize {
                match self { $(InPlace::$variant => $arity),* }
            }
        }
    };
}

primitives! {
    NewDia "newDia" 1, FreeDia "freeDia" 2, Put "put" 2, Take "take" 1,
    Fold "fold" 1, Unfold "unfold" 1,
    EmptyQueue "emptyQueue" 0, Cons "cons" 3, Snoc "snoc" 3, Append "append" 2, Dequeue "dequeue" 1,
    NewArray "newArray" 1, Push "push" 2, Length "length" 1, Get "get" 2, Set "set" 3,
    Freeze "freeze" 1, At "at" 2, FullArray "fullArray" 2,
    Share "share" 1, Open "open" 1,
    Ready "ready" 1, Suspend "suspend" 1, Force "force" 2, ValueOr "valueOr" 2, Once "once" 1,
    NewMutable "newMutable" 2, Size "size" 1, Read "read" 2, Write "write" 3, Copy "copy" 1,
    Same "same" 2,
}

impl InPlace {
    /// Whether it is one of `spec/arena.md`.
    pub fn is_of_the_arena(self) -> bool {
        self >= InPlace::Share
    }

    pub fn from_name(name: &str) -> Option<InPlace> {
        InPlace::ALL.iter().copied().find(|known| known.name() == name)
    }
}
