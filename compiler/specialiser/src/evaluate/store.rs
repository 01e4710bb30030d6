//! The store: what each reference holds on the current path.
//!
//! A reference is a name that is known at compile time, so aliasing is exact and its content is an
//! ordinary value. Branches join contents. A core function takes those of the references that its
//! arguments reach, and gives them back. This loop has `r` as one more parameter and result:
//!
//! ```haskell
//! do { r <- newIORef 0; forM_ [1 .. n] (\i -> modifyIORef r (+ i)); readIORef r }
//! ```
//!
//! Names are local to a core function, which takes the least that it has not used. So a loop that
//! makes a reference in each turn uses a few names over and over.

use super::state::{Claims, Fact, Footprint};
use super::{Evaluated, Evaluator};
use crate::residual::FunctionId;
use crate::values::{Head, Reference, Shape, Value};
use std::collections::BTreeSet;

const MOST_RENAMED_LEVELS: usize = 2;

impl Evaluator<'_> {
    pub(super) fn content_of(&self, reference: Reference) -> Option<Value> {
        self.draft.path.facts.get(Fact::Holds(reference))
    }

    pub(super) fn assign(&mut self, reference: Reference, content: Value) {
        self.has_references = true;
        self.draft.path.facts.note(Fact::Holds(reference), content, None);
    }

    pub(super) fn new_reference(&mut self, content: Value) -> Evaluated<Reference> {
        let mut reference = self.draft.footprint.0.first_new;
        while self.content_of(reference).is_some() {
            self.spend(1)?;
            reference.0 += 1;
        }
        self.assign(reference, content);
        Ok(reference)
    }

    /// `waiting`, with each reference that these shapes or any of the contents lead to.
    pub(super) fn reachable(
        &mut self,
        shapes: &[Shape],
        mut waiting: Vec<Reference>,
    ) -> Evaluated<Vec<Reference>> {
        waiting.extend(shapes.iter().flat_map(|shape| &self.shapes[*shape].references));
        let mut found = BTreeSet::new();
        while let Some(reference) = waiting.pop() {
            // One with no content is left over from a `runST`, and can no longer be used.
            if let Some(content) = self.content_of(reference).filter(|_| found.insert(reference)) {
                let content = self.snapshot(&content)?;
                let shape = self.shape_of(&content);
                waiting.extend(&self.shapes[shape].references);
            }
        }
        Ok(found.into_iter().collect())
    }

    /// A snapshot of the content, which is absent if this path has not made the reference.
    pub(super) fn current_content(&mut self, reference: Reference) -> Evaluated {
        match self.content_of(reference) {
            Some(content) => self.snapshot(&content),
            None => Ok(self.node(Head::Absent, Vec::new())),
        }
    }

    /// Adds the contents that a call needs to its `arguments`. Those have first claim to what is linear.
    pub(super) fn lend(
        &mut self,
        arguments: &mut Vec<Value>,
        claims: &mut Claims,
        is_tail: bool,
    ) -> Evaluated<Footprint> {
        if !self.has_references {
            return Ok(Footprint::default());
        }
        let shapes: Vec<_> = arguments.iter().map(|part| self.shape_of(part)).collect();
        let has_world = shapes.iter().any(|shape| self.shapes[*shape].has_world);
        let globals = self.globals.threaded().filter(|_| has_world).collect();
        let lent = self.reachable(&shapes, globals)?;
        for reference in &lent {
            let content = self.current_content(*reference)?;
            arguments.push(self.claim(&content, claims)?);
        }
        let is_owed = |reference: &Reference| self.is_needed_after_call(*reference, is_tail);
        let owed = lent.iter().copied().filter(is_owed).collect();
        Ok(Footprint { lent, owed, first_new: self.draft.footprint.0.first_new })
    }

    fn is_needed_after_call(&self, reference: Reference, is_tail: bool) -> bool {
        match is_tail {
            true => self.draft.footprint.0.owed.contains(&reference),
            false => self.content_of(reference).is_some(),
        }
    }

    /// If the function gives a new reference a name that its caller needs: the names to use instead.
    pub(super) fn clash(&self, id: FunctionId, is_tail: bool) -> Option<Reference> {
        let function = &self.functions.all[&id];
        let new = function.returned.iter().filter(|own| !function.footprint.lent.contains(own));
        let last = new.filter(|own| self.is_needed_after_call(**own, is_tail)).max()?;
        let later = (last.0..).map(Reference);
        later.into_iter().find(|name| !self.is_needed_after_call(*name, is_tail))
    }

    /// Whether each level of a recursion has needed other names than the level around it.
    pub(super) fn is_renamed_at_each_depth(&self, id: FunctionId) -> bool {
        let open = self.functions.open_for(self.functions.all[&id].code.id).iter();
        let names: BTreeSet<_> =
            open.map(|own| self.functions.all[own].footprint.first_new).collect();
        names.len() > MOST_RENAMED_LEVELS
    }

    /// The contents that the function in hand gives back with `results`.
    pub(super) fn returned_contents(&mut self, results: &[Value]) -> Evaluated<Vec<Value>> {
        let Some(&id) = self.functions.open.last().filter(|_| self.has_references) else {
            return Ok(Vec::new());
        };
        let shape = self.shape_of(&results[0]);
        let needed = self.reachable(&[shape], self.draft.footprint.0.owed.clone())?;
        let function = self.functions.get(id);
        if needed.iter().any(|reference| !function.returned.contains(reference)) {
            let all: BTreeSet<_> =
                function.returned.iter().copied().chain(needed.clone()).collect();
            function.returned = all.into_iter().collect();
            (function.returned_memos, function.is_outdated) = (None, true);
            function.renamings += 1;
            if function.renamings > self.given.thresholds.returned_references {
                return Err(self.references_pile_up(id));
            }
        }
        let returned = self.functions.all[&id].returned.clone();
        let content = |reference: Reference| match needed.contains(&reference) {
            true => self.current_content(reference),
            false => Ok(self.node(Head::Absent, Vec::new())),
        };
        returned.into_iter().map(content).collect()
    }

    /// What an arm of a branch has stored since `mark`, for the code after the branch.
    pub(super) fn stored_since(
        &mut self,
        mark: usize,
        value: &Value,
    ) -> Evaluated<Vec<(Reference, Value)>> {
        if !self.has_references {
            return Ok(Vec::new());
        }
        let (mut kept, new) = self.draft.path.facts.assigned_since(mark);
        if !new.is_empty() {
            let shape = self.shape_of(value);
            let live = self.reachable(&[shape], kept.clone())?;
            kept.extend(new.into_iter().filter(|reference| live.contains(reference)));
        }
        kept.into_iter()
            .map(|reference| Ok((reference, self.current_content(reference)?)))
            .collect()
    }
}
