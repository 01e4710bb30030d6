//! The grammar of holders and recursive types.

use super::{Parsed, Parser};
use crate::lexer::Token;
use crate::syntax::{Decl, Name, Type, TypeForm};
use crate::{Diagnostic, Holder, IntType, limits};

/// Each alias of a `type rec` has a copy of the whole group.
const MOST_COPIED_TOKENS: usize = 1 << 22;

impl Parser<'_> {
    /// The holder that the next token names, with no capacity yet.
    pub(super) fn holder(&self) -> Option<Holder> {
        let all = [Holder::Cell, Holder::Queue, Holder::Array(0), Holder::Table(0)];
        let in_arena = [Holder::Shared, Holder::Lazy, Holder::Mutable];
        all.into_iter()
            .chain(in_arena)
            .find(|one| self.peek() == Token::Prim && one.to_string() == self.slice())
    }

    pub(super) fn held(&mut self, holder: Holder) -> Parsed<TypeForm> {
        self.advance();
        let open = self.span();
        self.expect(Token::OpenBracket, "`[`")?;
        let holder = match holder {
            Holder::Array(_) => Holder::Array(self.capacity()?),
            Holder::Table(_) => Holder::Table(self.capacity()?),
            other => other,
        };
        let (mult, content) = self.field()?;
        self.close(Token::CloseBracket, "`]`", open)?;
        Ok(TypeForm::Held(holder, mult, content))
    }

    fn capacity(&mut self) -> Parsed<u32> {
        if self.peek() != Token::Number {
            return Err(self.unexpected("a capacity").help("an array is `#Array[16, Int]`"));
        }
        let (span, number) = (self.span(), self.integer()?);
        if number.ty() != IntType::I64 || number.value() > limits::CAPACITY.into() {
            return Err(Diagnostic::rejected("this cannot be the capacity of an array")
                .label(span, format!("expected an `Int` of at most {}", limits::CAPACITY)));
        }
        self.expect(Token::Comma, "`,`")?;
        Ok(number.value() as u32)
    }

    fn member(&mut self) -> Parsed<(Name, Type)> {
        let name = self.name()?;
        self.expect(Token::Equals, "`=`")?;
        Ok((name, self.ty()?))
    }

    pub(super) fn recursive_type(&mut self) -> Parsed<TypeForm> {
        self.advance();
        if self.peek_second().0 == Token::Dot {
            let name = self.name()?;
            self.advance();
            return Ok(TypeForm::Rec(vec![(name, self.ty()?)], 0));
        }
        let members = self.separated(Token::And, Self::member)?;
        self.expect(Token::Dot, "`and`, or `.` and the name of a member")?;
        let chosen = self.name()?;
        match members.iter().position(|(name, _)| name.text == chosen.text) {
            Some(position) => Ok(TypeForm::Rec(members, position)),
            None => Err(Diagnostic::rejected(format!("the group has no member `{}`", chosen.text))
                .label(chosen.span, "this says which member the type is")),
        }
    }

    /// `type rec A = … and B = …`, which is short for an alias of each member.
    pub(super) fn recursive_aliases(&mut self) -> Parsed<Vec<Decl>> {
        let (start, first) = (self.span(), self.position);
        self.advance();
        self.advance();
        let members = self.separated(Token::And, Self::member)?;
        let span = self.since(start);
        self.copied += (members.len() - 1) * (self.position - first);
        if self.copied > MOST_COPIED_TOKENS {
            return Err(Diagnostic::too_large("the groups of recursive types are too large")
                .label(start, "each member here has a copy of the whole group"));
        }
        let alias = |(position, (name, _)): (usize, &(Name, Type))| {
            let form = Box::new(TypeForm::Rec(members.clone(), position));
            Decl::Type { name: name.clone(), kind: None, definition: Type { span, form } }
        };
        Ok(members.iter().enumerate().map(alias).collect())
    }
}
