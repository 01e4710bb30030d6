//! Checks patterns, and the equations and guards that they are part of.

use super::expressions::Term;
use super::fixity::{Node, Piece, Tree};
use super::matching::{Fail, Guard, Pat, Rhs, Row};
use super::{Checked, Checker, counted, rejected};
use crate::ast::{self, Clause, Literal, Name, PatternForm, Statement};
use crate::code::{Expr, Form, Parameter, Role, VarId};
use crate::entities::{ConId, TypeSort, ValueSort};
use crate::types::Type;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

/// A field of a constructor pattern.
#[derive(Clone)]
pub enum Part<'a> {
    Source(&'a ast::Pattern),
    Grouped(&'a Tree<'a, ast::Pattern>, usize),
    Pun(Name),
    Constructed(ConId, &'a [Part<'a>], Span),
    Absent,
}

impl Checker {
    /// Checks patterns that bind side by side.
    pub(super) fn patterns(
        &mut self,
        patterns: &[ast::Pattern],
        types: &[Type],
    ) -> Checked<Vec<Pat>> {
        self.check_distinct(patterns)?;
        patterns.iter().zip(types).map(|(pattern, ty)| self.pattern(pattern, *ty)).collect()
    }

    /// As [`Self::patterns`], for those of a function, an alternative, a guard or a statement.
    /// `Strict` gives each of these a bang, or takes away its `~`.
    pub(super) fn matched_patterns(
        &mut self,
        patterns: &[ast::Pattern],
        types: &[Type],
    ) -> Checked<Vec<Pat>> {
        if !self.dialect().strict {
            return self.patterns(patterns, types);
        }
        self.check_distinct(patterns)?;
        let strictly = |(pattern, ty): (&ast::Pattern, &Type)| match &*pattern.form {
            PatternForm::Lazy(inner) => self.pattern(inner, *ty),
            _ => Ok(match self.pattern(pattern, *ty)? {
                forced @ (Pat::Constructor { .. } | Pat::Force(_)) => forced,
                other => Pat::Force(Box::new(other)),
            }),
        };
        patterns.iter().zip(types).map(strictly).collect()
    }

    fn check_distinct(&self, patterns: &[ast::Pattern]) -> Checked<()> {
        let names: Vec<_> = patterns.iter().flat_map(|pattern| self.bound_by(pattern)).collect();
        super::scope::distinct(&names, "bound")
    }

    fn part(&mut self, part: &Part, ty: Type) -> Checked<Pat> {
        match *part {
            Part::Source(pattern) => self.pattern(pattern, ty),
            Part::Absent => Ok(Pat::Any),
            Part::Constructed(con, parts, span) => self.constructor_pattern(con, parts, ty, span),
            Part::Pun(ref name) => Ok(Pat::Bind(self.bind_written(name, ty), Box::new(Pat::Any))),
            Part::Grouped(tree, node) => match tree[node] {
                (Node::Binary(left, name, right), span) => {
                    let parts = [Part::Grouped(tree, left), Part::Grouped(tree, right)];
                    grow(|| self.named_pattern(name, &parts, ty, span))
                }
                (Node::Operand(pattern), _) => self.pattern(pattern, ty),
                (Node::Negate(_), _) => unreachable!("a negative number is one pattern"),
            },
        }
    }

    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, ty: Type) -> Checked<Pat> {
        let span = pattern.span;
        grow(|| match &*pattern.form {
            PatternForm::Wildcard => Ok(Pat::Any),
            PatternForm::Variable(name) => self.part(&Part::Pun(name.clone()), ty),
            PatternForm::As(name, inner) => {
                Ok(Pat::Bind(self.bind_written(name, ty), Box::new(self.pattern(inner, ty)?)))
            }
            PatternForm::Literal(Literal::Text(text)) if text.is_empty() => {
                let character = self.named_type("Char", &[]);
                let string = self.named_type("[]", &[character]);
                self.expect(span, string, ty)?;
                self.constructor_pattern(self.base_constructor("[]"), &[], ty, span)
            }
            PatternForm::Literal(literal) => {
                self.equality(Term::Literal(literal.clone(), false, span), ty)
            }
            PatternForm::Negative(number) => {
                self.equality(Term::Literal(Literal::Number(number.clone()), true, span), ty)
            }
            PatternForm::NegativeFraction(size) => {
                self.equality(Term::Literal(Literal::Fraction(size.clone()), true, span), ty)
            }
            PatternForm::Constructor(name, fields) => {
                let parts: Vec<_> = fields.iter().map(Part::Source).collect();
                self.named_pattern(name, &parts, ty, span)
            }
            PatternForm::Infix(first, rest) => {
                let rest = rest.iter().flat_map(|(name, next)| {
                    [Piece::Operator(name), Piece::Operand(next, next.span)]
                });
                let tree =
                    self.group(std::iter::once(Piece::Operand(first, first.span)).chain(rest))?;
                self.part(&Part::Grouped(&tree, tree.len() - 1), ty)
            }
            PatternForm::Record(name, fields) => {
                let parts = self.record_parts(name, fields)?;
                self.named_pattern(name, &parts, ty, span)
            }
            PatternForm::Bang(inner) => Ok(Pat::Force(Box::new(self.pattern(inner, ty)?))),
            PatternForm::Lazy(inner) => self.lazy_pattern(inner, ty),
            PatternForm::Annotated(inner, written) => {
                let own = self.pattern_type(written)?;
                self.expect(span, own, ty)?;
                self.pattern(inner, own)
            }
            PatternForm::View(view, inner) => {
                let (subject, result) = (self.variable(None), self.unknown());
                let viewed = self.term(
                    &Term::apply(Term::Source(view), [Term::Var(subject, ty, span)], span),
                    result,
                )?;
                let inner = self.pattern(inner, result)?;
                let viewed = self.thunk(Role::Let, viewed, result);
                Ok(Pat::Guard(subject, Box::new(Guard::Match(self.variable(None), viewed, inner))))
            }
        })
    }

    fn equality(&mut self, literal: Term, ty: Type) -> Checked<Pat> {
        let (subject, span) = (self.variable(None), literal.span());
        let test =
            Term::apply(Term::Known("==", span), [Term::Var(subject, ty, span), literal], span);
        Ok(Pat::Guard(subject, Box::new(Guard::Test(self.condition(&test)?))))
    }

    pub(super) fn constructor(&self, name: &Name) -> Checked<ConId> {
        match self.values[self.global(name)?].sort {
            ValueSort::Constructor(con) => Ok(con),
            _ => Err(rejected(
                format!("`{}` is not a constructor", name.text),
                name.span,
                "in this pattern",
            )),
        }
    }

    pub(super) fn constructor_pattern(
        &mut self,
        con: ConId,
        parts: &[Part],
        ty: Type,
        span: Span,
    ) -> Checked<Pat> {
        let info = &self.constructors[con];
        if parts.len() != info.fields.len() {
            let title = format!(
                "the constructor `{}` has {}",
                info.name,
                counted(info.fields.len(), "field")
            );
            return Err(rejected(title, span, format!("this pattern gives it {}", parts.len())));
        }
        let (owner, fields, context, hidden) =
            (info.owner, info.fields.clone(), info.context.clone(), info.existentials.clone());
        let variables = [&self.type_constructors[owner].parameters[..], &hidden].concat();
        let mut types = self.unknowns(variables.len() - hidden.len());
        let own = self.types.applied(owner, &types);
        self.expect(span, own, ty)?;
        let element = types.first().copied().filter(|_| owner == self.base_type("[]"));
        let (existentials, rigid) = self.rigid(&hidden);
        types.extend(rigid);
        for constraint in context {
            let constraint = self.types.substitute(constraint, &variables, &types);
            self.assume(constraint);
        }
        let mut inner = Vec::new();
        for (part, field) in parts.iter().zip(fields) {
            let ty = self.types.substitute(field.ty, &variables, &types);
            inner.push(self.part(part, ty)?);
        }
        Ok(match self.type_constructors[owner].sort {
            TypeSort::Newtype => inner.remove(0),
            _ => Pat::Constructor { con, existentials, element, fields: inner },
        })
    }

    /// Splits the type of a function of `count` parameters.
    pub(super) fn parameter_types(
        &mut self,
        mut ty: Type,
        count: usize,
    ) -> Option<(Vec<Type>, Type)> {
        let mut parameters = Vec::new();
        for _ in 0..count {
            let (from, to) = self.types.as_arrow(ty).or_else(|| {
                let (from, to) = (self.unknown(), self.unknown());
                let arrow = self.types.arrow(from, to);
                self.types.unify(ty, arrow).ok().map(|()| (from, to))
            })?;
            parameters.push(from);
            ty = to;
        }
        Some((parameters, ty))
    }

    /// The equations of a function, or the clauses of a lambda.
    pub(super) fn equations(
        &mut self,
        name: Option<&Rc<str>>,
        clauses: &[Clause],
        ty: Type,
    ) -> Checked<(Vec<Parameter>, Expr)> {
        let (count, span) = (clauses[0].patterns.len(), clauses[0].span);
        let what = name.map_or("this lambda".to_owned(), |name| format!("`{name}`"));
        let Some((types, result)) = self.parameter_types(ty, count) else {
            let ([ty], title) =
                (self.describe([ty]), format!("{what} has more parameters than its type"));
            return Err(rejected(
                title,
                span,
                format!("this has {}, and its type is `{ty}`", counted(count, "parameter")),
            ));
        };
        let parameter = |i: usize| {
            let is_lazy = clauses
                .iter()
                .any(|clause| matches!(*clause.patterns[i].form, PatternForm::Lazy(_)));
            let name = clauses.iter().find_map(|clause| {
                self.bound_by(&clause.patterns[i])
                    .pop()
                    .filter(|_| is_variable(&clause.patterns[i]))
            });
            Parameter { var: self.variable(name.map(|name| name.text)), is_lazy }
        };
        let parameters: Vec<_> = (0..count).map(parameter).collect();
        let subjects: Vec<_> = parameters.iter().map(|parameter| parameter.var).collect();
        let rows = self.rows(clauses, &types, result)?;
        Ok((parameters, self.complete_match(&subjects, rows, result, span, &what)))
    }

    pub(super) fn rows(
        &mut self,
        clauses: &[Clause],
        types: &[Type],
        result: Type,
    ) -> Checked<Vec<Row>> {
        let row = |clause: &Clause| {
            self.nested(|checker| {
                Ok(Row::new(
                    checker.matched_patterns(&clause.patterns, types)?,
                    checker.rhs(&clause.body, result)?,
                ))
            })
        };
        clauses.iter().map(row).collect()
    }

    /// Leaves the names of the `where` in scope.
    pub(super) fn rhs(&mut self, body: &ast::Body, ty: Type) -> Checked<Rhs> {
        let wheres = self.local_bindings(&body.wheres)?;
        let alternative = |(guards, value): &(Vec<Statement>, ast::Expr)| {
            self.nested(|checker| {
                let guards =
                    guards.iter().map(|guard| checker.guard(guard)).collect::<Checked<Vec<_>>>()?;
                Ok((
                    guards.into_iter().flatten().collect(),
                    checker.term(&Term::Source(value), ty)?,
                ))
            })
        };
        Ok(Rhs { wheres, guarded: body.guarded.iter().map(alternative).collect::<Checked<_>>()? })
    }

    /// `None` if it always holds.
    fn guard(&mut self, guard: &Statement) -> Checked<Option<Guard>> {
        Ok(Some(match guard {
            Statement::Expr(test) => {
                let test = self.condition(&Term::Source(test))?;
                match *test.form {
                    Form::Global(value, _) if value == self.base_value("otherwise") => {
                        return Ok(None);
                    }
                    Form::Construct { con, .. } if con == self.base_constructor("True") => {
                        return Ok(None);
                    }
                    _ => Guard::Test(test),
                }
            }
            Statement::Let(decls) => Guard::Let(self.local_bindings(decls)?),
            Statement::Bind(pattern, value) => {
                let ty = self.unknown();
                let value = self.term(&Term::Source(value), ty)?;
                let pattern =
                    self.matched_patterns(std::slice::from_ref(pattern), &[ty])?.remove(0);
                Guard::Match(self.variable(None), self.thunk(Role::Let, value, ty), pattern)
            }
        }))
    }

    pub(super) fn no_match(&self, span: Span, what: &str) -> Rc<str> {
        format!("{}: non-exhaustive patterns in {what}", self.sources.place(span)).into()
    }

    /// A match that traps with its place if no row fits, and warns if that can happen.
    pub(super) fn complete_match(
        &mut self,
        subjects: &[VarId],
        rows: Vec<Row>,
        ty: Type,
        span: Span,
        what: &str,
    ) -> Expr {
        let mut text = "no case matches".into();
        if !self.modules[self.context.module].is_library
            && let Some(missing) = self.uncovered(&rows, subjects.len())
        {
            text = self.no_match(span, what);
            let is_guarded =
                rows.iter().any(|row| row.rhs.guarded.iter().any(|(guards, _)| !guards.is_empty()));
            let label = if is_guarded && missing.chars().all(|c| "_ ".contains(c)) {
                "the guards may all fail".to_owned()
            } else {
                format!("nothing matches `{missing}`")
            };
            self.warnings.push(
                rejected(format!("non-exhaustive patterns in {what}"), span, label)
                    .note("the program traps if it gets there"),
            );
        }
        self.compile_rows(subjects, rows, &Fail::Trap(text, span), ty)
    }
}

pub fn is_variable(pattern: &ast::Pattern) -> bool {
    match &*pattern.form {
        PatternForm::Bang(inner) | PatternForm::Lazy(inner) => {
            matches!(*inner.form, PatternForm::Variable(_))
        }
        form => matches!(form, PatternForm::Variable(_)),
    }
}
