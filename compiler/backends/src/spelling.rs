//! The names and messages that are the same in every back end.
//!
//! A name starts with a letter and a number of ours. So whatever the source called it, it is no
//! keyword, macro or library function, and is distinct from the others.

use lozenge_ir::{Arena, ArenaSize, Function, FunctionId, Program, Var};

/// C99 promises 63 significant characters.
const LONGEST_HINT: usize = 32;

fn hinted(prefix: char, number: u32, hint: Option<&str>) -> String {
    let mut name = format!("{prefix}{number}");
    let words = hint.unwrap_or_default().split(|c: char| !c.is_ascii_alphanumeric());
    let hint =
        words.filter(|word| !word.is_empty()).flat_map(|word| "_".chars().chain(word.chars()));
    name.extend(hint.take(LONGEST_HINT));
    name
}

pub fn function(program: &Program, id: FunctionId) -> String {
    // C's own functions may have any other name.
    let prefix = if program.prototypes.is_empty() { "" } else { "lz_" };
    prefix.to_owned() + &hinted('f', id.0, Some(&program.functions[id.index()].name))
}

pub fn variable(function: &Function, var: Var) -> String {
    hinted('v', var.0, function.vars[var.index()].name.as_deref())
}

/// What a program that finds the pool empty says.
pub fn out_of_cells(program: &Program) -> String {
    format!("error: out of cells: the pool has {}, and `--cells` sets that", program.cells)
}

/// What a program that finds its arena full says.
pub fn arena_is_full(size: ArenaSize) -> String {
    format!("error: out of memory: the arena of {size} is full, and `--arena` sets its size")
}

/// How a program uses its arena.
#[derive(Clone)]
pub struct ArenaPlan {
    pub size: ArenaSize,
    pub is_counted: bool,
    /// The tags of the constructors that have no fields, sorted. Each has a header after null's.
    pub constants: std::rc::Rc<[u16]>,
}

impl ArenaPlan {
    pub fn of(program: &Program) -> Option<ArenaPlan> {
        let tag = |op| if let Arena::Constant(tag) = op { Some(tag) } else { None };
        let size = program.arena()?;
        let constants: std::collections::BTreeSet<_> =
            program.arena_operations().filter_map(tag).collect();
        Some(ArenaPlan {
            size,
            is_counted: program.is_counted(),
            constants: constants.into_iter().collect(),
        })
    }

    /// The reference that has this tag and no block.
    pub fn constant(&self, tag: u16) -> usize {
        2 + 2 * self.constants.partition_point(|own| *own < tag)
    }

    /// The first word that blocks may have.
    pub fn first(&self) -> u32 {
        2 + 2 * self.constants.len() as u32
    }

    /// An arena that is too small for the constants has just those.
    pub fn words(&self) -> u32 {
        self.size.words().max(self.first() + 4)
    }
}
