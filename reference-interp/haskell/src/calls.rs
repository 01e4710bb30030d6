//! The rules H-Call and H-Partial: giving arguments to a function or a primitive.

use crate::early::Place;
use crate::heap::{Arguments, Object, Partial, Value};
use crate::machine::{Control, Frame, Machine, NEXT};
use crate::{Rule, STUCK, Step};

impl<'p> Machine<'p, '_> {
    /// Gives a function `first`, and as many more of the arguments on the stack as it takes.
    pub(crate) fn apply(&mut self, function: Value, first: Value) -> Step<Control<'p>> {
        let wanted = match self.heap.object(function) {
            Some(Object::Function(code, _, bound)) => code.parameters.len() - bound,
            Some(Object::Primitive(own)) => own.primitive.arity() - own.arguments.len(),
            _ => return Err(STUCK),
        };
        let mut arguments = Arguments::from_slice(&[first]);
        while arguments.len() < wanted
            && let Some(next) = self.pop_argument()
        {
            arguments.push(next);
        }
        let is_saturated = arguments.len() == wanted;
        self.fire(if is_saturated { Rule::Call } else { Rule::Partial });
        match self.heap.object(function) {
            Some(&Object::Function(code, mut env, bound)) => {
                if env.site == Default::default() {
                    env.site = self.site;
                }
                let given = code.parameters[bound..].iter().zip(arguments.iter().copied());
                for (parameter, argument) in given.clone() {
                    env = self.heap.bind(env, parameter.var, argument);
                    env.holds_cells |= self.holds_cells(argument);
                }
                if !is_saturated {
                    let partial = self.heap.value(Object::Function(code, env, bound + given.len()));
                    self.stack.push(Frame::Yield(partial));
                }
                let mark = self.stack.len();
                for (_, argument) in given.rev().filter(|(parameter, _)| !parameter.is_lazy) {
                    self.push_early(Place::Argument, argument);
                }
                if is_saturated {
                    return self.enter(code).map(|()| self.after(mark, &code.body, env));
                }
            }
            Some(Object::Primitive(partial)) => {
                return self.supply(Partial::clone(partial), &arguments);
            }
            _ => return Err(STUCK),
        }
        Ok(NEXT)
    }

    fn supply(&mut self, mut partial: Partial, arguments: &[Value]) -> Step<Control<'p>> {
        partial.arguments.extend_from_slice(arguments);
        let (primitive, all) = (partial.primitive, partial.arguments.clone());
        let is_saturated = all.len() == primitive.arity();
        if is_saturated && all.iter().all(|argument| self.is_evaluated(*argument)) {
            return self.perform(partial);
        }
        let address = self.heap.allocate(Object::Primitive(Box::new(partial)));
        self.stack.push(match is_saturated {
            true => Frame::Perform(address, self.site),
            false => Frame::Yield(Value::Object(address)),
        });
        if primitive.is_strict() {
            for argument in all.iter().rev().filter(|_| is_saturated) {
                self.stack.push(Frame::Need(*argument));
            }
            arguments.iter().rev().for_each(|argument| self.push_early(Place::Argument, *argument));
        }
        Ok(NEXT)
    }
}
