//! Top-level values. One that is plain is worked out now, or else at most once at run time.
//!
//! The core has no global state. So such a value is a memo that the root owns, and that each core
//! function which may need it takes and gives back.

use super::state::{Call, Definition, Fact};
use super::{Evaluated, Evaluator};
use crate::types::Sort;
use crate::values::{Head, Shape, Value};
use lozenge_haskell::sources::is_users;

impl Evaluator<'_> {
    /// A use of a definition that has no parameters and captures nothing.
    pub(super) fn definition(&mut self, call: Call, is_tail: bool) -> Evaluated {
        let (key, ty) = ((call.code.id, call.env), self.types.ground(call.code.ty, call.env));
        let (fact, summary) = (Fact::Global(key.0, key.1), self.shapes.summarise(key, &[]));
        if let Some(known) =
            self.caches.constants.get(&key).cloned().or_else(|| self.draft.path.facts.get(fact))
        {
            return Ok(known);
        }
        if let Some(table) = self.tabulated(&call.code, call.env)? {
            return Ok(table);
        }
        if self.calls.is_global(&call.code) {
            return self.global(&call.code);
        }
        if let Some(array) = self.constant_array(&call.code, call.env)? {
            return Ok(array);
        }
        if self.types.holds_array(ty) && is_users(call.code.span) {
            return self.array_at_run_time(&call, is_tail);
        }
        let (sort, inlining_key) = (self.types.sort(ty), self.inlining_key(&call, summary));
        if self.attempt.mode.inlines_recursion() {
            if matches!(sort, Sort::Function | Sort::Action)
                || self.draft.inlined.0.open.contains_key(&inlining_key)
            {
                return self.call(call, is_tail);
            }
            let value = self.inline(&call, false)?;
            if !self.shapes.summary(&value).is_owned {
                self.draft.path.facts.note(fact, value.clone(), None);
            }
            return Ok(value);
        }
        if sort != Sort::Plain {
            return self.call(call, is_tail);
        }
        if let Some(value) =
            self.as_constant(&call, summary, self.given.thresholds.definition_steps)?
        {
            self.caches.constants.insert(key, value.clone());
            return Ok(value);
        }
        // A value of a linear type is made again for each owner.
        if !is_users(call.code.span) || self.types.is_linear(ty) {
            return self.call(call, is_tail);
        }
        let memo = self.memo_of(key);
        self.force(memo, is_tail)
    }

    /// A top-level array is a memo too. Its shape is that of what the function that makes it gives.
    fn array_at_run_time(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let key = (call.code.id, call.env);
        if !self.attempt.mode.allows_effects() {
            return Err(super::Stop::Abandoned);
        }
        if !self.caches.array_makers.contains_key(&key) {
            let (maker, _) = self
                .attempt(self.attempt.keeping_constants(false), |this| this.callee(call, false))?;
            if self.functions.depth(maker).is_some() {
                return self.emit_call(maker, Vec::new(), is_tail);
            }
            self.caches.array_makers.insert(key, maker);
        }
        let memo = self.memo_of(key);
        self.force(memo, is_tail)
    }

    /// The memo of a top-level value. If the function that is being made has no parameter for it, the
    /// function is given one and made again.
    pub(super) fn memo_of(&mut self, key: Definition) -> Value {
        if let Some((_, memo)) = self.draft.top_level.iter().find(|(own, _)| *own == key) {
            return memo.clone();
        }
        if let Some(&function) = self.functions.open.last() {
            self.functions.get(function).require(key);
        }
        let thunk = self.node(Head::Thunk(key.0, key.1, Sort::Plain), Vec::new());
        let memo = self.node(Head::Memo, vec![thunk]);
        self.draft.top_level.push((key, memo.clone()));
        memo
    }

    /// The shape of the memo of a top-level value, whether or not it has been forced.
    pub(super) fn memo_shape(&mut self, (code, env): Definition) -> Shape {
        let ty = self.types.ground(self.program.code(code).ty, env);
        let value = match self.caches.array_makers.get(&(code, env)) {
            Some(maker) => {
                let result = self.shapes[self.functions.all[maker].result].alternatives.first();
                result
                    .map(|tuple| tuple.parts[0])
                    .unwrap_or_else(|| self.shapes.single(Head::Absent, []))
            }
            None => self.shapes.plain(ty),
        };
        let [waiting, ready] =
            [(Head::Thunk(code, env, Sort::Plain), vec![]), (Head::Forced, vec![value])]
                .map(|(head, parts)| self.shapes.single(head, parts));
        let content = self.shapes.join(waiting, ready);
        self.shapes.single(Head::Memo, [content])
    }
}
