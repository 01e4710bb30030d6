//! Run-time branches: on a condition, and on the alternatives that a variable may be.

use super::state::{Fact, Subject, Wanted};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{Arm, Operation};
use crate::values::{Head, Value};
use lozenge_ir::Atom;
use lozenge_spec::{IntOp, Prim};
use std::ops::Range;

type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Evaluator<'a>, Value) -> Evaluated;

impl<'a> Evaluator<'a> {
    pub(super) fn choose(
        &mut self,
        condition: Atom,
        is_tail: bool,
        mut arm: impl FnMut(&mut Self, bool) -> Evaluated,
    ) -> Evaluated {
        if let Atom::Bool(known) = condition {
            return arm(self, known);
        }
        let mut fork = self.fork(is_tail)?;
        let blocks = [
            self.arm(&mut fork, |this| arm(this, true))?,
            self.arm(&mut fork, |this| arm(this, false))?,
        ];
        self.join_arms(fork, Operation::If(condition, blocks))
    }

    /// Takes the arm with the number `index`, which is among `choices`, by binary search.
    pub(super) fn switch(
        &mut self,
        index: Atom,
        choices: Range<usize>,
        is_tail: bool,
        arm: &mut dyn FnMut(&mut Self, usize) -> Evaluated,
    ) -> Evaluated {
        let Range { start, end } = choices;
        if let Atom::Int(known) = index {
            return arm(self, known.value().clamp(start as i128, end as i128 - 1) as usize);
        }
        if choices.len() == 1 {
            return arm(self, start);
        }
        let middle = start + choices.len() / 2;
        let is_low =
            self.prim(Prim::Int(IntOp::Lt), vec![index, Value::int(middle as i64).atom()])?;
        self.choose(is_low.atom(), is_tail, |this, is_low| {
            this.switch(index, if is_low { start..middle } else { middle..end }, is_tail, arm)
        })
    }

    /// Visits the value as each of the things that it may be.
    pub(super) fn each_alternative(
        &mut self,
        value: &Value,
        is_tail: bool,
        visit: Visit<'_, 'a>,
    ) -> Evaluated {
        self.some_alternatives(value, is_tail, Wanted::ALL, visit)
    }

    /// As [`Self::some_alternatives`], for what a match finds once any failure has been raised.
    pub(super) fn some_unguarded(
        &mut self,
        value: &Value,
        is_tail: bool,
        wanted: Wanted,
        visit: Visit<'_, 'a>,
    ) -> Evaluated {
        let opened =
            Wanted { heads: &|head| (wanted.heads)(head) || head == Head::Guarded, ..wanted };
        self.some_alternatives(value, is_tail, opened, &mut |this, one| match one.head() {
            Some(Head::Guarded) => {
                let inner = this.unguarded(one)?;
                this.some_unguarded(&inner, is_tail, wanted, visit)
            }
            _ => visit(this, one),
        })
    }

    /// Visits the value as each wanted alternative. If several others share an arm, that arm gets the
    /// value unchanged.
    pub(super) fn some_alternatives(
        &mut self,
        value: &Value,
        is_tail: bool,
        wanted: Wanted,
        visit: Visit<'_, 'a>,
    ) -> Evaluated {
        let value = &self.current(value);
        if let Some(Head::Moved(first)) = value.head() {
            return Err(self.used_twice(first, None));
        }
        if let (Some(Head::Chosen(slots)), [sum, memos @ ..]) = (value.head(), value.parts()) {
            return self.each_alternative(sum, is_tail, &mut |this, one| {
                let one = this.fill(&one, slots, memos);
                this.some_alternatives(&one, is_tail, wanted, visit)
            });
        }
        let is_wanted = |head| (wanted.heads)(head) || matches!(head, Head::Chosen(_));
        let Value::Atom(atom) = *value else { return visit(self, value.clone()) };
        let (shape, owner) = (self.shapes.of_atom(atom), self.owner(value));
        let (alternatives, is_linear) =
            (self.shapes.alternatives_of(shape).clone(), self.shapes[shape].is_linear());
        let count = alternatives.iter().filter(|one| is_wanted(one.head)).count();
        if (alternatives.len() == 1 && self.shapes.unfolded(shape).is_none()) || count == 0 {
            return visit(self, value.clone());
        }
        if owner.is_some() && !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        let has_default = count + 1 < alternatives.len() && (wanted.others_trap || !is_linear);
        let (mut fork, mut arms) = (self.fork(is_tail)?, Vec::new());
        for (position, one) in
            alternatives.iter().enumerate().filter(|(_, one)| !has_default || is_wanted(one.head))
        {
            let mut fields = Vec::new();
            let known = self.fresh_alternative(one, &mut fields)?;
            self.note_taken_apart(value, &known);
            let body = self.arm(&mut fork, |this| {
                // In the arm, the subject can still be had: by building it again.
                if let Some(var) = owner {
                    this.draft.path.facts.note(Fact::Became(var), known.clone(), None);
                    this.inherit_mentions(Subject::Var(var), &known)?;
                }
                match known.head() {
                    Some(Head::Chosen(_)) => this.some_alternatives(&known, is_tail, wanted, visit),
                    _ => visit(this, known),
                }
            })?;
            arms.push(Arm { alternative: Some(position), fields, body });
        }
        if has_default {
            arms.push(Arm {
                alternative: None,
                fields: Vec::new(),
                body: self.arm(&mut fork, |this| visit(this, value.clone()))?,
            });
        }
        self.join_arms(fork, Operation::Case(atom, arms))
    }
}
