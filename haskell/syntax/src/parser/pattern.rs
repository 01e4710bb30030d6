//! Patterns, and the braces that record patterns share with record expressions.

use super::{Kind, Parsed, Parser};
use crate::ast::{Fields, Literal, Pattern, PatternForm};
use lozenge_spec::Span;

impl Parser<'_> {
    pub(super) fn pattern_since(&self, start: Span, form: PatternForm) -> Pattern {
        Pattern { span: self.since(start), form: Box::new(form) }
    }

    /// A pattern with no signature after it.
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let first = self.applied_pattern()?;
        let mut rest = Vec::new();
        while self.at_constructor_operator() {
            rest.push((self.operator()?, self.applied_pattern()?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.pattern_since(first.span, PatternForm::Infix(first, rest)))
    }

    /// `pattern`, with the signature that comes next if one does.
    pub(super) fn annotate_pattern(&mut self, pattern: Pattern) -> Parsed<Pattern> {
        Ok(match self.after(Kind::DoubleColon, Self::ty)? {
            Some(ty) => self.pattern_since(pattern.span, PatternForm::Annotated(pattern, ty)),
            None => pattern,
        })
    }

    /// A pattern between brackets or commas, where it may be a view.
    fn enclosed_pattern(&mut self) -> Parsed<Pattern> {
        let ends = |kind: Kind| {
            kind.closes() || matches!(kind, Kind::Arrow | Kind::Comma | Kind::DoubleColon)
        };
        if self.first_after(|kind| !ends(kind) && kind != Kind::Break) != Kind::Arrow {
            let pattern = self.pattern()?;
            return self.annotate_pattern(pattern);
        }
        let view = self.expr()?;
        self.expect(Kind::Arrow, "`->` and the pattern of a view")?;
        let pattern = self.nested(Self::enclosed_pattern)?;
        Ok(self.pattern_since(view.span, PatternForm::View(view, pattern)))
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        if self.eat(Kind::Minus) {
            let position = self.position;
            let form = match self.literal() {
                Some(Literal::Number(number)) => Some(PatternForm::Negative(number)),
                Some(Literal::Fraction(fraction)) => Some(PatternForm::NegativeFraction(fraction)),
                _ => None,
            };
            if let Some(form) = form {
                return Ok(self.pattern_since(start, form));
            }
            self.position = position;
            return Err(self.unexpected("a number after `-` in a pattern"));
        }
        let is_parenthesised = self.peek() == Kind::OpenParen
            && !matches!(self.peek_ahead(1), Kind::Comma | Kind::ConstructorOperator);
        let mut pattern = self.pattern_atom()?;
        if let PatternForm::Constructor(_, fields) = &mut *pattern.form
            && fields.is_empty()
            && !is_parenthesised
        {
            *fields = self.pattern_atoms()?;
            pattern.span = self.since(start);
        }
        Ok(pattern)
    }

    pub(super) fn pattern_atoms(&mut self) -> Parsed<Vec<Pattern>> {
        self.many(Kind::starts_pattern_atom, Self::pattern_atom)
    }

    pub(super) fn pattern_atom(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let form = self.nested(Self::pattern_form)?;
        Ok(self.pattern_since(start, form))
    }

    fn pattern_form(&mut self) -> Parsed<PatternForm> {
        if self.variable_length().is_some() {
            let name = self.bound_variable()?;
            return Ok(match self.after(Kind::At, Self::pattern_atom)? {
                Some(pattern) => PatternForm::As(name, pattern),
                None => PatternForm::Variable(name),
            });
        }
        if let Some(name) = self.constructor() {
            return Ok(match self.peek() {
                Kind::OpenBrace => PatternForm::Record(name, self.fields(Self::enclosed_pattern)?),
                _ => PatternForm::Constructor(name, Vec::new()),
            });
        }
        match self.peek() {
            Kind::OpenParen => self.parenthesised_pattern(),
            Kind::OpenBracket => self.list_pattern(),
            _ if self.eat(Kind::Underscore) => Ok(PatternForm::Wildcard),
            _ if self.eat(Kind::Bang) => self.pattern_atom().map(PatternForm::Bang),
            _ if self.eat(Kind::Tilde) => self.pattern_atom().map(PatternForm::Lazy),
            _ => {
                self.literal().map(PatternForm::Literal).ok_or_else(|| self.unexpected("a pattern"))
            }
        }
    }

    fn parenthesised_pattern(&mut self) -> Parsed<PatternForm> {
        let open = self.advance();
        let fields = self.separated(Kind::Comma, Self::enclosed_pattern)?;
        self.close(Kind::CloseParen, "`)` to end the pattern", open)?;
        Ok(match <[Pattern; 1]>::try_from(fields) {
            Ok([only]) => *only.form,
            Err(fields) => {
                PatternForm::Constructor(self.tuple_name(fields.len(), self.since(open)), fields)
            }
        })
    }

    fn list_pattern(&mut self) -> Parsed<PatternForm> {
        let open = self.advance();
        let elements = self.separated(Kind::Comma, Self::enclosed_pattern)?;
        self.deepen(elements.len())?;
        let close = self.close(Kind::CloseBracket, "`]` to end the pattern", open)?;
        let nil = PatternForm::Constructor(self.plain_name("[]", close), Vec::new());
        let mut list = self.pattern_since(close, nil);
        for element in elements.into_iter().rev() {
            let start = element.span;
            let cons = PatternForm::Constructor(self.plain_name(":", start), vec![element, list]);
            list = self.pattern_since(start, cons);
        }
        Ok(*list.form)
    }

    /// `{ name = value, pun, .. }`
    pub(super) fn fields<T>(&mut self, value: fn(&mut Self) -> Parsed<T>) -> Parsed<Fields<T>> {
        self.braced("`}`", |parser| {
            let mut named = Vec::new();
            let mut has_more = parser.peek() != Kind::CloseBrace;
            while has_more {
                if parser.peek() == Kind::DotDot {
                    return Ok(Fields { named, wildcard: Some(parser.advance()) });
                }
                if parser.variable_length().is_none() {
                    return Err(parser.unexpected("the name of a field"));
                }
                named.push((parser.variable()?, parser.after(Kind::Equals, value)?));
                has_more = parser.eat(Kind::Comma);
            }
            Ok(Fields { named, wildcard: None })
        })
    }
}
