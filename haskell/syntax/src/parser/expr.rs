//! Operators, applications and bracketed expressions.

use super::{Kind, Parsed, Parser, unsupported};
use crate::ast::{Expr, Form, Piece};
use lozenge_spec::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn expr_since(&self, start: Span, form: Form) -> Expr {
        Expr { span: self.since(start), form: Box::new(form) }
    }

    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        let expr = self.infix()?;
        self.annotate(expr)
    }

    fn annotate(&mut self, expr: Expr) -> Parsed<Expr> {
        Ok(match self.after(Kind::DoubleColon, Self::ty)? {
            Some(ty) => self.expr_since(expr.span, Form::Annotated(expr, ty)),
            None => expr,
        })
    }

    /// Whether an operator comes next that has an operand on its right, unlike a left section's.
    fn at_binary_operator(&self) -> bool {
        match self.peek() {
            Kind::Backtick => self.peek_ahead(3) != Kind::CloseParen,
            kind => kind.is_symbol() && self.peek_ahead(1) != Kind::CloseParen,
        }
    }

    fn infix(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut pieces = Vec::new();
        loop {
            if self.peek() == Kind::Minus {
                pieces.push(Piece::Negate(self.advance()));
            }
            let operand = self.nested(Self::application)?;
            let has_more = self.at_binary_operator();
            if pieces.is_empty() && !has_more {
                return Ok(operand);
            }
            pieces.push(Piece::Operand(operand));
            if !has_more {
                return Ok(self.expr_since(start, Form::Infix(pieces)));
            }
            pieces.push(Piece::Operator(self.operator()?));
        }
    }

    fn at_argument(&self) -> bool {
        let kind = self.peek();
        kind.starts_type_atom() || kind == Kind::Literal || kind.starts_block_expression()
    }

    fn application(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let is_block = self.peek().starts_block_expression();
        let mut head = self.atom()?;
        // It is legal to apply a block to the next line, but far likelier to be a slip.
        if is_block
            && self.at_argument()
            && self.token().starts_line
            && !self.dialect.block_arguments
        {
            return Err(Diagnostic::rejected("this line's indentation matches no block")
                .label(self.span(), "this is to the left of the items before it")
                .label(start, "they belong to this")
                .help("the items of a block start in the same column"));
        }
        loop {
            let mut arguments = Vec::new();
            while self.at_argument() {
                arguments.push(self.atom()?);
            }
            if !arguments.is_empty() {
                head = self.expr_since(start, Form::Apply(head, arguments));
            }
            if !self.eat(Kind::TypeAt) {
                return Ok(head);
            }
            let form = Form::TypeApply(head, self.type_atom()?);
            head = self.expr_since(start, form);
            self.deepen(1)?;
        }
    }

    /// An argument, with any record braces after it.
    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let form = self.atom_form()?;
        let mut atom = self.expr_since(start, form);
        while self.peek() == Kind::OpenBrace {
            let open = self.span();
            let fields = self.fields(Self::expr)?;
            let constructs = matches!(&*atom.form, Form::Name(name) if name.is_constructor());
            if !constructs && (fields.named.is_empty() || fields.wildcard.is_some()) {
                return Err(Diagnostic::rejected(
                    "a record update must name the fields it changes",
                )
                .label(self.since(open), "expected `{ field = value }`"));
            }
            atom = self.expr_since(start, Form::Record(atom, fields));
            self.deepen(1)?;
        }
        self.deepest = self.deepest.max(outer);
        Ok(atom)
    }

    fn atom_form(&mut self) -> Parsed<Form> {
        if self.variable_length().is_some() {
            self.refuse_reserved_word()?;
            return self.variable().map(Form::Name);
        }
        if let Some(name) = self.constructor() {
            return Ok(Form::Name(name));
        }
        match self.peek() {
            Kind::OpenParen => self.parenthesised(),
            Kind::OpenBracket => self.list(),
            Kind::Backslash => self.lambda(),
            Kind::Case => self.case(),
            Kind::Do => self.do_expression(),
            Kind::If => self.conditional(),
            Kind::Let => self.let_expression(),
            _ => self.literal().map(Form::Literal).ok_or_else(|| self.unexpected("an expression")),
        }
    }

    /// The caller gives the result a span that includes the parentheses. Only that tells the
    /// operand of `((a + b) *)` from that of `(a + b *)`.
    fn parenthesised(&mut self) -> Parsed<Form> {
        let open = self.advance();
        let fields = self.separated(Kind::Comma, Self::tuple_field)?;
        self.close(Kind::CloseParen, "`)`", open)?;
        let fields = match <[_; 1]>::try_from(fields) {
            Ok([Some(only)]) => return Ok(*only.form),
            Ok([None]) => Vec::new(),
            Err(fields) => fields,
        };
        if fields.iter().any(Option::is_none) {
            return Ok(Form::TupleSection(fields));
        }
        let tuple = self.tuple_name(fields.len(), self.since(open));
        let head = self.expr_since(open, Form::Name(tuple));
        Ok(Form::Apply(head, fields.into_iter().flatten().collect()))
    }

    /// What follows `(` or a comma. It may be a section only if it fills the parentheses.
    fn tuple_field(&mut self) -> Parsed<Option<Expr>> {
        let start = self.span();
        let is_first = self.token_at(self.position - 1).kind == Kind::OpenParen;
        let section = match self.peek() {
            Kind::Comma | Kind::CloseParen => return Ok(None),
            kind if is_first && kind.starts_operator() && kind != Kind::Minus => {
                Form::RightSection(self.operator()?, self.infix()?)
            }
            _ => {
                let operand = self.infix()?;
                if !(is_first && self.peek().starts_operator()) {
                    return self.annotate(operand).map(Some);
                }
                Form::LeftSection(operand, self.operator()?)
            }
        };
        if self.peek() != Kind::CloseParen {
            return Err(self.unexpected("`)` to end the section"));
        }
        Ok(Some(self.expr_since(start, section)))
    }

    fn list(&mut self) -> Parsed<Form> {
        let open = self.advance();
        let first = self.expr()?;
        let form = if self.eat(Kind::Bar) {
            self.comprehension(first)?
        } else {
            let second = self.after(Kind::Comma, Self::expr)?;
            if self.eat(Kind::DotDot) {
                let to = (self.peek() != Kind::CloseBracket).then(|| self.expr()).transpose()?;
                Form::Range { from: first, then: second, to }
            } else {
                let mut elements = vec![first];
                elements.extend(second);
                while self.eat(Kind::Comma) {
                    elements.push(self.expr()?);
                }
                Form::List(elements)
            }
        };
        self.close(Kind::CloseBracket, "`,` or `]`", open)?;
        Ok(form)
    }

    fn comprehension(&mut self, element: Expr) -> Parsed<Form> {
        let statements = self.separated(Kind::Comma, Self::statement)?;
        if self.peek() == Kind::Bar && self.peek_ahead(1) != Kind::CloseBracket {
            return Err(unsupported("parallel comprehensions are", self.span(), "use `zip`"));
        }
        Ok(Form::Comprehension(element, statements))
    }
}
