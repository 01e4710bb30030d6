//! What the top-level names of all modules stand for.

use super::ast::{self, Associativity, Fixity};
use super::code::CodeId;
use super::table::ids;
use super::types::{TyVar, Type};
use lozenge_spec::{Base, InPlace, Prim, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

ids!(
    /// A function, a method, a field or a constructor.
    ValueId,
    ConId,
    /// A data type, a synonym or a class.
    TyCon,
    InstanceId,
    ModuleId,
);

pub const DEFAULT_FIXITY: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };

pub struct Value {
    pub name: Rc<str>,
    pub span: Span,
    pub module: ModuleId,
    pub fixity: Fixity,
    /// A library's signature is read when it is first needed.
    pub ty: Option<Type>,
    pub signature: Option<Rc<ast::Type>>,
    pub sort: ValueSort,
    pub code: Option<CodeId>,
}

#[derive(Clone)]
pub enum ValueSort {
    /// With its equations, if they are yet to be checked.
    Function(Option<Rc<[ast::Clause]>>),
    /// With the equations of its default.
    Method(TyCon, Option<Rc<[ast::Clause]>>),
    Field(TyCon),
    Constructor(ConId),
    Primitive(Primitive),
}

/// `prelude/base/primitives.hs` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Primitive {
    Core(Prim),
    InPlace(InPlace),
    Pointing(Pointing),
    /// A function of C, by its position among the imports.
    Import {
        position: usize,
        arity: usize,
    },
    Convert,
    Delay,
    Literal,
    Text,
    Replaying,
    Evaluated,
    Overused,
    Warn,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pointing {
    Null,
    Plus,
    Equal,
    PointerSize,
    Peek { is_volatile: bool },
    Poke { is_volatile: bool },
    Alloca,
}

impl Primitive {
    pub fn named(entity: &str) -> Option<Primitive> {
        Some(match entity {
            "convert" => Primitive::Convert,
            "nullPtr" => Primitive::Pointing(Pointing::Null),
            "plusPtr" => Primitive::Pointing(Pointing::Plus),
            "eqPtr" => Primitive::Pointing(Pointing::Equal),
            "pointerSize" => Primitive::Pointing(Pointing::PointerSize),
            "alloca" => Primitive::Pointing(Pointing::Alloca),
            "peek" | "peekVolatile" => {
                Primitive::Pointing(Pointing::Peek { is_volatile: entity != "peek" })
            }
            "poke" | "pokeVolatile" => {
                Primitive::Pointing(Pointing::Poke { is_volatile: entity != "poke" })
            }
            "delay" => Primitive::Delay,
            "literal" => Primitive::Literal,
            "text" => Primitive::Text,
            "replaying" => Primitive::Replaying,
            "evaluated" => Primitive::Evaluated,
            "overused" => Primitive::Overused,
            "warn" => Primitive::Warn,
            "error" => Primitive::Error,
            _ => match InPlace::from_name(entity) {
                Some(op) => Primitive::InPlace(op),
                None => Primitive::Core(Prim::from_name(entity)?),
            },
        })
    }
}

pub struct Constructor {
    pub name: Rc<str>,
    pub value: ValueId,
    pub owner: TyCon,
    pub is_infix: bool,
    pub is_record: bool,
    pub existentials: Vec<TyVar>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub selector: Option<ValueId>,
    pub ty: Type,
    /// Whether it is marked `~`.
    pub is_lazy: bool,
    pub is_recursive: bool,
}

pub struct TypeConstructor {
    pub name: Rc<str>,
    pub span: Span,
    pub kind: Type,
    pub parameters: Vec<TyVar>,
    /// The constructors and fields, or the methods.
    pub members: Vec<ValueId>,
    pub sort: TypeSort,
}

#[derive(Clone)]
pub enum TypeSort {
    /// `Bool` is one too, though it has constructors.
    Scalar(Base),
    Data {
        is_recursive: bool,
    },
    /// Recursive, but only through cells. Its fields are strict.
    InPlace,
    /// One that is recursive is not this.
    Newtype,
    /// `None` until its definition has been read.
    Synonym(Option<Type>),
    Class(Rc<Class>),
}

#[derive(Default)]
pub struct Class {
    pub superclasses: Vec<Type>,
    /// Positions of the parameters on each side of an arrow.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
}

pub struct Instance {
    pub span: Span,
    pub module: ModuleId,
    pub class: TyCon,
    pub variables: Vec<TyVar>,
    pub arguments: Vec<Type>,
    pub context: Vec<Type>,
    pub methods: Methods,
    pub checked: FxHashMap<ValueId, CodeId>,
}

pub enum Methods {
    Written(FxHashMap<ValueId, Method>),
    /// Written out, for this type, when first needed.
    Derived(TyCon),
    /// Those of the type that a newtype wraps.
    Via(Type),
}

#[derive(Clone)]
pub struct Method {
    pub clauses: Rc<[ast::Clause]>,
    pub signature: Option<Rc<ast::Type>>,
    /// In derived code, the type whose constructors `Con'0`, `Con'1` and so on are.
    pub derived_for: Option<TyCon>,
}
