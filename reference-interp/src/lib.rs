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

mod foreign;
mod in_place;
mod integers;
mod step;
mod substitute;
mod world;

pub use step::Rule;

use lozenge_spec::term::{Form, Term, live_nodes};
use lozenge_spec::{Outcome, Program, Prototype, Resource, Trap};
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

/// Why a run has no outcome.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read input or write output: {0}")]
    Io(#[from] io::Error),
    #[error("no rule applies to a checked program, or it used a `World` twice")]
    Stuck,
}

/// Why the machine stops short of a value.
enum Halt {
    Outcome(Outcome),
    Failure(Failure),
}

const STUCK: Halt = Halt::Failure(Failure::Stuck);

impl From<Trap> for Halt {
    fn from(trap: Trap) -> Halt {
        Halt::Outcome(Outcome::Trap(trap))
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
    let outcome = stream(program, &mut { input }, &mut output, fuel, |_| {})?;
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
    let (world, fuel) = (World::new(input, output), fuel.unwrap_or(u64::MAX));
    let mut machine =
        Machine { world, fuel, blocks: Vec::new(), blocks_made: 0, exports: Vec::new() };
    let outcome = match machine.program(program, observe) {
        Ok(()) => Outcome::Exit,
        Err(Halt::Outcome(outcome)) => outcome,
        Err(Halt::Failure(failure)) => return Err(failure),
    };
    machine.world.flush()?;
    Ok(outcome)
}

struct Machine<'a> {
    world: World<'a>,
    fuel: u64,
    /// Those of each `#alloca` that has not ended, outermost first.
    blocks: Vec<foreign::Block>,
    blocks_made: u64,
    exports: Vec<(Rc<Prototype>, Term)>,
}

/// The evaluation contexts `E`: the subterms that become values, in order, before a rule fires.
fn operands(term: &Term) -> &[Term] {
    match term.form() {
        Form::Apply(operands) => operands,
        Form::Tuple(operands) | Form::Prim(_, operands) => operands,
        Form::InPlace { operands, .. } | Form::Foreign(_, operands) => operands,
        Form::TypeApply(operand, _)
        | Form::Inject { payload: operand, .. }
        | Form::If(operand, ..)
        | Form::Case(operand, _)
        | Form::Let(_, operand, _)
        | Form::LetTuple(_, operand, _) => std::slice::from_ref(operand),
        _ => &[],
    }
}

impl Machine<'_> {
    fn program(&mut self, program: &Program, mut observe: impl FnMut(Rule)) -> Result<(), Halt> {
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

    fn evaluate(&mut self, mut focus: Term, observe: &mut impl FnMut(Rule)) -> Result<Term, Halt> {
        // The context, outermost first: each term with where its finished operands start in `values`.
        let mut frames: Vec<(Term, usize)> = Vec::new();
        let mut values: Vec<Term> = Vec::new();
        loop {
            if focus.is_value() {
                values.push(focus);
            } else if frames.len() < MAX_FRAMES {
                frames.push((focus, values.len()));
            } else {
                return Err(Halt::Outcome(Outcome::Exhausted(Resource::Stack)));
            }
            let Some((term, start)) = frames.last() else { return values.pop().ok_or(STUCK) };
            let done = &values[*start..];
            if let Some(next) = operands(term).get(done.len()) {
                focus = next.clone();
                continue;
            }
            // A tuple or injection whose operands are values is a value: that is not a step.
            focus = match (term.form(), done) {
                (Form::Tuple(_), fields) => Term::new(Form::Tuple(fields.into())),
                (&Form::Inject { sum, alternative, .. }, [payload]) => {
                    Term::new(Form::Inject { sum, alternative, payload: payload.clone() })
                }
                (redex, _) => {
                    self.spend()?;
                    let (rule, result) = self.step(redex, done)?;
                    observe(rule);
                    result?
                }
            };
            values.truncate(*start);
            frames.pop();
        }
    }

    fn spend(&mut self) -> Result<(), Halt> {
        let exhausted = |resource| Halt::Outcome(Outcome::Exhausted(resource));
        self.fuel = self.fuel.checked_sub(1).ok_or(exhausted(Resource::Fuel))?;
        if self.fuel.is_multiple_of(FLUSH_EVERY) {
            self.world.flush()?;
        }
        if live_nodes() > MAX_NODES { Err(exhausted(Resource::Memory)) } else { Ok(()) }
    }
}
