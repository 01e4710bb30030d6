//! Notices a shape that grows without end, and says in the user's terms what needs a heap.

use super::apply::Call;
use super::ground::Sort;
use super::residual::FunctionId;
use super::shape::Shape;
use super::value::{Closure, Head, Target};
use super::{Evaluated, Specialiser, Stop};
use crate::haskell::code::{Code, CodeId};
use crate::haskell::entities::ConId;
use crate::haskell::sources::is_users;
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How often the shapes of one function may get taller. A finite pipeline needs a few.
const MOST_RISES: u32 = 10;
const MOST_LEAVES: u32 = 20_000;
/// How many open functions for the same code may have shapes that are embedded in a new one's.
const MOST_EMBEDDED: usize = 5;
const MOST_NESTED: usize = 1_000;

#[derive(Clone, Copy)]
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
    /// Where the function is first called, and where it is seen to grow.
    pub sites: [Span; 2],
}

/// A head without its types.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Label {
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
    fn growth(&self, id: FunctionId, position: Position, shape: Shape) -> Stop {
        let function = &self.recursions.all[&id];
        let depth = self.recursions.depth(id).unwrap_or(self.recursions.open.len());
        Stop::Growth(Rc::new(Growth {
            depth,
            code: function.code.clone(),
            position,
            shape,
            sites: [function.site, self.site],
        }))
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
        let is_taller = self.shapes[new].height > self.shapes[old].height;
        let function = self.recursions.get(id);
        function.rises += u32::from(is_taller && !std::mem::replace(has_risen, true));
        let is_endless = function.rises > MOST_RISES || self.shapes[new].leaves > MOST_LEAVES;
        if is_taller && is_endless { Err(self.growth(id, position, new)) } else { Ok(()) }
    }

    /// Stops a chain of functions for the same code, each with more in its arguments than the last.
    pub(super) fn check_nesting(&mut self, id: FunctionId) -> Evaluated<()> {
        let function = &self.recursions.all[&id];
        let outer =
            self.recursions.open_by_code.get(&function.code.id).map_or(&[][..], Vec::as_slice);
        if outer.len() < MOST_EMBEDDED {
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
            outer.iter().rev().take(8 * MOST_EMBEDDED).filter(is_embedded).collect();
        let first = match embedded.last() {
            Some(first) if embedded.len() >= MOST_EMBEDDED => **first,
            _ if outer.len() >= MOST_NESTED => outer[0],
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
        Err(self.growth(
            first,
            grown.map_or(Position::Result, Position::Parameter),
            grown.map_or(Shape::default(), |i| own[i]),
        ))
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
        Stop::Growth(Rc::new(Growth { depth, code, position, shape, sites: [self.site; 2] }))
    }

    /// Whether the shape grows on the left of `++`, which replaying cures.
    pub(super) fn has_append(&self, growth: &Growth) -> bool {
        self.repeated(growth.shape).contains(&Label::Con(self.known.append))
    }

    /// The labels that come again and again on the way to the deepest leaf, from the top.
    fn repeated(&self, mut shape: Shape) -> Vec<Label> {
        let (mut path, mut counts) = (Vec::new(), FxHashMap::<_, u32>::default());
        loop {
            let parts = self.shapes[shape]
                .alternatives
                .iter()
                .flat_map(|one| one.parts.iter().map(|part| (one.head, *part)));
            let Some((head, part)) = parts.max_by_key(|(_, part)| self.shapes[*part].height) else {
                break;
            };
            path.push(label(head));
            *counts.entry(label(head)).or_default() += 1;
            shape = part;
        }
        let (most, mut seen) = (counts.values().max().copied().unwrap_or(0), FxHashSet::default());
        path.retain(|label| {
            *label != Label::Other && counts[label] >= most.min(3) && seen.insert(*label)
        });
        path
    }

    pub(super) fn explain(&mut self, growth: &Growth) -> Diagnostic {
        let (code, repeated) = (&growth.code, self.repeated(growth.shape));
        let is_list = |label: &Label| match label {
            Label::Con(con) => [self.known.cons, self.known.lazy].contains(con),
            _ => false,
        };
        let own_type = repeated.iter().find_map(|label| match label {
            Label::Con(con) if self.is_recursive_data(*con) && !is_list(label) => Some(
                self.checker.type_constructors[self.checker.constructors[*con].owner].name.clone(),
            ),
            _ => None,
        });
        let has = |test: fn(&Label) -> bool| repeated.iter().any(test);
        let is_result = matches!(growth.position, Position::Result);
        let (what, help) = match own_type {
            Some(name) => (format!("a value of the recursive type `{name}`"), DATA_HELP),
            None if repeated.iter().any(is_list)
                || has(|label| matches!(label, Label::Thunk(_, Sort::Stream))) =>
            {
                ("a list".to_owned(), if is_result { LIST_RESULT_HELP } else { LIST_HELP })
            }
            None if has(|label| {
                matches!(label, Label::Closure(_) | Label::Thunk(_, Sort::Function | Sort::Action))
            }) =>
            {
                ("a closure".to_owned(), CLOSURE_HELP)
            }
            None if has(|label| matches!(label, Label::Thunk(..))) => {
                ("a lazy value".to_owned(), THUNK_HELP)
            }
            None => ("a type".to_owned(), TYPE_HELP),
        };
        let is_own = is_users(code.span);
        let function = code
            .name
            .as_ref()
            .filter(|_| is_own)
            .map_or("this".to_owned(), |name| format!("`{name}`"));
        let label = match growth.position {
            Position::Result => format!(
                "{function} returns {what} that gets larger with each step of its recursion"
            ),
            Position::Parameter(i) => {
                let captures = self.captures(code);
                let var = captures
                    .iter()
                    .copied()
                    .chain(code.parameters.iter().map(|parameter| parameter.var))
                    .nth(i);
                match var
                    .and_then(|var| self.checker.variables[var].name.clone())
                    .filter(|_| is_own)
                {
                    Some(name) => {
                        format!("the argument `{name}` of {function} gets larger with each call")
                    }
                    None if is_own => format!(
                        "argument {} of {function} gets larger with each call",
                        (i + 1).saturating_sub(captures.len())
                    ),
                    None => "it gets larger with each step of this".to_owned(),
                }
            }
        };
        let place = match (is_own, is_result) {
            (true, true) => code.span,
            (true, false) => growth.sites[1],
            (false, _) => growth.sites[0],
        };
        let mut error =
            Diagnostic::rejected(format!("this needs a heap: {what} grows at run time"))
                .label(place, label);
        let maker = repeated.iter().find_map(|label| match label {
            Label::Closure(code) | Label::Thunk(code, _) => {
                Some(self.checker.code(*code).span).filter(|span| is_users(*span))
            }
            _ => None,
        });
        if let Some(span) = maker.filter(|span| *span != place) {
            error = error.label(span, "each step adds one of these");
        }
        error
            .note(
                "how large it gets depends on the input, so no fixed amount of memory can hold it",
            )
            .help(help)
    }
}

const LIST_HELP: &str = "a list cannot be an accumulator, or be wrapped again at each step: \
    produce it from the front, as in `x : go rest`, or accumulate a number or a record instead";
const LIST_RESULT_HELP: &str = "use each element as it comes, with `foldM`, `mapM_` or a loop, \
    or give the list lazily from the front, as in `x : go rest`";
const CLOSURE_HELP: &str = "pass or return the data that the function stands for, such as a running total, and apply it once at the end";
const DATA_HELP: &str = "recursive data exists only at compile time: fold the values as they come instead of storing them";
const THUNK_HELP: &str = "make the argument strict: remove its `~`, or add a `!`";
const TYPE_HELP: &str = "call the function at the same types as it is defined at";
