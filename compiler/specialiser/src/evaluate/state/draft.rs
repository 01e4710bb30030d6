//! The core function that is being made.

use super::facts::Facts;
use super::functions::Definition;
use super::moves::Mention;
use crate::residual::BlockId;
use crate::rollback::{Kept, rolls_back};
use crate::values::Value;
use lozenge_haskell::code::CodeId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

rolls_back! {
    /// What holds only on the current path. It is taken back at the end of each arm of a branch.
    #[derive(Default)]
    pub struct Path, marked by PathMark {
        pub facts: Facts,
        pub mentions: Vec<Mention>,
        /// How many run-time branches the path is inside.
        pub branches: u32,
        /// Where statements go.
        pub block: BlockId,
    }
}

rolls_back! {
    /// All of it is taken back when an attempt is abandoned.
    #[derive(Default)]
    pub struct Draft, marked by DraftMark {
        pub path: Path,
        /// How many statements have been emitted. A wide match counts as several.
        pub size: usize,
        /// The memos among the parameters. The function gives their contents back.
        pub memos: Vec<Value>,
        /// It is set once, with the parameters.
        pub footprint: Kept<super::Footprint>,
        /// The memo of each top-level value that the function needs.
        pub top_level: Vec<(Definition, Value)>,
        /// The blocks that return. Each has a tuple of its result and of the contents of `memos`,
        /// unless it ends in a call that never returns.
        pub returns: Vec<(BlockId, Option<Value>)>,
        pub inlined: Kept<Inlined>,
    }
}

/// The calls that have been inlined in one core function.
#[derive(Default)]
pub struct Inlined {
    /// The innermost call that is being inlined: of each recursive function, and of each outline of
    /// any other call. A call removes itself however it ends.
    pub open: FxHashMap<u64, InlinedCall>,
    /// For the innermost call of each code: the tallest that each argument has been, and how often
    /// one has got taller.
    pub heights: FxHashMap<CodeId, (SmallVec<[u32; 6]>, usize)>,
    /// The outlines of the calls that were found to be large.
    pub large: FxHashSet<u64>,
}

#[derive(Clone)]
pub struct InlinedCall {
    /// How many run-time branches it is inside.
    pub branches: u32,
    /// The known size of each argument, or zero if that has been smaller in a call around this one.
    pub sizes: SmallVec<[u32; 4]>,
    /// The statements, the steps and the depth at which the outermost such call began.
    pub start: (usize, usize, usize),
}
