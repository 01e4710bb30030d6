//! All that the compiler needs of the machine: it loads files, runs the C compiler and what that
//! builds, and bounds a program's stack.

mod error;
pub mod loader;
mod observation;
pub mod process;
pub mod stack;
pub mod toolchain;

pub use error::Error;
pub use loader::files::{read_ir_source, read_source, write_whole};
pub use loader::haskell_case::{HaskellCase, check_file};
pub use loader::inputs::Inputs;
pub use loader::language::{Language, Loaded, define_macros, is_ir_file, search_folders};
pub use loader::places::Files;
pub use observation::{Ending, Observation};
pub use process::blocking::Blocking;
pub use process::interrupt::{clean_up_when_interrupted, end_by_signal};
pub use process::interrupt::{is_request_to_stop, yield_to_interrupt};
pub use toolchain::executable::Executable;
pub use toolchain::{Linked, Toolchain, ToolchainOptions};
