//! Groups of definitions, at the top level or in a `let`: their order, and their generalisation.

use super::matching::{Fail, Rhs};
use super::scope::{Local, distinct};
use super::{Checked, Checker};
use crate::ast::{self, Clause, Decl, Name, PatternForm};
use crate::code::{Binding, Code, Expr, Form, Parameter, Role, VarId};
use crate::entities::{DEFAULT_FIXITY, ValueId};
use crate::graph::components;
use crate::types::{Node, TyVar, Type, TypeVariable};
use lozenge_spec::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A function or a pattern binding.
pub struct Member<'a> {
    decl: &'a Decl,
    pub names: Vec<Name>,
}

#[derive(Clone, Copy)]
enum Home {
    Local(VarId),
    Global(ValueId),
}

/// One name that a group defines.
struct Defined {
    name: Rc<str>,
    home: Home,
    signature: Option<Type>,
}

struct Plan<'a> {
    decl: &'a Decl,
    defined: Vec<Defined>,
    is_cyclic: bool,
    bindings: Vec<Binding>,
}

pub fn extent(clauses: &[Clause]) -> Span {
    clauses[0].span.to(clauses[clauses.len() - 1].span)
}

impl Plan<'_> {
    fn signed(&self) -> Option<(&[Clause], Type)> {
        let Decl::Function(_, clauses) = self.decl else { return None };
        Some((clauses, self.defined[0].signature?))
    }

    fn has_parameters(&self) -> bool {
        matches!(self.decl, Decl::Function(_, clauses) if !clauses[0].patterns.is_empty())
    }
}

impl Checker {
    pub(super) fn member<'a>(&self, decl: &'a Decl) -> Option<Member<'a>> {
        match decl {
            Decl::Function(name, _) => Some(Member { decl, names: vec![name.clone()] }),
            Decl::Pattern(pattern, _) => Some(Member { decl, names: self.bound_by(pattern) }),
            _ => None,
        }
    }

    /// Code that works at every instance of `ty`. `check` also gets the rigid variables.
    pub(super) fn polymorphic(
        &mut self,
        ty: Type,
        role: Role,
        check: impl FnOnce(&mut Self, Type, &[Type]) -> Checked<(Vec<Parameter>, Expr)>,
    ) -> Checked<Code> {
        let ((parameters, body), type_parameters, ty) = self.rigidly(ty, check)?;
        Ok(Code { type_parameters, ..self.draft(role, parameters, body, ty) })
    }

    pub(super) fn signed(&mut self, name: &Rc<str>, clauses: &[Clause], ty: Type) -> Checked<Code> {
        let code = self.polymorphic(ty, Role::Named, |checker, ty, _| {
            checker.equations(Some(name), clauses, ty)
        })?;
        Ok(Code { name: Some(name.clone()), span: extent(clauses), ..code })
    }

    pub(super) fn top_level_bindings(&mut self, decls: &[Decl]) -> Checked<()> {
        self.bindings(decls, true).map(|_| ())
    }

    /// Brings the names into scope.
    pub(super) fn local_bindings(&mut self, decls: &[Decl]) -> Checked<Vec<Binding>> {
        if decls.is_empty() { Ok(Vec::new()) } else { self.bindings(decls, false) }
    }

    fn bindings(&mut self, decls: &[Decl], is_top: bool) -> Checked<Vec<Binding>> {
        let (mut plans, positions) = self.plans(decls, is_top)?;
        let uses = |plan: &Plan| -> Vec<usize> {
            self.mentioned_by(plan.decl, is_top)
                .iter()
                .filter_map(|name| Some(positions.get(name)?.0))
                .collect()
        };
        let mut uses: Vec<_> = plans.iter().map(uses).collect();
        let order = components(&uses);
        for group in order.iter().filter(|group| group.is_cyclic) {
            group.members.iter().for_each(|i| plans[*i].is_cyclic = true);
        }
        for plan in &plans {
            for defined in &plan.defined {
                let is_polymorphic =
                    plan.signed().is_some_and(|(_, ty)| self.types.scheme(ty).is_some());
                if plan.is_cyclic || plan.has_parameters() || is_polymorphic {
                    self.make_function(defined.home);
                }
                defined.signature.inspect(|ty| self.set_type(defined, *ty));
            }
        }
        // A signature lets a definition be used before it is checked.
        uses.iter_mut().for_each(|used| used.retain(|i| plans[*i].signed().is_none()));
        for group in components(&uses) {
            let plan = &mut plans[group.members[0]];
            match plan.signed() {
                Some((clauses, ty)) => {
                    let code = self.signed(&plan.defined[0].name, clauses, ty)?;
                    plan.bindings.extend(self.define(plan.defined[0].home, code));
                }
                None => self.infer(&mut plans, &group.members)?,
            }
        }
        let order = order.into_iter().flat_map(|group| group.members);
        Ok(order.flat_map(|i| std::mem::take(&mut plans[i].bindings)).collect())
    }

    /// With the position of each name.
    #[expect(clippy::type_complexity)]
    fn plans<'a>(
        &mut self,
        decls: &'a [Decl],
        is_top: bool,
    ) -> Checked<(Vec<Plan<'a>>, FxHashMap<Rc<str>, (usize, usize)>)> {
        let members: Vec<_> = decls.iter().filter_map(|decl| self.member(decl)).collect();
        distinct(members.iter().flat_map(|member| &member.names), "defined")?;
        let (mut plans, mut positions) = (Vec::new(), FxHashMap::default());
        for Member { decl, names } in members {
            let mut defined = Vec::new();
            for name in names {
                let home = match self.own_value(&name).filter(|_| is_top) {
                    Some(value) => Home::Global(value),
                    None => Home::Local(self.bind(&name.text, Type::default())),
                };
                positions.insert(name.text.clone(), (plans.len(), defined.len()));
                defined.push(Defined { name: name.text, home, signature: None });
            }
            plans.push(Plan { decl, defined, is_cyclic: false, bindings: Vec::new() });
        }
        for decl in decls {
            let (Decl::Signature(names, _) | Decl::Fixity(_, names)) = decl else { continue };
            for name in names {
                let what = if let Decl::Fixity(..) = decl { "fixity" } else { "signature" };
                let &(plan, i) =
                    positions.get(&name.text).ok_or_else(|| self.undefined(name, what))?;
                if let Decl::Signature(_, written) = decl
                    && let ty = self.signature(written)?
                    && self
                        .check_unambiguous(ty, written.span)
                        .map(|()| plans[plan].defined[i].signature.replace(ty))?
                        .is_some()
                {
                    return Err(super::rejected(
                        format!("`{}` has two signatures", name.text),
                        name.span,
                        "the second",
                    ));
                }
                if let (Decl::Fixity(fixity, _), Some(local)) =
                    (decl, self.context.locals.get_mut(&name.text))
                {
                    local.fixity = *fixity;
                }
            }
        }
        Ok((plans, positions))
    }

    pub(super) fn bind(&mut self, name: &Rc<str>, ty: Type) -> VarId {
        let var = self.variable(Some(name.clone()));
        self.context.locals.push(name, Local { var, ty, fixity: DEFAULT_FIXITY });
        var
    }

    fn set_type(&mut self, defined: &Defined, ty: Type) {
        match (defined.home, self.context.locals.get_mut(&defined.name)) {
            (Home::Global(value), _) => self.values[value].ty = Some(ty),
            (Home::Local(_), local) => local.into_iter().for_each(|local| local.ty = ty),
        }
    }

    fn make_function(&mut self, home: Home) {
        if let Home::Local(var) = home {
            self.variables[var].function.get_or_insert_with(|| self.codes.add(None));
        }
    }

    fn define(&mut self, home: Home, code: Code) -> Option<Binding> {
        match home {
            Home::Global(value) => {
                self.values[value].code = Some(self.finish(code).id);
                None
            }
            Home::Local(var) => Some(match self.variables[var].function {
                Some(id) => {
                    self.codes[id] = Some(Rc::new(Code { id, ..code }));
                    Binding::Function(var, id)
                }
                None => Binding::Lazy(var, self.finish(Code { role: Role::Let, ..code })),
            }),
        }
    }

    /// Infers the types of definitions that use one another.
    fn infer(&mut self, plans: &mut [Plan], group: &[usize]) -> Checked<()> {
        let first = self.context.wanted.len();
        self.context.level += 1;
        let mut types = Vec::new();
        for defined in group.iter().flat_map(|i| &plans[*i].defined) {
            let ty = defined.signature.unwrap_or_else(|| self.unknown());
            self.set_type(defined, ty);
            types.push(ty);
        }
        let (mut functions, mut rest) = (Vec::new(), &types[..]);
        for &i in group {
            let (plan, own) = (&mut plans[i], &mut rest);
            let own = own.split_off(..plan.defined.len()).unwrap_or_default();
            match plan.decl {
                Decl::Function(name, clauses) => functions.push((
                    i,
                    own[0],
                    extent(clauses),
                    self.equations(Some(&name.text), clauses, own[0])?,
                )),
                Decl::Pattern(pattern, body) => self.pattern_binding(plan, pattern, body, own)?,
                _ => {}
            }
        }
        self.simplify(first)?;
        self.context.level -= 1;

        let is_restricted = self.modules[self.context.module].has_monomorphism_restriction
            && group.iter().any(|i| !plans[*i].has_parameters());
        let (variables, context) =
            self.generalise(&types, first, is_restricted, functions.len() < group.len());
        for (i, ty, span, (parameters, body)) in functions {
            let defined = &plans[i].defined[0];
            let scheme = self.types.forall(variables.clone(), context.clone(), ty);
            self.set_type(defined, scheme);
            if !variables.is_empty() {
                self.make_function(defined.home);
            }
            let (name, type_parameters) = (Some(defined.name.clone()), variables.clone());
            let code = Code {
                name,
                span,
                type_parameters,
                ..self.draft(Role::Named, parameters, body, ty)
            };
            let binding = self.define(defined.home, code);
            plans[i].bindings.extend(binding);
        }
        Ok(())
    }

    fn inner_unknowns(&self, types: &[Type]) -> Vec<Type> {
        let (nodes, outer) = (&self.types.nodes, self.context.level);
        let is_inner = |leaf: &Type| matches!(nodes[*leaf], Node::Unknown(own) if own > outer);
        self.types.leaves(types).into_iter().filter(is_inner).collect()
    }

    /// Turns the unknowns that only `types` know into variables, and takes their constraints.
    fn generalise(
        &mut self,
        types: &[Type],
        first: usize,
        is_restricted: bool,
        is_fixed: bool,
    ) -> (Vec<TyVar>, Vec<Type>) {
        let level = self.context.level;
        let mut fixed: Vec<_> = if is_fixed { types.to_vec() } else { Vec::new() };
        if is_restricted {
            fixed.extend(self.context.wanted[first..].iter().map(|wanted| wanted.constraint));
        }
        for unknown in self.inner_unknowns(&fixed) {
            self.types.nodes[unknown] = Node::Unknown(level);
        }
        let (mut own, mut context) = (self.inner_unknowns(types), Vec::new());
        let mut is_own: FxHashSet<_> = own.iter().copied().collect();
        loop {
            let known = context.len();
            for wanted in self.context.wanted.split_off(first) {
                let unknowns = self.inner_unknowns(&[wanted.constraint]);
                if unknowns.iter().any(|unknown| is_own.contains(unknown)) {
                    own.extend(unknowns.into_iter().filter(|unknown| is_own.insert(*unknown)));
                    context.push(wanted.constraint);
                } else {
                    self.context.wanted.push(wanted);
                }
            }
            if context.len() == known {
                break;
            }
        }
        let variable = |(i, unknown): (usize, Type)| {
            let name =
                if i < 26 { ((b'a' + i as u8) as char).to_string() } else { format!("a{i}") }
                    .into();
            let (kind, level) = (Type::default(), level + 1);
            let var = self.types.variables.add(TypeVariable {
                name,
                kind,
                level,
                order: None,
                is_scoped: false,
            });
            self.types.nodes[unknown] = Node::Var(var);
            var
        };
        (own.into_iter().enumerate().map(variable).collect(), context)
    }

    /// The match is made once, when any of its variables is first used. They are not generalised.
    fn pattern_binding(
        &mut self,
        plan: &mut Plan,
        pattern: &ast::Pattern,
        body: &ast::Body,
        types: &[Type],
    ) -> Checked<()> {
        let (ty, span) = (self.unknown(), pattern.span);
        let rhs: Rhs = self.scoped(|checker| checker.rhs(body, ty))?;
        let fail = self.no_match(span, "the guards of this binding");
        let (subject, value) =
            (self.variable(None), self.guarded(rhs, &Fail::Trap(fail, span), ty));
        let parts = self.scoped(|checker| checker.take_apart(pattern, subject, ty))?;
        for (defined, own) in plan.defined.iter().zip(types) {
            let found = parts
                .names
                .iter()
                .find(|(name, _)| *name == defined.name)
                .map_or(*own, |(_, ty)| *ty);
            self.expect(span, found, *own)?;
        }
        let (count, packed_type) = (parts.names.len(), parts.ty);
        let position = |defined: &Defined| {
            parts.names.iter().position(|(name, _)| *name == defined.name).unwrap_or(0)
        };
        let positions: Vec<_> = plan.defined.iter().map(position).collect();
        let value = self.thunk(Role::Let, value, ty);
        let packed = Form::Let(vec![Binding::Subject(subject, value)], parts.packed).at(span);

        let is_shared = !plan.is_cyclic
            && plan.defined.iter().all(|defined| matches!(defined.home, Home::Local(_)));
        let is_strict = is_shared && matches!(*pattern.form, PatternForm::Bang(_));
        let whole = match &plan.defined[..] {
            [Defined { home: Home::Local(var), .. }] if is_shared => *var,
            _ => self.variable(None),
        };
        let mut again = None;
        if is_strict {
            plan.bindings.push(Binding::Strict(whole, packed));
        } else if is_shared {
            plan.bindings.push(Binding::Lazy(whole, self.thunk(Role::Let, packed, packed_type)));
        } else {
            again = Some(self.thunk(Role::Anonymous, packed, packed_type));
        }
        if is_shared && count == 1 {
            return Ok(());
        }
        for ((defined, ty), position) in plan.defined.iter().zip(types).zip(positions) {
            let mut body = self.select(whole, position, count, span);
            if let Some(code) = &again {
                body = Form::Let(
                    vec![Binding::Strict(whole, Form::Lambda(code.clone()).at(span))],
                    body,
                )
                .at(span);
            }
            let code = Code {
                name: Some(defined.name.clone()),
                ..self.draft(Role::Named, Vec::new(), body, *ty)
            };
            plan.bindings.extend(self.define(defined.home, code));
        }
        Ok(())
    }
}
