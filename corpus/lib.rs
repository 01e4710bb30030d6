//! The conformance cases of Lozenge's core language, as data. `lozenge-differential` runs them.

/// The path and the bytes of each program, input and output, in the order of their paths.
pub static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
