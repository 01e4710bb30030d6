//! What a name refers to, what code captures, and which code calls itself.

use super::ground::{Env, Ground};
use super::value::{Closure, Target};
use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{Callee, Code, CodeId, Expr, Form, Role, VarId};
use lozenge_haskell::entities::{Primitive, TypeSort, ValueId, ValueSort};
use lozenge_haskell::graph::components;
use lozenge_haskell::types::Type;
use lozenge_spec::stack::grow;
use lozenge_spec::{Base, Prim};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A strongly connected component of the graph of calls, named by one of its members.
#[derive(Clone, Copy, PartialEq)]
pub struct Component {
    root: CodeId,
    pub is_cyclic: bool,
    /// Whether any member has parameters.
    pub has_function: bool,
}

#[derive(Default)]
pub struct Callees {
    captures: FxHashMap<CodeId, Rc<[VarId]>>,
    components: FxHashMap<CodeId, Component>,
    /// The state of Tarjan's algorithm: the code that has no component yet, and its positions.
    open: Vec<CodeId>,
    positions: FxHashMap<CodeId, usize>,
    /// By the address of the expression.
    references: FxHashMap<(usize, Env), (Target, Env)>,
}

impl Specialiser<'_> {
    pub(super) fn code(&self, id: CodeId) -> Rc<Code> {
        self.program.code(id).clone()
    }

    /// Its free variables, with each local function among them replaced by that function's.
    pub(super) fn captures(&mut self, code: &Code) -> Rc<[VarId]> {
        if !self.callees.captures.contains_key(&code.id) {
            self.find_captures(code.id);
        }
        self.callees.captures[&code.id].clone()
    }

    /// For the local functions that it uses too. Those that use one another capture the same.
    fn find_captures(&mut self, first: CodeId) {
        let (program, known) = (self.program, &mut self.callees.captures);
        let free = |code: CodeId| {
            program.code(code).uses.free.iter().map(|var| (*var, program.variables[*var].function))
        };
        if free(first).all(|(_, function)| function.is_none()) {
            known.insert(first, free(first).map(|(var, _)| var).collect());
            return;
        }
        let (mut codes, mut positions, mut uses) =
            (vec![first], FxHashMap::from_iter([(first, 0)]), Vec::new());
        while let Some(&code) = codes.get(uses.len()) {
            let unknown = free(code)
                .filter_map(|(_, function)| function)
                .filter(|function| !known.contains_key(function));
            let position = |function| {
                *positions.entry(function).or_insert_with(|| {
                    codes.push(function);
                    codes.len() - 1
                })
            };
            uses.push(unknown.map(position).collect());
        }
        for group in components(&uses) {
            let mut captures = Vec::new();
            for (var, function) in group.members.iter().flat_map(|i| free(codes[*i])) {
                match function {
                    Some(function) => {
                        captures.extend(known.get(&function).into_iter().flat_map(|all| all.iter()))
                    }
                    None => captures.push(var),
                }
            }
            captures.sort_unstable();
            captures.dedup();
            let captures: Rc<[VarId]> = captures.into();
            known.extend(group.members.iter().map(|i| (codes[*i], captures.clone())));
        }
    }

    pub(super) fn component(&mut self, code: CodeId) -> Evaluated<Component> {
        if let Some(known) = self.callees.components.get(&code) {
            return Ok(*known);
        }
        self.connect(code)?;
        Ok(self.callees.components[&code])
    }

    /// Gives the lowest position of the open code that `id` reaches.
    fn connect(&mut self, id: CodeId) -> Evaluated<usize> {
        let position = self.callees.open.len();
        self.callees.open.push(id);
        self.callees.positions.insert(id, position);
        let mut lowest = usize::MAX;
        for callee in &self.code(id).uses.calls {
            let callee = match *callee {
                Callee::Code(code) => Some(code),
                Callee::Local(var) => self.program.variables[var].function,
                Callee::Global(value)
                    if matches!(self.program.values[value].sort, ValueSort::Function(_)) =>
                {
                    self.program.values[value].code
                }
                Callee::Global(_) => None,
            };
            if let Some(callee) =
                callee.filter(|callee| !self.callees.components.contains_key(callee))
            {
                let known = self.callees.positions.get(&callee).copied();
                lowest = lowest.min(known.map_or_else(|| grow(|| self.connect(callee)), Ok)?);
            }
        }
        if lowest < position {
            return Ok(lowest);
        }
        let has_function = self.callees.open[position..]
            .iter()
            .any(|member| !self.program.code(*member).parameters.is_empty());
        let component = Component { root: id, is_cyclic: lowest == position, has_function };
        self.callees
            .components
            .extend(self.callees.open.drain(position..).map(|member| (member, component)));
        Ok(usize::MAX)
    }

    pub(super) fn is_recursive(&mut self, code: &Code) -> Evaluated<bool> {
        Ok(code.role == Role::Named && self.component(code.id)?.is_cyclic)
    }

    /// The function that `reference`, a name in `user`, stands for.
    pub(super) fn callee(
        &mut self,
        reference: &Expr,
        user: CodeId,
        env: Env,
    ) -> Evaluated<Closure> {
        let key = (std::ptr::from_ref(&*reference.form).addr(), env);
        let (target, env) = match self.callees.references.get(&key) {
            Some(known) => *known,
            None => {
                let found = self.resolve(reference, env)?;
                *self.callees.references.entry(key).or_insert(found)
            }
        };
        let is_inner = match target {
            Target::Code(code) => {
                let own = self.component(code)?;
                own.is_cyclic && own == self.component(user)?
            }
            Target::Primitive(_) => false,
        };
        Ok(Closure { target, env, is_inner })
    }

    fn resolve(&mut self, reference: &Expr, env: Env) -> Evaluated<(Target, Env)> {
        let (var, types): (_, &[Type]) = match &*reference.form {
            Form::Global(value, types) => {
                let types = self.ground_all(types, env);
                return self.global(*value, &types, env);
            }
            Form::Var(var) => (var, &[]),
            Form::Instance(var, types) => (var, types),
            _ => unreachable!("only a name is resolved"),
        };
        let code = self.code(self.program.variables[*var].function.expect("it names a function"));
        let types = self.ground_all(types, env);
        Ok((Target::Code(code.id), self.env_for(&code, &types, env)))
    }

    pub(super) fn global(
        &mut self,
        value: ValueId,
        types: &[Ground],
        env: Env,
    ) -> Evaluated<(Target, Env)> {
        self.spend(1)?;
        let (code, types) = match self.program.values[value].sort {
            ValueSort::Primitive(Primitive::Convert) => {
                // A range of a newtype has the newtype as its element.
                let to = self.representation(types[1]);
                let TypeSort::Scalar(Base::Int(to)) =
                    self.program.type_constructors[self.grounds.con(to)].sort
                else {
                    unreachable!("the library converts only to integers")
                };
                return Ok((Target::Primitive(Primitive::Core(Prim::Convert(to))), Env::default()));
            }
            // Its closure keeps the type of an element, under any one variable.
            ValueSort::Primitive(
                primitive @ (Primitive::InPlace(_)
                | Primitive::Pointing(_)
                | Primitive::Literal
                | Primitive::Plain),
            ) => {
                let variables = &self.program.type_constructors[self.known.queue].parameters;
                return Ok((
                    Target::Primitive(primitive),
                    self.grounds.extend(Env::default(), variables, types),
                ));
            }
            ValueSort::Primitive(primitive @ Primitive::Import { position, .. }) => {
                let variables = &self.program.imports[position].variables;
                let env = self.grounds.extend(Env::default(), variables, types);
                return Ok((Target::Primitive(primitive), env));
            }
            ValueSort::Primitive(primitive) => {
                return Ok((Target::Primitive(primitive), Env::default()));
            }
            ValueSort::Method(class, _) => self.pick(value, class, types)?,
            _ => (
                self.program.values[value].code.expect("a checked definition has code"),
                types.to_vec(),
            ),
        };
        let code = self.code(code);
        let env = self.env_for(&code, &types, env);
        // `(+) = primAdd` is `primAdd`, so that its strictness is known before its arguments are
        // met.
        if let (Form::Global(other, types), []) = (&*code.body.form, &code.parameters[..])
            && matches!(self.program.values[*other].sort, ValueSort::Primitive(_))
        {
            let types = self.ground_all(types, env);
            return self.global(*other, &types, env);
        }
        Ok((Target::Code(code.id), env))
    }
}
