//! Stage 3: values at compile time, and their shapes.
//!
//! A [`Value`] is a tree of constructors, closures and thunks, whose *leaves* are constants and
//! run-time variables. A [`Shape`] is a finite set of such trees without their leaves. Shapes form a
//! lattice, and each has one layout at run time:
//!
//! ```text
//! value   Just (x, 3)         shape  {Just (Int, Int)}            layout  Int, Int
//! value   Nothing             shape  {Nothing}                    layout  nothing
//!                             join   {Nothing | Just (Int, Int)}  layout  one variable of a sum type
//! ```

mod lattice;
mod nodes;
mod shape;
mod value;

pub use nodes::Nodes;
pub use shape::{Alternative, Place, Shapes};
pub use value::{
    Closure, Head, Held, ItemsId, KeptId, MoveId, Node, Reference, Scalar, Shape, Slots, StaticId,
    Summary, Value, hash,
};
