//! The linear values that the code being made may still use, and how they are taken apart.

use super::owned::Owned;
use super::routines::Recursion;
use crate::programs::Generator;
use crate::programs::build::{apply, in_place, infers, var};
use crate::programs::scope::Slot;
use crate::programs::ty::{INT, UNIT};
use crate::programs::write::label;
use lozenge_spec::InPlace;
use lozenge_spec::syntax::{Arm, Decl, Expr, Form, Mult, Name, Pattern};

/// Each arm of a branch gets a copy.
#[derive(Clone, Default)]
pub struct Hand {
    pub world: Option<Expr>,
    pub values: Vec<Value>,
    /// The unrestricted variables that came out of them, in order, until they are put back or shown.
    pub fields: Vec<Slot>,
    /// The sum that was opened first, and which alternative it was.
    pub opened: Option<(Owned, usize)>,
    pub recursion: Recursion,
    /// How many more steps are to be taken.
    pub steps: usize,
    /// How many more cells are to be taken from the pool, besides those that a type demands.
    pub growth: usize,
    /// Whether a step may declare a routine.
    pub may_define: bool,
}

#[derive(Clone)]
pub struct Value {
    /// Its type can be inferred.
    pub expr: Expr,
    pub ty: Owned,
    pub descent: Descent,
    /// Whether it is to be taken apart, down to its unbounded parts.
    pub is_opening: bool,
}

/// What a value is to the one that a structural recursion is over.
#[derive(Clone, Copy, PartialEq)]
pub enum Descent {
    Unrelated,
    Subject,
    Smaller,
}

impl Value {
    pub fn new(expr: Expr, ty: &Owned) -> Value {
        Value { expr, ty: ty.clone(), descent: Descent::Unrelated, is_opening: false }
    }

    pub fn opening(self) -> Value {
        Value { is_opening: true, ..self }
    }
}

impl Hand {
    pub fn take_world(&mut self) -> Expr {
        self.world.take().expect("only code that has the `World` has effects")
    }

    /// The first value that is `wanted`.
    pub fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Option<Value> {
        self.values.iter().position(wanted).map(|position| self.values.remove(position))
    }

    pub fn holds(&self, ty: &Owned) -> bool {
        self.values.iter().any(|value| value.ty == *ty)
    }

    pub fn can_grow(&self) -> bool {
        self.holds(&Owned::Dia) || (self.world.is_some() && self.growth > 0)
    }
}

impl Generator<'_, '_> {
    /// Any one of the values whose type is `wanted`.
    pub(super) fn draw(
        &mut self,
        hand: &mut Hand,
        wanted: impl Fn(&Owned) -> bool,
    ) -> Option<Value> {
        let fitting: Vec<_> =
            (0..hand.values.len()).filter(|i| wanted(&hand.values[*i].ty)).collect();
        fitting.get(self.choices.below(fitting.len())).map(|i| hand.values.remove(*i))
    }

    /// A new variable, which goes in the hand.
    pub(super) fn binder(&mut self, ty: &Owned, hand: &mut Hand) -> Name {
        if let Owned::Plain(ty) = ty {
            let name = self.bind(ty);
            hand.fields.push(self.newest());
            return name;
        }
        let name = self.fresh("v");
        hand.values.push(Value::new(var(&name), ty));
        name
    }

    pub(super) fn world_binder(&mut self, hand: &mut Hand) -> Name {
        let name = self.fresh("w");
        hand.world = Some(var(&name));
        name
    }

    fn part_binder(&mut self, whole: &Value, ty: &Owned, hand: &mut Hand) -> Name {
        let (count, name) = (hand.values.len(), self.binder(ty, hand));
        if let Some(part) = hand.values.get_mut(count) {
            let is_related = whole.descent != Descent::Unrelated;
            part.descent = if is_related { Descent::Smaller } else { Descent::Unrelated };
            part.is_opening = whole.is_opening && !ty.is_unbounded();
        }
        name
    }

    /// Binds what `value` gives: the `World` if it has effects, and `goal`.
    pub(super) fn receive(
        &mut self,
        value: Expr,
        (is_effectful, goal): (bool, Option<&Owned>),
        hand: &mut Hand,
    ) {
        let is_inferred = infers(&value)
            && !matches!(*value.form, Form::Block(..) | Form::If(..) | Form::Case(..));
        let annotation = (!is_inferred).then(|| self.spell_outcome(is_effectful, goal));
        let world = is_effectful.then(|| self.world_binder(hand));
        let names = world.into_iter().chain(goal.map(|goal| self.binder(goal, hand))).collect();
        self.here().decls.push(Decl::Let { mult: Mult::One, names, annotation, value });
        self.settle(hand);
    }

    /// Takes apart every product, and all that is opening, as far as that needs no branch.
    pub(super) fn settle(&mut self, hand: &mut Hand) {
        let opens = |value: &Value| match value.ty {
            Owned::Product(_) => true,
            Owned::Cell(_) | Owned::Member(..) | Owned::Closure(_) => value.is_opening,
            _ => false,
        };
        while let Some(value) = hand.take(opens) {
            let (expr, ty) = match &value.ty {
                Owned::Cell(content) => (
                    in_place(InPlace::Take, [value.expr]),
                    Owned::Product([Owned::Dia, content.as_ref().clone()].into()),
                ),
                Owned::Member(member, argument) => {
                    (in_place(InPlace::Unfold, [value.expr]), self.unfolding(*member, argument))
                }
                Owned::Closure(result) => {
                    let call = apply(value.expr, self.smallest(&INT));
                    self.receive(call, (false, Some(result)), hand);
                    continue;
                }
                Owned::Product(fields) => {
                    let names =
                        fields.iter().map(|ty| self.part_binder(&value, ty, hand)).collect();
                    let (mult, value) = (Mult::One, value.expr);
                    self.here().decls.push(Decl::Let { mult, names, annotation: None, value });
                    continue;
                }
                _ => unreachable!("nothing else opens without a branch"),
            };
            hand.values.push(Value { expr, ty, ..value });
        }
    }

    /// A `case` of a sum or a queue, each of whose arms goes on to `goal`.
    pub(super) fn branch_on(&mut self, value: Value, hand: Hand, goal: Option<&Owned>) -> Expr {
        let (scrutinee, alternatives) = match &value.ty {
            Owned::Sum(payloads) => (
                value.expr.clone(),
                (0..payloads.len()).map(label).zip(payloads.to_vec()).collect(),
            ),
            Owned::Queue(element) => {
                let front = [Owned::Dia, element.as_ref().clone(), value.ty.clone()];
                let empty = (Name::new("Empty"), Owned::Plain(UNIT));
                let front = (Name::new("Front"), Owned::Product(front.into()));
                (in_place(InPlace::Dequeue, [value.expr.clone()]), vec![empty, front])
            }
            _ => unreachable!("nothing else has alternatives"),
        };
        let arms = alternatives.into_iter().enumerate().map(|(position, (label, payload))| {
            let mut hand = hand.clone();
            hand.opened.get_or_insert((value.ty.clone(), position));
            if let Owned::Plain(_) = payload {
                hand.steps /= 2;
                hand.growth = usize::from(hand.growth > 0 && self.choices.chance(20));
            }
            self.scopes.push(Default::default());
            let is_named = payload != Owned::Plain(UNIT);
            let name = is_named.then(|| self.part_binder(&value, &payload, &mut hand));
            Arm { pattern: Pattern::Label(label, name), body: self.end_scope_with(hand, goal) }
        });
        Form::Case(Mult::One, scrutinee, arms.collect()).into()
    }
}
