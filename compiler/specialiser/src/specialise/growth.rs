//! Notices a shape that grows without end.

use super::apply::Call;
use super::ground::Sort;
use super::residual::FunctionId;
use super::shape::{Alternative, Shape};
use super::value::{Closure, Head, Target};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::code::{Code, CodeId, Role};
use lozenge_haskell::entities::ConId;
use lozenge_haskell::sources::is_users;
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What is done differently, everywhere, since some shape was found to grow.
#[derive(Default)]
pub struct Lessons {
    /// The right sides, by the identity of their shapes, of the appends that grew on the left.
    pub replayed: FxHashSet<u64>,
    /// The places whose lists are made into cells, and whose actions are evaluated.
    pub stored: FxHashSet<u64>,
}

impl Lessons {
    pub fn count(&self) -> usize {
        self.replayed.len() + self.stored.len()
    }
}

#[derive(Clone, Copy, Hash)]
pub enum Position {
    /// Counting what the code captures first.
    Parameter(usize),
    Result,
}

#[derive(Clone)]
pub struct Growth {
    /// That of the open function whose shape grows. Calls inside it can do nothing about it.
    pub depth: usize,
    pub code: Rc<Code>,
    pub position: Position,
    pub shape: Shape,
    /// How many lessons there were when it was opened. If there are more now, it is worth trying
    /// again.
    pub lessons: usize,
    /// Where the function is first called, and where it is seen to grow.
    pub sites: [Span; 2],
    /// The last one in that function. If the function is the library's, it is the likely cause.
    pub recursion: Option<Recursion>,
}

/// A call of one of the user's functions from inside itself.
#[derive(Clone)]
pub struct Recursion {
    pub code: Rc<Code>,
    pub site: Span,
    work: usize,
}

/// A head without its types.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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

impl Specialiser<'_> {
    pub(super) fn note_recursion(&mut self, call: &Call) -> Evaluated<()> {
        let (code, site) = (&call.code, self.site);
        if code.role != Role::Named
            || !is_users(code.span)
            || !(call.is_inner || code.span.range().contains(&(site.start as usize)))
        {
            return Ok(());
        }
        self.last_recursion = Some(Recursion { code: code.clone(), site, work: self.work });
        let ty = self.ground(code.ty, call.env);
        let is_open =
            self.recursions.open_by_code.get(&code.id).is_some_and(|open| !open.is_empty());
        if is_open
            && matches!(self.sort(ty), Sort::Plain | Sort::Mixed)
            && !self.component(code.id)?.has_function
        {
            let name = code.name.as_deref().unwrap_or_default();
            return Err(Diagnostic::rejected(format!("`{name}` is needed to compute itself"))
                .label(site, "needed here")
                .note("the fields of a tuple or a record are strict")
                .help("define each field in a `let` of its own, and then put them together")
                .into());
        }
        if code.parameters.is_empty()
            && call.is_inner
            && self.sort(ty) == Sort::Stream
            && !self.attempt.mode.unfolds()
        {
            let name = code.name.as_deref().unwrap_or_default();
            self.warn_once(
                Diagnostic::rejected(format!(
                    "`{name}` is defined by itself, but no list is stored"
                ))
                .label(code.span, "each use of an element computes it again")
                .help("if it is a memo table, carry the last few values in a loop instead"),
            );
        }
        Ok(())
    }

    /// Also draws a lesson from it, if there is a new one.
    fn growth(&mut self, id: FunctionId, position: Position, shape: Shape) -> Stop {
        let (lessons, mut seen) = (self.recursions.all[&id].lessons, FxHashSet::default());
        let appends =
            self.tallest_path(shape).filter(|one| label(one.head) == Label::Con(self.known.append));
        let again: Vec<_> = appends
            .map(|one| self.shapes[one.parts[1]].identity)
            .filter(|right| !seen.insert(*right))
            .collect();
        self.recursions.lessons.replayed.extend(again);
        let function = &self.recursions.all[&id];
        let is_list = |label: &Label| {
            matches!(label, Label::Thunk(_, Sort::Stream | Sort::Action))
                || [self.known.cons, self.known.lazy].map(Label::Con).contains(label)
        };
        if self.recursions.lessons.count() == lessons && self.repeated(shape).iter().any(is_list) {
            // A guarded action has a place of its own, so it is the next call that has to store.
            let open = self.recursions.open_by_code.get(&function.code.id).into_iter().flatten();
            let next = open.skip_while(|own| **own != id).nth(1).filter(|_| self.strategy.catches);
            let places = [&id].into_iter().chain(next).map(|own| {
                let own = &self.recursions.all[own];
                self.place_in(own.code.id, own.env, &own.parameters, position)
            });
            let new = { places }.find(|place| !self.recursions.lessons.stored.contains(place));
            self.recursions.lessons.stored.extend(new);
        }
        let depth = self.recursions.depth(id).unwrap_or(self.recursions.open.len());
        let growth = Rc::new(Growth {
            depth,
            code: function.code.clone(),
            position,
            shape,
            lessons,
            sites: [function.site, self.site],
            recursion: self.last_recursion.clone().filter(|last| last.work >= function.start),
        });
        self.recursions.last_growth = Some(growth.clone());
        Stop::Growth(growth)
    }

    /// `has_risen` is whether this round has been counted.
    pub(super) fn check_growth(
        &mut self,
        id: FunctionId,
        position: Position,
        old: Shape,
        new: Shape,
        has_risen: &mut bool,
    ) -> Evaluated<()> {
        if self.shapes[new].height == self.shapes[old].height {
            return Ok(());
        }
        let repeats = self.repeats(new) > self.repeats(old).max(self.thresholds.repeats);
        let function = self.recursions.get(id);
        if !std::mem::replace(has_risen, true) {
            function.rises += if repeats { self.thresholds.repeating_rises } else { 1 };
        }
        let is_slow = repeats && self.work - function.start > self.thresholds.repeating_steps;
        if function.rises > self.thresholds.rises
            || is_slow
            || self.shapes[new].leaves as usize > self.thresholds.leaves
        {
            return Err(self.growth(id, position, new));
        }
        Ok(())
    }

    /// The alternatives on the way to the deepest leaf.
    fn tallest_path(&self, shape: Shape) -> impl Iterator<Item = &Alternative> {
        let step = |shape: Shape| {
            let parts = self.shapes[shape]
                .alternatives
                .iter()
                .flat_map(|one| one.parts.iter().map(move |part| (one, *part)));
            parts.max_by_key(|(_, part)| self.shapes[*part].height)
        };
        std::iter::successors(step(shape), move |(_, part)| step(*part)).map(|(one, _)| one)
    }

    /// How often the very same code is nested in itself there.
    fn repeats(&self, shape: Shape) -> usize {
        let mut counts = FxHashMap::<_, usize>::default();
        let is_code = |one: &&Alternative| {
            one.key != 0 || matches!(one.head, Head::Thunk(..) | Head::Closure(_))
        };
        self.tallest_path(shape)
            .filter(is_code)
            .for_each(|one| *counts.entry(one.place()).or_default() += 1);
        counts.into_values().max().unwrap_or(0)
    }

    /// Stops a chain of functions for the same code, each with more in its arguments than the last.
    pub(super) fn check_nesting(&mut self, id: FunctionId) -> Evaluated<()> {
        let function = &self.recursions.all[&id];
        let outer =
            self.recursions.open_by_code.get(&function.code.id).map_or(&[][..], Vec::as_slice);
        if outer.is_empty() || outer.len() < self.thresholds.embedded {
            return Ok(());
        }
        let (own, mut known) = (&function.first_parameters, FxHashMap::default());
        let is_embedded = |outer: &&FunctionId| {
            let shapes = &self.recursions.all[*outer].first_parameters;
            shapes.len() == own.len()
                && shapes
                    .iter()
                    .zip(own)
                    .all(|(small, large)| self.embeds(*small, *large, &mut known))
        };
        let embedded: Vec<_> =
            outer.iter().rev().take(self.thresholds.embedding_window).filter(is_embedded).collect();
        let first = match embedded.last() {
            Some(first) if embedded.len() >= self.thresholds.embedded => **first,
            _ if outer.len() >= self.thresholds.nested_functions => outer[0],
            _ => {
                self.work += known.len();
                return Ok(());
            }
        };
        let before = &self.recursions.all[&first].first_parameters;
        let rise = |i: &usize| {
            self.shapes[own[*i]]
                .height
                .saturating_sub(before.get(*i).map_or(0, |old| self.shapes[*old].height))
        };
        let grown = (0..own.len()).max_by_key(rise);
        let shape = grown.map_or(Shape::default(), |i| own[i]);
        Err(self.growth(first, grown.map_or(Position::Result, Position::Parameter), shape))
    }

    /// Homeomorphic embedding: whether `small` can be had by deleting parts of `large`.
    fn embeds(
        &self,
        small: Shape,
        large: Shape,
        known: &mut FxHashMap<(Shape, Shape), bool>,
    ) -> bool {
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
            couples
                || b.alternatives
                    .iter()
                    .flat_map(|other| &other.parts)
                    .any(|part| self.embeds(small, *part, known))
        });
        known.insert((small, large), answer);
        answer
    }

    /// For calls that nest without end although no function is recursive by name.
    pub(super) fn endless_nesting(&mut self, call: &Call) -> Stop {
        let shapes: Vec<_> = call.parts.iter().map(|part| self.shape_of(part)).collect();
        let tallest = (0..shapes.len()).max_by_key(|i| self.shapes[shapes[*i]].height);
        let (position, shape) = tallest
            .map_or((Position::Result, Shape::default()), |i| (Position::Parameter(i), shapes[i]));
        let (depth, code) = (self.recursions.open.len(), call.code.clone());
        Stop::Growth(Rc::new(Growth {
            depth,
            code,
            position,
            shape,
            lessons: self.recursions.lessons.count(),
            sites: [self.site; 2],
            recursion: self.last_recursion.clone(),
        }))
    }

    pub(super) fn repeated_thunks(&self, shape: Shape) -> Vec<CodeId> {
        let code = |label| if let Label::Thunk(code, _) = label { Some(code) } else { None };
        self.repeated(shape).into_iter().filter_map(code).collect()
    }

    /// The labels that come again and again on the way to the deepest leaf, from the top.
    pub(super) fn repeated(&self, shape: Shape) -> Vec<Label> {
        let mut path: Vec<_> = self.tallest_path(shape).map(|one| label(one.head)).collect();
        let mut counts = FxHashMap::<_, usize>::default();
        path.iter().for_each(|label| *counts.entry(*label).or_default() += 1);
        let (most, mut seen) = (counts.values().max().copied().unwrap_or(0), FxHashSet::default());
        path.retain(|label| {
            *label != Label::Other
                && counts[label] >= most.min(self.thresholds.blamed_repeats)
                && seen.insert(*label)
        });
        path
    }
}
