//! The values of integer and string literals.

use super::{Parsed, Parser};
use crate::lexer::Token;
use crate::{Diagnostic, Int, IntType, Span};

impl Parser<'_> {
    pub(super) fn integer(&mut self) -> Parsed<Int> {
        let start = self.span();
        let sign = if self.eat(Token::Minus) { -1 } else { 1 };
        let text = self.advance();
        let span = self.since(start);
        let suffixed = |ty: IntType| Some((text.strip_suffix(ty.suffix())?, ty));
        let (number, ty) =
            IntType::ALL.into_iter().find_map(suffixed).unwrap_or((text, IntType::I64));
        let (digits, radix) = number.strip_prefix("0x").map_or((number, 10), |hex| (hex, 16));
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(Diagnostic::rejected("malformed number")
                .label(span, "not a number")
                .help("write `255`, `0xff`, or with a type from `i8` to `u64`, `255u8`"));
        }
        let value = i128::from_str_radix(digits, radix).ok();
        value.and_then(|value| Int::new(ty, sign * value)).ok_or_else(|| {
            Diagnostic::rejected(format!("literal out of range for `{}`", ty.name()))
                .label(span, format!("not between {} and {}", ty.least(), ty.greatest()))
        })
    }

    pub(super) fn string(&mut self) -> Parsed<String> {
        let start = self.span().start as usize + 1;
        let quoted = self.expect(Token::Text, "a message in double quotes")?;
        let whole = &quoted[1..quoted.len() - 1];
        let mut rest = whole;
        let mut value = String::new();
        while let Some((plain, escape)) = rest.split_once('\\') {
            let (escaped, length) = unescape(escape).ok_or_else(|| {
                let place = start + whole.len() - escape.len() - 1;
                Diagnostic::rejected("unknown escape")
                    .label(
                        Span::new(place, place + 1),
                        "this starts no escape, or names no character",
                    )
                    .help(r#"the escapes are `\n`, `\t`, `\\`, `\"` and `\u{3bb}`"#)
            })?;
            value.push_str(plain);
            value.push(escaped);
            rest = &escape[length..];
        }
        Ok(value + rest)
    }
}

/// The character that the text after a backslash stands for, and how many bytes spell it.
fn unescape(escape: &str) -> Option<(char, usize)> {
    match escape.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        c @ ('\\' | '"') => Some((c, 1)),
        _ => {
            let (digits, _) = escape.strip_prefix("u{")?.split_once('}')?;
            let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
            Some((char::from_u32(code)?, digits.len() + 3))
        }
    }
}
