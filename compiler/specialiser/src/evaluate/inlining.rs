//! Decides whether a call is inlined, or becomes a call of a core function.
//!
//! Calls are compared by their *outlines*: a hash of the code and the arguments, without their leaves.

use super::state::{Call, Claims, InlinedCall};
use super::{Evaluated, Evaluator};
use crate::residual::Event;
use crate::retry::Mode;
use crate::types::Sort;
use crate::values::{Head, Summary, Value, hash};
use lozenge_haskell::code::Role;
use lozenge_haskell::sources::is_users;
use smallvec::SmallVec;

impl Evaluator<'_> {
    pub(super) fn call(&mut self, call: Call, is_tail: bool) -> Evaluated {
        self.spend(1)?;
        let summary = self.shapes.summarise((call.code.id, call.env), &call.parts);
        if self.should_inline(&call, summary)? {
            self.note_event(&call.code, Event::Inlined);
            return self.inline_summarised(&call, summary, is_tail);
        }
        match self.as_constant(&call, summary, self.given.thresholds.constant_call_steps)? {
            Some(value) => Ok(value),
            None => self.call_function(call, is_tail),
        }
    }

    /// The value of a call with constant arguments, if it can be worked out in `steps`.
    pub(super) fn as_constant(
        &mut self,
        call: &Call,
        summary: Summary,
        steps: usize,
    ) -> Evaluated<Option<Value>> {
        let failures = self.caches.inlining.futile.get(&summary.outline).copied().unwrap_or(0);
        if summary.age > 0
            || failures >= self.given.thresholds.constant_failures
            || self.attempt.mode.inlines_recursion()
        {
            return Ok(None);
        }
        let value = self.constant(steps, |this| {
            this.note_event(&call.code, Event::Inlined);
            let value = this.inline_summarised(call, summary, false)?;
            this.snapshot(&value)
        })?;
        if value.is_none() {
            // With no arguments, another try would come to the same.
            let failures = if call.parts.is_empty() { usize::MAX } else { failures + 1 };
            self.caches.inlining.futile.insert(summary.outline, failures);
        }
        Ok(value)
    }

    /// What a call is filed under while it is being inlined.
    pub(super) fn inlining_key(&self, call: &Call, summary: Summary) -> u64 {
        if self.calls.is_recursive(&call.code) { hash(call.code.id) } else { summary.outline }
    }

    fn should_inline(&mut self, call: &Call, summary: Summary) -> Evaluated<bool> {
        let (is_recursive, key) =
            (self.calls.is_recursive(&call.code), self.inlining_key(call, summary));
        let sizes = self.known_sizes(call);
        let inlined = &self.draft.inlined.0;
        let around = inlined.open.get(&key).filter(|_| call.is_back_edge || !is_recursive);
        let has_shrunk = |outer: &InlinedCall| {
            sizes.iter().zip(&outer.sizes).any(|(own, outer)| (1..*outer).contains(own))
        };
        if self.attempt.mode.inlines_recursion() {
            return Ok(around.is_none_or(|outer| {
                let (size, work, depth) = outer.start;
                (outer.branches == self.draft.path.branches || has_shrunk(outer))
                    && self.draft.size - size.min(self.draft.size)
                        < self.given.thresholds.unrolled_statements
                    && self.given.steps.get() - work < self.given.thresholds.unrolled_steps
                    && self.depth - depth < self.given.thresholds.unrolled_depth
            }));
        }
        // Of the closures that capture one cell, a core function could give the cell to only one.
        if summary.is_owned && !is_recursive && around.is_none() && self.has_copies(&call.parts)? {
            return Ok(true);
        }
        let inlined = &self.draft.inlined.0;
        let around = inlined.open.get(&key).filter(|_| call.is_back_edge || !is_recursive);
        // Nor can a core function take the `World` twice, as `seq w (f w)` does.
        if !is_recursive && around.is_none() && self.has_two_worlds(&call.parts) {
            return Ok(true);
        }
        if self.caches.inlining.shared.contains(&summary.outline) {
            return Ok(false);
        }
        if inlined.large.contains(&summary.outline) {
            self.caches.inlining.shared.insert(summary.outline);
            return Ok(false);
        }
        let is_named = call.code.role == Role::Named && is_users(call.code.span);
        if self.given.thresholds.kept_functions > 0
            && is_named
            && self.attempt.mode == Mode::Normal
            && !call.parts.is_empty()
        {
            return Ok(false);
        }
        // Recursion down data that is known throughout ends with that data.
        if is_recursive {
            return Ok(around.map_or(sizes.iter().any(|size| *size > 0), has_shrunk));
        }
        let rises = inlined.heights.get(&call.code.id).map_or(0, |(_, rises)| *rises);
        Ok(around.is_none()
            && rises < self.given.thresholds.inlined_rises
            && !self.is_first_order(call))
    }

    /// Whether `list` has been pushed into too many consumers. Pushing copies the consumer into each
    /// producer, so choices within choices would take exponential code.
    pub(super) fn is_overused(&mut self, consumer: &Value, list: &Value) -> bool {
        let Value::Atom(atom) = list else { return false };
        let (shape, outline) = (self.shapes.of_atom(*atom), self.shapes.summary(consumer).outline);
        if (self.shapes[shape].height as usize) < self.given.thresholds.consumed_height
            || self.producers_in(shape) < 2
        {
            return false;
        }
        let consumers = self.caches.inlining.consumers.entry(shape).or_default();
        if consumers.len() < self.given.thresholds.consumers && !consumers.contains(&outline) {
            consumers.push(outline);
        }
        !consumers.contains(&outline)
    }

    fn has_copies(&mut self, values: &[Value]) -> Evaluated<bool> {
        let mut claims = Claims::default();
        self.claim_all(values, &mut claims).map(|_| claims.has_copies)
    }

    fn has_two_worlds(&self, mut values: &[Value]) -> bool {
        loop {
            let mut holders = values.iter().filter(|value| self.shapes.summary(value).has_world);
            match (holders.next(), holders.next()) {
                (Some(only), None) => values = only.parts(),
                (_, second) => return second.is_some(),
            }
        }
    }

    fn known_sizes(&mut self, call: &Call) -> SmallVec<[u32; 4]> {
        call.parts[self.calls.captures(&call.code).len()..].iter().map(Value::known_size).collect()
    }

    /// Whether it is a large function of the user's from plain data to plain data. Inlining gains nothing.
    fn is_first_order(&mut self, call: &Call) -> bool {
        let code = &call.code;
        let is_plain = |part: &Value| match part.head() {
            Some(head) => matches!(head, Head::Con { plain: Some(_), .. }),
            None => matches!(
                self.shapes[self.shapes.of_atom(part.atom())].alternatives[0].head,
                Head::Scalar(_) | Head::Con { plain: Some(_), .. }
            ),
        };
        if code.role != Role::Named
            || code.uses.size <= self.given.thresholds.inlined_source
            || !is_users(code.span)
            || !call.parts.iter().all(is_plain)
        {
            return false;
        }
        let count = call.parts.len() - self.calls.captures(code).len();
        self.types
            .result_type(code, call.env, count)
            .is_some_and(|result| self.types.sort(result) == Sort::Plain)
    }

    /// As [`Self::enter`], counting how often the arguments of the same code get taller.
    fn enter_measured(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let mut own: SmallVec<[u32; 6]> =
            call.parts.iter().map(|part| self.shapes.summary(part).height).collect();
        let (heights, id) = (&mut self.draft.inlined.0.heights, call.code.id);
        let mut rises = 0;
        if let Some((outer, before)) = heights.get(&id) {
            rises = before + usize::from(own.iter().zip(outer).any(|(own, outer)| own > outer));
            own.iter_mut().zip(outer).for_each(|(own, outer)| *own = *outer.max(own));
        }
        let outer = heights.insert(id, (own, rises));
        let result = self.enter(call, is_tail);
        match outer {
            Some(outer) => self.draft.inlined.0.heights.insert(id, outer),
            None => self.draft.inlined.0.heights.remove(&id),
        };
        result
    }

    pub(super) fn inline(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let summary = self.shapes.summarise((call.code.id, call.env), &call.parts);
        self.inline_summarised(call, summary, is_tail)
    }

    fn inline_summarised(&mut self, call: &Call, summary: Summary, is_tail: bool) -> Evaluated {
        let (key, mut sizes) = (self.inlining_key(call, summary), self.known_sizes(call));
        let (is_recursive, now) =
            (key != summary.outline, (self.draft.size, self.given.steps.get(), self.depth));
        let open = &mut self.draft.inlined.0.open;
        let mut start = now;
        if let Some(outer) = open.get(&key).filter(|_| call.is_back_edge || !is_recursive) {
            sizes
                .iter_mut()
                .zip(&outer.sizes)
                .filter(|(own, outer)| **own > **outer)
                .for_each(|(own, _)| *own = 0);
            start = outer.start;
        }
        let outer =
            open.insert(key, InlinedCall { branches: self.draft.path.branches, sizes, start });
        let result = if summary.has_code {
            self.enter_measured(call, is_tail)
        } else {
            self.enter(call, is_tail)
        };
        let inlined = &mut self.draft.inlined.0;
        match outer {
            Some(outer) => inlined.open.insert(key, outer),
            None => inlined.open.remove(&key),
        };
        let is_large = self.draft.size > now.0 + self.given.thresholds.inlined_statements
            || self.given.steps.get() > now.1 + self.given.thresholds.inlined_steps;
        if is_large && self.attempt.mode == Mode::Normal {
            // A call with code in its arguments is met again whenever its function is made again.
            let is_anywhere = call.code.role == Role::Named && !summary.has_code && !is_recursive;
            if is_anywhere { &mut self.caches.inlining.shared } else { &mut inlined.large }
                .insert(summary.outline);
        }
        result
    }
}
