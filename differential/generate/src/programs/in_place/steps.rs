//! The random steps that change a hand, and the block that leads from a hand to a goal.

use super::hand::{Hand, Value};
use super::owned::Owned;
use crate::Feature::*;
use crate::programs::Generator;
use crate::programs::build::{apply, binary, int, var};
use crate::programs::ty::INT;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult};
use lozenge_spec::{IntOp, Prim};

type Step<G> = fn(&mut G, &mut Hand);

impl Generator<'_, '_> {
    /// Code that gives `goal`, and the `World` if the hand has it. If not, `goal` must be free and
    /// not plain.
    pub(super) fn block(&mut self, hand: Hand, goal: Option<&Owned>) -> Expr {
        self.scopes.push(Default::default());
        self.end_scope_with(hand, goal)
    }

    /// As [`Self::block`], in the scope that has been opened for it.
    pub(super) fn end_scope_with(&mut self, hand: Hand, goal: Option<&Owned>) -> Expr {
        let is_effectful = hand.world.is_some();
        let mut body = self.work(hand, goal);
        if !self.has(Sugar) && matches!(*body.form, Form::Tuple(_) | Form::Lambda(..)) {
            let (name, annotation) =
                (self.fresh("t"), Some(self.spell_outcome(is_effectful, goal)));
            let value = std::mem::replace(&mut body, var(&name));
            self.here().decls.push(Decl::Let {
                mult: Mult::One,
                names: vec![name],
                annotation,
                value,
            });
        }
        self.end_scope(body)
    }

    pub(super) fn end_scope(&mut self, body: Expr) -> Expr {
        Expr::block(self.scopes.pop().map(|scope| scope.decls).unwrap_or_default(), body)
    }

    fn work(&mut self, mut hand: Hand, goal: Option<&Owned>) -> Expr {
        loop {
            self.settle(&mut hand);
            let branches = |value: &Value| matches!(value.ty, Owned::Sum(_) | Owned::Queue(_));
            if let Some(value) = hand.take(|value| value.is_opening && branches(value)) {
                return self.branch_on(value, hand, goal);
            }
            let Some(steps) = hand.steps.checked_sub(1) else { return self.finish(hand, goal) };
            hand.steps = steps;
            match self.choices.weighted(&[(10, 0), (5, 1), (2, 2)]) {
                0 => self.step_with(&mut hand),
                1 => {
                    let test = self.briefly(Self::condition);
                    // An arm that drops everything ends a recursion early, as `takeWhile` does.
                    let empty = Hand { world: hand.world.clone(), ..Hand::default() };
                    let gives_up = !hand.recursion.is_spent() && self.choices.chance(35);
                    let kept = if gives_up { empty } else { hand.clone() };
                    let other = self.error(6).unwrap_or_else(|| self.block(kept, goal));
                    return Form::If(test, other, self.block(hand, goal)).into();
                }
                _ => {
                    let value = self.draw(&mut hand, |ty| *ty != Owned::Dia);
                    hand.values.extend(value.map(Value::opening));
                }
            }
        }
    }

    fn finish(&mut self, mut hand: Hand, goal: Option<&Owned>) -> Expr {
        if hand.world.is_none() && goal == Some(&Owned::digest()) {
            return self.digest(hand);
        }
        // A tail call loses nothing if the routine has a parameter to put things in.
        let is_gathering = hand.recursion.has_accumulator();
        if self.choices.chance(if is_gathering { 55 } else { 6 })
            && let Some((call, _)) = self.recursive_call(&mut hand, |result| result == goal)
        {
            if hand.world.is_some() {
                self.clear(&mut hand);
            }
            return hand.world.into_iter().fold(call, apply);
        }
        if matches!(goal, Some(Owned::Product(_) | Owned::Plain(_))) {
            for _ in 0..2 {
                self.recurse(&mut hand);
            }
        }
        let value = goal.map(|goal| self.assemble(goal, &mut hand).expect("the goal can be made"));
        if hand.world.is_some() {
            self.clear(&mut hand);
        }
        let mut parts: Vec<_> = hand.world.into_iter().chain(value).collect();
        if parts.len() == 1 { parts.remove(0) } else { Form::Tuple(parts).into() }
    }

    pub(super) fn step_with(&mut self, hand: &mut Hand) {
        let holds = |wanted: fn(&Owned) -> bool| {
            usize::from(hand.values.iter().any(|value| wanted(&value.ty)))
        };
        let (effects, defines) = (usize::from(hand.world.is_some()), usize::from(hand.may_define));
        let (any, unbounded) = (holds(|_| true), holds(Owned::is_unbounded));
        let table: [(usize, Step<Self>); 14] = [
            (1, Self::trap_or_effect),
            ((1 - defines) * (3 * effects + self.with(Traps, 3)), Self::trap_or_effect),
            (usize::from(!hand.recursion.is_spent()) * 5, Self::recurse),
            (
                usize::from(!hand.recursion.is_spent()) * self.with(Traps, self.with(Division, 12)),
                Self::trap_on_the_way_back,
            ),
            (unbounded * (1 + 24 * defines), Self::transform),
            (effects * (1 + 3 * defines), Self::create),
            (any * defines * (3 + 10 * (1 - unbounded)), Self::iterate),
            (any * (1 + 3 * defines), Self::regroup),
            (any * effects * 2, |generator, hand| {
                if let Some(value) = generator.draw(hand, |_| true) {
                    generator.consume(value, hand);
                }
            }),
            (effects * self.with(Cells, 1), Self::new_dia),
            (holds(|ty| matches!(ty, Owned::Array(..))) * 14, Self::array_step),
            (effects * self.declared.tables.len().min(1) * 4, Self::table_step),
            (effects * defines * self.with(Arrays, 4), Self::iterate),
            (any * defines * self.with(Polymorphism, 4), Self::passage),
        ];
        self.choices.weighted(&table)(self, hand);
    }

    fn trap_or_effect(&mut self, hand: &mut Hand) {
        if self.has(Traps) && (hand.world.is_none() || self.choices.chance(35)) {
            let (hazard, unused) = (self.briefly(Self::hazard), self.fresh("unused"));
            self.push_let(Mult::Many, vec![unused], hazard, &INT);
        } else if let Some(world) = hand.world.take() {
            let reads = self.choices.chance(15);
            hand.world =
                Some(if reads { self.read(Prim::ReadInt, INT, world) } else { self.print(world) });
        }
    }

    /// A recursive call whose results are named, and at times something that must come after it.
    fn recurse(&mut self, hand: &mut Hand) {
        if let Some((call, routine)) = self.recursive_call(hand, |_| true) {
            self.run_routine(call, &routine, hand);
            if self.choices.chance(25) {
                self.trap_or_effect(hand);
            }
        }
    }

    /// A recursive call, and then a division that often traps. Output shows if it runs too soon.
    fn trap_on_the_way_back(&mut self, hand: &mut Hand) {
        hand.world = hand.world.take().map(|world| self.print(world));
        if let Some((call, routine)) = self.recursive_call(hand, |_| true) {
            self.run_routine(call, &routine, hand);
            let divisor = binary(IntOp::Mod, self.smallest(&INT), int(3));
            let unused = self.fresh("unused");
            self.push_let(Mult::Many, vec![unused], binary(IntOp::Div, int(1), divisor), &INT);
        }
    }

    /// Passes a value through a routine, which is new unless one fits.
    fn transform(&mut self, hand: &mut Hand) {
        let Some(value) = self.draw(hand, Owned::is_unbounded) else { return };
        let mut known = self.scopes.iter().flat_map(|scope| &scope.transformers);
        let known = known.rfind(|one| {
            one.parameters[0] == value.ty && (hand.world.is_some() || !one.is_effectful)
        });
        let routine = match known.cloned() {
            Some(known) if !hand.may_define || self.choices.chance(35) => known,
            _ if hand.may_define => {
                let routine = self.transformer(&value.ty, hand.world.is_some());
                self.here().transformers.push(routine.clone());
                routine
            }
            _ => return hand.values.push(value),
        };
        let call =
            self.outer_call(&routine, vec![value.expr], hand).expect("its parameters are free");
        self.run_routine(call, &routine, hand);
    }

    pub(super) fn create(&mut self, hand: &mut Hand) {
        let ty = match hand.values.first() {
            Some(like) if !matches!(like.ty, Owned::Closure(_)) && self.choices.chance(35) => {
                like.ty.clone()
            }
            _ => self.owned_type(1),
        };
        self.create_of(ty, hand);
    }

    /// Adds a value: from a builder whose size the input sets, or written out.
    pub(super) fn create_of(&mut self, ty: Owned, hand: &mut Hand) {
        if hand.may_define && self.choices.chance(if ty.is_unbounded() { 80 } else { 30 }) {
            let builder = self.counting(&[], &ty);
            for _ in 0..self.choices.pick(&[1, 1, 2]) {
                let call =
                    self.outer_call(&builder, Vec::new(), hand).expect("it has no parameter");
                self.run_routine(call, &builder, hand);
            }
            return;
        }
        let (world, growth) = (hand.world.take(), self.choices.between(1, 3));
        let made = self.block(Hand { world, growth, ..Hand::default() }, Some(&ty));
        self.receive(made, (true, Some(&ty)), hand);
    }

    /// One or two of the values that can be stored.
    pub(super) fn some_data(&mut self, hand: &mut Hand, must_be_free: bool) -> Vec<Value> {
        let fits = |ty: &Owned| !matches!(ty, Owned::Closure(_)) && (ty.is_free() || !must_be_free);
        (0..self.choices.between(1, 2)).filter_map(|_| self.draw(hand, fits)).collect()
    }

    /// Carries some values, and some tables, through a loop.
    fn iterate(&mut self, hand: &mut Hand) {
        let values = self.some_data(hand, false);
        let (mut types, given): (Vec<_>, _) =
            values.into_iter().map(|value| (value.ty, value.expr)).unzip();
        let tables = self.declared.tables.clone();
        let plain = tables.get(self.choices.below(tables.len())).cloned().unwrap_or(INT);
        let count = self.choices.pick(&[0, 1, 2, 2, 3]).max(usize::from(types.is_empty()));
        types.extend(vec![Owned::Plain(plain); count]);
        let routine = self.counting(&types, &self.product_of(&types));
        let call = self.outer_call(&routine, given, hand).expect("the hand has the `World`");
        self.run_routine(call, &routine, hand);
    }

    /// Gives some values to an inner block, whose branches meet again in a sum, a closure, a cell
    /// or values like them.
    fn regroup(&mut self, hand: &mut Hand) {
        let world = hand.world.take_if(|_| !self.choices.chance(30));
        let is_effectful = world.is_some();
        let values = self.some_data(hand, !is_effectful);
        let types: Vec<_> = values.iter().rev().map(|value| value.ty.clone()).collect();
        if types.is_empty() {
            hand.world = hand.world.take().or(world);
            return;
        }
        let whole = self.product_of(&types);
        let goal = match self.choices.below(7) {
            1 if self.has(Sums) => Owned::Sum([whole, types[0].clone()].into()),
            2 | 3 if whole.is_free() => Owned::Closure(whole.into()),
            4 if is_effectful && self.has(Cells) => Owned::Cell(whole.into()),
            5 if is_effectful && self.has(Queues) => Owned::Queue(types[0].clone().into()),
            _ => whole,
        };
        let (steps, growth) = (self.choices.between(1, 2), self.choices.below(3));
        let made =
            self.block(Hand { world, values, steps, growth, ..Hand::default() }, Some(&goal));
        self.receive(made, (is_effectful, Some(&goal)), hand);
        if !matches!(goal, Owned::Product(_) | Owned::Sum(_) | Owned::Queue(_) | Owned::Member(..))
            && let Some(value) = hand.values.pop()
        {
            hand.values.push(Value { is_opening: self.choices.chance(70), ..value });
            self.settle(hand);
            hand.values.iter_mut().for_each(|value| value.is_opening = false);
        }
    }
}
