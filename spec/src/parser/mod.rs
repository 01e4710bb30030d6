//! A recursive-descent parser. This file is the token cursor; the grammar is in the submodules.

mod expr;
mod foreign;
mod in_place;
mod literal;
mod types;

use crate::lexer::{Token, tokenize};
use crate::stack::grow;
use crate::syntax::{Expr, Mult, Name};
use crate::{Diagnostic, Source, Span, limits};

type Parsed<T> = Result<T, Diagnostic>;

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<Expr, Diagnostic> {
    if let Some(fault) = source.fault() {
        return Err(fault.clone());
    }
    let text = source.text();
    let mut parser = Parser { text, tokens: tokenize(text)?, position: 0, depth: 0, copied: 0 };
    let program = parser.expr()?;
    parser.expect(Token::End, "the end of the program")?;
    Ok(program)
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Span)>,
    position: usize,
    depth: u32,
    /// The tokens that short forms have repeated.
    copied: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token {
        self.tokens[self.position].0
    }

    fn previous(&self) -> Option<Token> {
        Some(self.tokens[self.position.checked_sub(1)?].0)
    }

    fn peek_second(&self) -> (Token, Span) {
        self.tokens[(self.position + 1).min(self.tokens.len() - 1)]
    }

    fn span(&self) -> Span {
        self.tokens[self.position].1
    }

    fn slice(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    /// From `start` to the last token consumed.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position - 1].1)
    }

    /// Consumes one token. The cursor never passes [`Token::End`].
    fn advance(&mut self) -> &'a str {
        let slice = self.slice();
        self.position += usize::from(self.peek() != Token::End);
        slice
    }

    fn eat(&mut self, token: Token) -> bool {
        (self.peek() == token).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Parsed<&'a str> {
        if self.peek() == token { Ok(self.advance()) } else { Err(self.unexpected(wanted)) }
    }

    /// Expects the bracket that matches the one at `open`.
    fn close(&mut self, token: Token, wanted: &str, open: Span) -> Parsed<()> {
        match self.expect(token, wanted) {
            Ok(_) => Ok(()),
            Err(error) => Err(error.label(open, "to match this")),
        }
    }

    fn unexpected(&self, wanted: &str) -> Diagnostic {
        let found = match self.peek() {
            Token::End => "the end of the file".to_owned(),
            _ if Token::keyword(self.slice()).is_some() => format!("keyword `{}`", self.slice()),
            _ => format!("`{}`", self.slice().chars().take(40).collect::<String>()),
        };
        Diagnostic::rejected(format!("expected {wanted}, found {found}"))
            .label(self.span(), format!("expected {wanted}"))
    }

    fn name(&mut self) -> Parsed<Name> {
        let span = self.span();
        Ok(Name { text: self.expect(Token::Name, "a name")?.into(), span })
    }

    fn label(&mut self) -> Parsed<Name> {
        let span = self.span();
        Ok(Name { text: self.expect(Token::Label, "a label such as `'Some`")?[1..].into(), span })
    }

    fn mult(&mut self) -> Mult {
        if self.slice() == "1" && self.eat(Token::Number) { Mult::One } else { Mult::Many }
    }

    /// `item`, if `marker` comes next.
    fn after<T>(&mut self, marker: Token, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        self.eat(marker).then(|| item(self)).transpose()
    }

    /// One `item` or more, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: Token,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses one level further in. Levels added by [`Self::deepen`] meanwhile end with it.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.deepen()?;
        let parsed = grow(|| inner(self));
        self.depth = depth;
        parsed
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::NESTING { Err(Diagnostic::too_deep(self.span())) } else { Ok(()) }
    }
}
