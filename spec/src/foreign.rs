//! The names and the C types of the primitives for pointers and foreign functions.

use crate::{Base, FloatType, IntType};
use std::fmt;
use std::rc::Rc;

/// A type that crosses to C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CType {
    Bool,
    Fixed(IntType),
    Pointer,
    Char,
    Int,
    Unsigned,
    Long,
    UnsignedLong,
    Size,
    Float(FloatType),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Prototype {
    pub name: Rc<str>,
    pub parameters: Vec<CType>,
    /// `None` is `void`.
    pub result: Option<CType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Access {
    pub ty: CType,
    pub is_volatile: bool,
}

/// The primitives of `spec/foreign.md`, each with what is written before its operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Foreign {
    Call(Rc<Prototype>),
    CallPure(Rc<Prototype>),
    Export(Rc<Prototype>),
    NullPtr,
    PlusPtr,
    EqPtr,
    Peek(Access),
    Poke(Access),
    SizeOf(CType),
    /// With its size in bytes.
    Alloca(u32),
    /// The end of an `#alloca`. Arises only during evaluation.
    Release,
    /// An `#alloca` that starts at a multiple of `alignment`, which is a power of two.
    AllocaAligned {
        bytes: u32,
        alignment: u32,
    },
    MinusPtr,
    /// That of the variable of C with this name.
    Address(Rc<str>),
    WriteError,
    Exit,
    Argument,
    Static {
        name: Rc<str>,
        size: u32,
        /// The checker fills this in.
        element: Option<crate::normal::NormalId>,
    },
    Load(Rc<str>),
    Store(Rc<str>),
    Exchange(Rc<str>),
    Spell,
    Raise,
}

const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch \
    char char8_t char16_t char32_t class compl concept const const_cast consteval constexpr \
    constinit continue co_await co_return co_yield decltype default delete do double dynamic_cast \
    else enum explicit export extern false float for friend goto if inline int long main mutable \
    namespace new noexcept not not_eq nullptr operator or or_eq private protected public register \
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast \
    struct switch template this thread_local throw true try typedef typeid typename typeof union \
    unsigned using virtual void volatile wchar_t while xor xor_eq NULL";

/// What a run-time or a C compiler calls by itself. An export would take its place.
const UNDERNEATH: &str = "_exit errno getrlimit memcmp memcpy memmove memset poll read setitimer \
    sigaction sigaltstack signal strlen write";

impl CType {
    pub fn all() -> impl Iterator<Item = CType> {
        use CType::*;
        [Bool, Pointer, Char, Int, Unsigned, Long, UnsignedLong, Size]
            .into_iter()
            .chain(IntType::ALL.map(Fixed))
            .chain(FloatType::ALL.map(Float))
    }

    /// The type of the core that stands for it.
    pub fn base(self) -> Base {
        Base::Int(match self {
            CType::Bool => return Base::Bool,
            CType::Pointer => return Base::Ptr,
            CType::Float(ty) => return Base::Float(ty),
            CType::Fixed(ty) => ty,
            CType::Char => IntType::I8,
            CType::Int => IntType::I32,
            CType::Unsigned => IntType::U32,
            CType::Long => IntType::I64,
            CType::UnsignedLong | CType::Size => IntType::U64,
        })
    }

    /// On the 64-bit machine that the semantics describes.
    pub fn bytes(self) -> u32 {
        match self.base() {
            Base::Int(ty) => ty.bits() / 8,
            Base::Float(ty) => ty.bits() / 8,
            Base::Bool => 1,
            _ => 8,
        }
    }

    pub fn is_as_wide_as_a_pointer(self) -> bool {
        matches!(self, CType::Pointer | CType::Long | CType::UnsignedLong | CType::Size)
    }

    pub fn parse(text: &str) -> Result<CType, String> {
        let words =
            |text: &str| text.replace('*', " * ").split_whitespace().collect::<Vec<_>>().join(" ");
        CType::all()
            .find(|ty| ty.to_string() == words(text))
            .ok_or_else(|| format!("`{}` is not a type that crosses to C", text.trim()))
    }
}

impl fmt::Display for CType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            CType::Fixed(ty) => {
                return write!(f, "{}int{}_t", if ty.is_signed() { "" } else { "u" }, ty.bits());
            }
            CType::Bool => "bool",
            CType::Pointer => "void *",
            CType::Char => "char",
            CType::Int => "int",
            CType::Unsigned => "unsigned",
            CType::Long => "long",
            CType::UnsignedLong => "unsigned long",
            CType::Size => "size_t",
            CType::Float(FloatType::F32) => "float",
            CType::Float(FloatType::F64) => "double",
        })
    }
}

impl Prototype {
    /// Why `name` cannot be that of a function in C and C++, if it cannot.
    pub fn check_name(name: &str) -> Result<(), String> {
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
        if !name.starts_with(|c: char| is_part(c) && !c.is_ascii_digit())
            || !name.chars().all(is_part)
        {
            return Err(format!("`{}` is not a name in C", name.escape_debug()));
        }
        let is_ours = ["lz_", "LZ_"].iter().any(|prefix| name.starts_with(prefix));
        if is_ours
            || KEYWORDS.split(' ').any(|keyword| keyword == name)
            || CType::parse(name).is_ok()
        {
            return Err(format!("`{name}` is reserved in C, in C++ or by Lozenge"));
        }
        Ok(())
    }

    /// As [`Self::check_name`], for a function that the program defines.
    pub fn check_export_name(name: &str) -> Result<(), String> {
        if name.starts_with("__") || UNDERNEATH.split(' ').any(|taken| taken == name) {
            return Err(format!("`{name}` cannot be exported, as compiled code needs C's own"));
        }
        Prototype::check_name(name)
    }

    pub fn parse(text: &str) -> Result<Prototype, String> {
        let shape = || "expected a prototype such as `int abs(int)`".to_owned();
        let (head, list) = text
            .trim()
            .strip_suffix(')')
            .and_then(|text| text.split_once('('))
            .ok_or_else(shape)?;
        let head = head.trim_end();
        let (result, name) = head.split_at(head.rfind([' ', '*']).ok_or_else(shape)? + 1);
        Prototype::check_name(name)?;
        let parameters = list.split(',').filter(|_| list.trim() != "void").map(CType::parse);
        let result = (result.trim() != "void").then(|| CType::parse(result)).transpose()?;
        Ok(Prototype {
            name: name.into(),
            parameters: parameters.collect::<Result<_, _>>()?,
            result,
        })
    }

    pub fn result_base(&self) -> Base {
        self.result.map_or(Base::Unit, CType::base)
    }

    /// As a declaration of `name`, with each parameter called what `parameter` says.
    pub fn declaring(&self, name: &str, parameter: impl Fn(usize) -> String) -> String {
        let typed = |ty: String, name: &str| {
            format!("{ty}{}{name}", if ty.ends_with('*') || name.is_empty() { "" } else { " " })
        };
        let list: Vec<_> = self
            .parameters
            .iter()
            .enumerate()
            .map(|(i, ty)| typed(ty.to_string(), &parameter(i)))
            .collect();
        let result = self.result.map_or("void".to_owned(), |ty| ty.to_string());
        format!(
            "{}({})",
            typed(result, name),
            if list.is_empty() { "void".to_owned() } else { list.join(", ") }
        )
    }
}

impl fmt::Display for Prototype {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.declaring(&self.name, |_| String::new()))
    }
}

impl Access {
    pub fn parse(text: &str) -> Result<Access, String> {
        let plain = text.trim_start().strip_prefix("volatile ");
        match CType::parse(plain.unwrap_or(text))? {
            CType::Bool => {
                Err("a `bool` cannot be read from memory, which may hold any byte".to_owned())
            }
            ty => Ok(Access { ty, is_volatile: plain.is_some() }),
        }
    }
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_volatile { "volatile " } else { "" }, self.ty)
    }
}

impl Foreign {
    /// Those that a program can write, without their `#`.
    pub const NAMES: [&str; 10] = [
        "call", "callPure", "export", "nullPtr", "plusPtr", "eqPtr", "peek", "poke", "sizeOf",
        "alloca",
    ];

    /// Those of the newer features.
    pub const NEWER_NAMES: &[&str] = &[
        "minusPtr",
        "address",
        "writeError",
        "exit",
        "argument",
        "static",
        "load",
        "store",
        "exchange",
        "spell",
        "raise",
    ];

    pub fn name(&self) -> &'static str {
        Foreign::NAMES[match self {
            Foreign::Call(_) => 0,
            Foreign::CallPure(_) => 1,
            Foreign::Export(_) => 2,
            Foreign::NullPtr => 3,
            Foreign::PlusPtr => 4,
            Foreign::EqPtr => 5,
            Foreign::Peek(_) => 6,
            Foreign::Poke(_) => 7,
            Foreign::SizeOf(_) => 8,
            Foreign::Alloca(_) | Foreign::AllocaAligned { .. } | Foreign::Release => 9,
            Foreign::MinusPtr => return "minusPtr",
            Foreign::Address(_) => return "address",
            Foreign::WriteError => return "writeError",
            Foreign::Exit => return "exit",
            Foreign::Argument => return "argument",
            Foreign::Static { .. } => return "static",
            Foreign::Load(_) => return "load",
            Foreign::Store(_) => return "store",
            Foreign::Exchange(_) => return "exchange",
            Foreign::Spell => return "spell",
            Foreign::Raise => return "raise",
        }]
    }

    /// What is written before its operands.
    pub fn heading(&self) -> Option<String> {
        match self {
            Foreign::Call(c) | Foreign::CallPure(c) | Foreign::Export(c) => {
                Some(format!("\"{c}\""))
            }
            Foreign::Peek(access) | Foreign::Poke(access) => Some(format!("\"{access}\"")),
            Foreign::SizeOf(ty) => Some(format!("\"{ty}\"")),
            Foreign::Static { name, size, .. } => Some(format!("\"{name}\", {size}")),
            Foreign::Address(name)
            | Foreign::Load(name)
            | Foreign::Store(name)
            | Foreign::Exchange(name) => Some(format!("\"{name}\"")),
            Foreign::Alloca(bytes) => Some(bytes.to_string()),
            Foreign::AllocaAligned { bytes, alignment } => Some(format!("{bytes}, {alignment}")),
            _ => None,
        }
    }

    /// The types of its operands, and of what it gives beside any `World`. `None` for those whose
    /// operand is a function, and those of static variables.
    pub fn signature(&self) -> Option<(Vec<Base>, Base)> {
        use Base::{Bool, Ptr, Unit, World};
        let bases = |c: &Prototype| c.parameters.iter().map(|ty| ty.base()).collect::<Vec<_>>();
        Some(match self {
            Foreign::Call(c) => ([bases(c), vec![World]].concat(), c.result_base()),
            Foreign::CallPure(c) => (bases(c), c.result_base()),
            Foreign::NullPtr => (vec![], Ptr),
            Foreign::PlusPtr => (vec![Ptr, Base::INT], Ptr),
            Foreign::EqPtr => (vec![Ptr, Ptr], Bool),
            Foreign::Peek(access) => (vec![Ptr, World], access.ty.base()),
            Foreign::Poke(access) => (vec![Ptr, access.ty.base(), World], Unit),
            Foreign::SizeOf(_) => (vec![], Base::INT),
            Foreign::MinusPtr => (vec![Ptr, Ptr], Base::INT),
            Foreign::Address(_) => (vec![], Ptr),
            Foreign::WriteError | Foreign::Exit => (vec![Base::BYTE, World], Unit),
            Foreign::Argument => (vec![Base::INT, Base::INT], Base::INT),
            Foreign::Spell => (vec![Bool, Base::Int(IntType::U32)], Bool),
            Foreign::Raise => (vec![Bool], Unit),
            Foreign::Static { .. }
            | Foreign::Load(_)
            | Foreign::Store(_)
            | Foreign::Exchange(_) => return None,
            Foreign::Export(_)
            | Foreign::Alloca(_)
            | Foreign::AllocaAligned { .. }
            | Foreign::Release => return None,
        })
    }

    /// If so, it gives the `World`, paired with its result unless that is `Unit`.
    pub fn takes_world(&self) -> bool {
        use Foreign::*;
        matches!(
            self,
            Call(_) | Peek(_) | Poke(_) | WriteError | Exit | Load(_) | Store(_) | Exchange(_)
        )
    }
}
