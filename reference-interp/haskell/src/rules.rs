//! The rules of call by need. Each arm fires the rule of `spec/haskell.md` that it implements.

use crate::closures::closure;
use crate::early::Place;
use crate::heap::{Env, Fields, Object, Partial, Value};
use crate::machine::{Control, Frame, Machine, NEXT};
use crate::types::TypeEnv;
use crate::{Halt, Rule, STUCK, Step};
use lozenge_haskell::code::{Binding, Case, Expr, Form, Operand};
use lozenge_haskell::entities::ConId;
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;
use lozenge_spec::{Span, Trap};

impl<'p> Machine<'p, '_> {
    pub(crate) fn fire(&mut self, rule: Rule) {
        self.coverage.fire(rule);
    }

    /// The rules for expressions.
    pub(crate) fn eval(&mut self, expr: &'p Expr, mut env: Env) -> Step<Control<'p>> {
        if matches!(*expr.form, Form::Apply(..) | Form::Global(..) | Form::Trap(_)) {
            // The function of an application has the site of the whole.
            let is_applied = matches!(*expr.form, Form::Global(..)) && expr.span == self.applied;
            env.site = if is_users(expr.span) && !is_applied { expr.span } else { env.site };
            self.site = env.site;
        }
        let (rule, next) = match &*expr.form {
            Form::Var(var) => {
                let value = self.variable(*var, env)?;
                (Rule::Var, self.force(value)?)
            }
            Form::Instance(var, types) => {
                self.stack.push(Frame::Instantiate(types, env.types));
                (Rule::Instance, self.force(self.look_up(*var, env)?)?)
            }
            Form::Global(value, types) => {
                let value = self.reference(expr, *value, types, env.types)?;
                (Rule::Global, self.force(value)?)
            }
            Form::Number { size, is_negative, ty } => {
                let ty = self.types.ground(*ty, env.types);
                return self.literal(size, *is_negative, ty);
            }
            Form::Fraction { size, is_negative, ty } => {
                let ty = self.types.ground(*ty, env.types);
                return self.fraction(size, *is_negative, ty);
            }
            Form::Char(code) => (Rule::Char, Control::Return(Value::character(*code))),
            Form::Text(text) => {
                let (nil, cons) = (self.data(self.known.nil, &[]), self.known.cons);
                let prepend = |rest, code: &u32| self.data(cons, &[Value::character(*code), rest]);
                (Rule::Text, Control::Return(text.iter().rfold(nil, prepend)))
            }
            Form::Lambda(code) if code.parameters.is_empty() => {
                (Rule::Inline, Control::Eval(&code.body, env))
            }
            Form::Lambda(code) => {
                let function = Object::Function(code, self.capture(code, env)?, 0);
                (Rule::Lambda, Control::Return(self.heap.value(function)))
            }
            Form::TypeLambda(code) => {
                let waiting = Object::Polymorphic(code, self.capture(code, env)?, Vec::new());
                (Rule::TypeLambda, Control::Return(self.heap.value(waiting)))
            }
            Form::Apply(function, operands) => {
                self.applied = function.span;
                let arguments = self.suspend_all(operands, env)?;
                self.push_arguments(&arguments);
                let mark = self.stack.len();
                self.hasten_ready(operands, &arguments);
                (Rule::Apply, self.after(mark, function, env))
            }
            Form::Construct { con, ty, existentials, fields } => {
                return self.construct(*con, *ty, existentials, fields, env);
            }
            Form::Let(bindings, body) => {
                // Definitions that may be recursive get their places first.
                let env = bindings.iter().fold(env, |env, binding| match binding {
                    Binding::Function(var, _) => {
                        let place = self.heap.value(Object::Running(None));
                        self.heap.bind(env, *var, place)
                    }
                    _ => env,
                });
                (Rule::Let, self.bindings(bindings, body, env)?)
            }
            Form::If(condition, yes, no) => {
                self.stack.push(Frame::If(yes, no, env));
                (Rule::If, Control::Eval(condition, env))
            }
            Form::Case(case) => {
                let subject = self.look_up(case.subject, env)?;
                if let Some(arm) = case.arms.iter().find(|arm| self.is_erased(arm.con)) {
                    let env = self.heap.bind(env, arm.fields[0], subject);
                    (Rule::Newtype, Control::Eval(&arm.body, env))
                } else {
                    self.stack.push(Frame::Case(case, env));
                    (Rule::Case, self.need(subject)?)
                }
            }
            Form::Switch(index, choices) => {
                self.stack.push(Frame::Switch(choices, env));
                (Rule::Switch, self.need(self.look_up(*index, env)?)?)
            }
            Form::Demand(_, _, inner) => (Rule::Demand, Control::Eval(inner, env)),
            Form::Trap(message) => {
                self.fire(Rule::Trap);
                return Err(Trap::Error(message.to_string()).into());
            }
        };
        self.fire(rule);
        Ok(next)
    }

    /// The rules for the first of the bindings of a `let`.
    fn bindings(&mut self, all: &'p [Binding], body: &'p Expr, env: Env) -> Step<Control<'p>> {
        let Some((binding, rest)) = all.split_first() else { return Ok(Control::Eval(body, env)) };
        let (rule, env, first) = match binding {
            Binding::Lazy(var, code) => {
                let thunk = self.thunk(code, env)?;
                (Rule::LetLazy, self.heap.bind(env, *var, thunk), self.early(Place::Let, thunk))
            }
            Binding::Subject(var, code) => {
                let thunk = self.thunk(code, env)?;
                let first = self.early(Place::Subject, thunk);
                let list = self.program.constructors[self.known.nil].owner;
                if !is_users(code.span) && self.program.types.head_con(code.ty) == Some(list) {
                    self.library_lists.insert(*var);
                }
                (Rule::LetSubject, self.heap.bind(env, *var, thunk), first)
            }
            Binding::Function(var, code) => {
                let (code, place) = (self.program.code(*code), self.look_up(*var, env)?);
                let captured = self.capture(code, env)?;
                self.heap[place.address().ok_or(STUCK)?] = match code.type_parameters.is_empty() {
                    true => closure(code, captured),
                    false => Object::Polymorphic(code, captured, Vec::new()),
                };
                (Rule::LetFunction, env, None)
            }
            Binding::Alias(var, source) => {
                (Rule::LetAlias, self.heap.bind(env, *var, self.look_up(*source, env)?), None)
            }
            Binding::Strict(var, value) => {
                let thunk = self.heap.value(Object::Suspended(value, env));
                (Rule::LetStrict, self.heap.bind(env, *var, thunk), Some(Frame::Force(thunk)))
            }
            Binding::Force(var) => {
                let frame =
                    if self.library_lists.contains(var) { Frame::Force } else { Frame::Need };
                (Rule::LetForce, env, Some(frame(self.look_up(*var, env)?)))
            }
        };
        self.fire(rule);
        if first.is_none() && rest.is_empty() {
            return Ok(Control::Eval(body, env));
        }
        self.stack.push(Frame::Let(rest, body, env));
        self.stack.extend(first);
        Ok(NEXT)
    }

    /// Evaluates `expr` after the frames that have been pushed since the stack had `mark` frames.
    pub(crate) fn after(&mut self, mark: usize, expr: &'p Expr, env: Env) -> Control<'p> {
        if self.stack.len() == mark {
            return Control::Eval(expr, env);
        }
        self.stack.insert(mark, Frame::Let(&[], expr, env));
        NEXT
    }

    /// Evaluates a thunk at most once. A list may be left as a producer.
    pub(crate) fn force(&mut self, value: Value) -> Step<Control<'p>> {
        let value = self.heap.current(value);
        let Some(address) = value.address() else { return Ok(Control::Return(value)) };
        let (body, env, code) = match self.heap[address] {
            Object::Thunk(code, env) => self.enter(code).map(|()| (&code.body, env, Some(code)))?,
            Object::Suspended(expr, env) => (expr, env, None),
            Object::Running(_) => return Err(self.black_hole()),
            _ => return Ok(Control::Return(value)),
        };
        self.fire(Rule::Force);
        // A thunk that ends in another shares its frame, so that a loop of them takes no stack.
        // A top-level value of the library needs one of its own, to say for whom it is running.
        let leaves_the_site = env.site == Span::default() && self.site != Span::default();
        if let (Some(Frame::Update(outer, _)), false) = (self.stack.last(), leaves_the_site) {
            self.heap[address] = Object::Evaluated(Value::Object(*outer));
        } else {
            self.heap[address] = Object::Running(code.map(|code| (code, env.types)));
            self.stack.push(Frame::Update(address, self.site));
        }
        Ok(Control::Eval(body, env))
    }

    fn black_hole(&mut self) -> Halt {
        self.fire(Rule::Loop);
        Trap::Error("<<loop>>".into()).into()
    }

    /// Evaluates to weak head normal form: for a list, as far as its first cell.
    pub(crate) fn need(&mut self, value: Value) -> Step<Control<'p>> {
        self.stack.push(Frame::Expose);
        self.force(value)
    }

    /// The rules for what waits for a value.
    pub(crate) fn resume(&mut self, frame: Frame<'p>, value: Value) -> Step<Control<'p>> {
        Ok(match frame {
            Frame::Update(address, site) => {
                self.site = site;
                self.fire(Rule::Update);
                self.heap[address] = Object::Evaluated(value);
                Control::Return(value)
            }
            Frame::Expose => match (value.address(), self.heap.object(value)) {
                (Some(address), Some(&Object::Producer(producer, types))) => {
                    self.fire(Rule::Pull);
                    self.heap[address] = Object::Pulling;
                    self.stack.extend([Frame::Update(address, self.site), Frame::Expose]);
                    self.apply_base("pull", &types, &[producer])?
                }
                (_, Some(Object::Pulling)) => return Err(self.black_hole()),
                _ => Control::Return(value),
            },
            Frame::Argument(argument) => self.apply(value, argument)?,
            Frame::Function(function) => {
                self.push_arguments(&[value]);
                self.force(function)?
            }
            Frame::Instantiate(types, env) => {
                let types = self.types.ground_all(types, env);
                let instance = self.instantiate(value, &types)?;
                self.force(instance)?
            }
            Frame::If(yes, no, env) => match value {
                Value::Bool(holds) => Control::Eval(if holds { yes } else { no }, env),
                _ => return Err(STUCK),
            },
            Frame::Case(case, env) => self.select(case, value, env)?,
            Frame::Switch(choices, env) => {
                Control::Eval(choices.get(self.int(value)?.value() as usize).ok_or(STUCK)?, env)
            }
            Frame::Message(rest) => self.spell_message(value, rest)?,
            Frame::Release => {
                self.outside.release();
                Control::Return(value)
            }
            Frame::Early(..) => Control::Return(value),
            Frame::Force(wanted) => self.force(wanted)?,
            Frame::Need(wanted) => {
                self.stack.extend(self.is_eager().then_some(Frame::Unwrap));
                self.need(wanted)?
            }
            Frame::Unwrap => match self.heap.object(value) {
                Some(Object::Data { con, fields, .. })
                    if self.program.constructors[*con].is_newtype =>
                {
                    self.stack.push(Frame::Need(fields[0]));
                    NEXT
                }
                _ => NEXT,
            },
            Frame::Hasten(place, thunk) => self.hasten(place, thunk)?,
            Frame::Let(bindings, body, env) => self.bindings(bindings, body, env)?,
            Frame::Yield(result) => Control::Return(result),
            Frame::Perform(primitive, site) => {
                self.site = site;
                let Object::Primitive(partial) = &self.heap[primitive] else { return Err(STUCK) };
                self.perform(Partial::clone(partial))?
            }
            Frame::Front(element, queue) => Control::Return(self.enqueue_first(element, queue)?),
        })
    }

    fn construct(
        &mut self,
        con: ConId,
        ty: Type,
        existentials: &[Type],
        operands: &'p [Operand],
        env: Env,
    ) -> Step<Control<'p>> {
        let (info, ty) = (&self.program.constructors[con], self.types.ground(ty, env.types));
        let (fields, hidden) =
            (self.suspend_all(operands, env)?, self.types.ground_all(existentials, env.types));
        self.coverage.perform(info.value);
        if self.is_erased(con) {
            return self.force(fields[0]);
        }
        self.fire(if con == self.known.lazy { Rule::Produce } else { Rule::Construct });
        let value = if info.owner == self.known.boolean {
            Value::Bool(con == self.known.truth)
        } else if con == self.known.lazy {
            self.heap.value(Object::Producer(fields[0], [hidden[0], self.types.arguments(ty)[0]]))
        } else if con == self.known.empty || con == self.known.front {
            return Ok(self.construct_queue(&fields));
        } else {
            let holds_cells = self.is_eager() && self.types.traits(ty).holds_cells
                || fields.iter().any(|field| self.holds_cells(*field));
            let hidden = self.types.bind(TypeEnv::default(), &info.existentials, &hidden);
            self.heap.value(Object::Data {
                con,
                hidden,
                holds_cells,
                fields: Fields::from_slice(&fields),
            })
        };
        self.stack.push(Frame::Yield(value));
        for ((field, operand), value) in info.fields.iter().zip(operands).zip(&fields).rev() {
            if field.is_strict {
                self.stack.push(Frame::Need(*value));
            } else {
                self.push_early_field(field, operand, *value);
            }
        }
        self.hasten_ready(operands, &fields);
        Ok(NEXT)
    }

    /// Compiled code treats a recursive newtype as data, and so does the eager mode.
    fn is_erased(&self, con: ConId) -> bool {
        self.program.constructors[con].is_newtype && !self.is_eager()
    }

    /// Takes the arm for the constructor of `subject`, or else the default.
    fn select(&mut self, case: &'p Case, subject: Value, mut env: Env) -> Step<Control<'p>> {
        let (con, hidden, fields) = match self.heap.object(subject) {
            Some(Object::Data { con, hidden, fields, .. }) => (*con, *hidden, fields.clone()),
            Some(Object::Queue(row)) => self.dequeue(row.clone()),
            _ => return Err(STUCK),
        };
        let Some(arm) = case.arms.iter().find(|arm| arm.con == con) else {
            return Ok(Control::Eval(case.default.as_ref().ok_or(STUCK)?, env));
        };
        for variables in &arm.existentials {
            let types = self.types.look_up(hidden, &self.program.constructors[con].existentials);
            env.types = self.types.bind(env.types, variables, &types);
        }
        for (var, field) in arm.fields.iter().zip(fields) {
            env = self.heap.bind(env, *var, field);
        }
        Ok(Control::Eval(&arm.body, env))
    }
}
