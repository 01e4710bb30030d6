//! Some well-typed programs have no small first-order form. These are where the compiler gives up.

use crate::{Program, Scalar, Storage};

/// Steps of partial evaluation, weighted by the memory that they take, for a program of `nodes`
/// terms. It grows with the program so that a short one which explodes is refused at once.
pub fn work(nodes: usize) -> usize {
    ((1 << 22) + 1024 * nodes).min((1 << 25) + 16 * nodes)
}

/// Evaluations inside one another.
pub const DEPTH: usize = 600_000;

/// Blocks, instructions, parameters and operands in the residual program.
pub const RESIDUAL: usize = 1 << 22;
/// How many more it may have for each term of the source, so that length alone is no reason to refuse.
pub const RESIDUAL_PER_TERM: usize = 4;

/// The size of the pool on a host, unless `--cells` gives another.
pub const DEFAULT_CELLS: u32 = 1 << 20;

/// The same with `--freestanding`, where all of memory may be a few kilobytes.
pub const DEFAULT_FREESTANDING_CELLS: u32 = 256;

/// The pool, the arena and the static arrays together. Linkers fail not far above this.
pub const STATIC_BYTES: u64 = 3 << 29;

/// The arrays in one frame. A larger frame could step over the end of the stack unnoticed.
pub const FRAME_BYTES: u64 = 1 << 25;

/// The number of cells, the bytes of each, and the bytes of the static arrays and the arena.
fn static_memory(program: &Program, storage: &Storage) -> (u32, u64, u64) {
    let record = |fields: &Vec<Scalar>| fields.iter().map(|ty| ty.bytes()).sum::<u64>();
    let cell = program.records.iter().map(record).fold(8, u64::max).next_multiple_of(8);
    let cells = if program.takes_cells() { program.cells } else { 0 };
    let arrays: u64 = (0..program.functions.len()).map(|i| storage.bytes(program, i, true)).sum();
    (cells, cell, arrays + program.arena().map_or(0, |size| size.bytes().into()))
}

/// The bytes of the static stack that a program with an arena runs on, on a 64-bit host. All that is
/// static must fit in two gigabytes.
pub fn deep_stack_bytes(program: &Program) -> u64 {
    let (cells, cell, arrays) = static_memory(program, &Storage::of(program, false));
    let left = (STATIC_BYTES + (3 << 27)).saturating_sub(cell * u64::from(cells) + arrays);
    left.min(1 << 30) >> 20 << 20
}

/// Refuses a program whose cells and arrays take too much memory.
#[doc(hidden)]
pub fn check_memory(program: &Program) -> Result<(), TooLarge> {
    let (storage, functions) = (Storage::of(program, false), 0..program.functions.len());
    let (cells, cell, arrays) = static_memory(program, &storage);
    if cell * u64::from(cells) + arrays > STATIC_BYTES {
        return Err(TooLarge::Static { cells, cell, arrays });
    }
    if functions
        .map(|i| {
            storage.bytes(program, i, false)
                + program.functions[i].reserved().map(u64::from).sum::<u64>()
        })
        .any(|bytes| bytes > FRAME_BYTES)
    {
        return Err(TooLarge::Frame);
    }
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    #[error("partial evaluation takes more than the limit of {0} steps")]
    Work(usize),
    #[error("partial evaluation nests deeper than the limit of {DEPTH} levels")]
    Depth,
    #[error(
        "the first-order program is larger than the limit of {RESIDUAL} nodes, and \
         {RESIDUAL_PER_TERM} more for each expression"
    )]
    Residual,
    #[error(
        "normalising types takes more than the limit of {} steps",
        lozenge_spec::limits::TYPE_WORK
    )]
    Types,
    #[error(
        "{cells} cells of {cell} bytes and {arrays} bytes of arrays pass the limit of \
         {STATIC_BYTES} bytes of static memory"
    )]
    Static { cells: u32, cell: u64, arrays: u64 },
    #[error("a frame has more than the limit of {FRAME_BYTES} bytes of arrays and blocks")]
    Frame,
}

impl From<lozenge_spec::normal::TypeTooLarge> for TooLarge {
    fn from(_: lozenge_spec::normal::TypeTooLarge) -> TooLarge {
        TooLarge::Types
    }
}
