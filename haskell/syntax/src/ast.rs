//! A Haskell module as it is written. Names are not resolved, and operators are not yet grouped.
//!
//! Spans count bytes in all the files of a program laid end to end.

use lozenge_spec::Span;
use lozenge_spec::{Float, FloatType};
use std::rc::Rc;

/// A name or an operator, without backticks or parentheses.
///
/// Built-in syntax has the names `()`, `(,)`, `(,,)` and so on, `[]`, `:` and `->`.
#[derive(Clone, Debug)]
pub struct Name {
    pub qualifier: Option<Rc<str>>,
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    pub fn is_constructor(&self) -> bool {
        self.text.starts_with(|c: char| c.is_uppercase() || matches!(c, ':' | '(' | '['))
    }
}

#[derive(Debug)]
pub struct Module {
    /// The extensions that its pragmas name, in order.
    pub extensions: Vec<Name>,
    /// What its `HEAPLESS` pragmas name.
    pub heapless: Vec<Name>,
    /// The whole dotted name is in `text`. `None` if there is no header.
    pub name: Option<Name>,
    pub exports: Option<Vec<Item>>,
    pub imports: Vec<Import>,
    pub decls: Vec<TopDecl>,
}

/// An entry of an import or export list.
#[derive(Debug)]
pub enum Item {
    /// A constructor here is written `pattern P`.
    Value(Name),
    /// A type or class. `all` stands for `(..)`.
    Type {
        name: Name,
        all: bool,
        members: Vec<Name>,
    },
    Module(Name),
}

#[derive(Debug)]
pub struct Import {
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Name>,
    pub hiding: bool,
    pub items: Option<Vec<Item>>,
}

#[derive(Debug)]
pub enum TopDecl {
    Data(Data),
    Synonym {
        name: Name,
        parameters: Vec<TypeBinder>,
        body: Type,
    },
    Class(Class),
    Instance(Instance),
    /// `deriving instance …`, which has no declarations.
    Deriving(Instance),
    Default(Vec<Type>),
    /// `foreign import prim "entity" name :: type`
    Primitive {
        entity: Rc<str>,
        name: Name,
        ty: Type,
    },
    ForeignImport(Foreign),
    ForeignExport(Foreign),
    PatternSynonym(PatternSynonym),
    PatternSignature(Vec<Name>, Type),
    Decl(Decl),
}

/// `pattern P x y = p`, or the same with `<-`.
#[derive(Debug)]
pub struct PatternSynonym {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// Whether its parameters are in braces, and so are fields.
    pub is_record: bool,
    pub pattern: Pattern,
    pub builder: Builder,
}

/// What a pattern synonym means in an expression.
#[derive(Debug)]
pub enum Builder {
    Absent,
    /// It is written with `=`.
    Implicit,
    Explicit(Vec<Clause>),
}

/// `foreign import ccall "entity" name :: type`, or the same for an export.
#[derive(Debug)]
pub struct Foreign {
    pub entity: Option<(String, Span)>,
    pub name: Name,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Data {
    pub is_newtype: bool,
    pub name: Name,
    pub parameters: Vec<TypeBinder>,
    pub constructors: Vec<Constructor>,
    /// From every `deriving` clause.
    pub deriving: Vec<Derived>,
}

#[derive(Debug)]
pub struct Derived {
    /// A class, perhaps applied to types.
    pub class: Type,
    pub strategy: Strategy,
}

/// What is written after `deriving`.
#[derive(Clone, Debug)]
pub enum Strategy {
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

#[derive(Debug)]
pub struct Constructor {
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub name: Name,
    /// Whether it is declared between its two fields.
    pub is_infix: bool,
    /// Whether it is declared with braces. Then each field has a name.
    pub is_record: bool,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Option<Name>,
    /// Whether it is marked `~`.
    pub is_lazy: bool,
    /// Whether it is marked `!`.
    pub is_strict: bool,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Name,
    pub parameters: Vec<TypeBinder>,
    /// `| a b -> c, …`
    pub dependencies: Vec<(Vec<Name>, Vec<Name>)>,
    /// `default m :: type`
    pub default_signatures: Vec<(Vec<Name>, Type)>,
    pub decls: Vec<Decl>,
}

#[derive(Debug)]
pub struct Instance {
    pub context: Vec<Type>,
    /// The class applied to its types.
    pub head: Type,
    pub decls: Vec<Decl>,
    pub strategy: Strategy,
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Name,
    /// A kind is written as a type. `*` is the constructor `Type`.
    pub kind: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub form: Box<TypeForm>,
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    Variable(Name),
    Constructor(Name),
    /// Also arrows, lists and tuples, as their constructors applied. The head is not an `Apply`.
    Apply(Type, Vec<Type>),
    /// `forall a b. context => body`. `None` if only a context is written.
    Forall(Option<Vec<TypeBinder>>, Vec<Type>, Type),
    /// `(a :: kind)`
    Kinded(Type, Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Debug)]
pub enum Decl {
    Signature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
    /// Adjacent equations for one name, all with the same number of patterns. `x = e` has one
    /// equation with no patterns, and is never joined with its neighbour.
    Function(Name, Vec<Clause>),
    /// A binding of any pattern but a plain variable.
    Pattern(Pattern, Body),
}

/// An equation, a `case` alternative or the whole of a lambda.
#[derive(Debug)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Body {
    /// An unguarded body is one of these with no guards.
    pub guarded: Vec<(Vec<Statement>, Expr)>,
    pub wheres: Vec<Decl>,
}

/// In a `do` block, a comprehension or a guard.
#[derive(Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Vec<Decl>),
    Expr(Expr),
}

/// A whole number with no sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    /// Modulo 2^64.
    pub low_bits: u64,
    /// Set if it is 2^64 or more.
    pub huge: Option<Rc<Digits>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Digits {
    pub radix: u32,
    /// The most significant is first.
    pub values: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    Number(Number),
    /// A code point, which may be a surrogate.
    Char(u32),
    Text(Rc<[u32]>),
    Fraction(Rc<Fraction>),
}

/// A literal with a point or an exponent. Its value is `digits` × 10^`power`.
#[derive(Debug, PartialEq, Eq)]
pub struct Fraction {
    /// As it is written, without any `_`.
    pub text: String,
    pub digits: Number,
    pub power: i64,
}

impl Fraction {
    pub fn nearest(&self, ty: FloatType) -> Float {
        Float::from_decimal(ty, &self.text).expect("Rust reads every numeral of Haskell")
    }
}

impl Number {
    pub fn nearest(&self, ty: FloatType) -> Float {
        let Some(huge) = &self.huge else {
            return Float::from_decimal(ty, &self.low_bits.to_string()).expect("it is a numeral");
        };
        // In decimal, the least digit first. A number with more digits than this is infinite.
        const MOST_DIGITS: usize = 400;
        let mut decimal = Vec::new();
        for digit in &huge.values {
            let mut carry = u32::from(*digit);
            for place in &mut decimal {
                carry += *place * huge.radix;
                (*place, carry) = (carry % 10, carry / 10);
            }
            while carry > 0 {
                decimal.push(carry % 10);
                carry /= 10;
            }
            if decimal.len() > MOST_DIGITS {
                return Float::infinity(ty);
            }
        }
        let text: String =
            decimal.iter().rev().filter_map(|digit| char::from_digit(*digit, 10)).collect();
        Float::from_decimal(ty, &text).expect("it is a numeral")
    }
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub form: Box<Form>,
}

#[derive(Debug)]
pub enum Form {
    /// A variable or a constructor.
    Name(Name),
    Literal(Literal),
    /// Also tuples, as their constructors applied.
    Apply(Expr, Vec<Expr>),
    /// `f @T`
    TypeApply(Expr, Type),
    /// At least one operator or negation. Parentheses make an `Operand` of what is inside them.
    Infix(Vec<Piece>),
    LeftSection(Expr, Name),
    RightSection(Name, Expr),
    /// `(, e)`: at least one field is missing.
    TupleSection(Vec<Option<Expr>>),
    /// `\p q -> e` with one clause, or `\case` with any number, each of one pattern.
    Lambda(Vec<Clause>),
    Let(Vec<Decl>, Expr),
    If(Expr, Expr, Expr),
    /// `if | g -> e | …`
    MultiIf(Body),
    Case(Expr, Vec<Clause>),
    /// The statements before the last, and the last.
    Do(Vec<Statement>, Expr),
    /// One element or more: `[]` is a name.
    List(Vec<Expr>),
    Range {
        from: Expr,
        then: Option<Expr>,
        to: Option<Expr>,
    },
    Comprehension(Expr, Vec<Statement>),
    /// Construction if the head is a constructor's name, and otherwise update.
    Record(Expr, Fields<Expr>),
    Annotated(Expr, Type),
}

#[derive(Debug)]
pub enum Piece {
    Operand(Expr),
    Operator(Name),
    Negate(Span),
}

#[derive(Debug)]
pub struct Fields<T> {
    /// `None` is a pun: `C {x}`.
    pub named: Vec<(Name, Option<T>)>,
    /// The place of a final `..`.
    pub wildcard: Option<Span>,
}

#[derive(Debug)]
pub struct Pattern {
    pub span: Span,
    pub form: Box<PatternForm>,
}

#[derive(Debug)]
pub enum PatternForm {
    Wildcard,
    Variable(Name),
    Literal(Literal),
    Negative(Number),
    NegativeFraction(Rc<Fraction>),
    /// Also tuples, and lists as `:` and `[]`.
    Constructor(Name, Vec<Pattern>),
    /// `p :+: q : r`, with at least one operator.
    Infix(Pattern, Vec<(Name, Pattern)>),
    Record(Name, Fields<Pattern>),
    As(Name, Pattern),
    Bang(Pattern),
    Lazy(Pattern),
    Annotated(Pattern, Type),
    /// `(f -> p)`
    View(Expr, Pattern),
}
