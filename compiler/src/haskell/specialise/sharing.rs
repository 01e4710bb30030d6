//! Decides whether a call is evaluated where it stands, or becomes a call of a core function.

use super::apply::Call;
use super::attempts::Mode;
use super::ground::{Env, Sort};
use super::thunks::Fact;
use super::value::{Head, Summary, Value, hash};
use super::{Evaluated, Specialiser};
use crate::haskell::code::{CodeId, Role};
use crate::haskell::sources::is_users;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A call that emits or takes more than this is not evaluated in place a second time.
const SMALL_CODE: usize = 12;
const SMALL_WORK: usize = 20_000;
/// A first-order function with more expressions than this is always a core function.
const SMALL_SOURCE: usize = 20;
/// Steps in which a call with constant arguments, and a top-level constant, may be worked out.
const CONSTANT_CALL: usize = 4_000;
const CONSTANT_DEFINITION: usize = 100_000;
/// Unrolling leaves the rest of a recursion to a core function once it has gone this far.
const UNROLLED_CODE: usize = 4_000;
const UNROLLED_WORK: usize = 2_000_000;
const UNROLLED_DEPTH: usize = 8_000;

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
    large: FxHashSet<u64>,
    pub emitted: usize,
}

/// For the whole program.
#[derive(Default)]
pub struct Sharing {
    shared: FxHashSet<u64>,
    /// How often a call of this outline has not come to a constant.
    futile: FxHashMap<u64, u8>,
    constants: FxHashMap<(CodeId, Env), Value>,
}

impl Specialiser<'_> {
    pub(super) fn call(&mut self, call: Call, is_tail: bool) -> Evaluated {
        self.spend(1)?;
        let summary = self.summarise((call.code.id, call.env), &call.parts);
        if call.parts.is_empty()
            && call.code.role == Role::Named
            && let Some(value) = self.definition(&call, summary)?
        {
            return Ok(value);
        }
        if self.is_in_place(&call, summary)? {
            return self.in_place(&call, is_tail);
        }
        match self.as_constant(&call, summary, CONSTANT_CALL)? {
            Some(value) => Ok(value),
            None => self.call_function(call, is_tail),
        }
    }

    fn as_constant(
        &mut self,
        call: &Call,
        summary: Summary,
        steps: usize,
    ) -> Evaluated<Option<Value>> {
        let failures = self.sharing.futile.get(&summary.outline).copied().unwrap_or(0);
        if summary.age > 0 || failures >= 2 || self.attempt.mode.unfolds() {
            return Ok(None);
        }
        let value = self.constant(steps, |this| {
            let value = this.in_place(call, false)?;
            this.snapshot(&value)
        })?;
        if value.is_none() {
            self.sharing
                .futile
                .insert(summary.outline, failures + 1 + u8::from(call.parts.is_empty()));
        }
        Ok(value)
    }

    /// The value of a definition with no parameters, if that is to be shared.
    fn definition(&mut self, call: &Call, summary: Summary) -> Evaluated<Option<Value>> {
        let (key, ty) = ((call.code.id, call.env), self.ground(call.code.ty, call.env));
        let fact = Fact::Global(key.0, key.1);
        if let Some(known) =
            self.sharing.constants.get(&key).cloned().or_else(|| self.builder.memory.get(fact))
        {
            return Ok(Some(known));
        }
        let (sort, activation) = (self.sort(ty), self.activation_key(call, summary)?);
        let is_open = self.builder.activations.open.contains_key(&activation);
        if self.attempt.mode.unfolds()
            && !is_open
            && matches!(sort, Sort::Plain | Sort::Mixed | Sort::Stream)
        {
            let value = self.in_place(call, false)?;
            self.builder.memory.note(fact, value.clone(), None);
            return Ok(Some(value));
        }
        let value = if sort == Sort::Plain {
            self.as_constant(call, summary, CONSTANT_DEFINITION)?
        } else {
            None
        };
        self.sharing.constants.extend(value.clone().map(|value| (key, value)));
        Ok(value)
    }

    fn activation_key(&mut self, call: &Call, summary: Summary) -> Evaluated<u64> {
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
                    && activations.emitted - emitted.min(activations.emitted) < UNROLLED_CODE
                    && self.work - work < UNROLLED_WORK
                    && self.depth - depth < UNROLLED_DEPTH
            }));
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
        Ok(around.is_none() && !self.is_first_order(call))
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
            || code.uses.size <= SMALL_SOURCE
            || !is_users(code.span)
            || !call.parts.iter().all(is_plain)
        {
            return false;
        }
        let count = call.parts.len() - self.captures(code).len();
        self.result_type(code, call.env, count)
            .is_some_and(|result| self.sort(result) == Sort::Plain)
    }

    pub(super) fn in_place(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        let summary = self.summarise((call.code.id, call.env), &call.parts);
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
        let result = self.enter(call, is_tail);
        let activations = &mut self.builder.activations;
        match outer {
            Some(outer) => activations.open.insert(key, outer),
            None => activations.open.remove(&key),
        };
        let is_large = activations.emitted > now.0 + SMALL_CODE || self.work > now.1 + SMALL_WORK;
        if is_large && self.attempt.mode == Mode::Normal {
            // A call with code in its arguments is met again whenever its function is made again.
            let is_anywhere = call.code.role == Role::Named && !summary.has_code && !is_recursive;
            if is_anywhere { &mut self.sharing.shared } else { &mut activations.large }
                .insert(summary.outline);
        }
        result
    }
}
