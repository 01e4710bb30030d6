//! The memory that a program needs, before it runs: its worst-case stack, and its static bytes.
//!
//! The IR says whether there is a bound. The figure comes from the C compiler's object file and
//! its own frame sizes, since it inlines, clones and adds calls as it likes.
//!
//! ```
//! use lozenge_compiler::Environment;
//! use lozenge_driver::{Toolchain, stack};
//!
//! let source = lozenge_spec::Source::new("one.core", "λ w. #printInt[1, w]");
//! let program = lozenge_compiler::compile(&lozenge_spec::load(&source).unwrap())?;
//! let toolchain = Toolchain::find(&Default::default())?;
//! let measured = stack::measure(&program, Environment::Freestanding, &toolchain)?;
//! let stack::Depth::Bounded(bound) = &measured.entries[0].depth else { panic!() };
//! assert!(bound.unseen.contains_key("lozenge_write_byte"));
//! # Ok::<(), lozenge_driver::Error>(())
//! ```

mod bound;
mod frames;
mod object_file;
mod report;

pub use bound::Bound;
pub use object_file::Statics;

use crate::loader::files::{scratch_folder, write};
use crate::toolchain::rejection;
use crate::{Error, Linked, Toolchain};
use frames::{Dialect, Frames};
use lozenge_compiler::ir::{Program, Recursion};
use lozenge_compiler::{Environment, emit_c_with, linkage};
use object_file::ObjectFile;
use std::path::Path;
use tempfile::TempDir;

/// Its `Display` is the report of `lozenge stack`.
pub struct Measured {
    pub entries: Vec<Entry>,
    pub statics: Statics,
    /// The bytes of the arena, which are static too.
    pub arena: u64,
    /// Holds the object file that the figures are of.
    code: String,
    folder: TempDir,
}

pub struct Entry {
    pub symbol: String,
    pub depth: Depth,
}

pub enum Depth {
    Bounded(Bound),
    /// Never empty.
    Unbounded(Vec<Recursion>),
}

const OBJECT: &str = "unit.o";

/// Compiles `program` without linking it, so any cross compiler will do.
pub fn measure(
    program: &Program,
    environment: Environment,
    toolchain: &Toolchain,
) -> Result<Measured, Error> {
    measure_code(program, emit_c_with(program, environment), environment, toolchain)
}

/// As [`measure`], for C that has been emitted from `program` with other options.
pub fn measure_code(
    program: &Program,
    code: String,
    environment: Environment,
    toolchain: &Toolchain,
) -> Result<Measured, Error> {
    let (dialect, folder) = (Dialect::of(toolchain)?, scratch_folder()?);
    let path = folder.path().join(OBJECT);
    let compile = |code: &str| {
        let source = path.with_extension("c");
        write(&source, code)?;
        let mut command = toolchain.command();
        // A bound is of one stack, so the program stays on the one that it is given.
        command
            .arg("-DLZ_STACK_BYTES=0")
            .args(dialect.flags(environment))
            .arg("-c")
            .arg(source)
            .arg("-o")
            .arg(&path);
        toolchain.complaint(&mut command)
    };
    if let Some(complaint) = compile(&code)? {
        let (probe, help) = match environment {
            Environment::Hosted => (
                "#include <poll.h>\n",
                "\nhelp: for a machine with no POSIX, give `--freestanding`",
            ),
            Environment::Freestanding => ("#include <stdint.h>\n", ""),
        };
        let name = toolchain.name();
        return Err(match compile(probe)? {
            None => toolchain.blame_flags(rejection(complaint), &code),
            Some(basic) => Error::Toolchain(format!(
                "the C compiler `{name}` cannot compile anything:\n{basic}{help}"
            )),
        });
    }
    let frames = Frames::read(&path.with_extension("su"), dialect, program)?;
    let object = ObjectFile::read(&path)?;
    let entry = |entry: linkage::EntryPoint| {
        let recursions = program.recursions_from(entry.function);
        let depth = if recursions.is_empty() {
            Depth::Bounded(Bound::of(&entry.symbol, &object, &frames)?)
        } else {
            Depth::Unbounded(recursions)
        };
        Ok(Entry { symbol: entry.symbol, depth })
    };
    let entries = linkage::entry_points(program, environment).into_iter().map(entry);
    Ok(Measured {
        entries: entries.collect::<Result<_, Error>>()?,
        statics: object.statics,
        arena: object.arena,
        code,
        folder,
    })
}

impl Measured {
    /// Makes an executable of the very code that was measured, whole or not at all.
    pub fn link(&self, toolchain: &Toolchain, linked: &Linked, output: &Path) -> Result<(), Error> {
        toolchain.build_file(&self.folder.path().join(OBJECT), &self.code, linked, output)
    }
}

/// For when a figure could be too low. None is better.
fn cannot_bound(reason: impl std::fmt::Display) -> Error {
    Error::Toolchain(format!("cannot bound the stack: {reason}"))
}
