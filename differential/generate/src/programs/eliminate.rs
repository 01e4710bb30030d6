//! From a value in hand to one of the type wanted: by calling it, taking it apart or testing it.

use super::Generator;
use super::build::{apply, in_place, prim};
use super::emphasis::Emphasis;
use super::ty::{BOOL, INT, Ty, TyVar, UNIT, WORLD};
use super::write::label;
use crate::Feature;
use lozenge_spec::syntax::{Arm, Expr, Form, Mult, Pattern};
use lozenge_spec::{Base, InPlace, Prim};

impl Generator<'_, '_> {
    /// Whether code with no `World` can learn anything from a value of this type.
    pub(super) fn is_observable(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Base(base) => !matches!(base, Base::Unit | Base::World),
            Ty::Arrow(_, from, to) => **from != WORLD && self.is_observable(to),
            Ty::Product(parts) => parts.iter().any(|(_, part)| self.is_observable(part)),
            Ty::Sum(_) => true,
            Ty::Table(_, element) => self.is_observable(element),
            Ty::Forall(var, body) => match body.result() {
                Ty::Var(head) | Ty::Apply(head, _) if head == var => true,
                _ => self.is_observable(body),
            },
            Ty::Var(_) | Ty::Apply(..) => {
                let mut variables = self.scopes.iter().flat_map(|scope| &scope.variables);
                variables.any(|variable| is_observer(&variable.ty, ty))
            }
            Ty::Lambda(..) => false,
        }
    }

    /// An expression of type `goal` that depends on `value`, whose type `ty` can be inferred.
    pub(super) fn eliminate(&mut self, value: Expr, ty: &Ty, goal: &Ty) -> Expr {
        match (ty, goal) {
            _ if ty == goal => value,
            (Ty::Base(Base::Int(_)), Ty::Base(Base::Int(to))) => prim(Prim::Convert(*to), [value]),
            (Ty::Base(Base::Int(_)), Ty::Base(Base::Float(to))) => {
                self.float_of_integer(value, *to)
            }
            (Ty::Base(Base::Float(float)), _) => self.eliminate_float(value, *float, goal),
            (Ty::Base(Base::Int(int)), _) => {
                let test = self.comparison(value, *int);
                self.eliminate(test, &BOOL, goal)
            }
            (Ty::Base(Base::Bool), _) => self.branches(value, goal, Self::expr),
            (Ty::Arrow(_, from, to), _) if **from != WORLD => {
                let call = self.call(value, from);
                self.eliminate(call, to, goal)
            }
            (Ty::Forall(var, body), _) => {
                let (instance, ty) = self.instance(value, *var, body, goal);
                self.eliminate(instance, &ty, goal)
            }
            (Ty::Product(fields), _) => self.scoped(goal, |generator| {
                let names = fields.iter().map(|(_, field)| generator.bind(field)).collect();
                generator.push_let(Mult::Many, names, value, ty);
                generator.body(goal)
            }),
            (Ty::Table(capacity, element), _) => {
                let read = in_place(InPlace::At, [value, self.index(*capacity)]);
                self.eliminate(read, element, goal)
            }
            (Ty::Sum(alternatives), _) => self.case(value, alternatives, goal, Self::body),
            _ => match self.find(|_, found| is_observer(found, ty)) {
                Some(slot) => {
                    let (observer, found) = self.take(slot);
                    let (seen, ty) = self.observe(observer, &found, value, ty);
                    self.eliminate(seen, &ty, goal)
                }
                None => self.scoped(goal, |generator| {
                    generator.define(value, ty);
                    generator.expr(goal)
                }),
            },
        }
    }

    pub(super) fn call(&mut self, function: Expr, parameter: &Ty) -> Expr {
        self.spend(1);
        apply(function, self.share(45, |generator| generator.expr(parameter)))
    }

    pub(super) fn instance(&mut self, value: Expr, var: TyVar, body: &Ty, goal: &Ty) -> (Expr, Ty) {
        let mut argument = self.argument_for(var, goal);
        // With no fuel, types must get smaller for generation to end.
        if !var.is_function && !self.spend(2) {
            argument = self.scalar_type();
        }
        // Only a type that is given twice is shared.
        if !var.is_function && self.emphasis == Emphasis::Sharing {
            argument = self.choices.pick(&[INT, BOOL]);
        }
        // The kind of an alias for it would be only a subkind of the variable's.
        let needs_sugar = var.is_function && argument.order() != var.order;
        let written = match needs_sugar && !self.has(Feature::Sugar) {
            true => self.spell(&argument),
            false => self.write(&argument),
        };
        (Form::TypeApply(value, written).into(), body.substitute(var, &argument))
    }

    /// A `case` of an unrestricted value. `arm` makes each body, with the payload in its scope.
    pub(super) fn case(
        &mut self,
        value: Expr,
        alternatives: &[(Mult, Ty)],
        goal: &Ty,
        arm: impl Fn(&mut Self, &Ty) -> Expr,
    ) -> Expr {
        let count = alternatives.len();
        let (first, named) =
            (self.choices.below(count), self.choices.between(1, 3 * count).min(count));
        let total = if named < count || self.choices.chance(5) { named + 1 } else { named };
        let arms = (0..total).map(|i| {
            let position = (first + i) % count;
            let (payload, mut name) = (&alternatives[position].1, None);
            let body = self.share(100 / (total - i), |generator| {
                generator.scoped(goal, |generator| {
                    name = (i < named && *payload != UNIT).then(|| generator.bind(payload));
                    arm(generator, goal)
                })
            });
            let pattern = if i < named {
                Pattern::Label(label(position), name)
            } else {
                Pattern::Rest(Default::default())
            };
            Arm { pattern, body }
        });
        Form::Case(Mult::Many, value, arms.collect()).into()
    }

    /// Applies a function that [`is_observer`] of `ty`.
    fn observe(&mut self, observer: Expr, found: &Ty, value: Expr, ty: &Ty) -> (Expr, Ty) {
        match (found, ty) {
            (Ty::Forall(..), Ty::Apply(_, element)) => {
                let unwrap = Form::TypeApply(observer, self.write(element)).into();
                (self.call(apply(unwrap, value), element), element.as_ref().clone())
            }
            _ => (apply(observer, value), found.result().clone()),
        }
    }

    /// A value of `container element`, from the function in scope that makes those.
    pub(super) fn wrapped(&mut self, container: TyVar, element: &Ty) -> Expr {
        let slot = self.find(|_, found| {
            matches!(found, Ty::Forall(a, body) if !a.is_function
                && **body == Ty::Var(*a).to(Ty::Apply(container, Ty::Var(*a).into())))
        });
        let (wrap, _) = self.take(slot.expect("a scheme takes a way to make its container"));
        let wrap = Form::TypeApply(wrap, self.write(element)).into();
        apply(wrap, self.expr(element))
    }
}

/// Whether `function` is `ty -> scalar`, or else `∀ A. F A -> A -> A` for the `F` of `ty`.
fn is_observer(function: &Ty, ty: &Ty) -> bool {
    match (function, ty) {
        (Ty::Arrow(_, from, to), Ty::Var(_)) => {
            **from == *ty && matches!(**to, Ty::Base(Base::Int(_)))
        }
        (Ty::Forall(a, body), Ty::Apply(container, _)) => {
            **body == Ty::Apply(*container, Ty::Var(*a).into()).to(Ty::Var(*a).to(Ty::Var(*a)))
        }
        _ => false,
    }
}
