//! Expressions of a given type that use nothing linear.

use super::Generator;
use super::build::{apply, binary, var};
use super::emphasis::Emphasis::{Hazards, Joins, Loops, Sharing, Width};
use super::scope::Slot;
use super::ty::{BOOL, INT, Ty, UNIT, WORLD};
use super::write::{kind_of, label, type_name};
use crate::Feature::*;
use lozenge_spec::syntax::{Expr, Form, Mult, Name, Type};
use lozenge_spec::{Base, IntOp, Kind, Order};

type Production<G> = fn(&mut G, &Ty) -> Option<Expr>;

impl Generator<'_, '_> {
    pub(super) fn expr(&mut self, ty: &Ty) -> Expr {
        if !self.spend(1) {
            return self.smallest(ty);
        }
        let roomy = usize::from(self.fuel > 3);
        let is_function = usize::from(ty.order() > Order::Data);
        let table: [(usize, Production<Self>); 14] = [
            (if roomy == 1 { 3 } else { 14 }, Self::variable),
            (14, |g, ty| Some(g.introduce(ty))),
            (12, Self::by_elimination),
            (roomy * (3 + 5 * is_function), |g, ty| Some(g.conditional(ty, Self::expr))),
            (roomy * 5, Self::new_binding),
            (roomy * self.with(Functions, 6), Self::new_function),
            (roomy * 4, Self::through_another_type),
            (roomy * self.with(Polymorphism, self.raise(Sharing, 3, 25)), Self::new_polymorphic),
            (roomy * self.with(Recursion, self.raise(Loops, 4, 25)), Self::new_recursion),
            (self.with(Traps, self.raise(Hazards, 1, 12)), Self::after_hazard),
            (self.with(Functions, self.raise(Joins, 0, 30)), Self::through_join),
            (
                self.with(Functions, self.with(Tuples, self.raise(Width, 0, 20))),
                Self::through_wide_tuple,
            ),
            (usize::from(matches!(ty, Ty::Apply(..))) * 60, Self::monadic),
            (self.with(Tables, 1 + roomy), Self::dense_match),
        ];
        self.choices.weighted(&table)(self, ty).unwrap_or_else(|| self.introduce(ty))
    }

    /// A variable if there is one, and else no more than the type demands.
    pub(super) fn smallest(&mut self, ty: &Ty) -> Expr {
        let is_leaf = matches!(ty, Ty::Base(_));
        let found = if is_leaf && self.choices.chance(15) { None } else { self.variable(ty) };
        found.unwrap_or_else(|| self.share(0, |generator| generator.introduce(ty)))
    }

    fn variable(&mut self, ty: &Ty) -> Option<Expr> {
        let slot = self.find(|_, found| found == ty)?;
        Some(self.take(slot).0)
    }

    /// The form that makes a value of this type.
    pub(super) fn introduce(&mut self, ty: &Ty) -> Expr {
        match ty {
            Ty::Base(Base::Int(int)) => self.integer(*int),
            Ty::Base(Base::Bool) => self.condition(),
            Ty::Base(Base::Float(float)) => self.float(*float),
            Ty::Base(_) => Form::Unit.into(),
            Ty::Var(_) => self.variable(ty).expect("a scheme takes a value of its variable"),
            Ty::Table(capacity, element) if self.has_literal(*capacity, element) => {
                let Ty::Base(element) = **element else { unreachable!("it is a scalar") };
                self.table_literal(*capacity as usize, element)
            }
            Ty::Table(..) => self.variable(ty).expect("a program starts with a table of each type"),
            Ty::Forall(..)
                if self.has(Sugar) && self.choices.chance(self.raise(Sharing, 1, 60)) =>
            {
                self.staged_abstraction(ty)
            }
            Ty::Arrow(..) | Ty::Forall(..) => self.abstraction(ty),
            Ty::Product(fields) => {
                let percents = (0..fields.len()).rev().map(|rest| 100 / (rest + 1));
                let fields = fields.iter().zip(percents);
                Form::Tuple(
                    fields.map(|((_, ty), percent)| self.share(percent, |g| g.expr(ty))).collect(),
                )
                .into()
            }
            Ty::Sum(alternatives) => {
                let position = self.choices.below(alternatives.len());
                let payload = &alternatives[position].1;
                Form::Inject(label(position), (*payload != UNIT).then(|| self.expr(payload))).into()
            }
            Ty::Apply(function, argument) => self.wrapped(*function, argument),
            Ty::Lambda(..) => unreachable!("no value has a type-level function as its type"),
        }
    }

    /// A run of `λ` and `Λ`, then a body. It is unbroken after a `Λ`, as until all the parameters
    /// are there the type variable may have no values.
    pub(super) fn abstraction(&mut self, ty: &Ty) -> Expr {
        let mut heads = Vec::new();
        let mut rest = ty.clone();
        let mut must_go_on = false;
        self.scopes.push(Default::default());
        loop {
            let annotate = self.has(Sugar) && !must_go_on && self.choices.chance(25);
            match rest.clone() {
                Ty::Forall(bound, body) => {
                    let var = self.fresh_type(bound.order, bound.is_function);
                    self.here().type_variables.push(var);
                    heads.push(Head::Type(type_name(var), annotate.then(|| kind_of(var))));
                    (rest, must_go_on) = (body.substitute(bound, &Ty::Var(var)), true);
                }
                Ty::Arrow(Mult::Many, from, to)
                    if must_go_on || heads.is_empty() || self.choices.chance(70) =>
                {
                    let annotation = annotate.then(|| (Mult::Many, self.spell(&from)));
                    heads.push(Head::Term(self.bind(&from), annotation));
                    rest = to.as_ref().clone();
                }
                _ => break,
            }
        }
        if let Some(&var) = self.here().type_variables.last()
            && self.has(Sums)
            && self.choices.chance(self.raise(Sharing, 3, 60))
        {
            self.sum_over(var);
        }
        let body = match &rest {
            Ty::Arrow(_, from, to) if **from == WORLD => self.action(to),
            Ty::Arrow(Mult::One, from, to) if heads.is_empty() => self.linear_lambda(from, to),
            _ => self.body(&rest),
        };
        let body = self.close_scope(body, &rest);
        heads.into_iter().rfold(body, |body, head| match head {
            Head::Term(name, annotation) => Form::Lambda(name, annotation, body).into(),
            Head::Type(name, kind) => Form::TypeLambda(name, kind, body).into(),
        })
    }

    /// A function whose parameter may be used only once.
    fn linear_lambda(&mut self, from: &Ty, to: &Ty) -> Expr {
        let name = self.fresh("l");
        let used = var(&name);
        let body = self.scoped(to, |generator| match from {
            Ty::Base(Base::Int(_)) if from == to => binary(IntOp::Sub, generator.expr(to), used),
            _ if from == to => used,
            Ty::Base(Base::Int(int)) => {
                let test = generator.comparison(used, *int);
                generator.branches(test, to, Self::expr)
            }
            _ if *from == BOOL => generator.branches(used, to, Self::expr),
            _ => generator.expr(to),
        });
        let annotation =
            (self.has(Sugar) && self.choices.chance(25)).then(|| (Mult::One, self.spell(from)));
        Form::Lambda(name, annotation, body).into()
    }

    /// An expression that also depends on every variable of the current scope that it can.
    pub(super) fn body(&mut self, ty: &Ty) -> Expr {
        let body = self.expr(ty);
        self.using_the_rest(body, ty)
    }

    pub(super) fn using_the_rest(&mut self, mut body: Expr, ty: &Ty) -> Expr {
        while let Some(slot) = self.unused(Self::is_observable) {
            let (used, found) = self.take(slot);
            // A few are left unused, or nothing would test what becomes of dead code.
            if self.choices.chance(4) {
                continue;
            }
            body = self.share(0, |generator| match ty {
                Ty::Base(Base::Int(_)) => {
                    let op = generator.choices.pick(&[IntOp::Add, IntOp::Sub]);
                    let body = generator.inferable(body, ty);
                    binary(op, body, generator.eliminate(used, &found, ty))
                }
                _ if found == *ty => {
                    let test = generator.expr(&BOOL);
                    Form::If(test, generator.portable(body, ty), used).into()
                }
                _ => {
                    let (test, other) =
                        (generator.eliminate(used, &found, &BOOL), generator.smallest(ty));
                    Form::If(test, generator.portable(other, ty), generator.portable(body, ty))
                        .into()
                }
            });
        }
        body
    }

    pub(super) fn conditional(&mut self, ty: &Ty, arm: impl Fn(&mut Self, &Ty) -> Expr) -> Expr {
        let test = self.share(25, |generator| generator.expr(&BOOL));
        self.branches(test, ty, arm)
    }

    pub(super) fn branches(
        &mut self,
        test: Expr,
        ty: &Ty,
        arm: impl Fn(&mut Self, &Ty) -> Expr,
    ) -> Expr {
        let [yes, no] = [50, 100].map(|percent| {
            let made = self.share(percent, |generator| {
                generator.scoped(ty, |generator| {
                    generator.error(3).unwrap_or_else(|| arm(generator, ty))
                })
            });
            self.portable(made, ty)
        });
        Form::If(test, yes, no).into()
    }

    fn by_elimination(&mut self, ty: &Ty) -> Option<Expr> {
        let leads_there = |found: &Ty| found != ty && found.result() == ty;
        let is_compound = |found: &Ty| !matches!(found, Ty::Base(_));
        let direct =
            if self.choices.chance(60) { self.find(|_, found| leads_there(found)) } else { None };
        let slot = direct
            .or_else(|| self.find(|g, found| is_compound(found) && g.is_observable(found)))?;
        Some(self.use_for(slot, ty))
    }

    pub(super) fn use_for(&mut self, slot: Slot, goal: &Ty) -> Expr {
        let (used, found) = self.take(slot);
        self.eliminate(used, &found, goal)
    }

    /// Declares a variable of type `ty` in some enclosing block.
    pub(super) fn hoist(&mut self, ty: &Ty, percent: usize) -> Slot {
        self.further_out(ty, |generator| {
            let value = generator.share(percent, |g| g.scoped(ty, |g| g.expr(ty)));
            generator.define(value, ty)
        })
    }

    fn new_binding(&mut self, ty: &Ty) -> Option<Expr> {
        let slot = self.hoist(ty, 100);
        Some(self.take(slot).0)
    }

    /// Declares a function that gives `ty`, and calls it: twice, at times, so that it is shared.
    fn new_function(&mut self, ty: &Ty) -> Option<Expr> {
        let mut function = ty.clone();
        for _ in 0..self.choices.between(1, 2) {
            let depth = self.choices.pick(&[0, 1, 1, 2]);
            function = self.any_type(Order::Higher, depth).to(function);
        }
        let slot = self.hoist(&function, 60);
        Some(self.use_again(slot, ty))
    }

    pub(super) fn use_again(&mut self, slot: Slot, ty: &Ty) -> Expr {
        if self.choices.chance(self.raise(Sharing, 50, 20)) {
            return self.use_for(slot, ty);
        }
        self.scoped(ty, |generator| {
            for _ in 0..generator.choices.between(1, generator.raise(Sharing, 1, 5)) {
                let earlier = generator.share(50, |g| g.use_for(slot, ty));
                generator.define(earlier, ty);
            }
            let last = generator.use_for(slot, ty);
            generator.using_the_rest(last, ty)
        })
    }

    fn new_polymorphic(&mut self, ty: &Ty) -> Option<Expr> {
        let is_higher_kinded = self.has(TypeFunctions) && self.choices.chance(30);
        let scheme = if is_higher_kinded { self.container_scheme() } else { self.scheme(2) };
        self.is_observable(&scheme).then(|| {
            let slot = self.hoist(&scheme, 55);
            self.use_again(slot, ty)
        })
    }

    /// Makes a value of some other type, and takes it apart.
    fn through_another_type(&mut self, goal: &Ty) -> Option<Expr> {
        let ty = self.any_type(Order::Higher, 2);
        if !self.is_observable(&ty) {
            return None;
        }
        if self.choices.chance(50) {
            let slot = self.hoist(&ty, 55);
            return Some(self.use_again(slot, goal));
        }
        let made = self.share(55, |generator| generator.expr(&ty));
        let made = self.inferable(made, &ty);
        Some(self.eliminate(made, &ty, goal))
    }

    /// A value, after something unused that may trap: a binding, an argument, or calls.
    fn after_hazard(&mut self, ty: &Ty) -> Option<Expr> {
        Some(self.scoped(ty, |generator| {
            if generator.has(Functions) && generator.choices.chance(20) {
                generator.unused_calls();
                return generator.expr(ty);
            }
            let (hazard, unused) = (generator.share(20, Self::hazard), generator.fresh("unused"));
            if generator.has(Functions) && generator.choices.chance(50) {
                let function = INT.to(ty.clone());
                let ignoring = generator.scoped(&function, |generator| {
                    // With two hazards, the trap shows which was evaluated first.
                    if generator.choices.chance(40) {
                        let (first, name) =
                            (generator.share(20, Self::hazard), generator.fresh("unused"));
                        generator.push_let(Mult::Many, vec![name], first, &INT);
                    }
                    Form::Lambda(unused, None, generator.scoped(ty, |g| g.expr(ty))).into()
                });
                return apply(generator.inferable(ignoring, &function), hazard);
            }
            generator.push_let(Mult::Many, vec![unused], hazard, &INT);
            generator.expr(ty)
        }))
    }

    /// Two calls, for nothing but their traps, of a function that is often too large to inline.
    fn unused_calls(&mut self) {
        self.spend(4);
        let function = self.integer_function(|generator| {
            let hazard = generator.share(20, Self::hazard);
            generator.define(hazard, &INT);
            let count = generator.choices.below(4);
            generator.computed(count);
            generator.share(0, |generator| generator.body(&INT))
        });
        let slot = self.define(function, &INT.to(INT));
        for _ in 0..2 {
            let (call, unused) = (self.share(0, |g| g.use_for(slot, &INT)), self.fresh("unused"));
            self.push_let(Mult::Many, vec![unused], call, &INT);
        }
    }

    /// `#error`, this many times in a hundred.
    pub(super) fn error(&mut self, percent: usize) -> Option<Expr> {
        const MESSAGES: [&str; 6] = ["", "boom", "%s%n\\", "\"??/\n", "*/ é\t", "overflow"];
        (self.has(Errors) && self.choices.chance(percent))
            .then(|| Form::Error(self.choices.pick(&MESSAGES).into()).into())
    }
}

enum Head {
    Term(Name, Option<(Mult, Type)>),
    Type(Name, Option<Kind>),
}
