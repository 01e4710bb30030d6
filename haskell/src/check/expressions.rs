//! Checks expressions against the type that is expected of them, which may be unknown.

use super::constraints::Origin;
use super::fixity::Tree;
use super::matching::{Fail, Rhs, Row};
use super::sugar::Sugar;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Literal, Name, PatternForm};
use crate::code::{Binding, Code, Expr, Form, Role, VarId};
use crate::entities::ValueId;
use crate::limits;
use crate::types::{Node as TypeNode, Type};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Span};
use std::rc::Rc;

/// An expression, or what some syntax stands for.
#[derive(Clone)]
pub enum Term<'a> {
    Source(&'a ast::Expr),
    Name(Name),
    /// A name in the library's base, whatever the program calls by that name.
    Known(&'static str, Span),
    Global(ValueId, Span),
    Var(VarId, Type, Span),
    /// With whether it is negated.
    Literal(Literal, bool, Span),
    Apply(Rc<Term<'a>>, Vec<Term<'a>>, Span),
    Grouped(Rc<Tree<'a, ast::Expr>>, usize),
    Sugar(Rc<Sugar<'a>>, Span),
}

impl<'a> Term<'a> {
    pub fn apply(
        function: Term<'a>,
        arguments: impl IntoIterator<Item = Term<'a>>,
        span: Span,
    ) -> Term<'a> {
        Term::Apply(Rc::new(function), arguments.into_iter().collect(), span)
    }

    pub fn span(&self) -> Span {
        match self {
            Term::Source(expr) => expr.span,
            Term::Name(name) => name.span,
            Term::Grouped(tree, node) => tree[*node].1,
            Term::Known(_, span)
            | Term::Global(_, span)
            | Term::Var(.., span)
            | Term::Literal(.., span)
            | Term::Apply(.., span)
            | Term::Sugar(_, span) => *span,
        }
    }
}

impl Checker {
    pub(super) fn condition(&mut self, term: &Term) -> Checked<Expr> {
        let ty = self.named_type("Bool", &[]);
        self.term(term, ty)
    }

    pub(super) fn term(&mut self, term: &Term, expected: Type) -> Checked<Expr> {
        let own_nodes = self.types.nodes.next_id().0 - self.library_nodes;
        if own_nodes as usize > limits::type_nodes(self.sources.bytes()) {
            return Err(Diagnostic::too_large("the program's types are too large")
                .label(term.span(), "the limit is reached here"));
        }
        let checked = self.recovering(|checker| checker.by_form(term, expected))?;
        Ok(checked.unwrap_or_else(|| Form::Trap("".into()).at(term.span())))
    }

    fn by_form(&mut self, term: &Term, expected: Type) -> Checked<Expr> {
        grow(|| {
            let spine = self.spine(term)?;
            match &spine.head {
                Term::Name(_) | Term::Known(..) | Term::Global(..) | Term::Var(..) => {
                    self.application(spine, expected, term.span())
                }
                _ if !spine.types.is_empty() => {
                    Err(rejected("only a name can be applied to a type", term.span(), "here"))
                }
                _ if !spine.arguments.is_empty() => self.application(spine, expected, term.span()),
                Term::Literal(literal, is_negative, span) => {
                    self.literal(literal, *is_negative, expected, *span)
                }
                Term::Sugar(sugar, span) => self.sugar(sugar, expected, *span),
                Term::Source(expr) => self.source(expr, expected),
                Term::Apply(..) | Term::Grouped(..) => unreachable!("the spine has taken it apart"),
            }
        })
    }

    fn literal(
        &mut self,
        literal: &Literal,
        is_negative: bool,
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        let character = self.named_type("Char", &[]);
        let form = match literal {
            Literal::Number(size) => {
                let constraint = self.named_type("Num", &[ty]);
                self.want(constraint, span, Origin::Literal);
                Form::Number { size: size.clone(), is_negative, ty }
            }
            Literal::Fraction(size) => {
                let constraint = self.named_type("Fractional", &[ty]);
                self.want(constraint, span, Origin::Literal);
                Form::Fraction { size: size.clone(), is_negative, ty }
            }
            Literal::Char(c) => self.expect(span, character, ty).map(|()| Form::Char(*c))?,
            Literal::Text(text) => {
                let string = self.named_type("[]", &[character]);
                self.expect(span, string, ty)?;
                // A short one is a list literal, which a loop may be unrolled over.
                if text.len() <= 256 && text.iter().any(|c| *c > 0xff) {
                    return Ok(self.table(
                        text.iter().map(|c| Form::Char(*c).at(span)).collect(),
                        character,
                        span,
                    ));
                }
                Form::Text(text.clone())
            }
        };
        Ok(form.at(span))
    }

    /// As [`Self::term`], where the type may be a `forall`.
    pub(super) fn polymorphic_term(&mut self, term: &Term, ty: Type) -> Checked<Expr> {
        if self.types.scheme(ty).is_none() {
            return self.term(term, ty);
        }
        let code = self.polymorphic(ty, Role::Anonymous, |checker, ty, _| {
            Ok((Vec::new(), checker.term(term, ty)?))
        })?;
        let is_own = |(ty, var): (&Type, _)| match self.types.node(*ty) {
            TypeNode::Var(found) => found == var,
            _ => false,
        };
        Ok(match &*code.body.form {
            _ if code.type_parameters.is_empty() => code.body,
            // Wrapping it again would make a recursion that passes it on grow.
            Form::Instance(var, types)
                if self.variables[*var].function.is_none()
                    && types.len() == code.type_parameters.len()
                    && types.iter().zip(&code.type_parameters).all(is_own) =>
            {
                Form::Var(*var).at(term.span())
            }
            _ => Form::TypeLambda(self.finish(code)).at(term.span()),
        })
    }

    fn source(&mut self, expr: &ast::Expr, expected: Type) -> Checked<Expr> {
        let span = expr.span;
        let form = match &*expr.form {
            ast::Form::Lambda(clauses) if clauses.is_empty() => {
                return self.lambda(1, expected, span, |checker, vars, _, result| {
                    Ok(checker.complete_match(vars, Vec::new(), result, span, "this lambda"))
                });
            }
            ast::Form::Lambda(clauses) => {
                let (parameters, body) = self.equations(None, clauses, expected)?;
                Form::Lambda(self.finish(Code {
                    span,
                    ..self.draft(Role::Anonymous, parameters, body, expected)
                }))
            }
            ast::Form::Let(decls, body) => {
                return self.let_in(decls, &Term::Source(body), expected);
            }
            ast::Form::If(condition, yes, no) => {
                return self.choice(
                    &Term::Source(condition),
                    &Term::Source(yes),
                    &Term::Source(no),
                    expected,
                    span,
                );
            }
            ast::Form::MultiIf(body) => {
                let rhs: Rhs = self.scoped(|checker| checker.rhs(body, expected))?;
                return Ok(self.complete_match(
                    &[],
                    vec![Row::new(Vec::new(), rhs)],
                    expected,
                    span,
                    "this `if`",
                ));
            }
            ast::Form::Case(subject, clauses) => {
                return self.case(subject, clauses, expected, span);
            }
            ast::Form::List(elements) => {
                let element = self.unknown();
                let list = self.named_type("[]", &[element]);
                self.expect(span, list, expected)?;
                if let [only] = &elements[..] {
                    return self.term(
                        &Term::apply(
                            Term::Known(":", span),
                            [Term::Source(only), Term::Known("[]", span)],
                            span,
                        ),
                        list,
                    );
                }
                let elements = elements
                    .iter()
                    .map(|next| self.term(&Term::Source(next), element))
                    .collect::<Checked<_>>()?;
                return Ok(self.table(elements, element, span));
            }
            ast::Form::Record(head, fields) => {
                return match &*head.form {
                    ast::Form::Name(name) if name.is_constructor() => {
                        self.record(name, fields, expected, span)
                    }
                    _ => self.update(head, fields, expected, span),
                };
            }
            ast::Form::Annotated(inner, written) => {
                let general = self.signature(written)?;
                let (ty, types) = self.instantiate(general, span);
                self.expect(span, ty, expected)?;
                let value = self.polymorphic_term(&Term::Source(inner), general)?;
                if types.is_empty() {
                    return Ok(value);
                }
                let var = self.variable(None);
                Form::Let(vec![Binding::Strict(var, value)], Form::Instance(var, types).at(span))
            }
            _ => return self.sugared(expr, expected),
        };
        Ok(form.at(span))
    }

    pub(super) fn let_in(
        &mut self,
        decls: &[ast::Decl],
        body: &Term,
        expected: Type,
    ) -> Checked<Expr> {
        self.scoped(|checker| {
            Ok(Form::Let(checker.local_bindings(decls)?, checker.term(body, expected)?)
                .at(body.span()))
        })
    }

    pub(super) fn choice(
        &mut self,
        condition: &Term,
        yes: &Term,
        no: &Term,
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        Ok(Form::If(self.condition(condition)?, self.term(yes, ty)?, self.term(no, ty)?).at(span))
    }

    fn case(
        &mut self,
        subject: &ast::Expr,
        clauses: &[ast::Clause],
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let ty = self.unknown();
        let value = self.term(&Term::Source(subject), ty)?;
        let rows = self.rows(clauses, &[ty], expected)?;
        let (var, binding) = match *value.form {
            Form::Var(var) if self.is_atom(&value) => (var, None),
            _ => {
                let var = self.variable(None);
                let is_lazy = clauses
                    .first()
                    .is_some_and(|clause| matches!(*clause.patterns[0].form, PatternForm::Lazy(_)));
                let bind = if is_lazy { Binding::Lazy } else { Binding::Subject };
                (var, Some(bind(var, self.thunk(Role::Let, value, ty))))
            }
        };
        let body = match rows.is_empty() {
            true => self.compile_rows(
                &[var],
                rows,
                &Fail::Trap(self.no_match(span, "this `case`"), span),
                expected,
            ),
            false => self.complete_match(&[var], rows, expected, span, "this `case`"),
        };
        Ok(Form::Let(binding.into_iter().collect(), body).at(span))
    }
}
