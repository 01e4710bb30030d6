//! Materialises lists whose length is known at compile time, so that they can be a loop's state.
//!
//! A list that each step makes from the last is a chain of thunks that grows. If its length is
//! known, its elements can be computed at each step and kept in variables, and then nothing grows.
//!
//! The program may never look at them all, so a trap on the way is [caught](crate::residual::Rewriter).
//! Each cons is [`Head::Guarded`] by the failure so far, which is raised when the cons is looked at.

use super::state::Wanted;
use super::{Evaluated, Evaluator, Stop};
use crate::growth::Position;
use crate::residual::{Hazard, no_failure};
use crate::retry::{Discovery, Failure, Tactic};
use crate::rollback::Rollback;
use crate::types::{Env, Ground, Sort};
use crate::values::{Head, Shape, Value, hash};
use lozenge_haskell::code::CodeId;
use lozenge_ir::Atom;
use lozenge_spec::Diagnostic;
use lozenge_spec::DiagnosticKind;
use lozenge_spec::stack::grow;

/// The evaluation of one list or action ahead of need.
struct Ahead {
    /// The first failure so far. After one, all that is computed is meaningless.
    failure: Atom,
    /// What is linear cannot be taken back, so its traps are not caught.
    is_linear: bool,
    /// The mark of the facts, and the count of nodes, when it began.
    facts: usize,
    nodes: u32,
}

impl Evaluator<'_> {
    /// Names a parameter or the result of a recursion, whatever its lists are.
    pub(super) fn place_in(
        &self,
        code: CodeId,
        env: Env,
        parameters: &[Shape],
        position: Position,
    ) -> u64 {
        parameters.iter().fold(hash((code, env, position)), |all, shape| {
            hash((all, self.shapes[*shape].functions))
        })
    }

    /// If the value in this place has been found to grow, materialises each of its lists
    /// that it can.
    pub(super) fn materialise_if_grown(
        &mut self,
        place: u64,
        value: &Value,
    ) -> Evaluated<Option<Value>> {
        if self.attempt.is_materialising || !self.remedies.materialises(place) {
            return Ok(None);
        }
        let stored = self.materialise(value, no_failure(), &mut {
            self.given.thresholds.materialised_elements
        })?;
        self.snapshot(&stored).map(Some)
    }

    /// The value means nothing if there has been a `failure`.
    fn materialise(&mut self, value: &Value, mut failure: Atom, room: &mut usize) -> Evaluated {
        self.spend(1)?;
        let Some(node) = value
            .node()
            .filter(|node| !matches!(node.head, Head::Con { plain: Some(_), .. } | Head::Memo))
        else {
            return Ok(value.clone());
        };
        let stored = if let Head::Thunk(_, _, Sort::Action) = node.head {
            self.attempt(self.attempt, |this| this.chosen_action(value, failure))
        } else if let Some(element) = self.element_type(value) {
            let start = self.given.steps.get();
            let attempt =
                self.attempt.materialising(start + self.given.thresholds.materialising_steps);
            match self.attempt(attempt, |this| this.conses_of(value, element, failure, room)) {
                Err(Stop::Growth(_) | Stop::Abandoned) => {
                    self.remedies.lost_in_materialising += self.given.steps.get() - start;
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
            node.parts
                .iter()
                .map(|part| self.materialise(part, failure, room))
                .collect::<Evaluated<_>>()
        })?;
        Ok(self.node(node.head, parts))
    }

    /// If the value is a list that may have elements, their type.
    fn element_type(&mut self, value: &Value) -> Option<Ground> {
        match value.head()? {
            Head::Con { element, .. } => element,
            Head::Guarded => self.element_type(&value.parts()[1]),
            Head::Thunk(code, env, Sort::Stream) => {
                let ty = self.types.ground(self.program.code(code).ty, env);
                let ty = self.types.representation(ty);
                let is_list = self.types.con(ty) == self.types.library.list;
                self.types.arguments(ty).first().copied().filter(|_| is_list)
            }
            _ => None,
        }
    }

    /// Forces an action, so that one which only chooses among others becomes one of those.
    fn chosen_action(&mut self, action: &Value, failure: Atom) -> Evaluated {
        let mut ahead = self.begin_ahead(action, failure);
        let choose = |this: &mut Self| {
            let chosen = this.force(action.clone(), false)?;
            this.without_guards(chosen)
        };
        let chosen = match self.step_ahead(&mut ahead, choose)? {
            Some(chosen) if self.policy.knows(Discovery::TrapInMaterialisedList) => {
                self.snapshot(&chosen)?
            }
            Some(chosen) => chosen,
            None => self.node(Head::Absent, Vec::new()),
        };
        self.end_ahead(&ahead)?;
        Ok(self.guarded(ahead.failure, chosen))
    }

    fn conses_of(
        &mut self,
        list: &Value,
        element: Ground,
        failure: Atom,
        room: &mut usize,
    ) -> Evaluated {
        let (mut ahead, mut rest, mut elements) =
            (self.begin_ahead(list, failure), list.clone(), Vec::new());
        let end = loop {
            let expose = |this: &mut Self| this.first_cons(rest, element);
            let Some(cons) = self.step_ahead(&mut ahead, expose)? else {
                break self.data(self.types.library.nil, None, Vec::new());
            };
            match cons.parts() {
                [] if cons.con().is_some() => break cons,
                [first, others] if *room > elements.len() => {
                    let is_undone =
                        self.policy.knows(Discovery::TrapInMaterialisedList) && !ahead.is_linear;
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
            let first = grow(|| self.materialise(first, *failure, room))?;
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
        self.policy.knows(Discovery::TrapInMaterialisedList)
            && self.possible_heads(value).iter().any(|(head, _)| *head == Head::Guarded)
    }

    pub(super) fn first_cons(&mut self, list: Value, element: Ground) -> Evaluated {
        let exposed = self.call_base("expose", &[element], &[list])?;
        self.without_guards(exposed)
    }

    fn guarded(&mut self, failure: Atom, value: Value) -> Value {
        match self.policy.knows(Discovery::TrapInMaterialisedList) {
            true => self.node(Head::Guarded, vec![Value::Atom(failure), value]),
            false => value,
        }
    }

    fn begin_ahead(&self, value: &Value, failure: Atom) -> Ahead {
        let summary = self.shapes.summary(value);
        let is_linear = summary.is_owned || summary.has_world;
        Ahead { failure, is_linear, facts: self.draft.path.facts.mark(), nodes: self.nodes.count() }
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
        let (block, unsolved) = (self.draft.path.block, self.functions.unsolved_calls);
        let start = self.residual.blocks[block].statements.len();
        let value = match evaluate(self) {
            Ok(value) => Some(value),
            // After a call whose result is not yet known, the function is made again.
            Err(Stop::BlockEnded) if self.functions.unsolved_calls == unsolved => None,
            Err(stop) => return Err(stop),
        };
        let hazard = self
            .residual
            .hazard((block, start), value.is_none(), |id| self.functions.may_recur(id));
        if hazard == Hazard::None {
            return Ok(value);
        }
        if hazard == Hazard::Uncatchable || ahead.is_linear {
            self.materialise_noticeably()?;
        }
        if ahead.is_linear {
            return value.map(Some).ok_or(Stop::BlockEnded);
        }
        if !self.policy.knows(Discovery::TrapInMaterialisedList) {
            return Err(Failure::Discovered(Discovery::TrapInMaterialisedList).into());
        }
        ahead.failure = self.rewriter().catch((block, start), value.is_none(), ahead.failure);
        Ok(value)
    }

    /// Forgets what has been evaluated, but for the contents of memos where nothing has failed.
    fn end_ahead(&mut self, ahead: &Ahead) -> Evaluated<()> {
        if ahead.failure == no_failure() || ahead.is_linear {
            return Ok(());
        }
        let changed = self.draft.path.facts.memos_forced_since(ahead.facts);
        let is_older = |memo: &&Value| memo.node().is_some_and(|memo| memo.id <= ahead.nodes);
        let mut memos = Vec::new();
        for memo in changed.filter(is_older).cloned().collect::<Vec<_>>() {
            memos.push((self.snapshot(&memo)?.parts()[0].clone(), memo));
        }
        self.draft.path.facts.roll_back(ahead.facts);
        if !memos.is_empty() {
            let block = self.draft.path.block;
            let has_failed = self.rewriter().has_failed(block, ahead.failure);
            self.choose(has_failed, false, |this, has_failed| {
                for (content, memo) in memos.iter().filter(|_| !has_failed) {
                    this.remember(memo, content.clone());
                }
                Ok(Value::int(0))
            })?;
        }
        Ok(())
    }

    /// No run can catch an endless loop. So this is the last remedy, and the user is told.
    fn materialise_noticeably(&mut self) -> Evaluated<()> {
        if self.policy.uses(Tactic::MaterialiseUnnoticed) {
            return Err(Stop::Abandoned);
        }
        self.warn_if_emitted(
            Diagnostic::rejected("this is computed in full at each step, even if it is never used")
                .of_kind(DiagnosticKind::TooEager)
                .label(self.site, "it is built on the one before, so it is kept in variables")
                .note("an endless loop in it, or an index out of bounds, stops the program"),
        );
        Ok(())
    }
}
