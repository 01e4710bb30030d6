//! Keeps memos out of the sums that stand for values which are chosen at run time.
//!
//! In `if c then (+ total) else id`, a copy of the memo of `total` inside the sum would be evaluated
//! at each call, as nothing could remember its value. So the sum holds a [`Head::Slot`] there, and
//! a [`Head::Chosen`] holds the memo beside the sum, where branches and calls carry it as any other.

use super::state::SlotName;
use super::{Evaluated, Evaluator};
use crate::retry::Tactic;
use crate::types::Sort;
use crate::values::{Head, Shape, Slots, Value};
use lozenge_spec::stack::grow;
use std::collections::BTreeMap;

/// The memos that have been taken out of one value.
type Taken = BTreeMap<SlotName, Value>;

/// The values of the arms of a branch with slots for their memos, and those memos.
pub(super) struct Lifted {
    pub values: Vec<Value>,
    pub slots: Slots,
    /// For each slot, the memo that each arm has.
    pub memos: Vec<Vec<Value>>,
}

impl Evaluator<'_> {
    /// Whether memos are taken out of a value with this head. A list is computed again at each use
    /// anyway, and a `Step` is taken apart at once.
    fn is_searched(&self, head: Head) -> bool {
        match head {
            Head::Con { con, .. } => {
                !self.types.is_recursive_data(con)
                    && self.program.constructors[con].owner != self.types.library.step
            }
            Head::Thunk(_, _, sort) => matches!(sort, Sort::Function | Sort::Action),
            _ => matches!(head, Head::Closure(_) | Head::Polymorphic(..)),
        }
    }

    /// Takes the memos out of the values of a branch's arms, if there are any. `age` is the count of
    /// nodes before the branch.
    pub(super) fn lift(&mut self, values: &[Value], age: u32) -> Evaluated<Option<Lifted>> {
        if !self.policy.allows(Tactic::Suspend) {
            return Ok(None);
        }
        let (mut stripped, mut taken) = (Vec::new(), vec![Taken::new(); values.len()]);
        for (value, taken) in values.iter().zip(&mut taken) {
            stripped.push(match value.head() {
                Some(Head::Chosen(slots)) => {
                    let names = self.caches.slots[slots].iter().copied();
                    taken.extend(names.zip(value.parts()[1..].iter().cloned()));
                    value.parts()[0].clone()
                }
                _ => self.strip(value, taken)?,
            });
        }
        let mut names: Vec<_> = taken.iter().flat_map(|own| own.keys().copied()).collect();
        names.sort_unstable();
        names.dedup();
        if names.is_empty() || !self.policy.uses(Tactic::Suspend) {
            return Ok(None);
        }
        let mut memos = Vec::new();
        for name in &names {
            let any = taken.iter().find_map(|own| own.get(name)).and_then(Value::node);
            // An arm that has no use for an older memo still has the memo.
            let spare = match any.filter(|memo| memo.head == Head::Memo && memo.id <= age) {
                Some(memo) => {
                    self.snapshot(&memo.original.clone().unwrap_or(Value::Node(memo.clone())))?
                }
                None => {
                    let absent = self.node(Head::Absent, Vec::new());
                    self.node(Head::Memo, vec![absent])
                }
            };
            memos.push(taken.iter().map(|own| own.get(name).unwrap_or(&spare).clone()).collect());
        }
        let known =
            self.caches.slots.since(Slots(0)).find(|slots| self.caches.slots[*slots] == names);
        let slots = known.unwrap_or_else(|| self.caches.slots.add(names));
        Ok(Some(Lifted { values: stripped, slots, memos }))
    }

    fn strip(&mut self, value: &Value, taken: &mut Taken) -> Evaluated {
        let Some(node) = value.node().filter(|node| node.summary.has_delayed) else {
            return Ok(value.clone());
        };
        self.spend(1)?;
        let kept = match node.head {
            Head::Memo => {
                let (summary, name) = (node.summary, self.thunk_in_snapshot(value));
                let is_linear = summary.is_owned || summary.has_world || summary.moved.is_some();
                let Some(name) = name.filter(|_| !is_linear) else { return Ok(value.clone()) };
                let first = taken.entry(name).or_insert_with(|| value.clone());
                return Ok(match first.node().is_some_and(|first| first.id == node.id) {
                    true => self.node(Head::Slot(name.0, name.1), Vec::new()),
                    false => value.clone(),
                });
            }
            Head::Chosen(_) => 1,
            head if self.is_searched(head) => 0,
            _ => return Ok(value.clone()),
        };
        let mut parts = node.parts.to_vec();
        for part in &mut parts[kept..] {
            *part = grow(|| self.strip(part, taken))?;
        }
        Ok(self.with_parts(value, parts))
    }

    fn thunk_in_snapshot(&mut self, memo: &Value) -> Option<SlotName> {
        let content = self.shape_of(&memo.parts()[0]);
        self.thunk_among(content)
    }

    fn thunk_among(&self, content: Shape) -> Option<SlotName> {
        self.shapes[content].alternatives.iter().find_map(|one| match one.head {
            Head::Thunk(code, env, _) => Some((code, env)),
            _ => None,
        })
    }

    /// Puts the memos back in their slots. A sum with slots in it stays beside the memos.
    pub(super) fn fill(&mut self, value: &Value, slots: Slots, memos: &[Value]) -> Value {
        let shape = self.shape_of(value);
        let kept = match value.head() {
            _ if !self.shapes[shape].has_slots => return value.clone(),
            None => {
                return self
                    .node(Head::Chosen(slots), [std::slice::from_ref(value), memos].concat());
            }
            Some(Head::Slot(code, env)) => {
                let position = self.caches.slots[slots].binary_search(&(code, env));
                return memos[position.expect("the slot was made with its memo")].clone();
            }
            Some(head) => usize::from(matches!(head, Head::Chosen(_))),
        };
        let mut parts = value.parts().to_vec();
        for part in &mut parts[kept..] {
            *part = grow(|| self.fill(part, slots, memos));
        }
        // Not a copy of the node: a closed one is shared by all that have its shape.
        self.node(value.head().expect("it has parts"), parts)
    }

    /// Takes the memos out of the sums in a value that a core function has made.
    pub(super) fn lift_from_sums(&mut self, value: Value) -> Evaluated {
        let shape = self.shape_of(&value);
        if !self.policy.allows(Tactic::Suspend) || !self.hides_memo(shape, false) {
            return Ok(value);
        }
        if value.node().is_none() {
            return self.each_alternative(&value, false, &mut |_, one| Ok(one));
        }
        let parts = value.parts().iter().map(|part| grow(|| self.lift_from_sums(part.clone())));
        let parts = parts.collect::<Evaluated<_>>()?;
        Ok(self.with_parts(&value, parts))
    }

    fn hides_memo(&mut self, shape: Shape, is_in_sum: bool) -> bool {
        let info = &self.shapes[shape];
        if !info.has_memo || info.is_linear() || info.moved.is_some() {
            return false;
        }
        if let Some(known) = self.caches.hidden_memos.get(&(shape, is_in_sum)) {
            return *known;
        }
        let alternatives = info.alternatives.clone();
        let is_inside = is_in_sum || alternatives.len() > 1;
        let hides = alternatives.iter().any(|one| match one.head {
            Head::Memo => is_inside && self.thunk_among(one.parts[0]).is_some(),
            Head::Chosen(_) => is_inside,
            head => {
                self.is_searched(head)
                    && one.parts.iter().any(|part| grow(|| self.hides_memo(*part, is_inside)))
            }
        });
        *self.caches.hidden_memos.entry((shape, is_in_sum)).or_insert(hides)
    }

    /// The head, and the count of parts, of each thing that the value may be.
    pub(super) fn possible_heads(&mut self, value: &Value) -> Vec<(Head, usize)> {
        let mut rest = match value {
            Value::Node(node) if !matches!(node.head, Head::Chosen(_)) => {
                return vec![(node.head, node.parts.len())];
            }
            _ => vec![self.shape_of(value)],
        };
        let mut heads = Vec::new();
        while let Some(shape) = rest.pop() {
            for one in self.shapes[shape].alternatives.iter() {
                match one.head {
                    Head::Chosen(_) => rest.push(one.parts[0]),
                    head => heads.push((head, one.parts.len())),
                }
            }
        }
        heads
    }

    /// Whether one of the things that the value may be has yet to be evaluated.
    pub(super) fn may_be_delayed(&self, value: &Value) -> bool {
        match value {
            Value::Atom(atom) => self.shapes[self.shapes.of_atom(*atom)].is_delayed,
            Value::Node(node) if matches!(node.head, Head::Chosen(_)) => {
                self.may_be_delayed(&node.parts[0])
            }
            Value::Node(node) => node.head.is_delayed(),
        }
    }
}
