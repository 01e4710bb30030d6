//! Shrinks a Haskell program as Haskell, for as long as it stays well typed and interesting.
//!
//! The parser's tree becomes one that is easy to edit, and each candidate is printed from that, so
//! its layout is valid and it has no comments or needless brackets. An edit need not keep the
//! program's meaning or its types: the checker and the predicate have the last word.
//!
//! Reduction ends because every edit either shrinks the input, or keeps it and lowers `measure`.

mod edits;
mod inline;
mod names;
mod print;
mod read;
mod scope;
mod terms;
#[cfg(test)]
mod tests;
mod text;
mod tree;

use crate::Search;
use edits::Edit;
use lozenge_driver::HaskellCase;
use lozenge_judge::triage::Specimen;
use rustc_hash::{FxBuildHasher, FxHashMap};
use scope::free_variables;
use std::hash::BuildHasher;
use tree::{BLOCK, Kind, Node, Sort};

type Pass = fn(&Node) -> Vec<Edit<'_>>;

/// They take away much for few candidates, so they run until they find nothing.
const COARSE: [Pass; 3] = [edits::drop_items, names::drop_names, names::drop_modules];

const FINE: [Pass; 11] = [
    edits::hoist,
    inline::inline,
    inline::beta,
    edits::small_terms,
    edits::print_part,
    names::drop_parameters,
    names::drop_components,
    edits::drop_parts,
    edits::remove_sugar,
    names::simplify_types,
    edits::shrink_numbers,
];

/// The variables that an edit may bring in.
const BROUGHT_IN: [&str; 4] = ["id", "print", "pure", "undefined"];

/// `case` must be well typed and interesting already. `is_interesting` is asked only about
/// programs that are well typed and keep their entry, and never twice about one.
pub fn reduce_haskell(
    case: &HaskellCase,
    is_interesting: &mut dyn FnMut(&HaskellCase) -> bool,
) -> HaskellCase {
    reduce(case, true, &mut Search::serial(|next| Ok(is_interesting(&next.haskell()))))
}

pub(super) fn reduce(case: &HaskellCase, shrinks_input: bool, search: &mut Search) -> HaskellCase {
    let mut reducer = Reducer {
        best: case.clone(),
        needs_entry: has_entry(case) != Some(false),
        shrinks_input,
        search,
        checked: FxHashMap::default(),
    };
    let program = reducer.reprint().or_else(|| {
        reducer.shrink_text();
        reducer.reprint()
    });
    match program {
        Some(program) => reducer.shrink_tree(program),
        None => reducer.shrink_input(),
    }
    reducer.best
}

/// `None` if the checker refuses it, or panics.
fn has_entry(case: &HaskellCase) -> Option<bool> {
    lozenge_judge::property::guarded(|| Some(case.check().result.ok()?.entry.is_some())).ok()?
}

/// The weight of the nodes, the length of their text, and the sum of the numbers.
type Measure = (usize, usize, u128);

fn measure(program: &Node) -> Measure {
    program.descendants().fold((0, 0, 0), |(weight, length, sum), node| {
        let own = match node.kind {
            // Dearer than the lambda that can replace it.
            Kind::Equation => 8,
            // Dearer than a constant, which frees its binder.
            Kind::Name if node.is_variable() && node.sort != Sort::Other => 3,
            Kind::Range | Kind::Record => 2,
            _ => 1,
        };
        let number =
            if node.kind == Kind::Number { node.text.parse().unwrap_or(u128::MAX) } else { 0 };
        (weight + own, length + node.text.len(), sum.saturating_add(number))
    })
}

struct Reducer<'a, 'b> {
    best: HaskellCase,
    /// A library for C has no `main`.
    needs_entry: bool,
    shrinks_input: bool,
    search: &'a mut Search<'b>,
    /// By the hash of a program: whether it is well typed, and keeps its entry.
    checked: FxHashMap<u64, bool>,
}

impl Reducer<'_, '_> {
    /// Takes the first case that is new, well typed and interesting, and gives what came with it.
    fn take_first<E, T>(
        &mut self,
        edits: impl IntoIterator<Item = E>,
        mut prepare: impl FnMut(E) -> Option<(T, HaskellCase)>,
    ) -> Option<T> {
        let (kept, best) = self.search.first(edits, |edit| {
            let (kept, case) = prepare(edit)?;
            let check = || has_entry(&case).is_some_and(|has_entry| has_entry || !self.needs_entry);
            let hash = FxBuildHasher.hash_one((&case.main, &case.modules));
            let is_allowed = (self.shrinks_input || case.input == self.best.input)
                && *self.checked.entry(hash).or_insert_with(check);
            is_allowed.then(|| (kept, Specimen::from(case)))
        })?;
        self.best = best.haskell();
        Some(kept)
    }

    fn offer(&mut self, candidate: HaskellCase) -> bool {
        self.take_first([candidate], |case| Some(((), case))).is_some()
    }

    /// The tree of the best case, if that is still interesting when it is printed afresh.
    fn reprint(&mut self) -> Option<Node> {
        let program = read::program(&self.best)?;
        let printed = print::case(&program, &self.best.input);
        (printed == self.best || self.offer(printed)).then_some(program)
    }

    fn shrink_tree(&mut self, mut program: Node) {
        loop {
            let before = self.best.clone();
            self.prune(&mut program);
            for pass in FINE {
                if self.sweep(&mut program, pass) {
                    self.prune(&mut program);
                }
            }
            self.fold_input(&mut program);
            self.shrink_input();
            if self.best == before {
                break;
            }
        }
        self.offer(print::case(&names::with_short_names(&program), &self.best.input));
    }

    fn prune(&mut self, program: &mut Node) {
        while COARSE.map(|pass| self.sweep(program, pass)).contains(&true) {}
    }

    /// Tries one family of edits at each node, outermost first. Says whether it took any.
    fn sweep(&mut self, program: &mut Node, pass: Pass) -> bool {
        let (mut place, mut has_changed) = ((0, 0), false);
        while let Some(smaller) = self.next_edit(program, pass, &mut place) {
            (*program, has_changed) = (smaller, true);
        }
        has_changed
    }

    /// `place` is the position of a node, and that of an edit among its own.
    fn next_edit(
        &mut self,
        program: &Node,
        pass: Pass,
        place: &mut (usize, usize),
    ) -> Option<Node> {
        let (size, free) = (measure(program), free_variables(program));
        // This spares the checker most of the candidates that it would refuse.
        let is_in_scope = |name: &str| free.contains(name) || BROUGHT_IN.contains(&name);
        let (start, input) = (*place, self.best.input.clone());
        let nodes = program.descendants().enumerate().skip(start.0);
        let edits = nodes.flat_map(|(position, node)| {
            let own = pass(node).into_iter().enumerate();
            let own = own.skip(if position == start.0 { start.1 } else { 0 });
            own.map(move |(index, edit)| (position, node, index, edit))
        });
        let (reached, smaller) = self.take_first(edits, |(position, node, index, edit)| {
            let new = Some(edit()).filter(|new| measure(new) < measure(node))?;
            let candidate = Some(program.replacing(node, &new)).filter(|candidate| {
                measure(candidate) < size
                    && free_variables(candidate).iter().all(|name| is_in_scope(name))
            })?;
            // A long list of edits goes on from where it was. Any other starts again.
            let is_long = matches!(node.kind, BLOCK | Kind::Module | Kind::Program);
            let case = print::case(&candidate, &input);
            Some((((position, if is_long { index } else { 0 }), candidate), case))
        })?;
        *place = reached;
        Some(smaller)
    }
}
