//! What `seq`, a bang and a `!` field do: evaluate to weak head normal form.
//!
//! Two kinds of value are as far as the specialiser otherwise goes, and yet may hide a trap or a loop.
//! A producer has not found its first constructor, and a recursive function that has its written parameters
//! waits for the rest that its type names. Both are run for that effect alone, and stay as they are.

use super::state::{Call, Continuation, Frame};
use super::{Evaluated, Evaluator};
use crate::retry::Tactic;
use crate::types::Target;
use crate::values::{Closure, Head, Value};
use lozenge_haskell::code::{Code, VarId};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;

impl Evaluator<'_> {
    /// A bang. On what the library knows to be a list, it only makes the producer.
    pub(super) fn bang(&mut self, var: VarId, frame: &Frame) -> Evaluated {
        let value = self.force(frame.get(var).clone(), false)?;
        if frame.is_users || !self.is_written_as_list(var, frame) {
            self.run_to_head(&value)?;
        }
        Ok(value)
    }

    fn is_list_type(&self, ty: Type) -> bool {
        self.program.types.head_con(ty) == Some(self.types.library.list)
    }

    pub(super) fn note_written_type(&mut self, var: VarId, code: &Code) {
        if !is_users(code.span) && self.is_list_type(code.ty) {
            self.caches.list_subjects.insert(var);
        }
    }

    fn is_written_as_list(&self, var: VarId, frame: &Frame) -> bool {
        let (code, types) = (self.program.code(frame.code), &self.program.types);
        let arrows = std::iter::successors(types.as_arrow(code.ty), |(_, to)| types.as_arrow(*to));
        let mut parameters = code.parameters.iter().zip(arrows);
        self.caches.list_subjects.contains(&var)
            || parameters.any(|(own, (ty, _))| own.var == var && self.is_list_type(ty))
    }

    /// Runs a forced value as far as Haskell's `seq` would.
    fn run_to_head(&mut self, value: &Value) -> Evaluated<()> {
        // A recursive newtype is kept as data, but it is its field that has to have a value.
        let (mut value, mut seen) = (value.clone(), Vec::new());
        while let Some(con) = value.con().filter(|con| self.program.constructors[*con].is_newtype)
            && !seen.contains(&con)
        {
            seen.push(con);
            value = self.force_unremembered(value.parts()[0].clone())?;
        }
        let value = &self.without_guards(value)?;
        for (head, parts) in self.possible_heads(value) {
            match head {
                Head::Con { con, element: Some(element), .. } if con == self.types.library.lazy => {
                    let find = |this: &mut Self, list| this.first_cons(list, element);
                    return self.expose(value.clone(), find).map(drop);
                }
                Head::Closure(Closure { target: Target::Code(code), .. }) => {
                    let code = self.code(code);
                    if parts >= self.calls.captures(&code).len() + code.parameters.len() {
                        let arguments = &[self.node(Head::Probe, Vec::new())];
                        return self
                            .apply(value.clone(), Continuation { arguments, is_tail: false })
                            .map(drop);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Forces a thunk without noting its value. So whatever holds the thunk does not grow.
    fn force_unremembered(&mut self, value: Value) -> Evaluated {
        match value.head() {
            Some(Head::Thunk(code, env, _))
                if self.forced_value(&value).is_none() && self.is_free_to_wait(&value) =>
            {
                let parts = value.parts().to_vec();
                self.call(Call { code: self.code(code), env, parts, is_back_edge: false }, false)
            }
            _ => self.force(value, false),
        }
    }

    /// What a field with a `!` holds. `is_verified` says that this very construction has been run
    /// before, so that the field is known to have a value.
    pub(super) fn strict_field(
        &mut self,
        value: Value,
        is_recursive: bool,
        is_verified: bool,
    ) -> Evaluated {
        let may_wait =
            is_recursive && self.may_be_delayed(&value) && !self.shapes.summary(&value).is_owned;
        if may_wait && !self.policy.uses(Tactic::KeepStrictFields) {
            return self
                .each_alternative(&value, false, &mut |this, one| this.verified(one, is_verified));
        }
        let value = self.force(value, false)?;
        self.run_to_head(&value).map(|()| value)
    }

    /// Evaluates a thunk and keeps only the fact that it has a value, as the value may have any size.
    fn verified(&mut self, value: Value, is_verified: bool) -> Evaluated {
        let Some(head @ Head::Thunk(..)) = value.head() else {
            return self.strict_field(value, false, is_verified);
        };
        let mut parts = value.parts().to_vec();
        if parts.last().and_then(Value::head) == Some(Head::Verified) {
            return Ok(value);
        }
        if !is_verified {
            let found = self.force_unremembered(value)?;
            self.run_to_head(&found)?;
        }
        parts.push(self.node(Head::Verified, Vec::new()));
        Ok(self.node(head, parts))
    }
}
