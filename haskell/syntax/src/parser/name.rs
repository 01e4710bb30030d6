//! Names and operators, bare, in parentheses and in backticks.

use super::{Kind, Parsed, Parser};
use crate::ast::Name;
use lozenge_spec::{Diagnostic, Span};
use std::rc::Rc;

impl<'a> Parser<'a> {
    fn intern(&mut self, text: &'a str) -> Rc<str> {
        self.names.entry(text).or_insert_with(|| text.into()).clone()
    }

    pub(super) fn plain_name(&mut self, text: &'a str, span: Span) -> Name {
        Name { qualifier: None, text: self.intern(text), span }
    }

    /// The constructor of tuples with `size` fields, which is not 1.
    pub(super) fn tuple_name(&mut self, size: usize, span: Span) -> Name {
        match ["()", "()", "(,)", "(,,)"].get(size) {
            Some(text) => self.plain_name(text, span),
            None => {
                Name { qualifier: None, text: format!("({})", ",".repeat(size - 1)).into(), span }
            }
        }
    }

    /// Consumes the next token, which is a name or a symbol.
    pub(super) fn take_name(&mut self) -> Name {
        let (qualifier, text) = self.slice().split_at(self.token().detail as usize);
        let qualifier = qualifier.strip_suffix('.').map(|qualifier| self.intern(qualifier));
        Name { qualifier, text: self.intern(text), span: self.advance() }
    }

    pub(super) fn name(&mut self, kind: Kind, wanted: &str) -> Parsed<Name> {
        if self.peek() == kind { Ok(self.take_name()) } else { Err(self.unexpected(wanted)) }
    }

    pub(super) fn module_name(&mut self) -> Parsed<Name> {
        let text = self.slice();
        let span = self.expect(Kind::Constructor, "the name of a module")?;
        Ok(self.plain_name(text, span))
    }

    /// The kind of the symbol, if one in parentheses comes next.
    fn symbol_in_parentheses(&self) -> Option<Kind> {
        let is_enclosed = self.peek() == Kind::OpenParen && self.peek_ahead(2) == Kind::CloseParen;
        is_enclosed.then(|| self.peek_ahead(1)).filter(|kind| kind.is_symbol())
    }

    fn take_symbol_in_parentheses(&mut self) -> Name {
        let open = self.advance();
        let name = self.take_name();
        self.advance();
        Name { span: self.since(open), ..name }
    }

    /// The number of tokens in the variable that comes next, `x` or `(+)`.
    pub(super) fn variable_length(&self) -> Option<usize> {
        match self.symbol_in_parentheses() {
            Some(Kind::Operator | Kind::Minus) => Some(3),
            _ => (self.peek() == Kind::Variable).then_some(1),
        }
    }

    pub(super) fn variable(&mut self) -> Parsed<Name> {
        match self.variable_length() {
            Some(1) => Ok(self.take_name()),
            Some(_) => Ok(self.take_symbol_in_parentheses()),
            None => Err(self.unexpected("a variable")),
        }
    }

    /// Consumes `C`, `(:+)`, `[]`, `()`, `(,)` and so on, if one comes next.
    pub(super) fn constructor(&mut self) -> Option<Name> {
        let start = self.span();
        match (self.peek(), self.peek_ahead(1)) {
            (Kind::Constructor, _) => Some(self.take_name()),
            (Kind::OpenBracket, Kind::CloseBracket) => {
                self.position += 2;
                Some(self.plain_name("[]", self.since(start)))
            }
            (Kind::OpenParen, Kind::ConstructorOperator) => {
                self.symbol_in_parentheses().map(|_| self.take_symbol_in_parentheses())
            }
            (Kind::OpenParen, Kind::Comma | Kind::CloseParen) => {
                let commas = (1..).take_while(|&i| self.peek_ahead(i) == Kind::Comma).count();
                (self.peek_ahead(commas + 1) == Kind::CloseParen).then(|| {
                    self.position += commas + 2;
                    self.tuple_name(if commas == 0 { 0 } else { commas + 1 }, self.since(start))
                })
            }
            _ => None,
        }
    }

    pub(super) fn at_constructor_operator(&self) -> bool {
        self.peek() == Kind::ConstructorOperator
            || self.peek() == Kind::Backtick && self.peek_ahead(1) == Kind::Constructor
    }

    /// A symbol, or a name in backticks.
    pub(super) fn operator(&mut self) -> Parsed<Name> {
        if self.peek().is_symbol() {
            return Ok(self.take_name());
        }
        let open = self.expect(Kind::Backtick, "an operator")?;
        if !matches!(self.peek(), Kind::Variable | Kind::Constructor) {
            return Err(self.unexpected("a name between backticks"));
        }
        let name = self.take_name();
        self.close(Kind::Backtick, "a closing backtick", open)?;
        Ok(Name { span: self.since(open), ..name })
    }

    /// Checks a name that is being defined.
    pub(super) fn binder(&self, name: Name) -> Parsed<Name> {
        if name.qualifier.is_some() {
            return Err(Diagnostic::rejected("a name that is being defined cannot be qualified")
                .label(name.span, format!("write `{}` alone", name.text)));
        }
        self.refuse_built_in(name)
    }

    pub(super) fn bound_variable(&mut self) -> Parsed<Name> {
        let name = self.variable()?;
        self.binder(name)
    }

    pub(super) fn refuse_built_in(&self, name: Name) -> Parsed<Name> {
        if !self.is_library && (&*name.text == ":" || name.text.starts_with(['(', '['])) {
            return Err(Diagnostic::rejected(format!("`{}` is built-in syntax", name.text))
                .label(name.span, "it cannot be declared, imported or exported"));
        }
        Ok(name)
    }
}
