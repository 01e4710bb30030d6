//! The declarations that may be local: signatures, fixities, equations and pattern bindings.

use super::errors::type_families;
use super::{Kind, Parsed, Parser};
use crate::ast::{
    Associativity, Clause, Decl, Fixity, Literal, Name, Number, Pattern, PatternForm,
};
use lozenge_spec::{Diagnostic, Span};

/// What stands before the `=` or the guards of a binding.
enum Left {
    Function(Name, Vec<Pattern>),
    Pattern(Pattern),
}

impl Parser<'_> {
    pub(super) fn wheres(&mut self) -> Parsed<Vec<Decl>> {
        Ok(self.after(Kind::Where, Self::declarations)?.unwrap_or_default())
    }

    pub(super) fn declarations(&mut self) -> Parsed<Vec<Decl>> {
        let mut decls = Vec::new();
        self.nested(|parser| {
            parser.block(|parser| {
                let decl = parser.declaration()?;
                let unjoined = join(decls.last_mut(), decl)?;
                decls.extend(unjoined);
                Ok(())
            })
        })?;
        Ok(decls)
    }

    pub(super) fn declaration(&mut self) -> Parsed<Decl> {
        let start = self.span();
        let after_variable = self.variable_length().map(|length| self.peek_ahead(length));
        match self.peek() {
            Kind::Infix => self.fixity(),
            Kind::Type | Kind::Data if self.token().column > 1 => Err(type_families(start)
                .note("a `type` or `data` declaration belongs at the top level, unindented")),
            _ if matches!(after_variable, Some(Kind::DoubleColon | Kind::Comma)) => {
                self.signature()
            }
            kind if kind.starts_pattern_atom() || kind == Kind::Minus => {
                let left = self.left_side()?;
                self.binding(start, left)
            }
            _ => Err(self.unexpected("a declaration")),
        }
    }

    fn fixity(&mut self) -> Parsed<Decl> {
        let associativity = match self.slice() {
            "infixl" => Associativity::Left,
            "infixr" => Associativity::Right,
            _ => Associativity::None,
        };
        self.advance();
        let span = self.span();
        let precedence = match self.literal() {
            None => 9,
            Some(Literal::Number(Number { low_bits: n @ ..=9, huge: None })) => n as u8,
            Some(_) => {
                return Err(Diagnostic::rejected("a precedence must be from 0 to 9")
                    .label(span, "out of range"));
            }
        };
        let operators = self.separated(Kind::Comma, |parser| {
            let operator = parser.operator()?;
            parser.binder(operator)
        })?;
        Ok(Decl::Fixity(Fixity { associativity, precedence }, operators))
    }

    /// `x, y :: T`, or the pattern binding `x :: T = e`, which starts alike.
    fn signature(&mut self) -> Parsed<Decl> {
        let start = self.span();
        let mut names = self.separated(Kind::Comma, Self::bound_variable)?;
        self.expect(Kind::DoubleColon, "`::`")?;
        let ty = self.ty()?;
        if names.len() > 1 || self.peek() != Kind::Equals || self.has_run_on() {
            return Ok(Decl::Signature(names, ty));
        }
        let name = names.remove(0);
        let variable = Pattern { span: name.span, form: Box::new(PatternForm::Variable(name)) };
        let pattern = self.pattern_since(start, PatternForm::Annotated(variable, ty));
        self.binding(start, Left::Pattern(pattern))
    }

    /// Whether the `=` that comes next more likely belongs to an equation indented by mistake.
    fn has_run_on(&self) -> bool {
        self.line_is_continuation() && !self.token().starts_line
    }

    fn binding(&mut self, start: Span, left: Left) -> Parsed<Decl> {
        let body = self.body(Kind::Equals, "`=`")?;
        let (name, patterns) = match left {
            Left::Function(name, patterns) => (name, patterns),
            Left::Pattern(pattern) => match *pattern.form {
                PatternForm::Variable(name) => (name, Vec::new()),
                _ => return Ok(Decl::Pattern(pattern, body)),
            },
        };
        Ok(Decl::Function(name, vec![Clause { span: self.since(start), patterns, body }]))
    }

    fn left_side(&mut self) -> Parsed<Left> {
        match self.variable_length() {
            Some(length) if self.peek_ahead(length).starts_pattern_atom() => {
                return self.prefix_left_side();
            }
            None if self.at_parenthesised_left_side() => {
                return self.nested(Self::parenthesised_left_side);
            }
            _ => {}
        }
        let first = self.pattern()?;
        if !self.peek().starts_operator() {
            return self.annotate_pattern(first).map(Left::Pattern);
        }
        let operator = self.operator()?;
        Ok(Left::Function(self.binder(operator)?, vec![first, self.pattern()?]))
    }

    fn prefix_left_side(&mut self) -> Parsed<Left> {
        let (name, patterns) = (self.bound_variable()?, self.pattern_atoms()?);
        if self.at_constructor_operator() {
            return Err(self
                .unexpected("`=`")
                .help("put the pattern in parentheses: `f (x : xs)`"));
        }
        Ok(Left::Function(name, patterns))
    }

    /// Whether parentheses come next, then a pattern, and they do not hold a constructor.
    fn at_parenthesised_left_side(&self) -> bool {
        self.peek() == Kind::OpenParen
            && !matches!(self.peek_ahead(1), Kind::Comma | Kind::ConstructorOperator)
            && self.kind_at(self.token().detail as usize).starts_pattern_atom()
    }

    /// `(f . g) x`
    fn parenthesised_left_side(&mut self) -> Parsed<Left> {
        let open = self.advance();
        let Left::Function(name, mut patterns) = self.left_side()? else {
            return Err(self.unexpected("the operator that is being defined"));
        };
        self.close(Kind::CloseParen, "`)`", open)?;
        patterns.append(&mut self.pattern_atoms()?);
        Ok(Left::Function(name, patterns))
    }
}

/// Adds `decl` to `previous` if it is another equation of that function, or else gives it back.
pub(super) fn join(previous: Option<&mut Decl>, decl: Decl) -> Parsed<Option<Decl>> {
    match (previous, decl) {
        (Some(Decl::Function(name, clauses)), Decl::Function(next_name, mut next))
            if name.text == next_name.text
                && !(clauses[0].patterns.is_empty() && next[0].patterns.is_empty()) =>
        {
            let (wanted, found) = (clauses[0].patterns.len(), next[0].patterns.len());
            if wanted != found {
                let name_text = &name.text;
                let title =
                    format!("the equations for `{name_text}` have different numbers of arguments");
                return Err(Diagnostic::rejected(title)
                    .label(next_name.span, format!("this one has {found}"))
                    .label(name.span, format!("the first has {wanted}")));
            }
            clauses.append(&mut next);
            Ok(None)
        }
        (_, decl) => Ok(Some(decl)),
    }
}
