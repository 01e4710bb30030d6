//! Calls of core functions and returns from them, and what is tried where a call cannot be one.

use super::state::{Call, Claims};
use super::{Evaluated, Evaluator, Stop};
use crate::growth::{Growth, Position};
use crate::residual::{Event, FunctionId, Operation};
use crate::retry::{Attempt, Failure, GrownCall, Remedy};
use crate::values::{Head, Shape, Value};
use lozenge_spec::Verdict;
use std::rc::Rc;

impl Evaluator<'_> {
    /// Returns from the function that is being made.
    pub(super) fn return_value(&mut self, value: Value) -> Evaluated<()> {
        let mut parts = vec![self.snapshot(&value)?];
        if let Some(function) = self.functions.open.last().map(|id| &self.functions.all[id]) {
            let code = function.code.clone();
            let place =
                self.place_in(code.id, function.env, &function.parameters, Position::Result);
            if let Some(stored) = self.materialise_if_grown(place, &parts[0])? {
                self.note_event(&code, Event::Materialised);
                parts[0] = stored;
            }
        }
        for memo in self.draft.memos.clone() {
            parts.push(self.snapshot(&memo)?.parts()[0].clone());
        }
        parts.extend(self.returned_contents(&parts)?);
        let mut claims = Claims::default();
        let parts =
            parts.iter().map(|part| self.claim(part, &mut claims)).collect::<Evaluated<_>>()?;
        let result = self.node(Head::Tuple, parts);
        self.draft.returns.push((self.draft.path.block, Some(result)));
        Ok(())
    }

    pub(super) fn call_function(&mut self, call: Call, is_tail: bool) -> Evaluated {
        if !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        // A counter would give each level of a recursion through methods a function of its own.
        let nested = self.functions.open_for(call.code.id).len();
        if self.attempt.keeps_constants && nested >= self.given.thresholds.nested_with_constants {
            return self.attempt(self.attempt.keeping_constants(false), |this| {
                this.call_function(call, is_tail)
            });
        }
        self.force_eager_lets(&call.parts)?;
        let depth = self.functions.open.len();
        loop {
            match self.callee(&call, is_tail) {
                Err(Stop::Growth(growth)) => {
                    let is_closed =
                        call.parts.iter().all(|part| self.shapes.summary(part).age == 0);
                    let (attempt, now) = (self.attempt, self.given.steps.get());
                    let grown = GrownCall { attempt, depth, is_closed, now };
                    match self.remedies.choose(&growth, grown, &self.policy, self.given.thresholds)
                    {
                        Remedy::CallAgain => {}
                        Remedy::Unroll(attempt) => {
                            return self.unroll(call, is_tail, attempt, growth);
                        }
                        Remedy::GiveUp => return Err(Stop::Growth(growth)),
                    }
                }
                // The size may be a constant among the arguments.
                Err(Stop::UnknownSize(..)) if !self.attempt.keeps_constants => {
                    return self.attempt(self.attempt.keeping_constants(true), |this| {
                        let (function, parts) = this.callee(&call, is_tail)?;
                        this.emit_call(function, parts, is_tail)
                    });
                }
                found => {
                    return found
                        .and_then(|(function, parts)| self.emit_call(function, parts, is_tail));
                }
            }
        }
    }

    /// The core function for a call, and the values to give it.
    pub(super) fn callee(
        &mut self,
        call: &Call,
        is_tail: bool,
    ) -> Evaluated<(FunctionId, Vec<Value>)> {
        let mut claims = Claims::default();
        let mut parts = self.claim_all(&call.parts, &mut claims)?;
        let mut footprint = self.lend(&mut parts, &mut claims, is_tail)?;
        let (parts, shapes) = self.arguments(call, parts)?;
        loop {
            let id =
                self.function_for(call, (&shapes, &footprint), self.attempt.keeps_constants)?;
            match self.clash(id, is_tail) {
                Some(free) if free <= footprint.first_new || self.is_renamed_at_each_depth(id) => {
                    return Err(self.references_pile_up(id));
                }
                Some(free) => footprint.first_new = free,
                None => return Ok((id, parts)),
            }
        }
    }

    fn arguments(
        &mut self,
        call: &Call,
        mut parts: Vec<Value>,
    ) -> Evaluated<(Vec<Value>, Vec<Shape>)> {
        parts.iter().for_each(|part| self.note_repeater(part));
        let mut shapes: Vec<_> = parts.iter().map(|part| self.shape_of(part)).collect();
        for i in 0..parts.len() {
            let place = self.place_in(call.code.id, call.env, &shapes, Position::Parameter(i));
            if let Some(stored) = self.materialise_if_grown(place, &parts[i])? {
                self.note_event(&call.code, Event::Materialised);
                (shapes[i], parts[i]) = (self.shape_of(&stored), stored);
            }
        }
        Ok((parts, shapes))
    }

    /// Inlines a call that cannot be a core function. That ends if what grows has a known size.
    fn unroll(
        &mut self,
        call: Call,
        is_tail: bool,
        attempt: Attempt,
        growth: Rc<Growth>,
    ) -> Evaluated {
        let (start, lost) = (self.given.steps.get(), self.remedies.lost_in_unrolling);
        let unrolled = self.attempt(attempt, |this| {
            this.note_event(&call.code, Event::Unrolled);
            this.inline(&Call { is_back_edge: false, ..call }, is_tail)
        });
        if matches!(unrolled, Err(Stop::Growth(_) | Stop::Abandoned)) {
            self.remedies.lost_in_unrolling = lost + self.given.steps.get() - start;
        }
        let depth = self.functions.open.len();
        match unrolled {
            Err(Stop::Growth(inner)) if inner.depth < depth => Err(Stop::Growth(inner)),
            Err(Stop::Growth(_) | Stop::Abandoned) => Err(Stop::Growth(growth)),
            Err(Stop::Failed(failure)) if matches!(&*failure, Failure::Other(error) if error.verdict() == Verdict::TooLarge) => {
                Err(Stop::Growth(growth))
            }
            unrolled => unrolled,
        }
    }

    /// The contents that the callee gives back replace those of the memos that it was given.
    pub(super) fn emit_call(
        &mut self,
        id: FunctionId,
        mut parts: Vec<Value>,
        is_tail: bool,
    ) -> Evaluated {
        let cycle = self.functions.depth(id).zip(self.functions.open.last().copied());
        if let Some((depth, caller)) = cycle {
            self.functions.get(id).is_called_back = true;
            let caller = self.functions.get(caller);
            caller.lowest = caller.lowest.min(depth);
            // The functions of a loop must all return the same things.
            caller
                .definitions
                .clone()
                .into_iter()
                .for_each(|key| self.functions.get(id).require(key));
        }
        for key in self.functions.get(id).definitions.clone() {
            let memo = self.memo_of(key);
            parts.push(self.snapshot(&memo)?);
        }
        self.note_passed_lists(&parts);
        let shapes = self.inputs(id);
        let mut memos = self.returned_memos(id, &parts, &shapes);
        if let Some((depth, caller)) = cycle {
            let ids = |memos: &[Value]| {
                memos.iter().map(|memo| memo.node().map(|node| node.id)).collect::<Vec<_>>()
            };
            if is_tail
                && ids(&memos) != ids(&self.draft.memos)
                && !self.functions.get(caller).is_outdated
            {
                for function in [id, caller] {
                    let function = self.functions.get(function);
                    (function.forgets, function.is_outdated) = (true, true);
                }
                memos.clear();
            }
            let is_outdated = self.functions.get(id).is_outdated;
            self.functions.get(self.functions.open[depth]).is_outdated |= is_outdated;
        }
        let (result, mut atoms, mut vars) = (self.result(id, memos.len()), Vec::new(), Vec::new());
        self.flatten_all(&parts, &shapes, &mut atoms)?;
        let mut is_passed = self.functions.all[&id].is_passed.iter();
        atoms.retain(|_| is_passed.next() != Some(&false));
        if result == Shape::default() {
            self.functions.unsolved_calls += usize::from(cycle.is_some());
            self.emit(Operation::Call(id, atoms), vars)?;
            self.draft.returns.extend(is_tail.then_some((self.draft.path.block, None)));
            return Err(self.unreachable());
        }
        let returned = self.fresh(result, &mut vars)?;
        self.emit(Operation::Call(id, atoms), vars)?;
        for (memo, content) in memos.iter().zip(&returned.parts()[1..]).rev() {
            self.remember(memo, content.clone());
        }
        let references = self.functions.all[&id].returned.clone();
        for (reference, content) in references.into_iter().rev().zip(returned.parts().iter().rev())
        {
            self.assign(reference, content.clone());
        }
        let value = returned.parts()[0].clone();
        if is_tail { Ok(value) } else { self.lift_from_sums(value) }
    }
}
