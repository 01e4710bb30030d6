//! Types at run time. They have no variables, and equal ones share a number.

use lozenge_haskell::Program;
use lozenge_haskell::entities::{TyCon, TypeSort};
use lozenge_haskell::types::{ARROW, Node, STAR, TyVar, Type};
use lozenge_spec::Base;
use lozenge_spec::stack::grow;
use lozenge_spec::table::{Table, ids};
use rustc_hash::FxHashMap;

ids!(
    Ground,
    /// What the type variables in scope stand for. The default is empty.
    TypeEnv,
);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A `forall`, whose inside never matters, is `STAR`.
    Con(TyCon),
    Apply(Ground, Ground),
}

/// What the list of early places asks about a type.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    /// It is a newtype of a function.
    pub is_action: bool,
    pub is_recursive: bool,
    pub holds_world: bool,
    pub holds_cells: bool,
}

type Entry = (TyVar, Ground, TypeEnv);

pub struct Types<'p> {
    program: &'p Program,
    shapes: Table<Ground, Shape>,
    shape_ids: FxHashMap<Shape, Ground>,
    /// The innermost binding of each, and the rest.
    envs: Table<TypeEnv, Option<Entry>>,
    env_ids: FxHashMap<Entry, TypeEnv>,
    grounds: FxHashMap<(Type, TypeEnv), Ground>,
    traits: FxHashMap<Ground, Traits>,
}

impl<'p> Types<'p> {
    pub fn new(program: &'p Program) -> Types<'p> {
        let (shapes, shape_ids, env_ids, grounds, traits) = Default::default();
        let envs = [None].into_iter().collect();
        Types { program, shapes, shape_ids, envs, env_ids, grounds, traits }
    }

    /// It grows without end under polymorphic recursion.
    pub fn size(&self) -> usize {
        self.grounds.len()
    }

    pub fn shape(&self, ty: Ground) -> Shape {
        self.shapes[ty]
    }

    fn intern(&mut self, shape: Shape) -> Ground {
        *self.shape_ids.entry(shape).or_insert_with(|| self.shapes.add(shape))
    }

    pub fn named(&mut self, name: &str) -> Ground {
        self.intern(Shape::Con(self.program.base_type(name)))
    }

    pub fn head(&self, ty: Ground) -> TyCon {
        match self.shapes[ty] {
            Shape::Con(con) => con,
            Shape::Apply(function, _) => self.head(function),
        }
    }

    pub fn arguments(&self, ty: Ground) -> Vec<Ground> {
        let Shape::Apply(function, last) = self.shapes[ty] else { return Vec::new() };
        let mut arguments = self.arguments(function);
        arguments.push(last);
        arguments
    }

    pub fn bind(&mut self, env: TypeEnv, variables: &[TyVar], types: &[Ground]) -> TypeEnv {
        variables.iter().zip(types).fold(env, |outer, (var, ty)| {
            let entry = (*var, *ty, outer);
            *self.env_ids.entry(entry).or_insert_with(|| self.envs.add(Some(entry)))
        })
    }

    /// Nothing constrains a type that inference leaves open, so it is taken as `()`.
    pub fn look_up(&mut self, mut env: TypeEnv, variables: &[TyVar]) -> Vec<Ground> {
        let start = env;
        let one = |var: &TyVar| {
            env = start;
            while let Some((own, ty, outer)) = self.envs[env] {
                if own == *var {
                    return ty;
                }
                env = outer;
            }
            self.named("()")
        };
        variables.iter().map(one).collect()
    }

    pub fn ground(&mut self, ty: Type, env: TypeEnv) -> Ground {
        if let Some(known) = self.grounds.get(&(ty, env)) {
            return *known;
        }
        let ground = match *self.program.types.node(ty) {
            Node::Con(con) => self.intern(Shape::Con(con)),
            Node::Apply(f, x) => {
                let shape = grow(|| Shape::Apply(self.ground(f, env), self.ground(x, env)));
                self.intern(shape)
            }
            Node::Var(var) => self.look_up(env, &[var])[0],
            Node::Forall(_) => self.intern(Shape::Con(STAR)),
            Node::Unknown(_) | Node::Solved(_) => self.named("()"),
        };
        self.grounds.insert((ty, env), ground);
        ground
    }

    pub fn ground_all(&mut self, types: &[Type], env: TypeEnv) -> Vec<Ground> {
        types.iter().map(|ty| self.ground(*ty, env)).collect()
    }

    /// Those of all its constructors.
    fn fields(&mut self, ty: Ground) -> Vec<Ground> {
        let (program, con, arguments) = (self.program, self.head(ty), self.arguments(ty));
        let parameters = &program.type_constructors[con].parameters;
        let env = self.bind(TypeEnv::default(), parameters, &arguments);
        let fields = program.constructors_of(con).flat_map(|con| &program.constructors[con].fields);
        fields.map(|field| self.ground(field.ty, env)).collect()
    }

    pub fn sort(&self, ty: Ground) -> &'p TypeSort {
        &self.program.type_constructors[self.head(ty)].sort
    }

    /// Looks through newtypes.
    pub fn unwrapped(&mut self, mut ty: Ground) -> Ground {
        while let TypeSort::Newtype = self.sort(ty) {
            ty = self.fields(ty)[0];
        }
        ty
    }

    pub fn traits(&mut self, ty: Ground) -> Traits {
        if let Some(known) = self.traits.get(&ty) {
            return *known;
        }
        let (inner, mut traits) = (self.unwrapped(ty), Traits::default());
        match *self.sort(inner) {
            _ if matches!(self.head(inner), ARROW | STAR) => traits.is_action = inner != ty,
            TypeSort::Scalar(Base::World) => traits.holds_world = true,
            TypeSort::Scalar(Base::Dia) | TypeSort::InPlace => traits.holds_cells = true,
            TypeSort::Data { is_recursive: true } => traits.is_recursive = true,
            _ => {
                for field in self.fields(inner) {
                    let field = grow(|| self.traits(field));
                    traits.holds_world |= field.holds_world;
                    traits.holds_cells |= field.holds_cells;
                }
            }
        }
        self.traits.insert(ty, traits);
        traits
    }
}
