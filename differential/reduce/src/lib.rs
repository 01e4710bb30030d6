//! Shrinks a program for as long as it stays interesting.
//!
//! An edit need not keep the program's meaning. The checker and the test have the last word.

mod edits;
mod fields;
mod haskell;
mod holders;
mod input;
mod ir;
mod parameters;
mod plain;
mod predicate;
mod search;
mod site;
mod steps;
mod typed;
mod untyped;
mod values;

pub use haskell::reduce_haskell;
pub use predicate::{failing, shell, shell_test};
pub use search::{Progress, Search, Test};
use typed::short_name;

use lozenge_driver::Error;
use lozenge_generate::Features;
use lozenge_judge::property::guarded;
use lozenge_judge::triage::{Notation, Specimen};
use lozenge_spec::syntax::Expr;

/// Whether a program, as text, is still interesting on this input.
pub type Predicate<'a> = dyn FnMut(&str, &[u8]) -> Result<bool, Error> + 'a;

#[derive(Clone, Copy)]
pub struct Effort {
    /// Calls of the predicate.
    pub attempts: usize,
    pub shrink_input: bool,
    /// An edit may bring in only these, and those that the program has already.
    pub features: Features,
}

pub struct Reduced {
    pub program: Expr,
    pub input: Vec<u8>,
    pub attempts: usize,
}

#[non_exhaustive]
pub struct Shrunk {
    pub specimen: Specimen,
    pub attempts: usize,
    /// Whether the search's deadline came before its end.
    pub is_cut_short: bool,
}

/// How many expressions a program has.
pub fn nodes(program: &Expr) -> usize {
    program.descendants().len()
}

/// `program` must be well typed and interesting already.
pub fn reduce(
    program: &Expr,
    input: &[u8],
    effort: Effort,
    predicate: &mut Predicate,
) -> Result<Reduced, Error> {
    let test = |next: &Specimen| predicate(&String::from_utf8_lossy(&next.text), &next.input);
    let mut search = Search::serial(test).most_attempts(effort.attempts);
    let start = Specimen::new(Notation::Core, lozenge_spec::print(program), input);
    let (program, best) = typed::reduce(program, start, effort, &mut search);
    Ok(Reduced { program, input: best.input, attempts: search.finish()?.0 })
}

/// As [`reduce`], for a program in any notation. A well-typed one stays so.
pub fn shrink(specimen: &Specimen, effort: Effort, search: Search) -> Result<Shrunk, Error> {
    let (mut search, start) = (search.most_attempts(effort.attempts), specimen.clone());
    search.seed = specimen.seed;
    let is_well_typed = |program: &Expr| guarded(|| lozenge_spec::check(program).is_ok());
    let specimen = match specimen.notation {
        Notation::Core => match start.syntax().filter(|it| is_well_typed(it) == Ok(true)) {
            Some(program) => typed::reduce(&program, start, effort, &mut search).1,
            None => untyped::reduce(start, &mut search),
        },
        Notation::Haskell => {
            let case = haskell::reduce(&start.haskell(), effort.shrink_input, &mut search);
            Specimen::from(case).with_seed(start.seed)
        }
        Notation::Ir => ir::reduce(start, effort.shrink_input, &mut search),
    };
    let (attempts, is_cut_short) = search.finish()?;
    Ok(Shrunk { specimen, attempts, is_cut_short })
}
