//! A recursive-descent parser for Haskell. This file is the token cursor.
//!
//! It never backtracks. Where a pattern and an expression start alike, it looks ahead for the
//! token that tells them apart, stepping over each pair of brackets at once.

mod control;
mod data;
mod declaration;
mod dialect;
mod errors;
mod expr;
mod extensions;
mod layout;
mod lexer;
mod literal;
mod module;
mod name;
mod pattern;
mod pragmas;
mod synonym;
#[cfg(test)]
mod tests;
mod token;
mod types;

pub use dialect::{Dialect, Reading};
pub use extensions::review;
pub(crate) use lexer::macros_if_cpp;

use crate::ast::{Literal, Module};
use errors::unsupported;
use lexer::{Lexed, tokenize};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Source, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use token::{Kind, Token};

/// Shallow enough that a tree can be dropped recursively.
const NESTING: usize = 2_000;

type Parsed<T> = Result<T, Diagnostic>;

/// Parses one file, whose spans start at `base`, in the first reading that works. Only a built-in
/// module, `is_library`, may declare primitives and built-in syntax.
pub fn parse(text: &str, base: u32, is_library: bool) -> Parsed<Module> {
    if is_library {
        return parse_lexed(text, base, true, tokenize(text, base, Dialect::of_library)?);
    }
    parse_as(text, base, Reading::AsGhc).or_else(|_| parse_as(text, base, Reading::Lenient))
}

/// Parses one of a program's own files.
pub fn parse_as(text: &str, base: u32, reading: Reading) -> Parsed<Module> {
    parse_lexed(text, base, false, tokenize(text, base, |pragmas| Dialect::new(pragmas, reading))?)
}

/// Why the bytes of a file are not Haskell text. As in GHC, those of a comment need not be UTF-8.
pub fn encoding_fault(source: &Source) -> Option<Diagnostic> {
    source.fault()?;
    match tokenize(source.text(), 0, |pragmas| Dialect::new(pragmas, Reading::AsGhc)) {
        Ok(Lexed { tokens, .. }) => source.fault_where(|stray| {
            let next = tokens.get(tokens.partition_point(|token| token.end <= stray.start));
            next.is_some_and(|token| token.start <= stray.start)
        }),
        Err(error) => source.fault_where(|stray| {
            error.spans().any(|span| (span.start..=span.end).contains(&stray.start))
        }),
    }
}

fn parse_lexed(text: &str, base: u32, is_library: bool, lexed: Lexed) -> Parsed<Module> {
    let mut parser = Parser {
        text,
        base,
        is_library,
        dialect: lexed.dialect,
        lexed,
        names: FxHashMap::default(),
        position: 0,
        indent: 0,
        item_start: 0,
        depth: 0,
        deepest: 0,
    };
    parser.module()
}

struct Parser<'a> {
    text: &'a str,
    base: u32,
    is_library: bool,
    dialect: Dialect,
    lexed: Lexed,
    names: FxHashMap<&'a str, Rc<str>>,
    position: usize,
    /// The column of the innermost block, or 0 between braces.
    indent: u32,
    /// The last token that the layout rule let begin an item. It is no longer a `Break`.
    item_start: usize,
    depth: usize,
    /// The greatest depth in the tree that the innermost [`Parser::nested`] has built so far.
    deepest: usize,
}

impl<'a> Parser<'a> {
    fn token_at(&self, index: usize) -> &Token {
        &self.lexed.tokens[index.min(self.lexed.tokens.len() - 1)]
    }

    fn token(&self) -> &Token {
        &self.lexed.tokens[self.position]
    }

    fn peek(&self) -> Kind {
        self.kind_at(self.position)
    }

    fn peek_ahead(&self, distance: usize) -> Kind {
        self.kind_at(self.position + distance)
    }

    /// The first token from here on, outside brackets, that is not to be `skipped`.
    fn first_after(&self, skipped: impl Fn(Kind) -> bool) -> Kind {
        let mut index = self.position;
        loop {
            match self.kind_at(index) {
                kind if kind.opens() => index = self.token_at(index).detail as usize,
                kind if kind != Kind::End && skipped(kind) => index += 1,
                kind => return kind,
            }
        }
    }

    fn span_at(&self, index: usize) -> Span {
        let token = self.token_at(index);
        Span { start: self.base + token.start, end: self.base + token.end }
    }

    fn span(&self) -> Span {
        self.span_at(self.position)
    }

    /// From `start` to the last token consumed.
    fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.span_at(self.position.saturating_sub(1)).end }
    }

    fn slice_at(&self, index: usize) -> &'a str {
        let token = self.token_at(index);
        &self.text[token.start as usize..token.end as usize]
    }

    fn slice(&self) -> &'a str {
        self.slice_at(self.position)
    }

    /// Consumes one token. The cursor never passes [`Kind::End`].
    fn advance(&mut self) -> Span {
        let span = self.span();
        self.position += usize::from(self.token().kind != Kind::End);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        (self.peek() == kind).then(|| self.advance()).is_some()
    }

    /// Whether `word`, which is special only here, comes next.
    fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(), Kind::Variable | Kind::Operator) && self.slice() == word
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, kind: Kind, wanted: &str) -> Parsed<Span> {
        if self.peek() == kind { Ok(self.advance()) } else { Err(self.unexpected(wanted)) }
    }

    /// Expects the token that finishes what the one at `open` began.
    fn close(&mut self, kind: Kind, wanted: &str, open: Span) -> Parsed<Span> {
        self.expect(kind, wanted).map_err(|error| error.label(open, "to match this"))
    }

    /// Consumes a literal, if one comes next.
    fn literal(&mut self) -> Option<Literal> {
        let index = self.token().detail as usize;
        self.eat(Kind::Literal).then(|| self.lexed.literals[index].clone())
    }

    /// `item`, if `marker` comes next.
    fn after<T>(&mut self, marker: Kind, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        self.eat(marker).then(|| item(self)).transpose()
    }

    /// One `item` or more, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: Kind,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// An `item` for as long as the next token `starts` one.
    fn many<T>(
        &mut self,
        starts: impl Fn(Kind) -> bool,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while starts(self.peek()) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Runs `level` one level deeper. Every cycle in the grammar passes through here.
    fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        self.deepen(1)?;
        self.depth += 1;
        let result = grow(|| level(self));
        self.depth -= 1;
        self.deepest = self.deepest.max(outer);
        result
    }

    /// Accounts for `levels` nodes that a loop puts on top of what this level has built.
    fn deepen(&mut self, levels: usize) -> Parsed<()> {
        self.deepest += levels;
        if self.deepest <= NESTING {
            return Ok(());
        }
        Err(Diagnostic::too_large(format!("the program nests more than {NESTING} levels deep"))
            .label(self.span(), "the limit is reached here")
            .help("give the inner parts names of their own"))
    }
}
