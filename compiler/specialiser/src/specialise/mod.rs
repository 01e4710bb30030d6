//! Checked Haskell to first-order core, by evaluating everything that is not data.
//!
//! Functions, thunks and recursive data exist only here, as trees whose leaves are run-time
//! variables. Where one of several may arise at run time, they become a sum. A recursion becomes a
//! core function over the [`shape`]s that reach it, which are found by iterating until none grows.
//! If they grow without end, the program needs a heap. `docs/front-end.md` has the reasons.

mod apply;
mod arguments;
mod attempts;
mod branch;
mod callees;
mod calls;
mod catching;
mod choices;
mod definitions;
mod emit;
mod emit_data;
mod emit_types;
mod eval;
mod explain;
mod extras;
mod flatten;
mod forcing;
mod foreign;
mod ground;
mod growth;
mod hastening;
mod meeting;
mod needs;
mod overflow;
mod ownership;
mod primitives;
mod recursion;
mod residual;
mod shape;
mod sharing;
mod stored;
mod storing;
mod strategy;
mod texts;
mod thunks;
mod tidy;
mod uses;
mod value;

use crate::Thresholds;
use attempts::Attempt;
use callees::Callees;
use catching::Catching;
use choices::{SlotName, Slots};
use definitions::Definition;
use extras::Extras;
use ground::Grounds;
use growth::{Growth, Recursion};
use hastening::Hastening;
use lozenge_haskell::Program;
use lozenge_haskell::code::{CodeId, VarId};
use lozenge_haskell::entities::{ConId, TyCon};
use lozenge_spec::table::Table;
use lozenge_spec::{Diagnostic, Span, syntax};
use needs::Needs;
use recursion::Recursions;
use residual::{BlockId, Residual};
use rustc_hash::{FxHashMap, FxHashSet};
use shape::{Shape, Shapes};
use sharing::{Activations, Sharing};
use std::rc::Rc;
use strategy::Strategy;
use texts::Texts;
use thunks::Memory;
use uses::{Mention, Uses};
use value::Value;

/// Why evaluation gives no value here.
enum Stop {
    /// The current block has ended: it trapped, returned, or called what never returns.
    Diverted,
    /// The innermost [`Attempt`] is given up.
    Abandoned,
    /// The [`Strategy`] has changed, and the whole program is specialised again.
    Restart,
    Growth(Rc<Growth>),
    /// This size, of what is made here, is not a constant.
    Size(&'static str, Span),
    Error(Diagnostic),
}

type Evaluated<T = Value> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Error(error)
    }
}

/// What the library defines and evaluation needs to recognise.
struct Known {
    nil: ConId,
    cons: ConId,
    lazy: ConId,
    append: ConId,
    truth: ConId,
    boolean: TyCon,
    step: TyCon,
    unit: TyCon,
    dia: TyCon,
    queue: TyCon,
}

/// The state of the core function that is being made.
#[derive(Default)]
struct Builder {
    block: BlockId,
    memory: Memory,
    activations: Activations,
    /// Those on the current path.
    mentions: Vec<Mention>,
    /// How many run-time branches evaluation is inside.
    branches: u32,
    /// The cells among its parameters, whose contents it returns.
    cells: Vec<Value>,
    definitions: Vec<(Definition, Value)>,
    /// The blocks that return, each with its result and those contents, if it gets that far.
    ends: Vec<(BlockId, Option<Value>)>,
}

struct Specialiser<'a> {
    program: &'a Program,
    thresholds: &'a Thresholds,
    warnings: &'a mut Vec<Diagnostic>,
    needs: &'a Needs,
    strategy: &'a mut Strategy,
    known: Known,
    grounds: Grounds,
    callees: Callees,
    shapes: Shapes,
    residual: Residual,
    recursions: Recursions,
    sharing: Sharing,
    texts: Texts,
    uses: Uses,
    hastening: Hastening,
    catching: Catching,
    extras: Extras,
    slots: Table<Slots, Vec<SlotName>>,
    /// Whether a shape has a cell inside a sum, given whether it is inside one itself.
    hidden_cells: FxHashMap<(Shape, bool), bool>,
    /// The library's subjects of matches whose written type is a list.
    list_subjects: FxHashSet<VarId>,
    builder: Builder,
    attempt: Attempt,
    /// The one value of each shape that has no leaves.
    closed_values: FxHashMap<Shape, Value>,
    constants: FxHashMap<Definition, Value>,
    nodes: u32,
    work: usize,
    most_work: usize,
    depth: usize,
    most_depth: usize,
    /// The innermost application in the program's own files.
    site: Span,
    last_recursion: Option<Recursion>,
}

pub fn specialise(
    program: &Program,
    thresholds: &Thresholds,
    warnings: &mut Vec<Diagnostic>,
) -> Result<syntax::Expr, Diagnostic> {
    let (needs, earlier) = (Needs::of(program, thresholds.analysis_rounds), warnings.len());
    let (mut strategy, mut hastening, mut work) = (Strategy::default(), Hastening::default(), 0);
    loop {
        let new = Specialiser::new(program, thresholds, &needs, &mut strategy, warnings);
        let mut specialiser = Specialiser { hastening, work, ..new };
        let (error, growing) = match specialiser.run(program.entry) {
            Ok(program) => return Ok(program),
            Err(stop) => specialiser.refusal(stop),
        };
        (hastening, work) = (specialiser.hastening, specialiser.work);
        match error.map(|error| hastening.learn(error)) {
            Some(Ok(())) => continue,
            Some(Err(error)) if !strategy.retreat(growing) => return Err(error),
            _ => (hastening, work) = (Hastening::default(), 0),
        }
        warnings.truncate(earlier);
    }
}

impl<'a> Specialiser<'a> {
    fn new(
        program: &'a Program,
        thresholds: &'a Thresholds,
        needs: &'a Needs,
        strategy: &'a mut Strategy,
        warnings: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let con = |name| program.base_constructor(name);
        let (boolean, step, unit) =
            (program.base_type("Bool"), program.base_type("Step"), program.base_type("()"));
        let known = Known {
            nil: con("[]"),
            cons: con(":"),
            lazy: con("Lazy"),
            append: con("Append"),
            truth: con("True"),
            boolean,
            step,
            unit,
            dia: program.base_type("Dia"),
            queue: program.base_type("Queue"),
        };
        let (bytes, site) = (
            program.sources.bytes(),
            program.entry.map_or(Span::default(), |entry| program.code(entry).span),
        );
        Specialiser {
            program,
            thresholds,
            warnings,
            hastening: Hastening::default(),
            needs,
            strategy,
            catching: Catching::default(),
            extras: Extras::default(),
            slots: Table::default(),
            hidden_cells: FxHashMap::default(),
            list_subjects: FxHashSet::default(),
            known,
            grounds: Grounds::default(),
            callees: Callees::default(),
            shapes: Shapes::default(),
            residual: Residual::default(),
            recursions: Recursions::default(),
            sharing: Sharing::default(),
            texts: Texts::default(),
            uses: Uses::default(),
            builder: Builder::default(),
            attempt: Attempt::default(),
            closed_values: FxHashMap::default(),
            constants: FxHashMap::default(),
            nodes: 0,
            work: 0,
            most_work: crate::limits::elaboration(bytes).min(thresholds.all_steps),
            depth: 0,
            most_depth: crate::limits::elaboration_depth(bytes),
            site,
            last_recursion: None,
        }
    }

    fn run(&mut self, entry: Option<CodeId>) -> Evaluated<syntax::Expr> {
        let (main, exports) = self.roots(entry)?;
        self.check_extras()?;
        let program = self.emit_program(main, &exports)?;
        self.warn_of_hastening();
        Ok(program)
    }

    /// The error, unless the run only restarts, and the code of the thunks in what grew.
    fn refusal(&mut self, stop: Stop) -> (Option<Diagnostic>, Vec<CodeId>) {
        let error = match stop {
            // The steps went on a remedy, so the cause is the growth that it was for.
            Stop::Error(error)
                if self.work > self.most_work
                    && self.recursions.lost_in_storing > self.work / 2 =>
            {
                Some(
                    self.recursions
                        .last_growth
                        .take()
                        .map_or(error, |growth| self.explain(&growth)),
                )
            }
            Stop::Growth(growth) => {
                return (Some(self.explain(&growth)), self.repeated_thunks(growth.shape));
            }
            Stop::Size(what, site) => Some(
                Diagnostic::rejected(format!("{what} must be known at compile time"))
                    .label(site, "this one is not")
                    .help("give the most that it may need, and use as much of that as you do"),
            ),
            Stop::Error(error) => Some(error),
            Stop::Restart => None,
            Stop::Diverted | Stop::Abandoned => {
                unreachable!("a function or an attempt catches these")
            }
        };
        (error, Vec::new())
    }

    fn spend(&mut self, steps: usize) -> Evaluated<()> {
        self.work += steps;
        if self.work > self.most_work {
            return Err(
                self.too_large(format!("specialising it takes more than {} steps", self.most_work))
            );
        }
        if self.work > self.attempt.deadline { Err(Stop::Abandoned) } else { Ok(()) }
    }

    fn too_large(&self, why: String) -> Stop {
        Stop::Error(
            Diagnostic::too_large(format!("the program is too large to compile: {why}"))
                .label(self.site, "the limit is reached here")
                .note("each different nest of functions and lists gets code of its own")
                .help("pass plain data along a chain of steps, and not functions or lists"),
        )
    }
}
