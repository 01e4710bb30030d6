//! A partial evaluator that never repeats work: it inlines, fuses lists, and specialises functions.
//!
//! It runs a function on *values*, which are constructors, closures and thunks over run-time
//! variables, and writes down the steps that it cannot take. A thunk that only one variable has held,
//! and that variable is used at most once on any path, is *affine*. Its code can run where it is
//! forced, even in another function. Any other thunk is *shared*, and is computed at most once.
//!
//! ```text
//! sum (map f (upTo 1 n))    eachCell step 0 (thunk upTo 2 n)    eachCell₁ 0 2 n
//!          the source       a call with an affine thunk         a function for that pattern
//! ```
//!
//! | File | Job |
//! |---|---|
//! | `uses` | Counts the uses of each variable |
//! | `draft`, `values` | The function being made, and what is known on the current path through it |
//! | `steps`, `calls` | Evaluation, and the choice between inlining and specialising |
//! | `patterns`, `specialise` | The known parts of arguments, and the table of functions for them |
//! | `joins` | Where the arms of a branch meet again |
//! | `speculate` | Evaluation ahead of need that leaves no code |

mod calls;
mod draft;
mod joins;
mod patterns;
mod specialise;
mod speculate;
mod steps;
mod uses;
mod values;

use crate::term::{FunctionId, Roots, Step};
use crate::translate::Translator;
use lozenge_haskell::graph::components;
use lozenge_spec::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use specialise::Specialisations;
use std::rc::Rc;
use uses::Info;

/// The second round fuses little that the first has not, and may multiply the size of a large program.
const SECOND_ROUND_STEPS: usize = 5_000;

/// How much of what is known at a call goes into the function that is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Keeping {
    Nothing,
    /// Constructors and closures.
    Values,
    /// Also the thunks of lists, functions and actions.
    Thunks,
}

/// Which round of optimisation this is.
#[derive(Clone, Copy, PartialEq)]
pub struct Effort {
    /// Whether the program has been optimised before, so that all of it is known.
    is_repeated: bool,
}

impl Effort {
    pub const FIRST: Effort = Effort { is_repeated: false };
    pub const SECOND: Effort = Effort { is_repeated: true };
}

/// Why evaluation gives no value here.
enum Stop {
    /// A speculation would leave code behind, or takes too long.
    Abandoned,
    /// The program has grown too much, and must be optimised again with less kept.
    Exploded,
    Refused(Box<Diagnostic>),
}

type Evaluated<T = ()> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Refused(error.into())
    }
}

/// A set whose latest members can be taken back.
#[derive(Default)]
struct Outlines {
    members: FxHashSet<u64>,
    in_order: Vec<u64>,
}

impl Outlines {
    fn len(&self) -> usize {
        self.in_order.len()
    }

    fn contains(&self, outline: &u64) -> bool {
        self.members.contains(outline)
    }

    fn insert(&mut self, outline: u64) {
        self.in_order.extend(self.members.insert(outline).then_some(outline));
    }

    fn truncate(&mut self, length: usize) {
        self.in_order.drain(length..).for_each(|outline| _ = self.members.remove(&outline));
    }
}

/// What lasts for one round.
struct Optimiser<'t, 'a> {
    from: &'t mut Translator<'a>,
    keeping: Keeping,
    /// Whether a consumer may be pushed into a producer. That makes matches on hidden types, which
    /// are resolved after the first round.
    fuses: bool,
    /// The size at which it stops keeping thunks.
    patience: usize,
    infos: FxHashMap<FunctionId, Rc<Info>>,
    table: Specialisations,
    /// The functions that have been found to call themselves.
    recursive: FxHashSet<FunctionId>,
    /// Those that are named by one call, and by nothing else.
    called_once: FxHashSet<FunctionId>,
    /// The outlines of the calls that have left much code where they were inlined.
    large: Outlines,
    /// For each top-level value that has been looked at, what it is if that is a constant.
    constants: FxHashMap<FunctionId, Option<Rc<speculate::Constant>>>,
    /// The steps that have been evaluated, and those that have been written.
    work: usize,
    size: usize,
    /// The steps of all the functions that have been read.
    source_size: usize,
}

/// Replaces each root by an optimised function.
pub fn run(from: &mut Translator, roots: &mut Roots, effort: Effort) -> Result<(), Diagnostic> {
    for keeping in [Keeping::Thunks, Keeping::Values, Keeping::Nothing] {
        let (infos, table, recursive, called_once, large, constants) = Default::default();
        let mut optimiser = Optimiser {
            from,
            keeping,
            fuses: keeping == Keeping::Thunks && !effort.is_repeated,
            patience: if effort.is_repeated { SECOND_ROUND_STEPS } else { usize::MAX },
            infos,
            table,
            recursive,
            called_once,
            large,
            constants,
            work: 0,
            size: 0,
            source_size: 0,
        };
        if effort.is_repeated {
            optimiser.survey(roots);
        }
        let mut optimised = roots.clone();
        match optimiser.all(&mut optimised) {
            Ok(()) => {
                *roots = optimised;
                return Ok(());
            }
            Err(Stop::Refused(error)) if keeping == Keeping::Nothing => return Err(*error),
            Err(_) => {}
        }
    }
    Ok(())
}

impl Optimiser<'_, '_> {
    fn survey(&mut self, roots: &Roots) {
        let module = &self.from.module;
        let all = module.reachable(roots);
        let positions: FxHashMap<_, _> = all.iter().copied().zip(0..).collect();
        let (mut callees, mut mentions) = (vec![Vec::new(); all.len()], vec![0; all.len()]);
        for (i, id) in all.iter().enumerate() {
            module.function(*id).body.visit(|step| {
                for named in step.functions().iter().map(|id| positions[id]) {
                    let is_call = matches!(step, Step::Call(..));
                    callees[i].extend(is_call.then_some(named));
                    mentions[named] += if is_call { 1 } else { 2 };
                }
            });
        }
        let cycles = components(&callees).into_iter().filter(|group| group.is_cyclic);
        self.recursive = cycles.flat_map(|group| group.members).map(|i| all[i]).collect();
        self.called_once =
            all.iter().zip(mentions).filter(|(_, count)| *count == 1).map(|(id, _)| *id).collect();
    }

    fn info(&mut self, id: FunctionId) -> Evaluated<Rc<Info>> {
        if let Some(known) = self.infos.get(&id) {
            return Ok(known.clone());
        }
        let info = Rc::new(Info::of(id, self.from.function(id)?));
        self.source_size += info.size;
        self.infos.insert(id, info.clone());
        Ok(info)
    }

    /// Counts one step of evaluation.
    fn spend(&mut self) -> Evaluated {
        self.work += 1;
        if self.size > self.patience {
            self.keeping = self.keeping.min(Keeping::Values);
        }
        let allowance = 4_000 + 2 * self.source_size + self.from.source_bytes();
        let has_exploded = self.size > 2 * allowance || self.work > 200 * allowance;
        if has_exploded { Err(Stop::Exploded) } else { Ok(()) }
    }
}
