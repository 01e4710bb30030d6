//! A whole program as one tree with one type of node.
//!
//! Expressions, patterns, types and declarations share their shapes, so one edit serves them all:
//! dropping an argument is the same in a call, an equation and a constructor's declaration.

use std::rc::Rc;

#[derive(Clone, PartialEq, Eq)]
pub struct Node {
    pub kind: Kind,
    pub sort: Sort,
    pub text: Rc<str>,
    pub parts: Vec<Node>,
}

/// A node may stand in for another of its sort, unless that is `Other`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Expression,
    Pattern,
    Type,
    Other,
}

/// Each comment lists the parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// None: the text is printed as it is.
    Word,
    Number,
    /// The qualifier, if any.
    Name,
    /// A `Name` that stands between its operands.
    Operator,
    /// Any number, each of which may be dropped.
    Series(Series),
    /// Anything, with spaces between.
    Phrase,
    /// A `Phrase` in parentheses.
    Section,
    /// The function and its arguments.
    Apply,
    /// Operands and operators, not grouped. Negation is a `Word`.
    Infix,
    /// What follows the text, which is `!`, `~` or `@`.
    Marked,
    /// The variable and the pattern.
    As,
    /// The function and the pattern.
    View,
    /// The term and its type.
    Annotated,
    /// The constructor or the old value, and `Braces`.
    Record,
    /// The patterns and the body.
    Lambda,
    /// A `Block`.
    LambdaCase,
    /// A `Block` and the body. A `let` statement has no body.
    Let,
    If,
    /// `Bodies`.
    MultiIf,
    /// The subject and a `Block`.
    Case,
    /// A `Block`.
    Do,
    /// The `Commas` before the dots, and an `Optional` end.
    Range,
    /// The element and `Commas`.
    Comprehension,
    /// The pattern and the expression.
    Bind,
    /// A `Head` or a pattern, `Bodies`, and the `Block` of `where`. The text is `=` or `->`.
    Equation,
    /// The function's name and its patterns.
    Head,
    /// `Guards` and an expression.
    Guarded,
    /// `Commas` of names, and their type.
    Signature,
    /// A `Phrase` and a `Block`.
    ClassOrInstance,
    /// `Optional`s: `qualified`, the alias and the list. The text is the module's name.
    Import,
    /// `Pragmas`, an `Optional` header, and `Block`s of imports and of declarations.
    Module,
    /// The modules, with the first file first.
    Program,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Block,
    Bodies,
    /// At most one part.
    Optional,
    Tuple,
    List,
    /// The characters of a string.
    Text,
    Braces,
    Commas,
    Guards,
    Context,
    Forall,
    Constructors,
    Deriving,
    Dependencies,
    /// Any number in parentheses, such as what is imported.
    Items,
    Pragmas,
}

pub const BLOCK: Kind = Kind::Series(Series::Block);
pub const TUPLE: Kind = Kind::Series(Series::Tuple);

impl Node {
    pub fn new(kind: Kind, parts: impl IntoIterator<Item = Node>) -> Node {
        Node { kind, sort: Sort::Other, text: Rc::default(), parts: parts.into_iter().collect() }
    }

    pub fn series(series: Series, parts: impl IntoIterator<Item = Node>) -> Node {
        Node::new(Kind::Series(series), parts)
    }

    pub fn word(text: &str) -> Node {
        Node::new(Kind::Word, []).with_text(text)
    }

    pub fn name(text: &str, sort: Sort) -> Node {
        Node::new(Kind::Name, []).with_text(text).of(sort)
    }

    pub fn number(text: &str, sort: Sort) -> Node {
        Node::new(Kind::Number, []).with_text(text).of(sort)
    }

    pub fn expression(kind: Kind, parts: impl IntoIterator<Item = Node>) -> Node {
        Node::new(kind, parts).of(Sort::Expression)
    }

    pub fn call(function: &str, argument: Node) -> Node {
        Node::expression(Kind::Apply, [Node::name(function, Sort::Expression), argument])
    }

    pub fn of(self, sort: Sort) -> Node {
        Node { sort, ..self }
    }

    pub fn with_text(self, text: &str) -> Node {
        Node { text: text.into(), ..self }
    }

    pub fn with_parts(&self, parts: impl IntoIterator<Item = Node>) -> Node {
        let parts = parts.into_iter().collect();
        Node { kind: self.kind, sort: self.sort, text: self.text.clone(), parts }.simplified()
    }

    /// With these in place of a range of its parts.
    pub fn spliced(&self, range: std::ops::Range<usize>, new: &[Node]) -> Node {
        let (before, after) = (&self.parts[..range.start], &self.parts[range.end..]);
        self.with_parts(before.iter().chain(new).chain(after).cloned())
    }

    pub fn without(&self, index: usize) -> Node {
        self.spliced(index..index + 1, &[])
    }

    /// Undoes the forms that Haskell has no syntax for, such as an application to nothing.
    fn simplified(mut self) -> Node {
        match (self.kind, &self.parts[..]) {
            (Kind::Apply | Kind::Infix | Kind::Lambda | TUPLE, [_]) => self.parts.remove(0),
            (Kind::Apply, [function, ..]) if function.kind == Kind::Apply => {
                let mut inner = self.parts.remove(0);
                inner.parts.append(&mut self.parts);
                inner
            }
            (Kind::Let, [block, _]) if block.parts.is_empty() => self.parts.remove(1),
            _ => self,
        }
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Operator)
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.is_name() && &*self.text == name
    }

    pub fn is_variable(&self) -> bool {
        self.is_name() && !self.text.starts_with(|c: char| c.is_uppercase() || ":([".contains(c))
    }

    /// The function of an application, or else the node itself.
    pub fn head(&self) -> &Node {
        if matches!(self.kind, Kind::Apply | Kind::Head) { &self.parts[0] } else { self }
    }

    pub fn unannotated(&self) -> &Node {
        if self.kind == Kind::Annotated { self.parts[0].unannotated() } else { self }
    }

    /// The node and all below it, each before its parts.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            stack.extend(node.parts.iter().rev());
            Some(node)
        })
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.descendants().any(|node| node.is_named(name))
    }

    /// Rewrites each part.
    pub fn map(&self, rewrite: impl FnMut(&Node) -> Node) -> Node {
        lozenge_spec::stack::grow(|| self.with_parts(self.parts.iter().map(rewrite)))
    }

    /// Rewrites every node for which `rewrite` gives something, from the leaves up.
    pub fn rewritten(&self, rewrite: &impl Fn(&Node) -> Option<Node>) -> Node {
        let node = self.map(|part| part.rewritten(rewrite));
        rewrite(&node).unwrap_or(node)
    }

    /// With `new` in place of `old`, which is one of its descendants.
    pub fn replacing(&self, old: &Node, new: &Node) -> Node {
        if std::ptr::eq(self, old) {
            new.clone()
        } else {
            self.map(|part| part.replacing(old, new))
        }
    }
}
