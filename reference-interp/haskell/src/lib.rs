//! The Haskell oracle: the rules of `spec/haskell.md`, run on checked code before any specialising.
//!
//! It is Sestoft's machine for call by need ("Deriving a lazy abstract machine", 1997), with types
//! passed as arguments. `rules.rs` has one arm for each rule, and `early.rs` has the places where
//! the eager mode evaluates early. Nothing here depends on the compiler.
//!
//! ```
//! use lozenge_haskell_interp::{Mode, Options, run};
//! use lozenge_spec::{Outcome, Source, Trap};
//!
//! let source = Source::new("Main.hs", "main = print (fst (2 ^ 70, 1 `div` 0))");
//! let program = lozenge_haskell::check(source, &mut |_| None).result.unwrap();
//! let (output, lazy) = run(&program, b"", Options::new(Mode::Lazy)).unwrap();
//! assert_eq!((&output[..], lazy.outcome), (&b"1180591620717411303424\n"[..], Outcome::Exit));
//! let (_, eager) = run(&program, b"", Options::new(Mode::Eager)).unwrap();
//! assert_eq!(eager.outcome, Outcome::Trap(Trap::Overflow));
//! ```

mod calls;
mod closures;
mod coverage;
mod early;
mod foreign;
mod heap;
mod instances;
mod machine;
mod mutation;
mod numbers;
mod primitives;
mod rule;
mod rules;
mod stored;
mod trace;
mod types;

pub use coverage::Coverage;
pub use early::{Early, Place};
pub use heap::MAX_OBJECTS;
pub use lozenge_reference_interp::Process;
pub use machine::MAX_FRAMES;
pub use rule::Rule;

use lozenge_haskell::Program;
use lozenge_reference_interp::Outside;
use lozenge_spec::{Outcome, Resource, Span, Trap};
use machine::Machine;
use std::io::{self, Read, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// What the program means: call by need, and `Integer` without bound.
    Lazy,
    /// Takes every liberty that compiled code may take.
    Eager,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    pub mode: Mode,
    /// The most steps: a step is a call, or the start of a thunk's evaluation.
    pub fuel: Option<u64>,
    /// Draws the answers to the library's questions. With none, each answer is no.
    pub seed: Option<u64>,
}

impl Options {
    pub fn new(mode: Mode) -> Options {
        Options { mode, fuel: None, seed: None }
    }

    pub fn fuel(self, fuel: Option<u64>) -> Options {
        Options { fuel, ..self }
    }

    pub fn seed(self, seed: Option<u64>) -> Options {
        Options { seed, ..self }
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    pub outcome: Outcome,
    /// The code that the program exited with.
    pub status: u8,
    pub steps: u64,
    /// What was being evaluated early when the run ended, outermost first, each place once.
    pub early: Vec<Early>,
    /// The expression in the program's own files that led to the last step.
    pub site: Span,
    pub coverage: Coverage,
}

impl Run {
    /// Whether it ended because a thunk needed its own value. Compiled code never ends there.
    pub fn has_looped(&self) -> bool {
        self.coverage.has_fired(Rule::Loop)
    }
}

/// Why a run has no outcome.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    #[error("cannot read input or write output: {0}")]
    Io(#[from] io::Error),
    #[error("a type is ambiguous: nothing decides which `{0}` is meant")]
    Ambiguous(String),
    #[error("the `World` is used twice")]
    WorldUsedTwice,
    #[error("no rule applies to a checked program")]
    Stuck,
}

/// Why the machine stops short of a value.
enum Halt {
    Outcome(Outcome),
    Failure(Failure),
}

type Step<T> = Result<T, Halt>;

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

impl From<lozenge_reference_interp::Halt> for Halt {
    fn from(halt: lozenge_reference_interp::Halt) -> Halt {
        use lozenge_reference_interp as core;
        match halt {
            core::Halt::Outcome(outcome) => Halt::Outcome(outcome),
            core::Halt::Failure(core::Failure::Io(error)) => error.into(),
            core::Halt::Failure(core::Failure::Stuck) => STUCK,
        }
    }
}

/// Runs a program on all of its input, and gives its output too.
pub fn run(program: &Program, input: &[u8], options: Options) -> Result<(Vec<u8>, Run), Failure> {
    let mut output = Vec::new();
    let run = stream(program, &mut { input }, &mut output, options)?;
    Ok((output, run))
}

/// As [`run`], reading and writing as the program does.
pub fn stream(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    options: Options,
) -> Result<Run, Failure> {
    run_to_end(Machine::new(program, Outside::new(input, output), options))
}

/// As [`stream`], writing a line to `trace` for each rule that fires in the program's own files.
pub fn stream_traced<'io>(
    program: &Program,
    input: &'io mut dyn Read,
    output: &'io mut dyn Write,
    options: Options,
    trace: &'io mut dyn Write,
) -> Result<Run, Failure> {
    stream_in(Process::default(), program, (input, output), options, Some(trace))
}

/// As [`stream`] or [`stream_traced`], in a process.
pub fn stream_in<'io>(
    process: Process<'io>,
    program: &Program,
    (input, output): (&'io mut dyn Read, &'io mut dyn Write),
    options: Options,
    trace: Option<&'io mut dyn Write>,
) -> Result<Run, Failure> {
    let mut machine = Machine::new(program, Outside::new(input, output).within(process), options);
    machine.tracer = trace.map(trace::Tracer::new);
    run_to_end(machine)
}

fn run_to_end(mut machine: Machine) -> Result<Run, Failure> {
    let ended = machine.run_program();
    machine.tracer.iter_mut().try_for_each(trace::Tracer::catch_up)?;
    let outcome = match ended {
        Ok(()) => Outcome::Exit,
        Err(Halt::Outcome(outcome)) => outcome,
        Err(Halt::Failure(failure)) => return Err(failure),
    };
    machine.outside.flush()?;
    let (early, steps, site) = (machine.open_places(), machine.steps, machine.innermost_site());
    Ok(Run {
        outcome,
        status: machine.outside.status(),
        steps,
        early,
        site,
        coverage: machine.coverage,
    })
}
