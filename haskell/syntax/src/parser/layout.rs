//! The layout rule (Haskell 2010, section 10.3), driven by the parser.
//!
//! No braces or semicolons are inserted. A token that starts a line at or left of the innermost
//! block's column is seen as [`Kind::Break`], which no rule of the grammar accepts, so the item in
//! progress ends there. A block ends wherever it cannot go on, which is the parse-error rule.

use super::{Kind, Parsed, Parser};

impl Parser<'_> {
    /// The token at `index`, as the innermost block sees it.
    pub(super) fn kind_at(&self, index: usize) -> Kind {
        let token = self.token_at(index);
        let is_offside = token.starts_line && token.column <= self.indent;
        if is_offside && index != self.item_start { Kind::Break } else { token.kind }
    }

    /// The items of a block, in braces or laid out.
    pub(super) fn block<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.block_from(self.indent + 1, item)
    }

    /// As in GHC by default, a `do` block may be level with the block around it.
    pub(super) fn do_block<T>(
        &mut self,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.block_from(self.indent.max(1), item)
    }

    fn block_from<T>(
        &mut self,
        least_column: u32,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let first = *self.token();
        if first.kind == Kind::OpenBrace {
            return self.braced("`;` or `}`", |parser| parser.items(item));
        }
        if first.column < least_column {
            return Ok(Vec::new());
        }
        self.item_start = self.position;
        self.indented(first.column, |parser| parser.items(item))
    }

    fn items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        loop {
            if self.peek().starts_item() {
                items.push(item(self)?);
            }
            if !self.eat_separator() {
                return Ok(items);
            }
        }
    }

    /// Consumes a semicolon, written or implied.
    fn eat_separator(&mut self) -> bool {
        if self.peek() == Kind::Break && self.token().column == self.indent {
            self.item_start = self.position;
            return true;
        }
        self.eat(Kind::Semicolon)
    }

    /// `then` and `else` may follow a semicolon.
    pub(super) fn skip_separator_before(&mut self, keyword: Kind) {
        let written = usize::from(self.peek() == Kind::Semicolon);
        if self.token_at(self.position + written).kind == keyword {
            self.eat_separator();
        }
    }

    /// The guards of a multi-way `if` are laid out, but with no semicolons between them.
    pub(super) fn guard_block<T>(&mut self, guards: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.peek() == Kind::OpenBrace {
            return self.braced("`|` or `}`", guards);
        }
        self.indented(self.token().column - 1, guards)
    }

    /// What is between the `{` that comes next and its partner, where indentation means nothing.
    pub(super) fn braced<T>(
        &mut self,
        wanted: &str,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let open = self.advance();
        self.indented(0, |parser| {
            let result = inside(parser)?;
            parser.close(Kind::CloseBrace, wanted, open)?;
            Ok(result)
        })
    }

    fn indented<T>(&mut self, indent: u32, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.indent, indent);
        let result = inside(self);
        self.indent = outer;
        result
    }
}
