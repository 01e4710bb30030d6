//! Joins the arms of a run-time branch. What their values have in common stays known, and the rest
//! becomes the results of the branch.

use super::state::{Claims, Fact};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{BlockId, End, Operation};
use crate::retry::Mode;
use crate::rollback::Rollback;
use crate::values::{Head, Reference, Shape, Summary, Value};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

/// An arm that gave a value.
struct Outcome {
    block: BlockId,
    value: Value,
    /// The memos from before the branch that it forced, each with its new content.
    memos: Vec<(Value, Value)>,
    /// What it left in each reference that it assigned.
    stored: Vec<(Reference, Value)>,
    /// What has become of each variable that it used.
    used: Vec<(Var, Value)>,
    yields: Vec<Atom>,
}

/// A branch whose arms are being evaluated.
pub(super) struct Fork {
    outer: BlockId,
    is_tail: bool,
    /// How many variables and nodes there were before it.
    age: u32,
    nodes: u32,
    paths: Vec<Outcome>,
    /// The variables from before the branch that an arm used and then trapped. The core counts them as used.
    spoiled: Vec<Var>,
    results: Vec<Var>,
}

fn id(memo: &Value) -> Option<u32> {
    memo.node().map(|node| node.id)
}

impl Evaluator<'_> {
    pub(super) fn fork(&self, is_tail: bool) -> Evaluated<Fork> {
        if self.attempt.mode == Mode::Constant {
            return Err(Stop::Abandoned);
        }
        let (outer, age) = (self.draft.path.block, self.shapes.variable_count());
        Ok(Fork {
            outer,
            is_tail,
            age,
            nodes: self.nodes.count(),
            paths: Vec::new(),
            spoiled: Vec::new(),
            results: Vec::new(),
        })
    }

    pub(super) fn arm(
        &mut self,
        fork: &mut Fork,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<BlockId> {
        let (block, before) = (self.residual.block(), self.draft.path.mark());
        let mark = before.facts;
        self.draft.path.block = block;
        self.draft.path.branches += 1;
        let ended = evaluate(self).and_then(|value| {
            self.force_eager_lets(std::slice::from_ref(&value))?;
            if fork.is_tail {
                return self.return_value(value);
            }
            let value = self.lift_from_sums(value)?;
            let changed = self.draft.path.facts.memos_forced_since(mark);
            let changed: Vec<_> =
                changed.filter(|memo| id(memo) <= Some(fork.nodes)).cloned().collect();
            let memos = changed
                .into_iter()
                .map(|memo| Ok((memo.clone(), self.snapshot(&memo)?.parts()[0].clone())));
            let memos = memos.collect::<Evaluated<_>>()?;
            let value = self.snapshot(&value)?;
            fork.paths.push(Outcome {
                block,
                stored: self.stored_since(mark, &value)?,
                value,
                memos,
                used: self.draft.path.facts.used_since(mark),
                yields: Vec::new(),
            });
            Ok(())
        });
        if let Err(Stop::BlockEnded) = ended {
            let used = self.draft.path.facts.used_since(mark).into_iter().map(|(var, _)| var);
            fork.spoiled.extend(used.filter(|var| var.0 < fork.age));
        }
        self.draft.path.roll_back(before);
        match ended {
            Ok(()) | Err(Stop::BlockEnded) => Ok(block),
            Err(stop) => Err(stop),
        }
    }

    pub(super) fn join_arms(&mut self, mut fork: Fork, operation: Operation) -> Evaluated {
        if fork.paths.is_empty() {
            self.mark_moved(&fork.spoiled.iter().copied().map(Atom::Var).collect::<Vec<_>>());
            self.emit(operation, Vec::new())?;
            self.end(End::Last);
            return Err(Stop::BlockEnded);
        }
        let mut memos: Vec<_> = fork
            .paths
            .iter()
            .flat_map(|path| &path.memos)
            .map(|(memo, _)| {
                memo.node().and_then(|node| node.original.as_ref()).unwrap_or(memo).clone()
            })
            .collect();
        memos.sort_by_key(id);
        memos.dedup_by_key(|memo| id(memo));
        let mut used: Vec<_> = fork
            .paths
            .iter()
            .flat_map(|path| &path.used)
            .map(|(var, _)| *var)
            .filter(|var| var.0 < fork.age)
            .collect();
        used.sort_unstable();
        let memos = self.worth_keeping(memos, &fork.paths, &used)?;
        used.extend(&fork.spoiled);
        used.sort_unstable();
        used.dedup();

        let stored =
            fork.paths.iter().flat_map(|path| &path.stored).map(|(reference, _)| *reference);
        let stored = Vec::from_iter(std::collections::BTreeSet::from_iter(stored));
        // For each path: its value, the content of each reference and each memo, and what is left of each variable.
        let rows = fork.paths.iter().map(|path| self.hand_over(path, (&stored, &memos), &used));
        let rows = rows.collect::<Evaluated<Vec<_>>>()?;
        // All are merged before any is remembered, as one memo's thunk may hold another.
        let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect::<Vec<_>>();
        let merged = (0..rows[0].len()).map(|i| self.merge(&column(i), &mut fork));
        let mut merged = merged.collect::<Evaluated<Vec<_>>>()?.into_iter();
        let value = merged.next().expect("the value is first");
        for path in fork.paths {
            self.mark_moved(&path.yields);
            self.residual.blocks[path.block].end = End::Yield(path.yields);
        }
        self.emit(operation, fork.results)?;
        stored
            .iter()
            .zip(&mut merged)
            .for_each(|(reference, content)| self.assign(*reference, content));
        memos.iter().zip(&mut merged).for_each(|(memo, content)| self.remember(memo, content));
        for (var, left) in used.into_iter().zip(merged) {
            self.draft.path.facts.note(Fact::Became(var), left, None);
        }
        Ok(value)
    }

    /// The memos whose contents go through the join. A memo that goes through takes the cells of its
    /// thunk from every other owner. So a memo is left out if its value has been moved, or if older
    /// memos have taken all the cells that it used.
    fn worth_keeping(
        &mut self,
        memos: Vec<Value>,
        paths: &[Outcome],
        used: &[Var],
    ) -> Evaluated<Vec<Value>> {
        let (mut kept, mut taken) = (Vec::new(), FxHashSet::default());
        for memo in memos {
            let before = self.snapshot(&memo)?;
            let owners = self.owners_in(&before)?;
            let mut contents =
                paths.iter().flat_map(|path| &path.memos).filter(|(own, _)| id(own) == id(&memo));
            let is_used_up = contents.any(|(_, content)| {
                content.head() == Some(Head::Forced)
                    && matches!(content.parts()[0].head(), Some(Head::Moved(_)))
            });
            let is_own = |var: &Var| used.binary_search(var).is_ok() && !taken.contains(var);
            if owners.is_empty() || (!is_used_up && owners.iter().any(is_own)) {
                taken.extend(owners);
                kept.push(memo);
            }
        }
        Ok(kept)
    }

    /// What an arm gives to the code after the branch, with no linear variable in it twice.
    fn hand_over(
        &mut self,
        path: &Outcome,
        (stored, memos): (&[Reference], &[Value]),
        used: &[Var],
    ) -> Evaluated<Vec<Value>> {
        let (mark, mut claims) = (self.draft.path.facts.mark(), Claims::default());
        for (var, value) in &path.used {
            self.draft.path.facts.note(Fact::Became(*var), value.clone(), None);
        }
        let mut row = vec![self.claim(&path.value, &mut claims)?];
        for reference in stored {
            let content = match path.stored.iter().find(|(own, _)| own == reference) {
                Some((_, content)) => content.clone(),
                None => self.current_content(*reference)?,
            };
            row.push(self.claim(&content, &mut claims)?);
        }
        for memo in memos {
            let content = match path.memos.iter().find(|(own, _)| id(own) == id(memo)) {
                Some((_, content)) => content.clone(),
                None => self.snapshot(memo)?.parts()[0].clone(),
            };
            row.push(self.claim(&content, &mut claims)?);
        }
        for &var in used {
            row.push(match self.current(&Value::Atom(Atom::Var(var))) {
                // A match is a use, though its arms could have the subject again.
                Value::Node(opened) if !matches!(opened.head, Head::Moved(_)) => {
                    self.record_move(var, false)
                }
                left => self.claim(&left, &mut claims)?,
            });
        }
        self.draft.path.facts.roll_back(mark);
        Ok(row)
    }

    /// One value that stands for the value of each arm.
    fn merge(&mut self, values: &[Value], fork: &mut Fork) -> Evaluated {
        self.spend(values.len())?;
        let first = &values[0];
        // An arm that traps may have used what is linear, so the others must hand it on.
        let Summary { age, has_world, is_owned, .. } = self.shapes.summary(first);
        let is_linear = has_world || (is_owned && !fork.spoiled.is_empty());
        if values.iter().all(|value| value.is(first)) && age <= fork.age && !is_linear {
            return Ok(first.clone());
        }
        let shapes: Vec<_> = values.iter().map(|value| self.shape_of(value)).collect();
        if let Value::Node(node) = first
            && values.iter().all(|value| value.head() == Some(node.head))
            && shapes
                .iter()
                .all(|shape| self.shapes[*shape].identity == self.shapes[shapes[0]].identity)
            && values.iter().all(|value| value.parts().len() == node.parts.len())
        {
            let column =
                |i: usize| values.iter().map(|value| value.parts()[i].clone()).collect::<Vec<_>>();
            let parts = (0..node.parts.len())
                .map(|i| grow(|| self.merge(&column(i), fork)))
                .collect::<Evaluated<_>>()?;
            let is_one_memo =
                node.head == Head::Memo && values.iter().all(|value| id(value) == Some(node.id));
            return Ok(match is_one_memo {
                true if node.id > fork.nodes => self.shapes.replace_node(node, parts),
                true => self.shapes.copy_node(node, parts),
                false => self.node(node.head, parts),
            });
        }
        let Some(lifted) = self.lift(values, fork.nodes)? else {
            return self.sum_of(values, fork);
        };
        let sum = self.sum_of(&lifted.values, fork)?;
        let memos = lifted.memos.iter().map(|column| grow(|| self.merge(column, fork)));
        let memos = memos.collect::<Evaluated<Vec<_>>>()?;
        Ok(self.fill(&sum, lifted.slots, &memos))
    }

    fn sum_of(&mut self, values: &[Value], fork: &mut Fork) -> Evaluated {
        let shapes: Vec<_> = values.iter().map(|value| self.shape_of(value)).collect();
        let shape =
            shapes.into_iter().fold(Shape::default(), |all, next| self.shapes.join(all, next));
        let flattened = fork.paths.iter_mut().zip(values).try_for_each(|(path, value)| {
            self.draft.path.block = path.block;
            self.flatten(value, shape, &mut path.yields)
        });
        self.draft.path.block = fork.outer;
        flattened.and_then(|()| self.fresh(shape, &mut fork.results))
    }
}
