//! Monadic code: written against a dictionary for any monad, then run in one from a small library.

use super::Generator;
use super::build::{apply, declarations, var};
use super::ty::{INT, Ty, TyVar};
use super::write::{kind_of, named, type_name};
use crate::Feature;
use lozenge_spec::Order;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};
use std::rc::Rc;

/// The operations in scope for a type variable, besides `pure`.
#[derive(Clone)]
pub struct Monad {
    var: TyVar,
    bind: Name,
}

/// A monad's order, what it needs, and its `λ A.`, `pure`, `bind`, `tick` and `run`.
struct Instance(Order, Option<Feature>, [&'static str; 5]);

/// No lambda or pair here stands under a `let`, so that the paper's prototype can check them.
/// `tick : Int -> M Int` is the monad's own effect, and `run : M Int -> World -o (1 World, Int)`.
const LIBRARY: [Instance; 7] = [
    Instance(Order::Data, None, ["A", "a", "k m", "n + 1", "(w, m)"]),
    Instance(
        Order::Data,
        None,
        [
            "(Int, A)",
            "(0, a)",
            "let (s, x) = m; let (t, y) = k x; let r : (Int, B) = (s + s + t, y); r",
            "(n, n)",
            "let (s, x) = m; let 1 r : (1 World, Int) = (#printInt[s, w], x); r",
        ],
    ),
    Instance(
        Order::Data,
        Some(Feature::Sums),
        [
            "['A Int | 'B A]",
            "'B a",
            "case m { 'A e -> 'A e | 'B x -> k x }",
            "if n == 3 then 'A n else 'B n",
            "case m { 'A e -> (#printInt[e, w], 0) | 'B x -> (w, x) }",
        ],
    ),
    Instance(
        Order::FirstOrder,
        None,
        ["Int -> A", "λ r. a", "λ r. k (m r) r", "λ r. r - n", "(w, m 5)"],
    ),
    Instance(
        Order::FirstOrder,
        None,
        [
            "Int -> (Int, A)",
            "λ s. (s, a)",
            "λ s. let (t, x) = m s; k x t",
            "λ s. (s + n, s)",
            "let (s, x) = m 1; let 1 r : (1 World, Int) = (#printInt[s, w], x); r",
        ],
    ),
    Instance(
        Order::FirstOrder,
        None,
        [
            "World -o (1 World, A)",
            "λ v. (v, a)",
            "λ v. let 1 (u, x) = m v; k x u",
            "λ v. (#printInt[n, v], n)",
            "m w",
        ],
    ),
    Instance(
        Order::Higher,
        None,
        ["(A -> Int) -> Int", "λ c. c a", "λ c. m (λ x. k x c)", "λ c. c n - n", "(w, m (λ x. x))"],
    ),
];

impl Instance {
    /// Declares `M`, `pure`, `bind`, `tick` and `run`, each with `suffix` after its name.
    fn declarations(&self, suffix: u32, with_state: bool) -> Vec<Decl> {
        let Instance(order, _, own) = self;
        let signatures = |stem: &str, order: Order, [ty, pure, bind, tick, run]: [&str; 5]| {
            let (m, order) = (format!("M{stem}"), order as u8);
            format!(
                "type {m} :: Type1 -> Type{order} = λ A. {ty};
                 let pure{stem} : ∀ A :: Type1. A -> {m} A = Λ A. λ a. {pure};
                 let bind{stem} : ∀ A :: Type1. ∀ B :: Type1. {m} A -> (A -> {m} B) -> {m} B =
                   Λ A. Λ B. λ m. λ k. {bind};
                 let tick{stem} : Int -> {m} Int = λ n. {tick};
                 let run{stem} : {m} Int -> World -o (1 World, Int) = λ m. λ w. {run};"
            )
        };
        let text = if with_state {
            let state = signatures("$", (*order).max(Order::FirstOrder), STATE_TRANSFORMER);
            signatures("$i", *order, *own) + &state
        } else {
            signatures("$", *order, *own)
        };
        declarations(&text.replace('$', &suffix.to_string()))
    }
}

const STATE_TRANSFORMER: [&str; 5] = [
    "Int -> M$i (Int, A)",
    "λ s. pure$i @(Int, A) (s, a)",
    "λ s. bind$i @(Int, A) @(Int, B) (m s) (λ p. let (t, x) = p; k x t)",
    "λ s. bind$i @Int @(Int, Int) (tick$i (s + n)) (λ x. pure$i @(Int, Int) (x, s))",
    "run$i (bind$i @(Int, Int) @Int (m 2) (λ p. let (t, x) = p; pure$i @Int (t - x))) w",
];

impl Generator<'_, '_> {
    /// Declares a monad and some code for any monad, and runs the one in the other.
    pub(super) fn monadic_statement(&mut self, world: Expr) -> Expr {
        let usable: Vec<_> = LIBRARY.iter().filter(|m| m.1.is_none_or(|f| self.has(f))).collect();
        let (instance, with_state) = (self.choices.pick(&usable), self.choices.chance(20));
        let order = if with_state { instance.0.max(Order::FirstOrder) } else { instance.0 };
        let higher = order.max(self.choices.pick(&[Order::FirstOrder, Order::Data]));
        // To pass the monad for a variable of a higher order takes subkinding through an arrow.
        let order = if self.has(Feature::Sugar) { higher } else { order };
        let monad = self.fresh_type(order, true);
        let part = |stem: &str| Name::new(&format!("{stem}{}", monad.number));
        self.here().decls.extend(instance.declarations(monad.number, with_state));
        self.spend(4);

        let (code, scheme) = self.code_for_any(monad);
        let name = self.fresh("f");
        let code_name = var(&name);
        self.push_let(Mult::Many, vec![name], code, &scheme);
        let dictionary = Form::Tuple(vec![var(&part("pure")), var(&part("bind"))]).into();
        let instantiated = Form::TypeApply(code_name, named(&part("M"))).into();
        let action = apply(apply(instantiated, dictionary), var(&part("tick")));
        self.unpack(apply(apply(var(&part("run")), action), world), &INT.with_world())
    }

    /// `Λ M. λ dictionary. λ tick. …`, which gives an `M Int`, and its type.
    fn code_for_any(&mut self, monad: TyVar) -> (Expr, Ty) {
        let [a, b] = [(); 2].map(|()| self.fresh_type(Order::Data, false));
        let m = |ty: Ty| Ty::Apply(monad, Rc::new(ty));
        let pure = Ty::Forall(a, Ty::Var(a).to(m(Ty::Var(a))).into());
        let bind = m(Ty::Var(a)).to(Ty::Var(a).to(m(Ty::Var(b))).to(m(Ty::Var(b))));
        let bind = Ty::Forall(a, Ty::Forall(b, bind.into()).into());
        let dictionary = Ty::Product([(Mult::Many, pure.clone()), (Mult::Many, bind)].into());

        let (dictionary_name, mut tick) = (self.fresh("d"), None);
        let body = self.scoped(&m(INT), |generator| {
            generator.here().type_variables.push(monad);
            let (pure, bind) = (generator.bind(&pure), generator.fresh("bind"));
            generator.here().variables[0].uses = 1;
            tick = Some(generator.bind(&INT.to(m(INT))));
            let names = vec![pure, bind.clone()];
            generator.push_let(Mult::Many, names, var(&dictionary_name), &dictionary);
            generator.here().monad = Some(Monad { var: monad, bind });
            generator.fuel += 8;
            generator.bound_before(&m(INT), |generator| generator.body(&m(INT)))
        });
        let lambda = |name, body| Expr::from(Form::Lambda(name, None, body));
        let code = lambda(dictionary_name, lambda(tick.expect("it was bound"), body));
        let kind = (self.has(Feature::Sugar) && self.choices.chance(20)).then(|| kind_of(monad));
        let scheme = Ty::Forall(monad, dictionary.to(INT.to(m(INT)).to(m(INT))).into());
        (Form::TypeLambda(type_name(monad), kind, code).into(), scheme)
    }

    pub(super) fn monadic(&mut self, ty: &Ty) -> Option<Expr> {
        let may_recurse =
            self.has(Feature::Recursion) && ty.order() <= Order::FirstOrder && self.fuel > 4;
        if may_recurse && self.choices.chance(25) {
            return self.new_recursion(ty);
        }
        Some(self.bound_before(ty, |generator| generator.body(ty)))
    }

    /// `bind m λ x. rest`, if `ty` is in a monad, and else `rest`.
    pub(super) fn bound_before(&mut self, ty: &Ty, rest: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mut monads = self.scopes.iter().filter_map(|scope| scope.monad.clone());
        let (Some(Monad { var: monad, bind }), Ty::Apply(_, result)) =
            (monads.find(|monad| matches!(ty, Ty::Apply(var, _) if *var == monad.var)), ty)
        else {
            return self.scoped(ty, rest);
        };
        let element = if self.choices.chance(60) { INT } else { self.any_type(Order::Data, 1) };
        let first = Ty::Apply(monad, Rc::new(element.clone()));
        let maker = self.find(|_, found| *found != first && *found.result() == first);
        let first = self.share(35, |generator| match maker {
            Some(slot) => generator.use_for(slot, &first),
            None => generator.expr(&first),
        });
        let mut name = None;
        let body = self.scoped(ty, |generator| {
            name = Some(generator.bind(&element));
            rest(generator)
        });
        let bind = Form::TypeApply(var(&bind), self.write(&element)).into();
        let bind = Form::TypeApply(bind, self.write(result)).into();
        apply(apply(bind, first), Form::Lambda(name.expect("it was bound"), None, body).into())
    }
}
