//! Recursive functions over linear values. Each counts down, or calls its group only on a part of
//! its first argument.

use super::hand::{Descent, Hand, Value};
use super::owned::Owned;
use crate::Feature::*;
use crate::programs::Generator;
use crate::programs::build::{apply, binary, int, var};
use crate::programs::ty::{INT, Ty, WORLD};
use crate::programs::write::type_name;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, RecBinding, Type, TypeForm};
use lozenge_spec::{IntOp, IntType, Kind, Order};

#[derive(Clone)]
pub struct Routine {
    pub head: Expr,
    pub measure: Measure,
    /// After the counter, and before the `World`.
    pub parameters: Vec<Owned>,
    pub is_effectful: bool,
    /// It is free, and not plain, unless there are effects.
    pub result: Option<Owned>,
}

/// What makes a routine end.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Structure,
    /// With the most calls that one step makes.
    Counter(usize),
}

/// The calls that the body of a routine may still make of its own group.
#[derive(Clone, Default)]
pub struct Recursion {
    group: Vec<Routine>,
    calls: usize,
    /// One less than the counter.
    less: Option<Expr>,
}

impl Recursion {
    pub fn is_spent(&self) -> bool {
        self.calls == 0
    }

    /// Whether the group takes more than what makes it end.
    pub fn has_accumulator(&self) -> bool {
        let own = usize::from(self.less.is_none());
        self.group.iter().any(|routine| routine.parameters.len() > own)
    }
}

impl Routine {
    pub fn outcome(&self) -> (bool, Option<&Owned>) {
        (self.is_effectful, self.result.as_ref())
    }

    fn is_subject(&self, value: &Value) -> bool {
        value.descent == Descent::Smaller && self.parameters.first() == Some(&value.ty)
    }
}

fn arrow(mult: Mult, from: Type, to: Type) -> Type {
    TypeForm::Arrow(mult, from, to).into()
}

impl Generator<'_, '_> {
    /// Declares a routine that recurses over a value of an unbounded type.
    pub(super) fn transformer(&mut self, subject: &Owned, may_have_effects: bool) -> Routine {
        if let Owned::Member(member, Some(argument)) = subject
            && self.has(Polymorphism)
            && !matches!(argument, Ty::Var(_))
            && self.choices.chance(40)
        {
            return self.generic_transformer(*member, argument, may_have_effects);
        }
        let mut subjects = self.family(subject);
        if subjects.len() == 1 && self.has(Mutual) && self.choices.chance(25) {
            subjects.push(subject.clone());
        }
        let is_effectful = may_have_effects && self.choices.chance(40);
        let other = Some(self.owned_type(0)).filter(Owned::is_unbounded);
        let (plain, shape) = (Owned::Plain(self.plain_type()), self.choices.below(16));
        let group = subjects.into_iter().map(|ty| {
            let pair = |second: &Owned| Owned::Product([ty.clone(), second.clone()].into());
            let (second, result) = match (shape, &other) {
                (6 | 7, _) => (Some(ty.clone()), ty.clone()),
                (8, _) => (Some(plain.clone()), ty.clone()),
                (9 | 10, _) => (None, pair(&ty)),
                (11, _) => (None, pair(&plain)),
                (12 | 13, Some(other)) => (None, other.clone()),
                (14, Some(other)) => (None, pair(other)),
                (15, Some(other)) => (Some(other.clone()), other.clone()),
                _ => (None, ty.clone()),
            };
            Routine {
                head: var(&self.fresh("r")),
                measure: Measure::Structure,
                parameters: [ty].into_iter().chain(second).collect(),
                is_effectful,
                result: Some(result),
            }
        });
        let group: Vec<_> = group.collect();
        self.define_working_group(&group)
    }

    /// Declares it for any argument of the member, given a value of that and a way to see one.
    fn generic_transformer(
        &mut self,
        member: usize,
        argument: &Ty,
        may_have_effects: bool,
    ) -> Routine {
        let variable = self.fresh_type(Order::Data, false);
        let needs = [Ty::Var(variable), Ty::Var(variable).to(INT)];
        self.scopes.push(Default::default());
        self.here().type_variables.push(variable);
        let names = needs.each_ref().map(|ty| self.bind(ty));
        let subject = Owned::Member(member, Some(Ty::Var(variable)));
        let generic = self.transformer(&subject, may_have_effects);
        let (mut ty, mut value) = (self.signature(&generic), self.end_scope(generic.head.clone()));
        for (name, need) in names.into_iter().zip(&needs).rev() {
            ty = arrow(Mult::Many, self.spell(need), ty);
            value = Form::Lambda(name, None, value).into();
        }
        let name = self.fresh("f");
        let instance = Form::TypeApply(var(&name), self.spell(argument)).into();
        self.here().decls.push(Decl::Let {
            mult: Mult::Many,
            names: vec![name],
            annotation: Some(TypeForm::Forall(type_name(variable), Kind::DATA, ty).into()),
            value: Form::TypeLambda(type_name(variable), None, value).into(),
        });
        let given = needs.map(|need| self.smallest(&need.substitute(variable, argument)));
        let instantiate = |ty: &Owned| ty.substitute(variable, argument);
        Routine {
            head: given.into_iter().fold(instance, apply),
            parameters: generic.parameters.iter().map(instantiate).collect(),
            result: generic.result.as_ref().map(instantiate),
            ..generic
        }
    }

    /// Declares a routine with effects that counts down, and so builds or loops.
    pub(super) fn counting(&mut self, parameters: &[Owned], result: &Owned) -> Routine {
        let is_builder = parameters.is_empty() && result.is_unbounded();
        let results = if is_builder { self.family(result) } else { vec![result.clone()] };
        let measure = Measure::Counter(1 + usize::from(self.choices.chance(30)));
        let group = results.into_iter().map(|result| Routine {
            head: var(&self.fresh("r")),
            measure,
            parameters: parameters.to_vec(),
            is_effectful: true,
            result: Some(result),
        });
        let group: Vec<_> = group.collect();
        self.define_working_group(&group)
    }

    /// Declares a group whose bodies take steps, and gives its first.
    fn define_working_group(&mut self, group: &[Routine]) -> Routine {
        let calls = if let Measure::Counter(calls) = group[0].measure { calls } else { 4 };
        let is_loop = group[0].measure != Measure::Structure && !group[0].parameters.is_empty();
        self.define_group(group, |generator| Hand {
            recursion: Recursion { group: group.to_vec(), calls, less: None },
            steps: generator.choices.pick(&[0, 1, 0, 2, 1]) + usize::from(is_loop),
            growth: usize::from(
                group[0].measure != Measure::Structure || generator.choices.chance(25),
            ),
            ..Hand::default()
        });
        group[0].clone()
    }

    /// `start` gives the hand that each body has before its parameters.
    pub(super) fn define_group(&mut self, group: &[Routine], start: impl Fn(&mut Self) -> Hand) {
        let bindings = group.iter().map(|routine| {
            let Form::Var(name) = &*routine.head.form else { unreachable!("it is a new name") };
            let (signature, hand) = (self.signature(routine), start(self));
            RecBinding { name: Name::new(name), signature, value: self.routine_body(routine, hand) }
        });
        let group = Decl::Rec(bindings.collect());
        self.here().decls.push(group);
    }

    fn signature(&mut self, routine: &Routine) -> Type {
        let mut ty = self.spell_outcome(routine.is_effectful, routine.result.as_ref());
        if routine.is_effectful {
            ty = arrow(Mult::One, self.spell(&WORLD), ty);
        }
        for parameter in routine.parameters.iter().rev() {
            ty = arrow(parameter.mult(), self.spell_owned(parameter), ty);
        }
        if routine.measure == Measure::Structure {
            ty
        } else {
            arrow(Mult::Many, self.spell(&INT), ty)
        }
    }

    fn routine_body(&mut self, routine: &Routine, mut hand: Hand) -> Expr {
        self.scopes.push(Default::default());
        let counter = (routine.measure != Measure::Structure).then(|| self.bind(&INT));
        let mut names: Vec<_> = counter.iter().cloned().collect();
        names.extend(routine.parameters.iter().map(|ty| self.binder(ty, &mut hand)));
        names.extend(routine.is_effectful.then(|| self.world_binder(&mut hand)));
        let goal = routine.result.as_ref();
        let body = if let Some(counter) = &counter {
            let last =
                Hand { recursion: Recursion::default(), steps: 0, growth: 0, ..hand.clone() };
            hand.recursion.less = Some(binary(IntOp::Sub, var(counter), int(1)));
            let test = binary(IntOp::Eq, var(counter), int(0));
            let last = self.block(last, goal);
            self.scopes.push(Default::default());
            // Tables from earlier iterations are then live when the next is made.
            let is_table = |ty: &Owned| matches!(ty, Owned::Plain(Ty::Table(..)));
            if routine.parameters.iter().any(is_table) && self.choices.chance(70) {
                self.table_step(&mut hand);
            }
            let choice = Form::If(test, last, self.end_scope_with(hand, goal));
            self.end_scope(choice.into())
        } else {
            (hand.values[0].descent, hand.values[0].is_opening) = (Descent::Subject, true);
            self.end_scope_with(hand, goal)
        };
        names.into_iter().rfold(body, |body, name| Form::Lambda(name, None, body).into())
    }

    /// A call from outside the routine, with these first arguments and all but the `World`.
    pub(super) fn outer_call(
        &mut self,
        routine: &Routine,
        given: Vec<Expr>,
        hand: &mut Hand,
    ) -> Option<Expr> {
        let size = match routine.measure {
            Measure::Structure => None,
            Measure::Counter(1) => {
                let number = self.smallest(&INT);
                let small = self.small(number, IntType::I64);
                Some(binary(IntOp::Add, small, int(self.choices.pick(&[1, 2, 1, 2, 1, 3, 0]))))
            }
            Measure::Counter(_) => Some(Form::If(self.condition(), int(2), int(3)).into()),
        };
        let rest = &routine.parameters[given.len()..];
        let head = size.into_iter().chain(given).fold(routine.head.clone(), apply);
        self.with_arguments(head, rest, hand)
    }

    fn with_arguments(
        &mut self,
        head: Expr,
        parameters: &[Owned],
        hand: &mut Hand,
    ) -> Option<Expr> {
        parameters.iter().try_fold(head, |call, ty| Some(apply(call, self.assemble(ty, hand)?)))
    }

    /// A call of the group whose result is `wanted`, with all its arguments but the `World`.
    pub(super) fn recursive_call(
        &mut self,
        hand: &mut Hand,
        wanted: impl Fn(Option<&Owned>) -> bool,
    ) -> Option<(Expr, Routine)> {
        let is_callable = |routine: &&Routine| {
            let ends = hand.recursion.less.is_some()
                || hand.values.iter().any(|value| routine.is_subject(value));
            ends && !hand.recursion.is_spent() && wanted(routine.result.as_ref())
        };
        let callable: Vec<_> = hand.recursion.group.iter().filter(is_callable).collect();
        let routine = (*callable.get(self.choices.below(callable.len()))?).clone();
        hand.recursion.calls -= 1;
        let (first, rest) = match hand.recursion.less.clone() {
            Some(less) => (less, &routine.parameters[..]),
            None => (hand.take(|value| routine.is_subject(value))?.expr, &routine.parameters[1..]),
        };
        Some((self.with_arguments(apply(routine.head.clone(), first), rest, hand)?, routine))
    }

    /// A value of `ty` from a recursive call. One with no effects is made where the value is used.
    pub(super) fn recursive_call_for(&mut self, ty: &Owned, hand: &mut Hand) -> Option<Expr> {
        // A product would be taken apart as soon as it was named.
        if let Owned::Product(_) = ty {
            return None;
        }
        let (call, routine) = self.recursive_call(hand, |result| result == Some(ty))?;
        if !routine.is_effectful {
            return Some(call);
        }
        self.run_routine(call, &routine, hand);
        hand.values.pop().map(|value| value.expr)
    }

    /// Gives a call the `World` if it takes it, and binds its results.
    pub(super) fn run_routine(&mut self, call: Expr, routine: &Routine, hand: &mut Hand) {
        let call = if routine.is_effectful { apply(call, hand.take_world()) } else { call };
        self.receive(call, routine.outcome(), hand);
    }
}
