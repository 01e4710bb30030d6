//! Haskell types, each a name with arguments, and the choice of one.
//!
//! A polymorphic function has three type variables: `a` is opaque, `b` can be compared and shown,
//! and `n` is an integer type that wraps.

use crate::Feature::*;
use crate::code::join;
use crate::{Generator, only};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ty {
    pub name: &'static str,
    pub args: Vec<Ty>,
}

pub const INT: Ty = Ty::named("Int");
pub const BOOL: Ty = Ty::named("Bool");
pub const CHAR: Ty = Ty::named("Char");
pub const UNIT: Ty = Ty::named("()");

/// With the least and the greatest value that a program may mention.
pub const INTEGERS: [(&str, i128, i128); 11] = [
    ("Int", i64::MIN as i128, i64::MAX as i128),
    ("Integer", -1_000_000, 1_000_000),
    ("Int8", i8::MIN as i128, i8::MAX as i128),
    ("Int16", i16::MIN as i128, i16::MAX as i128),
    ("Int32", i32::MIN as i128, i32::MAX as i128),
    ("Int64", i64::MIN as i128, i64::MAX as i128),
    ("Word", 0, u64::MAX as i128),
    ("Word8", 0, u8::MAX as i128),
    ("Word16", 0, u16::MAX as i128),
    ("Word32", 0, u32::MAX as i128),
    ("Word64", 0, u64::MAX as i128),
];

impl Ty {
    pub const fn named(name: &'static str) -> Ty {
        Ty { name, args: Vec::new() }
    }

    pub fn of(name: &'static str, args: impl Into<Vec<Ty>>) -> Ty {
        Ty { name, args: args.into() }
    }

    pub fn list(element: Ty) -> Ty {
        Ty::of("[]", [element])
    }

    pub fn function(parameters: &[Ty], result: &Ty) -> Ty {
        parameters.iter().rfold(result.clone(), |to, from| Ty::of("->", [from.clone(), to]))
    }

    /// The parameters of a function type, and what is left after all of them.
    pub fn uncurried(&self) -> (Vec<Ty>, &Ty) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let ("->", [from, to]) = result.view() {
            parameters.push(from.clone());
            result = to;
        }
        (parameters, result)
    }

    pub fn view(&self) -> (&'static str, &[Ty]) {
        (self.name, &self.args)
    }

    pub fn range(&self) -> Option<(i128, i128)> {
        let found = INTEGERS.iter().find(|(name, ..)| *name == self.name);
        found.map(|&(_, least, most)| (least, most)).or((self.name == "n").then_some((0, 127)))
    }

    pub fn is_integer(&self) -> bool {
        self.range().is_some()
    }

    pub fn wraps(&self) -> bool {
        self.is_integer() && self.name != "Integer"
    }

    pub fn is_variable(&self) -> bool {
        self.name.starts_with(char::is_lowercase)
    }

    pub fn is_action(&self) -> bool {
        matches!(self.name, "IO" | "State")
    }

    /// The same monad, with another result.
    pub fn giving(&self, result: Ty) -> Ty {
        let mut ty = self.clone();
        *ty.args.last_mut().expect("a monad has a result") = result;
        ty
    }

    pub fn variables(&self) -> Vec<&'static str> {
        let own = self.is_variable().then_some(self.name);
        own.into_iter().chain(self.args.iter().flat_map(Ty::variables)).collect()
    }

    /// Whether a parameter may go without a signature. One that is a functor may not: its uses
    /// could ask for `Eq (f a)`, which Haskell 2010 does not infer.
    pub fn is_inferable(&self) -> bool {
        self.args.is_empty()
            || matches!(self.name, "()" | "->") && self.args.iter().all(Ty::is_inferable)
    }

    /// As the argument of a type or of a constructor.
    pub fn atom(&self) -> String {
        let is_closed = self.args.is_empty() || matches!(self.name, "()" | "[]");
        if is_closed { self.to_string() } else { format!("({self})") }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.view() {
            ("[]", [element]) if *element == CHAR => f.write_str("String"),
            ("[]", [element]) => write!(f, "[{element}]"),
            ("()", parts) => write!(f, "({})", join(parts, ", ")),
            ("->", [from, to]) if from.name == "->" => write!(f, "({from}) -> {to}"),
            ("->", [from, to]) => write!(f, "{from} -> {to}"),
            (name, args) => {
                f.write_str(name)?;
                args.iter().try_for_each(|arg| write!(f, " {}", arg.atom()))
            }
        }
    }
}

/// Each sort includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    /// Of a fixed size, so that a loop may carry it.
    Plain,
    /// It may hold lists. It has, or can derive, `Eq`, `Ord` and `Show`.
    Comparable,
    Any,
}

impl Generator<'_, '_> {
    pub(super) fn sort(&self, ty: &Ty) -> Sort {
        let own = match ty.name {
            "->" | "IO" | "State" | "Tree" | "a" => return Sort::Any,
            "[]" | "b" => Sort::Comparable,
            _ => Sort::Plain,
        };
        let fields = self.constructors(ty).into_iter().flat_map(|constructor| constructor.fields);
        fields.chain(ty.args.clone()).map(|part| self.sort(&part)).fold(own, Sort::max)
    }

    pub(super) fn integer_type(&mut self) -> Ty {
        self.choices.pick(&self.integers)
    }

    /// Often the type of a variable, so that the variable finds a use.
    pub(super) fn some_type(&mut self, sort: Sort) -> Ty {
        let wanted = |g: &Self, ty: &Ty| g.sort(ty) <= sort && !ty.is_action();
        let found = self.choices.chance(45).then(|| self.type_in_scope(wanted));
        found.flatten().unwrap_or_else(|| self.new_type(sort, 2))
    }

    pub(super) fn element_type(&mut self) -> Ty {
        if self.has(Text) && self.choices.chance(8) {
            return Ty::list(CHAR);
        }
        if self.has(Zips) && self.choices.chance(15) {
            return Ty::of("()", [(); 2].map(|()| self.new_type(Sort::Plain, 0)));
        }
        self.new_type(Sort::Plain, 1)
    }

    pub(super) fn new_type(&mut self, sort: Sort, depth: usize) -> Ty {
        let (nests, lists) = (only(depth > 0, 1), only(sort > Sort::Plain, 1));
        let table = [
            (16, "integer"),
            (2, "Bool"),
            (self.with(Text, 2), "Char"),
            (1, "Ordering"),
            (only(!self.data.is_empty(), 7), "data"),
            (nests * 3, "()"),
            (nests * 3, "Maybe"),
            (nests * 2, "Either"),
            (lists * self.with(Text, 4), "String"),
            (lists * nests * self.with(Lists, 8), "[]"),
            (only(sort == Sort::Any, self.with(Closures, 8)), "->"),
        ];
        let parts = |g: &mut Self, count| -> Vec<Ty> {
            (0..count).map(|_| g.new_type(sort, depth.saturating_sub(1))).collect()
        };
        match self.choices.weighted(&table) {
            "integer" => self.integer_type(),
            "String" => Ty::list(CHAR),
            "[]" => Ty::list(self.element_type()),
            "Maybe" => Ty::of("Maybe", parts(self, 1)),
            "Either" => Ty::of("Either", parts(self, 2)),
            "()" => {
                let count = self.choices.pick(&[2, 2, 2, 3]);
                Ty::of("()", parts(self, count))
            }
            "->" => {
                let to = if depth > 0 { self.new_type(sort, 0) } else { self.integer_type() };
                Ty::of("->", [self.new_type(Sort::Plain, 0), to])
            }
            "data" => {
                let data = &self.data[self.choices.below(self.data.len())];
                let (name, has_parameter) = (data.name, data.has_parameter);
                let ty = Ty::of(name, Vec::from_iter(has_parameter.then(|| self.integer_type())));
                if self.sort(&ty) <= sort { ty } else { INT }
            }
            name => Ty::named(name),
        }
    }
}
