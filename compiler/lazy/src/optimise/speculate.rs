//! Evaluation ahead of need. It is kept only if it leaves no code, so no run can tell.

use super::draft::Draft;
use super::patterns::{self, Pattern, Piece, Purpose};
use super::specialise::Lineage;
use super::steps::Then;
use super::values::{Head, NodeId, Value};
use super::{Evaluated, Stop};
use crate::term::*;
use lozenge_spec::Constants;
use lozenge_spec::Span;
use std::rc::Rc;

/// The steps in which a shared thunk must come to its value.
const THUNK_STEPS: usize = 160;
/// The same for a top-level value, a size that must be known, or a character of a message.
const CONSTANT_STEPS: usize = 4_000;
/// The same for all the elements of a list that is indexed.
const TABLE_STEPS: usize = 400_000;
const MESSAGE_BYTES: usize = 1_000;

/// A top-level value that is known at compile time.
pub struct Constant(Pattern);

impl Draft<'_, '_, '_> {
    /// The value that `evaluate` gives within `steps`, if `accepts` takes it.
    fn attempt(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
        accepts: impl FnOnce(&mut Self, Value) -> Evaluated<bool>,
    ) -> Evaluated<Option<Value>> {
        let (outer, mark, site) = (self.deadline, self.levels[self.level].trail.len(), self.site);
        self.deadline = Some(outer.unwrap_or(usize::MAX).min(self.round.work + steps));
        let found = self.scoped(evaluate).and_then(|outcome| match self.join_as_one(outcome)? {
            Some(value) if accepts(self, value)? => Ok(value),
            _ => Err(Stop::Abandoned),
        });
        (self.deadline, self.site) = (outer, site);
        match found {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Abandoned) => {
                self.forget_since(mark);
                Ok(None)
            }
            Err(stop) => Err(stop),
        }
    }

    /// Whether a value is better known than stored. A cell of a list is not, as more would follow.
    fn is_worth_knowing(&mut self, value: Value) -> Evaluated<bool> {
        let Value::Node(id) = value else { return Ok(true) };
        Ok(match self.nodes[id].head {
            Head::Con(con) => {
                !self.module().constructors[con].is_recursive || self.built(id).is_some()
            }
            Head::Closure(_) => true,
            Head::Thunk(_) => {
                self.share(value)?;
                self.is_duplicable(id)
            }
        })
    }

    /// The value of a thunk that is about to be shared.
    pub fn speculate(&mut self, id: NodeId) -> Evaluated<Option<Value>> {
        let Head::Thunk(function) = self.nodes[id].head else { return Ok(None) };
        if self.module().function(function).producer.is_some() {
            return Ok(None);
        }
        let steps = if self.round.from.needs_sizes() { CONSTANT_STEPS } else { THUNK_STEPS };
        let then = Then { arguments: &[], takes_producer: true };
        self.attempt(steps, |draft| draft.force(Value::Node(id), then), Self::is_worth_knowing)
    }

    /// Evaluates a top-level value.
    pub fn global(&mut self, id: FunctionId, then: Then) -> Evaluated {
        let body = &self.round.info(id)?.function.body;
        if let ([], Step::Trap(text)) = (&body.statements[..], &body.last) {
            self.site = if body.site == Span::default() { self.site } else { body.site };
            return self.trap(text.clone());
        }
        if let Some(constant) = self.constant(id)? {
            let value = self.fill(&constant.0, &[])[0];
            return self.force(value, then);
        }
        self.will_write()?;
        let (function, _) = self.specialised(id, &[], Purpose::Arguments)?;
        self.give_step(Step::Global(function), then)
    }

    fn constant(&mut self, id: FunctionId) -> Evaluated<Option<Rc<Constant>>> {
        if let Some(known) = self.round.constants.get(&id) {
            return Ok(known.clone());
        }
        // A value that needs itself is no constant.
        self.round.constants.insert(id, None);
        if let Some(list) = self.round.from.indexed_list(id) {
            let index = self.tabulated(list)?.map(Rc::new);
            self.round.constants.insert(id, index.clone());
            return Ok(index);
        }
        let (mut pattern, before) = (Pattern::new(), self.round.work);
        let mut draft = Draft::new(self.round, Rc::new(Lineage::default()));
        let is_constant = |draft: &mut Draft, value| {
            draft.share(value)?;
            draft.describe(value, Purpose::Constant, &mut pattern)?;
            Ok(draft.is_worth_knowing(value)? && patterns::holes(&pattern) == 0)
        };
        let then = Then { arguments: &[], takes_producer: true };
        let found = lozenge_spec::stack::grow(|| {
            draft.attempt(CONSTANT_STEPS, |draft| draft.call(id, &[], then), is_constant)
        })?;
        // The work was for all its uses, and not for the speculation that met it first.
        self.deadline = self.deadline.map(|deadline| deadline + self.round.work - before);
        let constant = found.map(|_| Rc::new(Constant(pattern)));
        self.round.constants.insert(id, constant.clone());
        Ok(constant)
    }

    /// The index of a top-level list, if all of that comes to numbers.
    fn tabulated(&mut self, list: FunctionId) -> Evaluated<Option<Constant>> {
        let (mut items, before) = (Vec::new(), self.round.work);
        let mut draft = Draft::new(self.round, Rc::new(Lineage::default()));
        let mut rest = draft.node(Head::Thunk(list), &[]);
        draft.deadline = Some(before + TABLE_STEPS);
        let has_ended = loop {
            let cell = draft.known(rest, TABLE_STEPS)?;
            let Some((_, parts)) = cell.and_then(|cell| draft.constructor(cell)) else {
                break false;
            };
            let [first, tail] = parts[..] else { break true };
            let Some(Value::Atom(Atom::Scalar(scalar))) = draft.known(first, TABLE_STEPS)? else {
                break false;
            };
            items.push(scalar.item());
            rest = tail;
        };
        // It leaves no code, so it is no sign that the program is growing too much.
        self.round.work = before;
        let (size, from) = (Atom::int(items.len() as i64), &mut self.round.from);
        let items = items.into_iter().collect::<Option<Vec<_>>>().filter(|_| has_ended);
        Ok(items.and_then(Constants::new).map(|items| {
            let (con, at) = (from.base_con("Tabulated"), from.look_up_in(items));
            let parts = [Piece::Constant(size), Piece::Node(Head::Closure(at), 0)];
            Constant([&[Piece::Node(Head::Con(con), 2)][..], &parts].concat())
        }))
    }

    fn known(&mut self, value: Value, steps: usize) -> Evaluated<Option<Value>> {
        self.attempt(steps, |draft| draft.force(value, Then::default()), |_, _| Ok(true))
    }

    /// A string, if all of it is known now.
    pub fn message(&mut self, mut rest: Value) -> Evaluated<Option<String>> {
        let mut message = String::new();
        let known = |draft: &mut Self, value| draft.known(value, CONSTANT_STEPS);
        while message.len() < MESSAGE_BYTES {
            let Some((_, parts)) = known(self, rest)?.and_then(|cell| self.constructor(cell))
            else {
                break;
            };
            let [first, tail] = parts[..] else { return Ok(Some(message)) };
            let Some(Value::Atom(Atom::Scalar(Scalar::Int(code)))) = known(self, first)? else {
                break;
            };
            message
                .push(char::from_u32(code.value() as u32).unwrap_or(char::REPLACEMENT_CHARACTER));
            rest = tail;
        }
        Ok(None)
    }
}
