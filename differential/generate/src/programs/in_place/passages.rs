//! Passes linear values through polymorphic and higher-order functions.

use super::hand::{Hand, Value};
use super::owned::Owned;
use crate::Feature::Cells;
use crate::programs::Generator;
use crate::programs::build::{apply, declarations, var};
use lozenge_spec::syntax::{Expr, Form};

const TWICE: &str = "let $ : ∀ A :: Type3. (A -o A) -> A -o A = Λ A. λ f. λ a. f (f a);";
const THROUGH_A_CELL: &str = "let $ : ∀ A :: Type1. Dia -o A -o (1 Dia, 1 A) =
    Λ A. λ d. λ a. let 1 c : #Cell[1 A] = #put[d, a]; #take[c];";
/// That of a monad whose actions run once.
const BIND: &str = "let $ : ∀ A :: Type3. ∀ B :: Type3. (World -o (1 World, 1 A))
      -o (A -o World -o (1 World, 1 B)) -o World -o (1 World, 1 B) =
    Λ A. Λ B. λ m. λ k. λ w. let 1 (v, a) = m w; k a v;";

impl Generator<'_, '_> {
    /// The hand must have the `World`.
    pub(super) fn passage(&mut self, hand: &mut Hand) {
        let Some(value) = self.draw(hand, |ty| !matches!(ty, Owned::Closure(_))) else { return };
        let ty = value.ty.clone();
        match self.choices.below(3) {
            0 if ty.is_free() => {
                let twice = self.library_function(TWICE, &[&ty]);
                let step = self.linear_function(Hand::default(), Some(&ty), false, &ty);
                self.receive(apply(apply(twice, step), value.expr), (false, Some(&ty)), hand);
            }
            1 if self.has(Cells) => {
                let through = self.library_function(THROUGH_A_CELL, &[&ty]);
                let dia = self.assemble(&Owned::Dia, hand).expect("the hand has the `World`");
                let both = Owned::Product([Owned::Dia, ty].into());
                self.receive(apply(apply(through, dia), value.expr), (false, Some(&both)), hand);
            }
            _ => self.bind_actions(value, hand),
        }
    }

    /// Each of the two actions captures linear values.
    fn bind_actions(&mut self, value: Value, hand: &mut Hand) {
        let (between, others) = (value.ty.clone(), self.some_data(hand, false));
        let types: Vec<_> = others.iter().chain([&value]).map(|value| value.ty.clone()).collect();
        let result = self.product_of(&types);
        let bind = self.library_function(BIND, &[&between, &result]);
        let holding = |values| Hand { values, ..Hand::default() };
        let first = self.linear_function(holding(vec![value]), None, true, &between);
        let second = self.linear_function(holding(others), Some(&between), true, &result);
        let run = [first, second, hand.take_world()].into_iter().fold(bind, apply);
        self.receive(run, (true, Some(&result)), hand);
    }

    /// Declares a copy of `definition`, and applies it to types.
    fn library_function(&mut self, definition: &str, arguments: &[&Owned]) -> Expr {
        let name = self.fresh("f");
        self.here().decls.extend(declarations(&definition.replace('$', &name.text)));
        arguments
            .iter()
            .fold(var(&name), |function, ty| Form::TypeApply(function, self.spell_owned(ty)).into())
    }

    fn linear_function(
        &mut self,
        mut hand: Hand,
        parameter: Option<&Owned>,
        is_effectful: bool,
        goal: &Owned,
    ) -> Expr {
        self.scopes.push(Default::default());
        let mut names: Vec<_> =
            parameter.map(|ty| self.binder(ty, &mut hand)).into_iter().collect();
        names.extend(is_effectful.then(|| self.world_binder(&mut hand)));
        (hand.steps, hand.growth) = (self.choices.below(3), self.choices.below(2));
        let body = self.end_scope_with(hand, Some(goal));
        names.into_iter().rfold(body, |body, name| Form::Lambda(name, None, body).into())
    }
}
