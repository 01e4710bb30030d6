//! Where the value of a step that is not last goes, when a run-time branch gives it several.
//!
//! Each arm ends in a constructor for the [pattern](super::patterns) of its value, and the code after
//! the branch matches on that. So what the arms knew is known again, with no copy of that code. The
//! optimiser of the IR then sends each arm straight to its match.

use super::Evaluated;
use super::draft::{BlockId, Draft, Fork, Last};
use super::patterns::{self, Pattern, Piece, Purpose};
use super::steps::Then;
use super::values::{Head, Value};
use crate::term::*;

/// How many patterns may each get a copy of the code after a branch, and how many steps that may have.
const COPIES: usize = 4;
const COPIED_STEPS: usize = 40;

/// The evaluation of one step that is not the last of its function.
pub struct Scope {
    pub start: u32,
    /// The level at which it began. There has been a branch if the draft is deeper than this.
    pub level: usize,
    outcome: Outcome,
}

#[derive(Default)]
pub struct Outcome {
    /// The value, if no branch came before it.
    direct: Option<Value>,
    ends: Vec<End>,
}

/// An arm that has its value, and whose block has no last step yet.
struct End {
    block: BlockId,
    pattern: Pattern,
    leaves: Atoms,
}

pub type Next<'n, D> = &'n mut dyn FnMut(&mut D, Value) -> Evaluated;

/// The step that gives a constructor, which may have no fields.
fn constructed(con: Con, fields: Atoms) -> Step {
    if fields.is_empty() { Step::Force(Atom::Con(con)) } else { Step::Con(con, fields) }
}

impl Draft<'_, '_, '_> {
    pub fn scoped(&mut self, evaluate: impl FnOnce(&mut Self) -> Evaluated) -> Evaluated<Outcome> {
        self.scopes.push(Scope {
            start: self.clock,
            level: self.level,
            outcome: Outcome::default(),
        });
        let ended = evaluate(self);
        let scope = self.scopes.pop().expect("it was pushed above");
        ended.map(|()| scope.outcome)
    }

    /// Ends the current path with a value that has been evaluated.
    pub fn give(&mut self, value: Value) -> Evaluated {
        let value = self.resolve(value);
        let level = self.level;
        match self.scopes.last_mut() {
            Some(scope) if scope.level == level => {
                scope.outcome.direct = Some(value);
                return Ok(());
            }
            None if !self.is_unpacked => {
                let result = self.build(value)?;
                return self.end(Last::Step(Step::Force(result)));
            }
            _ => {}
        }
        let mut pattern = Pattern::new();
        self.describe(value, Purpose::Result, &mut pattern)?;
        let (block, leaves) = (self.levels[level].block, self.leaves(&[value], &pattern)?);
        let Some(scope) = self.scopes.last_mut() else {
            let shape = self.round.shape(&pattern);
            self.shapes.push(shape);
            return self.end(Last::Step(constructed(shape, leaves)));
        };
        scope.outcome.ends.push(End { block, pattern, leaves });
        Ok(())
    }

    /// Writes a step, and gives its result. `None` if the step is the last of the function.
    pub fn run_step(&mut self, step: Step) -> Evaluated<Option<Var>> {
        if self.scopes.is_empty() && !self.is_unpacked {
            return self.end(Last::Step(step)).map(|()| None);
        }
        self.emit(step).map(Atom::var)
    }

    /// Ends the current path with a step that is taken at run time.
    pub fn give_step(&mut self, step: Step, then: Then) -> Evaluated {
        if !then.arguments.is_empty() {
            let function = self.emit(step)?;
            return self.force(Value::Atom(function), then);
        }
        self.run_step(step)?.map_or(Ok(()), |result| self.give(Value::Atom(Atom::Var(result))))
    }

    /// One value that stands for that of every arm. `None` if no arm has one.
    pub fn join_as_one(&mut self, outcome: Outcome) -> Evaluated<Option<Value>> {
        let Some(general) = common(outcome.ends.iter()) else { return Ok(outcome.direct) };
        let targets = vec![general; outcome.ends.len()];
        let (result, shapes) = self.meet(outcome.ends, &targets)?;
        if targets[0] == [Piece::Hole] {
            return Ok(Some(Value::Atom(result)));
        }
        self.unpack_shape(result, shapes[0]).map(Some)
    }

    /// The same for the statement at a position of a block. If the arms are better kept apart, it
    /// runs `next` on each pattern, and gives `None`.
    pub fn join(
        &mut self,
        outcome: Outcome,
        (block, position): (&Block, usize),
        next: Next<Self>,
    ) -> Evaluated<Option<Value>> {
        let Some(targets) = self.kept_apart(&outcome.ends, block, position) else {
            return self.join_as_one(outcome);
        };
        let (result, shapes) = self.meet(outcome.ends, &targets)?;
        let arms = self.each_shape(&shapes, next)?;
        self.end(Last::Fork(Fork::Case(result, arms, None))).map(|()| None)
    }

    /// A pattern for each end, if there should be more than one.
    fn kept_apart(&self, ends: &[End], block: &Block, position: usize) -> Option<Vec<Pattern>> {
        let is_producer = |end: &End| matches!(end.pattern[0], Piece::Node(Head::Thunk(_), _));
        let own: Vec<_> = ends.iter().map(|end| end.pattern.clone()).collect();
        let by_head =
            |end: &End| common(ends.iter().filter(|other| other.pattern[0] == end.pattern[0]));
        let count =
            |targets: &[Pattern]| targets.iter().collect::<rustc_hash::FxHashSet<_>>().len();
        if ends.iter().any(is_producer) {
            let target =
                |end: &End| if is_producer(end) { Some(end.pattern.clone()) } else { by_head(end) };
            return ends.iter().map(target).collect();
        }
        let subject = Atom::Var(block.statements[position].vars[0]);
        let case = match (&block.statements[position + 1..], &block.last) {
            _ if count(&own) < 2 => return None,
            ([], Step::Case(case)) if case.subject == subject => Some(case),
            ([Statement { step: Step::Unpack(own, ..), .. }, ..], _) if *own == subject => None,
            _ => return None,
        };
        let is_small = || block.size_from(position, COPIED_STEPS) < COPIED_STEPS;
        let (listed, plain): (Vec<_>, Vec<_>) =
            ends.iter().partition(|end| self.has_list(&end.pattern));
        let states: Vec<_> = listed.iter().map(|end| end.pattern.clone()).collect();
        if (1..=COPIES).contains(&count(&states)) && is_small() {
            let target = |end: &End| match states.contains(&end.pattern) {
                true => Some(end.pattern.clone()),
                false => {
                    common(plain.iter().copied().filter(|own| own.pattern[0] == end.pattern[0]))
                }
            };
            return ends.iter().map(target).collect();
        }
        let merged: Vec<_> = ends.iter().filter_map(by_head).collect();
        let has_own_arm = |pattern: &Pattern| match pattern[0] {
            Piece::Node(Head::Con(con), _) | Piece::Constant(Atom::Con(con)) => {
                case.is_some_and(|case| case.arms.iter().any(|arm| arm.con == con))
            }
            _ => false,
        };
        let others: Vec<_> =
            merged.iter().filter(|pattern| !has_own_arm(pattern)).cloned().collect();
        let shares_no_arm = case.is_some()
            && count(&others) <= 1
            && others.iter().all(|pattern| pattern[0] != Piece::Hole);
        let is_cheap = merged.iter().any(|pattern| patterns::has_code(pattern))
            && count(&merged) <= COPIES
            && is_small();
        (count(&merged) > 1 && (shares_no_arm || is_cheap)).then_some(merged)
    }

    pub fn has_list(&self, pattern: &[Piece]) -> bool {
        let is_list = |head| matches!(head, Head::Thunk(id) if self.module().function(id).traits.gives_structure);
        patterns::heads(pattern).any(is_list)
    }

    /// Ends each arm in the shape of its target, and makes the branch a statement. Gives its result,
    /// and the shapes.
    fn meet(&mut self, ends: Vec<End>, targets: &[Pattern]) -> Evaluated<(Atom, Vec<Con>)> {
        let is_bare = targets.iter().all(|target| *target == [Piece::Hole]);
        let mut shapes = Vec::new();
        for (End { block, pattern, leaves }, target) in ends.into_iter().zip(targets) {
            let shape = self.round.shape(target);
            shapes.extend((!shapes.contains(&shape)).then_some(shape));
            self.resume(block, |draft| {
                let value = draft.fill(&pattern, &leaves);
                let leaves = draft.leaves(&value, target)?;
                draft.end(Last::Step(if is_bare {
                    Step::Force(leaves[0])
                } else {
                    constructed(shape, leaves)
                }))
            })?;
        }
        let (branch, site) = self.current().last.take().expect("the scope has branched");
        let (branch, outer) = (self.close_last(branch), std::mem::replace(&mut self.site, site));
        let result = self.emit(branch);
        self.site = outer;
        Ok((result?, shapes))
    }

    fn filled(&mut self, shape: Con, fields: &[Var]) -> Value {
        let pattern = self.round.pattern_of(shape);
        if let ([Piece::Hole], [only]) = (&pattern[..], fields) {
            self.is_evaluated[only.index()] = true;
        }
        self.fill(&pattern, &Atoms::from_iter(fields.iter().copied().map(Atom::Var)))[0]
    }

    /// The value that `result` has the leaves of.
    pub fn unpack_shape(&mut self, result: Atom, shape: Con) -> Evaluated<Value> {
        let fields = self.new_vars(self.module().constructors[shape].arity);
        if !fields.is_empty() {
            self.emit_for(fields.clone(), Step::Unpack(result, shape, None))?;
        }
        Ok(self.filled(shape, &fields))
    }

    /// The arms of a match on shapes, each of which runs `next` on its value.
    pub fn each_shape(
        &mut self,
        shapes: &[Con],
        next: Next<Self>,
    ) -> Evaluated<Vec<(Con, Vars, BlockId)>> {
        let arm = |shape: &Con| {
            let fields = self.new_vars(self.module().constructors[*shape].arity);
            let block = self.arm(|draft| {
                let value = draft.filled(*shape, &fields);
                next(draft, value)
            })?;
            Ok((*shape, fields, block))
        };
        shapes.iter().map(arm).collect()
    }
}

fn common<'e>(ends: impl Iterator<Item = &'e End>) -> Option<Pattern> {
    ends.map(|end| end.pattern.clone()).reduce(|all, next| patterns::generalise(&all, &next))
}

impl Block {
    /// Its steps from a statement on, counted as far as `most`.
    fn size_from(&self, position: usize, most: usize) -> usize {
        let mut waiting: Vec<_> = self.steps().skip(position + 1).take(most).collect();
        let mut size = 0;
        while let Some(step) = waiting.pop().filter(|_| size < most) {
            size += 1;
            waiting.extend(step.blocks().into_iter().flat_map(|block| block.steps().take(most)));
        }
        size
    }
}
