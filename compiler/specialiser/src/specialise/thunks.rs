//! Laziness: what has been evaluated on the current path, and when the rest is.

use super::apply::Call;
use super::eval::{Frame, Then};
use super::ground::{Env, Sort};
use super::shape::Shape;
use super::value::{Head, Value};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{Code, CodeId, Form, Role};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    Node(u32),
    Var(Var),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The value of a thunk, or the content of a cell.
    Evaluated(Subject),
    FirstCell(Subject),
    Global(CodeId, Env),
    /// What stands for a variable that emitted code has used.
    Became(Var),
    /// The failure in this variable has been found to be zero.
    Passed(Var),
}

/// What holds on the current path. The trail takes it back to the start of a branch.
#[derive(Default)]
pub struct Memory {
    facts: FxHashMap<Fact, Value>,
    /// Each change, with what it replaced, and with the cell if it is about one.
    trail: Vec<(Fact, Option<Value>, Option<Value>)>,
}

impl Memory {
    pub fn get(&self, fact: Fact) -> Option<Value> {
        self.facts.get(&fact).cloned()
    }

    pub fn note(&mut self, fact: Fact, value: Value, cell: Option<Value>) {
        self.trail.push((fact, self.facts.insert(fact, value), cell));
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn cells_changed_since(&self, mark: usize) -> impl Iterator<Item = &Value> {
        self.trail[mark..].iter().filter_map(|(.., cell)| cell.as_ref())
    }

    /// What has become of each variable that has been used, in order.
    pub fn used_since(&self, mark: usize) -> Vec<(Var, Value)> {
        let became = |(fact, ..): &(Fact, _, _)| match fact {
            Fact::Became(var) => Some((*var, self.facts[fact].clone())),
            _ => None,
        };
        self.trail[mark..].iter().filter_map(became).collect()
    }

    pub fn undo(&mut self, mark: usize) {
        for (fact, before, _) in self.trail.drain(mark..).rev() {
            match before {
                Some(value) => self.facts.insert(fact, value),
                None => self.facts.remove(&fact),
            };
        }
    }
}

fn subject(value: &Value) -> Option<Subject> {
    match value {
        Value::Node(node) => Some(Subject::Node(node.id)),
        Value::Atom(atom) => atom.var().map(Subject::Var),
    }
}

impl Specialiser<'_> {
    pub(super) fn remembered(&self, value: &Value) -> Option<Value> {
        self.builder.memory.get(Fact::Evaluated(subject(value)?))
    }

    pub(super) fn content(&self, cell: &Value) -> Value {
        self.remembered(cell).unwrap_or_else(|| cell.parts()[0].clone())
    }

    pub(super) fn remember(&mut self, about: &Value, value: Value) {
        let cell = (about.head() == Some(Head::Cell)).then(|| about.clone());
        if let Some(subject) = subject(about) {
            self.builder.memory.note(Fact::Evaluated(subject), value, cell);
        }
    }

    /// The value of a `let`.
    pub(super) fn lazily(&mut self, code: &Code, frame: &mut Frame) -> Evaluated {
        let ty = self.ground(code.ty, frame.env);
        let sort = self.sort(ty);
        // A thunk would be a second owner of the `World`.
        if self.holds_world(ty) || self.hastening.is_strict(code.id) {
            return self.evaluating(code, |this| this.eval(&code.body, frame, Then::default()));
        }
        if let Form::Var(var) = *code.body.form
            && self.program.variables[var].function.is_none()
        {
            let value = self.variable(var, code.body.span, frame)?;
            return Ok(self.shared(value));
        }
        if self.is_eager(code, frame.env, sort)?
            && !self.attempt.is_early
            && let Some(value) = self.early(self.thresholds.speculation_steps, |this| {
                this.eval(&code.body, frame, Then::default())
            })?
        {
            return Ok(value);
        }
        let thunk = self.capture(Head::Thunk(code.id, frame.env, sort), code, frame);
        // What uses a cell up cannot be evaluated again, whatever its type.
        if self.summary(&thunk).is_owned && self.is_eager(code, frame.env, sort)? {
            return Ok(self.node(Head::Cell, vec![thunk]));
        }
        Ok(self.shared(thunk))
    }

    /// The same value, evaluated at most once if it is plain.
    pub(super) fn shared(&mut self, value: Value) -> Value {
        match value.head() {
            Some(Head::Thunk(code, env, Sort::Plain)) if !self.is_failure(code, env) => {
                self.remembered(&value).unwrap_or_else(|| self.node(Head::Cell, vec![value]))
            }
            _ => value,
        }
    }

    pub(super) fn force(&mut self, value: Value, is_tail: bool) -> Evaluated {
        let forced = match &value {
            Value::Atom(Atom::Var(var)) if self.shapes[self.residual.shape_of(*var)].is_delayed => {
                match self.remembered(&value) {
                    Some(known) => return Ok(known),
                    None => self.each_alternative(&value, is_tail, &mut |this, one| {
                        this.force(one, is_tail)
                    })?,
                }
            }
            Value::Atom(_) => return Ok(value),
            Value::Node(node) => match node.head {
                Head::Thunk(code, env, _) => match self.remembered(&value) {
                    Some(known) => return Ok(known),
                    None => {
                        let call = Call {
                            code: self.code(code),
                            env,
                            parts: node.parts.to_vec(),
                            is_inner: false,
                        };
                        let code = call.code.clone();
                        let found = self.evaluating(&code, |this| this.call(call, is_tail))?;
                        // The cell of a top-level value has the shape of its type.
                        if code.role == Role::Named {
                            let ty = self.ground(code.ty, env);
                            self.evaluate_fields(found, ty)?
                        } else {
                            found
                        }
                    }
                },
                Head::Ready => return Ok(node.parts[0].clone()),
                Head::Absent => return Err(self.unreachable()),
                Head::Chosen(_) if self.may_be_delayed(&value) => {
                    let force = &mut |this: &mut Self, one| this.force(one, is_tail);
                    return self.each_alternative(&value, is_tail, force);
                }
                Head::Cell => {
                    let content = self.content(&value);
                    // The variable that said whether it had been evaluated has been moved.
                    if let Some(Head::Gone(first)) = content.head() {
                        return Err(self.used_twice(first, None));
                    }
                    let forced = grow(|| self.force(content.clone(), is_tail))?;
                    if content.head() != Some(Head::Ready) {
                        let ready = self.node(Head::Ready, vec![forced.clone()]);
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
        let is_producer = |head| matches!(head, Head::Con { con, .. } if con == self.known.lazy);
        self.shapes[shape].alternatives.iter().filter(|one| is_producer(one.head)).count()
    }

    /// The first cell of an evaluated list, which `find` is asked for if it may be a producer.
    pub(super) fn expose(
        &mut self,
        list: Value,
        find: impl FnOnce(&mut Self, Value) -> Evaluated,
    ) -> Evaluated {
        let may_be_producer = match &list {
            Value::Node(_) => list.con() == Some(self.known.lazy),
            Value::Atom(atom) => self.producers_in(self.atom_shape(*atom)) > 0,
        };
        let Some(fact) = subject(&list).filter(|_| may_be_producer).map(Fact::FirstCell) else {
            return Ok(list);
        };
        if let Some(known) = self.builder.memory.get(fact) {
            return Ok(known);
        }
        let exposed = find(self, list)?;
        self.builder.memory.note(fact, exposed.clone(), None);
        Ok(exposed)
    }

    /// The value with all that is remembered put in place, for use where that no longer holds.
    pub(super) fn snapshot(&mut self, value: &Value) -> Evaluated {
        if self.builder.memory.facts.is_empty() {
            return Ok(value.clone());
        }
        self.copy(value, &mut FxHashMap::default())
    }

    /// A variable of a pattern binding holds the whole value until it is evaluated, and so what the
    /// others own. Once that value is known, evaluating it is free.
    fn select_early(&mut self, cell: &Value) -> Evaluated<()> {
        let content = self.content(cell);
        let is_ready = |part: &Value| {
            part.head() == Some(Head::Cell) && self.content(part).head() == Some(Head::Ready)
        };
        if let (Some(Head::Thunk(..)), [whole]) = (content.head(), content.parts())
            && is_ready(whole)
        {
            self.constant(self.thresholds.selection_steps, |this| this.force(cell.clone(), false))?;
        }
        Ok(())
    }

    fn copy(&mut self, value: &Value, copies: &mut FxHashMap<Subject, Value>) -> Evaluated {
        let summary = self.summary(value);
        let Some(subject) = subject(value).filter(|_| summary.has_delayed || summary.is_owned)
        else {
            return Ok(value.clone());
        };
        if let Some(known) = copies.get(&subject) {
            return Ok(known.clone());
        }
        self.spend(1)?;
        // A list that is defined by itself may lead back here. There it stays unevaluated.
        copies.insert(subject, value.clone());
        let is_cell = value.head() == Some(Head::Cell);
        if is_cell && summary.is_owned {
            self.select_early(value)?;
        }
        // Finding the first cell of a list has used up what it owned.
        let exposed =
            || self.builder.memory.get(Fact::FirstCell(subject)).filter(|_| summary.is_owned);
        let renamed = || Some(self.current(value)).filter(|now| !now.is(value));
        let copy = match (self.remembered(value).or_else(exposed).or_else(renamed), value) {
            (Some(known), _) if !is_cell => grow(|| self.copy(&known, copies))?,
            (_, Value::Atom(_)) => value.clone(),
            (content, Value::Node(node)) => {
                let parts = content.as_ref().map_or(&*node.parts, std::slice::from_ref);
                // The thunk in a cell may have been evaluated through another owner.
                let copy_part = |part: &Value| match self.remembered(part).filter(|_| is_cell) {
                    Some(known) => {
                        let known = grow(|| self.copy(&known, copies))?;
                        Ok(self.node(Head::Ready, vec![known]))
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
