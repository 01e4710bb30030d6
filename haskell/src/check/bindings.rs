//! Groups of definitions, at the top level or in a `let`: their order, and their types.

use super::knots::Knot;
use super::scope::{Local, distinct};
use super::{Checked, Checker};
use crate::ast::{Clause, Decl, Name};
use crate::code::{Binding, Code, Expr, Form, Parameter, Role, VarId};
use crate::entities::{DEFAULT_FIXITY, ValueId};
use crate::graph::components;
use crate::types::{TyVar, Type};
use lozenge_spec::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A function or a pattern binding.
pub struct Member<'a> {
    decl: &'a Decl,
    pub names: Vec<Name>,
}

#[derive(Clone, Copy)]
pub enum Home {
    Local(VarId),
    Global(ValueId),
}

/// One name that a group defines.
pub struct Defined {
    pub name: Rc<str>,
    pub home: Home,
    signature: Option<Type>,
}

pub struct Plan<'a> {
    decl: &'a Decl,
    pub defined: Vec<Defined>,
    pub is_top: bool,
    pub is_cyclic: bool,
    knot: Option<Knot<'a>>,
    pub bindings: Vec<Binding>,
    /// What a strict binding evaluates, once every name of the `let` is bound.
    pub forces: Vec<Binding>,
}

/// What the definitions of one group are polymorphic in.
pub struct Generalised {
    pub variables: Vec<TyVar>,
    context: Vec<Type>,
    is_closed: bool,
}

pub fn extent(clauses: &[Clause]) -> Span {
    clauses[0].span.to(clauses[clauses.len() - 1].span)
}

impl Plan<'_> {
    fn signed(&self) -> Option<(&[Clause], Type)> {
        let Decl::Function(_, clauses) = self.decl else { return None };
        Some((clauses, self.defined[0].signature?))
    }

    fn is_synonym(&self) -> bool {
        matches!(self.decl, Decl::Function(name, _) if name.is_constructor())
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
        self.bindings(&Vec::from_iter(decls), true).map(|_| ())
    }

    /// Brings the names into scope.
    pub(super) fn local_bindings(&mut self, decls: &[Decl]) -> Checked<Vec<Binding>> {
        if decls.is_empty() { Ok(Vec::new()) } else { self.bindings(&Vec::from_iter(decls), false) }
    }

    pub(super) fn bindings(&mut self, decls: &[&Decl], is_top: bool) -> Checked<Vec<Binding>> {
        let (mut plans, positions) = self.plans(decls, is_top)?;
        let uses = |plan: &Plan| -> Vec<usize> {
            self.mentioned_by(plan.decl, is_top)
                .iter()
                .filter_map(|name| Some(positions.get(name)?.0))
                .collect()
        };
        let mut uses: Vec<_> = plans.iter().map(uses).collect();
        let mut order = components(&uses);
        while order.iter().any(|group| {
            group.is_cyclic && self.cut_knot(&group.members, decls, &mut plans, &mut uses)
        }) {
            order = components(&uses);
        }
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
                if let Some(ty) = defined.signature {
                    self.set_type(defined, ty);
                    self.record_closedness(defined, ty, true);
                }
            }
        }
        let mut cycle_of = vec![0; plans.len()];
        for (cycle, group) in order.iter().enumerate() {
            group.members.iter().for_each(|i| cycle_of[*i] = cycle);
        }
        // A signature lets a definition be used before it is checked.
        uses.iter_mut().for_each(|used| used.retain(|i| plans[*i].signed().is_none()));
        for group in components(&uses) {
            let cycle = cycle_of[group.members[0]];
            let is_unsigned_peer = |name: &str| {
                positions.get(name).is_some_and(|&(i, j)| {
                    cycle_of[i] == cycle && plans[i].defined[j].signature.is_none()
                })
            };
            let is_closed = !self.has_mono_local_binds()
                || plans[group.members[0]].signed().is_some()
                || order[cycle]
                    .members
                    .iter()
                    .all(|i| self.mentions_only_closed(plans[*i].decl, is_unsigned_peer));
            let mut check =
                |checker: &mut Self| checker.group_of(&mut plans, &group.members, is_closed);
            if !is_top {
                check(self)?;
            } else if self.recovering(check)?.is_none() {
                group.members.iter().for_each(|i| self.give_any_type(&plans[*i]));
            }
        }
        if self.dialect().strict {
            plans.iter_mut().for_each(|plan| self.force_value(plan));
        }
        let forces: Vec<_> = plans.iter_mut().flat_map(|plan| plan.forces.drain(..)).collect();
        let order = order.into_iter().flat_map(|group| group.members);
        Ok(order.flat_map(|i| std::mem::take(&mut plans[i].bindings)).chain(forces).collect())
    }

    /// Checks definitions that use one another. One that has a signature is alone.
    fn group_of(&mut self, plans: &mut [Plan], group: &[usize], is_closed: bool) -> Checked<()> {
        let plan = &mut plans[group[0]];
        let Some((clauses, ty)) = plan.signed() else { return self.infer(plans, group, is_closed) };
        let code = self
            .polymorphic(ty, Role::Named, |checker, ty, _| checker.definition(plan, clauses, ty))?;
        let code = Code { name: Some(plan.defined[0].name.clone()), span: extent(clauses), ..code };
        plan.bindings.extend(self.define(plan.defined[0].home, code));
        Ok(())
    }

    /// After an error, so that no use of these names is one too.
    fn give_any_type(&mut self, plan: &Plan) {
        for defined in plan.defined.iter().filter(|defined| defined.signature.is_none()) {
            let any = self.type_of(self.base_value("undefined")).expect("it has been checked");
            self.set_type(defined, any);
        }
    }

    fn definition(
        &mut self,
        plan: &Plan,
        clauses: &[Clause],
        ty: Type,
    ) -> Checked<(Vec<Parameter>, Expr)> {
        match &plan.knot {
            Some(knot) => Ok((Vec::new(), self.tie(knot, ty)?)),
            None => self.equations(Some(&plan.defined[0].name), clauses, ty),
        }
    }

    /// If an array is in this cycle, takes it out by giving it copies of the other definitions.
    fn cut_knot<'a>(
        &self,
        cycle: &[usize],
        decls: &[&Decl],
        plans: &mut [Plan<'a>],
        uses: &mut [Vec<usize>],
    ) -> bool {
        let Some((own, mut knot)) =
            cycle.iter().find_map(|&i| Some((i, self.as_knot(plans[i].decl)?)))
        else {
            return false;
        };
        let others = || cycle.iter().filter(|i| **i != own).map(|i| &plans[*i]);
        let among = |names: &[Name]| {
            let is_other = |name: &&Name| {
                others().flat_map(|plan| &plan.defined).any(|other| other.name == name.text)
            };
            names.iter().filter(is_other).cloned().collect()
        };
        let annotation = |decl: &&Decl| match decl {
            Decl::Signature(names, ty) => Some(Decl::Signature(among(names), ty.clone())),
            _ => None,
        };
        let fixity = |plan: &Plan| match plan.decl {
            Decl::Function(name, _) => Some(Decl::Fixity(self.fixity(name), vec![name.clone()])),
            _ => None,
        };
        knot.others = others().map(|plan| plan.decl).collect();
        knot.annotations =
            decls.iter().filter_map(annotation).chain(others().filter_map(fixity)).collect();
        uses[own] = cycle
            .iter()
            .flat_map(|i| &uses[*i])
            .filter(|used| !cycle.contains(used))
            .copied()
            .collect();
        plans[own].knot = Some(knot);
        true
    }

    /// `Strict` evaluates a local `x = e`, unless it is overloaded.
    fn force_value(&mut self, plan: &mut Plan) {
        let (Decl::Function(name, _), false) = (plan.decl, plan.has_parameters()) else { return };
        let Some(Local { var, ty, .. }) = self.local(name) else { return };
        let value = match self.types.scheme(ty) {
            _ if self.variables[var].function.is_none() => {
                return plan.forces.push(Binding::Force(var));
            }
            None => Form::Var(var),
            Some(scheme) if !scheme.context.is_empty() => return,
            Some(scheme) => Form::Instance(var, self.unknowns(scheme.variables.len())),
        };
        let result = self.variable(None);
        plan.forces.extend([Binding::Strict(result, value.at(name.span)), Binding::Force(result)]);
    }

    /// With the position of each name.
    #[expect(clippy::type_complexity)]
    fn plans<'a>(
        &mut self,
        decls: &[&'a Decl],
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
            let (bindings, forces) = Default::default();
            plans.push(Plan {
                decl,
                defined,
                is_top,
                is_cyclic: false,
                knot: None,
                bindings,
                forces,
            });
        }
        for &decl in decls {
            let (Decl::Signature(names, _) | Decl::Fixity(_, names)) = decl else { continue };
            for name in names {
                let what = if let Decl::Fixity(..) = decl { "fixity" } else { "signature" };
                let Some(&(plan, i)) = positions.get(&name.text) else {
                    self.report(self.undefined(name, what))?;
                    continue;
                };
                if let Decl::Signature(_, written) = decl
                    && let Some(ty) = self.recovering(|checker| {
                        let ty = checker.signature(written)?;
                        checker.check_unambiguous(ty, written.span).map(|()| ty)
                    })?
                    && plans[plan].defined[i].signature.replace(ty).is_some()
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
        self.context.locals.push(name, Local { var, ty, fixity: DEFAULT_FIXITY, is_closed: false });
        var
    }

    pub(super) fn bind_written(&mut self, name: &Name, ty: Type) -> VarId {
        let var = self.bind(&name.text, ty);
        self.variables[var].span = name.span;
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

    pub(super) fn set_general_type(&mut self, defined: &Defined, ty: Type, all: &Generalised) {
        let scheme = self.types.forall(all.variables.clone(), all.context.clone(), ty);
        self.set_type(defined, scheme);
        self.record_closedness(defined, scheme, all.is_closed || defined.signature.is_some());
    }

    /// Gives `defined` its code, and the type of that code for every instance of `all`.
    pub(super) fn define_general(
        &mut self,
        defined: &Defined,
        code: Code,
        all: &Generalised,
    ) -> Option<Binding> {
        self.set_general_type(defined, code.ty, all);
        if !all.variables.is_empty() {
            self.make_function(defined.home);
        }
        let (name, type_parameters) = (Some(defined.name.clone()), all.variables.clone());
        self.define(defined.home, Code { name, type_parameters, ..code })
    }

    /// Infers the types of definitions that use one another, and generalises them if `is_closed`.
    fn infer(&mut self, plans: &mut [Plan], group: &[usize], is_closed: bool) -> Checked<()> {
        let first = self.context.wanted.len();
        self.context.level += 1;
        let mut types = Vec::new();
        for defined in group.iter().flat_map(|i| &plans[*i].defined) {
            let ty = defined.signature.unwrap_or_else(|| self.unknown());
            self.set_type(defined, ty);
            types.push(ty);
        }
        let (mut functions, mut matches, mut rest) = (Vec::new(), Vec::new(), &types[..]);
        for &i in group {
            let (plan, own) = (&mut plans[i], &mut rest);
            let own = own.split_off(..plan.defined.len()).unwrap_or_default();
            match plan.decl {
                Decl::Function(_, clauses) => functions.push((
                    i,
                    own[0],
                    extent(clauses),
                    self.definition(plan, clauses, own[0])?,
                )),
                Decl::Pattern(pattern, body) => {
                    matches.push((i, self.pattern_binding(plan, pattern, body, own)?))
                }
                _ => {}
            }
        }
        self.simplify(first)?;
        self.context.level -= 1;

        let is_restricted = self.dialect().monomorphism_restriction
            && group.iter().any(|i| !plans[*i].has_parameters() && !plans[*i].is_synonym());
        // A general pattern binding is no longer shared. That is right only if it is overloaded.
        let is_fixed = !is_closed
            || !matches.is_empty()
                && (is_restricted
                    || self.dialect().is_lenient()
                    || !self.is_overloaded(&types, first));
        let (variables, context) = self.generalise(&types, first, is_restricted, is_fixed);
        let all = Generalised { variables, context, is_closed };
        for (i, ty, span, (parameters, body)) in functions {
            let code = Code { span, ..self.draft(Role::Named, parameters, body, ty) };
            let binding = self.define_general(&plans[i].defined[0], code, &all);
            plans[i].bindings.extend(binding);
        }
        for (i, matched) in matches {
            self.define_matched(&mut plans[i], matched, &all);
        }
        Ok(())
    }
}
