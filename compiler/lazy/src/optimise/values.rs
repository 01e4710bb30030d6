//! Values at compile time, their sharing, and the code that builds one at run time.

use super::Evaluated;
use super::draft::Draft;
use super::patterns::Purpose;
use crate::term::*;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use lozenge_spec::table::ids;
use lozenge_specialiser::values::hash;
use smallvec::SmallVec;
use std::rc::Rc;

ids!(NodeId);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Atom(Atom),
    Node(NodeId),
}

pub type Values = SmallVec<[Value; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    Con(Con),
    Closure(FunctionId),
    Thunk(FunctionId),
}

pub struct Node {
    pub head: Head,
    pub parts: Rc<[Value]>,
    /// A hash of the tree without its leaves, and how many nodes it has.
    pub outline: u64,
    pub weight: u32,
    pub site: Span,
    pub state: State,
}

/// What is known of a node on the current path.
#[derive(Clone, Copy, Default)]
pub struct State {
    /// When a second owner may first have had it.
    pub shared_since: Option<u32>,
    /// The value of a thunk that has been evaluated here.
    pub value: Option<Value>,
    /// The variable that holds it, and the level at which that is in scope.
    pub built: Option<(Atom, usize)>,
}

/// One thing that was learnt, with what it replaced.
pub enum Change {
    Node(NodeId, State),
    Fact(Var, Option<(Value, usize)>),
}

impl Draft<'_, '_, '_> {
    pub fn node(&mut self, head: Head, parts: &[Value]) -> Value {
        let (mut outline, mut weight) = (hash(head), 1u32);
        for part in parts {
            let (own, more) = self.outline(*part);
            (outline, weight) = (hash((outline, own)), weight.saturating_add(more));
        }
        let (site, state) = (self.site, State::default());
        Value::Node(self.nodes.add(Node {
            head,
            parts: parts.into(),
            outline,
            weight,
            site,
            state,
        }))
    }

    /// With the weight.
    pub fn outline(&self, value: Value) -> (u64, u32) {
        match self.resolve(value) {
            Value::Node(id) => (self.nodes[id].outline, self.nodes[id].weight),
            Value::Atom(_) => (0, 0),
        }
    }

    /// The best known form of a value.
    pub fn resolve(&self, mut value: Value) -> Value {
        loop {
            let better = match value {
                Value::Atom(Atom::Var(var)) => self
                    .facts
                    .get(&var)
                    .filter(|(_, level)| *level <= self.level)
                    .map(|(known, _)| *known),
                Value::Node(id) if matches!(self.nodes[id].head, Head::Thunk(_)) => {
                    self.nodes[id].state.value.or(self.built(id).map(Value::Atom))
                }
                _ => None,
            };
            let Some(better) = better else { return value };
            value = better;
        }
    }

    pub fn built(&self, id: NodeId) -> Option<Atom> {
        self.nodes[id].state.built.filter(|(_, level)| *level <= self.level).map(|(atom, _)| atom)
    }

    pub fn change(&mut self, id: NodeId, change: impl FnOnce(&mut State)) {
        let mut before = self.nodes[id].state;
        // A deeper level has its own trail, which is undone first.
        before.built = before.built.filter(|(_, level)| *level <= self.level);
        self.levels[self.level].trail.push(Change::Node(id, before));
        change(&mut self.nodes[id].state);
    }

    pub fn learn(&mut self, var: Var, value: Value) {
        let before = self.facts.insert(var, (value, self.level));
        self.levels[self.level].trail.push(Change::Fact(var, before));
    }

    /// Notes that a run-time value is this constructor.
    pub fn learn_fields(&mut self, subject: Atom, con: Con, fields: &[Var]) -> Values {
        let parts: Values = fields.iter().map(|var| Value::Atom(Atom::Var(*var))).collect();
        let known = if parts.is_empty() {
            Value::Atom(Atom::Con(con))
        } else {
            self.node(Head::Con(con), &parts)
        };
        if let Value::Node(id) = known {
            self.nodes[id].state =
                State { shared_since: Some(0), value: None, built: Some((subject, self.level)) };
        }
        subject.var().into_iter().for_each(|var| self.learn(var, known));
        parts
    }

    /// Takes back what the current level has learnt since its trail had this length.
    pub fn forget_since(&mut self, mark: usize) {
        for change in self.levels[self.level].trail.split_off(mark).into_iter().rev() {
            match change {
                Change::Node(id, before) => self.nodes[id].state = before,
                Change::Fact(var, Some(before)) => _ = self.facts.insert(var, before),
                Change::Fact(var, None) => _ = self.facts.remove(&var),
            }
        }
    }

    /// Whether it is a thunk that costs no more to run again than to keep.
    pub fn is_duplicable(&self, id: NodeId) -> bool {
        let Node { head: Head::Thunk(function), ref parts, .. } = self.nodes[id] else {
            return false;
        };
        let Some(function) = &self.module().functions[function] else { return false };
        let first = |value: &Value| match self.resolve(*value) {
            Value::Node(id) => Some(&self.nodes[id]),
            Value::Atom(_) => None,
        };
        match function.producer.map(|producer| producer.cost) {
            Some(Cost::Cheap) => true,
            Some(Cost::OfItsFunction) => {
                let table = first(&parts[0]).filter(|table| matches!(table.head, Head::Con(_)));
                let at = table.and_then(|table| first(&table.parts[0])).map(|at| at.head);
                matches!(at, Some(Head::Closure(at)) if self.module().functions[at].as_ref().is_some_and(|at| at.is_look_up))
            }
            _ => matches!(
                (&function.body.statements[..], &function.body.last),
                ([], Step::Global(_) | Step::Trap(_))
            ),
        }
    }

    /// Whether it is a thunk that must be computed at most once, and that something else may hold.
    pub fn is_shared_thunk(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        matches!(node.head, Head::Thunk(_))
            && node.state.shared_since.is_some()
            && !self.is_duplicable(id)
    }

    /// Notes that a value may have several owners. What a thunk captures is still used only once.
    pub fn share(&mut self, value: Value) -> Evaluated {
        let Value::Node(id) = self.resolve(value) else { return Ok(()) };
        if self.nodes[id].state.shared_since.is_some() {
            return Ok(());
        }
        let (head, parts) = (self.nodes[id].head, self.nodes[id].parts.clone());
        if let Head::Thunk(function) = head {
            self.round.info(function)?;
            if let Some(Value::Node(table)) = parts.first().map(|first| self.resolve(*first))
                && let Some(Value::Node(at)) =
                    self.nodes[table].parts.first().map(|first| self.resolve(*first))
                && let Head::Closure(at) = self.nodes[at].head
            {
                self.round.info(at)?;
            }
        }
        let is_opaque = matches!(head, Head::Thunk(_)) && !self.is_duplicable(id);
        let is_getter = matches!(head, Head::Thunk(_)) && parts.is_empty();
        if (is_opaque || is_getter)
            && let Some(known) = self.speculate(id)?
        {
            self.change(id, |state| state.value = Some(known));
            return grow(|| self.share(known));
        }
        self.clock += 1;
        let now = self.clock;
        self.change(id, |state| state.shared_since = Some(now));
        if is_opaque {
            Ok(())
        } else {
            grow(|| parts.iter().try_for_each(|part| self.share(*part)))
        }
    }

    /// The level outside the branches that a shared thunk outlives, if there are any. What happens to
    /// the thunk in one arm must hold after them, so it is built there.
    pub fn home_of(&self, id: NodeId) -> Option<usize> {
        let since = self.nodes[id].state.shared_since.filter(|_| self.is_shared_thunk(id))?;
        let outermost =
            self.scopes.get(self.scopes.partition_point(|scope| scope.start < since))?;
        (outermost.level < self.level).then_some(outermost.level)
    }

    /// An atom for the value. This writes the code that builds it, unless that has been done.
    pub fn build(&mut self, value: Value) -> Evaluated<Atom> {
        let id = match self.resolve(value) {
            Value::Atom(atom) => return Ok(atom),
            Value::Node(id) => id,
        };
        if let Some(atom) = self.built(id) {
            return Ok(atom);
        }
        self.will_write()?;
        let (level, site) = (self.level, self.site);
        (self.level, self.site) = (self.home_of(id).unwrap_or(level), self.nodes[id].site);
        let built = grow(|| self.build_node(id));
        (self.level, self.site) = (level, site);
        built
    }

    fn build_node(&mut self, id: NodeId) -> Evaluated<Atom> {
        let parts = self.nodes[id].parts.clone();
        let step = match self.nodes[id].head {
            Head::Con(con) => Step::Con(con, self.build_all(&parts)?),
            Head::Closure(function) => {
                // It may be called any number of times.
                parts.iter().try_for_each(|part| self.share_quietly(*part))?;
                let (function, leaves) = self.specialised(function, &parts, Purpose::Stored)?;
                Step::Closure(function, leaves)
            }
            Head::Thunk(function) => {
                let (function, leaves) = self.specialised(function, &parts, Purpose::Stored)?;
                Step::Thunk(function, leaves)
            }
        };
        let (atom, level) = (self.emit(step)?, self.level);
        self.change(id, |state| state.built = Some((atom, level)));
        Ok(atom)
    }

    /// As [`Self::share`]. Nothing is evaluated while a thunk is hoisted, as the scopes are not its own.
    pub fn share_quietly(&mut self, value: Value) -> Evaluated {
        if self.level + 1 == self.levels.len() {
            return self.share(value);
        }
        let Value::Node(id) = self.resolve(value) else { return Ok(()) };
        if self.nodes[id].state.shared_since.is_none() {
            self.change(id, |state| state.shared_since = Some(u32::MAX));
            if !self.is_shared_thunk(id) {
                return grow(|| {
                    self.nodes[id]
                        .parts
                        .clone()
                        .iter()
                        .try_for_each(|part| self.share_quietly(*part))
                });
            }
        }
        Ok(())
    }

    pub fn build_all(&mut self, values: &[Value]) -> Evaluated<Atoms> {
        values.iter().map(|value| self.build(*value)).collect()
    }
}
