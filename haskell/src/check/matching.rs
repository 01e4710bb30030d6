//! Rows of patterns to tests of one constructor at a time.
//!
//! When a run of rows fails, it goes on to code for the rest, so nothing is copied here. The
//! specialiser knows by then which constructors it has seen, and so leaves a decision tree.

use super::Checker;
use crate::code::{Arm, Binding, Case, Code, Expr, Form, Role, VarId};
use crate::entities::ConId;
use crate::types::{TyVar, Type};
use lozenge_spec::Span;
use lozenge_spec::stack::{drop_deep, grow};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub enum Pat {
    Any,
    Bind(VarId, Box<Pat>),
    Force(Box<Pat>),
    /// `element` is set for a list.
    Constructor {
        con: ConId,
        existentials: Vec<TyVar>,
        element: Option<Type>,
        fields: Vec<Pat>,
    },
    /// Literal, view and lazy patterns: a guard that knows the value by this name.
    Guard(VarId, Box<Guard>),
}

pub enum Guard {
    Test(Expr),
    Let(Vec<Binding>),
    Match(VarId, Rc<Code>, Pat),
}

pub struct Rhs {
    pub wheres: Vec<Binding>,
    pub guarded: Vec<(Vec<Guard>, Expr)>,
}

pub struct Row {
    /// The next to be matched is last.
    pub patterns: Vec<Pat>,
    aliases: Vec<(VarId, VarId)>,
    pub rhs: Rhs,
}

#[derive(Clone)]
pub enum Fail {
    Trap(Rc<str>, Span),
    Run(Rc<Code>),
}

impl Rhs {
    pub fn plain(value: Expr) -> Rhs {
        Rhs { wheres: Vec::new(), guarded: vec![(Vec::new(), value)] }
    }
}

impl Row {
    pub fn new(mut patterns: Vec<Pat>, rhs: Rhs) -> Row {
        patterns.reverse();
        Row { patterns, aliases: Vec::new(), rhs }
    }

    /// Takes the names off its next pattern.
    fn name(&mut self, subject: VarId) {
        while let Some(Pat::Bind(var, inner)) = self.patterns.last_mut() {
            let inner = std::mem::replace(&mut **inner, Pat::Any);
            self.aliases.push((*var, subject));
            self.patterns.pop();
            self.patterns.push(inner);
        }
    }

    fn aliases(&self) -> Vec<Binding> {
        self.aliases.iter().map(|(var, subject)| Binding::Alias(*var, *subject)).collect()
    }
}

impl Drop for Pat {
    fn drop(&mut self) {
        if let Pat::Constructor { fields, .. } = self {
            drop_deep(std::mem::take(fields));
        }
    }
}

impl Fail {
    fn expr(&self) -> Expr {
        match self {
            Fail::Trap(text, span) => Form::Trap(text.clone()).at(*span),
            Fail::Run(code) => Form::Lambda(code.clone()).at(code.span),
        }
    }
}

fn with(bindings: Vec<Binding>, body: Expr) -> Expr {
    let span = body.span;
    if bindings.is_empty() { body } else { Form::Let(bindings, body).at(span) }
}

impl Checker {
    /// Tries each of `attempts` in turn.
    fn first_of<T>(
        &mut self,
        attempts: Vec<T>,
        fail: &Fail,
        ty: Type,
        mut compile: impl FnMut(&mut Self, T, &Fail) -> Expr,
    ) -> Expr {
        let mut rest: Option<Expr> = None;
        for attempt in attempts.into_iter().rev() {
            let fail =
                rest.map_or(fail.clone(), |rest| Fail::Run(self.thunk(Role::Anonymous, rest, ty)));
            rest = Some(grow(|| compile(self, attempt, &fail)));
        }
        rest.unwrap_or_else(|| fail.expr())
    }

    pub(super) fn compile_rows(
        &mut self,
        subjects: &[VarId],
        rows: Vec<Row>,
        fail: &Fail,
        ty: Type,
    ) -> Expr {
        let Some((&subject, others)) = subjects.split_first() else {
            return self.first_of(rows, fail, ty, |checker, row, fail| {
                with(row.aliases(), checker.guarded(row.rhs, fail, ty))
            });
        };
        let mut runs: Vec<Vec<Row>> = Vec::new();
        for mut row in rows {
            row.name(subject);
            match (
                runs.last_mut()
                    .map(|run| (run[0].patterns.last().map(std::mem::discriminant), run)),
                row.patterns.last(),
            ) {
                (Some((sort, run)), Some(next @ (Pat::Any | Pat::Constructor { .. })))
                    if sort == Some(std::mem::discriminant(next)) =>
                {
                    run.push(row)
                }
                _ => runs.push(vec![row]),
            }
        }
        self.first_of(runs, fail, ty, |checker, mut run, fail| {
            if let Some(Pat::Constructor { .. }) = run[0].patterns.last() {
                return checker.by_constructor(subject, others, run, fail, ty);
            }
            let mut first = run.iter_mut().filter_map(|row| row.patterns.pop()).last();
            match &mut first {
                Some(Pat::Force(inner)) => {
                    run[0].patterns.push(std::mem::replace(inner, Pat::Any));
                    with(
                        vec![Binding::Force(subject)],
                        checker.compile_rows(subjects, run, fail, ty),
                    )
                }
                Some(Pat::Guard(var, guard)) => {
                    let guard = std::mem::replace(&mut **guard, Guard::Let(Vec::new()));
                    let mut names = run[0].aliases();
                    names.push(Binding::Alias(*var, subject));
                    let rest = checker.compile_rows(others, run, fail, ty);
                    with(names, checker.guard_before(guard, rest, fail, ty))
                }
                _ => checker.compile_rows(others, run, fail, ty),
            }
        })
    }

    fn by_constructor(
        &mut self,
        subject: VarId,
        others: &[VarId],
        rows: Vec<Row>,
        fail: &Fail,
        ty: Type,
    ) -> Expr {
        let (mut groups, mut positions, mut list_of) = (Vec::new(), FxHashMap::default(), None);
        for mut row in rows {
            let mut pattern = row.patterns.pop();
            let Some(Pat::Constructor { con, existentials, element, fields }) = &mut pattern else {
                continue;
            };
            let position = *positions.entry(*con).or_insert_with(|| {
                groups.push((*con, Vec::new(), Vec::new()));
                groups.len() - 1
            });
            row.patterns.extend(fields.drain(..).rev());
            groups[position]
                .1
                .extend(Some(std::mem::take(existentials)).filter(|hidden| !hidden.is_empty()));
            groups[position].2.push(row);
            list_of = *element;
        }
        let mut arms = Vec::new();
        for (con, existentials, rows) in groups {
            let fields: Vec<_> =
                self.constructors[con].fields.clone().iter().map(|_| self.variable(None)).collect();
            let body = self.compile_rows(&[&fields, others].concat(), rows, fail, ty);
            arms.push(Arm { con, existentials, fields, body });
        }
        let (span, owner) = (arms[0].body.span, self.constructors[arms[0].con].owner);
        if owner == self.base_type("Bool") {
            let mut arm = |name| {
                arms.iter()
                    .position(|arm| arm.con == self.base_constructor(name))
                    .map_or_else(|| fail.expr(), |i| arms.remove(i).body)
            };
            return Form::If(Form::Var(subject).at(span), arm("True"), arm("False")).at(span);
        }
        let list_of = list_of.filter(|_| !positions.contains_key(&self.base_constructor("Lazy")));
        let expose =
            list_of.map(|element| Form::Global(self.base_value("expose"), vec![element]).at(span));
        let is_complete =
            arms.len() + usize::from(expose.is_some()) == self.constructors_of(owner).count();
        Form::Case(Case { subject, expose, arms, default: (!is_complete).then(|| fail.expr()) })
            .at(span)
    }

    pub(super) fn guarded(&mut self, rhs: Rhs, fail: &Fail, ty: Type) -> Expr {
        let body = self.first_of(rhs.guarded, fail, ty, |checker, (guards, value), fail| {
            guards
                .into_iter()
                .rfold(value, |rest, guard| checker.guard_before(guard, rest, fail, ty))
        });
        with(rhs.wheres, body)
    }

    fn guard_before(&mut self, guard: Guard, rest: Expr, fail: &Fail, ty: Type) -> Expr {
        match guard {
            Guard::Test(test) => {
                let span = test.span;
                Form::If(test, rest, fail.expr()).at(span)
            }
            Guard::Let(bindings) => with(bindings, rest),
            Guard::Match(subject, value, pattern) => {
                let row = Row::new(vec![pattern], Rhs::plain(rest));
                with(
                    vec![Binding::Subject(subject, value)],
                    self.compile_rows(&[subject], vec![row], fail, ty),
                )
            }
        }
    }
}
