//! Types, kinds and contexts.

use super::errors::type_operators;
use super::{Kind, Parsed, Parser, unsupported};
use crate::ast::{Name, Type, TypeBinder, TypeForm};
use lozenge_spec::Span;

impl Parser<'_> {
    fn type_since(&self, start: Span, form: TypeForm) -> Type {
        Type { span: self.since(start), form: Box::new(form) }
    }

    fn constructed(&self, start: Span, name: Name, arguments: Vec<Type>) -> Type {
        let head = Type { span: name.span, form: Box::new(TypeForm::Constructor(name)) };
        self.type_since(start, TypeForm::Apply(head, arguments))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let binders = parser.forall()?;
            let context = parser.context()?;
            if binders.is_none() && context.is_none() {
                return parser.function_type();
            }
            let form = TypeForm::Forall(binders, context.unwrap_or_default(), parser.ty()?);
            Ok(parser.type_since(start, form))
        })
    }

    /// `forall a b.`, if it comes next.
    pub(super) fn forall(&mut self) -> Parsed<Option<Vec<TypeBinder>>> {
        if !(self.eat_word("forall") || self.dialect.unicode_syntax && self.eat_word("∀")) {
            return Ok(None);
        }
        let binders = self.type_binders()?;
        if self.eat_word(".") { Ok(Some(binders)) } else { Err(self.unexpected("`.`")) }
    }

    pub(super) fn at_context(&self) -> bool {
        let in_constraint = |kind| matches!(kind, Kind::Variable | Kind::Constructor);
        self.first_after(in_constraint) == Kind::DoubleArrow
    }

    /// `(C a, D b) =>`, if it comes next.
    pub(super) fn context(&mut self) -> Parsed<Option<Vec<Type>>> {
        if !self.at_context() {
            return Ok(None);
        }
        let mut constraints = Vec::new();
        flatten(self.applied_type()?, &mut constraints);
        self.expect(Kind::DoubleArrow, "`=>`")?;
        Ok(Some(constraints))
    }

    pub(super) fn type_binders(&mut self) -> Parsed<Vec<TypeBinder>> {
        self.many(|kind| matches!(kind, Kind::Variable | Kind::OpenParen), Self::type_binder)
    }

    fn type_binder(&mut self) -> Parsed<TypeBinder> {
        let open = self.span();
        if !self.eat(Kind::OpenParen) {
            return Ok(TypeBinder { name: self.type_variable()?, kind: None });
        }
        let name = self.type_variable()?;
        self.expect(Kind::DoubleColon, "`::` and a kind")?;
        let kind = Some(self.ty()?);
        self.close(Kind::CloseParen, "`)`", open)?;
        Ok(TypeBinder { name, kind })
    }

    pub(super) fn type_variable(&mut self) -> Parsed<Name> {
        let name = self.name(Kind::Variable, "a type variable")?;
        self.binder(name)
    }

    fn function_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let argument = self.applied_type()?;
        self.refuse_type_operator()?;
        if self.peek() != Kind::Arrow {
            return Ok(argument);
        }
        let span = self.advance();
        let (arrow, result) = (self.plain_name("->", span), self.ty()?);
        Ok(self.constructed(start, arrow, vec![argument, result]))
    }

    pub(super) fn refuse_type_operator(&self) -> Parsed<()> {
        if self.at_word("~") {
            let instead = "write the same type in both places";
            return Err(unsupported("equality constraints are", self.span(), instead));
        }
        // One that starts a line may belong to an expression around a block that has ended.
        if self.peek().starts_operator() && !self.token().starts_line {
            return Err(type_operators(self.span()));
        }
        Ok(())
    }

    fn at_star(&self) -> bool {
        self.at_word("*") || self.dialect.unicode_syntax && self.at_word("★")
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let head = self.type_atom()?;
        let mut arguments = self.many(Kind::starts_type_atom, Self::type_atom)?;
        if arguments.is_empty() {
            return Ok(head);
        }
        let form = match *head.form {
            TypeForm::Apply(head, mut first) => {
                first.append(&mut arguments);
                TypeForm::Apply(head, first)
            }
            _ => TypeForm::Apply(head, arguments),
        };
        Ok(self.type_since(start, form))
    }

    pub(super) fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.span();
        if self.peek() == Kind::OpenParen && self.peek_ahead(1) == Kind::ConstructorOperator {
            return Err(type_operators(self.span_at(self.position + 1)));
        }
        if let Some(name) = self.constructor() {
            return Ok(self.type_since(start, TypeForm::Constructor(name)));
        }
        let form = match self.peek() {
            Kind::Variable => TypeForm::Variable(self.type_variable()?),
            Kind::Underscore => TypeForm::Variable(self.take_name()),
            Kind::OpenParen => return self.parenthesised_type(),
            Kind::OpenBracket => {
                self.advance();
                let element = self.ty()?;
                self.close(Kind::CloseBracket, "`]`", start)?;
                let list = self.plain_name("[]", self.since(start));
                return Ok(self.constructed(start, list, vec![element]));
            }
            Kind::Literal => {
                return Err(unsupported("literals in types are", start, "pass an ordinary value"));
            }
            _ if self.at_star() => {
                self.advance();
                TypeForm::Constructor(self.plain_name("Type", start))
            }
            _ => return Err(self.unexpected("a type")),
        };
        Ok(self.type_since(start, form))
    }

    fn parenthesised_type(&mut self) -> Parsed<Type> {
        let open = self.advance();
        if self.eat(Kind::Arrow) {
            self.close(Kind::CloseParen, "`)`", open)?;
            let arrow = self.plain_name("->", self.since(open));
            return Ok(self.type_since(open, TypeForm::Constructor(arrow)));
        }
        let fields = self.separated(Kind::Comma, Self::kinded_type)?;
        self.close(Kind::CloseParen, "`)`", open)?;
        match <[Type; 1]>::try_from(fields) {
            // A `forall` in parentheses does not start the signature, so it scopes over nothing else.
            Ok([only]) if matches!(*only.form, TypeForm::Forall(Some(_), ..)) => {
                Ok(self.type_since(open, TypeForm::Forall(None, Vec::new(), only)))
            }
            Ok([only]) => Ok(Type { span: self.since(open), ..only }),
            Err(fields) => {
                let tuple = self.tuple_name(fields.len(), self.since(open));
                Ok(self.constructed(open, tuple, fields))
            }
        }
    }

    fn kinded_type(&mut self) -> Parsed<Type> {
        let ty = self.ty()?;
        Ok(match self.after(Kind::DoubleColon, Self::ty)? {
            Some(kind) => self.type_since(ty.span, TypeForm::Kinded(ty, kind)),
            None => ty,
        })
    }
}

/// Adds the members of a tuple of classes or constraints, or the one that is not in a tuple.
pub(super) fn flatten(ty: Type, members: &mut Vec<Type>) {
    let is_tuple = |head: &Type| match &*head.form {
        TypeForm::Constructor(name) => name.text.starts_with('('),
        _ => false,
    };
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match *ty.form {
            TypeForm::Apply(head, fields) if is_tuple(&head) => {
                pending.extend(fields.into_iter().rev());
            }
            _ if is_tuple(&ty) => {}
            _ => members.push(ty),
        }
    }
}
