//! Decides whether a call is evaluated where it stands, or becomes a call of a core function.

use super::apply::Call;
use super::attempts::Mode;
use super::ground::Sort;
use super::ownership::Claims;
use super::shape::Shape;
use super::value::{Head, Summary, Value, hash};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{CodeId, Role};
use lozenge_haskell::sources::is_users;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A call that is being evaluated in place.
#[derive(Clone)]
struct Activation {
    branches: u32,
    /// The size of each argument that has been known, and no larger, in all those around it.
    sizes: SmallVec<[u32; 4]>,
    /// Where the outermost of them began: statements, steps and depth.
    start: (usize, usize, usize),
}

/// For one core function.
#[derive(Default)]
pub struct Activations {
    /// The innermost of each recursive function, and of each outline of any other call.
    open: FxHashMap<u64, Activation>,
    /// For the innermost of each code, the tallest that each argument has been, and how often one
    /// rose.
    heights: FxHashMap<CodeId, (SmallVec<[u32; 6]>, usize)>,
    large: FxHashSet<u64>,
    pub emitted: usize,
}

impl Activations {
    pub fn is_open(&self, key: u64) -> bool {
        self.open.contains_key(&key)
    }
}

/// For the whole program.
#[derive(Default)]
pub struct Sharing {
    shared: FxHashSet<u64>,
    /// The outlines of the consumers that each sum of producers has been pushed into.
    consumers: FxHashMap<Shape, Vec<u64>>,
    /// How often a call of this outline has not come to a constant.
    futile: FxHashMap<u64, usize>,
}

impl Specialiser<'_> {
    pub(super) fn call(&mut self, call: Call, is_tail: bool) -> Evaluated {
        self.spend(1)?;
        let summary = self.summarise((call.code.id, call.env), &call.parts);
        if self.is_in_place(&call, summary)? {
            return self.activate(&call, summary, is_tail);
        }
        match self.as_constant(&call, summary, self.thresholds.constant_call_steps)? {
            Some(value) => Ok(value),
            None => self.call_function(call, is_tail),
        }
    }

    pub(super) fn as_constant(
        &mut self,
        call: &Call,
        summary: Summary,
        steps: usize,
    ) -> Evaluated<Option<Value>> {
        let failures = self.sharing.futile.get(&summary.outline).copied().unwrap_or(0);
        if summary.age > 0
            || failures >= self.thresholds.constant_failures
            || self.attempt.mode.unfolds()
        {
            return Ok(None);
        }
        let value = self.constant(steps, |this| {
            let value = this.activate(call, summary, false)?;
            this.snapshot(&value)
        })?;
        if value.is_none() {
            // With no arguments, another try would come to the same.
            let failures = if call.parts.is_empty() { usize::MAX } else { failures + 1 };
            self.sharing.futile.insert(summary.outline, failures);
        }
        Ok(value)
    }

    pub(super) fn activation_key(&mut self, call: &Call, summary: Summary) -> Evaluated<u64> {
        Ok(if self.is_recursive(&call.code)? { hash(call.code.id) } else { summary.outline })
    }

    fn is_in_place(&mut self, call: &Call, summary: Summary) -> Evaluated<bool> {
        let (is_recursive, key) =
            (self.is_recursive(&call.code)?, self.activation_key(call, summary)?);
        let sizes = self.known_sizes(call);
        let activations = &self.builder.activations;
        let around = activations.open.get(&key).filter(|_| call.is_inner || !is_recursive);
        let has_shrunk = |outer: &Activation| {
            sizes.iter().zip(&outer.sizes).any(|(own, outer)| (1..*outer).contains(own))
        };
        if self.attempt.mode.unfolds() {
            return Ok(around.is_none_or(|outer| {
                let (emitted, work, depth) = outer.start;
                (outer.branches == self.builder.branches || has_shrunk(outer))
                    && activations.emitted - emitted.min(activations.emitted)
                        < self.thresholds.unrolled_statements
                    && self.work - work < self.thresholds.unrolled_steps
                    && self.depth - depth < self.thresholds.unrolled_depth
            }));
        }
        // A core function can give a cell to only one of the closures that have it.
        if summary.is_owned && !is_recursive && around.is_none() && self.has_copies(&call.parts)? {
            return Ok(true);
        }
        let activations = &self.builder.activations;
        let around = activations.open.get(&key).filter(|_| call.is_inner || !is_recursive);
        // Nor can it take the `World` twice, as `seq w (f w)` does.
        if !is_recursive && around.is_none() && self.has_two_worlds(&call.parts) {
            return Ok(true);
        }
        if self.sharing.shared.contains(&summary.outline) {
            return Ok(false);
        }
        if activations.large.contains(&summary.outline) {
            self.sharing.shared.insert(summary.outline);
            return Ok(false);
        }
        // Recursion down data that is known throughout ends with that data.
        if is_recursive {
            return Ok(around.map_or(sizes.iter().any(|size| *size > 0), has_shrunk));
        }
        let rises = activations.heights.get(&call.code.id).map_or(0, |(_, rises)| *rises);
        Ok(around.is_none() && rises < self.thresholds.inlined_rises && !self.is_first_order(call))
    }

    /// Pushing copies the consumer into each producer, so choices within choices would take
    /// exponential code.
    pub(super) fn is_overused(&mut self, consumer: &Value, list: &Value) -> bool {
        let Value::Atom(atom) = list else { return false };
        let (shape, outline) = (self.atom_shape(*atom), self.summary(consumer).outline);
        if (self.shapes[shape].height as usize) < self.thresholds.consumed_height
            || self.producers_in(shape) < 2
        {
            return false;
        }
        let consumers = self.sharing.consumers.entry(shape).or_default();
        if consumers.len() < self.thresholds.consumers && !consumers.contains(&outline) {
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
            let mut holders = values.iter().filter(|value| self.summary(value).has_world);
            match (holders.next(), holders.next()) {
                (Some(only), None) => values = only.parts(),
                (_, second) => return second.is_some(),
            }
        }
    }

    fn known_sizes(&mut self, call: &Call) -> SmallVec<[u32; 4]> {
        call.parts[self.captures(&call.code).len()..].iter().map(Value::known_size).collect()
    }

    fn is_first_order(&mut self, call: &Call) -> bool {
        let code = &call.code;
        let is_plain = |part: &Value| match part.head() {
            Some(head) => matches!(head, Head::Con { plain: Some(_), .. }),
            None => matches!(
                self.shapes[self.atom_shape(part.atom())].alternatives[0].head,
                Head::Scalar(_) | Head::Con { plain: Some(_), .. }
            ),
        };
        if code.role != Role::Named
            || code.uses.size <= self.thresholds.inlined_source
            || !is_users(code.span)
            || !call.parts.iter().all(is_plain)
        {
            return false;
        }
        let count = call.parts.len() - self.captures(code).len();
        self.result_type(code, call.env, count)
            .is_some_and(|result| self.sort(result) == Sort::Plain)
    }

    fn enter_measured(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let mut own: SmallVec<[u32; 6]> =
            call.parts.iter().map(|part| self.summary(part).height).collect();
        let (heights, id) = (&mut self.builder.activations.heights, call.code.id);
        let mut rises = 0;
        if let Some((outer, before)) = heights.get(&id) {
            rises = before + usize::from(own.iter().zip(outer).any(|(own, outer)| own > outer));
            own.iter_mut().zip(outer).for_each(|(own, outer)| *own = *outer.max(own));
        }
        let outer = heights.insert(id, (own, rises));
        let result = self.enter(call, is_tail);
        match outer {
            Some(outer) => self.builder.activations.heights.insert(id, outer),
            None => self.builder.activations.heights.remove(&id),
        };
        result
    }

    pub(super) fn in_place(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let summary = self.summarise((call.code.id, call.env), &call.parts);
        self.activate(call, summary, is_tail)
    }

    fn activate(&mut self, call: &Call, summary: Summary, is_tail: bool) -> Evaluated {
        let (key, mut sizes) = (self.activation_key(call, summary)?, self.known_sizes(call));
        let (is_recursive, now) =
            (key != summary.outline, (self.builder.activations.emitted, self.work, self.depth));
        let open = &mut self.builder.activations.open;
        let mut start = now;
        if let Some(outer) = open.get(&key).filter(|_| call.is_inner || !is_recursive) {
            sizes
                .iter_mut()
                .zip(&outer.sizes)
                .filter(|(own, outer)| **own > **outer)
                .for_each(|(own, _)| *own = 0);
            start = outer.start;
        }
        let outer = open.insert(key, Activation { branches: self.builder.branches, sizes, start });
        let result = if summary.has_code {
            self.enter_measured(call, is_tail)
        } else {
            self.enter(call, is_tail)
        };
        let activations = &mut self.builder.activations;
        match outer {
            Some(outer) => activations.open.insert(key, outer),
            None => activations.open.remove(&key),
        };
        let is_large = activations.emitted > now.0 + self.thresholds.inlined_statements
            || self.work > now.1 + self.thresholds.inlined_steps;
        if is_large && self.attempt.mode == Mode::Normal {
            // A call with code in its arguments is met again whenever its function is made again.
            let is_anywhere = call.code.role == Role::Named && !summary.has_code && !is_recursive;
            if is_anywhere { &mut self.sharing.shared } else { &mut activations.large }
                .insert(summary.outline);
        }
        result
    }
}
