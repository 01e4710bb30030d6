//! The steps of a run as lines of text: the rules that fire, where, and on what.
//!
//! The library's source is not the user's, and printing one number takes it a hundred steps. So its
//! steps are only counted.

use crate::heap::{Object, Value};
use crate::machine::{Control, Frame, Machine};
use crate::{Rule, Step};
use lozenge_haskell::code::{Binding, Form};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Span;
use lozenge_spec::wording::counted;
use std::io::{self, Write};

/// A loop may never leave the library, and the trace must go on all the same.
const MOST_UNTOLD: usize = 100_000;

pub struct Tracer<'io> {
    lines: &'io mut dyn Write,
    /// Since the last line.
    in_library: usize,
}

impl<'io> Tracer<'io> {
    pub fn new(lines: &'io mut dyn Write) -> Tracer<'io> {
        Tracer { lines, in_library: 0 }
    }

    pub fn catch_up(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.in_library) {
            0 => Ok(()),
            count => self.write(format!("      ({} in the library)", counted(count, "rule"))),
        }
    }

    fn write(&mut self, line: String) -> io::Result<()> {
        self.lines.write_all((line + "\n").as_bytes())
    }
}

/// What a transition is about.
#[derive(Default)]
struct Redex {
    span: Span,
    /// Takes the place of the source text.
    text: Option<String>,
    value: Option<String>,
    /// Set where the eager mode takes a liberty, which is no rule.
    is_early: bool,
}

impl<'p> Machine<'p, '_> {
    /// As [`Self::transition`], writing a line for it.
    pub(crate) fn traced_transition(&mut self, control: Control<'p>) -> Step<Control<'p>> {
        let (redex, steps) = (self.redex(&control), self.steps);
        let earlier = self.coverage.swap_rules(0);
        let next = self.transition(control);
        let fired = Rule::ALL.iter().filter(|rule| self.coverage.has_fired(**rule));
        let mut names: Vec<_> = fired.map(|rule| rule.name()).collect();
        let own = self.coverage.swap_rules(earlier);
        self.coverage.swap_rules(earlier | own);

        let (Some(tracer), sources) = (&mut self.tracer, &self.program.sources) else {
            return next;
        };
        if !is_users(redex.span) {
            tracer.in_library += names.len();
            if tracer.in_library >= MOST_UNTOLD {
                tracer.catch_up()?;
            }
            return next;
        }
        if redex.is_early {
            names.insert(0, "early".to_owned());
        }
        if !names.is_empty() {
            let text = redex.text.or_else(|| sources.excerpt(redex.span)).unwrap_or_default();
            let value = redex.value.map(|value| format!("  ⟶  {value}")).unwrap_or_default();
            let (names, place) = (names.join(" "), sources.place(redex.span));
            tracer.catch_up()?;
            tracer.write(format!("{steps:>5} {names:<16} {place}: {text}{value}"))?;
        }
        next
    }

    fn redex(&self, control: &Control<'p>) -> Redex {
        let at = |span| Redex { span, ..Redex::default() };
        let value = match *control {
            Control::Return(value) => value,
            Control::Eval(expr, env) => {
                let known = match *expr.form {
                    Form::Var(var) => self.heap.look_up(env, var).and_then(|own| self.show(own)),
                    _ => None,
                };
                return Redex { value: known, ..at(expr.span) };
            }
        };
        match self.stack.last() {
            Some(Frame::Update(address, _)) => {
                Redex { value: self.show(value), ..at(self.span_of(Value::Object(*address))) }
            }
            Some(Frame::Argument(_)) => self.call_of(value),
            Some(Frame::Force(thunk) | Frame::Need(thunk) | Frame::Function(thunk)) => {
                at(self.span_of(*thunk))
            }
            Some(Frame::Hasten(_, thunk)) => Redex { is_early: true, ..at(self.span_of(*thunk)) },
            Some(Frame::Let([Binding::Lazy(_, code) | Binding::Subject(_, code), ..], ..)) => {
                at(code.span)
            }
            Some(Frame::Let([_, ..], body, _)) => at(body.span),
            _ => Redex::default(),
        }
    }

    /// The name of `function`, with the arguments that are about to be given to it.
    fn call_of(&self, function: Value) -> Redex {
        let Some(&Object::Function(code, _, bound)) = self.heap.object(function) else {
            return Redex::default();
        };
        let waiting = self.stack.iter().rev().take(code.parameters.len() - bound);
        let arguments = waiting.map_while(|frame| match frame {
            Frame::Argument(value) => Some(self.show(*value).unwrap_or_else(|| "_".to_owned())),
            _ => None,
        });
        let text = code.name.as_ref().map(|name| {
            let earlier = std::iter::repeat_n("…".to_owned(), bound);
            earlier.chain(arguments).fold(name.to_string(), |call, next| format!("{call} {next}"))
        });
        Redex { span: code.span, text, ..Redex::default() }
    }

    fn span_of(&self, thunk: Value) -> Span {
        match self.heap.object(thunk) {
            Some(Object::Thunk(code, _) | Object::Running(Some((code, _)))) => code.span,
            Some(Object::Suspended(expr, _)) => expr.span,
            _ => Span::default(),
        }
    }

    /// A number or the outermost constructor, if it is evaluated already.
    fn show(&self, value: Value) -> Option<String> {
        const LONGEST_BITS: u64 = 128;
        Some(match (self.heap.current(value), self.heap.object(value)) {
            (Value::Int(int), _) => int.value().to_string(),
            (Value::Small(number), _) => number.to_string(),
            (Value::Bool(truth), _) => if truth { "True" } else { "False" }.to_owned(),
            (_, Some(Object::Big(number))) if number.bits() <= LONGEST_BITS => number.to_string(),
            (_, Some(Object::Data { con, fields, .. })) => {
                let name = &self.program.constructors[*con].name;
                if fields.is_empty() { name.to_string() } else { format!("({name} …)") }
            }
            _ => return None,
        })
    }
}
