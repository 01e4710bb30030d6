//! Gives arguments to a value until it has enough to run.

use super::eval::{Frame, Then};
use super::ground::{Env, Sort};
use super::value::{Closure, Head, Target, Value};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{Code, Role};
use lozenge_haskell::sources::is_users;
use std::rc::Rc;

/// Code with all that it needs to run.
pub struct Call {
    pub code: Rc<Code>,
    pub env: Env,
    /// What it captures, its arguments, and any more that its result is applied to.
    pub parts: Vec<Value>,
    pub is_inner: bool,
}

impl Specialiser<'_> {
    /// With no arguments this evaluates `function`, which need not be one.
    pub(super) fn apply(&mut self, function: Value, then: Then) -> Evaluated {
        let first = then.arguments.first().and_then(Value::head);
        match function.head() {
            Some(Head::Gone(first)) if !then.arguments.is_empty() => {
                Err(self.used_twice(first, None))
            }
            Some(Head::Closure(closure)) => self.supply(closure, &function, then),
            _ if then.arguments.is_empty() || first == Some(Head::Verified) => {
                self.force(function, then.is_tail)
            }
            // Evaluating an action as it is run keeps a branch in it from making a sum of closures.
            Some(Head::Thunk(code, env, Sort::Action)) if self.remembered(&function).is_none() => {
                let parts = [function.parts(), then.arguments].concat();
                self.call(Call { code: self.code(code), env, parts, is_inner: false }, then.is_tail)
            }
            Some(Head::Guarded) => {
                let function = self.unguarded(function)?;
                self.apply(function, then)
            }
            Some(Head::Chosen(_)) => {
                self.each_alternative(&function, then.is_tail, &mut |this, function| {
                    this.apply(function, then)
                })
            }
            Some(head) => {
                assert!(head.is_delayed(), "its type makes it a function");
                let function = self.force(function, false)?;
                self.apply(function, then)
            }
            None => self.each_alternative(&function, then.is_tail, &mut |this, function| {
                assert!(function.node().is_some(), "its type makes it a function");
                this.apply(function, then)
            }),
        }
    }

    fn supply(&mut self, closure: Closure, function: &Value, then: Then) -> Evaluated {
        let code = match closure.target {
            Target::Code(code) => self.code(code),
            Target::Primitive(primitive) => {
                return self.supply_primitive(primitive, function, then);
            }
        };
        let given = function.parts().len() - self.captures(&code).len();
        let arity = self.arity(&code, closure.env)?;
        let probe = then.arguments.last().filter(|last| last.head() == Some(Head::Probe));
        if let Some(probe) = probe.filter(|_| given + then.arguments.len() <= code.parameters.len())
        {
            return Ok(probe.clone());
        }
        let is_saturated = given + then.arguments.len() >= arity || probe.is_some();
        if !is_saturated && then.arguments.is_empty() {
            return Ok(function.clone());
        }
        let mut parts = Vec::with_capacity(function.parts().len() + then.arguments.len());
        parts.extend_from_slice(function.parts());
        for (position, argument) in (given..).zip(then.arguments.iter().cloned()) {
            let is_marked = code.parameters.get(position).is_some_and(|own| own.is_lazy);
            self.extras.lazy.extend(is_marked.then_some((code.id, closure.env, position)));
            let is_lazy = is_marked || position >= arity;
            parts.push(match is_lazy {
                false => self.pass(closure, &code, position, argument)?,
                true if is_saturated => argument,
                true => self.shared(argument),
            });
        }
        if !is_saturated {
            return Ok(self.node(Head::Closure(closure), parts));
        }
        let (outer, own) = (self.site, function.node().map_or(self.site, |node| node.site));
        if given > 0 && is_users(own) {
            self.site = own;
        }
        let call = Call { code, env: closure.env, parts, is_inner: closure.is_inner };
        self.note_recursion(&call)?;
        let is_value = call.parts.is_empty() && call.code.role == Role::Named;
        let result = if is_value {
            self.definition(call, then.is_tail)
        } else {
            self.call(call, then.is_tail)
        };
        self.site = outer;
        result
    }

    /// A recursive function waits for every argument that its type names, as in the core. So a loop
    /// in a monad is a loop, and not a closure that holds all its iterations.
    fn arity(&mut self, code: &Code, env: Env) -> Evaluated<usize> {
        if !self.is_recursive(code)? {
            return Ok(code.parameters.len());
        }
        let whole = self.ground(code.ty, env);
        Ok(std::iter::successors(self.as_function(whole), |(_, to)| self.as_function(*to))
            .count()
            .max(code.parameters.len()))
    }

    /// Evaluates the body where it stands.
    pub(super) fn enter(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        if self.depth == self.most_depth {
            return Err(self.endless_nesting(call));
        }
        let (code, captures) = (&call.code, self.captures(&call.code));
        let values = Vec::with_capacity(call.parts.len() + 4);
        let mut frame = Frame {
            values,
            captured: captures.len(),
            env: call.env,
            code: code.id,
            is_users: is_users(code.span),
        };
        let vars =
            captures.iter().copied().chain(code.parameters.iter().map(|parameter| parameter.var));
        vars.zip(&call.parts).for_each(|(var, part)| self.bind(&mut frame, var, part.clone()));
        let arguments = &call.parts[frame.values.len()..];
        self.depth += 1;
        let result = self.eval(&code.body, &mut frame, Then { arguments, is_tail });
        self.depth -= 1;
        result
    }
}
