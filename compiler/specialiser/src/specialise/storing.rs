//! Lists of a length that is known at compile time, as the state of a loop.
//!
//! A list that each step makes from the last is a recipe that grows. If its length is known, its
//! elements can be worked out at each step and kept as variables, and then nothing grows.
//!
//! The program may never look at them all, so a trap on the way is [caught](super::catching). Each
//! cons is then [`Head::Guarded`] by the failure so far, which is raised when the cons is looked at.

use super::attempts::{Attempt, Mode};
use super::branch::Wanted;
use super::catching::{Hazard, no_failure};
use super::ground::{Env, Ground, Sort};
use super::growth::Position;
use super::shape::Shape;
use super::strategy::Tactic;
use super::value::{Head, Value, hash};
use super::{Evaluated, Specialiser, Stop};
use crate::eagerness::COMPUTED_IN_FULL;
use lozenge_haskell::code::CodeId;
use lozenge_ir::Atom;
use lozenge_spec::Diagnostic;
use lozenge_spec::stack::grow;

/// The evaluation of one list or action ahead of need.
struct Ahead {
    /// The first failure so far. After one, all that is computed is meaningless.
    failure: Atom,
    /// What is linear cannot be taken back, so its traps are not caught.
    is_linear: bool,
    /// The marks of the memory and of the nodes when it began.
    memory: usize,
    nodes: u32,
}

impl Specialiser<'_> {
    /// Names a parameter or the result of a recursion, whatever its lists are.
    pub(super) fn place_in(
        &self,
        code: CodeId,
        env: Env,
        parameters: &[Shape],
        position: Position,
    ) -> u64 {
        parameters.iter().fold(hash((code, env, position)), |all, shape| {
            hash((all, self.shapes[*shape].skeleton))
        })
    }

    /// If the value in this place has been found to grow, makes cells of those of its lists that it
    /// can.
    pub(super) fn store_if_grown(&mut self, place: u64, value: &Value) -> Evaluated<Option<Value>> {
        if self.attempt.is_storing || !self.recursions.lessons.stored.contains(&place) {
            return Ok(None);
        }
        let stored = self.store(value, no_failure(), &mut { self.thresholds.stored_elements })?;
        self.snapshot(&stored).map(Some)
    }

    /// The value means nothing if there has been a `failure`.
    fn store(&mut self, value: &Value, mut failure: Atom, room: &mut usize) -> Evaluated {
        self.spend(1)?;
        let Some(node) = value
            .node()
            .filter(|node| !matches!(node.head, Head::Con { plain: Some(_), .. } | Head::Cell))
        else {
            return Ok(value.clone());
        };
        let stored = if let Head::Thunk(_, _, Sort::Action) = node.head {
            self.attempt(self.attempt, |this| this.chosen_action(value, failure))
        } else if let Some(element) = self.element_type(value) {
            let start = self.work;
            let deadline = self.attempt.deadline.min(start + self.thresholds.storing_steps);
            let attempt = Attempt {
                mode: Mode::Unrolling,
                deadline,
                keeps_constants: true,
                is_storing: true,
                ..self.attempt
            };
            match self.attempt(attempt, |this| this.cells_of(value, element, failure, room)) {
                Err(Stop::Growth(_) | Stop::Abandoned) => {
                    self.recursions.lost_in_storing += self.work - start;
                    Err(Stop::Abandoned)
                }
                stored => stored,
            }
        } else {
            Err(Stop::Abandoned)
        };
        if !matches!(stored, Err(Stop::Abandoned)) {
            return stored;
        }
        if node.head == Head::Guarded {
            failure = node.parts[0].atom();
        }
        let parts = grow(|| {
            node.parts.iter().map(|part| self.store(part, failure, room)).collect::<Evaluated<_>>()
        })?;
        Ok(self.node(node.head, parts))
    }

    /// If the value is a list that may have elements, their type.
    fn element_type(&mut self, value: &Value) -> Option<Ground> {
        match value.head()? {
            Head::Con { element, .. } => element,
            Head::Guarded => self.element_type(&value.parts()[1]),
            Head::Thunk(code, env, Sort::Stream) => {
                let ty = self.ground(self.program.code(code).ty, env);
                let ty = self.representation(ty);
                let is_list =
                    self.grounds.con(ty) == self.program.constructors[self.known.nil].owner;
                self.grounds.arguments(ty).first().copied().filter(|_| is_list)
            }
            _ => None,
        }
    }

    /// An action that only chooses among others is then one of those.
    fn chosen_action(&mut self, action: &Value, failure: Atom) -> Evaluated {
        let mut ahead = self.begin_ahead(action, failure);
        let choose = |this: &mut Self| {
            let chosen = this.force(action.clone(), false)?;
            this.without_guards(chosen)
        };
        let chosen = match self.step_ahead(&mut ahead, choose)? {
            Some(chosen) if self.strategy.catches => self.snapshot(&chosen)?,
            Some(chosen) => chosen,
            None => self.node(Head::Absent, Vec::new()),
        };
        self.end_ahead(&ahead)?;
        Ok(self.guarded(ahead.failure, chosen))
    }

    fn cells_of(
        &mut self,
        list: &Value,
        element: Ground,
        failure: Atom,
        room: &mut usize,
    ) -> Evaluated {
        let (mut ahead, mut rest, mut elements) =
            (self.begin_ahead(list, failure), list.clone(), Vec::new());
        let end = loop {
            let expose = |this: &mut Self| this.first_cell(rest, element);
            let Some(cell) = self.step_ahead(&mut ahead, expose)? else {
                break self.data(self.known.nil, None, Vec::new());
            };
            match cell.parts() {
                [] if cell.con().is_some() => break cell,
                [first, others] if *room > elements.len() => {
                    let is_undone = self.strategy.catches && !ahead.is_linear;
                    let first = if is_undone { self.snapshot(first)? } else { first.clone() };
                    elements.push((ahead.failure, first));
                    rest = others.clone();
                }
                _ => return Err(Stop::Abandoned),
            }
        };
        self.end_ahead(&ahead)?;
        *room -= elements.len();
        let end = self.guarded(ahead.failure, end);
        elements.iter().try_rfold(end, |list, (failure, first)| {
            let first = grow(|| self.store(first, *failure, room))?;
            let list = self.cons(element, first, list);
            Ok(self.guarded(*failure, list))
        })
    }

    /// Raises the failure of a value that is guarded.
    pub(super) fn unguarded(&mut self, mut value: Value) -> Evaluated {
        while let (Some(Head::Guarded), [failure, inner]) = (value.head(), value.parts()) {
            self.raise_if_failed(failure.atom())?;
            value = inner.clone();
        }
        Ok(value)
    }

    /// The same, for a value that may be one of several.
    pub(super) fn without_guards(&mut self, value: Value) -> Evaluated {
        if !self.may_be_guarded(&value) {
            return Ok(value);
        }
        self.some_unguarded(&value, false, Wanted::ALL, &mut |_, one| Ok(one))
    }

    pub(super) fn may_be_guarded(&mut self, value: &Value) -> bool {
        self.strategy.catches
            && self.possible_heads(value).iter().any(|(head, _)| *head == Head::Guarded)
    }

    pub(super) fn first_cell(&mut self, list: Value, element: Ground) -> Evaluated {
        let exposed = self.call_base("expose", &[element], &[list])?;
        self.without_guards(exposed)
    }

    fn guarded(&mut self, failure: Atom, value: Value) -> Value {
        match self.strategy.catches {
            true => self.node(Head::Guarded, vec![Value::Atom(failure), value]),
            false => value,
        }
    }

    fn begin_ahead(&self, value: &Value, failure: Atom) -> Ahead {
        let summary = self.summary(value);
        let is_linear = summary.is_owned || summary.has_world;
        Ahead { failure, is_linear, memory: self.builder.memory.mark(), nodes: self.nodes }
    }

    /// Runs `evaluate` with its traps caught. `None` if it is sure to fail.
    fn step_ahead(
        &mut self,
        ahead: &mut Ahead,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<Option<Value>> {
        if ahead.is_linear {
            self.raise_if_failed(ahead.failure)?;
        }
        let (block, unsolved) = (self.builder.block, self.recursions.unsolved_calls);
        let start = self.residual.blocks[block].statements.len();
        let value = match evaluate(self) {
            Ok(value) => Some(value),
            // After a call whose result is not yet known, the function is made again.
            Err(Stop::Diverted) if self.recursions.unsolved_calls == unsolved => None,
            Err(stop) => return Err(stop),
        };
        let hazard = self.hazard(block, start, value.is_none());
        if hazard == Hazard::None {
            return Ok(value);
        }
        if hazard == Hazard::Uncatchable || ahead.is_linear {
            self.store_noticeably()?;
        }
        if ahead.is_linear {
            return value.map(Some).ok_or(Stop::Diverted);
        }
        if !self.strategy.catches {
            // Every list of the program must be guarded, or none, for their shapes to agree.
            self.strategy.catches = true;
            return Err(Stop::Restart);
        }
        ahead.failure = self.catch(block, start, value.is_none(), ahead.failure);
        Ok(value)
    }

    /// Forgets what has been evaluated, but for the contents of cells where nothing has failed.
    fn end_ahead(&mut self, ahead: &Ahead) -> Evaluated<()> {
        if ahead.failure == no_failure() || ahead.is_linear {
            return Ok(());
        }
        let changed = self.builder.memory.cells_changed_since(ahead.memory);
        let is_older = |cell: &&Value| cell.node().is_some_and(|cell| cell.id <= ahead.nodes);
        let mut cells = Vec::new();
        for cell in changed.filter(is_older).cloned().collect::<Vec<_>>() {
            cells.push((self.snapshot(&cell)?.parts()[0].clone(), cell));
        }
        self.builder.memory.undo(ahead.memory);
        if !cells.is_empty() {
            let has_failed = self.has_failed(self.builder.block, ahead.failure);
            self.choose(has_failed, false, |this, has_failed| {
                for (content, cell) in cells.iter().filter(|_| !has_failed) {
                    this.remember(cell, content.clone());
                }
                Ok(Value::int(0))
            })?;
        }
        Ok(())
    }

    /// No run can catch an endless loop. So this is the last remedy, and the user is told.
    fn store_noticeably(&mut self) -> Evaluated<()> {
        if self.strategy.tries(Tactic::StoreUnnoticed) {
            return Err(Stop::Abandoned);
        }
        self.warn_if_emitted(
            Diagnostic::rejected(COMPUTED_IN_FULL)
                .label(self.site, "it is built on the one before, so it is kept in variables")
                .note("an endless loop in it, or an index out of bounds, stops the program"),
        );
        Ok(())
    }
}
