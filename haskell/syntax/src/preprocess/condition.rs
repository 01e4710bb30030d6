//! The expression of an `#if`, in signed 64-bit arithmetic.

use super::macros::{Macros, piece_length, split_word};

/// From the loosest to the tightest.
const OPERATORS: &[&[&str]] = &[
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<=", ">=", "<", ">"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

const DEEPEST: usize = 64;

/// `None` is a division by zero, which matters only if the value is needed.
type Value = Result<Option<i64>, String>;
type Unary = fn(i64) -> i64;

pub fn holds(text: &str, macros: &mut Macros) -> Result<bool, String> {
    let text = macros.expand(&without_defined(text, macros)?).map_err(|failure| failure.title())?;
    let mut reader = Reader { rest: &text, depth: 0 };
    let value = reader.choice()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.malformed());
    }
    value.map(|n| n != 0).ok_or_else(|| "this condition divides by zero".into())
}

fn without_defined(mut text: &str, macros: &Macros) -> Result<String, String> {
    let mut result = String::new();
    while !text.is_empty() {
        let mut piece;
        (piece, text) = text.split_at(piece_length(text));
        if piece == "defined" {
            let inside = text.trim_start().strip_prefix('(');
            let (name, rest) = split_word(inside.unwrap_or(text).trim_start());
            let rest =
                if inside.is_some() { rest.trim_start().strip_prefix(')') } else { Some(rest) };
            text =
                rest.filter(|_| !name.is_empty()).ok_or("`defined` needs the name of a macro")?;
            piece = if macros.is_defined(name) { " 1 " } else { " 0 " };
        }
        result += piece;
    }
    Ok(result)
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl Reader<'_> {
    fn malformed(&self) -> String {
        match self.rest.split_whitespace().next() {
            Some(next) => format!("this condition is malformed at `{next}`"),
            None => "this condition is unfinished".into(),
        }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(symbol) else { return false };
        let is_longer = matches!(symbol, "|" | "&" | "<" | ">") && rest.starts_with(symbol);
        if !is_longer {
            self.rest = rest;
        }
        !is_longer
    }

    fn deeper(&mut self, read: fn(&mut Self) -> Value) -> Value {
        self.depth += 1;
        let value = if self.depth > DEEPEST {
            Err("this condition nests too deeply".into())
        } else {
            read(self)
        };
        self.depth -= 1;
        value
    }

    fn choice(&mut self) -> Value {
        let test = self.binary(0)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let yes = self.deeper(Self::choice)?;
        let no =
            if self.eat(":") { self.deeper(Self::choice)? } else { return Err(self.malformed()) };
        Ok(test.and_then(|test| if test != 0 { yes } else { no }))
    }

    fn binary(&mut self, level: usize) -> Value {
        let Some(operators) = OPERATORS.get(level) else { return self.deeper(Self::unary) };
        let mut left = self.binary(level + 1)?;
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            let right = self.binary(level + 1)?;
            left = left.and_then(|left| apply(operator, left, right));
        }
        Ok(left)
    }

    fn unary(&mut self) -> Value {
        let changes: [(_, Unary); 4] =
            [("!", |n| i64::from(n == 0)), ("~", |n| !n), ("-", i64::wrapping_neg), ("+", |n| n)];
        if let Some((_, change)) = changes.into_iter().find(|(sign, _)| self.eat(sign)) {
            return Ok(self.deeper(Self::unary)?.map(change));
        }
        if self.eat("(") {
            let value = self.choice()?;
            return if self.eat(")") { Ok(value) } else { Err(self.malformed()) };
        }
        let (word, rest) = split_word(self.rest.trim_start());
        let digits = word.trim_end_matches(['l', 'L']).to_ascii_lowercase();
        let value = match (digits.strip_prefix("0x"), digits.strip_prefix("0b")) {
            // A name that is no macro is zero.
            _ if word.starts_with(|c: char| !c.is_ascii_digit()) => Ok(0),
            (Some(digits), _) => i64::from_str_radix(digits, 16),
            (_, Some(digits)) => i64::from_str_radix(digits, 2),
            _ => i64::from_str_radix(&digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        let value = value.map_err(|_| self.malformed())?;
        self.rest = rest;
        Ok(Some(value))
    }
}

fn apply(operator: &str, a: i64, b: Option<i64>) -> Option<i64> {
    let shifted = |by: i64| match by {
        ..0 => a >> by.saturating_neg().min(63),
        0..64 => a << by,
        _ => 0,
    };
    Some(match operator {
        "||" => i64::from(a != 0 || b? != 0),
        "&&" => i64::from(a != 0 && b? != 0),
        "|" => a | b?,
        "^" => a ^ b?,
        "&" => a & b?,
        "==" => i64::from(a == b?),
        "!=" => i64::from(a != b?),
        "<=" => i64::from(a <= b?),
        ">=" => i64::from(a >= b?),
        "<" => i64::from(a < b?),
        ">" => i64::from(a > b?),
        "<<" => shifted(b?),
        ">>" => shifted(b?.saturating_neg()),
        "+" => a.wrapping_add(b?),
        "-" => a.wrapping_sub(b?),
        "*" => a.wrapping_mul(b?),
        "/" => a.wrapping_div(b.filter(|b| *b != 0)?),
        _ => a.wrapping_rem(b.filter(|b| *b != 0)?),
    })
}
