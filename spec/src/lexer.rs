//! Source text to tokens.

use crate::{Diagnostic, Span};
use logos::{FilterResult, Lexer, Logos};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(r"[A-Za-z_]", rest_of_name)]
    #[regex(r"[^\x00-\x7f\s\u{feff}λΛ∀]", unicode_name)]
    Name,
    #[token("'", label)]
    Label,
    #[regex(r"#[A-Za-z0-9]+")]
    Prim,
    #[regex(r"[0-9][A-Za-z0-9_]*", rest_of_number)]
    Number,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    Text,
    #[token("λ")]
    #[token("\\")]
    Lambda,
    #[token("Λ")]
    #[token("/\\")]
    BigLambda,
    #[token("∀")]
    Forall,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("::")]
    DoubleColon,
    #[token("=")]
    Equals,
    #[token("@")]
    At,
    #[token("|")]
    Bar,
    #[token("->")]
    Arrow,
    #[token("+")]
    Plus,
    /// Also the first half of `-o`, which the parser joins: `x -o` subtracts a variable.
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[regex("==|!=|<=?|>=?")]
    Comparison,
    #[token("/*", block_comment)]
    BlockComment,
    Let,
    Rec,
    And,
    Type,
    If,
    Then,
    Else,
    Case,
    True,
    False,
    Unit,
    End,
}

impl Token {
    pub fn keyword(word: &str) -> Option<Token> {
        Some(match word {
            "let" => Token::Let,
            "rec" => Token::Rec,
            "and" => Token::And,
            "type" => Token::Type,
            "if" => Token::If,
            "then" => Token::Then,
            "else" => Token::Else,
            "case" => Token::Case,
            "forall" => Token::Forall,
            "True" => Token::True,
            "False" => Token::False,
            "unit" => Token::Unit,
            _ => return None,
        })
    }
}

pub fn is_letter(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && c != 'λ' && c != 'Λ')
}

fn rest_of_name(lexer: &mut Lexer<Token>) {
    // Most names are ASCII, which needs no decoding.
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric();
    lexer.bump(lexer.remainder().bytes().take_while(is_plain).count());
    let rest = lexer.remainder();
    let ends = |c: char| !(is_letter(c) || c.is_numeric() || c == '\'');
    lexer.bump(rest.find(ends).unwrap_or(rest.len()));
}

/// The fraction of a float, and an exponent that has a sign.
fn rest_of_number(lexer: &mut Lexer<Token>) {
    let mut go_past = |marks: &[char], follows: fn(&str) -> bool| {
        let after = lexer.remainder().strip_prefix(marks).filter(|_| follows(lexer.slice()));
        if let Some(after) = after.filter(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
            let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
            lexer.bump(1 + after.bytes().take_while(is_part).count());
        }
    };
    go_past(&['.'], |number| number.bytes().all(|byte| byte.is_ascii_digit()));
    go_past(&['+', '-'], |number| number.ends_with('e') && !number.starts_with("0x"));
}

fn unicode_name(lexer: &mut Lexer<Token>) -> bool {
    lexer.slice().starts_with(is_letter).then(|| rest_of_name(lexer)).is_some()
}

fn label(lexer: &mut Lexer<Token>) -> bool {
    lexer.remainder().starts_with(is_letter).then(|| rest_of_name(lexer)).is_some()
}

fn block_comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    match lexer.remainder().find("*/") {
        Some(length) => {
            lexer.bump(length + 2);
            FilterResult::Skip
        }
        None => FilterResult::Error(()),
    }
}

/// The tokens of `text`, the last of which is [`Token::End`].
pub fn tokenize(text: &str) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let mut tokens = Vec::with_capacity(text.len() / 4);
    for (token, range) in Token::lexer(text).spanned() {
        let token = token.map_err(|()| bad_token(text, range.start))?;
        let keyword =
            if token == Token::Name { Token::keyword(&text[range.clone()]) } else { None };
        tokens.push((keyword.unwrap_or(token), Span::new(range.start, range.end)));
    }
    let end = tokens.last().map_or(0, |(_, span)| span.end as usize);
    tokens.push((Token::End, Span::new(end, end)));
    Ok(tokens)
}

fn bad_token(text: &str, start: usize) -> Diagnostic {
    let rest = text.get(start..).unwrap_or_default();
    let first = rest.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER);
    let span = Span::new(start, start + first.len_utf8());
    if rest.starts_with("/*") {
        return Diagnostic::rejected("unterminated comment").label(span, "this has no `*/`");
    }
    if first == '"' {
        return Diagnostic::rejected("unterminated string").label(span, "not closed on its line");
    }
    let shown =
        if first.is_ascii_graphic() { first.into() } else { first.escape_debug().to_string() };
    let error = Diagnostic::rejected(format!("unexpected character `{shown}`"))
        .label(span, format!("U+{:04X} starts no token", first as u32));
    match first {
        '/' if text[..start].ends_with('*') => error.note("block comments do not nest"),
        '/' => error.help("division is `#div[a, b]`"),
        '%' => error.help("the remainder is `#mod[a, b]`"),
        '→' => error.help("the arrow is `->`"),
        '⊸' => error.help("the linear arrow is `-o`"),
        '−' | '–' | '—' => error.help("the minus sign is the ASCII `-`"),
        '“' | '”' => error.help("strings take the ASCII `\"`"),
        '\'' => error.help("a label is a quote and a name, as in `'Some`"),
        '#' => error.help("a primitive is `#` and its name, as in `#readInt[w]`"),
        '»' if text[..start].ends_with('Î') => {
            error.note("`Î»` is `λ` after UTF-8 has been read in the Latin-1 encoding")
        }
        '?' => error.note("saving in a legacy encoding turns `λ`, `Λ` and `∀` into `?`"),
        _ => error,
    }
}
