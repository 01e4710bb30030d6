//! Linearity: a linear variable is used at most once on every path, and never in a place whose
//! value may be used many times.

use super::{Checked, Checker, Variable};
use crate::normal::NormalId;
use crate::syntax::{Mult, Name};
use crate::term::{Binder, TypeForm};
use crate::{Base, Diagnostic, DiagnosticKind, Span};
use rustc_hash::FxHashSet;

/// A place that asks for an unrestricted value. The span is what makes it ask.
#[derive(Clone, Copy)]
pub(super) enum Sharing {
    Let(Span),
    Case(Span),
    Argument(Span),
    Field(Span),
    Element(Span),
    Arena(Span),
    Recursion(Span),
}

#[derive(Default)]
pub(super) struct Usage {
    /// By level: where the path being checked has used the variable.
    used: Vec<Option<Span>>,
    /// The levels used on this path, in order, so that a branch can take its uses back.
    trail: Vec<usize>,
    /// Linear variables below this level are out of reach, for this reason.
    barrier: Option<(usize, Sharing)>,
}

/// The uses of a branch's finished arms, set aside while the others are checked.
pub(super) struct Paths {
    trail: usize,
    uses: Vec<(usize, Span)>,
}

impl Checker {
    pub(super) fn bind(&mut self, name: &Name, mult: Mult, ty: NormalId) -> Binder {
        self.variables.push(name, Variable { ty, mult });
        self.usage.used.push(None);
        self.names.push(name.text.clone());
        Binder(self.names.len() as u32 - 1)
    }

    pub(super) fn unbind(&mut self, len: usize) {
        self.variables.truncate(len);
        self.usage.used.truncate(len);
    }

    /// Whether it is the `World`, or a tuple or a sum with that in it.
    fn holds_world(&self, ty: NormalId) -> bool {
        let (mut waiting, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            match self.normals.form(ty).filter(|_| seen.insert(ty)) {
                Some(TypeForm::Base(Base::World)) => return true,
                Some(TypeForm::Product(fields)) => waiting.extend(fields.iter().map(|(_, ty)| *ty)),
                Some(TypeForm::Sum(all)) => waiting.extend(all.iter().map(|(.., ty)| *ty)),
                _ => {}
            }
        }
        false
    }

    /// Records a use of the variable at `level`.
    pub(super) fn consume(&mut self, level: usize, span: Span) -> Checked<()> {
        let binding = self.variables.at(level);
        if binding.value.mult == Mult::Many {
            return Ok(());
        }
        let kind = || DiagnosticKind::Reused { holds_world: self.holds_world(binding.value.ty) };
        if let Some(first) = self.usage.used[level] {
            return Err(used_twice(&binding.name, first, span).of_kind(kind()));
        }
        if let Some((_, sharing)) = self.usage.barrier.filter(|(below, _)| level < *below) {
            return Err(shared(&binding.name, span, sharing).of_kind(kind()));
        }
        self.usage.used[level] = Some(span);
        self.usage.trail.push(level);
        Ok(())
    }

    /// Checks an expression whose value will be used as `mult` allows.
    pub(super) fn scaled<T>(
        &mut self,
        mult: Mult,
        sharing: Sharing,
        inner: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = self.usage.barrier;
        if mult == Mult::Many {
            self.usage.barrier = Some((self.variables.len(), sharing));
        }
        let checked = inner(self);
        self.usage.barrier = outer;
        checked
    }

    /// Checks an expression, and says `One` if it uses a linear variable from outside itself.
    pub(super) fn with_demand<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(Mult, T)> {
        let start = self.usage.trail.len();
        let checked = inner(self)?;
        let outer = self.take_trail(start);
        let mult = if outer.is_empty() { Mult::Many } else { Mult::One };
        self.usage.trail.extend(outer);
        Ok((mult, checked))
    }

    pub(super) fn fork(&self) -> Paths {
        Paths { trail: self.usage.trail.len(), uses: Vec::new() }
    }

    pub(super) fn end_path(&mut self, paths: &mut Paths) {
        for level in self.take_trail(paths.trail) {
            paths.uses.extend(self.usage.used[level].take().map(|span| (level, span)));
        }
    }

    /// After a branch, a variable counts as used if any arm used it.
    pub(super) fn merge(&mut self, paths: Paths) {
        for (level, span) in paths.uses {
            if self.usage.used[level].is_none() {
                self.usage.used[level] = Some(span);
                self.usage.trail.push(level);
            }
        }
    }

    /// Removes the trail from `start` on, and keeps the variables that are still in scope.
    fn take_trail(&mut self, start: usize) -> Vec<usize> {
        let in_scope = self.variables.len();
        self.usage.trail.drain(start..).filter(|level| *level < in_scope).collect()
    }
}

fn used_twice(name: &Name, first: Span, second: Span) -> Diagnostic {
    Diagnostic::rejected(format!("linear variable `{}` is used twice", name.text))
        .label(second, "used again here")
        .label(first, "first used here")
        .label(name.span, "bound as linear here")
        .help(
            "use what the first use gives back, or bind a value that may be shared without the `1`",
        )
}

fn shared(name: &Name, span: Span, sharing: Sharing) -> Diagnostic {
    let (place, why, help) = match sharing {
        Sharing::Let(place) => (place, "this binding is unrestricted", "bind it with `let 1`"),
        Sharing::Case(place) => (place, "this `case` is unrestricted", "write `case 1`"),
        Sharing::Argument(place) => (
            place,
            "this function may use its argument many times",
            "give the function a type with `-o` in place of `->`",
        ),
        Sharing::Field(place) => (
            place,
            "the type of this has an unrestricted field there",
            "mark the field with `1` in the type, as in `(1 World, Int)`",
        ),
        Sharing::Element(place) => {
            (place, "an element of an array may be read many times", "keep it in a cell or a queue")
        }
        Sharing::Arena(place) => {
            (place, "what the arena keeps may be used many times", "keep it in a cell or a queue")
        }
        Sharing::Recursion(place) => (
            place,
            "a recursive binding may run many times",
            "pass the value as an argument, through `-o`",
        ),
    };
    Diagnostic::rejected(format!("linear variable `{}` could be used more than once", name.text))
        .label(span, "used here")
        .label(place, why)
        .label(name.span, "bound as linear here")
        .help(help)
}
