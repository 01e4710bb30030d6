//! The function that is being made: its blocks, and the branches and scopes that are open.

use super::joins::Scope;
use super::patterns::Pattern;
use super::specialise::Lineage;
use super::values::{Change, Node, NodeId, Value};
use super::{Evaluated, Optimiser, Stop};
use crate::term::*;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::FxHashMap;
use std::rc::Rc;

ids!(BlockId);

/// A branch whose arms are still blocks of the draft.
pub enum Fork {
    If(Atom, [BlockId; 2]),
    Case(Atom, Vec<(Con, Vars, BlockId)>, Option<BlockId>),
}

pub enum Last {
    Step(Step),
    Fork(Fork),
}

#[derive(Default)]
pub struct OpenBlock {
    pub statements: Vec<Statement>,
    pub last: Option<(Last, Span)>,
}

/// The current arm of one run-time branch, or the function itself.
pub struct Level {
    pub block: BlockId,
    /// What must be forgotten when the arm ends.
    pub trail: Vec<Change>,
}

/// A call that is being inlined.
pub struct Inlined {
    pub outline: u64,
    /// The greatest weight that the arguments of this function have had, and how often that rose.
    pub weight: u32,
    pub rises: u32,
    pub levels: usize,
}

pub struct Draft<'o, 't, 'a> {
    pub round: &'o mut Optimiser<'t, 'a>,
    pub lineage: Rc<Lineage>,
    /// Whether it returns the leaves of its result, in a constructor that says their shape.
    pub is_unpacked: bool,
    /// The shapes that it returns, and the functions that return for it.
    pub shapes: Vec<Con>,
    pub tail_callees: Vec<FunctionId>,
    /// The patterns with which it calls the function that it is made of.
    pub recursions: Vec<Pattern>,

    pub names: Vec<Option<Rc<str>>>,
    pub is_evaluated: Vec<bool>,
    pub blocks: Table<BlockId, OpenBlock>,
    pub nodes: Table<NodeId, Node>,
    /// What a variable has been found to be, and at which level.
    pub facts: FxHashMap<Var, (Value, usize)>,

    pub levels: Vec<Level>,
    /// The level that statements go to. It is the last, but while a thunk is hoisted.
    pub level: usize,
    pub scopes: Vec<Scope>,
    /// It orders the starts of scopes and the sharing of thunks.
    pub clock: u32,
    pub inlined: FxHashMap<FunctionId, Vec<Inlined>>,
    /// The producers that are being pushed: a hash of the place of each, and one of its outline too.
    pub pushed: Vec<[u64; 2]>,
    /// During a speculation, the count of work at which it is given up.
    pub deadline: Option<usize>,
    pub site: Span,
    /// Whether the code itself has the site from which it was first asked for.
    pub owns_first_site: bool,
}

impl<'o, 't, 'a> Draft<'o, 't, 'a> {
    pub fn new(round: &'o mut Optimiser<'t, 'a>, lineage: Rc<Lineage>) -> Self {
        let (shapes, tail_callees, names, is_evaluated, nodes, facts, scopes, inlined) =
            Default::default();
        let mut blocks = Table::default();
        let levels = vec![Level { block: blocks.add(OpenBlock::default()), trail: Vec::new() }];
        let (pushed, site) = (lineage.pushed.clone(), lineage.site);
        Draft {
            round,
            lineage,
            is_unpacked: false,
            shapes,
            tail_callees,
            recursions: Vec::new(),
            names,
            is_evaluated,
            blocks,
            nodes,
            facts,
            levels,
            level: 0,
            scopes,
            clock: 0,
            inlined,
            pushed,
            deadline: None,
            site,
            owns_first_site: false,
        }
    }

    pub fn module(&self) -> &Module {
        &self.round.from.module
    }

    pub fn new_var(&mut self, is_evaluated: bool) -> Var {
        self.names.push(None);
        self.is_evaluated.push(is_evaluated);
        Var::at(self.names.len() - 1)
    }

    pub fn new_vars(&mut self, count: usize) -> Vars {
        (0..count).map(|_| self.new_var(false)).collect()
    }

    /// A speculation may leave no code.
    pub fn will_write(&mut self) -> Evaluated {
        self.round.size += usize::from(self.deadline.is_none());
        if self.deadline.is_some() { Err(Stop::Abandoned) } else { Ok(()) }
    }

    pub fn current(&mut self) -> &mut OpenBlock {
        &mut self.blocks[self.levels[self.level].block]
    }

    /// The site for a step. A function has many callers, so none of it may name the first.
    fn place(&self) -> Span {
        let is_the_callers = self.site == self.lineage.site && !self.owns_first_site;
        if is_the_callers { Span::default() } else { self.site }
    }

    pub fn emit_for(&mut self, vars: Vars, step: Step) -> Evaluated {
        self.will_write()?;
        let site = self.place();
        self.current().statements.push(Statement { vars, step, site });
        Ok(())
    }

    pub fn emit(&mut self, step: Step) -> Evaluated<Atom> {
        let var = self.new_var(!matches!(step, Step::Thunk(..)));
        self.emit_for([var][..].into(), step).map(|()| Atom::Var(var))
    }

    pub fn end(&mut self, last: Last) -> Evaluated {
        self.will_write()?;
        self.current().last = Some((last, self.place()));
        Ok(())
    }

    /// Runs `evaluate` as one arm of a branch, in a new block.
    pub fn arm(&mut self, evaluate: impl FnOnce(&mut Self) -> Evaluated) -> Evaluated<BlockId> {
        let block = self.blocks.add(OpenBlock::default());
        self.resume(block, evaluate).map(|()| block)
    }

    /// Adds to an arm's block, knowing nothing that was learnt there before.
    pub fn resume<T>(
        &mut self,
        block: BlockId,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        self.will_write()?;
        let site = self.site;
        self.levels.push(Level { block, trail: Vec::new() });
        self.level += 1;
        let result = evaluate(self);
        self.forget_since(0);
        self.levels.pop();
        (self.level, self.site) = (self.level - 1, site);
        result
    }

    /// Takes a block out of the draft, with all that is in it.
    pub fn close(&mut self, id: BlockId) -> Block {
        let OpenBlock { statements, last } = std::mem::take(&mut self.blocks[id]);
        let (last, site) = last.expect("every path has ended");
        Block { statements, last: self.close_last(last), site }
    }

    pub fn close_last(&mut self, last: Last) -> Step {
        grow(|| match last {
            Last::Step(step) => step,
            Last::Fork(Fork::If(condition, blocks)) => {
                Step::If(condition, blocks.map(|id| self.close(id)).into())
            }
            Last::Fork(Fork::Case(subject, arms, default)) => {
                let arms = arms
                    .into_iter()
                    .map(|(con, fields, id)| Arm { con, fields, body: self.close(id) })
                    .collect();
                Step::Case(
                    Case { subject, arms, default: default.map(|id| self.close(id)), fused: None }
                        .into(),
                )
            }
        })
    }
}
