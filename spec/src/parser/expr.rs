//! The grammar of expressions and declarations.

use super::{Parsed, Parser};
use crate::lexer::Token;
use crate::syntax::{Arm, Decl, Expr, Form, Mult, Name, Pattern, RecBinding, Type};
use crate::{Diagnostic, Foreign, InPlace, IntOp, Prim, Span};

impl Parser<'_> {
    fn node(&self, start: Span, form: Form) -> Expr {
        Expr { span: self.since(start), form: Box::new(form) }
    }

    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.nested(|parser| parser.operators(0))
    }

    /// Operands joined by the operators that bind at least as tightly as `weakest`.
    fn operators(&mut self, weakest: u8) -> Parsed<Expr> {
        let start = self.span();
        let mut left = self.application()?;
        while let Some((op, strength)) = self.operator().filter(|(_, s)| *s >= weakest) {
            let operator = self.span();
            self.advance();
            let depth = self.depth;
            let right = self.operators(strength + 1)?;
            self.depth = depth;
            self.deepen()?;
            if op.is_comparison() && self.peek() == Token::Comparison {
                return Err(chained_comparison(operator, self.span()));
            }
            left = self.node(start, Form::Prim(Prim::Int(op), vec![left, right]));
        }
        Ok(left)
    }

    fn operator(&self) -> Option<(IntOp, u8)> {
        match self.peek() {
            Token::Comparison => {
                let spelled = |op: &IntOp| op.operator() == Some(self.slice());
                Some((IntOp::ALL.into_iter().find(spelled)?, 0))
            }
            Token::Plus => Some((IntOp::Add, 1)),
            Token::Minus => Some((IntOp::Sub, 1)),
            Token::Star => Some((IntOp::Mul, 2)),
            _ => None,
        }
    }

    fn application(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut applied = self.head()?;
        let depth = self.depth;
        loop {
            let form = if self.eat(Token::At) {
                Form::TypeApply(applied, self.type_atom()?)
            } else if self.starts_atom() {
                Form::Apply(applied, self.atom()?)
            } else {
                self.depth = depth;
                return Ok(applied);
            };
            self.deepen()?;
            applied = self.node(start, form);
        }
    }

    /// An atom, or one of the two forms that cannot be arguments without parentheses.
    fn head(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let form = match self.peek() {
            Token::Minus if self.starts_number() => self.number()?,
            Token::Label => {
                let label = self.label()?;
                Form::Inject(label, self.starts_atom().then(|| self.atom()).transpose()?)
            }
            _ => return self.atom(),
        };
        Ok(self.node(start, form))
    }

    fn starts_atom(&self) -> bool {
        use Token::*;
        matches!(self.peek(), Name | Label | Prim | Number | True | False | Unit | OpenParen | Case)
            || matches!(self.peek(), Lambda | BigLambda | If | Let | Type)
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let form = match self.peek() {
            Token::OpenParen => return self.parenthesised(),
            Token::Name => Form::Var(self.advance().into()),
            Token::Label => Form::Inject(self.label()?, None),
            Token::Number | Token::Prim if self.starts_number() => self.number()?,
            Token::True | Token::False => Form::Bool(self.advance() == "True"),
            Token::Unit => {
                self.advance();
                Form::Unit
            }
            Token::Prim => self.primitive()?,
            Token::Lambda => self.lambda()?,
            Token::BigLambda => self.type_lambda()?,
            Token::If => self.conditional()?,
            Token::Case => self.case()?,
            Token::Let | Token::Type => self.block()?,
            Token::Minus => {
                return Err(self.unexpected("an expression").help("to negate, write `0 - n`"));
            }
            Token::CloseParen if self.previous() == Some(Token::OpenParen) => {
                return Err(self.unexpected("an expression").help("the empty tuple is `unit`"));
            }
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.node(start, form))
    }

    fn parenthesised(&mut self) -> Parsed<Expr> {
        let open = self.span();
        self.advance();
        let mut parts = self.separated(Token::Comma, Self::expr)?;
        let annotation = if parts.len() == 1 { self.after(Token::Colon, Self::ty)? } else { None };
        self.close(Token::CloseParen, "`)`", open)?;
        Ok(match annotation {
            Some(ty) => self.node(open, Form::Annotated(parts.remove(0), ty)),
            None if parts.len() == 1 => parts.remove(0),
            None => self.node(open, Form::Tuple(parts)),
        })
    }

    fn primitive(&mut self) -> Parsed<Form> {
        let start = self.span();
        let name = &self.advance()[1..];
        let (prim, in_place) = (Prim::from_name(name), InPlace::from_name(name));
        if prim.is_none()
            && in_place.is_none()
            && !matches!(name, "error" | "table")
            && !Foreign::NAMES.contains(&name)
            && !Foreign::NEWER_NAMES.contains(&name)
        {
            return Err(unknown_primitive(name, start));
        }
        let open = self.span();
        self.expect(Token::OpenBracket, "`[`")?;
        let form = match (prim, in_place) {
            (Some(prim), _) => Form::Prim(prim, self.separated(Token::Comma, Self::expr)?),
            (_, Some(op)) if self.peek() == Token::CloseBracket => Form::InPlace(op, Vec::new()),
            (_, Some(op)) => Form::InPlace(op, self.separated(Token::Comma, Self::expr)?),
            _ if name == "error" => Form::Error(self.string()?.into()),
            _ if name == "table" => Form::Table(self.constants()?),
            _ => self.foreign(name)?,
        };
        self.close(Token::CloseBracket, "`]`", open)?;
        Ok(form)
    }

    fn lambda(&mut self) -> Parsed<Form> {
        self.advance();
        let open = self.span();
        let parenthesised = self.eat(Token::OpenParen);
        let (name, annotation) = self.parameter()?;
        if parenthesised {
            self.close(Token::CloseParen, "`)`", open)?;
        }
        if self.peek() == Token::Name {
            return Err(self.unexpected("`.`").help("each `λ` takes one parameter: `λ a. λ b. …`"));
        }
        self.expect(Token::Dot, "`.`")?;
        Ok(Form::Lambda(name, annotation, self.expr()?))
    }

    fn parameter(&mut self) -> Parsed<(Name, Option<(Mult, Type)>)> {
        let mult = self.mult();
        let name = self.name()?;
        if mult == Mult::One && self.peek() != Token::Colon {
            return Err(self.unexpected("`:` and the linear parameter's type"));
        }
        Ok((name, self.after(Token::Colon, Self::ty)?.map(|ty| (mult, ty))))
    }

    fn type_lambda(&mut self) -> Parsed<Form> {
        let (name, kind) = self.type_binder()?;
        Ok(Form::TypeLambda(name, kind, self.expr()?))
    }

    fn conditional(&mut self) -> Parsed<Form> {
        let keyword = self.span();
        self.advance();
        let condition = self.expr()?;
        self.close(Token::Then, "`then`", keyword)?;
        let yes = self.expr()?;
        self.close(Token::Else, "`else`", keyword)?;
        Ok(Form::If(condition, yes, self.expr()?))
    }

    fn case(&mut self) -> Parsed<Form> {
        self.advance();
        let mult = self.mult();
        let scrutinee = self.expr()?;
        let open = self.span();
        self.expect(Token::OpenBrace, "`{`")?;
        self.eat(Token::Bar);
        let arms = self.separated(Token::Bar, Self::arm)?;
        self.close(Token::CloseBrace, "`|` or `}`", open)?;
        Ok(Form::Case(mult, scrutinee, arms))
    }

    fn arm(&mut self) -> Parsed<Arm> {
        let pattern = if self.slice() == "_" {
            Pattern::Rest(self.name()?.span)
        } else {
            let label = self.label()?;
            Pattern::Label(label, (self.peek() == Token::Name).then(|| self.name()).transpose()?)
        };
        if self.peek() == Token::OpenParen {
            let help = "name the payload, then take it apart: `'P p -> let (a, b) = p; …`";
            return Err(self.unexpected("`->`").help(help));
        }
        self.expect(Token::Arrow, "`->`")?;
        Ok(Arm { pattern, body: self.expr()? })
    }

    fn block(&mut self) -> Parsed<Form> {
        let mut decls = Vec::new();
        while matches!(self.peek(), Token::Let | Token::Type) {
            let first = self.position;
            if self.peek() == Token::Type && self.peek_second().0 == Token::Rec {
                decls.extend(self.recursive_aliases()?);
            } else {
                decls.push(self.decl()?);
            }
            if !self.eat(Token::Semicolon) {
                return Err(self.missing_semicolon(first));
            }
        }
        Ok(Form::Block(decls, self.expr()?))
    }

    /// With no `;`, what follows the declaration at token `first` is read as more arguments, and
    /// parsing fails far away. The layout shows where the writer meant it to end.
    fn missing_semicolon(&self, first: usize) -> Diagnostic {
        use Token::*;
        let keyword = self.tokens[first].1;
        let tokens = &self.tokens[first..self.position];
        if let Some((_, word)) = tokens.iter().find(|(_, span)| &self.text[span.range()] == "in") {
            return Diagnostic::rejected("expected `;`")
                .label(*word, "this is read as a variable")
                .help("a declaration ends with `;`, as in `let x = 1; x`");
        }
        let line = self.text[..keyword.start as usize].rsplit('\n').next().unwrap_or_default();
        let indent = line.len() - line.trim_start().len();
        let outdented = tokens.windows(2).find(|pair| {
            let gap = &self.text[pair[0].1.end as usize..pair[1].1.start as usize];
            gap.rsplit_once('\n').is_some_and(|(_, before)| before.len() <= indent)
                && matches!(
                    pair[0].0,
                    Name | Number | CloseParen | CloseBracket | CloseBrace | True | False | Unit
                )
                && matches!(pair[1].0, Name | Prim | Let | Type | If | Case | Lambda | OpenParen)
        });
        let error = match outdented.map(|pair| pair[0].1) {
            Some(last) => Diagnostic::rejected("expected `;`")
                .label(Span { start: last.end, ..last }, "probably missing here"),
            None => self.unexpected("`;`"),
        };
        error.label(keyword, "to end this")
    }

    fn decl(&mut self) -> Parsed<Decl> {
        if self.advance() == "type" {
            let name = self.name()?;
            let kind = self.after(Token::DoubleColon, Self::kind)?;
            self.expect(Token::Equals, "`=`")?;
            return Ok(Decl::Type { name, kind, definition: self.ty()? });
        }
        if self.eat(Token::Rec) {
            return Ok(Decl::Rec(self.separated(Token::And, Self::rec_binding)?));
        }
        let mult = self.mult();
        let open = self.span();
        let names = if self.eat(Token::OpenParen) {
            let names = self.separated(Token::Comma, Self::name)?;
            self.close(Token::CloseParen, "`)`", open)?;
            names
        } else {
            vec![self.name()?]
        };
        let annotation = self.after(Token::Colon, Self::ty)?;
        self.expect(Token::Equals, "`=`")?;
        Ok(Decl::Let { mult, names, annotation, value: self.expr()? })
    }

    fn rec_binding(&mut self) -> Parsed<RecBinding> {
        let name = self.name()?;
        self.expect(Token::Colon, "`:` and the recursive binding's type")?;
        let signature = self.ty()?;
        self.expect(Token::Equals, "`=`")?;
        Ok(RecBinding { name, signature, value: self.expr()? })
    }
}

fn chained_comparison(first: Span, second: Span) -> Diagnostic {
    Diagnostic::rejected("comparisons cannot be chained")
        .label(second, "this would compare a `Bool`")
        .label(first, "the result of this")
        .help("write `if a < b then b < c else False`")
}

fn unknown_primitive(name: &str, span: Span) -> Diagnostic {
    let in_place = InPlace::ALL.iter().map(|op| op.name());
    let known: Vec<_> = Prim::all()
        .map(Prim::name)
        .chain(in_place)
        .chain(Foreign::NAMES)
        .chain(Foreign::NEWER_NAMES.iter().copied())
        .chain(["error", "table"])
        .collect();
    let lines: Vec<_> = known.chunks(9).map(|names| format!("#{}", names.join(" #"))).collect();
    Diagnostic::rejected(format!("unknown primitive `#{name}`"))
        .label(span, "not a primitive")
        .help(format!("the primitives are\n{}", lines.join("\n")))
}
