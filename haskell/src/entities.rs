//! What the top-level names of all modules stand for.

use crate::ast::{self, Associativity, Fixity};
use crate::code::CodeId;
use crate::sources::is_users;
use crate::types::{TyVar, Type};
use lozenge_spec::table::ids;
use lozenge_spec::{Base, CType, InPlace, Prim, Prototype, Span};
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

#[derive(Clone)]
pub struct Value {
    pub name: Rc<str>,
    pub span: Span,
    pub module: ModuleId,
    pub fixity: Fixity,
    /// A library's signature is read when it is first needed.
    pub ty: Option<Type>,
    pub signature: Option<Rc<ast::Type>>,
    pub sort: ValueSort,
    /// For a method, its default. `None` if there is none, and for a primitive.
    pub code: Option<CodeId>,
}

impl Value {
    pub fn constructor(&self) -> Option<ConId> {
        if let ValueSort::Constructor(con) = self.sort { Some(con) } else { None }
    }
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
    Linear,
    Stored,
    Plain,
    KnownOr,
    Heap,
    Warn,
    Error,
    /// The row at an index, in the table with this number. Only the specialiser makes one.
    Row(u32),
    Mutation(Mutation),
    Keep,
    Kept,
    AnyWorld,
    Deferring,
    Uses(Facility),
}

/// The operations on references, and on the blocks that hold the elements of arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mutation {
    New,
    Read,
    Write,
    Same,
    NewBlock,
    ReadBlock,
    WriteBlock,
    Seal,
    Index,
    /// Only code that has an arena uses it.
    CopyBlock,
}

/// A part of the library that has state, and so costs something wherever a program uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Facility {
    Contents,
    Encodings,
    Exit,
    Cleanups,
    /// The user has promised that text is ASCII. No name of the library stands for this or the next.
    Ascii,
    /// `CInt` is taken to have four bytes, as its size is needed at compile time.
    FixedInts,
}

impl Facility {
    pub const ALL: [Facility; 4] =
        [Facility::Contents, Facility::Encodings, Facility::Exit, Facility::Cleanups];

    /// A program uses it if it mentions one of these.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Facility::Contents => {
                &["getContents", "getContents'", "hGetContents", "hGetContents'", "interact"]
            }
            Facility::Encodings => &["hSetBinaryMode", "char8", "latin1"],
            Facility::Exit => &["exitWith", "exitFailure", "exitSuccess", "die"],
            Facility::Cleanups => &["bracket", "bracket_", "finally"],
            Facility::Ascii | Facility::FixedInts => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pointing {
    Null,
    Plus,
    Equal,
    Peek {
        is_volatile: bool,
    },
    Poke {
        is_volatile: bool,
    },
    Alloca,
    Minus,
    WriteError,
    Exit,
    Argument,
    Spell,
    Raise,
    /// The size of the type of C that its type stands for.
    SizeOf,
}

impl Primitive {
    pub fn arity(self) -> usize {
        match self {
            Primitive::Core(prim) => prim.arity(),
            Primitive::InPlace(op) => op.arity() + usize::from(op == InPlace::NewArray),
            Primitive::Import { arity, .. } => arity,
            Primitive::Pointing(Pointing::Plus | Pointing::Equal | Pointing::Peek { .. }) => 2,
            Primitive::Pointing(
                Pointing::Minus
                | Pointing::WriteError
                | Pointing::Exit
                | Pointing::Argument
                | Pointing::Spell,
            ) => 2,
            Primitive::Mutation(Mutation::WriteBlock) => 4,
            Primitive::Mutation(Mutation::Write | Mutation::NewBlock | Mutation::ReadBlock) => 3,
            Primitive::Mutation(_) => 2,
            Primitive::Pointing(Pointing::Poke { .. }) => 3,
            Primitive::Pointing(Pointing::Alloca) => 4,
            Primitive::Literal | Primitive::Overused | Primitive::KnownOr => 2,
            _ => 1,
        }
    }

    /// Whether it needs the value of every argument.
    pub fn is_strict(self) -> bool {
        matches!(
            self,
            Primitive::Core(_)
                | Primitive::InPlace(_)
                | Primitive::Pointing(_)
                | Primitive::Import { .. }
                | Primitive::Convert
                | Primitive::KnownOr
                | Primitive::Text
                | Primitive::Row(_)
                | Primitive::Mutation(_)
                | Primitive::Keep
                | Primitive::Kept
        )
    }

    pub fn named(entity: &str) -> Option<Primitive> {
        Some(match entity {
            "convert" => Primitive::Convert,
            "nullPtr" => Primitive::Pointing(Pointing::Null),
            "plusPtr" => Primitive::Pointing(Pointing::Plus),
            "eqPtr" => Primitive::Pointing(Pointing::Equal),
            "sizeOf" => Primitive::Pointing(Pointing::SizeOf),
            "spell" => Primitive::Pointing(Pointing::Spell),
            "raise" => Primitive::Pointing(Pointing::Raise),
            "alloca" => Primitive::Pointing(Pointing::Alloca),
            "peek" | "peekVolatile" => {
                Primitive::Pointing(Pointing::Peek { is_volatile: entity != "peek" })
            }
            "poke" | "pokeVolatile" => {
                Primitive::Pointing(Pointing::Poke { is_volatile: entity != "poke" })
            }
            "minusPtr" => Primitive::Pointing(Pointing::Minus),
            "writeError" => Primitive::Pointing(Pointing::WriteError),
            "exit" => Primitive::Pointing(Pointing::Exit),
            "argument" => Primitive::Pointing(Pointing::Argument),
            "newRef" => Primitive::Mutation(Mutation::New),
            "readRef" => Primitive::Mutation(Mutation::Read),
            "writeRef" => Primitive::Mutation(Mutation::Write),
            "same" => Primitive::Mutation(Mutation::Same),
            "newBlock" => Primitive::Mutation(Mutation::NewBlock),
            "readBlock" => Primitive::Mutation(Mutation::ReadBlock),
            "writeBlock" => Primitive::Mutation(Mutation::WriteBlock),
            "copyBlock" => Primitive::Mutation(Mutation::CopyBlock),
            "seal" => Primitive::Mutation(Mutation::Seal),
            "index" => Primitive::Mutation(Mutation::Index),
            "keep" => Primitive::Keep,
            "kept" => Primitive::Kept,
            "anyWorld" => Primitive::AnyWorld,
            "deferring" => Primitive::Deferring,
            "usesContents" => Primitive::Uses(Facility::Contents),
            "usesEncodings" => Primitive::Uses(Facility::Encodings),
            "assumesAscii" => Primitive::Uses(Facility::Ascii),
            "assumesWideInts" => Primitive::Uses(Facility::FixedInts),
            "stored" => Primitive::Stored,
            "usesExit" => Primitive::Uses(Facility::Exit),
            "usesCleanups" => Primitive::Uses(Facility::Cleanups),
            "delay" => Primitive::Delay,
            "literal" => Primitive::Literal,
            "text" => Primitive::Text,
            "replaying" => Primitive::Replaying,
            "evaluated" => Primitive::Evaluated,
            "overused" => Primitive::Overused,
            "linear" => Primitive::Linear,
            "plain" => Primitive::Plain,
            "knownOr" => Primitive::KnownOr,
            "heap" => Primitive::Heap,
            "warn" => Primitive::Warn,
            "error" => Primitive::Error,
            _ => match InPlace::from_name(entity) {
                Some(op) => Primitive::InPlace(op),
                None => Primitive::Core(Prim::from_name(entity)?),
            },
        })
    }
}

#[derive(Clone)]
pub struct Constructor {
    pub name: Rc<str>,
    pub value: ValueId,
    pub owner: TyCon,
    pub is_infix: bool,
    pub is_record: bool,
    /// Only a newtype that is recursive has its constructor in code.
    pub is_newtype: bool,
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
    /// Whether it is marked `!`.
    pub is_strict: bool,
    pub is_recursive: bool,
}

#[derive(Clone)]
pub struct TypeConstructor {
    pub name: Rc<str>,
    pub span: Span,
    pub kind: Type,
    pub parameters: Vec<TyVar>,
    /// The constructors and fields, or the methods.
    pub members: Vec<ValueId>,
    pub sort: TypeSort,
}

impl TypeConstructor {
    /// The C type that a type with this constructor is, unless it is a newtype of another.
    pub fn c_type(&self) -> Option<CType> {
        let is_ours = !is_users(self.span);
        Some(match (&self.sort, &*self.name) {
            (TypeSort::Scalar(Base::Int(ty)), name) if name != "Integer" => CType::Fixed(*ty),
            (TypeSort::Scalar(Base::Float(ty)), _) => CType::Float(*ty),
            (TypeSort::Scalar(Base::Bool), _) => CType::Bool,
            (TypeSort::Scalar(Base::Ptr), _) => CType::Pointer,
            _ if !is_ours => return None,
            (_, "CChar") => CType::Char,
            (_, "CInt") => CType::Int,
            (_, "CUInt") => CType::Unsigned,
            (_, "CLong" | "CPtrdiff" | "CIntPtr") => CType::Long,
            (_, "CULong") => CType::UnsignedLong,
            (_, "CSize" | "CUIntPtr") => CType::Size,
            _ => return None,
        })
    }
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

#[derive(Clone)]
pub struct Instance {
    pub span: Span,
    pub module: ModuleId,
    pub class: TyCon,
    pub variables: Vec<TyVar>,
    pub arguments: Vec<Type>,
    pub context: Vec<Type>,
    pub methods: Methods,
    /// The code of each method that does not take the class's default. Its type parameters are the
    /// instance's variables, then the method's own.
    pub checked: FxHashMap<ValueId, CodeId>,
}

#[derive(Clone)]
pub enum Methods {
    Written(FxHashMap<ValueId, Method>),
    /// Yet to be written out for this type. No checked program has these.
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

/// A function of C, or one that C calls.
#[derive(Clone)]
pub struct Crossing {
    pub prototype: Rc<Prototype>,
    pub is_pure: bool,
    /// Whether it is the address of a variable, as in `&errno`.
    pub is_address: bool,
    pub span: Span,
    /// The Haskell type of the result, within any `IO`, and the variables that it may mention.
    pub result: Type,
    pub variables: Vec<TyVar>,
    /// For an export, what its definition calls its first parameters.
    pub parameters: Vec<Option<Rc<str>>>,
}
