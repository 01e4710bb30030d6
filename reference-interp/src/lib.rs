//! The oracle: the small-step semantics of `spec/README.md`, by direct substitution.
//!
//! There are no environments and no closures. The machine holds one closed term and the
//! evaluation context around it. `step.rs` has the rules; this file finds the next redex.
//!
//! ```
//! use lozenge_spec::{Outcome, Source};
//!
//! let text = "λ w. let 1 (w, n) = #readInt[w]; #printInt[n * n, w]";
//! let program = lozenge_spec::load(&Source::new("square.core", text)).unwrap();
//! let run = lozenge_reference_interp::run(&program, b"12", Some(1000)).unwrap();
//! assert_eq!((run.output.as_slice(), run.outcome), (&b"144\n"[..], Outcome::Exit));
//! ```

mod arena;
mod context;
#[doc(hidden)]
pub mod floats;
mod foreign;
mod in_place;
pub mod integers;
mod message;
mod outside;
mod process;
mod step;
mod substitute;
mod trace;
mod unparse;
mod world;

pub use outside::Outside;
pub use process::Process;
pub use step::Rule;

use context::{Context, operands};
use lozenge_spec::term::{Form, Term, live_nodes};
use lozenge_spec::{Outcome, Program, Prototype, Resource, Span, Trap};
use std::io::{self, Read, Write};
use std::rc::Rc;
use world::World;

/// Frames of evaluation context, past which a run ends with [`Resource::Stack`].
pub const MAX_FRAMES: usize = 1 << 23;
/// Term nodes held at once, past which a run ends with [`Resource::Memory`].
pub const MAX_NODES: usize = 1 << 25;
/// Output is flushed this often, so that it arrives even if the program then loops.
const FLUSH_EVERY: u64 = 1 << 18;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub output: Vec<u8>,
    pub outcome: Outcome,
}

/// How a run in a process ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ended {
    pub outcome: Outcome,
    /// The code of any `#exit`.
    pub status: u8,
    /// The last redex, or if that has no place in the source, the innermost term that led to it.
    pub site: Span,
}

/// Why a run has no outcome.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read input or write output: {0}")]
    Io(#[from] io::Error),
    #[error("no rule applies to a checked program, or it used a `World` twice")]
    Stuck,
}

/// Why the machine stops short of a value.
pub enum Halt {
    Outcome(Outcome),
    Failure(Failure),
}

const STUCK: Halt = Halt::Failure(Failure::Stuck);

impl From<Trap> for Halt {
    fn from(trap: Trap) -> Halt {
        Halt::Outcome(Outcome::Trap(trap))
    }
}

impl From<Resource> for Halt {
    fn from(resource: Resource) -> Halt {
        Halt::Outcome(Outcome::Exhausted(resource))
    }
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Halt {
        Halt::Failure(error.into())
    }
}

/// Runs a program on all of its input, for at most `fuel` steps.
pub fn run(program: &Program, input: &[u8], fuel: Option<u64>) -> Result<Run, Failure> {
    let mut output = Vec::new();
    let outcome = stream_unobserved(program, &mut { input }, &mut output, fuel)?;
    Ok(Run { output, outcome })
}

/// As [`run`], reading and writing as the program does. `observe` sees each rule that fires.
pub fn stream(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
    observe: impl FnMut(Rule),
) -> Result<Outcome, Failure> {
    observed(program, input, output, fuel, observe)
}

/// As [`stream`], with no observer. It is not generic, so it is fast even if its caller is built
/// without optimisation.
pub fn stream_unobserved(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
) -> Result<Outcome, Failure> {
    stream(program, input, output, fuel, unobserved)
}

/// As [`stream`], writing a line to `trace` for each step: its rule and its redex.
pub fn stream_traced(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
    trace: &mut dyn Write,
) -> Result<Outcome, Failure> {
    observed(program, input, output, fuel, trace::Tracer::new(program, trace))
}

/// As [`stream_unobserved`] or [`stream_traced`], in a process.
pub fn stream_in<'a>(
    process: Process<'a>,
    program: &Program,
    (input, output): (&'a mut dyn Read, &'a mut dyn Write),
    fuel: Option<u64>,
    trace: Option<&mut dyn Write>,
) -> Result<Ended, Failure> {
    let mut machine = Machine { process, ..Machine::new(input, output, fuel.unwrap_or(u64::MAX)) };
    let outcome = match trace {
        Some(trace) => machine.finish(program, trace::Tracer::new(program, trace)),
        None => machine.finish(program, unobserved),
    };
    Ok(Ended { outcome: outcome?, status: machine.process.status, site: machine.context.site })
}

fn unobserved(_: Rule) {}

/// Sees each step. The machine is compiled for each kind, so one that looks at nothing is free.
trait Observer {
    fn before(&mut self, _redex: &Form) {}

    /// There is no result if the step ends the run.
    fn after(&mut self, rule: Rule, result: Option<&Term>) -> Result<(), Halt>;
}

impl<F: FnMut(Rule)> Observer for F {
    #[inline(always)]
    fn after(&mut self, rule: Rule, _: Option<&Term>) -> Result<(), Halt> {
        self(rule);
        Ok(())
    }
}

fn observed(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    fuel: Option<u64>,
    observe: impl Observer,
) -> Result<Outcome, Failure> {
    Machine::new(input, output, fuel.unwrap_or(u64::MAX)).finish(program, observe)
}

struct Machine<'a> {
    world: World<'a>,
    context: Context,
    fuel: u64,
    /// Those of each `#alloca` that has not ended, outermost first.
    blocks: Vec<foreign::Block>,
    blocks_made: u64,
    exports: Vec<(Rc<Prototype>, Term)>,
    statics: std::collections::BTreeMap<Rc<str>, process::Static>,
    process: Process<'a>,
    store: arena::Store,
    message: String,
}

impl<'a> Machine<'a> {
    fn new(input: &'a mut dyn Read, output: &'a mut dyn Write, fuel: u64) -> Machine<'a> {
        let (world, context) = (World::new(input, output), Context::new());
        let (blocks, exports, statics, process, store, message) = Default::default();
        Machine {
            world,
            context,
            fuel,
            blocks,
            blocks_made: 0,
            exports,
            statics,
            process,
            store,
            message,
        }
    }

    fn finish(&mut self, program: &Program, observe: impl Observer) -> Result<Outcome, Failure> {
        let outcome = match self.program(program, observe) {
            Ok(()) => Outcome::Exit,
            Err(Halt::Outcome(outcome)) => outcome,
            Err(Halt::Failure(failure)) => return Err(failure),
        };
        self.world.flush()?;
        Ok(outcome)
    }

    fn program(&mut self, program: &Program, mut observe: impl Observer) -> Result<(), Halt> {
        if !program.is_library() {
            let main =
                Term::new(Form::Apply([program.term().clone(), Term::new(self.world.token())]));
            let world = self.evaluate(main, &mut observe)?;
            return self.world.advance(&world).map(drop);
        }
        self.evaluate(program.term().clone(), &mut observe)?;
        while let Some((export, call)) = self.next_call()? {
            let value = self.evaluate(call, &mut observe)?;
            let parts = if let Form::Tuple(parts) = value.form() {
                parts
            } else {
                std::slice::from_ref(&value)
            };
            self.world.advance(&parts[0])?;
            self.event(&format!("return {}", export.name), &parts[1..])?;
        }
        Ok(())
    }

    fn evaluate(&mut self, mut focus: Term, observe: &mut impl Observer) -> Result<Term, Halt> {
        loop {
            // The first `done` operands are known to be values.
            let (mut form, done) = match (focus.is_value(), self.context.depth()) {
                (true, 0) => return Ok(focus),
                (true, _) => self.context.fill(focus),
                (false, MAX_FRAMES) => return Err(Resource::Stack.into()),
                (false, _) => (self.context.open(focus), 0),
            };
            focus = match operands(&mut form)[done..].iter().position(|next| !next.is_value()) {
                Some(next) => self.context.enter(form, done + next),
                // A tuple or injection whose operands are values is a value: that is not a step.
                None if matches!(form, Form::Tuple(_) | Form::Inject { .. }) => Term::new(form),
                None => {
                    self.spend()?;
                    observe.before(&form);
                    let (rule, result) = self.step(form)?;
                    observe.after(rule, result.as_ref().ok())?;
                    result?
                }
            };
        }
    }

    fn spend(&mut self) -> Result<(), Halt> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Resource::Fuel)?;
        if self.fuel.is_multiple_of(FLUSH_EVERY) {
            self.world.flush()?;
        }
        if live_nodes() + self.context.weight() > MAX_NODES {
            Err(Resource::Memory.into())
        } else {
            Ok(())
        }
    }
}
