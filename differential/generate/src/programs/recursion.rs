//! `let rec`. Each function takes a counter first, and calls its group only with a smaller one.

use super::Generator;
use super::build::{apply, binary, declarations, int, var};
use super::emphasis::Emphasis::Loops;
use super::scope::{Counter, Slot};
use super::ty::{INT, Ty, WORLD};
use crate::Feature::*;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, RecBinding};
use lozenge_spec::{IntOp, IntType, Order};

/// A member's name, and its type after the counter.
type Member = (Name, Ty);

impl Generator<'_, '_> {
    pub(super) fn new_recursion(&mut self, goal: &Ty) -> Option<Expr> {
        let fits = goal.order() <= Order::FirstOrder && self.choices.chance(80);
        let result = if fits { goal.clone() } else { self.any_type(Order::Data, 2) };
        let slot = if self.choices.chance(12) {
            self.constant_recursion(&result)
        } else {
            self.recursion(&result)
        };
        Some(self.use_again(slot, goal))
    }

    /// A `let rec` that does not call itself. It still runs at each use, and only once saturated.
    fn constant_recursion(&mut self, ty: &Ty) -> Slot {
        self.further_out(ty, |generator| {
            let value = generator.share(60, |g| g.scoped(ty, |g| g.expr(ty)));
            let (name, signature) = (generator.fresh("r"), generator.write(ty));
            let slot = generator.declare(&name, ty, None);
            generator.here().decls.push(Decl::Rec(vec![RecBinding { name, signature, value }]));
            slot
        })
    }

    /// Gives a member all its arguments but one. It traps if it runs, as it would with an arity
    /// that misses an arrow behind a redex.
    pub(super) fn unsaturated_call(&mut self) {
        let (member, call) = (self.fresh("r").text, self.fresh("u").text);
        let signature = self.choices.pick(&[
            "Int -> (λ X :: Type1. X -> Int) Int",
            "(λ X :: Type2. Int -> X) (Int -> Int)",
            "Int -> (λ X :: Type2. X) (Int -> Int)",
        ]);
        self.here().decls.extend(declarations(&format!(
            "let rec {member} : {signature} = λ n. #error[\"early\"]; let {call} = {member} 0;"
        )));
    }

    /// Declares a group of functions that give `result`, and says where the first is.
    pub(super) fn recursion(&mut self, result: &Ty) -> Slot {
        self.further_out(result, |generator| {
            let count =
                if generator.has(Mutual) { generator.choices.pick(&[1, 2, 1, 3, 2]) } else { 1 };
            let members: Vec<_> = (0..count).map(|_| generator.member(result)).collect();
            generator.spend(4 * count);
            let is_flagged = generator.choices.chance(generator.raise(Loops, 2, 50));
            let stop = is_flagged.then(|| generator.late_constant());
            let bindings = members.iter().map(|(name, ty)| RecBinding {
                name: name.clone(),
                value: generator.share(75 / count, |g| g.member_body(ty, result, &members, &stop)),
                signature: generator.write(&INT.to(ty.clone())),
            });
            let group = Decl::Rec(bindings.collect());
            generator.here().decls.push(group);
            for (name, ty) in members.iter().rev() {
                generator.declare(name, ty, Some(Counter::Small));
            }
            generator.newest()
        })
    }

    /// A number that a group captures, so that only the optimiser finds it to be constant.
    fn late_constant(&mut self) -> Name {
        let (name, value) =
            (self.fresh("c"), binary(IntOp::Add, int(0), int(self.choices.pick(&[0, 0, 1]))));
        self.push_let(Mult::Many, vec![name.clone()], value, &INT);
        name
    }

    fn member(&mut self, result: &Ty) -> Member {
        let mut ty = result.clone();
        // Parameters of one type can swap places, which tests that they are assigned all at once.
        let mut parameter = if result.order() == Order::Data { result.clone() } else { INT };
        for _ in 0..self.choices.below(4) {
            if self.choices.chance(40) {
                parameter = self.any_type(Order::Data, 1);
            }
            ty = parameter.clone().to(ty);
        }
        (self.fresh("r"), ty)
    }

    /// It takes the base case when its counter or `stop` is zero.
    fn member_body(
        &mut self,
        ty: &Ty,
        result: &Ty,
        members: &[Member],
        stop: &Option<Name>,
    ) -> Expr {
        self.scopes.push(Default::default());
        let mut parameters = vec![self.bind(&INT)];
        let mut rest = ty;
        while let Ty::Arrow(_, from, to) = rest
            && rest != result
        {
            parameters.push(self.bind(from));
            rest = to;
        }
        let mut test = binary(IntOp::Eq, self.take((self.scopes.len() - 1, 0)).0, int(0));
        if let Some(stop) = stop {
            test = Form::If(binary(IntOp::Eq, var(stop), int(0)), Form::Bool(true).into(), test)
                .into();
        }
        let mut less = binary(IntOp::Sub, var(&parameters[0]), int(1));
        // With its work before its test, a loop can be a single block.
        if self.choices.chance(self.raise(Loops, 5, 40)) {
            let name = self.fresh("n");
            let value = std::mem::replace(&mut less, var(&name));
            self.push_let(Mult::Many, vec![name], value, &INT);
        }
        let counter = Counter::Below(less);
        let body = match result {
            Ty::Arrow(_, from, carrier) if **from == WORLD => {
                let world = self.fresh("w");
                let base = self.share(20, |g| {
                    g.scoped(carrier, |g| g.effects_using_outer(carrier, var(&world)))
                });
                let step = self.scoped(carrier, |generator| {
                    let callee = generator.enter_group(members, &counter);
                    generator.looping_effects(carrier, var(&world), callee)
                });
                let choice =
                    Form::If(test, self.portable(base, carrier), self.portable(step, carrier));
                Form::Lambda(world, None, choice.into()).into()
            }
            _ => {
                let step = self.share(80, |generator| {
                    generator.scoped(result, |generator| {
                        let callee = generator.enter_group(members, &counter);
                        generator.step(result, callee)
                    })
                });
                // The base case uses every parameter, or their values would never be seen.
                self.here().variables[1..].iter_mut().for_each(|variable| variable.uses = 0);
                let base = if self.choices.chance(self.raise(Loops, 0, 25)) {
                    let next = self.recursion(result);
                    let call = self.use_for(next, result);
                    self.using_the_rest(call, result)
                } else {
                    self.body(result)
                };
                Form::If(test, self.portable(base, result), self.portable(step, result)).into()
            }
        };
        let body = self.close_scope(body, result);
        parameters.into_iter().rfold(body, |body, name| Form::Lambda(name, None, body).into())
    }

    /// Brings the group into scope, and picks a member to call.
    fn enter_group(&mut self, members: &[Member], counter: &Counter) -> Slot {
        let slots: Vec<_> = members
            .iter()
            .map(|(name, ty)| self.declare(name, ty, Some(counter.clone())))
            .collect();
        self.choices.pick(&slots)
    }

    fn step(&mut self, result: &Ty, callee: Slot) -> Expr {
        let (scope, _) = callee;
        match self.choices.below(self.raise(Loops, 4, 7)) {
            0 | 4.. => self.use_for(callee, result),
            1 => self.conditional(result, |generator, result| {
                let position = generator.choices.below(generator.scopes[scope].variables.len());
                generator.use_for((scope, position), result)
            }),
            2 if matches!(result, Ty::Apply(..)) => {
                self.bound_before(result, |g| g.use_for(callee, result))
            }
            _ => self.body(result),
        }
    }

    /// A recursive function, applied to its counter.
    pub(super) fn counted(&mut self, function: &Name, counter: &Counter) -> Expr {
        let argument = match counter {
            Counter::Below(less) => less.clone(),
            Counter::Small => {
                match self.find(|_, found| *found == INT).filter(|_| self.choices.chance(70)) {
                    Some(slot @ (scope, position))
                        if self.scopes[scope].variables[position].counter.is_none() =>
                    {
                        let (value, _) = self.take(slot);
                        self.share(0, |generator| generator.small(value, IntType::I64))
                    }
                    _ => int(self.choices.between(1, 4)),
                }
            }
        };
        apply(var(function), argument)
    }
}
