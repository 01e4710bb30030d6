//! Lists of a length that is known at compile time, as the state of a loop.
//!
//! A list that each step makes from the last is a recipe that grows. If its length is known, its
//! elements can be worked out at each step and kept as variables, and then nothing grows.

use super::attempts::{Attempt, Mode};
use super::ground::{Env, Ground, Sort};
use super::growth::Position;
use super::shape::Shape;
use super::value::{Head, Value, hash};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::code::CodeId;
use lozenge_spec::stack::grow;

impl Specialiser<'_> {
    /// Names a parameter or the result of a recursion, whatever its lists are.
    pub(super) fn place_in(
        &self,
        code: CodeId,
        env: Env,
        parameters: &[Shape],
        position: Position,
    ) -> u64 {
        parameters.iter().fold(hash((code, env, position)), |all, shape| {
            hash((all, self.shapes[*shape].skeleton))
        })
    }

    /// If the value in this place has been found to grow, makes cells of those of its lists that it
    /// can.
    pub(super) fn store_if_grown(&mut self, place: u64, value: &Value) -> Evaluated<Option<Value>> {
        if self.attempt.is_storing || !self.recursions.lessons.stored.contains(&place) {
            return Ok(None);
        }
        let stored = self.store(value, &mut { self.thresholds.stored_elements })?;
        self.snapshot(&stored).map(Some)
    }

    fn store(&mut self, value: &Value, room: &mut usize) -> Evaluated {
        self.spend(1)?;
        let Some(node) = value
            .node()
            .filter(|node| !matches!(node.head, Head::Con { plain: Some(_), .. } | Head::Cell))
        else {
            return Ok(value.clone());
        };
        // An action that only chooses among others is then one of those.
        if let Head::Thunk(_, _, Sort::Action) = node.head {
            return self.force(value.clone(), false);
        }
        if let Some(element) = self.element_type(value) {
            let deadline = self.attempt.deadline.min(self.work + self.thresholds.storing_steps);
            let attempt = Attempt {
                mode: Mode::Unrolling,
                deadline,
                keeps_constants: true,
                is_storing: true,
                ..self.attempt
            };
            match self.attempt(attempt, |this| this.cells_of(value.clone(), element, room)) {
                Err(Stop::Abandoned | Stop::Growth(_)) => {}
                stored => return stored,
            }
        }
        let parts = grow(|| {
            node.parts.iter().map(|part| self.store(part, room)).collect::<Evaluated<_>>()
        })?;
        Ok(self.node(node.head, parts))
    }

    /// If the value is a list that may have elements, their type.
    fn element_type(&mut self, value: &Value) -> Option<Ground> {
        match value.head()? {
            Head::Con { element, .. } => element,
            Head::Thunk(code, env, Sort::Stream) => {
                let ty = self.ground(self.program.code(code).ty, env);
                let ty = self.representation(ty);
                let is_list =
                    self.grounds.con(ty) == self.program.constructors[self.known.nil].owner;
                self.grounds.arguments(ty).first().copied().filter(|_| is_list)
            }
            _ => None,
        }
    }

    fn cells_of(&mut self, mut rest: Value, element: Ground, room: &mut usize) -> Evaluated {
        let mut elements = Vec::new();
        let end = loop {
            let cell = self.call_base("expose", &[element], &[rest])?;
            match cell.parts() {
                [] if cell.con().is_some() => break cell,
                [first, others] if *room > elements.len() => {
                    elements.push(first.clone());
                    rest = others.clone();
                }
                _ => return Err(Stop::Abandoned),
            }
        };
        *room -= elements.len();
        elements.iter().try_rfold(end, |list, first| {
            let first = grow(|| self.store(first, room))?;
            Ok(self.cons(element, first, list))
        })
    }
}
