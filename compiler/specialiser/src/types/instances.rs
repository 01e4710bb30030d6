//! The code or the primitive that a name stands for at some types. There are no dictionaries.

use super::{Env, Ground, Grounds, Types};
use lozenge_haskell::code::{CodeId, Expr, Form};
use lozenge_haskell::entities::{
    InstanceId, Methods, Primitive, TyCon, TypeSort, ValueId, ValueSort,
};
use lozenge_haskell::types::{Node, TyVar, Type};
use lozenge_spec::stack::grow;
use lozenge_spec::{Base, Prim};

/// What a closure runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    Code(CodeId),
    Primitive(Primitive),
}

/// What a top-level name stands for at some types.
pub enum Meaning {
    Code(CodeId, Env),
    Primitive(Primitive, Grounds),
}

/// A method that no instance defines at the types that it is used at.
#[derive(Debug, PartialEq)]
pub struct Ambiguous(pub ValueId);

impl Types<'_> {
    /// `reference` is the name of a top-level value or of a local function.
    pub fn resolve(&self, reference: &Expr, env: Env) -> Result<(Target, Env), Ambiguous> {
        let (var, types): (_, &[Type]) = match &*reference.form {
            Form::Global(value, types) => {
                return self.resolve_global(*value, &self.ground_all(types, env), env);
            }
            Form::Var(var) => (var, &[]),
            Form::Instance(var, types) => (var, types),
            _ => unreachable!("only a name is resolved"),
        };
        let function = self.program.variables[*var].function;
        let code = self.program.code(function.expect("it names a function"));
        Ok((Target::Code(code.id), self.env_for(code, &self.ground_all(types, env), env)))
    }

    pub fn resolve_global(
        &self,
        value: ValueId,
        types: &[Ground],
        env: Env,
    ) -> Result<(Target, Env), Ambiguous> {
        Ok(match self.meaning(value, types, env)? {
            Meaning::Code(code, env) => (Target::Code(code), env),
            Meaning::Primitive(primitive, types) => self.resolve_primitive(primitive, &types),
        })
    }

    pub fn meaning(
        &self,
        value: ValueId,
        types: &[Ground],
        env: Env,
    ) -> Result<Meaning, Ambiguous> {
        self.steps.add(1);
        let info = &self.program.values[value];
        let (code, types) = match info.sort {
            ValueSort::Primitive(primitive) => {
                return Ok(Meaning::Primitive(primitive, types.into()));
            }
            ValueSort::Method(class, _) => self.choose_instance(value, class, types)?,
            _ => (info.code.expect("a checked definition has code"), types.to_vec()),
        };
        let code = self.program.code(code);
        let env = self.env_for(code, &types, env);
        // `(+) = primAdd` is `primAdd`, so that its strictness is known before its arguments are met.
        if let (Form::Global(other, types), []) = (&*code.body.form, &code.parameters[..])
            && matches!(self.program.values[*other].sort, ValueSort::Primitive(_))
        {
            return self.meaning(*other, &self.ground_all(types, env), env);
        }
        Ok(Meaning::Code(code.id, env))
    }

    fn resolve_primitive(&self, primitive: Primitive, types: &[Ground]) -> (Target, Env) {
        let variables: &[TyVar] = match primitive {
            Primitive::Convert => {
                // A range of a newtype has the newtype as its element.
                let TypeSort::Scalar(Base::Int(to)) = *self.declared(self.representation(types[1]))
                else {
                    unreachable!("the library converts only to integers")
                };
                return (Target::Primitive(Primitive::Core(Prim::Convert(to))), Env::default());
            }
            // These need the type of an element, which is kept under any one variable.
            Primitive::InPlace(_)
            | Primitive::Pointing(_)
            | Primitive::Literal
            | Primitive::Mutation(_)
            | Primitive::Keep
            | Primitive::Plain => &self.program.type_constructors[self.library.queue].parameters,
            Primitive::Import { position, .. } => &self.program.imports[position].variables,
            _ => &[],
        };
        (Target::Primitive(primitive), self.extend(Env::default(), variables, types))
    }

    /// The code of a method, and the types to use it at. The class's types come first in `types`.
    fn choose_instance(
        &self,
        method: ValueId,
        class: TyCon,
        types: &[Ground],
    ) -> Result<(CodeId, Vec<Ground>), Ambiguous> {
        let mut all = types.to_vec();
        let count = self.program.type_constructors[class].parameters.len();
        // Each turn goes from a newtype to the type that it derives the instance from.
        for _ in 0..self.most_reachable {
            self.steps.add(1);
            let head = all[..count].last().map(|ty| self.con(*ty));
            let mut candidates = self.program.candidates(class, head);
            let found = candidates.find_map(|id| Some((id, self.match_instance(id, &all)?)));
            let Some((id, solution)) = found else { break };
            let instance = &self.program.instances[id];
            if let Methods::Via(inner) = instance.methods {
                let env = self.extend(Env::default(), &instance.variables, &solution);
                all[count - 1] = self.ground(inner, env);
                continue;
            }
            return match instance.checked.get(&method) {
                Some(code) => Ok((*code, [&solution, &all[count..]].concat())),
                None => Ok((self.program.values[method].code.ok_or(Ambiguous(method))?, all)),
            };
        }
        Err(Ambiguous(method))
    }

    /// What the variables of an instance stand for, if its head matches `types`.
    fn match_instance(&self, id: InstanceId, types: &[Ground]) -> Option<Vec<Ground>> {
        let (instance, mut solution) = (&self.program.instances[id], Vec::new());
        let mut pairs = instance.arguments.iter().zip(types);
        pairs.all(|(pattern, ty)| self.matches(*pattern, *ty, &mut solution)).then_some(())?;
        let value = |var: &TyVar| solution.iter().find(|(own, _)| own == var).map(|(_, ty)| *ty);
        instance.variables.iter().map(value).collect()
    }

    fn matches(&self, pattern: Type, ty: Ground, solution: &mut Vec<(TyVar, Ground)>) -> bool {
        match (self.program.types.node(pattern), self.arguments(ty).split_last()) {
            (&Node::Var(var), _) => {
                solution.push((var, ty));
                solution.iter().all(|(own, known)| *own != var || *known == ty)
            }
            (Node::Con(own), None) => *own == self.con(ty),
            (Node::Apply(function, argument), Some((last, rest))) => {
                let partial = self.applied(self.con(ty), rest);
                grow(|| {
                    self.matches(*function, partial, solution)
                        && self.matches(*argument, *last, solution)
                })
            }
            _ => false,
        }
    }
}
