//! Top-level values. One that is plain is worked out now, or else at most once at run time.
//!
//! The core has no global state. So such a value is a cell that the root owns, and that each core
//! function which may need it takes and gives back.

use super::apply::Call;
use super::ground::{Env, Sort};
use super::shape::Shape;
use super::thunks::Fact;
use super::value::{Head, Value};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::CodeId;
use lozenge_haskell::sources::is_users;

pub type Definition = (CodeId, Env);

impl Specialiser<'_> {
    /// A use of a definition that has no parameters and captures nothing.
    pub(super) fn definition(&mut self, call: Call, is_tail: bool) -> Evaluated {
        let (key, ty) = ((call.code.id, call.env), self.ground(call.code.ty, call.env));
        let (fact, summary) = (Fact::Global(key.0, key.1), self.summarise(key, &[]));
        if let Some(known) =
            self.constants.get(&key).cloned().or_else(|| self.builder.memory.get(fact))
        {
            return Ok(known);
        }
        let (sort, activation) = (self.sort(ty), self.activation_key(&call, summary)?);
        if self.attempt.mode.unfolds() {
            if matches!(sort, Sort::Function | Sort::Action)
                || self.builder.activations.is_open(activation)
            {
                return self.call(call, is_tail);
            }
            let value = self.in_place(&call, false)?;
            if !self.summary(&value).is_owned {
                self.builder.memory.note(fact, value.clone(), None);
            }
            return Ok(value);
        }
        if sort != Sort::Plain {
            return self.call(call, is_tail);
        }
        if let Some(value) = self.as_constant(&call, summary, self.thresholds.definition_steps)? {
            self.constants.insert(key, value.clone());
            return Ok(value);
        }
        // One of a linear type has no cells, and is made again for each owner.
        if !is_users(call.code.span) || self.is_linear_type(ty) {
            return self.call(call, is_tail);
        }
        let cell = self.cell_of(key);
        self.force(cell, is_tail)
    }

    /// If the function that is being made has no such parameter, it is given one and made again.
    pub(super) fn cell_of(&mut self, key: Definition) -> Value {
        if let Some((_, cell)) = self.builder.definitions.iter().find(|(own, _)| *own == key) {
            return cell.clone();
        }
        if let Some(&function) = self.recursions.open.last() {
            self.recursions.get(function).require(key);
        }
        let thunk = self.node(Head::Thunk(key.0, key.1, Sort::Plain), Vec::new());
        let cell = self.node(Head::Cell, vec![thunk]);
        self.builder.definitions.push((key, cell.clone()));
        cell
    }

    /// That of its cell, evaluated or not.
    pub(super) fn cell_shape(&mut self, (code, env): Definition) -> Shape {
        let ty = self.ground(self.program.code(code).ty, env);
        let value = self.plain_shape(ty);
        let [waiting, ready] =
            [(Head::Thunk(code, env, Sort::Plain), vec![]), (Head::Ready, vec![value])]
                .map(|(head, parts)| self.shape(vec![self.alternative(head, parts.into())]));
        let content = self.join(waiting, ready);
        self.shape(vec![self.alternative(Head::Cell, [content].into())])
    }
}
