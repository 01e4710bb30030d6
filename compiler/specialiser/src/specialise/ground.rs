//! Types with no variables, how their values are evaluated, and the instances that they pick.

use super::{Evaluated, Specialiser};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_haskell::entities::{ConId, Methods, TyCon, TypeSort, ValueId};
use lozenge_haskell::types::{ARROW, Node, STAR, TyVar, Type};
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Base, Order};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

ids!(
    Ground,
    /// What the type variables in scope stand for. The default is empty.
    Env,
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sort {
    /// Its type alone gives its layout.
    Plain,
    /// Not recursive, but it holds something that is not plain.
    Mixed,
    /// Lists, and other recursive data.
    Stream,
    Function,
    /// A newtype of a function, such as `IO`. Evaluating one is left until it is run.
    Action,
}

#[derive(Clone, Copy)]
struct Class {
    sort: Sort,
    holds_world: bool,
    holds_cells: bool,
}

impl From<Sort> for Class {
    fn from(sort: Sort) -> Class {
        Class { sort, holds_world: false, holds_cells: false }
    }
}

type Application = (TyCon, SmallVec<[Ground; 3]>);
type Bindings = Rc<[(TyVar, Ground)]>;

pub struct Grounds {
    /// A `forall`, whose inside never matters, is `STAR` alone. A list of types is `STAR` applied.
    types: Table<Ground, Application>,
    type_ids: FxHashMap<Application, Ground>,
    envs: Table<Env, Bindings>,
    env_ids: FxHashMap<Bindings, Env>,
    closed: FxHashMap<(Type, Env), Ground>,
    sorts: FxHashMap<Ground, Class>,
}

impl Default for Grounds {
    fn default() -> Grounds {
        let (types, type_ids, envs, env_ids, closed, sorts) = Default::default();
        let mut grounds = Grounds { types, type_ids, envs, env_ids, closed, sorts };
        grounds.env(Vec::new());
        grounds.intern(STAR, &[]);
        grounds
    }
}

impl Grounds {
    pub fn intern(&mut self, con: TyCon, arguments: &[Ground]) -> Ground {
        let entry = self.type_ids.entry((con, arguments.into()));
        *entry.or_insert_with_key(|application| self.types.add(application.clone()))
    }

    pub fn con(&self, ty: Ground) -> TyCon {
        self.types[ty].0
    }

    pub fn arguments(&self, ty: Ground) -> &[Ground] {
        &self.types[ty].1
    }

    /// Of two bindings for one variable, the first holds.
    fn env(&mut self, mut bindings: Vec<(TyVar, Ground)>) -> Env {
        bindings.sort_by_key(|(var, _)| *var);
        bindings.dedup_by_key(|(var, _)| *var);
        *self
            .env_ids
            .entry(bindings.into())
            .or_insert_with_key(|bindings| self.envs.add(bindings.clone()))
    }

    /// What the first variable stands for, if there is one.
    pub fn first(&self, env: Env) -> Option<Ground> {
        self.envs[env].first().map(|(_, ty)| *ty)
    }

    pub fn extend(&mut self, env: Env, variables: &[TyVar], types: &[Ground]) -> Env {
        let new = variables.iter().copied().zip(types.iter().copied());
        self.env(new.chain(self.envs[env].iter().copied()).collect())
    }
}

impl Specialiser<'_> {
    pub(super) fn ground(&mut self, ty: Type, env: Env) -> Ground {
        if let Some(known) = self.grounds.closed.get(&(ty, env)) {
            return *known;
        }
        let bound =
            |var| self.grounds.envs[env].iter().find(|(own, _)| *own == var).map(|(_, ty)| *ty);
        let ground = match *self.program.types.node(ty) {
            Node::Con(con) => Some(self.grounds.intern(con, &[])),
            Node::Apply(function, argument) => {
                let (function, argument) =
                    grow(|| (self.ground(function, env), self.ground(argument, env)));
                let (con, mut arguments) = self.grounds.types[function].clone();
                arguments.push(argument);
                Some(self.grounds.intern(con, &arguments))
            }
            Node::Var(var) => bound(var),
            Node::Forall(_) => Some(Ground::default()),
            Node::Unknown(_) | Node::Solved(_) => None,
        };
        // Nothing constrains a type that inference leaves open, so any will do.
        let ground = ground.unwrap_or_else(|| self.grounds.intern(self.known.unit, &[]));
        self.grounds.closed.insert((ty, env), ground);
        ground
    }

    pub(super) fn ground_all(&mut self, types: &[Type], env: Env) -> SmallVec<[Ground; 4]> {
        types.iter().map(|ty| self.ground(*ty, env)).collect()
    }

    pub(super) fn named_ground(&mut self, name: &str, arguments: &[Ground]) -> Ground {
        self.grounds.intern(self.program.base_type(name), arguments)
    }

    /// The environment of `code` where it is used at `types` from `env`.
    pub(super) fn env_for(&mut self, code: &Code, types: &[Ground], env: Env) -> Env {
        let is_seen = |(var, _): &(TyVar, Ground)| {
            self.program.types.variables[*var].level < code.level
                || code.type_parameters.contains(var)
        };
        let own = code.type_parameters.iter().copied().zip(types.iter().copied());
        let bindings = own.chain(self.grounds.envs[env].iter().copied().filter(is_seen)).collect();
        self.grounds.env(bindings)
    }

    pub(super) fn field_types(&mut self, ty: Ground, con: ConId) -> Vec<Ground> {
        let (owner, arguments) = self.grounds.types[ty].clone();
        let env = self.grounds.extend(
            Env::default(),
            &self.program.type_constructors[owner].parameters,
            &arguments,
        );
        let fields: Vec<_> =
            self.program.constructors[con].fields.iter().map(|field| field.ty).collect();
        self.ground_all(&fields, env).to_vec()
    }

    /// Looks through newtypes.
    pub(super) fn representation(&mut self, mut ty: Ground) -> Ground {
        while let TypeSort::Newtype = self.program.type_constructors[self.grounds.con(ty)].sort
            && let Some(con) = { self.program.constructors_of(self.grounds.con(ty)).next() }
        {
            ty = self.field_types(ty, con)[0];
        }
        ty
    }

    pub(super) fn as_function(&mut self, ty: Ground) -> Option<(Ground, Ground)> {
        let ty = self.representation(ty);
        if let (ARROW, [from, to]) = (self.grounds.con(ty), self.grounds.arguments(ty)) {
            Some((*from, *to))
        } else {
            None
        }
    }

    /// The type of `code` once it has `count` arguments.
    pub(super) fn result_type(&mut self, code: &Code, env: Env, count: usize) -> Option<Ground> {
        let whole = self.ground(code.ty, env);
        (0..count).try_fold(whole, |ty, _| Some(self.as_function(ty)?.1))
    }

    pub(super) fn sort(&mut self, ty: Ground) -> Sort {
        self.classify(ty).sort
    }

    pub(super) fn holds_world(&mut self, ty: Ground) -> bool {
        self.classify(ty).holds_world
    }

    /// For a plain type: whether a value of it may have only one owner.
    pub(super) fn is_linear_type(&mut self, ty: Ground) -> bool {
        self.holds_world(ty) || self.classify(ty).holds_cells
    }

    fn classify(&mut self, ty: Ground) -> Class {
        if let Some(known) = self.grounds.sorts.get(&ty) {
            return *known;
        }
        let con = self.grounds.con(ty);
        let found = grow(|| match self.program.type_constructors[con].sort {
            _ if con == ARROW || con == STAR => Sort::Function.into(),
            TypeSort::Scalar(base) => Class {
                sort: Sort::Plain,
                holds_world: base == Base::World,
                holds_cells: base == Base::Dia,
            },
            TypeSort::Data { is_recursive: true } => Sort::Stream.into(),
            TypeSort::InPlace => {
                let sort = if self.storable(ty).is_ok() { Sort::Plain } else { Sort::Mixed };
                Class { holds_cells: true, ..sort.into() }
            }
            TypeSort::Newtype => match self.representation(ty) {
                inner if self.sort(inner) == Sort::Function => Sort::Action.into(),
                inner => self.classify(inner),
            },
            _ => self.classify_data(ty),
        });
        self.grounds.sorts.insert(ty, found);
        found
    }

    fn classify_data(&mut self, ty: Ground) -> Class {
        let constructors: Vec<_> = self.program.constructors_of(self.grounds.con(ty)).collect();
        // A `Step` has only the alternatives that arise, so a loop that never stops tests no tag.
        let mut is_plain = !constructors.is_empty() && self.grounds.con(ty) != self.known.step;
        let (mut holds_world, mut holds_cells) = (false, false);
        for con in constructors {
            let info = &self.program.constructors[con];
            is_plain &=
                info.existentials.is_empty() && !info.fields.iter().any(|field| field.is_lazy);
            for field in self.field_types(ty, con) {
                let field = self.classify(field);
                is_plain &= field.sort == Sort::Plain;
                holds_world |= field.holds_world;
                holds_cells |= field.holds_cells;
            }
        }
        Class { sort: if is_plain { Sort::Plain } else { Sort::Mixed }, holds_world, holds_cells }
    }

    pub(super) fn order(&mut self, mut ty: Ground) -> Order {
        let mut order = Order::Data;
        while let Some((from, to)) = self.as_function(ty) {
            let own =
                if self.sort(from) == Sort::Plain { Order::FirstOrder } else { Order::Higher };
            (order, ty) = (order.max(own), to);
        }
        if self.sort(ty) == Sort::Plain { order } else { Order::Higher }
    }

    /// The code of a method, and the types to use it at. The class's types come first in `types`.
    pub(super) fn pick(
        &mut self,
        method: ValueId,
        class: TyCon,
        types: &[Ground],
    ) -> Evaluated<(CodeId, Vec<Ground>)> {
        let (mut all, count) =
            (types.to_vec(), self.program.type_constructors[class].parameters.len());
        loop {
            self.spend(1)?;
            let head = all[..count].last().map(|ty| self.grounds.con(*ty));
            let candidates: Vec<_> = self.program.candidates(class, head).collect();
            let found = candidates.into_iter().find_map(|id| {
                let instance = &self.program.instances[id];
                let (variables, patterns, mut solution) =
                    (instance.variables.clone(), instance.arguments.clone(), Vec::new());
                let fits = patterns
                    .iter()
                    .zip(&all)
                    .all(|(pattern, ty)| self.fits(*pattern, *ty, &mut solution));
                let value =
                    |var: &TyVar| solution.iter().find(|(own, _)| own == var).map(|(_, ty)| *ty);
                Some((
                    id,
                    variables.iter().map(value).collect::<Option<Vec<_>>>().filter(|_| fits)?,
                ))
            });
            let Some((id, solution)) = found else { return Err(self.no_instance(method).into()) };
            if let Methods::Via(inner) = self.program.instances[id].methods {
                let env = self.grounds.extend(
                    Env::default(),
                    &self.program.instances[id].variables,
                    &solution,
                );
                all[count - 1] = self.ground(inner, env);
                continue;
            }
            return match self.program.instances[id].checked.get(&method) {
                Some(code) => Ok((*code, [&solution, &all[count..]].concat())),
                None => {
                    let default = self.program.values[method].code;
                    Ok((default.ok_or_else(|| self.no_instance(method))?, all))
                }
            };
        }
    }

    fn no_instance(&self, method: ValueId) -> lozenge_spec::Diagnostic {
        let name = &self.program.values[method].name;
        lozenge_spec::Diagnostic::rejected("this type is ambiguous")
            .label(self.site, format!("nothing decides which `{name}` this uses"))
            .help("add a type annotation")
    }

    fn fits(&mut self, pattern: Type, ty: Ground, solution: &mut Vec<(TyVar, Ground)>) -> bool {
        let (con, arguments) = self.grounds.types[ty].clone();
        match (self.program.types.node(pattern).clone(), arguments.split_last()) {
            (Node::Var(var), _) => {
                solution.push((var, ty));
                solution.iter().all(|(own, known)| *own != var || *known == ty)
            }
            (Node::Con(own), None) => own == con,
            (Node::Apply(function, argument), Some((last, rest))) => {
                let partial = self.grounds.intern(con, rest);
                grow(|| {
                    self.fits(function, partial, solution) && self.fits(argument, *last, solution)
                })
            }
            _ => false,
        }
    }
}
