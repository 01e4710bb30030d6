//! Gives arguments to a value until it has enough to run.

use super::state::{Call, Continuation, Frame};
use super::{Evaluated, Evaluator};
use crate::types::{Env, Sort, Target};
use crate::values::{Closure, Head, Value};
use lozenge_haskell::code::{Code, Role};
use lozenge_haskell::sources::is_users;

impl Evaluator<'_> {
    /// With no arguments this only forces `function`, which then need not be a function.
    pub(super) fn apply(&mut self, function: Value, then: Continuation) -> Evaluated {
        let first = then.arguments.first().and_then(Value::head);
        match function.head() {
            Some(Head::Moved(first)) if !then.arguments.is_empty() => {
                Err(self.used_twice(first, None))
            }
            Some(Head::Closure(closure)) => self.supply(closure, &function, then),
            _ if then.arguments.is_empty() || first == Some(Head::Verified) => {
                self.force(function, then.is_tail)
            }
            // Evaluating an action as it is run keeps a branch in it from making a sum of closures.
            Some(Head::Thunk(code, env, Sort::Action))
                if self.forced_value(&function).is_none() =>
            {
                let parts = [function.parts(), then.arguments].concat();
                self.call(
                    Call { code: self.code(code), env, parts, is_back_edge: false },
                    then.is_tail,
                )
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

    fn supply(&mut self, closure: Closure, function: &Value, then: Continuation) -> Evaluated {
        let code = match closure.target {
            Target::Code(code) => self.code(code),
            Target::Primitive(primitive) => {
                return self.supply_primitive(primitive, function, then);
            }
        };
        let given = function.parts().len() - self.calls.captures(&code).len();
        let arity = self.arity(&code, closure.env);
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
            self.caches.extras.lazy.extend(is_marked.then_some((code.id, closure.env, position)));
            let is_lazy = is_marked || position >= arity;
            parts.push(match is_lazy {
                false => self.pass(closure, &code, position, argument)?,
                true if is_saturated => argument,
                true => self.memoised(argument),
            });
        }
        if !is_saturated {
            return Ok(self.node(Head::Closure(closure), parts));
        }
        let (outer, own) = (self.site, function.node().map_or(self.site, |node| node.site));
        // Errors point at where a partial application or a selector was written, not at who calls it.
        if (given > 0 || self.calls.is_selector(code.id)) && is_users(own) {
            self.site = own;
        }
        let call = Call { code, env: closure.env, parts, is_back_edge: closure.is_back_edge };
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
    fn arity(&self, code: &Code, env: Env) -> usize {
        if !self.calls.is_recursive(code) {
            return code.parameters.len();
        }
        let first = self.types.as_function(self.types.ground(code.ty, env));
        let arrows = std::iter::successors(first, |(_, to)| self.types.as_function(*to));
        arrows.count().max(code.parameters.len())
    }

    /// Evaluates the body of a call in the current block.
    pub(super) fn enter(&mut self, call: &Call, is_tail: bool) -> Evaluated {
        if self.depth == self.given.most_depth {
            return Err(self.endless_nesting(call));
        }
        let (code, captures) = (&call.code, self.calls.captures(&call.code));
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
        let result = self.eval(&code.body, &mut frame, Continuation { arguments, is_tail });
        self.depth -= 1;
        result
    }
}
