//! Tracks which variable owns each cell or array, on the current path.
//!
//! Evaluation copies linear values freely, as only one copy can be used. Emitting a use *moves* the
//! variable. A copy that must then cross a call or a join does so as [`Head::Moved`], which has no
//! leaves. To use that, or the moved variable, is the error.

use super::state::{Claims, Fact};
use super::{Evaluated, Evaluator};
use crate::values::{Head, Value};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;

impl Evaluator<'_> {
    /// The variable, if `value` is one that holds a cell or an array.
    pub(super) fn owner(&self, value: &Value) -> Option<Var> {
        let Value::Atom(Atom::Var(var)) = value else { return None };
        self.shapes[self.shapes.of_var(*var)].is_owned.then_some(*var)
    }

    /// What has become of a variable: itself, another, the constructor that a match found, or moved.
    pub(super) fn current(&self, value: &Value) -> Value {
        let next = |value: &Value| self.draft.path.facts.get(Fact::Became(self.owner(value)?));
        std::iter::successors(Some(value.clone()), next).last().expect("it starts with one")
    }

    /// Notes that emitted code uses these atoms.
    pub(super) fn mark_moved(&mut self, atoms: &[Atom]) {
        for atom in atoms {
            if let Some(var) = self.owner(&Value::Atom(*atom)) {
                let moved = self.record_move(var, false);
                self.moves.moved.insert(var);
                self.draft.path.facts.note(Fact::Became(var), moved, None);
            }
        }
    }

    /// A node over new parts. One of a type in cells is all moved if any part of it is.
    pub(super) fn with_parts(&mut self, value: &Value, parts: Vec<Value>) -> Value {
        let node = value.node().expect("only a node has parts");
        if parts.iter().zip(&node.parts).all(|(new, old)| new.is(old)) {
            return value.clone();
        }
        let copy = self.shapes.copy_node(node, parts);
        match self.shapes.summary(&copy).moved {
            Some(moved) if self.shapes.is_in_cells(node.head) => {
                self.node(Head::Moved(moved), Vec::new())
            }
            _ => copy,
        }
    }

    /// Adds the linear variables of the snapshot `value` to `claims`. In the result, each variable that
    /// was there already counts as moved.
    pub(super) fn claim(&mut self, value: &Value, claims: &mut Claims) -> Evaluated {
        if !self.shapes.summary(value).is_owned {
            return Ok(value.clone());
        }
        self.spend(1)?;
        let node = match value {
            Value::Node(node) => node,
            Value::Atom(atom) => {
                let copy = atom.var().filter(|var| !claims.vars.insert(*var));
                claims.has_copies |= copy.is_some();
                return Ok(copy.map_or_else(|| value.clone(), |var| self.record_move(var, true)));
            }
        };
        let address = std::rc::Rc::as_ptr(node).addr();
        let is_copy = match claims.nodes.get(&address) {
            Some((_, Some(known))) => return Ok(known.clone()),
            met => met.is_some(),
        };
        let parts = node.parts.iter().map(|part| self.claim(part, claims));
        let parts = grow(|| parts.collect::<Evaluated<_>>())?;
        let claimed = self.with_parts(value, parts);
        claims.nodes.insert(address, (value.clone(), is_copy.then(|| claimed.clone())));
        Ok(claimed)
    }

    /// Data gets a variable before a closure does, as a closure may not use all that it captures.
    pub(super) fn claim_all(
        &mut self,
        values: &[Value],
        claims: &mut Claims,
    ) -> Evaluated<Vec<Value>> {
        let mut values =
            values.iter().map(|value| self.snapshot(value)).collect::<Evaluated<Vec<_>>>()?;
        for is_data in [true, false] {
            for value in &mut values {
                let summary = self.shapes.summary(value);
                if is_data != (summary.has_code || summary.has_delayed) {
                    *value = self.claim(value, claims)?;
                }
            }
        }
        Ok(values)
    }

    /// Claims values that are needed whole.
    pub(super) fn consume(&mut self, values: &[Value]) -> Evaluated<Vec<Value>> {
        let values = self.claim_all(values, &mut Claims::default())?;
        match values.iter().find_map(|value| self.shapes.summary(value).moved) {
            Some(first) => Err(self.used_twice(first, None)),
            None => Ok(values),
        }
    }

    /// The variables in a snapshot that hold cells.
    pub(super) fn owners_in(&mut self, value: &Value) -> Evaluated<Vec<Var>> {
        let mut claims = Claims::default();
        self.claim(value, &mut claims)?;
        let mut vars: Vec<_> = claims.vars.into_iter().collect();
        vars.sort_unstable();
        Ok(vars)
    }
}
