//! Names, applications and constructors.

use super::body::Body;
use super::{Origin, Translated};
use crate::term::*;
use lozenge_haskell::code::{Code, Expr, Form, Operand, Role, VarId};
use lozenge_haskell::entities::{ConId, Primitive, ValueId};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;
use lozenge_spec::stack::grow;
use lozenge_spec::{IntOp, Prim};
use lozenge_specialiser::types::{Ambiguous, Env, Ground, Meaning, Sort};

impl<'a> Body<'_, 'a> {
    /// The step that gives the value of `expr`, after the statements that this adds.
    pub fn step(&mut self, expr: &'a Expr) -> Translated<Step> {
        if is_users(expr.span)
            && matches!(
                *expr.form,
                Form::Apply(..) | Form::Global(..) | Form::Construct { .. } | Form::Trap(_)
            )
        {
            (self.site, self.from.site) = (expr.span, expr.span);
        }
        grow(|| match &*expr.form {
            Form::Var(_) | Form::Instance(..) | Form::Global(..) | Form::Lambda(_) => {
                self.application(expr, &[])
            }
            Form::Apply(function, operands) => self.application(function, operands),
            Form::Number { size, is_negative, ty } => {
                self.number(size, *is_negative, self.ground(*ty))
            }
            Form::Fraction { size, is_negative, ty } => {
                self.fraction(size, *is_negative, self.ground(*ty))
            }
            Form::Char(code) => Ok(Step::Force(super::literals::character(*code))),
            Form::Text(text) => self.text(text),
            Form::TypeLambda(code) => Ok(Step::Closure(
                self.from.id(Origin::Polymorphic(code.id, self.within.env)),
                self.captured(code),
            )),
            Form::Construct { con, ty, existentials, fields } => {
                self.construct(*con, self.ground(*ty), existentials, fields)
            }
            Form::Let(bindings, body) => self.bindings(bindings).and_then(|()| self.step(body)),
            Form::If(condition, yes, no) => {
                if let Some(holds) = self.from.truth(condition, self.within.env) {
                    return self.step(if holds { yes } else { no });
                }
                let condition = self.value(condition)?;
                Ok(Step::If(
                    condition,
                    [self.block(|body| body.step(yes))?, self.block(|body| body.step(no))?].into(),
                ))
            }
            Form::Case(case) => self.case(case),
            Form::Switch(index, choices) => {
                let index = self.force_variable(*index);
                self.switch(index, 0, choices)
            }
            Form::Demand(_, _, inner) => self.step(inner),
            Form::Trap(text) => Ok(Step::Trap(text.clone())),
        })
    }

    /// Evaluates `expr` now.
    pub fn value(&mut self, expr: &'a Expr) -> Translated<Atom> {
        if let Form::Var(var) = *expr.form
            && self.from.captures.lifted(var).is_none()
        {
            return Ok(self.force_variable(var));
        }
        let site = self.site;
        let value = self.step(expr).map(|step| self.emit(step));
        self.site = site;
        value
    }

    pub fn ground(&self, ty: Type) -> Ground {
        self.from.types.ground(ty, self.within.env)
    }

    /// The step that evaluates a variable that is not lifted.
    pub fn variable_step(&mut self, var: VarId) -> Step {
        match (self.from.captures.hoisted(var), self.from.captures.lifted(var)) {
            (Some(code), _) => Step::Global(self.from.id(Origin::Code(code, Env::default()))),
            (_, Some(code)) => self.call_code(
                code,
                self.from.types.env_for(code, &[], self.within.env),
                Atoms::new(),
            ),
            _ => Step::Force(self.look_up(var)),
        }
    }

    /// What `step` gives, as an operand that is not evaluated yet.
    fn suspend(&mut self, step: Step) -> Atom {
        let step = match step {
            Step::Force(atom) => return atom,
            Step::Call(function, arguments) => Step::Thunk(function, arguments),
            Step::Global(value) => Step::Thunk(self.from.id(Origin::Getter(value)), Atoms::new()),
            Step::Con(..) | Step::Closure(..) => step,
            Step::Trap(text) => Step::Thunk(self.from.id(Origin::Trap(text)), Atoms::new()),
            _ => unreachable!("only a simple expression is suspended where it stands"),
        };
        self.emit(step)
    }

    pub fn variable(&mut self, var: VarId) -> Atom {
        let step = self.variable_step(var);
        self.suspend(step)
    }

    /// Whether its step is one that [`Self::suspend`] takes, and it adds no statement that evaluates.
    fn is_simple(&self, expr: &Expr) -> bool {
        let program = self.from.program;
        match &*expr.form {
            Form::Var(_)
            | Form::Char(_)
            | Form::Text(_)
            | Form::TypeLambda(_)
            | Form::Lambda(_) => true,
            Form::Instance(var, _) => self.from.captures.lifted(*var).is_some(),
            Form::Global(value, types) => self.meaning(*value, types).is_ok(),
            Form::Number { size, ty, .. } => {
                size.huge.is_none()
                    && i64::try_from(size.low_bits).is_ok()
                    && self.scalar_type(self.ground(*ty)).is_some()
            }
            Form::Construct { con, ty, fields, .. } => {
                let info = &program.constructors[*con];
                let is_lazy = !info.is_newtype && !info.fields.iter().any(|field| field.is_strict);
                let is_queue = info.owner == self.from.types.library.queue;
                is_lazy
                    && !is_queue
                    && (fields.is_empty() || !self.holds_world_in(self.ground(*ty), *con))
            }
            _ => false,
        }
    }

    fn holds_world_in(&self, ty: Ground, con: ConId) -> bool {
        self.from
            .types
            .field_types(ty, con)
            .into_iter()
            .any(|field| self.from.types.holds_world(field))
    }

    /// The thunk for `code`. The `World` is never kept waiting, unless `is_lazy`.
    pub fn thunk(&mut self, code: &'a Code, is_lazy: bool) -> Translated<Atom> {
        let is_delayed = is_lazy || matches!(code.role, Role::Field | Role::Delayed);
        if !is_delayed && self.from.types.holds_world(self.ground(code.ty)) {
            return self.value(&code.body);
        }
        let site = self.site;
        self.site = if is_users(code.span) { code.span } else { site };
        let step = if self.from.captures.is_hoisted(code.id) {
            Step::Global(self.from.id(Origin::Code(code.id, Env::default())))
        } else if self.is_simple(&code.body) {
            self.step(&code.body)?
        } else {
            Step::Call(self.from.id(Origin::Code(code.id, self.within.env)), self.captured(code))
        };
        let thunk = self.suspend(step);
        self.site = site;
        Ok(thunk)
    }

    pub fn operand(&mut self, operand: &'a Operand, is_lazy: bool) -> Translated<Atom> {
        let expr = match operand {
            Operand::Code(code) => return self.thunk(code, is_lazy),
            Operand::Atom(expr) => expr,
        };
        let site = self.site;
        let step = if self.is_simple(expr) {
            self.step(expr)?
        } else {
            self.from.expressions.push((expr, self.within.code));
            let id =
                self.from.id(Origin::Operand(self.from.expressions.len() - 1, self.within.env));
            Step::Call(
                id,
                self.from
                    .captures
                    .of_expr(expr, &[])
                    .iter()
                    .map(|var| self.look_up(*var))
                    .collect(),
            )
        };
        let operand = self.suspend(step);
        self.site = site;
        Ok(operand)
    }

    fn operands(&mut self, operands: &'a [Operand], callee: Option<&Code>) -> Translated<Atoms> {
        let is_lazy = |i: usize| {
            callee.and_then(|code| code.parameters.get(i)).is_some_and(|own| own.is_lazy)
        };
        operands.iter().enumerate().map(|(i, operand)| self.operand(operand, is_lazy(i))).collect()
    }

    fn evaluated(&mut self, operand: &'a Operand) -> Translated<Atom> {
        match operand {
            Operand::Code(code) if self.from.captures.is_hoisted(code.id) => {
                let thunk = self.thunk(code, true)?;
                Ok(self.emit(Step::Force(thunk)))
            }
            Operand::Code(code) => self.value(&code.body),
            Operand::Atom(expr) => self.value(expr),
        }
    }

    fn meaning(&self, value: ValueId, types: &[Type]) -> Result<Meaning, Ambiguous> {
        self.from.types.meaning(
            value,
            &self.from.types.ground_all(types, self.within.env),
            self.within.env,
        )
    }

    fn application(&mut self, function: &'a Expr, operands: &'a [Operand]) -> Translated<Step> {
        let (types, env) = (self.from.types, self.within.env);
        let lifted = match &*function.form {
            Form::Var(var) | Form::Instance(var, _) => self.from.captures.lifted(*var),
            _ => None,
        };
        let (code, env) = match (&*function.form, lifted) {
            (Form::Lambda(code), _) => {
                let (id, captured) =
                    (self.from.id(Origin::Code(code.id, env)), self.captured(code));
                let arguments = self.operands(operands, Some(code))?;
                return Ok(self.call(id, captured, code.parameters.len(), arguments));
            }
            (Form::Instance(_, own), Some(code)) => {
                let own = types.ground_all(own, env);
                self.from.check_depth(&own)?;
                (code, types.env_for(code, &own, env))
            }
            (_, Some(code)) => (code, types.env_for(code, &[], env)),
            (Form::Global(value, own), _) => {
                self.from.check_depth(&types.ground_all(own, env))?;
                if let Some(step) = self.indexed(*value, own, operands)? {
                    return Ok(step);
                }
                match self.meaning(*value, own) {
                    Ok(Meaning::Code(code, env)) => (self.from.code(code), env),
                    Ok(Meaning::Primitive(primitive, own)) => {
                        return self.apply_primitive(primitive, &own, operands);
                    }
                    Err(Ambiguous(method)) => {
                        let name = &self.from.program.values[method].name;
                        return Ok(Step::Trap(
                            format!("no instance defines `{name}` at this type").into(),
                        ));
                    }
                }
            }
            (form, None) => {
                let function = match form {
                    Form::Var(var) => self.variable(*var),
                    Form::Instance(var, own) => self.instance(*var, own)?,
                    _ => self.value(function)?,
                };
                let arguments = self.operands(operands, None)?;
                return Ok(if arguments.is_empty() {
                    Step::Force(function)
                } else {
                    Step::Apply(function, arguments)
                });
            }
        };
        let arguments = self.operands(operands, Some(code))?;
        Ok(self.call_code(code, env, arguments))
    }

    /// A polymorphic argument at some types.
    fn instance(&mut self, var: VarId, types: &[Type]) -> Translated<Atom> {
        let types = self.from.types.ground_all(types, self.within.env);
        self.from.check_depth(&types)?;
        let hidden = self.from.list_of(&types);
        let (function, index) =
            (self.variable(var), self.from.made_up(Label::Types(types.len()), hidden, 0));
        let answer = self.emit(Step::Apply(function, [Atom::Con(index)][..].into()));
        let con = self.from.made_up(Label::Instance, hidden, 1);
        Ok(self.field(answer, con))
    }

    /// A definition with these arguments, which may be none.
    pub fn call_code(&mut self, code: &Code, env: Env, arguments: Atoms) -> Step {
        if let Some(trap) = self.from.past_the_deepest(code, env) {
            return trap;
        }
        let (types, id) = (self.from.types, self.from.id(Origin::Code(code.id, env)));
        let captured = self.captured(code);
        let is_shared = code.parameters.is_empty()
            && captured.is_empty()
            && code.role == Role::Named
            && types.sort(types.ground(code.ty, env)) != Sort::Action;
        match (is_shared, arguments.is_empty()) {
            (true, true) => Step::Global(id),
            (true, false) => Step::Apply(self.emit(Step::Global(id)), arguments),
            _ => self.call(id, captured, code.parameters.len(), arguments),
        }
    }

    /// `arity` counts the parameters that follow what the function captures.
    fn call(
        &mut self,
        function: FunctionId,
        mut captured: Atoms,
        arity: usize,
        mut arguments: Atoms,
    ) -> Step {
        let is_partial = arguments.len() < arity;
        captured.extend(arguments.drain(..arity.min(arguments.len())));
        match (is_partial, arguments.is_empty()) {
            (true, _) => Step::Closure(function, captured),
            (_, true) => Step::Call(function, captured),
            _ => Step::Apply(self.emit(Step::Thunk(function, captured)), arguments),
        }
    }

    /// A definition of `prelude/base`.
    pub fn call_base(
        &mut self,
        name: &str,
        types: &[Ground],
        arguments: &[Atom],
    ) -> Translated<Step> {
        Ok(
            match self.from.types.meaning(self.from.program.base_value(name), types, Env::default())
            {
                Ok(Meaning::Code(code, env)) => {
                    self.call_code(self.from.code(code), env, arguments.into())
                }
                Ok(Meaning::Primitive(primitive, own)) => {
                    let id = self.from.id(Origin::Primitive(primitive, self.from.list_of(&own)));
                    self.call(id, Atoms::new(), primitive.arity(), arguments.into())
                }
                Err(_) => Step::Trap(format!("no instance defines `{name}` at this type").into()),
            },
        )
    }

    fn apply_primitive(
        &mut self,
        primitive: Primitive,
        types: &[Ground],
        operands: &'a [Operand],
    ) -> Translated<Step> {
        let (own, more) = operands.split_at(primitive.arity().min(operands.len()));
        let body = |operand: &'a Operand| match operand {
            Operand::Atom(expr) => expr,
            Operand::Code(code) => &code.body,
        };
        if let (Primitive::Error, [message]) = (primitive, own)
            && let Form::Text(text) = &*body(message).form
        {
            return Ok(Step::Trap(super::literals::message(text).into()));
        }
        let table = if let (Primitive::Literal, [at, _]) = (primitive, own) {
            self.constant_table(body(at))
        } else {
            None
        };
        let step = match (primitive, own, table, self.from.answer(primitive)) {
            _ if own.len() < primitive.arity() => None,
            (_, [_, size], Some(table), _) => {
                let arguments =
                    [self.emit(Step::Closure(table, Atoms::new())), self.operand(size, false)?];
                Some(self.call_base("table", types, &arguments)?)
            }
            (Primitive::Delay, [inner], ..) if more.is_empty() => return self.step(body(inner)),
            (.., Some(truth)) => Some(Step::Force(Atom::truth(truth))),
            _ if primitive.is_strict() => {
                let values = own
                    .iter()
                    .map(|operand| self.evaluated(operand))
                    .collect::<Translated<Atoms>>()?;
                Some(self.primitive(primitive, types, &values)?)
            }
            _ => None,
        };
        let Some(step) = step else {
            let id = self.from.id(Origin::Primitive(primitive, self.from.list_of(types)));
            let arguments = self.operands(operands, None)?;
            return Ok(self.call(id, Atoms::new(), primitive.arity(), arguments));
        };
        Ok(if more.is_empty() {
            step
        } else {
            Step::Apply(self.emit(step), self.operands(more, None)?)
        })
    }

    fn construct(
        &mut self,
        con: ConId,
        ty: Ground,
        existentials: &[Type],
        operands: &'a [Operand],
    ) -> Translated<Step> {
        let (types, info) = (self.from.types, &self.from.program.constructors[con]);
        if info.owner == types.library.boolean {
            return Ok(Step::Force(Atom::truth(con == types.library.truth)));
        }
        if info.is_newtype {
            return self.operand(&operands[0], true).map(Step::Force);
        }
        let mut hidden = types.ground_all(existentials, self.within.env);
        self.from.check_depth(&hidden)?;
        let mut fields = Atoms::new();
        for ((operand, field), own) in
            operands.iter().zip(&info.fields).zip(types.field_types(ty, con))
        {
            let is_delayed = matches!(operand, Operand::Code(code) if code.role == Role::Delayed);
            let is_world =
                !field.is_lazy && !field.is_recursive && !is_delayed && types.holds_world(own);
            fields.push(if field.is_strict || is_world {
                self.evaluated(operand)?
            } else {
                self.operand(operand, true)?
            });
        }
        if info.owner == types.library.queue {
            return self.call_base(
                if fields.is_empty() { "emptyRope" } else { "consRope" },
                &types.arguments(ty),
                &fields,
            );
        }
        if con == types.library.lazy {
            hidden.push(types.arguments(ty)[0]);
            return Ok(Step::Call(self.from.id(Origin::Pull(self.from.list_of(&hidden))), fields));
        }
        let con = self.from.con(con, self.from.list_of(&hidden));
        Ok(if fields.is_empty() { Step::Force(Atom::Con(con)) } else { Step::Con(con, fields) })
    }

    /// Takes the choice at `index` by binary search. The first is at `start`.
    fn switch(&mut self, index: Atom, start: usize, choices: &'a [Expr]) -> Translated<Step> {
        if let [only] = choices {
            return self.step(only);
        }
        let (low, high) = choices.split_at(choices.len() / 2);
        let middle = start + low.len();
        let less = Op::Core(Prim::Int(IntOp::Lt), lozenge_spec::Base::INT);
        let is_low = self.emit(Step::Prim(less, [index, Atom::int(middle as i64)][..].into()));
        let halves = [
            self.block(|body| body.switch(index, start, low))?,
            self.block(|body| body.switch(index, middle, high))?,
        ];
        Ok(Step::If(is_low, halves.into()))
    }
}
