//! The names and messages that are the same in every back end.
//!
//! A name starts with a letter and a number of ours. So whatever the source called it, it is no
//! keyword, macro or library function, and is distinct from the others.

use lozenge_ir::{Function, FunctionId, Program, Var};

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
