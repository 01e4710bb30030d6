//! What a few programs have far more of than the rest. Some paths of the compiler need several rare
//! things at once, which independent choices would almost never bring together.

use super::Generator;
use super::build::{apply, binary, int, literal, prim, var};
use super::scope::Slot;
use super::ty::{INT, Ty, TyVar, WORLD};
use crate::Feature::*;
use crate::choices::Choices;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, RecBinding};
use lozenge_spec::{IntOp, IntType, Prim};

#[derive(Clone, Copy, PartialEq)]
pub enum Emphasis {
    Nothing,
    /// Functions and polymorphic values that are used many times.
    Sharing,
    /// Branches that give different closures.
    Joins,
    Loops,
    Hazards,
    /// One function that takes a very wide tuple.
    Width,
}

impl Emphasis {
    pub fn choose(choices: &mut Choices) -> Emphasis {
        use Emphasis::*;
        choices.weighted(&[
            (86, Nothing),
            (2, Sharing),
            (2, Joins),
            (4, Loops),
            (5, Hazards),
            (1, Width),
        ])
    }
}

impl Generator<'_, '_> {
    /// A weight or a chance, which is `raised` in a program with this emphasis.
    pub(super) fn raise(&self, emphasis: Emphasis, usual: usize, raised: usize) -> usize {
        if self.emphasis == emphasis { raised } else { usual }
    }

    /// Declares this many `Int`s, most of which take an instruction at run time.
    pub(super) fn computed(&mut self, count: usize) -> Vec<Slot> {
        let one = |_| {
            let op = self.choices.pick(&[IntOp::Add, IntOp::Sub]);
            let value = self.share(0, |generator| generator.operation(op, IntType::I64, true));
            self.define(value, &INT)
        };
        (0..count).map(one).collect()
    }

    fn sum(&mut self, first: Expr, rest: Vec<Expr>) -> Expr {
        let first = self.inferable(first, &INT);
        let ops = [IntOp::Add, IntOp::Sub];
        rest.into_iter().fold(first, |sum, next| binary(self.choices.pick(&ops), sum, next))
    }

    /// An `Int -> Int` that uses all of `captured`.
    fn closure_over(&mut self, captured: Vec<Slot>) -> Expr {
        let uses = captured.into_iter().map(|slot| self.take(slot).0).collect();
        self.integer_function(|generator| {
            let first = generator.share(20, |generator| generator.body(&INT));
            generator.sum(first, uses)
        })
    }

    pub(super) fn integer_function(&mut self, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mut name = None;
        let body = self.scoped(&INT, |generator| {
            name = Some(generator.bind(&INT));
            body(generator)
        });
        Form::Lambda(name.expect("it was bound"), None, body).into()
    }

    /// Uses a value that holds closures, each path's over variables that only that path has.
    pub(super) fn through_join(&mut self, goal: &Ty) -> Option<Expr> {
        self.spend(6);
        let function = INT.to(INT);
        let other = self.choices.pick(&[&INT, &INT, &function]).clone();
        let mut parts = [function.clone(), other].map(|ty| (Mult::Many, ty));
        parts.rotate_left(usize::from(self.choices.chance(25)));
        let ty = match self.choices.below(6) {
            1..=4 if self.has(Pairs) => Ty::Product(parts.into()),
            5 if self.has(Sums) => Ty::Sum(parts.into()),
            _ => function,
        };
        let mut value = self.path(&ty);
        for _ in 0..self.choices.pick(&[1, 2, 1, 3]) {
            value = Form::If(self.share(0, Self::condition), self.path(&ty), value).into();
        }
        let slot = self.define(value, &ty);
        Some(self.use_for(slot, goal))
    }

    fn path(&mut self, ty: &Ty) -> Expr {
        let made = self.scoped(ty, |generator| generator.holding_closures(ty));
        self.portable(made, ty)
    }

    fn holding_closures(&mut self, ty: &Ty) -> Expr {
        match ty {
            Ty::Product(fields) => {
                Form::Tuple(fields.iter().map(|(_, ty)| self.holding_closures(ty)).collect()).into()
            }
            Ty::Arrow(..) if self.choices.chance(90) => {
                let count = self.choices.pick(&[1, 2, 0, 3, 1, 2]);
                let captured = self.computed(count);
                self.closure_over(captured)
            }
            _ => self.share(20, |generator| generator.expr(ty)),
        }
    }

    /// Calls a function of a wide tuple a few times. It may give a closure over all the fields.
    pub(super) fn through_wide_tuple(&mut self, goal: &Ty) -> Option<Expr> {
        self.emphasis = Emphasis::Nothing;
        self.spend(12);
        let width = self.choices.weighted(&[(8, 8), (28, 20), (3, 130), (1, 260)]);
        let tuple = Ty::Product(vec![(Mult::Many, INT); width].into());
        let is_curried = self.choices.chance(60);
        let result = if is_curried { INT.to(INT) } else { INT };
        let parameter = self.fresh("t");
        let body = self.scoped(&result, |generator| {
            let fields = (0..width).map(|_| (generator.bind(&INT), generator.newest()));
            let (names, slots) = fields.unzip();
            generator.push_let(Mult::Many, names, var(&parameter), &tuple);
            if is_curried { generator.closure_over(slots) } else { generator.body(&INT) }
        });
        let function = self.define(Form::Lambda(parameter, None, body).into(), &tuple.to(result));
        let constants = self.choices.pick(&[100, 90, 0]);
        let calls = (0..self.choices.between(2, 3)).map(|_| {
            let fields = (0..width).map(|_| {
                let is_constant = self.choices.chance(constants);
                if is_constant { self.constant(IntType::I64) } else { self.smallest(&INT) }
            });
            let argument = Form::Tuple(fields.collect()).into();
            let call = apply(self.take(function).0, argument);
            if is_curried { self.call(call, &INT) } else { call }
        });
        let calls = calls.collect();
        let total = self.sum(int(0), calls);
        Some(self.eliminate(total, &INT, goal))
    }

    /// `Λ A. let …; λ …`, so that giving it a type is work in its own right.
    pub(super) fn staged_abstraction(&mut self, ty: &Ty) -> Expr {
        self.scopes.push(Default::default());
        let count = self.choices.between(2, 6);
        self.computed(count);
        let mut made = self.abstraction(ty);
        let decls = self.scopes.pop().expect("it was pushed above").decls;
        let Form::TypeLambda(_, _, body) = &mut *made.form else { unreachable!("it is a `∀`") };
        *body = Expr::block(decls, std::mem::replace(body, Form::Unit.into()));
        made
    }

    /// Declares a sum whose layout depends on a type variable, so that the type is not just erased.
    pub(super) fn sum_over(&mut self, var: TyVar) {
        if self.find(|_, found| *found == Ty::Var(var)).is_some() {
            let ty = Ty::Sum([(Mult::Many, Ty::Var(var)), (Mult::Many, self.scalar_type())].into());
            let value = self.share(0, |generator| generator.introduce(&ty));
            self.define(value, &ty);
        }
    }

    /// A loop that prints tens of kilobytes in few steps, which is more than a buffer holds.
    pub(super) fn flood(&mut self, world: Expr) -> Expr {
        let [name, n, w, x] = ["r", "n", "w", "x"].map(|stem| self.fresh(stem));
        let long = literal(IntType::I64, i128::from(self.choices.bits() >> 1));
        let printed = (0..16).fold(var(&w), |world, _| prim(Prim::PrintInt, [var(&x), world]));
        let value = binary(IntOp::Sub, long, var(&n));
        let step = Expr::block(
            vec![Decl::Let { mult: Mult::Many, names: vec![x], annotation: None, value }],
            apply(apply(var(&name), binary(IntOp::Sub, var(&n), int(1))), printed),
        );
        let body = Form::If(binary(IntOp::Eq, var(&n), int(0)), var(&w), step).into();
        let value = Form::Lambda(n, None, Form::Lambda(w, None, body).into()).into();
        let call = apply(apply(var(&name), int(self.choices.between(55, 110))), world);
        let signature = self.spell(&INT.to(Ty::action(WORLD)));
        self.here().decls.push(Decl::Rec(vec![RecBinding { name, signature, value }]));
        self.unpack(call, &WORLD)
    }
}
