//! Makes a value out of what is in the hand.

use super::hand::Hand;
use super::owned::Owned;
use crate::Feature::Traps;
use crate::programs::Generator;
use crate::programs::build::in_place;
use crate::programs::ty::{INT, Ty, UNIT};
use crate::programs::write::label;
use lozenge_spec::InPlace;
use lozenge_spec::syntax::{Expr, Form};

impl Generator<'_, '_> {
    /// It must be checked against `ty`. There is always one if `ty` is free or the hand has the
    /// `World`. Otherwise nothing linear is declared, so that an attempt can be taken back.
    pub(super) fn assemble(&mut self, ty: &Owned, hand: &mut Hand) -> Option<Expr> {
        let is_rebuilt = ty.is_unbounded() && hand.can_grow() && !self.choices.chance(12);
        if is_rebuilt { self.construct(ty, hand) } else { self.part(ty, hand) }
    }

    /// As [`Self::assemble`], but if it can it is a recursive call or a value that is there.
    fn part(&mut self, ty: &Owned, hand: &mut Hand) -> Option<Expr> {
        if let Owned::Plain(ty) = ty {
            return Some(self.field(ty, hand));
        }
        if !self.choices.chance(12)
            && let Some(call) = self.recursive_call_for(ty, hand)
        {
            return Some(call);
        }
        let is_in_order = !self.choices.chance(30);
        let found = match ty {
            Owned::Array(..) if hand.world.is_some() && self.choices.chance(20) => None,
            _ if is_in_order => hand.take(|value| value.ty == *ty),
            _ => self.draw(hand, |found| found == ty),
        };
        found.map(|value| value.expr).or_else(|| self.construct(ty, hand))
    }

    fn construct(&mut self, ty: &Owned, hand: &mut Hand) -> Option<Expr> {
        Some(match ty {
            Owned::Plain(ty) => self.field(ty, hand),
            Owned::Dia => {
                hand.world.as_ref()?;
                self.new_dia(hand);
                hand.values.pop()?.expr
            }
            Owned::Cell(content) => {
                in_place(InPlace::Put, [self.part(&Owned::Dia, hand)?, self.part(content, hand)?])
            }
            Owned::Queue(element) => self.queue(ty, element, hand),
            Owned::Array(capacity, element) => {
                hand.world.as_ref()?;
                self.new_array(*capacity, element, hand)
            }
            Owned::Product(fields) => {
                let field =
                    |field: &Owned| match hand.holds(&Owned::Dia) && hand.recursion.is_spent() {
                        true => self.assemble(field, hand),
                        false => self.part(field, hand),
                    };
                Form::Tuple(fields.iter().map(field).collect::<Option<_>>()?).into()
            }
            Owned::Sum(payloads) => self.injection(ty, payloads, hand)?,
            Owned::Member(member, argument) => {
                let unfolding = self.unfolding(*member, argument);
                in_place(InPlace::Fold, [self.construct(&unfolding, hand)?])
            }
            Owned::Closure(result) => {
                let mut captured =
                    Hand { values: std::mem::take(&mut hand.values), ..Hand::default() };
                self.scopes.push(Default::default());
                let parameter = self.binder(&Owned::Plain(INT), &mut captured);
                Form::Lambda(parameter, None, self.end_scope_with(captured, Some(result))).into()
            }
        })
    }

    pub(super) fn new_dia(&mut self, hand: &mut Hand) {
        hand.growth = hand.growth.saturating_sub(1);
        let taken = in_place(InPlace::NewDia, [hand.take_world()]);
        self.receive(taken, (true, Some(&Owned::Dia)), hand);
    }

    /// A field that is kept, one that is moved, or a new value.
    pub(super) fn field(&mut self, ty: &Ty, hand: &mut Hand) -> Expr {
        let fits =
            |(scope, position): &(usize, usize)| self.scopes[*scope].variables[*position].ty == *ty;
        let (first, last) = (hand.fields.iter().position(fits), hand.fields.iter().rposition(fits));
        match self.choices.weighted(&[(10, first), (3, last), (6, None)]) {
            Some(position) => self.take(hand.fields.remove(position)).0,
            None if *ty == INT && self.has(Traps) && self.choices.chance(15) => self.hazard(),
            None => self.briefly(|generator| generator.expr(ty)),
        }
    }

    /// Most often of the alternative that was opened, or else of one that takes more from the hand.
    fn injection(&mut self, sum: &Owned, payloads: &[Owned], hand: &mut Hand) -> Option<Expr> {
        let opened = hand.opened.take_if(|(opened, _)| opened == sum).map(|(_, position)| position);
        let is_wanted = |i: &usize| {
            !matches!(payloads[*i], Owned::Plain(_))
                && (hand.can_grow() || hand.holds(&payloads[*i]))
        };
        let mut order: Vec<_> = (0..payloads.len()).collect();
        order.rotate_left(self.choices.below(payloads.len()));
        order.sort_by_key(|i| (!is_wanted(i), !payloads[*i].is_free()));
        let opened = opened.filter(|_| !self.choices.chance(15));
        let wanted = order.iter().filter(|i| is_wanted(i)).count();
        order[..wanted].rotate_left(self.choices.below(wanted));
        opened.into_iter().chain(order).find_map(|position| {
            let (payload, before) = (&payloads[position], hand.clone());
            if *payload == Owned::Plain(UNIT) {
                return Some(Form::Inject(label(position), None).into());
            }
            let made = self.part(payload, hand);
            if made.is_none() {
                *hand = before;
            }
            Some(Form::Inject(label(position), Some(made?)).into())
        })
    }

    /// Joins the queues that are there, and adds elements while there are cells.
    fn queue(&mut self, ty: &Owned, element: &Owned, hand: &mut Hand) -> Expr {
        let there = |generator: &mut Self, hand: &mut Hand| {
            let call = generator.recursive_call_for(ty, hand);
            call.or_else(|| generator.draw(hand, |found| found == ty).map(|value| value.expr))
        };
        let empty = || in_place(InPlace::EmptyQueue, []);
        let mut queue = there(self, hand).unwrap_or_else(empty);
        while hand.can_grow() {
            let before = hand.clone();
            let Some((dia, added)) = self.part(&Owned::Dia, hand).zip(self.part(element, hand))
            else {
                *hand = before;
                break;
            };
            queue =
                in_place(self.choices.pick(&[InPlace::Snoc, InPlace::Cons]), [queue, dia, added]);
        }
        if let Some(other) = there(self, hand).or_else(|| self.choices.chance(8).then(empty)) {
            let mut halves = [queue, other];
            halves.rotate_left(self.choices.below(2));
            queue = in_place(InPlace::Append, halves);
        }
        queue
    }
}
