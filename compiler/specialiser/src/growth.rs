//! Stage 4: the test for shapes that grow without end. In supercompilation it is called the whistle.
//!
//! In `go n xs = go (n - 1) (n : xs)`, the shape of `xs` is widened each time that `go` is made:
//!
//! ```text
//! {[]}      {[] | Int : {[]}}      {[] | Int : {[] | Int : {[]}}}      …
//! ```
//!
//! There are two tests. One counts how often the shapes of one function get taller. The other finds
//! a chain of functions for the same code, each with the arguments of the last *homeomorphically
//! embedded* in its own (Sørensen and Glück, 1995). Both are heuristics: if one is wrong, a good
//! program is refused, but none is compiled wrongly.

use crate::thresholds::Thresholds;
use crate::types::{Ground, Sort, Target};
use crate::values::{Alternative, Closure, Head, Shape, Shapes};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_haskell::entities::ConId;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// Which of a function's values grows.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Position {
    /// Counting what the code captures first.
    Parameter(usize),
    Result,
}

/// A shape that has been found to grow.
#[derive(Clone)]
pub struct Growth {
    /// How many functions were open around the one whose shape grows. Calls inside that function can
    /// do nothing about it.
    pub depth: usize,
    pub code: Rc<Code>,
    pub position: Position,
    pub shape: Shape,
    /// The type of the value that grows, unless that value is captured.
    pub ty: Option<Ground>,
    /// How many remedies were in force when the function was opened.
    pub remedies: usize,
    /// Where the function is first called, and where it is seen to grow.
    pub sites: [Span; 2],
    /// The last call of a user's function by itself, since the function was opened. If the function
    /// is the library's, that call is the likely cause.
    pub recursion: Option<(Rc<Code>, Span)>,
    /// Whether that recursion is [left recursive](Whistle::is_left_recursion), and was slow to stop.
    pub is_left_recursion: bool,
    pub subject: Subject,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Value,
    /// What a reference holds.
    Content,
    /// The number of references.
    References,
}

/// A head without its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Con(ConId),
    Closure(CodeId),
    Thunk(CodeId, Sort),
    Other,
}

fn label(head: Head) -> Label {
    match head {
        Head::Con { con, .. } => Label::Con(con),
        Head::Closure(Closure { target: Target::Code(code), .. }) | Head::Polymorphic(code, _) => {
            Label::Closure(code)
        }
        Head::Thunk(code, _, sort) => Label::Thunk(code, sort),
        _ => Label::Other,
    }
}

/// How often the shapes of one function have got taller.
#[derive(Clone, Copy, Default)]
pub struct Rises {
    count: usize,
    /// Whether the current widening, of all the parameters of one call, has been counted.
    is_counted: bool,
}

impl Rises {
    pub fn begin_widening(&mut self) {
        self.is_counted = false;
    }
}

/// The answers that one search for embeddings has found.
pub type Embeddings = FxHashMap<(Shape, Shape), bool>;

#[derive(Clone, Copy)]
pub struct Whistle<'a> {
    pub shapes: &'a Shapes<'a>,
    pub thresholds: &'a Thresholds,
}

impl<'a> Whistle<'a> {
    /// Counts the widening of `old` to `new`, in a function that has taken `steps` so far. Says
    /// whether the shape is taken to grow.
    pub fn blows_on_widening(
        self,
        rises: &mut Rises,
        [old, new]: [Shape; 2],
        steps: usize,
    ) -> bool {
        let Whistle { shapes, thresholds } = self;
        if shapes[new].height == shapes[old].height {
            return false;
        }
        let is_repeating = self.self_nesting(new) > self.self_nesting(old).max(thresholds.repeats);
        if !std::mem::replace(&mut rises.is_counted, true) {
            rises.count += if is_repeating { thresholds.repeating_rises } else { 1 };
        }
        rises.count > thresholds.rises
            || (is_repeating && steps > thresholds.repeating_steps)
            || shapes[new].leaves as usize > thresholds.leaves
    }

    /// `open` has the first parameters of each open function for some code, outermost first, and
    /// `new` those of one more. If they are taken to grow, this gives the index of the function where
    /// that starts. One embedding is enough for a left recursion, where each costs more than the last.
    pub fn blows_on_nesting<'s>(
        self,
        open: impl DoubleEndedIterator<Item = &'s [Shape]> + ExactSizeIterator,
        new: &[Shape],
        is_left_recursion: bool,
        known: &mut Embeddings,
    ) -> Option<usize> {
        let (thresholds, count) = (self.thresholds, open.len());
        let enough = if is_left_recursion { 1 } else { thresholds.embedded };
        if count < enough.max(1) {
            return None;
        }
        let is_embedded = |(_, outer): &(usize, &[Shape])| {
            outer.len() == new.len()
                && outer.iter().zip(new).all(|(small, large)| self.embeds(*small, *large, known))
        };
        let innermost = open.enumerate().rev().take(thresholds.embedding_window);
        let embedded: Vec<_> = innermost.filter(is_embedded).collect();
        match embedded.last() {
            Some((first, _)) if embedded.len() >= enough => Some(*first),
            _ => (count >= thresholds.nested_functions).then_some(0),
        }
    }

    /// Whether a consumer is a long chain whose links hold a closure that is written in `recursion`.
    /// Each call then makes its list from that of the next, as `f n = [g x | x <- f (n - 1)]` does.
    pub fn is_left_recursion(self, consumer: Shape, recursion: &Code) -> bool {
        let program = self.shapes.types.program;
        let is_own = |one: &Alternative| match label(one.head) {
            Label::Closure(code) => {
                recursion.span.range().contains(&(program.code(code).span.start as usize))
            }
            _ => false,
        };
        let holds_own = |link: &&Alternative| {
            link.parts.iter().any(|part| self.shapes[*part].alternatives.iter().any(is_own))
        };
        self.tallest_path(consumer).filter(holds_own).count() > self.thresholds.chained_closures
    }

    /// The parameter that has got the most taller, with its shape.
    pub fn most_grown(self, before: &[Shape], after: &[Shape]) -> (Position, Shape) {
        let rise = |i: &usize| {
            let old = before.get(*i).map_or(0, |old| self.shapes[*old].height);
            self.shapes[after[*i]].height.saturating_sub(old)
        };
        let grown = (0..after.len()).max_by_key(rise);
        grown.map_or((Position::Result, Shape::default()), |i| (Position::Parameter(i), after[i]))
    }

    /// Whether `small` can be had by deleting parts of `large`.
    pub fn embeds(self, small: Shape, large: Shape, known: &mut Embeddings) -> bool {
        let (a, b) = (&self.shapes[small], &self.shapes[large]);
        if small == large || a.height > b.height {
            return small == large;
        }
        if let Some(answer) = known.get(&(small, large)) {
            return *answer;
        }
        let answer = grow(|| {
            let couples = a.alternatives.iter().all(|one| {
                let mut peers = b.alternatives.iter().filter(|other| {
                    (label(other.head), other.parts.len()) == (label(one.head), one.parts.len())
                });
                peers.any(|other| {
                    one.parts.iter().zip(&other.parts).all(|(x, y)| self.embeds(*x, *y, known))
                })
            });
            let mut parts = b.alternatives.iter().flat_map(|other| &other.parts);
            couples || parts.any(|part| self.embeds(small, *part, known))
        });
        known.insert((small, large), answer);
        answer
    }

    /// The alternatives on the way to the deepest leaf.
    fn tallest_path(self, shape: Shape) -> impl Iterator<Item = &'a Alternative> {
        let step = move |shape: Shape| {
            let alternatives = self.shapes[shape].alternatives.iter();
            let parts = alternatives.flat_map(|one| one.parts.iter().map(move |part| (one, *part)));
            parts.max_by_key(|(_, part)| self.shapes[*part].height)
        };
        std::iter::successors(step(shape), move |(_, part)| step(*part)).map(|(one, _)| one)
    }

    /// The most times that one closure or thunk is nested in itself on the tallest path.
    fn self_nesting(self, shape: Shape) -> usize {
        let mut counts = FxHashMap::<_, usize>::default();
        for one in self.tallest_path(shape) {
            if one.key != 0 || matches!(one.head, Head::Thunk(..) | Head::Closure(_)) {
                *counts.entry(one.place()).or_default() += 1;
            }
        }
        counts.into_values().max().unwrap_or(0)
    }

    /// What grows: the labels that come again and again on the tallest path, from the top.
    pub fn repeated(self, shape: Shape) -> Vec<Label> {
        let mut path: Vec<_> = self.tallest_path(shape).map(|one| label(one.head)).collect();
        let mut counts = FxHashMap::<_, usize>::default();
        path.iter().for_each(|label| *counts.entry(*label).or_default() += 1);
        let most = counts.values().max().copied().unwrap_or(0);
        let (enough, mut seen) = (most.min(self.thresholds.blamed_repeats), FxHashSet::default());
        path.retain(|label| {
            *label != Label::Other && counts[label] >= enough && seen.insert(*label)
        });
        path
    }

    /// Whether what grows is a list or an action.
    pub fn repeats_a_list(self, shape: Shape) -> bool {
        let library = &self.shapes.types.library;
        self.repeated(shape).iter().any(|label| match *label {
            Label::Con(con) => con == library.cons || con == library.lazy,
            _ => matches!(label, Label::Thunk(_, Sort::Stream | Sort::Action)),
        })
    }

    /// The appends that are nested in their own left sides, by the identity of their right sides.
    pub fn nested_appends(self, shape: Shape) -> Vec<u64> {
        let (append, mut seen) = (self.shapes.types.library.append, FxHashSet::default());
        let appends = self.tallest_path(shape).filter(|one| label(one.head) == Label::Con(append));
        let right_sides = appends.map(|one| self.shapes[one.parts[1]].identity);
        right_sides.filter(|right| !seen.insert(*right)).collect()
    }
}
