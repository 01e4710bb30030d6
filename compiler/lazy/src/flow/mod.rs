//! What the whole program says of how each value can be represented.
//!
//! | File | Finds |
//! |---|---|
//! | `classes` | The values that can meet. These classes are the program's types from here on. |
//! | `laziness` | The variables and fields that may hold a thunk, and the thunks that can be run at once |
//! | `layout` | The classes that need blocks of the arena, and those that are passed as their fields |

mod classes;
mod layout;
mod laziness;

pub use classes::{ClassId, Classes};
pub use layout::{Layout, Layouts, Member, MemberKind};
pub use laziness::{Holder, Laziness};

use crate::Storing;
use crate::term::{FunctionId, Module, Roots, Var};

/// A place that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub class: ClassId,
    pub is_lazy: bool,
}

pub struct Flow {
    pub classes: Classes,
    pub laziness: Laziness,
    pub layouts: Layouts,
}

impl Slot {
    pub fn evaluated(class: ClassId) -> Slot {
        Slot { class, is_lazy: false }
    }
}

impl Flow {
    pub fn of(module: &Module, roots: &Roots, storing: Storing) -> Flow {
        let classes = Classes::of(module, roots);
        let laziness = Laziness::of(module, &classes, storing);
        let layouts = Layouts::of(module, &classes, &laziness, storing);
        Flow { classes, laziness, layouts }
    }

    pub fn variable(&self, function: FunctionId, var: Var) -> Slot {
        Slot {
            class: self.classes.of_var(function, var),
            is_lazy: self.laziness.is_lazy(Holder::Var(function, var)),
        }
    }
}
