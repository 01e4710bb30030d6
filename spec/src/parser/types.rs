//! The grammar of types and kinds.

use super::{Parsed, Parser};
use crate::lexer::{Token, is_letter};
use crate::syntax::{Alternative, Mult, Name, Type, TypeForm};
use crate::{Diagnostic, Kind, Span};

impl Parser<'_> {
    fn type_node(&self, start: Span, form: TypeForm) -> Type {
        Type { span: self.since(start), form: Box::new(form) }
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let left = parser.type_application()?;
            let Some(mult) = parser.arrow() else { return Ok(left) };
            let form = TypeForm::Arrow(mult, left, parser.ty()?);
            Ok(parser.type_node(start, form))
        })
    }

    /// Consumes `->` or `-o`.
    fn arrow(&mut self) -> Option<Mult> {
        if self.eat(Token::Arrow) {
            return Some(Mult::Many);
        }
        let (second, span) = self.peek_second();
        let after = self.text[self.span().start as usize..span.end as usize].strip_prefix("-o");
        if !(second == Token::Name && after.is_some_and(|rest| rest.chars().take(1).all(is_letter)))
        {
            return None;
        }
        self.advance();
        if self.slice() == "o" {
            self.advance();
        } else {
            // In `A -oB` the lexer took the `o` for the start of a name.
            let rest = Token::keyword(&self.slice()[1..]).unwrap_or(Token::Name);
            self.tokens[self.position] = (rest, Span { start: span.start + 1, ..span });
        }
        Some(Mult::One)
    }

    fn type_application(&mut self) -> Parsed<Type> {
        let start = self.span();
        let mut applied = self.type_atom()?;
        let depth = self.depth;
        while self.starts_type() {
            let form = TypeForm::Apply(applied, self.type_atom()?);
            self.deepen()?;
            applied = self.type_node(start, form);
        }
        self.depth = depth;
        Ok(applied)
    }

    fn starts_type(&self) -> bool {
        use Token::*;
        matches!(self.peek(), Name | OpenParen | OpenBracket | Forall | Lambda | Rec)
            || self.holder().is_some()
    }

    pub(super) fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.span();
        let form = match self.peek() {
            Token::Name => TypeForm::Name(self.advance().into()),
            Token::OpenParen => {
                self.advance();
                let mut fields = self.separated(Token::Comma, Self::field)?;
                self.close(Token::CloseParen, "`)`", start)?;
                match fields.as_slice() {
                    [(Mult::Many, _)] => return Ok(fields.remove(0).1),
                    [(Mult::One, _)] => return Err(lone_field(self.since(start))),
                    _ => TypeForm::Product(fields),
                }
            }
            Token::OpenBracket => {
                self.advance();
                let alternatives = self.separated(Token::Bar, Self::alternative)?;
                self.close(Token::CloseBracket, "`|` or `]`", start)?;
                TypeForm::Sum(alternatives)
            }
            Token::Forall => match self.type_binder()? {
                (name, Some(kind)) => TypeForm::Forall(name, kind, self.ty()?),
                (name, None) => return Err(missing_kind(&name)),
            },
            Token::Lambda => {
                let (name, kind) = self.type_binder()?;
                TypeForm::Lambda(name, kind, self.ty()?)
            }
            Token::Rec => self.recursive_type()?,
            _ => match self.holder() {
                Some(holder) => self.held(holder)?,
                None => return Err(self.unexpected("a type")),
            },
        };
        Ok(self.type_node(start, form))
    }

    pub(super) fn field(&mut self) -> Parsed<(Mult, Type)> {
        Ok((self.mult(), self.ty()?))
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let label = self.label()?;
        let bare = matches!(self.peek(), Token::Bar | Token::CloseBracket);
        Ok(Alternative { label, payload: (!bare).then(|| self.field()).transpose()? })
    }

    /// A `λ`, `Λ` or `∀`, up to its dot.
    pub(super) fn type_binder(&mut self) -> Parsed<(Name, Option<Kind>)> {
        self.advance();
        let binder = (self.name()?, self.after(Token::DoubleColon, Self::kind)?);
        self.expect(Token::Dot, if binder.1.is_some() { "`.`" } else { "`::` or `.`" })?;
        Ok(binder)
    }

    pub(super) fn kind(&mut self) -> Parsed<Kind> {
        self.nested(|parser| {
            let left = parser.kind_atom()?;
            Ok(match parser.after(Token::Arrow, Self::kind)? {
                Some(right) => Kind::arrow(left, right),
                None => left,
            })
        })
    }

    fn kind_atom(&mut self) -> Parsed<Kind> {
        let open = self.span();
        if self.eat(Token::OpenParen) {
            let kind = self.kind()?;
            self.close(Token::CloseParen, "`)`", open)?;
            return Ok(kind);
        }
        let kind = match self.slice() {
            "Type1" => Kind::DATA,
            "Type2" => Kind::FIRST_ORDER,
            "Type3" => Kind::HIGHER,
            _ => return Err(self.unexpected("`Type1`, `Type2` or `Type3`")),
        };
        self.advance();
        Ok(kind)
    }
}

fn lone_field(span: Span) -> Diagnostic {
    Diagnostic::rejected("a product needs at least two fields")
        .label(span, "only a field takes a `1`")
        .help("a function with a linear parameter is `A -o B`")
}

fn missing_kind(name: &Name) -> Diagnostic {
    Diagnostic::rejected("a quantified variable needs a kind")
        .label(name.span, "no kind")
        .help(format!("write `∀ {} :: Type1.` for data, or `Type3` for any type", name.text))
}
