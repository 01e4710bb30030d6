//! Types with unknowns, in one arena. Kinds and constraints are types too.

use crate::entities::TyCon;
use lozenge_spec::Order;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

ids!(Type, TyVar);

pub const ARROW: TyCon = TyCon(0);
/// The kind of the types that have values.
pub const STAR: TyCon = TyCon(1);
pub const CONSTRAINT: TyCon = TyCon(2);

#[derive(Clone)]
pub enum Node {
    Con(TyCon),
    Apply(Type, Type),
    Var(TyVar),
    /// It may be solved by a type whose variables are of this level or lower.
    Unknown(u32),
    Solved(Type),
    Forall(Rc<Scheme>),
}

/// Its body is never a `Forall`, nor an arrow to one.
#[derive(Clone)]
pub struct Scheme {
    pub variables: Vec<TyVar>,
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Clone)]
pub struct TypeVariable {
    pub name: Rc<str>,
    pub kind: Type,
    pub level: u32,
    pub order: Option<Order>,
    /// Whether it was bound by a written `forall`, and so can be named in the definition.
    pub is_scoped: bool,
}

pub enum Mismatch {
    Different,
    Infinite,
    Escapes(TyVar),
    Polymorphic,
}

#[derive(Clone, Default)]
pub struct Types {
    pub nodes: Table<Type, Node>,
    pub variables: Table<TyVar, TypeVariable>,
    constructors: FxHashMap<TyCon, Type>,
}

impl Types {
    pub fn con(&mut self, con: TyCon) -> Type {
        *self.constructors.entry(con).or_insert_with(|| self.nodes.add(Node::Con(con)))
    }

    pub fn var(&mut self, var: TyVar) -> Type {
        self.nodes.add(Node::Var(var))
    }

    pub fn apply(&mut self, head: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(head, |head, argument| self.nodes.add(Node::Apply(head, *argument)))
    }

    pub fn applied(&mut self, con: TyCon, arguments: &[Type]) -> Type {
        let head = self.con(con);
        self.apply(head, arguments)
    }

    /// A `forall` in the result moves to the front.
    pub fn arrow(&mut self, parameter: Type, result: Type) -> Type {
        let Some(scheme) = self.scheme(result) else {
            return self.applied(ARROW, &[parameter, result]);
        };
        let body = self.applied(ARROW, &[parameter, scheme.body]);
        self.forall(scheme.variables.clone(), scheme.context.clone(), body)
    }

    pub fn arrows(&mut self, parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| self.arrow(*parameter, result))
    }

    pub fn forall(&mut self, variables: Vec<TyVar>, context: Vec<Type>, body: Type) -> Type {
        if variables.is_empty() && context.is_empty() {
            return body;
        }
        let mut scheme = Scheme { variables, context, body };
        if let Some(inner) = self.scheme(body) {
            scheme.variables.extend(&inner.variables);
            scheme.context.extend(&inner.context);
            scheme.body = inner.body;
        }
        self.nodes.add(Node::Forall(Rc::new(scheme)))
    }

    pub fn resolve(&self, mut ty: Type) -> Type {
        while let Node::Solved(next) = self.nodes[ty] {
            ty = next;
        }
        ty
    }

    pub fn node(&self, ty: Type) -> &Node {
        &self.nodes[self.resolve(ty)]
    }

    pub fn scheme(&self, ty: Type) -> Option<Rc<Scheme>> {
        if let Node::Forall(scheme) = self.node(ty) { Some(scheme.clone()) } else { None }
    }

    pub fn head(&self, mut ty: Type) -> Type {
        while let Node::Apply(function, _) = self.node(ty) {
            ty = *function;
        }
        self.resolve(ty)
    }

    pub fn head_con(&self, ty: Type) -> Option<TyCon> {
        if let Node::Con(con) = self.nodes[self.head(ty)] { Some(con) } else { None }
    }

    pub fn arguments(&self, mut ty: Type) -> Vec<Type> {
        let mut arguments = Vec::new();
        while let Node::Apply(function, argument) = self.node(ty) {
            arguments.push(*argument);
            ty = *function;
        }
        arguments.reverse();
        arguments
    }

    pub fn as_arrow(&self, ty: Type) -> Option<(Type, Type)> {
        let Node::Apply(function, result) = self.node(ty) else { return None };
        let Node::Apply(head, parameter) = self.node(*function) else { return None };
        matches!(self.node(*head), Node::Con(ARROW)).then_some((*parameter, *result))
    }

    /// The constructors, variables, unknowns and `forall`s in `types`, from the left.
    pub fn leaves(&self, types: &[Type]) -> Vec<Type> {
        let (mut leaves, mut seen) = (Vec::new(), FxHashSet::default());
        let mut rest: Vec<_> = types.iter().rev().copied().collect();
        while let Some(ty) = rest.pop().map(|ty| self.resolve(ty)) {
            match &self.nodes[ty] {
                _ if !seen.insert(ty) => {}
                Node::Apply(function, argument) => rest.extend([*argument, *function]),
                Node::Forall(scheme) => {
                    leaves.push(ty);
                    rest.extend(scheme.context.iter().chain([&scheme.body]));
                }
                _ => leaves.push(ty),
            }
        }
        leaves
    }

    pub fn mentions(&self, ty: Type, var: TyVar) -> bool {
        self.leaves(&[ty]).iter().any(|leaf| matches!(self.nodes[*leaf], Node::Var(v) if v == var))
    }

    pub fn substitute(&mut self, ty: Type, variables: &[TyVar], values: &[Type]) -> Type {
        if variables.is_empty() {
            return ty;
        }
        self.rename_and_substitute(ty, variables, values)
    }

    /// Also gives each `forall` in `ty` variables of its own.
    pub fn rename_and_substitute(
        &mut self,
        ty: Type,
        variables: &[TyVar],
        values: &[Type],
    ) -> Type {
        self.replace(
            ty,
            &mut Replacement { variables, values, visits: 0, done: Default::default() },
        )
    }

    fn replace(&mut self, ty: Type, with: &mut Replacement) -> Type {
        let ty = self.resolve(ty);
        match self.nodes[ty].clone() {
            Node::Var(var) => {
                with.variables.iter().position(|v| *v == var).map_or(ty, |i| with.values[i])
            }
            Node::Apply(function, argument) => {
                if let Some(done) = with.done.get(&ty) {
                    return *done;
                }
                let (f, a) = grow(|| (self.replace(function, with), self.replace(argument, with)));
                let is_same = (f, a) == (self.resolve(function), self.resolve(argument));
                let replaced = if is_same { ty } else { self.nodes.add(Node::Apply(f, a)) };
                with.visits += 1;
                if with.visits > SMALL {
                    with.done.insert(ty, replaced);
                }
                replaced
            }
            Node::Forall(scheme) => {
                let fresh = self.copies(&scheme.variables, 0);
                let variables = [&scheme.variables, with.variables].concat();
                let mut values: Vec<_> = fresh.iter().map(|var| self.var(*var)).collect();
                values.extend(with.values);
                let mut replace = |ty: &Type| grow(|| self.substitute(*ty, &variables, &values));
                let context = scheme.context.iter().map(&mut replace).collect();
                let body = replace(&scheme.body);
                self.forall(fresh, context, body)
            }
            _ => ty,
        }
    }

    pub fn copies(&mut self, variables: &[TyVar], level: u32) -> Vec<TyVar> {
        let copy = |var: &TyVar| {
            self.variables.add(TypeVariable { level, ..self.variables[*var].clone() })
        };
        variables.iter().map(copy).collect()
    }

    pub fn equal(&self, a: Type, b: Type) -> bool {
        self.equal_once(a, b, &mut FxHashSet::default())
    }

    fn equal_once(&self, a: Type, b: Type, seen: &mut FxHashSet<(Type, Type)>) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        match (&self.nodes[a], &self.nodes[b]) {
            _ if a == b => true,
            (Node::Var(x), Node::Var(y)) => x == y,
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                !seen.insert((a, b))
                    || grow(|| self.equal_once(*f, *g, seen) && self.equal_once(*x, *y, seen))
            }
            _ => false,
        }
    }

    pub fn unify(&mut self, a: Type, b: Type) -> Result<(), Mismatch> {
        let (a, b) = (self.shorten(a), self.shorten(b));
        match (self.nodes[a].clone(), self.nodes[b].clone()) {
            _ if a == b => Ok(()),
            // The older stays, so that chains of solutions are short.
            (Node::Unknown(_), Node::Unknown(level)) if b > a => self.solve(b, level, a),
            (Node::Unknown(level), _) => self.solve(a, level, b),
            (_, Node::Unknown(level)) => self.solve(b, level, a),
            (Node::Var(x), Node::Var(y)) if x == y => Ok(()),
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                grow(|| self.unify(f, g).and_then(|()| self.unify(x, y)))?;
                // Now that they are one node, types that share parts are compared in linear time.
                if let (a, b) = (self.resolve(a), self.resolve(b))
                    && a != b
                {
                    self.nodes[a.max(b)] = Node::Solved(a.min(b));
                }
                Ok(())
            }
            (Node::Forall(s), Node::Forall(t))
                if (s.variables.len(), s.context.len()) == (t.variables.len(), t.context.len()) =>
            {
                let rigid = self.copies(&s.variables, u32::MAX);
                let rigid: Vec<_> = rigid.into_iter().map(|var| self.var(var)).collect();
                let pairs = s.context.iter().zip(&t.context).chain([(&s.body, &t.body)]);
                pairs.into_iter().try_for_each(|(x, y)| {
                    let x = self.substitute(*x, &s.variables, &rigid);
                    let y = self.substitute(*y, &t.variables, &rigid);
                    grow(|| self.unify(x, y))
                })
            }
            _ => Err(Mismatch::Different),
        }
    }

    fn shorten(&mut self, ty: Type) -> Type {
        let end = self.resolve(ty);
        if end != ty {
            self.nodes[ty] = Node::Solved(end);
        }
        end
    }

    fn solve(&mut self, unknown: Type, level: u32, ty: Type) -> Result<(), Mismatch> {
        let single = [ty];
        let many = matches!(self.nodes[ty], Node::Apply(..)).then(|| self.leaves(&single));
        for &leaf in many.as_deref().unwrap_or(&single) {
            match &mut self.nodes[leaf] {
                _ if leaf == unknown => return Err(Mismatch::Infinite),
                Node::Unknown(own) => *own = level.min(*own),
                Node::Var(var) if self.variables[*var].level > level => {
                    return Err(Mismatch::Escapes(*var));
                }
                Node::Forall(_) => return Err(Mismatch::Polymorphic),
                _ => {}
            }
        }
        self.nodes[unknown] = Node::Solved(ty);
        Ok(())
    }
}

/// Past this many nodes a substitution remembers its results, as the type may share its parts.
const SMALL: usize = 64;

struct Replacement<'a> {
    variables: &'a [TyVar],
    values: &'a [Type],
    visits: usize,
    done: FxHashMap<Type, Type>,
}
