//! The places where evaluation may come early, as `spec/haskell.md` lists them.
//!
//! The eager mode evaluates at all of them. The lazy mode does so only for what holds the `World`.

use crate::heap::{Object, Value};
use crate::machine::{Control, Frame, Machine};
use crate::{Mode, Step};
use lozenge_haskell::code::{CodeId, Form, Operand, Role};
use lozenge_haskell::entities::Field;
use lozenge_haskell::sources::is_users;
use lozenge_spec::Span;
use rustc_hash::FxHashMap;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    Argument,
    Field,
    Subject,
    /// A literal, or a constructor that is written as a recursive field.
    Ready,
    /// A binding that mentions data in place.
    Let,
}

/// An expression that was being evaluated early.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Early {
    pub place: Place,
    pub span: Span,
    pub code: Option<CodeId>,
    /// How many of its evaluations were open, one inside another.
    pub depth: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Place::Argument => "an argument",
            Place::Field => "a field",
            Place::Subject => "the subject of a match",
            Place::Ready => "a literal or a constructor",
            Place::Let => "a binding that mentions data in place",
        })
    }
}

impl<'p> Machine<'p, '_> {
    /// The frame that evaluates `value` now, if it is a thunk and this place does so.
    pub(crate) fn early(&mut self, place: Place, value: Value) -> Option<Frame<'p>> {
        let (code, types, holds_cells) = match *self.heap.object(value)? {
            Object::Thunk(code, env) => (code, env.types, env.holds_cells),
            Object::Running(Some((code, types))) => (code, types, false),
            _ => return None,
        };
        let ty = self.types.ground(code.ty, types);
        let traits = self.types.traits(ty);
        let is_from_lazy_field = matches!(code.role, Role::Field | Role::Delayed);
        let is_liberty = match place {
            Place::Argument => !traits.is_action && !is_from_lazy_field,
            Place::Field => !(traits.is_action || is_from_lazy_field && traits.is_recursive),
            Place::Subject | Place::Ready => true,
            Place::Let => holds_cells && is_users(code.span),
        };
        let is_early = traits.holds_world && !is_from_lazy_field || self.is_eager() && is_liberty;
        is_early.then_some(Frame::Hasten(place, value))
    }

    pub(crate) fn is_eager(&self) -> bool {
        self.options.mode == Mode::Eager
    }

    pub(crate) fn push_early(&mut self, place: Place, value: Value) {
        let frame = self.early(place, value);
        self.stack.extend(frame);
    }

    pub(crate) fn push_early_field(&mut self, field: &Field, operand: &Operand, value: Value) {
        let is_delayed = matches!(operand, Operand::Code(code) if code.role == Role::Delayed);
        if !field.is_lazy && !field.is_recursive && !is_delayed {
            self.push_early(Place::Field, value);
        }
    }

    /// The operands that have no code of their own are evaluated wherever they are going.
    pub(crate) fn hasten_ready(&mut self, operands: &[Operand], values: &[Value]) {
        for (operand, value) in operands.iter().zip(values).rev() {
            if let Operand::Atom(atom) = operand
                && self.is_eager()
                && !matches!(*atom.form, Form::Var(_))
            {
                self.stack.push(Frame::Hasten(Place::Ready, *value));
            }
        }
    }

    pub(crate) fn hasten(&mut self, place: Place, thunk: Value) -> Step<Control<'p>> {
        let (span, code) = match self.heap.object(thunk) {
            Some(Object::Thunk(code, _)) => (code.span, Some(code.id)),
            Some(Object::Suspended(expr, _)) => (expr.span, None),
            _ => (self.innermost_site(), None),
        };
        self.stack.push(Frame::Early(place, span, code));
        self.force(thunk)
    }

    /// Whether it is data in place, or has some inside it. Only the eager mode needs to know.
    pub(crate) fn holds_cells(&self, value: Value) -> bool {
        self.is_eager()
            && match self.heap.object(value) {
                Some(Object::Thunk(_, env) | Object::Function(_, env, _))
                | Some(Object::Polymorphic(_, env, _)) => env.holds_cells,
                Some(Object::Data { holds_cells, .. }) => *holds_cells,
                Some(Object::Producer(producer, _)) => self.holds_cells(*producer),
                Some(Object::Array(..) | Object::Queue(_)) => true,
                _ => matches!(self.heap.current(value), Value::Dia),
            }
    }

    pub(crate) fn open_places(&self) -> Vec<Early> {
        let (mut open, mut positions) = (Vec::new(), FxHashMap::default());
        for frame in &self.stack {
            let Frame::Early(place, span, code) = *frame else { continue };
            let position = *positions.entry((place, span.start, span.end)).or_insert_with(|| {
                open.push(Early { place, span, code, depth: 0 });
                open.len() - 1
            });
            open[position].depth += 1;
        }
        open
    }
}
