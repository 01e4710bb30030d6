//! What is in scope, and the declarations that each enclosing block has gathered so far.
//!
//! Only unrestricted variables are kept here. Linear values are passed from hand to hand.

use super::Generator;
use super::build::{infers, var};
use super::in_place::Routine;
use super::ty::{Ty, TyVar};
use crate::Feature;
use lozenge_spec::Order;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};

#[derive(Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    pub type_variables: Vec<TyVar>,
    pub aliases: Vec<(Name, Ty)>,
    pub monad: Option<super::monads::Monad>,
    pub transformers: Vec<Routine>,
    pub consumers: Vec<Routine>,
    pub decls: Vec<Decl>,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    /// With a counter, the type after that first argument.
    pub ty: Ty,
    pub counter: Option<Counter>,
    pub uses: u32,
}

/// The first argument of a recursive function, which makes it end.
#[derive(Clone)]
pub enum Counter {
    /// Outside the recursion: any small number.
    Small,
    /// Inside it: this, which is one less than the parameter.
    Below(Expr),
}

/// A scope, and a position among its variables.
pub type Slot = (usize, usize);

impl Generator<'_, '_> {
    pub(super) fn fresh(&mut self, stem: &str) -> Name {
        self.next_number += 1;
        Name::new(&format!("{stem}{}", self.next_number))
    }

    pub(super) fn fresh_type(&mut self, order: Order, is_function: bool) -> TyVar {
        self.next_number += 1;
        TyVar { number: self.next_number, order, is_function }
    }

    pub(super) fn here(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the program has a scope")
    }

    /// Runs `inner` in a new scope, and puts that scope's declarations before its result.
    pub(super) fn scoped(&mut self, ty: &Ty, inner: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.scopes.push(Scope::default());
        let body = inner(self);
        self.close_scope(body, ty)
    }

    pub(super) fn close_scope(&mut self, mut body: Expr, ty: &Ty) -> Expr {
        if !self.here().decls.is_empty() {
            body = self.portable(body, ty);
        }
        Expr::block(self.scopes.pop().map(|scope| scope.decls).unwrap_or_default(), body)
    }

    /// Runs `inner` in an enclosing scope in which `ty` makes sense, and so declares things there.
    pub(super) fn further_out<T>(&mut self, ty: &Ty, inner: impl FnOnce(&mut Self) -> T) -> T {
        let binds = |scope: &Scope| scope.type_variables.iter().any(|var| ty.mentions(*var));
        // The first scope has no input yet, so what is declared there is a constant.
        let outermost = self.scopes.iter().rposition(binds).unwrap_or(1).min(self.scopes.len() - 1);
        let chosen = self.choices.between(outermost, self.scopes.len() - 1);
        let inner_scopes = self.scopes.split_off(chosen + 1);
        let made = inner(self);
        self.scopes.extend(inner_scopes);
        made
    }

    pub(super) fn bind(&mut self, ty: &Ty) -> Name {
        let name = self.fresh(if ty.order() == Order::Data { "x" } else { "f" });
        self.declare(&name, ty, None);
        name
    }

    pub(super) fn declare(&mut self, name: &Name, ty: &Ty, counter: Option<Counter>) -> Slot {
        self.here().variables.push(Variable {
            name: name.clone(),
            ty: ty.clone(),
            counter,
            uses: 0,
        });
        self.newest()
    }

    pub(super) fn newest(&mut self) -> Slot {
        (self.scopes.len() - 1, self.here().variables.len() - 1)
    }

    /// Declares `let names = value`, with an annotation where one is needed, and at times elsewhere.
    pub(super) fn push_let(&mut self, mult: Mult, names: Vec<Name>, value: Expr, ty: &Ty) {
        let is_plain_tuple = matches!((&*value.form, ty), (Form::Tuple(parts), Ty::Product(fields))
            if parts.iter().all(infers) && fields.iter().all(|(m, field)| (*m == Mult::One) == field.is_carrier()));
        let inferred = infers(&value) || (is_plain_tuple && self.has(Feature::Sugar));
        let unasked =
            ty.order() == Order::Data && !matches!(ty, Ty::Product(_)) || self.has(Feature::Pairs);
        let annotated = !inferred || (unasked && self.choices.chance(8));
        let annotation = annotated.then(|| self.write(ty));
        self.here().decls.push(Decl::Let { mult, names, annotation, value });
    }

    pub(super) fn define(&mut self, value: Expr, ty: &Ty) -> Slot {
        let name = self.bind(ty);
        let slot = self.newest();
        self.push_let(Mult::Many, vec![name], value, ty);
        slot
    }

    /// A variable whose type is `wanted`. It is most likely one that is near and not yet used.
    pub(super) fn find(&mut self, wanted: impl Fn(&Self, &Ty) -> bool) -> Option<Slot> {
        const CANDIDATES: usize = 8;
        const LOOKED_AT: usize = 60;
        let scopes = self.scopes.iter().enumerate().rev();
        let variables = scopes.flat_map(|(i, scope)| {
            scope.variables.iter().enumerate().rev().map(move |(j, variable)| ((i, j), variable))
        });
        let (mut table, mut count) = ([(0, (0, 0)); CANDIDATES], 0);
        for (looked_at, (slot, variable)) in variables.enumerate() {
            if count == CANDIDATES || (count > 0 && looked_at > LOOKED_AT) {
                break;
            }
            if wanted(self, &variable.ty) {
                table[count] = (if variable.uses == 0 { 12 } else { 1 }, slot);
                count += 1;
            }
        }
        (count > 0).then(|| self.choices.weighted(&table[..count]))
    }

    /// A use of a variable, and its type.
    pub(super) fn take(&mut self, (scope, position): Slot) -> (Expr, Ty) {
        let variable = &mut self.scopes[scope].variables[position];
        variable.uses += 1;
        let Variable { name, ty, counter, .. } = variable.clone();
        (counter.map_or_else(|| var(&name), |counter| self.counted(&name, &counter)), ty)
    }

    /// A variable of the current scope that is not used yet, and could be.
    pub(super) fn unused(&self, usable: impl Fn(&Self, &Ty) -> bool) -> Option<Slot> {
        let scope = self.scopes.len() - 1;
        let mut variables = self.scopes[scope].variables.iter();
        Some((
            scope,
            variables.rposition(|variable| variable.uses == 0 && usable(self, &variable.ty))?,
        ))
    }

    /// `expr` in a form whose type can be inferred.
    pub(super) fn inferable(&mut self, expr: Expr, ty: &Ty) -> Expr {
        if infers(&expr) {
            return expr;
        }
        let written = self.write(ty);
        if self.has(Feature::Sugar) {
            return Form::Annotated(expr, written).into();
        }
        let mult = if ty.is_carrier() { Mult::One } else { Mult::Many };
        let name = self.fresh("t");
        let used = var(&name);
        Expr::block(
            vec![Decl::Let { mult, names: vec![name], annotation: Some(written), value: expr }],
            used,
        )
    }

    /// For an arm or the body of a `let`: not every implementation passes a type down to those.
    pub(super) fn portable(&mut self, expr: Expr, ty: &Ty) -> Expr {
        if self.has(Feature::Sugar) { expr } else { self.inferable(expr, ty) }
    }
}
