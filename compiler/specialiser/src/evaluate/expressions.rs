//! Evaluates each form of the `code` calculus.

use super::state::{Continuation, Frame, Wanted};
use super::{Evaluated, Evaluator};
use crate::strictness::Demand;
use crate::types::{Ambiguous, Env, Ground, Sort, Target};
use crate::values::{Closure, Head, Value};
use lozenge_haskell::code::{Binding, Case, Code, Expr, Form, Operand, Role, VarId};
use lozenge_haskell::entities::ConId;
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::{STAR, Type};
use lozenge_ir::Atom;
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Order, Span};

impl Evaluator<'_> {
    /// The result is never a thunk.
    pub(super) fn eval(&mut self, expr: &Expr, frame: &mut Frame, then: Continuation) -> Evaluated {
        self.spend(1)?;
        let (len, env, site) = (frame.values.len(), frame.env, self.site);
        if frame.is_users
            && matches!(*expr.form, Form::Apply(..) | Form::Global(..) | Form::Trap(_))
            && is_users(expr.span)
        {
            self.site = expr.span;
        }
        let value = grow(|| self.form(expr, frame, then));
        frame.values.truncate(len);
        (frame.env, self.site) = (env, site);
        value
    }

    fn form(&mut self, expr: &Expr, frame: &mut Frame, then: Continuation) -> Evaluated {
        match &*expr.form {
            Form::Var(_) | Form::Global(..) | Form::Lambda(_) | Form::Instance(..) => {
                self.application(expr, &[], frame, then)
            }
            Form::Apply(function, operands) => self.application(function, operands, frame, then),
            Form::Number { size, is_negative, ty } => {
                let ty = self.types.ground(*ty, frame.env);
                let number = self.number(size, *is_negative, ty)?;
                self.apply(number, then)
            }
            Form::Fraction { size, is_negative, ty } => {
                let ty = self.types.ground(*ty, frame.env);
                let fraction = self.fraction(size, *is_negative, ty)?;
                self.apply(fraction, then)
            }
            Form::Char(code) => Ok(Value::character(*code)),
            Form::Text(text) => self.text(text),
            Form::TypeLambda(code) => {
                Ok(self.capture(Head::Polymorphic(code.id, frame.env), code, frame))
            }
            Form::Construct { .. } => {
                // Data can have no argument but `Verified`.
                self.construct(expr, Demand::WHOLE, !then.arguments.is_empty(), frame)
            }
            Form::Let(bindings, body) => {
                bindings.iter().try_for_each(|binding| self.binding(binding, frame))?;
                self.eval(body, frame, then)
            }
            Form::If(condition, yes, no) => {
                let condition = self.eval(condition, frame, Continuation::default())?.atom();
                self.choose(condition, then.is_tail, |this, holds| {
                    this.eval(if holds { yes } else { no }, frame, then)
                })
            }
            Form::Case(case) => self.case(case, frame, then),
            Form::Switch(index, choices) => {
                let index = self.force(frame.get(*index).clone(), false)?.atom();
                self.switch(index, 0..choices.len(), then.is_tail, &mut |this, i| {
                    this.eval(&choices[i], frame, then)
                })
            }
            Form::Demand(order, ty, inner) => {
                self.demand(*order, *ty, frame.env, expr.span)?;
                self.eval(inner, frame, then)
            }
            Form::Trap(text) => Err(self.trap(text.clone())),
        }
    }

    pub(super) fn capture(&mut self, head: Head, code: &Code, frame: &Frame) -> Value {
        let captures = self.calls.captures(code);
        self.given.steps.add(captures.len() / 4);
        self.node(head, captures.iter().map(|var| frame.get(*var).clone()).collect())
    }

    pub(super) fn bind(&mut self, frame: &mut Frame, var: VarId, value: Value) {
        if let (Value::Atom(Atom::Var(own)), Some(name)) =
            (&value, &self.program.variables[var].name)
        {
            self.residual.offer_name(*own, name, frame.is_users);
            let span = self.program.variables[var].span;
            if is_users(span) && self.shapes[self.shapes.of_var(*own)].is_owned {
                self.residual.note_binder(*own, name, span);
            }
        }
        frame.values.push((var, value));
    }

    fn binding(&mut self, binding: &Binding, frame: &mut Frame) -> Evaluated<()> {
        let (var, value) = match binding {
            Binding::Function(..) => return Ok(()),
            Binding::Lazy(var, code) => match self.given.indexing.is_indexed(code.id) {
                true => (
                    var,
                    self.tabulated(code, frame.env)?
                        .map_or_else(|| self.lazily(code, frame), Ok)?,
                ),
                false => (
                    var,
                    self.constant_array(code, frame.env)?
                        .map_or_else(|| self.lazily(code, frame), Ok)?,
                ),
            },
            Binding::Alias(var, source) => (var, frame.get(*source).clone()),
            Binding::Subject(var, code) => (var, self.subject(*var, code, frame)?),
            Binding::Strict(var, value) => (var, self.eval(value, frame, Continuation::default())?),
            Binding::Force(var) => (var, self.bang(*var, frame)?),
        };
        self.bind(frame, *var, value);
        Ok(())
    }

    pub(super) fn variable(&mut self, var: VarId, span: Span, frame: &Frame) -> Evaluated {
        let value = frame.get(var).clone();
        self.name(var, span, &value, frame).map(|()| value)
    }

    /// Notes a use of a variable, in case its value is linear and is used again.
    fn name(&mut self, var: VarId, span: Span, value: &Value, frame: &Frame) -> Evaluated<()> {
        let is_written =
            frame.is_users && is_users(span) && self.program.variables[var].name.is_some();
        if !is_written {
            return Ok(());
        }
        // A selector names its field where the record is declared, but the user wrote its use.
        let is_field = self.calls.is_selector(frame.code);
        self.mention(var, if is_field { self.site } else { span }, is_field, value)
    }

    /// What a name or a lambda stands for, with nothing run.
    fn reference(&mut self, expr: &Expr, frame: &mut Frame) -> Evaluated<Option<Value>> {
        let closure = match &*expr.form {
            Form::Var(var) if self.program.variables[*var].function.is_none() => {
                return self.variable(*var, expr.span, frame).map(Some);
            }
            Form::Instance(var, types) if self.program.variables[*var].function.is_none() => {
                let (value, types) =
                    (frame.get(*var).clone(), self.types.ground_all(types, frame.env));
                return self.instantiate(value, &types).map(Some);
            }
            Form::Var(_) | Form::Instance(..) | Form::Global(..) => self.resolve(expr, frame)?,
            Form::Lambda(code) => {
                Closure { target: Target::Code(code.id), env: frame.env, is_back_edge: false }
            }
            _ => return Ok(None),
        };
        let value = match closure.target {
            Target::Code(code) => self.capture(Head::Closure(closure), &self.code(code), frame),
            Target::Primitive(_) => self.node(Head::Closure(closure), Vec::new()),
        };
        if let Form::Var(var) | Form::Instance(var, _) = *expr.form
            && !closure.is_back_edge
        {
            self.name(var, expr.span, &value, frame)?;
        }
        Ok(Some(value))
    }

    /// The function that a name stands for.
    fn resolve(&mut self, name: &Expr, frame: &Frame) -> Evaluated<Closure> {
        let key = (std::ptr::from_ref(&*name.form).addr(), frame.env);
        let (target, env) = match self.caches.references.get(&key) {
            Some(known) => *known,
            None => {
                let found =
                    self.types.resolve(name, frame.env).map_err(|why| self.ambiguous(why))?;
                if let Target::Code(code) = found.0 {
                    self.caches.referrers.push((code, frame.code, name.span));
                }
                *self.caches.references.entry(key).or_insert(found)
            }
        };
        let is_back_edge =
            matches!(target, Target::Code(to) if self.calls.is_back_edge(frame.code, to));
        Ok(Closure { target, env, is_back_edge })
    }

    pub(super) fn ambiguous(&self, Ambiguous(method): Ambiguous) -> Diagnostic {
        let name = &self.program.values[method].name;
        Diagnostic::rejected("this type is ambiguous")
            .label(self.site, format!("nothing decides which `{name}` this uses"))
            .help("add a type annotation")
    }

    fn instantiate(&mut self, value: Value, types: &[Ground]) -> Evaluated {
        let value = self.force(value, false)?;
        self.each_alternative(&value, false, &mut |this, value| {
            let Some(Head::Polymorphic(code, env)) = value.head() else {
                unreachable!("its type has a `forall`")
            };
            let env = this.types.extend(env, &this.program.code(code).type_parameters, types);
            Ok(this.node(
                Head::Closure(Closure { target: Target::Code(code), env, is_back_edge: false }),
                value.parts().to_vec(),
            ))
        })
    }

    fn application(
        &mut self,
        function: &Expr,
        operands: &[Operand],
        frame: &mut Frame,
        then: Continuation,
    ) -> Evaluated {
        let known = self.reference(function, frame)?;
        let mut arguments = Vec::with_capacity(operands.len() + then.arguments.len());
        for (i, operand) in operands.iter().enumerate() {
            let demand =
                known.as_ref().map_or(Demand::NONE, |function| self.demand_of(function, i));
            arguments.push(self.operand(operand, demand, frame)?);
        }
        arguments.extend_from_slice(then.arguments);
        let then = Continuation { arguments: &arguments, ..then };
        match known {
            Some(function) => self.apply(function, then),
            None => self.eval(function, frame, then),
        }
    }

    /// `expr` is a constructor with its fields. Those that `demand` leaves out may wait.
    pub(super) fn construct(
        &mut self,
        expr: &Expr,
        demand: Demand,
        is_verified: bool,
        frame: &mut Frame,
    ) -> Evaluated {
        let Form::Construct { con, ty, ref existentials, ref fields } = *expr.form else {
            unreachable!("the caller has matched it")
        };
        if self.program.constructors[con].owner == self.types.library.boolean {
            return Ok(Value::Atom(Atom::Bool(con == self.types.library.truth)));
        }
        let (ty, mut parts) = (self.types.ground(ty, frame.env), Vec::with_capacity(fields.len()));
        for (i, operand) in fields.iter().enumerate() {
            let field = &self.program.constructors[con].fields[i];
            let is_delayed = matches!(operand, Operand::Code(code) if code.role == Role::Delayed);
            let is_early = !field.is_lazy && !field.is_recursive && !is_delayed;
            let is_needed = is_early && (field.is_strict || demand.has_field(i));
            let value =
                self.operand(operand, if is_needed { Demand::WHOLE } else { Demand::NONE }, frame)?;
            parts.push(match (is_early, is_needed) {
                _ if field.is_strict => {
                    self.strict_field(value, field.is_recursive, is_verified)?
                }
                (true, true) => self.force_data(value)?,
                (true, false) => self.suspend(value)?,
                (false, _) => value,
            });
        }
        let (is_plain, is_in_cells) =
            (self.types.sort(ty) == Sort::Plain, self.types.is_in_cells(ty));
        if is_plain && is_in_cells {
            for (part, ty) in parts.iter_mut().zip(self.types.field_types(ty, con)) {
                *part = self.evaluate_fields(part.clone(), ty)?;
            }
        }
        let is_plain = is_plain && !parts.iter().any(|part| self.shapes.summary(part).has_delayed);
        let hidden = self.types.ground_all(existentials, frame.env);
        let (plain, hidden) = (is_plain.then_some(ty), self.types.applied(STAR, &hidden));
        let element = (con == self.types.library.cons || con == self.types.library.lazy)
            .then(|| self.types.arguments(ty)[0]);
        let value = self.node(Head::Con { con, plain, hidden, element }, parts);
        let place = if is_users(expr.span) { expr.span } else { self.site };
        if is_in_cells { self.fill_cell(ty, value, place) } else { Ok(value) }
    }

    fn case(&mut self, case: &Case, frame: &mut Frame, then: Continuation) -> Evaluated {
        let mut subject = self.force(frame.get(case.subject).clone(), false)?;
        if let Some(expose) = &case.expose {
            subject = self.expose(subject, |this, list| {
                this.eval(expose, frame, Continuation { arguments: &[list], is_tail: false })
            })?;
        }
        let arm_for = |con: Option<ConId>| case.arms.iter().find(|arm| Some(arm.con) == con);
        let is_wanted =
            |head: Head| matches!(head, Head::Con { con, .. } if arm_for(Some(con)).is_some());
        let others_trap =
            case.default.as_ref().is_none_or(|rest| matches!(*rest.form, Form::Trap(_)));
        let wanted = Wanted { heads: &is_wanted, others_trap };
        self.some_unguarded(&subject, then.is_tail, wanted, &mut |this, value| {
            let (len, env) = (frame.values.len(), frame.env);
            frame.values.push((case.subject, value.clone()));
            let result = match (arm_for(value.con()), &case.default) {
                (Some(arm), _) => {
                    arm.fields
                        .iter()
                        .zip(value.parts())
                        .for_each(|(var, part)| this.bind(frame, *var, part.clone()));
                    for variables in &arm.existentials {
                        let Some(Head::Con { hidden, .. }) = value.head() else { continue };
                        let types = this.types.arguments(hidden);
                        frame.env = this.types.extend(frame.env, variables, &types);
                    }
                    this.eval(&arm.body, frame, then)
                }
                (None, Some(default)) => this.eval(default, frame, then),
                (None, None) => Err(this.unreachable()),
            };
            frame.values.truncate(len);
            frame.env = env;
            result
        })
    }

    fn demand(&mut self, order: Order, ty: Type, env: Env, span: Span) -> Evaluated<()> {
        let ty = self.types.ground(ty, env);
        let found = self.types.order(ty);
        if found <= order {
            return Ok(());
        }
        let label = format!("this is used at a type of kind `Type{}`", found as u8);
        Err(Diagnostic::rejected(format!("the annotation `Type{}` does not hold", order as u8))
            .label(span, label)
            .note(
                "`Type1` is data with no function or list in it, and `Type2` adds \
                  functions between such data",
            )
            .help("remove the annotation: orders are inferred")
            .into())
    }
}
