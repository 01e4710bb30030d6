//! Stage 1: ground types, which have no variables, and the instances that they choose.
//!
//! The checker leaves types as arguments. Given what each type variable stands for, this stage says
//! which type an expression has, how its values are represented, and which code a method names.
//! Every answer depends on the question alone, so the tables are filled behind `&self`.

mod instances;
mod library;
mod sorts;

pub use instances::{Ambiguous, Meaning, Target};
pub use sorts::{Sort, Unstorable};

use crate::steps::Steps;
use library::Library;
use lozenge_haskell::Program;
use lozenge_haskell::code::Code;
use lozenge_haskell::entities::{ConId, TyCon, TypeSort};
use lozenge_haskell::types::{ARROW, Node, STAR, TyVar, Type};
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

ids!(
    /// A type with no variables. The default is the empty list of types.
    Ground,
    /// What the type variables in scope stand for. The default is empty.
    Env,
);

pub type Grounds = SmallVec<[Ground; 3]>;
type Bindings = Rc<[(TyVar, Ground)]>;

/// Gives equal items one id.
struct Interner<I, T> {
    items: Table<I, T>,
    ids: FxHashMap<T, I>,
}

impl<I: lozenge_spec::table::Id, T: Clone + Eq + Hash> Interner<I, T> {
    fn starting_with(default: T) -> RefCell<Self> {
        let mut interner = Interner { items: Table::default(), ids: FxHashMap::default() };
        interner.intern(default);
        RefCell::new(interner)
    }

    fn intern(&mut self, item: T) -> I {
        *self.ids.entry(item).or_insert_with_key(|item| self.items.add(item.clone()))
    }
}

pub struct Types<'a> {
    pub program: &'a Program,
    pub library: Library,
    steps: &'a Steps,
    /// A type that reaches more than this many others is taken to reach them without end.
    most_reachable: usize,
    /// A `forall`, whose inside never matters, is `STAR` alone. A list of types is `STAR` applied.
    types: RefCell<Interner<Ground, (TyCon, Grounds)>>,
    envs: RefCell<Interner<Env, Bindings>>,
    grounded: RefCell<FxHashMap<(Type, Env), Ground>>,
    classes: RefCell<FxHashMap<Ground, sorts::Class>>,
}

impl<'a> Types<'a> {
    pub fn new(program: &'a Program, steps: &'a Steps, most_reachable: usize) -> Types<'a> {
        Types {
            program,
            library: Library::of(program),
            steps,
            most_reachable,
            types: Interner::starting_with((STAR, Grounds::new())),
            envs: Interner::starting_with([].into()),
            grounded: RefCell::default(),
            classes: RefCell::default(),
        }
    }

    pub fn applied(&self, con: TyCon, arguments: &[Ground]) -> Ground {
        self.types.borrow_mut().intern((con, arguments.into()))
    }

    /// A type of `prelude/base`.
    pub fn named(&self, name: &str, arguments: &[Ground]) -> Ground {
        self.applied(self.program.base_type(name), arguments)
    }

    pub fn unit(&self) -> Ground {
        self.applied(self.library.unit, &[])
    }

    pub fn con(&self, ty: Ground) -> TyCon {
        self.types.borrow().items[ty].0
    }

    pub fn arguments(&self, ty: Ground) -> Grounds {
        self.types.borrow().items[ty].1.clone()
    }

    /// How its constructor was declared.
    pub fn declared(&self, ty: Ground) -> &'a TypeSort {
        &self.program.type_constructors[self.con(ty)].sort
    }

    fn bindings(&self, env: Env) -> Bindings {
        self.envs.borrow().items[env].clone()
    }

    /// Of two bindings for one variable, the first holds.
    fn env(&self, mut bindings: Vec<(TyVar, Ground)>) -> Env {
        bindings.sort_by_key(|(var, _)| *var);
        bindings.dedup_by_key(|(var, _)| *var);
        self.envs.borrow_mut().intern(bindings.into())
    }

    /// What the first variable stands for, if there is one.
    pub fn first(&self, env: Env) -> Option<Ground> {
        self.bindings(env).first().map(|(_, ty)| *ty)
    }

    pub fn extend(&self, env: Env, variables: &[TyVar], types: &[Ground]) -> Env {
        let new = variables.iter().copied().zip(types.iter().copied());
        self.env(new.chain(self.bindings(env).iter().copied()).collect())
    }

    /// The environment of `code` where it is used at `types` from `env`.
    pub fn env_for(&self, code: &Code, types: &[Ground], env: Env) -> Env {
        let is_in_scope = |(var, _): &(TyVar, Ground)| {
            self.program.types.variables[*var].level < code.level
                || code.type_parameters.contains(var)
        };
        let own = code.type_parameters.iter().copied().zip(types.iter().copied());
        self.env(own.chain(self.bindings(env).iter().copied().filter(is_in_scope)).collect())
    }

    pub fn ground(&self, ty: Type, env: Env) -> Ground {
        if let Some(known) = self.grounded.borrow().get(&(ty, env)) {
            return *known;
        }
        let ground = match *self.program.types.node(ty) {
            Node::Con(con) => Some(self.applied(con, &[])),
            Node::Apply(function, argument) => {
                let (function, argument) =
                    grow(|| (self.ground(function, env), self.ground(argument, env)));
                let mut arguments = self.arguments(function);
                arguments.push(argument);
                Some(self.applied(self.con(function), &arguments))
            }
            Node::Var(var) => {
                self.bindings(env).iter().find(|(own, _)| *own == var).map(|(_, ty)| *ty)
            }
            Node::Forall(_) => Some(Ground::default()),
            Node::Unknown(_) | Node::Solved(_) => None,
        };
        // Nothing constrains a type that inference leaves open, so any will do.
        let ground = ground.unwrap_or_else(|| self.unit());
        self.grounded.borrow_mut().insert((ty, env), ground);
        ground
    }

    pub fn ground_all(&self, types: &[Type], env: Env) -> Grounds {
        types.iter().map(|ty| self.ground(*ty, env)).collect()
    }

    pub fn field_types(&self, ty: Ground, con: ConId) -> Vec<Ground> {
        let parameters = &self.program.type_constructors[self.con(ty)].parameters;
        let env = self.extend(Env::default(), parameters, &self.arguments(ty));
        let fields = self.program.constructors[con].fields.iter();
        fields.map(|field| self.ground(field.ty, env)).collect()
    }

    /// Looks through newtypes.
    pub fn representation(&self, mut ty: Ground) -> Ground {
        while let TypeSort::Newtype = self.declared(ty)
            && let Some(con) = self.program.constructors_of(self.con(ty)).next()
        {
            ty = self.field_types(ty, con)[0];
        }
        ty
    }

    /// Its parameter and its result, looking through newtypes.
    pub fn as_function(&self, ty: Ground) -> Option<(Ground, Ground)> {
        let ty = self.representation(ty);
        match (self.con(ty), &self.arguments(ty)[..]) {
            (ARROW, [from, to]) => Some((*from, *to)),
            _ => None,
        }
    }

    /// The type of `code` once it has `count` arguments.
    pub fn result_type(&self, code: &Code, env: Env, count: usize) -> Option<Ground> {
        (0..count).try_fold(self.ground(code.ty, env), |ty, _| Some(self.as_function(ty)?.1))
    }
}
