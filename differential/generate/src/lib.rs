//! Random programs that are valid by construction, in the core and in the IR, and the features of
//! the language that limit them.

pub mod binders;
mod choices;
mod features;
pub mod growth;
mod ir;
mod programs;
mod theme;

pub use choices::{Choices, bytes_of, scramble};
pub use features::{Feature, Features};
pub use ir::GeneratedIr;
pub use programs::linked::{AWKWARD_EXPORTS, EXPORT_STEM, IMPORT_STEM};
pub use programs::{Generated, Settings, damage};
