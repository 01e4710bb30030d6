//! Text to tokens. Comments and pragmas end here, and brackets are paired for looking ahead.

use super::token::{Kind, Token};
use super::{Dialect, Parsed};
use crate::ast::{Literal, Name};
use lozenge_spec::{Diagnostic, Span};

const TAB_STOP: u32 = 8;

#[derive(Default)]
pub(super) struct Lexed {
    /// The last is `End`.
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub extensions: Vec<Name>,
    pub heapless: Vec<Name>,
    /// What follows each `-D` in an `OPTIONS_GHC` pragma.
    pub macros: Vec<String>,
    pub dialect: Dialect,
}

/// `dialect` is given the names in the header's pragmas.
pub(super) fn tokenize(
    text: &str,
    base: u32,
    dialect: impl FnOnce(&[Name]) -> Dialect,
) -> Parsed<Lexed> {
    let output = Lexed { tokens: Vec::with_capacity(text.len() / 4), ..Lexed::default() };
    let mut lexer = Lexer { text, base, at: 0, measured: 0, column: 1, is_in_header: true, output };
    if text.starts_with("#!") {
        lexer.skip_line();
    }
    lexer.skip_space()?;
    lexer.is_in_header = false;
    lexer.output.dialect = dialect(&lexer.output.extensions);
    lexer.tokens()?;
    pair_brackets(&mut lexer.output.tokens);
    Ok(lexer.output)
}

/// The macros that the pragmas at the start define, if they turn CPP on. Any error there is the
/// parser's to report.
pub(crate) fn macros_if_cpp(text: &str) -> Option<Vec<String>> {
    let output = Lexed::default();
    let mut lexer =
        Lexer { text, base: 0, at: 0, measured: 0, column: 1, is_in_header: true, output };
    // As in GHC, a pragma counts here even if it is within an `#if`.
    while lexer.skip_space().is_ok() && lexer.byte(0) == b'#' {
        lexer.skip_line();
    }
    let Lexed { extensions, macros, .. } = lexer.output;
    let is_asked = super::extensions::Settings::of(&extensions).last("CPP");
    let needs_it = || has_directive(text) && super::parse(text, 0, false).is_err();
    is_asked.unwrap_or_else(needs_it).then_some(macros)
}

/// Whether some line looks like one for CPP, which a build may turn on from outside the file.
fn has_directive(text: &str) -> bool {
    const DIRECTIVES: [&str; 5] = ["#define ", "#include ", "#if ", "#ifdef ", "#ifndef "];
    if !text.contains("\n#") && !text.starts_with('#') {
        return false;
    }
    let output = Lexed::default();
    let mut lexer =
        Lexer { text, base: 0, at: 0, measured: 0, column: 1, is_in_header: true, output };
    // What follows the first directive need not be Haskell, so an error there does not matter.
    _ = lexer.skip_space().and_then(|_| lexer.tokens());
    lexer.output.tokens.iter().any(|token| {
        let (before, after) = text.split_at(token.start as usize);
        (before.is_empty() || before.ends_with('\n'))
            && DIRECTIVES.iter().any(|directive| after.starts_with(directive))
    })
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    base: u32,
    /// Always on a character boundary.
    pub at: usize,
    /// The offset whose column is `column`.
    measured: usize,
    column: u32,
    pub is_in_header: bool,
    pub output: Lexed,
}

impl<'a> Lexer<'a> {
    /// The byte `ahead` of the cursor, or zero past the end.
    pub fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn character(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        let rest = self.rest();
        self.at += rest.find(|c| !wanted(c)).unwrap_or(rest.len());
    }

    pub fn since(&self, start: usize) -> Span {
        Span { start: self.base + start as u32, end: self.base + self.at as u32 }
    }

    fn tokens(&mut self) -> Parsed<()> {
        let mut starts_line = true;
        while let Some(first) = self.character() {
            let start = self.at;
            let column = self.measure();
            let (kind, detail) = self.token(first)?;
            let (start, end, detail) = (start as u32, self.at as u32, detail as u32);
            self.output.tokens.push(Token { kind, starts_line, column, start, end, detail });
            starts_line = self.skip_space()?;
        }
        let end = self.output.tokens.last().map_or(0, |last| last.end);
        let (kind, starts_line) = (Kind::End, false);
        self.output.tokens.push(Token { kind, starts_line, column: 0, start: end, end, detail: 0 });
        Ok(())
    }

    /// The column of the cursor.
    fn measure(&mut self) -> u32 {
        for byte in &self.text.as_bytes()[self.measured..self.at] {
            self.column = match byte {
                b'\n' => 1,
                b'\t' => self.column.next_multiple_of(TAB_STOP) + 1,
                0x80..0xc0 => self.column,
                _ => self.column + 1,
            };
        }
        self.measured = self.at;
        self.column
    }

    /// Skips white space and comments, and says whether a line ended. As in GHC, one that ends
    /// inside a block comment does not count.
    pub fn skip_space(&mut self) -> Parsed<bool> {
        let mut line_ended = false;
        loop {
            match self.byte(0) {
                byte @ (b' ' | b'\t'..=b'\r') => {
                    line_ended |= byte == b'\n';
                    self.at += 1;
                }
                b'-' if self.byte(1) == b'-'
                    && !self.rest().trim_start_matches('-').starts_with(is_symbol) =>
                {
                    self.skip_line();
                }
                b'{' if self.byte(1) == b'-' => self.block_comment()?,
                0x80.. if self.rest().starts_with(char::is_whitespace) => {
                    self.skip_while(|c| c.is_whitespace() && !c.is_ascii());
                }
                _ => return Ok(line_ended),
            }
        }
    }

    pub fn skip_line(&mut self) {
        self.at += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn block_comment(&mut self) -> Parsed<()> {
        let start = self.at;
        self.at += 2;
        let opening = self.since(start);
        if self.byte(0) == b'#' {
            self.at += 1;
            self.pragma()?;
        }
        let mut depth = 1;
        while depth > 0 {
            self.skip_while(|c| c != '{' && c != '-');
            let (change, length) = match (self.byte(0), self.byte(1)) {
                (b'{', b'-') => (1, 2),
                (b'-', b'}') => (-1, 2),
                (0, _) => {
                    return Err(Diagnostic::rejected("this comment is never closed")
                        .label(opening, "it starts here")
                        .help("comments nest: each `{-` needs a `-}` of its own"));
                }
                _ => (0, 1),
            };
            depth += change;
            self.at += length;
        }
        Ok(())
    }

    /// The next token's kind and [`Token::detail`].
    fn token(&mut self, first: char) -> Parsed<(Kind, usize)> {
        let start = self.at;
        let punctuation = match first {
            '(' => Kind::OpenParen,
            ')' => Kind::CloseParen,
            '[' => Kind::OpenBracket,
            ']' => Kind::CloseBracket,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            '`' => Kind::Backtick,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '0'..='9' | '\'' | '"' => {
                let literal = self.literal()?;
                self.output.literals.push(literal);
                return Ok((Kind::Literal, self.output.literals.len() - 1));
            }
            _ if first.is_uppercase() => return Ok(self.qualified_name()),
            _ if starts_variable(first) => {
                self.skip_name();
                return Ok((Kind::of_word(&self.text[start..self.at]), 0));
            }
            _ if is_symbol(first) => return Ok((self.symbol()?, 0)),
            _ => return Err(self.stray(first)),
        };
        self.at += 1;
        Ok((punctuation, 0))
    }

    fn skip_name(&mut self) {
        self.skip_while(continues_name);
        if self.output.dialect.magic_hash {
            self.skip_while(|c| c == '#');
        }
    }

    /// A constructor, or any name or operator after a qualifier.
    fn qualified_name(&mut self) -> (Kind, usize) {
        let start = self.at;
        loop {
            let qualifier = self.at - start;
            self.skip_name();
            let next = self.rest().strip_prefix('.').and_then(|rest| rest.chars().next());
            let kind = match next {
                Some(c) if c.is_uppercase() => {
                    self.at += 1;
                    continue;
                }
                Some(':') => Kind::ConstructorOperator,
                Some(c) if starts_variable(c) => Kind::Variable,
                Some(c) if is_symbol(c) => Kind::Operator,
                _ => return (Kind::Constructor, qualifier),
            };
            self.at += 1;
            let qualifier = self.at - start;
            if kind == Kind::Variable {
                self.skip_name()
            } else {
                self.skip_while(is_symbol)
            }
            return (kind, qualifier);
        }
    }

    /// What `!`, `~` and `@` mean depends on the space around them (GHC proposal 229).
    fn symbol(&mut self) -> Parsed<Kind> {
        let start = self.at;
        self.skip_while(is_symbol);
        let symbol = &self.text[start..self.at];
        if !matches!(symbol, "!" | "~" | "@") {
            return Ok(Kind::of_symbol(symbol, self.output.dialect.unicode_syntax));
        }
        let (before, after) = (&self.text[..start], self.rest());
        let follows_term = before.ends_with(|c| continues_name(c) || ")]}\"".contains(c))
            && !before.ends_with("-}");
        let precedes_term = after.starts_with(|c| continues_name(c) || "([{\"".contains(c))
            && !after.starts_with("{-");
        match (symbol, follows_term, precedes_term) {
            ("!", false, true) => Ok(Kind::Bang),
            ("~", false, true) => Ok(Kind::Tilde),
            ("@", false, true) => Ok(Kind::TypeAt),
            ("@", true, true) => Ok(Kind::At),
            ("@", ..) => Err(Diagnostic::rejected("`@` cannot be followed by a space")
                .label(self.since(start), "expected a pattern or a type straight after this")
                .help("write `name@pattern` with no spaces, or `function @Type`")),
            _ => Ok(Kind::Operator),
        }
    }

    fn stray(&mut self, character: char) -> Diagnostic {
        let start = self.at;
        self.at += character.len_utf8();
        let error =
            Diagnostic::rejected(format!("unexpected character U+{:04X}", character as u32))
                .label(self.since(start), "this may stand only in a comment or a literal");
        match character {
            '‘'..='‟' => error.help("use the straight quotes `\"` and `'`"),
            _ => error,
        }
    }
}

/// A bracket pairs with the next unpaired closer of any shape. The parser reports mismatches.
fn pair_brackets(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        if tokens[index].kind.opens() {
            tokens[index].detail = tokens.len() as u32 - 1;
            open.push(index);
        } else if tokens[index].kind.closes()
            && let Some(partner) = open.pop()
        {
            tokens[partner].detail = index as u32 + 1;
        }
    }
}

fn starts_variable(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}')
}

/// The standard library has no Unicode categories, so beyond ASCII a symbol is whatever is not
/// known to be something else.
fn is_symbol(c: char) -> bool {
    match c {
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => true,
        '\0'..='\u{a0}' => false,
        '«' | '»' | '‘'..='‟' | '‹' | '›' | '⌈'..='⌋' | '⟦'..='⟯' | '〈'..='】' => {
            false
        }
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => false,
        '\u{2060}'..='\u{206f}' | '\u{feff}' => false,
        _ => !continues_name(c) && !c.is_whitespace(),
    }
}
