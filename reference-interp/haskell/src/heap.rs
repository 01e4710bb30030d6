//! Values, the objects that they point to, and the collector that frees those.
//!
//! Knots make cycles and lists make long chains, so objects are marked and swept, and not counted.

use crate::Step;
use crate::types::{Ground, TypeEnv};
use lozenge_haskell::code::{Code, Expr, VarId};
use lozenge_haskell::entities::{ConId, Primitive, ValueId};
use lozenge_spec::Float;
use lozenge_spec::term::Pointer;
use lozenge_spec::{Int, Resource, Span};
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

/// Live objects, past which a run ends with [`Resource::Memory`].
pub const MAX_OBJECTS: usize = 1 << 25;
/// The least that is allocated between two collections.
const NURSERY: usize = 1 << 13;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Address(u32);

#[derive(Clone, Copy)]
pub enum Value {
    /// Of a type with a fixed width. `Char` is one, and so is `Integer` in the eager mode.
    Int(Int),
    /// An `Integer` of the lazy mode that fits. The others are [`Object::Big`].
    Small(i64),
    Float(Float),
    Bool(bool),
    /// With the number of effects so far.
    World(u64),
    Dia,
    Object(Address),
}

/// What the variables and the type variables in scope stand for.
#[derive(Clone, Copy, Default)]
pub struct Env {
    /// The innermost [`Object::Binding`].
    pub values: Option<Address>,
    pub types: TypeEnv,
    /// For a closure or a thunk: whether it captures data in place.
    pub holds_cells: bool,
    /// The user's expression that this code is running for, or the default.
    pub site: Span,
}

pub type Fields = SmallVec<[Value; 2]>;
pub type Arguments = SmallVec<[Value; 4]>;
/// The elements of an array or a queue, by position.
pub type Row = rpds::RedBlackTreeMap<i64, Value>;

pub enum Object<'p> {
    Thunk(&'p Code, Env),
    /// A thunk for an expression that has no code of its own.
    Suspended(&'p Expr, Env),
    /// A thunk that is being evaluated, with its code and types if it has code.
    Running(Option<(&'p Code, TypeEnv)>),
    /// A producer whose first cell is being found.
    Pulling,
    Evaluated(Value),
    /// The list `Lazy producer`, with the types of the producer and of an element.
    Producer(Value, [Ground; 2]),
    /// Code with this many of its parameters bound.
    Function(&'p Code, Env, usize),
    /// Code that waits for its types, with the value that it has at each of them so far.
    Polymorphic(&'p Code, Env, Vec<(TypeEnv, Value)>),
    Primitive(Box<Partial>),
    /// `hidden` binds the constructor's existential variables.
    Data {
        con: ConId,
        hidden: TypeEnv,
        holds_cells: bool,
        fields: Fields,
    },
    Big(BigInt),
    Pointer(Pointer),
    /// With its capacity.
    Array(i64, Row),
    Table(Row),
    Queue(Row),
    /// What a reference or a mutable array holds.
    Block(Vec<Value>),
    Binding(VarId, Value, Option<Address>),
    Free,
}

/// A primitive with the arguments that it has so far.
#[derive(Clone)]
pub struct Partial {
    pub value: ValueId,
    pub primitive: Primitive,
    pub types: SmallVec<[Ground; 2]>,
    pub arguments: Arguments,
}

pub struct Heap<'p> {
    objects: Vec<Object<'p>>,
    free: Vec<Address>,
    /// Since the last collection.
    allocated: usize,
    /// What the last collection went over, which the next must wait for as much as.
    surviving: usize,
}

impl Default for Heap<'_> {
    fn default() -> Self {
        // Nearly every run fills this, and growing to it would copy each object once more.
        let objects = Vec::with_capacity(2 * NURSERY);
        Heap { objects, free: Vec::new(), allocated: 0, surviving: 0 }
    }
}

impl Value {
    pub fn address(self) -> Option<Address> {
        if let Value::Object(address) = self { Some(address) } else { None }
    }
}

impl<'p> Heap<'p> {
    pub fn allocate(&mut self, object: Object<'p>) -> Address {
        self.allocated += object.weight();
        let Some(address) = self.free.pop() else {
            self.objects.push(object);
            return Address(self.objects.len() as u32 - 1);
        };
        self[address] = object;
        address
    }

    pub fn value(&mut self, object: Object<'p>) -> Value {
        Value::Object(self.allocate(object))
    }

    /// Looks through the thunks that have been evaluated.
    pub fn current(&self, mut value: Value) -> Value {
        while let Some(Object::Evaluated(next)) = value.address().map(|address| &self[address]) {
            value = *next;
        }
        value
    }

    pub fn object(&self, value: Value) -> Option<&Object<'p>> {
        self.current(value).address().map(|address| &self[address])
    }

    pub fn bind(&mut self, env: Env, var: VarId, value: Value) -> Env {
        Env { values: Some(self.allocate(Object::Binding(var, value, env.values))), ..env }
    }

    pub fn look_up(&self, env: Env, var: VarId) -> Option<Value> {
        let mut next = env.values;
        while let Object::Binding(own, value, outer) = self[next?] {
            if own == var {
                return Some(self.current(value));
            }
            next = outer;
        }
        None
    }

    pub fn is_due(&self) -> bool {
        self.allocated > self.surviving.max(NURSERY)
    }

    /// Frees what `roots` do not lead to.
    pub fn collect(&mut self, mut roots: Vec<Address>) -> Step<()> {
        let (mut is_live, mut live, mut work) = (vec![false; self.objects.len()], 0, roots.len());
        while let Some(address) = roots.pop() {
            if !std::mem::replace(&mut is_live[address.0 as usize], true) {
                self.shorten(address);
                let before = roots.len();
                self[address].trace(&mut roots);
                live += self[address].weight();
                work += self[address].row().map_or(0, Row::size).max(roots.len() - before);
            }
        }
        self.free.clear();
        for index in (0..is_live.len()).rev().filter(|index| !is_live[*index]) {
            self.objects[index] = Object::Free;
            self.free.push(Address(index as u32));
        }
        self.allocated = 0;
        self.surviving = work.max(live).max(self.objects.len() / 2).min(MAX_OBJECTS / 2);
        if live > MAX_OBJECTS { Err(Resource::Memory.into()) } else { Ok(()) }
    }

    /// Points the fields of data past their evaluated thunks, which can then be freed.
    fn shorten(&mut self, address: Address) {
        let Object::Data { fields, .. } = &self[address] else { return };
        let current = fields.iter().map(|field| self.current(*field)).collect();
        if let Object::Data { fields, .. } = &mut self[address] {
            *fields = current;
        }
    }
}

impl Object<'_> {
    /// Its size, in objects of the usual size.
    fn weight(&self) -> usize {
        match self {
            Object::Big(number) => 1 + number.bits() as usize / 512,
            Object::Block(items) => 1 + items.len() / 4,
            _ => 1,
        }
    }

    pub fn row(&self) -> Option<&Row> {
        match self {
            Object::Array(_, row) | Object::Table(row) | Object::Queue(row) => Some(row),
            _ => None,
        }
    }

    fn trace(&self, found: &mut Vec<Address>) {
        let address = |value: &Value| value.address();
        match self {
            Object::Thunk(_, env) | Object::Suspended(_, env) | Object::Function(_, env, _) => {
                found.extend(env.values);
            }
            Object::Polymorphic(_, env, instances) => {
                found.extend(instances.iter().filter_map(|(_, value)| value.address()));
                found.extend(env.values);
            }
            Object::Evaluated(value) | Object::Producer(value, _) => found.extend(value.address()),
            Object::Primitive(partial) => {
                found.extend(partial.arguments.iter().filter_map(address))
            }
            Object::Data { fields, .. } => found.extend(fields.iter().filter_map(address)),
            Object::Array(_, row) | Object::Table(row) | Object::Queue(row) => {
                found.extend(row.values().filter_map(address));
            }
            Object::Block(items) => found.extend(items.iter().filter_map(address)),
            Object::Binding(_, value, outer) => found.extend(outer.iter().chain(&value.address())),
            Object::Running(_)
            | Object::Pulling
            | Object::Big(_)
            | Object::Pointer(_)
            | Object::Free => {}
        }
    }
}

impl<'p> Index<Address> for Heap<'p> {
    type Output = Object<'p>;

    fn index(&self, address: Address) -> &Object<'p> {
        &self.objects[address.0 as usize]
    }
}

impl<'p> IndexMut<Address> for Heap<'p> {
    fn index_mut(&mut self, address: Address) -> &mut Object<'p> {
        &mut self.objects[address.0 as usize]
    }
}
