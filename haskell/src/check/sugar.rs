//! `do`, comprehensions, ranges, sections and list literals, as calls of the library.

use super::expressions::Term;
use super::matching::{Fail, Rhs, Row};
use super::{Checked, Checker};
use crate::ast::{self, Literal, Name, Number, PatternForm, Statement};
use crate::code::{Binding, Code, Expr, Form, Operand, Parameter, Role, VarId};
use crate::types::Type;
use lozenge_spec::Span;
use std::rc::Rc;

pub enum Sugar<'a> {
    Do(&'a [Statement], &'a ast::Expr),
    /// The qualifiers that are left, the element, and how to say that there is one and none.
    Comprehension(&'a [Statement], &'a ast::Expr, Yield),
    /// A function of one pattern, and what it gives where that does not match.
    Binder(&'a ast::Pattern, Term<'a>, Term<'a>),
    /// The definition of an array, as a function of that array.
    Knot(&'a super::knots::Knot<'a>),
}

/// After the last generator there is one element or none, which needs no list.
#[derive(Clone, Copy, PartialEq)]
pub enum Yield {
    List,
    Maybe,
}

fn sugar(sugar: Sugar, span: Span) -> Term {
    Term::Sugar(Rc::new(sugar), span)
}

fn call<'a>(
    name: &'static str,
    arguments: impl IntoIterator<Item = Term<'a>>,
    span: Span,
) -> Term<'a> {
    Term::apply(Term::Known(name, span), arguments, span)
}

fn span_of(statements: &[Statement], last: &ast::Expr) -> Span {
    match statements.first() {
        Some(Statement::Bind(pattern, value)) => pattern.span.to(value.span),
        Some(Statement::Expr(value)) => value.span,
        _ => last.span,
    }
}

impl Checker {
    pub(super) fn sugared(&mut self, expr: &ast::Expr, expected: Type) -> Checked<Expr> {
        let span = expr.span;
        match &*expr.form {
            ast::Form::Do(statements, last) => {
                self.sugar(&Sugar::Do(statements, last), expected, span)
            }
            ast::Form::Comprehension(element, qualifiers) => {
                self.sugar(&Sugar::Comprehension(qualifiers, element, Yield::List), expected, span)
            }
            ast::Form::Range { from, then, to } => {
                let name = ["enumFrom", "enumFromThen", "enumFromTo", "enumFromThenTo"]
                    [usize::from(then.is_some()) + 2 * usize::from(to.is_some())];
                self.term(
                    &call(
                        name,
                        std::iter::once(from).chain(then).chain(to).map(Term::Source),
                        span,
                    ),
                    expected,
                )
            }
            ast::Form::RightSection(name, right) => {
                self.check_section(name, right, ast::Associativity::Right)?;
                self.section(name.clone(), &[None, Some(right)], expected, span)
            }
            ast::Form::TupleSection(fields) => {
                let name = Name {
                    qualifier: None,
                    text: format!("({})", ",".repeat(fields.len() - 1)).into(),
                    span,
                };
                self.section(
                    name,
                    &fields.iter().map(Option::as_ref).collect::<Vec<_>>(),
                    expected,
                    span,
                )
            }
            _ => unreachable!("`source` takes every other form"),
        }
    }

    pub(super) fn sugar(&mut self, form: &Sugar, expected: Type, span: Span) -> Checked<Expr> {
        match *form {
            Sugar::Knot(knot) => self.recipe(knot, expected),
            Sugar::Do([], last) => self.term(&Term::Source(last), expected),
            Sugar::Do(all @ [first, rest @ ..], last) => {
                let (span, rest) =
                    (span_of(all, last), sugar(Sugar::Do(rest, last), span_of(rest, last)));
                match first {
                    Statement::Let(decls) => self.let_in(decls, &rest, expected),
                    Statement::Expr(action) => {
                        let later = rest.span();
                        self.term(
                            &call(">>", [Term::Source(action), call("delay", [rest], later)], span),
                            expected,
                        )
                    }
                    Statement::Bind(pattern, action) => {
                        let text = format!(
                            "Pattern match failure in do expression at {}",
                            self.sources.place(pattern.span)
                        );
                        let text = Term::Literal(
                            Literal::Text(text.chars().map(u32::from).collect()),
                            false,
                            span,
                        );
                        let next = sugar(
                            Sugar::Binder(pattern, rest, call("fail", [text], pattern.span)),
                            span,
                        );
                        self.term(&call(">>=", [Term::Source(action), next], span), expected)
                    }
                }
            }
            Sugar::Comprehension(qualifiers, element, how) => {
                self.comprehension(qualifiers, element, how, expected, span)
            }
            Sugar::Binder(pattern, ref body, ref otherwise) => {
                self.binder(pattern, body, otherwise, expected, span)
            }
        }
    }

    fn comprehension(
        &mut self,
        qualifiers: &[Statement],
        element: &ast::Expr,
        how: Yield,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let none = |how| Term::Known(if how == Yield::List { "[]" } else { "Nothing" }, span);
        let Some((first, rest)) = qualifiers.split_first() else {
            let (element, at) = (Term::Source(element), element.span);
            let one = if how == Yield::List {
                call(":", [element, none(how)], at)
            } else {
                call("Just", [element], at)
            };
            return self.term(&one, expected);
        };
        let rest_as = |how| sugar(Sugar::Comprehension(rest, element, how), span);
        match first {
            Statement::Let(decls) => self.let_in(decls, &rest_as(how), expected),
            Statement::Expr(test) => {
                self.choice(&Term::Source(test), &rest_as(how), &none(how), expected, span)
            }
            Statement::Bind(pattern, list) => {
                let is_last =
                    !rest.iter().any(|qualifier| matches!(qualifier, Statement::Bind(..)));
                let is_map = rest.is_empty()
                    && !self.dialect().strict
                    && matches!(*pattern.form, PatternForm::Variable(_) | PatternForm::Wildcard);
                let (name, body, how) = match (is_map, is_last) {
                    (true, _) => ("forEachOne", Term::Source(element), how),
                    (_, true) => ("forEachMaybe", rest_as(Yield::Maybe), Yield::Maybe),
                    _ => ("forEachList", rest_as(Yield::List), Yield::List),
                };
                let each = sugar(Sugar::Binder(pattern, body, none(how)), span);
                self.term(&call(name, [Term::Source(list), each], span), expected)
            }
        }
    }

    /// A function whose body `check` makes from the parameters, their types and the result's type.
    pub(super) fn lambda(
        &mut self,
        count: usize,
        ty: Type,
        span: Span,
        check: impl FnOnce(&mut Self, &[VarId], &[Type], Type) -> Checked<Expr>,
    ) -> Checked<Expr> {
        let (types, result) = (self.unknowns(count), self.unknown());
        let (types, result) = match self.parameter_types(ty, count) {
            Some(known) => known,
            None => {
                let function = self.types.arrows(&types, result);
                self.expect(span, function, ty).map(|()| (types, result))?
            }
        };
        let vars: Vec<_> = types.iter().map(|_| self.variable(None)).collect();
        let body = check(self, &vars, &types, result)?;
        let parameters = vars.into_iter().map(|var| Parameter { var, is_lazy: false }).collect();
        Ok(Form::Lambda(
            self.finish(Code { span, ..self.draft(Role::Anonymous, parameters, body, ty) }),
        )
        .at(span))
    }

    fn binder(
        &mut self,
        pattern: &ast::Pattern,
        body: &Term,
        otherwise: &Term,
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        self.lambda(1, ty, span, |checker, vars, types, result| {
            let (patterns, body) = checker.nested(|checker| {
                Ok((
                    checker.matched_patterns(std::slice::from_ref(pattern), types)?,
                    checker.term(body, result)?,
                ))
            })?;
            let mut fail = Fail::Trap("no case matches".into(), span);
            if checker.can_fail(&patterns[0]) {
                let otherwise = checker.term(otherwise, result)?;
                fail = Fail::Run(checker.thunk(Role::Anonymous, otherwise, result));
            }
            Ok(checker.compile_rows(
                vars,
                vec![Row::new(patterns, Rhs::plain(body))],
                &fail,
                result,
            ))
        })
    }

    /// The operands that are given are evaluated once, however often the function is applied.
    fn section(
        &mut self,
        name: Name,
        operands: &[Option<&ast::Expr>],
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        let given: Vec<_> = operands
            .iter()
            .flatten()
            .map(|operand| (self.variable(None), self.unknown(), *operand))
            .collect();
        let function =
            self.lambda(operands.len() - given.len(), ty, span, |checker, vars, types, result| {
                let mut missing =
                    vars.iter().zip(types).map(|(var, ty)| Term::Var(*var, *ty, span));
                let mut given =
                    given.iter().map(|(var, ty, operand)| Term::Var(*var, *ty, operand.span));
                let arguments = operands.iter().filter_map(|operand| {
                    if operand.is_some() { given.next() } else { missing.next() }
                });
                checker.term(&Term::apply(Term::Name(name), arguments, span), result)
            })?;
        let mut bindings = Vec::new();
        for (var, ty, operand) in given {
            let value = self.term(&Term::Source(operand), ty)?;
            bindings.push(Binding::Lazy(var, self.thunk(Role::Let, value, ty)));
        }
        Ok(Form::Let(bindings, function).at(span))
    }

    /// A list literal is a function from an index, so that its state is one number however long it
    /// is.
    pub(super) fn table(&mut self, elements: Vec<Expr>, element: Type, span: Span) -> Expr {
        let (var, int) = (self.variable(None), self.named_type("Int", &[]));
        let size = Number { low_bits: elements.len() as u64, huge: None };
        let (ty, body) = (self.types.arrow(int, element), Form::Switch(var, elements).at(span));
        let at = self.finish(self.draft(
            Role::Anonymous,
            vec![Parameter { var, is_lazy: false }],
            body,
            ty,
        ));
        let operands = [Form::Lambda(at), Form::Number { size, is_negative: false, ty: int }];
        let table = Form::Global(self.base_value("literal"), vec![element]).at(span);
        Form::Apply(table, operands.into_iter().map(|form| Operand::Atom(form.at(span))).collect())
            .at(span)
    }
}
