//! What a name stands for, and the closures and thunks that keep an expression for later.

use crate::heap::{Arguments, Env, Object, Partial, Value};
use crate::machine::{Control, Machine};
use crate::types::{Ground, TypeEnv};
use crate::{Rule, STUCK, Step};
use lozenge_haskell::code::{Code, Expr, Form, Operand, VarId};
use lozenge_haskell::entities::{ValueId, ValueSort};
use lozenge_haskell::types::Type;

impl<'p> Machine<'p, '_> {
    pub(crate) fn look_up(&self, var: VarId, env: Env) -> Step<Value> {
        self.heap.look_up(env, var).ok_or(STUCK)
    }

    /// A polymorphic definition that is used in its own group takes the types of its user.
    pub(crate) fn variable(&mut self, var: VarId, env: Env) -> Step<Value> {
        let value = self.look_up(var, env)?;
        match self.program.variables[var].function.map(|code| self.program.code(code)) {
            Some(code) if !code.type_parameters.is_empty() => {
                let types = self.types.look_up(env.types, &code.type_parameters);
                self.instantiate(value, &types)
            }
            _ => Ok(value),
        }
    }

    pub(crate) fn instantiate(&mut self, polymorphic: Value, types: &[Ground]) -> Step<Value> {
        let address = polymorphic.address().ok_or(STUCK)?;
        let Object::Polymorphic(code, env, ref known) = self.heap[address] else {
            return Err(STUCK);
        };
        let types = self.types.bind(env.types, &code.type_parameters, types);
        if let Some((_, instance)) = known.iter().find(|(own, _)| *own == types) {
            return Ok(*instance);
        }
        let instance = self.heap.value(closure(code, Env { types, ..env }));
        if let Object::Polymorphic(.., known) = &mut self.heap[address] {
            known.push((types, instance));
        }
        Ok(instance)
    }

    /// What the top-level name in `expr` stands for.
    pub(crate) fn reference(
        &mut self,
        expr: &Expr,
        value: ValueId,
        types: &[Type],
        env: TypeEnv,
    ) -> Step<Value> {
        let key = (std::ptr::from_ref(&*expr.form).addr(), env);
        if let Some(known) = self.references.get(&key) {
            return Ok(*known);
        }
        let types = match (types, self.program.values[value].code) {
            ([], Some(code)) => self.types.look_up(env, &self.program.code(code).type_parameters),
            _ => self.types.ground_all(types, env),
        };
        let global = self.global(value, types)?;
        self.references.insert(key, global);
        Ok(global)
    }

    pub(crate) fn global(&mut self, value: ValueId, types: Vec<Ground>) -> Step<Value> {
        let info = &self.program.values[value];
        let (code, types) = match info.sort {
            ValueSort::Primitive(primitive) => {
                let (types, arguments) = (types.into(), Default::default());
                let partial = Partial { value, primitive, types, arguments };
                return Ok(self.heap.value(Object::Primitive(Box::new(partial))));
            }
            ValueSort::Method(class, _) => {
                self.fire(Rule::Method);
                self.method(class, value, &types)?
            }
            _ => (info.code.ok_or(STUCK)?, types),
        };
        let code = self.program.code(code);
        let types = self.types.bind(TypeEnv::default(), &code.type_parameters, &types);
        let make = || self.heap.value(closure(code, Env { types, ..Env::default() }));
        Ok(*self.definitions.entry((code.id, types)).or_insert_with(make))
    }

    /// Goes on with a call of a function of `prelude/base`.
    pub(crate) fn apply_base(
        &mut self,
        name: &str,
        types: &[Ground],
        arguments: &[Value],
    ) -> Step<Control<'p>> {
        let function = self.global(self.program.base_value(name), types.to_vec())?;
        self.push_arguments(arguments);
        self.force(function)
    }

    /// Keeps only what `code` mentions, so that a closure holds on to nothing else.
    pub(crate) fn capture(&mut self, code: &Code, env: Env) -> Step<Env> {
        let mut captured = Env { types: env.types, site: env.site, ..Env::default() };
        for var in &code.uses.free {
            let value = self.look_up(*var, env)?;
            captured = self.heap.bind(captured, *var, value);
            captured.holds_cells |= self.holds_cells(value);
        }
        Ok(captured)
    }

    pub(crate) fn thunk(&mut self, code: &'p Code, env: Env) -> Step<Value> {
        let captured = self.capture(code, env)?;
        Ok(self.heap.value(Object::Thunk(code, captured)))
    }

    /// Evaluates none of them.
    pub(crate) fn suspend_all(&mut self, operands: &'p [Operand], env: Env) -> Step<Arguments> {
        let mut values = Arguments::new();
        for operand in operands {
            values.push(match operand {
                Operand::Code(code) => self.thunk(code, env)?,
                Operand::Atom(atom) => match &*atom.form {
                    Form::Var(var) => self.variable(*var, env)?,
                    Form::Lambda(code) => {
                        let captured = self.capture(code, env)?;
                        self.heap.value(closure(code, captured))
                    }
                    _ => self.heap.value(Object::Suspended(atom, env)),
                },
            });
        }
        Ok(values)
    }
}

pub fn closure(code: &Code, env: Env) -> Object<'_> {
    if code.parameters.is_empty() {
        Object::Thunk(code, env)
    } else {
        Object::Function(code, env, 0)
    }
}
