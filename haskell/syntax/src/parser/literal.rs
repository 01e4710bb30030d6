//! Lexing numbers, characters and strings.

use super::Parsed;
use super::lexer::Lexer;
use crate::ast::{Digits, Fraction, Literal, Number};
use lozenge_spec::Diagnostic;

/// In the order of their codes, which puts `SOH` before its prefix `SO`.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

impl Lexer<'_> {
    pub(super) fn literal(&mut self) -> Parsed<Literal> {
        match self.byte(0) {
            b'"' => self.string(),
            b'\'' => self.character_literal(),
            _ => Ok(self.number()),
        }
    }

    fn number(&mut self) -> Literal {
        let (start, written) = (self.at, self.rest());
        let radix = match (self.byte(0), self.byte(1).to_ascii_lowercase()) {
            (b'0', b'x') => 16,
            (b'0', b'o') => 8,
            (b'0', b'b') if self.output.dialect.binary_literals => 2,
            _ => 10,
        };
        if radix != 10 && self.rest()[2..].trim_start_matches('_').starts_with(digit_of(radix)) {
            self.at += 2;
            return Literal::Number(self.digits(radix, true));
        }
        let number = self.digits(10, true);
        let whole = self.at;
        if self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
            self.at += 1;
            self.digits(10, true);
        }
        let marker = 1 + usize::from(matches!(self.byte(1), b'+' | b'-'));
        if matches!(self.byte(0), b'e' | b'E') && self.byte(marker).is_ascii_digit() {
            self.at += marker;
            self.digits(10, true);
        }
        if self.at == whole {
            return Literal::Number(number);
        }
        let written = &written[..self.at - start];
        match whole_number(written).filter(|_| self.output.dialect.num_decimals) {
            Some(number) => Literal::Number(number),
            None => Literal::Fraction(fraction(written.replace('_', "")).into()),
        }
    }

    /// Underscores, if `allow_underscores`, count only before a digit.
    fn digits(&mut self, radix: u32, allow_underscores: bool) -> Number {
        let mut values = Vec::new();
        loop {
            let gap = (0..).take_while(|&i| allow_underscores && self.byte(i) == b'_').count();
            let Some(digit) = char::from(self.byte(gap)).to_digit(radix) else { break };
            values.push(digit as u8);
            self.at += gap + 1;
        }
        number_of(Digits { radix, values })
    }

    fn character_literal(&mut self) -> Parsed<Literal> {
        let start = self.at;
        self.at += 1;
        if self.byte(0) == b'\'' && self.byte(1).is_ascii_uppercase() {
            self.at += 1;
            return Err(super::errors::template_haskell(self.since(start)));
        }
        let code = if self.byte(0) == b'\'' { None } else { self.quoted_character()? };
        match code {
            Some(code) if self.byte(0) == b'\'' => {
                self.at += 1;
                Ok(Literal::Char(code))
            }
            _ => Err(Diagnostic::rejected("a character literal must hold exactly one character")
                .label(self.since(start), "expected one character and a closing `'`")
                .help("a string takes double quotes, and the quote itself is written `'\\''`")),
        }
    }

    fn string(&mut self) -> Parsed<Literal> {
        let start = self.at;
        self.at += 1;
        let mut codes = Vec::new();
        loop {
            match (self.byte(0), self.byte(1)) {
                (b'"', _) => {
                    self.at += 1;
                    return Ok(Literal::Text(codes.into()));
                }
                (b'\\', b'&') => self.at += 2,
                (b'\\', b' ' | b'\t'..=b'\r') => self.gap()?,
                _ => codes.push(self.quoted_character()?.ok_or_else(|| {
                    Diagnostic::rejected("this string is never closed")
                        .label(self.since(start), "expected a `\"` before the end of the line")
                        .help("to continue a string, end the line and start the next with `\\`")
                })?),
            }
        }
    }

    fn gap(&mut self) -> Parsed<()> {
        let start = self.at;
        self.at += 1;
        self.skip_while(char::is_whitespace);
        if self.byte(0) != b'\\' {
            return Err(Diagnostic::rejected("this gap in a string is never closed")
                .label(self.since(start), "expected another `\\` after the white space")
                .help("a backslash itself is written `\\\\`"));
        }
        self.at += 1;
        Ok(())
    }

    /// A character or an escape. `None` at the end of the line.
    fn quoted_character(&mut self) -> Parsed<Option<u32>> {
        let start = self.at;
        let Some(character) = self.character().filter(|&c| c != '\n') else { return Ok(None) };
        self.at += character.len_utf8();
        match character {
            '\\' => self.escape(start).map(Some),
            _ if character.is_control() => {
                Err(Diagnostic::rejected("a literal cannot hold a tab or a control character")
                    .label(self.since(start), format!("write this as `\\{}`", character as u32)))
            }
            _ => Ok(Some(character as u32)),
        }
    }

    /// What follows the backslash at `start`.
    fn escape(&mut self, start: usize) -> Parsed<u32> {
        let (code, length) = match (self.byte(0), self.byte(1)) {
            (b'a', _) => (7, 1),
            (b'b', _) => (8, 1),
            (b't', _) => (9, 1),
            (b'n', _) => (10, 1),
            (b'v', _) => (11, 1),
            (b'f', _) => (12, 1),
            (b'r', _) => (13, 1),
            (itself @ (b'\\' | b'"' | b'\''), _) => (itself, 1),
            (b'^', letter @ b'@'..=b'_') => (letter - b'@', 2),
            (b'0'..=b'9', _) => return self.numeric_escape(start, 10),
            (b'o' | b'O', b'0'..=b'7') => return self.numeric_escape(start, 8),
            (b'x' | b'X', digit) if digit.is_ascii_hexdigit() => {
                return self.numeric_escape(start, 16);
            }
            _ => {
                let mut names = (0..).zip(CONTROL_NAMES).chain([(127, "DEL")]);
                let Some((code, name)) = names.find(|(_, name)| self.rest().starts_with(name))
                else {
                    self.at += self.character().map_or(0, char::len_utf8);
                    return Err(Diagnostic::rejected("unknown escape")
                        .label(self.since(start), "expected one such as `\\n`, `\\65` or `\\x41`")
                        .help("a backslash itself is written `\\\\`"));
                };
                (code, name.len())
            }
        };
        self.at += length;
        Ok(code.into())
    }

    fn numeric_escape(&mut self, start: usize, radix: u32) -> Parsed<u32> {
        self.at += usize::from(radix != 10);
        match self.digits(radix, false) {
            Number { low_bits: code @ ..=0x10ffff, huge: None } => Ok(code as u32),
            _ => Err(Diagnostic::rejected("this escape is past the last character, `\\1114111`")
                .label(self.since(start), "out of range")
                .help("`\\&` ends an escape before a digit, as in `\"\\12\\&3\"`")),
        }
    }
}

fn number_of(digits: Digits) -> Number {
    let (mut low_bits, mut is_huge) = (0, false);
    for digit in &digits.values {
        let wide = u128::from(low_bits) * u128::from(digits.radix) + u128::from(*digit);
        (low_bits, is_huge) = (wide as u64, is_huge || wide >> 64 != 0);
    }
    Number { low_bits, huge: is_huge.then(|| digits.into()) }
}

fn fraction(text: String) -> Fraction {
    // No program can compute with a power of ten that is this large.
    const FARTHEST: i64 = 1 << 60;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, part) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let part = part.trim_end_matches('0');
    let power = exponent.parse().unwrap_or(FARTHEST).clamp(-FARTHEST, FARTHEST) - part.len() as i64;
    let values = whole.bytes().chain(part.bytes()).map(|c| c - b'0').collect();
    Fraction { digits: number_of(Digits { radix: 10, values }), power, text }
}

/// The value of a literal such as `1.5e3`, if it is whole and its exponent is below 128.
fn whole_number(written: &str) -> Option<Number> {
    let written = written.replace('_', "");
    let (mantissa, exponent) = written.split_once(['e', 'E']).unwrap_or((&written, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let length = whole.len().saturating_add_signed(exponent.parse::<i8>().ok()?.into());
    let mut values: Vec<_> = whole.bytes().chain(fraction.bytes()).map(|c| c - b'0').collect();
    let is_whole = values.iter().skip(length).all(|digit| *digit == 0);
    values.resize(length, 0);
    is_whole.then(|| number_of(Digits { radix: 10, values }))
}

fn digit_of(radix: u32) -> impl Fn(char) -> bool {
    move |c| c.is_digit(radix)
}
