//! Which arguments, fields and subjects of matches are evaluated early, and which are suspended.
//!
//! `spec/haskell.md` lists where evaluation may come early, and by default it does. A call of `error`
//! always waits. So does what the [strictness analysis](crate::strictness) finds unneeded on some path, unless it can
//! neither trap nor loop.

use super::state::{Continuation, Frame};
use super::{Evaluated, Evaluator};
use crate::retry::Tactic;
use crate::strictness::Demand;
use crate::types::{Env, Ground, Sort, Target};
use crate::values::{Closure, Head, Shape, Value};
use lozenge_haskell::code::{Code, CodeId, Form, Operand, Role, VarId};
use lozenge_haskell::sources::is_users;
use lozenge_spec::stack::grow;

/// Decides whether a value with this head is forced.
type Test<'t, 'a> = &'t dyn Fn(&mut Evaluator<'a>, Head) -> bool;

impl<'a> Evaluator<'a> {
    /// How much of an argument is evaluated at the call. `skipped` arguments come before it. If the
    /// function is not known, nothing is: the parameter that gets the argument decides later.
    pub(super) fn demand_of(&mut self, function: &Value, skipped: usize) -> Demand {
        let position = function.parts().len() + skipped;
        match function.head() {
            Some(Head::Closure(Closure { target: Target::Primitive(primitive), .. }))
                if position < primitive.arity() && primitive.is_strict() =>
            {
                Demand::WHOLE
            }
            Some(Head::Closure(closure @ Closure { target: Target::Code(code), .. })) => {
                let code = self.code(code);
                let position = position - self.calls.captures(&code).len();
                match code.parameters.get(position) {
                    Some(own) if !own.is_lazy => self.parameter_demand(closure, &code, position),
                    _ => Demand::NONE,
                }
            }
            _ => Demand::NONE,
        }
    }

    /// The demand of a parameter that has no `~`.
    fn parameter_demand(&self, closure: Closure, code: &Code, position: usize) -> Demand {
        match self.given.strictness.parameter(code.id, position) {
            _ if !self.policy.allows(Tactic::Suspend) => Demand::WHOLE,
            Demand::NONE => Demand::NONE,
            _ if closure.is_back_edge => Demand::WHOLE,
            demand => demand,
        }
    }

    pub(super) fn operand(
        &mut self,
        operand: &Operand,
        demand: Demand,
        frame: &mut Frame,
    ) -> Evaluated {
        let code = match operand {
            Operand::Code(code) => code,
            Operand::Atom(atom) => {
                return match *atom.form {
                    Form::Var(var) if self.program.variables[var].function.is_none() => {
                        self.variable(var, atom.span, frame)
                    }
                    _ => self.eval(atom, frame, Continuation::default()),
                };
            }
        };
        let ty = self.types.ground(code.ty, frame.env);
        let sort = self.types.sort(ty);
        if demand != Demand::NONE && self.is_eager(code, frame.env, sort) {
            return self.eval_as_needed(code, demand, frame);
        }
        Ok(self.capture(Head::Thunk(code.id, frame.env, sort), code, frame))
    }

    /// What patterns are about to be matched against.
    pub(super) fn subject(&mut self, var: VarId, code: &Code, frame: &mut Frame) -> Evaluated {
        let is_lazy = is_users(code.span) && self.policy.allows(Tactic::Suspend);
        let demand = if is_lazy { self.given.strictness.subject(var) } else { Demand::WHOLE };
        if demand != Demand::NONE {
            self.note_written_type(var, code);
            return self.eval_as_needed(code, demand, frame);
        }
        let ty = self.types.ground(code.ty, frame.env);
        let head = Head::Thunk(code.id, frame.env, self.types.sort(ty));
        let thunk = self.capture(head, code, frame);
        self.suspend(thunk)
    }

    /// A constructor that is written where it is taken apart suspends the fields that are not needed.
    fn eval_as_needed(&mut self, code: &Code, demand: Demand, frame: &mut Frame) -> Evaluated {
        if demand != Demand::WHOLE
            && is_users(code.span)
            && let Form::Construct { con, .. } = *code.body.form
            && !self.types.is_recursive_data(con)
        {
            return grow(|| self.construct(&code.body, demand, false, frame));
        }
        self.eval(&code.body, frame, Continuation::default())
    }

    /// Whether a strict parameter evaluates this argument. A list that a recursion passes on from
    /// itself waits, as evaluating it would run the whole recursion at once.
    pub(super) fn is_eager(&mut self, code: &Code, env: Env, sort: Sort) -> bool {
        matches!(code.role, Role::Argument | Role::Let)
            && sort != Sort::Action
            && !(sort == Sort::Stream && self.calls.component(code.id).is_cyclic)
            && !self.is_failure(code.id, env)
    }

    /// Whether the code is a call of `error` that is suspended. Evaluating it early could only cut the
    /// run short.
    pub(super) fn is_failure(&mut self, code: CodeId, env: Env) -> bool {
        let code = self.program.code(code);
        if !is_users(code.span) || !self.given.strictness.fails(code.id) || code.role == Role::Named
        {
            return false;
        }
        let ty = self.types.ground(code.ty, env);
        !self.types.is_linear(ty) && self.policy.suspends(code.id)
    }

    /// What a call does to the argument at a position that has no `~`.
    pub(super) fn pass(
        &mut self,
        closure: Closure,
        code: &Code,
        position: usize,
        argument: Value,
    ) -> Evaluated {
        if position >= code.parameters.len() {
            return self.pass_extra((code.id, closure.env, position), argument);
        }
        let is_needed = self.parameter_demand(closure, code, position) != Demand::NONE;
        // The analysis finds accumulators only in a function's calls of itself.
        let is_new = closure.is_back_edge && matches!(argument.head(), Some(Head::Thunk(..)));
        if is_needed || is_new { self.force_argument(argument) } else { self.suspend(argument) }
    }

    /// Treats a value that may not be needed as a `let` does.
    pub(super) fn suspend(&mut self, value: Value) -> Evaluated {
        let Some(code) = self.waiting_code(&value) else { return self.force_argument(value) };
        if let Some(known) = self.speculate(&value)? {
            return Ok(known);
        }
        match value.head() {
            _ if !self.policy.suspends(code) => self.force_argument(value),
            Some(Head::Memo) => Ok(value),
            _ => Ok(self.node(Head::Memo, vec![value])),
        }
    }

    /// The value, if finding it can neither trap nor loop. A `let` inside it gets a try of its own.
    pub(super) fn speculate(&mut self, value: &Value) -> Evaluated<Option<Value>> {
        let is_early = self.attempt.is_ahead_of_need;
        self.ahead_of_need(self.given.thresholds.argument_steps, |this| {
            this.attempt.is_ahead_of_need = is_early;
            this.force(value.clone(), false)
        })
    }

    /// Whether the value has nothing linear in it. A thunk would be a second owner of that.
    pub(super) fn is_free_to_wait(&self, value: &Value) -> bool {
        let summary = self.shapes.summary(value);
        !summary.is_owned && !summary.has_world && summary.moved.is_none()
    }

    /// The code of a thunk or a memo that a strict parameter would evaluate, and that could wait.
    pub(super) fn waiting_code(&mut self, value: &Value) -> Option<CodeId> {
        match value.head() {
            _ if !self.is_free_to_wait(value) => None,
            Some(Head::Memo) => self.thunk_in(value).map(|(code, _)| code),
            Some(Head::Thunk(code, env, sort)) if self.forced_value(value).is_none() => {
                self.is_eager(&self.code(code), env, sort).then_some(code)
            }
            _ => None,
        }
    }

    /// The code that a memo may have yet to run.
    pub(super) fn thunk_in(&self, memo: &Value) -> Option<(CodeId, Env)> {
        let as_thunk =
            |head| if let Head::Thunk(code, env, _) = head { Some((code, env)) } else { None };
        match self.content(memo) {
            Value::Node(node) => as_thunk(node.head),
            Value::Atom(atom) => {
                let alternatives = &self.shapes[self.shapes.of_atom(atom)].alternatives;
                alternatives.iter().find_map(|one| as_thunk(one.head))
            }
        }
    }

    /// How many suspended arguments may still wait in the memos of a shape. A loop gets a new core
    /// function when there are fewer, so that it does not go on testing a memo that is evaluated.
    pub(super) fn suspended_in(&self, shape: Shape) -> usize {
        let is_suspended =
            |head| matches!(head, Head::Thunk(code, ..) if self.policy.has_suspended(code));
        match &*self.shapes[shape].alternatives {
            [only] if self.shapes[shape].memos > 0 && only.head == Head::Memo => self.shapes
                [only.parts[0]]
                .alternatives
                .iter()
                .any(|one| is_suspended(one.head))
                .into(),
            [only] if self.shapes[shape].memos > 0 => {
                only.parts.iter().map(|part| grow(|| self.suspended_in(*part))).sum()
            }
            _ => 0,
        }
    }

    /// Forces each of the things that the value may be, if it is delayed and passes `test`.
    fn force_if(&mut self, value: Value, test: Test<'_, 'a>) -> Evaluated {
        let heads = match &value {
            _ if !self.may_be_delayed(&value) => return Ok(value),
            Value::Node(node) => vec![node.head],
            Value::Atom(atom) => {
                let alternatives = &self.shapes[self.shapes.of_atom(*atom)].alternatives;
                alternatives.iter().map(|one| one.head).collect()
            }
        };
        let (mut is_due, mut is_left) = (false, false);
        for head in heads {
            match head {
                Head::Chosen(_) => (is_due, is_left) = (true, true),
                _ if !head.is_delayed() => {}
                _ if test(self, head) => is_due = true,
                _ => is_left = true,
            }
        }
        match (is_due, is_left) {
            (false, _) => Ok(value),
            (true, false) => self.force(value, false),
            (true, true) => {
                self.each_alternative(&value, false, &mut |this, one| this.force_if(one, test))
            }
        }
    }

    /// What a field with no mark does to its value.
    pub(super) fn force_data(&mut self, value: Value) -> Evaluated {
        self.force_if(value, &|this, head| match head {
            Head::Thunk(_, _, Sort::Stream | Sort::Function | Sort::Action) => false,
            Head::Thunk(code, env, _) => !this.is_failure(code, env),
            _ => true,
        })
    }

    /// What a strict parameter does to its argument.
    pub(super) fn force_argument(&mut self, value: Value) -> Evaluated {
        if value.head() == Some(Head::Memo)
            && let Some((code, _)) = self.thunk_in(&value)
            && self.program.code(code).role == Role::Delayed
        {
            return Ok(value);
        }
        let is_sum = value.node().is_none();
        self.force_if(value, &|this, head| match head {
            Head::Thunk(_, _, Sort::Stream | Sort::Function) if is_sum => false,
            Head::Thunk(code, env, sort) => this.is_eager(&this.code(code), env, sort),
            _ => true,
        })
    }

    /// A value of a plain type with no field suspended, as memory and top-level values hold it.
    pub(super) fn evaluate_fields(&mut self, value: Value, ty: Ground) -> Evaluated {
        let value = self.force(value, false)?;
        let (ty, own) = (self.types.representation(ty), self.shape_of(&value));
        let plain = self.shapes.plain(ty);
        if self.shapes.summary(&value).moved.is_some() || self.shapes.join(own, plain) == plain {
            return Ok(value);
        }
        self.each_alternative(&value, false, &mut |this, one| {
            let Some(con) = one.con().filter(|_| !this.types.is_in_cells(ty)) else {
                return Ok(one);
            };
            let fields = one.parts().iter().zip(this.types.field_types(ty, con));
            let fields = fields.map(|(field, ty)| grow(|| this.evaluate_fields(field.clone(), ty)));
            let fields = fields.collect::<Evaluated<_>>()?;
            Ok(this.data(con, Some(ty), fields))
        })
    }
}
