//! Pattern bindings and lazy patterns. The match is made once, when a variable is first used.

use super::bindings::{Defined, Generalised, Home, Plan};
use super::matching::{Fail, Guard, Pat, Rhs, Row};
use super::{Checked, Checker, rejected};
use crate::ast::{self, PatternForm};
use crate::code::{Arm, Binding, Case, Code, Expr, Form, Operand, Role, VarId};
use crate::types::Type;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

/// A pattern binding that is checked, and not yet generalised.
pub struct Matched {
    /// The match, which gives the variables in nested pairs.
    packed: Expr,
    packed_type: Type,
    /// How many values the pairs hold, and which of them each name of the plan is.
    count: usize,
    positions: Vec<usize>,
    types: Vec<Type>,
    /// Whether the match is made before the body of the `let`.
    is_strict: bool,
}

/// A pattern's variables, gathered by one match into nested pairs.
struct Parts {
    names: Vec<(Rc<str>, Type)>,
    /// How many values the pairs hold.
    count: usize,
    packed: Expr,
    ty: Type,
}

impl Checker {
    pub(super) fn lazy_pattern(&mut self, inner: &ast::Pattern, ty: Type) -> Checked<Pat> {
        if matches!(*inner.form, PatternForm::Wildcard | PatternForm::Variable(_)) {
            return self.pattern(inner, ty);
        }
        let (subject, whole, span) = (self.variable(None), self.variable(None), inner.span);
        let Parts { names, count, packed, ty } =
            self.scoped(|checker| checker.take_apart(inner, subject, ty, false))?;
        let mut bindings = vec![Binding::Lazy(whole, self.thunk(Role::Let, packed, ty))];
        for (i, (name, ty)) in names.iter().enumerate() {
            let value = self.select(whole, i, count, span);
            bindings.push(Binding::Lazy(self.bind(name, *ty), self.thunk(Role::Let, value, *ty)));
        }
        Ok(Pat::Guard(subject, Box::new(Guard::Let(bindings))))
    }

    /// With `is_padded`, a `()` follows a lone variable.
    fn take_apart(
        &mut self,
        pattern: &ast::Pattern,
        subject: VarId,
        ty: Type,
        is_padded: bool,
    ) -> Checked<Parts> {
        let (span, first, rigid) =
            (pattern.span, self.context.locals.len(), self.context.binds_types.len());
        let patterns = self.patterns(std::slice::from_ref(pattern), &[ty])?;
        if self.context.binds_types.len() > rigid {
            return Err(rejected(
                "a lazy pattern cannot open a constructor with a `forall`",
                span,
                "here",
            )
            .help("use `case`"));
        }
        let bound: Vec<_> =
            self.context.locals.since(first).map(|(name, local)| (name.clone(), *local)).collect();
        let padding = usize::from(is_padded && bound.len() == 1);
        let (mut packed, mut ty) = match bound.last().filter(|_| padding == 0) {
            Some((_, last)) => (Form::Var(last.var).at(span), last.ty),
            None => {
                let unit = self.named_type("()", &[]);
                (self.construct(self.base_constructor("()"), unit, &[], Vec::new(), span), unit)
            }
        };
        for (_, local) in bound.iter().rev().skip(1 - padding) {
            ty = self.named_type("(,)", &[local.ty, ty]);
            let fields = vec![Operand::Atom(Form::Var(local.var).at(span)), Operand::Atom(packed)];
            packed = Form::Construct {
                con: self.base_constructor("(,)"),
                ty,
                existentials: Vec::new(),
                fields,
            }
            .at(span);
        }
        let packed = self.complete_match(
            &[subject],
            vec![Row::new(patterns, Rhs::plain(packed))],
            ty,
            span,
            "this pattern",
        );
        Ok(Parts {
            count: bound.len() + padding,
            names: bound.into_iter().map(|(name, local)| (name, local.ty)).collect(),
            packed,
            ty,
        })
    }

    /// One of the `count` values in the nested pairs of `whole`.
    fn select(&mut self, whole: VarId, position: usize, count: usize, span: Span) -> Expr {
        if count == 1 {
            return Form::Var(whole).at(span);
        }
        let (con, fields) =
            (self.base_constructor("(,)"), vec![self.variable(None), self.variable(None)]);
        let body = match position {
            0 => Form::Var(fields[0]).at(span),
            _ => grow(|| self.select(fields[1], position - 1, count - 1, span)),
        };
        let arms = vec![Arm { con, existentials: Vec::new(), fields, body }];
        Form::Case(Case { subject: whole, expose: None, arms, default: None }).at(span)
    }

    /// `types` has one for each name of `plan`.
    pub(super) fn pattern_binding(
        &mut self,
        plan: &Plan,
        pattern: &ast::Pattern,
        body: &ast::Body,
        types: &[Type],
    ) -> Checked<Matched> {
        let (ty, span) = (self.unknown(), pattern.span);
        let rhs: Rhs = self.scoped(|checker| checker.rhs(body, ty))?;
        let fail = self.no_match(span, "the guards of this binding");
        let (subject, value) =
            (self.variable(None), self.guarded(rhs, &Fail::Trap(fail, span), ty));
        let has_bang = matches!(*pattern.form, PatternForm::Bang(_));
        let is_lazy = matches!(*pattern.form, PatternForm::Lazy(_));
        let is_strict = !plan.is_top && (has_bang || self.dialect().strict && !is_lazy);
        // The strict match of `Just x` must not evaluate `x`, so a lone variable gets a pair too.
        let is_padded = is_strict && !super::patterns::is_variable(pattern);
        let parts = self.scoped(|checker| checker.take_apart(pattern, subject, ty, is_padded))?;
        let mut positions = Vec::new();
        for (defined, own) in plan.defined.iter().zip(types) {
            let position = parts.names.iter().position(|(name, _)| *name == defined.name);
            self.expect(span, position.map_or(*own, |i| parts.names[i].1), *own)?;
            positions.push(position.unwrap_or(0));
        }
        let mut bindings = vec![Binding::Subject(subject, self.thunk(Role::Let, value, ty))];
        bindings.extend((is_strict && !has_bang).then_some(Binding::Force(subject)));
        let (packed, types) = (Form::Let(bindings, parts.packed).at(span), types.to_vec());
        Ok(Matched {
            packed,
            packed_type: parts.ty,
            count: parts.count,
            positions,
            types,
            is_strict,
        })
    }

    /// An overloaded, recursive or top-level binding makes its match again for each variable.
    pub(super) fn define_matched(&mut self, plan: &mut Plan, matched: Matched, all: &Generalised) {
        let Matched { packed, packed_type, count, positions, types, is_strict } = matched;
        let (span, is_general) = (packed.span, !all.variables.is_empty());
        let is_shared = !plan.is_cyclic && !plan.is_top && !is_general;
        let whole = match &plan.defined[..] {
            [Defined { home: Home::Local(var), .. }] if is_shared && count == 1 => *var,
            _ => self.variable(None),
        };
        let mut again = None;
        if !is_shared {
            // The variables of `all` are in scope in it.
            let code = self.draft(Role::Anonymous, Vec::new(), packed, packed_type);
            again = Some(self.finish(Code { level: code.level + 1, ..code }));
        } else if is_strict {
            plan.bindings.push(Binding::Strict(whole, packed));
        } else {
            plan.bindings.push(Binding::Lazy(whole, self.thunk(Role::Let, packed, packed_type)));
        }
        if is_shared && count == 1 {
            return self.set_general_type(&plan.defined[0], types[0], all);
        }
        let rematch = |var| {
            again.as_ref().map(|code| Binding::Strict(var, Form::Lambda(code.clone()).at(span)))
        };
        if is_strict && !is_general {
            plan.forces.extend(rematch(self.variable(None)));
        }
        for ((defined, ty), position) in plan.defined.iter().zip(types).zip(positions) {
            let mut body = self.select(whole, position, count, span);
            if let Some(binding) = rematch(whole) {
                body = Form::Let(vec![binding], body).at(span);
            }
            let code = self.draft(Role::Named, Vec::new(), body, ty);
            plan.bindings.extend(self.define_general(defined, code, all));
        }
    }
}
