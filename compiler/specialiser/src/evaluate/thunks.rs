//! Makes and forces thunks and memos. What has been forced is a fact on the current path.

use super::state::{Call, Continuation, Fact, Frame, Subject};
use super::{Evaluated, Evaluator};
use crate::types::{Env, Sort};
use crate::values::{Head, Shape, Value};
use lozenge_haskell::code::{Code, CodeId, Form, Role};
use lozenge_ir::Atom;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;

impl Evaluator<'_> {
    pub(super) fn forced_value(&self, value: &Value) -> Option<Value> {
        self.draft.path.facts.get(Fact::Forced(Subject::of(value)?))
    }

    /// What a memo holds on the current path.
    pub(super) fn content(&self, memo: &Value) -> Value {
        self.forced_value(memo).unwrap_or_else(|| memo.parts()[0].clone())
    }

    pub(super) fn remember(&mut self, about: &Value, value: Value) {
        let memo = (about.head() == Some(Head::Memo)).then(|| about.clone());
        if let Some(subject) = Subject::of(about) {
            self.draft.path.facts.note(Fact::Forced(subject), value, memo);
        }
    }

    /// The value of a `let`.
    pub(super) fn lazily(&mut self, code: &Code, frame: &mut Frame) -> Evaluated {
        let ty = self.types.ground(code.ty, frame.env);
        let sort = self.types.sort(ty);
        // A thunk would be a second owner of the `World`.
        if self.types.holds_world(ty) || self.policy.forces_where_bound(code.id) {
            return self
                .forcing(code, |this| this.eval(&code.body, frame, Continuation::default()));
        }
        if let Form::Var(var) = *code.body.form
            && self.program.variables[var].function.is_none()
        {
            let value = self.variable(var, code.body.span, frame)?;
            return Ok(self.memoised(value));
        }
        if self.is_eager(code, frame.env, sort)
            && !self.attempt.is_ahead_of_need
            && let Some(value) = self
                .ahead_of_need(self.given.thresholds.speculation_steps, |this| {
                    this.eval(&code.body, frame, Continuation::default())
                })?
        {
            return Ok(value);
        }
        let thunk = self.capture(Head::Thunk(code.id, frame.env, sort), code, frame);
        // A thunk that moves a cell cannot be evaluated again, whatever its type.
        if self.shapes.summary(&thunk).is_owned && self.is_eager(code, frame.env, sort) {
            return Ok(self.node(Head::Memo, vec![thunk]));
        }
        Ok(self.memoised(thunk))
    }

    /// The same value, in a memo if it is a thunk of a plain type or of an array.
    pub(super) fn memoised(&mut self, value: Value) -> Value {
        match value.head() {
            Some(Head::Thunk(code, env, sort))
                if self.is_worth_a_memo(code, env, sort) && !self.is_failure(code, env) =>
            {
                self.forced_value(&value).unwrap_or_else(|| self.node(Head::Memo, vec![value]))
            }
            _ => value,
        }
    }

    fn is_worth_a_memo(&self, code: CodeId, env: Env, sort: Sort) -> bool {
        let holds_array =
            || self.types.holds_array(self.types.ground(self.program.code(code).ty, env));
        sort == Sort::Plain || (sort == Sort::Mixed && holds_array())
    }

    pub(super) fn force(&mut self, value: Value, is_tail: bool) -> Evaluated {
        let forced = match &value {
            Value::Atom(Atom::Var(var)) if self.shapes[self.shapes.of_var(*var)].is_delayed => {
                match self.forced_value(&value) {
                    Some(known) => return Ok(known),
                    None => self.each_alternative(&value, is_tail, &mut |this, one| {
                        this.force(one, is_tail)
                    })?,
                }
            }
            Value::Atom(_) => return Ok(value),
            Value::Node(node) => match node.head {
                Head::Thunk(code, env, _) => match self.forced_value(&value) {
                    Some(known) => return Ok(known),
                    None if self.caches.array_makers.contains_key(&(code, env)) => {
                        self.emit_call(self.caches.array_makers[&(code, env)], Vec::new(), false)?
                    }
                    None => {
                        let call = Call {
                            code: self.code(code),
                            env,
                            parts: node.parts.to_vec(),
                            is_back_edge: false,
                        };
                        let code = call.code.clone();
                        let found = self.forcing(&code, |this| this.call(call, is_tail))?;
                        // The memo of a top-level value has the shape of its type.
                        if code.role == Role::Named {
                            let ty = self.types.ground(code.ty, env);
                            self.evaluate_fields(found, ty)?
                        } else {
                            found
                        }
                    }
                },
                Head::Forced => return Ok(node.parts[0].clone()),
                Head::Absent => return Err(self.unreachable()),
                Head::Chosen(_) if self.may_be_delayed(&value) => {
                    let force = &mut |this: &mut Self, one| this.force(one, is_tail);
                    return self.each_alternative(&value, is_tail, force);
                }
                Head::Memo => {
                    let content = self.content(&value);
                    // The variable that said whether it had been evaluated has been moved.
                    if let Some(Head::Moved(first)) = content.head() {
                        return Err(self.used_twice(first, None));
                    }
                    let forced = grow(|| self.force(content.clone(), is_tail))?;
                    if content.head() != Some(Head::Forced) {
                        let ready = self.node(Head::Forced, vec![forced.clone()]);
                        self.remember(&value, ready);
                        if node.summary.is_owned {
                            self.inherit_mentions(Subject::Node(node.id), &forced)?;
                        }
                    }
                    return Ok(forced);
                }
                _ => return Ok(value),
            },
        };
        self.remember(&value, forced.clone());
        Ok(forced)
    }

    pub(super) fn producers_in(&self, shape: Shape) -> usize {
        let is_producer =
            |head| matches!(head, Head::Con { con, .. } if con == self.types.library.lazy);
        self.shapes[shape].alternatives.iter().filter(|one| is_producer(one.head)).count()
    }

    /// The first constructor of an evaluated list, which `find` is asked for if it may be a producer.
    pub(super) fn expose(
        &mut self,
        list: Value,
        find: impl FnOnce(&mut Self, Value) -> Evaluated,
    ) -> Evaluated {
        let may_be_producer = match &list {
            Value::Node(_) => list.con() == Some(self.types.library.lazy),
            Value::Atom(atom) => self.producers_in(self.shapes.of_atom(*atom)) > 0,
        };
        let Some(fact) = Subject::of(&list).filter(|_| may_be_producer).map(Fact::FirstCons) else {
            return Ok(list);
        };
        if let Some(known) = self.draft.path.facts.get(fact) {
            return Ok(known);
        }
        let exposed = find(self, list)?;
        self.draft.path.facts.note(fact, exposed.clone(), None);
        Ok(exposed)
    }

    /// The value with every fact about it built in, for use where those facts no longer hold.
    pub(super) fn snapshot(&mut self, value: &Value) -> Evaluated {
        if self.draft.path.facts.is_empty() {
            return Ok(value.clone());
        }
        self.copy(value, &mut FxHashMap::default())
    }

    /// Until a variable of a pattern binding is forced, it captures the whole value, with the cells that
    /// belong to the other variables. Once the whole value is known, forcing the variable is free.
    fn select_early(&mut self, memo: &Value) -> Evaluated<()> {
        let content = self.content(memo);
        let is_called_backy = |part: &Value| {
            part.head() == Some(Head::Memo) && self.content(part).head() == Some(Head::Forced)
        };
        if let (Some(Head::Thunk(..)), [whole]) = (content.head(), content.parts())
            && is_called_backy(whole)
        {
            self.constant(self.given.thresholds.selection_steps, |this| {
                this.force(memo.clone(), false)
            })?;
        }
        Ok(())
    }

    fn copy(&mut self, value: &Value, copies: &mut FxHashMap<Subject, Value>) -> Evaluated {
        let summary = self.shapes.summary(value);
        let Some(subject) = Subject::of(value).filter(|_| summary.has_delayed || summary.is_owned)
        else {
            return Ok(value.clone());
        };
        if let Some(known) = copies.get(&subject) {
            return Ok(known.clone());
        }
        self.spend(1)?;
        // A list that is defined by itself may lead back here. There it stays unevaluated.
        copies.insert(subject, value.clone());
        let is_memo = value.head() == Some(Head::Memo);
        if is_memo && summary.is_owned {
            self.select_early(value)?;
        }
        // Finding the first constructor of a list has used up what it owned.
        let exposed =
            || self.draft.path.facts.get(Fact::FirstCons(subject)).filter(|_| summary.is_owned);
        let renamed = || Some(self.current(value)).filter(|now| !now.is(value));
        let copy = match (self.forced_value(value).or_else(exposed).or_else(renamed), value) {
            (Some(known), _) if !is_memo => grow(|| self.copy(&known, copies))?,
            (_, Value::Atom(_)) => value.clone(),
            (content, Value::Node(node)) => {
                let parts = content.as_ref().map_or(&*node.parts, std::slice::from_ref);
                // The thunk in a memo may have been evaluated through another owner.
                let copy_part = |part: &Value| match self.forced_value(part).filter(|_| is_memo) {
                    Some(known) => {
                        let known = grow(|| self.copy(&known, copies))?;
                        Ok(self.node(Head::Forced, vec![known]))
                    }
                    None => grow(|| self.copy(part, copies)),
                };
                let parts = parts.iter().map(copy_part).collect::<Evaluated<Vec<_>>>()?;
                self.with_parts(value, parts)
            }
        };
        copies.insert(subject, copy.clone());
        Ok(copy)
    }
}
