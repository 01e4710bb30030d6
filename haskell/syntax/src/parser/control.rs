//! The expressions that start with a keyword or `\`, and their statements and guards.

use super::{Kind, Parsed, Parser};
use crate::ast::{Body, Clause, Decl, Expr, Form, Statement};
use lozenge_spec::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn lambda(&mut self) -> Parsed<Form> {
        let start = self.advance();
        if self.eat(Kind::Case) {
            return self.block(Self::alternative).map(Form::Lambda);
        }
        let mut patterns = vec![self.pattern_atom()?];
        patterns.append(&mut self.pattern_atoms()?);
        self.expect(Kind::Arrow, "`->`")?;
        let body = Body { guarded: vec![(Vec::new(), self.expr()?)], wheres: Vec::new() };
        Ok(Form::Lambda(vec![Clause { span: self.since(start), patterns, body }]))
    }

    pub(super) fn case(&mut self) -> Parsed<Form> {
        let start = self.advance();
        let scrutinee = self.expr()?;
        self.close(Kind::Of, "`of`", start)?;
        Ok(Form::Case(scrutinee, self.block(Self::alternative)?))
    }

    fn alternative(&mut self) -> Parsed<Clause> {
        let start = self.span();
        let patterns = vec![self.pattern()?];
        let body = self.body(Kind::Arrow, "`->`")?;
        Ok(Clause { span: self.since(start), patterns, body })
    }

    /// What follows the patterns of a clause. `sign` is `=` or `->`.
    pub(super) fn body(&mut self, sign: Kind, wanted: &str) -> Parsed<Body> {
        let guarded = if self.peek() == Kind::Bar {
            self.guarded(sign, wanted)?
        } else {
            self.expect(sign, wanted)?;
            vec![(Vec::new(), self.expr()?)]
        };
        Ok(Body { guarded, wheres: self.wheres()? })
    }

    fn guarded(&mut self, sign: Kind, wanted: &str) -> Parsed<Vec<(Vec<Statement>, Expr)>> {
        let mut guarded = Vec::new();
        while guarded.is_empty() || self.peek() == Kind::Bar {
            self.expect(Kind::Bar, "`|`")?;
            let guards = self.separated(Kind::Comma, Self::statement)?;
            self.expect(sign, wanted)?;
            guarded.push((guards, self.expr()?));
        }
        Ok(guarded)
    }

    pub(super) fn conditional(&mut self) -> Parsed<Form> {
        let start = self.advance();
        if matches!(self.peek(), Kind::Bar | Kind::OpenBrace) {
            let guarded = self.guard_block(|parser| parser.guarded(Kind::Arrow, "`->`"))?;
            return Ok(Form::MultiIf(Body { guarded, wheres: Vec::new() }));
        }
        let condition = self.expr()?;
        self.skip_separator_before(Kind::Then);
        self.close(Kind::Then, "`then`", start)?;
        let consequent = self.expr()?;
        self.skip_separator_before(Kind::Else);
        self.close(Kind::Else, "`else`", start).map_err(|error| {
            error.note("every `if` has an `else`; for an action without one, use `when`")
        })?;
        Ok(Form::If(condition, consequent, self.expr()?))
    }

    pub(super) fn let_expression(&mut self) -> Parsed<Form> {
        let start = self.advance();
        let decls = self.declarations()?;
        self.let_body(start, decls)
    }

    fn let_body(&mut self, start: Span, decls: Vec<Decl>) -> Parsed<Form> {
        self.close(Kind::In, "`in`", start)?;
        Ok(Form::Let(decls, self.expr()?))
    }

    pub(super) fn do_expression(&mut self) -> Parsed<Form> {
        let start = self.advance();
        let mut last_start = start;
        let mut statements = self.do_block(|parser| {
            last_start = parser.span();
            parser.statement()
        })?;
        let is_cut_short =
            !matches!(self.peek(), Kind::Break | Kind::End | Kind::Where) && !self.peek().closes();
        match statements.pop() {
            Some(Statement::Expr(last)) => Ok(Form::Do(statements, last)),
            None => Err(self.unexpected("a statement").label(start, "this block is empty")),
            Some(_) if is_cut_short => Err(self.unexpected("another statement")),
            Some(_) => Err(Diagnostic::rejected("a `do` block must end with an expression")
                .label(self.since(last_start), "this is its last statement")
                .help("add `pure ()`, or check the indentation of the next line")),
        }
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let start = self.span();
        if self.eat(Kind::Let) {
            let decls = self.declarations()?;
            if self.peek() != Kind::In {
                return Ok(Statement::Let(decls));
            }
            let form = self.nested(|parser| parser.let_body(start, decls))?;
            return Ok(Statement::Expr(self.expr_since(start, form)));
        }
        if !self.at_bind() {
            return self.expr().map(Statement::Expr);
        }
        self.refuse_reserved_word()?;
        // A line indented by mistake runs into the one before: the error is at its `<-`.
        let is_application =
            self.peek() == Kind::Variable && self.peek_ahead(1).starts_pattern_atom();
        if is_application {
            return self.expr().and_then(|_| Err(self.unexpected("the end of the statement")));
        }
        let pattern = self.pattern()?;
        let pattern = self.annotate_pattern(pattern)?;
        self.expect(Kind::LeftArrow, "`<-` after the pattern")?;
        Ok(Statement::Bind(pattern, self.expr()?))
    }

    /// Whether a pattern and `<-` come next. The search stops at any keyword, so it never enters
    /// a block, and each token is searched for one statement only.
    fn at_bind(&self) -> bool {
        use Kind::*;
        let in_pattern = |kind: Kind| {
            kind.starts_pattern_atom()
                || matches!(kind, ConstructorOperator | Backtick | Minus | At)
        };
        let in_signature = |kind| matches!(kind, DoubleColon | Arrow | DoubleArrow | Operator);
        match self.first_after(in_pattern) {
            DoubleColon => self.first_after(|k| in_pattern(k) || in_signature(k)) == LeftArrow,
            kind => kind == LeftArrow,
        }
    }
}
