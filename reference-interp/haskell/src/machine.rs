//! The state of a run, and the loop that takes it from one rule to the next.

use crate::early::Place;
use crate::heap::{Address, Env, Fields, Heap, MAX_OBJECTS, Object, Value};
use crate::trace::Tracer;
use crate::types::{TypeEnv, Types};
use crate::{Coverage, Failure, Halt, Options, STUCK, Step};
use lozenge_haskell::Program;
use lozenge_haskell::code::{Binding, Case, Code, CodeId, Expr, VarId};
use lozenge_haskell::entities::{ConId, TyCon};
use lozenge_haskell::types::Type;
use lozenge_reference_interp::Outside;
use lozenge_spec::{Resource, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Frames of the stack, past which a run ends with [`Resource::Stack`].
pub const MAX_FRAMES: usize = 1 << 25;
/// Output is flushed after this many steps, so that it arrives even if the program then loops.
const FLUSH_EVERY: u64 = 1 << 18;

pub enum Control<'p> {
    Eval(&'p Expr, Env),
    /// Gives a value, which is never a thunk, to the top frame.
    Return(Value),
}

/// Goes on to a frame that does not look at the value that it is given.
pub const NEXT: Control = Control::Return(Value::Dia);

/// What is to be done with a value.
pub enum Frame<'p> {
    /// With the site to go back to.
    Update(Address, Span),
    /// If it is a producer, find its first cell.
    Expose,
    /// If it is a recursive newtype, which the eager mode keeps as data, need its field too.
    Unwrap,
    Argument(Value),
    /// Give it to this function.
    Function(Value),
    Instantiate(&'p [Type], TypeEnv),
    If(&'p Expr, &'p Expr, Env),
    Case(&'p Case, Env),
    Switch(&'p [Expr], Env),
    /// It is the rest of the message of `error`, or else its next character.
    Message(Option<Value>),
    /// It is the result of the body of an `alloca`.
    Release,
    /// It is the value of what was evaluated early here.
    Early(Place, Span, Option<CodeId>),

    // These drop the value.
    Force(Value),
    Need(Value),
    Hasten(Place, Value),
    Let(&'p [Binding], &'p Expr, Env),
    Yield(Value),
    /// Performs this primitive, whose arguments are ready, for an application at this place.
    Perform(Address, Span),
    /// Puts a cell and an element before a queue.
    Front(Value, Value),
}

/// What the library defines and the rules mention.
pub struct Known {
    pub nil: ConId,
    pub cons: ConId,
    pub lazy: ConId,
    pub truth: ConId,
    pub unit: ConId,
    pub pair: ConId,
    pub empty: ConId,
    pub front: ConId,
    pub boolean: TyCon,
    pub integer: TyCon,
}

pub struct Machine<'p, 'io> {
    pub program: &'p Program,
    pub options: Options,
    pub known: Known,
    pub outside: Outside<'io>,
    pub heap: Heap<'p>,
    pub stack: Vec<Frame<'p>>,
    pub types: Types<'p>,
    /// The one value of each top-level definition at its types.
    pub definitions: FxHashMap<(CodeId, TypeEnv), Value>,
    /// What each use of a top-level name stands for, by the address of the expression.
    pub references: FxHashMap<(usize, TypeEnv), Value>,
    /// The lists that the library binds with `let !`, to build a producer and not to pull it.
    pub library_lists: FxHashSet<VarId>,
    /// As much of the message of `error` as has been evaluated.
    pub message: String,
    pub effects: u64,
    pub steps: u64,
    pub questions: u64,
    /// That of the last application. It is the default within a top-level value of the library.
    pub site: Span,
    /// That of its function.
    pub applied: Span,
    pub coverage: Coverage,
    pub tracer: Option<Tracer<'io>>,
}

impl<'p, 'io> Machine<'p, 'io> {
    pub fn new(program: &'p Program, outside: Outside<'io>, options: Options) -> Self {
        let [nil, cons, lazy, truth, unit, pair, empty, front] =
            ["[]", ":", "Lazy", "True", "()", "(,)", "Empty", "Front"]
                .map(|name| program.base_constructor(name));
        let [boolean, integer] = ["Bool", "Integer"].map(|name| program.base_type(name));
        Machine {
            program,
            options,
            known: Known { nil, cons, lazy, truth, unit, pair, empty, front, boolean, integer },
            outside,
            heap: Heap::default(),
            stack: Vec::new(),
            types: Types::new(program),
            definitions: FxHashMap::default(),
            references: FxHashMap::default(),
            library_lists: FxHashSet::default(),
            message: String::new(),
            effects: 0,
            steps: 0,
            questions: 0,
            site: Span::default(),
            applied: Span::default(),
            coverage: Coverage::default(),
            tracer: None,
        }
    }

    pub fn run_program(&mut self) -> Step<()> {
        let Some(entry) = self.program.entry else { return self.serve_exports() };
        let world = self.call(entry, &[Value::World(self.effects)])?;
        self.advance(world).map(drop)
    }

    /// Evaluates closed code, applied to these arguments.
    pub fn call(&mut self, code: CodeId, arguments: &[Value]) -> Step<Value> {
        self.push_arguments(arguments);
        self.finish(Control::Eval(&self.program.code(code).body, Env::default()))
    }

    /// Runs until the stack is empty.
    pub fn finish(&mut self, control: Control<'p>) -> Step<Value> {
        match self.tracer {
            None => self.repeat(control, Self::transition),
            Some(_) => self.repeat(control, Self::traced_transition),
        }
    }

    fn repeat(
        &mut self,
        mut control: Control<'p>,
        transition: impl Fn(&mut Self, Control<'p>) -> Step<Control<'p>>,
    ) -> Step<Value> {
        loop {
            if self.heap.is_due() {
                self.collect(&control)?;
            }
            control = match control {
                Control::Return(value) if self.stack.is_empty() => return Ok(value),
                control => transition(self, control)?,
            };
        }
    }

    #[inline(always)]
    pub fn transition(&mut self, control: Control<'p>) -> Step<Control<'p>> {
        match control {
            Control::Eval(expr, env) => self.eval(expr, env),
            Control::Return(value) => match self.stack.pop() {
                Some(frame) => self.resume(frame, value),
                None => Err(STUCK),
            },
        }
    }

    /// The user's expression that the machine is working for.
    pub fn innermost_site(&self) -> Span {
        let waiting = self.stack.iter().rev().filter_map(|frame| match frame {
            Frame::Update(_, site) | Frame::Perform(_, site) => Some(*site),
            _ => None,
        });
        [self.site]
            .into_iter()
            .chain(waiting)
            .find(|site| *site != Span::default())
            .unwrap_or_default()
    }

    pub fn push_arguments(&mut self, arguments: &[Value]) {
        self.stack.extend(arguments.iter().rev().copied().map(Frame::Argument));
    }

    pub fn pop_argument(&mut self) -> Option<Value> {
        match self.stack.pop_if(|frame| matches!(frame, Frame::Argument(_)))? {
            Frame::Argument(value) => Some(value),
            _ => None,
        }
    }

    /// Counts the step of starting on the body of `code`.
    pub fn enter(&mut self, code: &Code) -> Step<()> {
        self.coverage.enter(code.id);
        self.spend(1)
    }

    pub fn spend(&mut self, steps: u64) -> Step<()> {
        let before = self.steps;
        self.steps = before.saturating_add(steps);
        if self.options.fuel.is_some_and(|fuel| self.steps > fuel) {
            return Err(Resource::Fuel.into());
        }
        if self.steps / FLUSH_EVERY != before / FLUSH_EVERY {
            self.outside.flush()?;
        }
        if self.stack.len() > MAX_FRAMES { Err(Resource::Stack.into()) } else { Ok(()) }
    }

    /// Trades the current `World` for the next.
    pub fn advance(&mut self, world: Value) -> Step<Value> {
        match self.heap.current(world) {
            Value::World(effects) if effects == self.effects => self.effects += 1,
            Value::World(_) => return Err(Halt::Failure(Failure::WorldUsedTwice)),
            _ => return Err(STUCK),
        }
        Ok(Value::World(self.effects))
    }

    pub fn data(&mut self, con: ConId, fields: &[Value]) -> Value {
        let holds_cells = fields.iter().any(|field| self.holds_cells(*field));
        let (hidden, fields) = (TypeEnv::default(), Fields::from_slice(fields));
        self.heap.value(Object::Data { con, hidden, holds_cells, fields })
    }

    pub fn pair(&mut self, first: Value, second: Value) -> Value {
        self.data(self.known.pair, &[first, second])
    }

    fn collect(&mut self, control: &Control) -> Step<()> {
        let globals = self.definitions.values().chain(self.references.values());
        let mut roots: Vec<_> = globals.filter_map(|value| value.address()).collect();
        roots.extend(match control {
            Control::Eval(_, env) => env.values,
            Control::Return(value) => value.address(),
        });
        for frame in &self.stack {
            match *frame {
                Frame::Update(address, _) | Frame::Perform(address, _) => roots.push(address),
                Frame::Argument(value)
                | Frame::Function(value)
                | Frame::Message(Some(value))
                | Frame::Force(value)
                | Frame::Need(value)
                | Frame::Hasten(_, value)
                | Frame::Yield(value) => roots.extend(value.address()),
                Frame::Front(a, b) => roots.extend(a.address().into_iter().chain(b.address())),
                Frame::If(.., env)
                | Frame::Case(_, env)
                | Frame::Switch(_, env)
                | Frame::Let(.., env) => roots.extend(env.values),
                Frame::Expose
                | Frame::Unwrap
                | Frame::Instantiate(..)
                | Frame::Message(None)
                | Frame::Release
                | Frame::Early(..) => {}
            }
        }
        if self.types.size() > MAX_OBJECTS {
            return Err(Resource::Memory.into());
        }
        self.heap.collect(roots)
    }
}
