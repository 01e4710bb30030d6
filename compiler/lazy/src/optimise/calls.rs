//! Forcing, applying and calling: what is inlined, and what becomes a call of a specialised function.

use super::draft::{Draft, Inlined};
use super::steps::{Frame, Then};
use super::uses::Info;
use super::values::{Head, NodeId, Value};
use super::{Evaluated, Keeping};
use crate::term::*;
use lozenge_spec::stack::grow;
use lozenge_specialiser::values::hash;
use std::rc::Rc;

/// A function with no more steps than this is inlined whatever its arguments are.
const SMALL: usize = 14;
/// A call that leaves more steps than this is not inlined a second time.
const LARGE: usize = 24;
/// The same for one that gives a list, which would otherwise be stored.
const LARGE_FOR_A_LIST: usize = 160;
/// How often a function may be inlined in itself with heavier arguments than before.
const RISES: u32 = 8;
/// How many branches deep a producer may be chosen. Each choice gets a copy of the consumer.
const CHOICES: usize = 2;

impl Draft<'_, '_, '_> {
    /// Evaluates a value, and applies it to any arguments that wait.
    pub fn force(&mut self, value: Value, then: Then) -> Evaluated {
        let id = match self.resolve(value) {
            Value::Node(id) => id,
            Value::Atom(function) if !then.arguments.is_empty() => {
                let step = Step::Apply(function, self.build_all(then.arguments)?);
                return self.give_step(step, Then::default());
            }
            Value::Atom(Atom::Var(var)) if !self.is_evaluated[var.index()] => {
                let Some(value) = self.run_step(Step::Force(Atom::Var(var)))? else {
                    return Ok(());
                };
                self.names[value.index()] = self.names[var.index()].clone();
                self.learn(var, Value::Atom(Atom::Var(value)));
                return self.give(Value::Atom(Atom::Var(value)));
            }
            atom => return self.give(atom),
        };
        let parts = self.nodes[id].parts.clone();
        match self.nodes[id].head {
            Head::Thunk(_) if self.home_of(id).is_some() => {
                let built = self.build(Value::Node(id))?;
                self.force(Value::Atom(built), then)
            }
            Head::Thunk(function) if self.is_shared_thunk(id) => {
                self.force_shared(id, function, then)
            }
            Head::Thunk(function) => {
                let (site, own) = (self.site, self.nodes[id].site);
                self.site = own;
                let ended = self.call(function, &parts, then);
                self.site = site;
                ended
            }
            Head::Closure(function) if !then.arguments.is_empty() => {
                let (all, arity) =
                    ([&parts, then.arguments].concat(), self.round.info(function)?.function.arity);
                if all.len() < arity {
                    let longer = self.node(Head::Closure(function), &all);
                    return self.give(longer);
                }
                self.call(function, &all[..arity], Then { arguments: &all[arity..], ..then })
            }
            _ => self.give(Value::Node(id)),
        }
    }

    /// Its value is remembered for the rest of the current path.
    fn force_shared(&mut self, id: NodeId, function: FunctionId, then: Then) -> Evaluated {
        let parts = self.nodes[id].parts.clone();
        let outcome = self.scoped(|draft| draft.call(function, &parts, Then::default()))?;
        let Some(value) = self.join_as_one(outcome)? else { return Ok(()) };
        self.change(id, |state| state.value = Some(value));
        // Whatever holds the thunk holds its value, and has done so for as long.
        let (now, since) = (self.clock, self.nodes[id].state.shared_since.unwrap_or(0));
        self.share(value)?;
        self.backdate(value, now, since);
        self.force(value, then)
    }

    /// Makes the thunks in `value` that were shared after `after` count as shared since `since`.
    fn backdate(&mut self, value: Value, after: u32, since: u32) {
        let Value::Node(id) = self.resolve(value) else { return };
        if self.nodes[id].state.shared_since.is_some_and(|own| own > after) {
            self.change(id, |state| state.shared_since = Some(since));
            grow(|| {
                self.nodes[id]
                    .parts
                    .clone()
                    .iter()
                    .for_each(|part| self.backdate(*part, after, since))
            });
        }
    }

    pub fn call(&mut self, function: FunctionId, arguments: &[Value], then: Then) -> Evaluated {
        let info = self.round.info(function)?;
        let is_near = self.scopes.last().is_some_and(|scope| self.level <= scope.level + CHOICES);
        if then.takes_producer
            && info.function.producer.is_some()
            && is_near
            && self.may_push(function, arguments)
        {
            let producer = self.node(Head::Thunk(function), arguments);
            return self.give(producer);
        }
        let (mut outline, mut weight) = (hash(function), 0u32);
        for (own, more) in arguments.iter().chain(then.arguments).map(|value| self.outline(*value))
        {
            (outline, weight) = (hash((outline, own)), weight.saturating_add(more));
        }
        let outer = self.inlined.get(&function).and_then(|open| open.last());
        let rises = outer.map_or(0, |outer| outer.rises + u32::from(weight > outer.weight));
        let weight = outer.map_or(weight, |outer| weight.max(outer.weight));
        let call = Inlined { outline, weight, rises, levels: self.levels.len() };
        if self.deadline.is_none() && !self.should_inline((function, &info), &call, arguments, then)
        {
            return self.call_specialised(function, arguments, then);
        }
        if info.function.traits.heapless.is_some() {
            self.will_write()?;
        }
        let is_pull = info.function.producer.is_some() || &*info.function.traits.name == "pull";
        let (before, large) = (self.round.size, if is_pull { LARGE_FOR_A_LIST } else { LARGE });
        let ended = self.inline((function, info), call, arguments, then);
        if self.round.size > before + large && !self.round.from.needs_sizes() {
            self.round.large.insert(outline);
        }
        ended
    }

    pub fn inline(
        &mut self,
        (id, info): (FunctionId, Rc<Info>),
        call: Inlined,
        arguments: &[Value],
        then: Then,
    ) -> Evaluated {
        let function = info.function.clone();
        let mut frame =
            Frame { info, values: vec![Value::Atom(Atom::int(0)); function.names.len()] };
        self.inlined.entry(id).or_default().push(call);
        let bind = |(i, value): (usize, &Value)| self.bind(&mut frame, Var::at(i), *value);
        let ended = arguments
            .iter()
            .enumerate()
            .try_for_each(bind)
            .and_then(|()| self.run(&function.body, 0, &mut frame, then));
        self.inlined.entry(id).or_default().pop();
        ended
    }

    fn should_inline(
        &mut self,
        (id, info): (FunctionId, &Info),
        call: &Inlined,
        arguments: &[Value],
        then: Then,
    ) -> bool {
        let (function, round) = (&info.function, &*self.round);
        let traits = &function.traits;
        if function.is_recursive
            || round.recursive.contains(&id)
            || traits.heapless.is_some()
            || traits.is_opaque
        {
            return false;
        }
        let heads = || {
            arguments.iter().chain(then.arguments).filter_map(|value| match self.resolve(*value) {
                Value::Node(id)
                    if self.built(id).is_none() || !matches!(self.nodes[id].head, Head::Con(_)) =>
                {
                    Some(id)
                }
                _ => None,
            })
        };
        let open = self.inlined.get(&id).map_or(&[][..], Vec::as_slice);
        if call.rises > RISES || open.iter().any(|outer| outer.outline == call.outline) {
            return false;
        }
        // A method may call itself, which the source does not show.
        let has_closure = heads().any(|id| matches!(self.nodes[id].head, Head::Closure(_)));
        if open.last().is_some_and(|outer| outer.levels < call.levels)
            && !has_closure
            && info.size > SMALL / 2
        {
            self.round
                .recursive
                .extend((function.is_named && traits.span != Default::default()).then_some(id));
            return false;
        }
        if round.keeping == Keeping::Nothing {
            return info.size <= SMALL / 2 && !round.large.contains(&call.outline);
        }
        let is_known = heads().any(|id| self.has_structure(id))
            || !then.arguments.is_empty()
            || traits.gives_structure;
        let is_worth_it =
            !function.is_named || info.size <= SMALL || is_known || round.called_once.contains(&id);
        is_worth_it && !round.large.contains(&call.outline)
    }

    /// Whether a callee could do better for knowing this node. A number that waits is no such thing.
    fn has_structure(&self, id: NodeId) -> bool {
        match self.nodes[id].head {
            Head::Thunk(function) => self.module().functions[function]
                .as_ref()
                .is_none_or(|own| own.traits.gives_structure),
            _ => true,
        }
    }
}
