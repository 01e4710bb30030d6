//! The values of literals: numbers, strings and tables.

use super::{Parsed, Parser};
use crate::lexer::Token;
use crate::syntax::Form;
use crate::{Constant, Constants, Diagnostic, Float, FloatType, Int, IntType, Span};

/// The floats that have no digits.
fn named_float(word: &str) -> Option<Float> {
    Some(match word {
        "#inf32" => Float::infinity(FloatType::F32),
        "#inf64" => Float::infinity(FloatType::F64),
        "#nan32" => Float::nan(FloatType::F32),
        "#nan64" => Float::nan(FloatType::F64),
        _ => return None,
    })
}

/// The digits and the type of a number token, if it is written as a float.
fn float_numeral(token: &str) -> Option<(&str, FloatType)> {
    let suffixed = |ty: FloatType| Some((token.strip_suffix(ty.suffix())?, ty));
    let (numeral, ty) =
        FloatType::ALL.into_iter().find_map(suffixed).unwrap_or((token, FloatType::F64));
    let is_decimal = numeral.chars().all(|c| c.is_ascii_digit() || ".e+-".contains(c));
    (is_decimal && token.contains(|c: char| !c.is_ascii_digit())).then_some((numeral, ty))
}

fn malformed_number(span: Span) -> Diagnostic {
    Diagnostic::rejected("malformed number")
        .label(span, "not a number")
        .help("write `255`, `0xff`, or with a type from `i8` to `u64`, `255u8`")
}

impl Parser<'_> {
    /// The token after any `-`.
    fn unsigned(&self) -> (Token, &str) {
        let (token, span) = if self.peek() == Token::Minus {
            self.peek_second()
        } else {
            self.tokens[self.position]
        };
        (token, &self.text[span.range()])
    }

    pub(super) fn starts_number(&self) -> bool {
        matches!(self.unsigned(), (token, text) if token == Token::Number || named_float(text).is_some())
    }

    pub(super) fn number(&mut self) -> Parsed<Form> {
        let (_, text) = self.unsigned();
        match named_float(text).is_some() || float_numeral(text).is_some() {
            true => self.float().map(Form::Float),
            false => self.integer().map(Form::Int),
        }
    }

    fn float(&mut self) -> Parsed<Float> {
        let (start, is_negative) = (self.span(), self.eat(Token::Minus));
        let text = self.advance();
        let span = self.since(start);
        let written = float_numeral(text).and_then(|(digits, ty)| Float::from_decimal(ty, digits));
        if let Some(infinite) = written.filter(|float| !float.is_finite()) {
            return Err(Diagnostic::rejected(format!(
                "literal out of range for `{}`",
                infinite.ty().name()
            ))
            .label(span, "this rounds to infinity")
            .help(format!("infinity is `{infinite}`")));
        }
        let size = written
            .or(named_float(text))
            .ok_or_else(|| malformed_number(span).help("a float is `2.5`, `25e-1` or `2.5f32`"))?;
        let sign = if is_negative { size.ty().sign_bit() } else { 0 };
        Ok(Float::from_bits(size.ty(), size.bits() | sign))
    }

    /// What is between the brackets of a `#table`.
    pub(super) fn constants(&mut self) -> Parsed<Constants> {
        if self.peek() == Token::Text {
            return Ok(Constants::of_bytes(self.string()?.as_bytes()));
        }
        let items = self.separated(Token::Comma, Self::constant)?;
        let (first, start) = items[0];
        if let Some((other, span)) = items.iter().find(|(item, _)| item.ty() != first.ty()) {
            return Err(Diagnostic::rejected("the items of a table have different types")
                .label(*span, format!("this has type `{}`", other.ty().name()))
                .label(start, format!("this has type `{}`", first.ty().name())));
        }
        Ok(Constants::new(items.into_iter().map(|(item, _)| item)).expect("they have one type"))
    }

    fn constant(&mut self) -> Parsed<(Constant, Span)> {
        let start = self.span();
        let constant = match self.starts_number().then(|| self.number()).transpose()? {
            Some(Form::Int(int)) => Constant::Int(int),
            Some(Form::Float(float)) => Constant::Float(float),
            _ if self.eat(Token::True) => Constant::Bool(true),
            _ if self.eat(Token::False) => Constant::Bool(false),
            _ => return Err(self.unexpected("a number, `True` or `False`")),
        };
        Ok((constant, self.since(start)))
    }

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
            return Err(malformed_number(span));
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
