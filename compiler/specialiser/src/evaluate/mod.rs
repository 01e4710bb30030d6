//! Stage 6: evaluation, which runs all that is not data and emits the rest.
//!
//! It is an interpreter over [values](crate::values) whose leaves may be run-time variables. Where
//! it cannot decide a branch, it runs both arms and joins their values. Where it cannot inline a
//! call, it makes a core function, and widens that function's shapes until they hold.
//!
//! Its files are the cases of one recursive function, so they call one another. They share only the
//! types in this file and in [`state`].
//!
//! | Job | Files |
//! |---|---|
//! | Expressions | `expressions`, `apply`, `primitives`, `messages`, `foreign`, `in_place`, `tables` |
//! | Laziness | `thunks`, `arguments`, `extra_arguments`, `seq`, `top_level`, `eager_lets` |
//! | Joins | `branches`, `joins`, `slots`, `layout` |
//! | Calls and widening | `inlining`, `calls`, `functions`, `widening`, `materialise` |
//! | References and arrays | `store`, `mutation`, `globals` |
//! | Linearity | `ownership`, `used_twice` |
//! | The rest | `roots`, `attempts`, `statements` |

mod apply;
mod arguments;
mod attempts;
mod branches;
mod calls;
mod eager_lets;
mod expressions;
mod extra_arguments;
mod foreign;
mod functions;
mod globals;
mod in_place;
mod inlining;
mod joins;
mod layout;
mod materialise;
mod messages;
mod mutation;
mod ownership;
mod passed_lists;
mod primitives;
mod roots;
mod seq;
mod slots;
mod state;
mod statements;
mod store;
mod tables;
mod thunks;
mod top_level;
mod used_twice;
mod widening;

use crate::call_graph::CallGraph;
use crate::growth::{Growth, Label, Whistle};
use crate::indexing::Indexing;
use crate::report::heap;
use crate::residual::{FirstOrder, Residual};
use crate::retry::{Attempt, Failure, Policy, Remedies};
use crate::steps::Steps;
use crate::strictness::Strictness;
use crate::thresholds::Thresholds;
use crate::types::{Ground, Types};
use crate::values::{Head, Nodes, Shape, Shapes, Value};
use lozenge_haskell::Program;
use lozenge_haskell::code::{Code, CodeId};
use lozenge_haskell::entities::ConId;
use lozenge_spec::{Diagnostic, Span};
use state::{Caches, Draft, Functions, Moves};
use std::rc::Rc;

/// Why evaluation gives no value here.
enum Stop {
    /// The current block has ended: it trapped, returned, or called what never returns.
    BlockEnded,
    /// The innermost [`Attempt`] is given up.
    Abandoned,
    Growth(Rc<Growth>),
    /// This size, of what is made here, is not a constant.
    UnknownSize(&'static str, Span),
    /// The run is over.
    Failed(Box<Failure>),
}

type Evaluated<T = Value> = Result<T, Stop>;

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failed(failure.into())
    }
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Failure::Other(error).into()
    }
}

/// What decides how one run goes, besides its policy.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub strictness: &'a Strictness,
    pub indexing: &'a Indexing,
    pub thresholds: &'a Thresholds,
    pub steps: &'a Steps,
    pub most_steps: usize,
    /// The most inlined calls that may be open.
    pub most_depth: usize,
    /// Whether to note what is done with the user's code.
    pub explains: bool,
}

struct Evaluator<'a> {
    program: &'a Program,
    types: &'a Types<'a>,
    calls: &'a CallGraph<'a>,
    given: Given<'a>,
    policy: Policy,
    remedies: Remedies,
    // These only grow.
    shapes: Shapes<'a>,
    nodes: Nodes,
    residual: Residual,
    functions: Functions,
    moves: Moves,
    caches: Caches,
    globals: state::Globals,
    /// Until one is made, no call or branch need look for references.
    has_references: bool,
    warnings: Vec<Diagnostic>,
    // This is taken back when an attempt is abandoned.
    draft: Draft,
    // These follow the stack: whatever changes one puts it back.
    attempt: Attempt,
    /// The innermost application in the program's own files.
    site: Span,
    /// What `site` was when the core function was begun, unless that is inside the function's code.
    first_caller: Span,
    /// How many inlined calls are open.
    depth: usize,
    /// The user's `let`s that are being forced, outermost first.
    forcing_lets: Vec<CodeId>,
}

/// One run over the whole program. It gives the program with its warnings.
pub fn evaluate<'a>(
    types: &'a Types<'a>,
    calls: &'a CallGraph<'a>,
    given: Given<'a>,
    policy: &mut Policy,
) -> Result<(FirstOrder<'a>, Vec<Diagnostic>), Failure> {
    let program = types.program;
    let mut evaluator = Evaluator {
        program,
        types,
        calls,
        given,
        policy: std::mem::take(policy),
        remedies: Remedies::default(),
        shapes: Shapes::new(types, given.steps),
        nodes: Nodes::default(),
        residual: Residual::default(),
        functions: Functions::default(),
        moves: Moves::default(),
        caches: Caches::default(),
        globals: state::Globals::default(),
        has_references: false,
        warnings: Vec::new(),
        draft: Draft::default(),
        attempt: Attempt::default(),
        site: program.entry.map_or(Span::default(), |entry| program.code(entry).span),
        first_caller: Span::default(),
        depth: 0,
        forcing_lets: Vec::new(),
    };
    let tidied = evaluator.whole_program().map_err(|stop| evaluator.failure(stop));
    let Evaluator { policy: learnt, mut residual, mut shapes, moves, warnings, .. } = evaluator;
    *policy = learnt;
    let mut tidied = tidied?;
    let roots = usize::from(program.entry.is_some()) + program.foreign_exports.len();
    let has_seeds = crate::residual::sow(&mut residual, &mut shapes, &mut tidied, roots);
    let moves_linear_values = has_seeds || !moves.moved.is_empty();
    Ok((FirstOrder { residual, shapes, tidied, moves_linear_values }, warnings))
}

impl Evaluator<'_> {
    fn failure(&self, stop: Stop) -> Failure {
        let explain =
            |growth| heap::refusal(growth, self.whistle(), self.calls, &self.caches.referrers);
        let (steps, lost) = (self.given.steps.get(), self.remedies.lost_in_materialising);
        match (stop, &self.functions.last_growth) {
            // The steps went on a remedy, so the cause is the growth that it was for.
            (Stop::Failed(_), Some(growth))
                if steps > self.given.most_steps && lost > steps / 2 =>
            {
                Failure::Other(explain(growth))
            }
            (Stop::Failed(failure), _) => *failure,
            (Stop::Growth(growth), _) => {
                let code =
                    |label| if let Label::Thunk(code, _) = label { Some(code) } else { None };
                let thunks = self.whistle().repeated(growth.shape).into_iter().filter_map(code);
                Failure::Grows(explain(&growth), thunks.collect())
            }
            (Stop::UnknownSize(what, site), _) => Failure::Other(
                Diagnostic::rejected(format!("{what} must be known at compile time"))
                    .label(site, "this one is not")
                    .help("give the largest that it may need, and use as much of that as you do"),
            ),
            (Stop::BlockEnded | Stop::Abandoned, _) => {
                unreachable!("a function or an attempt catches these")
            }
        }
    }

    fn spend(&mut self, count: usize) -> Evaluated<()> {
        let (steps, most) = (self.given.steps, self.given.most_steps);
        steps.add(count);
        if steps.get() > most {
            return Err(self.too_large(format!("specialising it takes more than {most} steps")));
        }
        if steps.get() > self.attempt.deadline { Err(Stop::Abandoned) } else { Ok(()) }
    }

    fn too_large(&self, why: String) -> Stop {
        Diagnostic::too_large(format!("the program is too large to compile: {why}"))
            .label(self.site, "the limit is reached here")
            .note("each different nest of functions and lists gets code of its own")
            .help("pass plain data along a chain of steps, and not functions or lists")
            .into()
    }

    fn whistle(&self) -> Whistle<'_> {
        Whistle { shapes: &self.shapes, thresholds: self.given.thresholds }
    }

    fn code(&self, id: CodeId) -> Rc<Code> {
        self.program.code(id).clone()
    }

    fn node(&mut self, head: Head, parts: Vec<Value>) -> Value {
        self.nodes.make(&self.shapes, head, parts, self.site)
    }

    /// A constructor that hides no types.
    fn data(&mut self, con: ConId, plain: Option<Ground>, fields: Vec<Value>) -> Value {
        self.node(Head::Con { con, plain, hidden: Ground::default(), element: None }, fields)
    }

    fn cons(&mut self, element: Ground, first: Value, rest: Value) -> Value {
        let (con, hidden) = (self.types.library.cons, Ground::default());
        self.node(Head::Con { con, plain: None, hidden, element: Some(element) }, vec![first, rest])
    }

    /// It takes no account of the facts on the current path: see [`Self::snapshot`].
    fn shape_of(&mut self, value: &Value) -> Shape {
        self.shapes.of_value(value, self.attempt.keeps_constants)
    }
}
