//! Identity functions that check only if two spellings of an open type have one normal form.
//!
//! Nothing needs a value of these types, so they can have kinds and redexes that others cannot.

use super::Generator;
use super::build::var;
use super::write::named;
use lozenge_spec::Kind;
use lozenge_spec::syntax::{Decl, Form, Mult, Name, Type, TypeForm};

/// One type, without the redexes and with them.
type Spellings = [Type; 2];

struct Context {
    /// Of kinds `Type3 -> Type3`, `Type3 -> Type3 -> Type3` and `(Type3 -> Type3) -> Type3`.
    operators: [Name; 3],
    /// A variable that a redex binds is spelt plainly as that redex's argument.
    variables: Vec<Spellings>,
}

fn both(name: &Name) -> Spellings {
    [named(name), named(name)]
}

fn pair([a, b]: Spellings, [c, d]: Spellings, form: impl Fn(Type, Type) -> TypeForm) -> Spellings {
    [form(a, c).into(), form(b, d).into()]
}

fn lambda(name: &Name, body: Type) -> Type {
    TypeForm::Lambda(name.clone(), Some(Kind::HIGHER), body).into()
}

impl Generator<'_, '_> {
    pub(super) fn type_equation(&mut self) {
        let unary = Kind::arrow(Kind::HIGHER, Kind::HIGHER);
        let kinds = [
            unary.clone(),
            Kind::arrow(Kind::HIGHER, unary.clone()),
            Kind::arrow(unary, Kind::HIGHER),
            Kind::HIGHER,
        ];
        let [f, g, h, a] = ["F", "G", "H", "T"].map(|stem| self.fresh(stem));
        let mut context = Context { operators: [f, g, h], variables: vec![both(&a)] };
        let [plain, reducible] = self.spellings(&mut context, 4);
        let (name, x) = (self.fresh("equal"), self.fresh("x"));
        let mut ty = Type::from(TypeForm::Arrow(Mult::Many, plain, reducible));
        let mut value = Form::Lambda(x.clone(), None, var(&x)).into();
        for (bound, kind) in context.operators.into_iter().chain([a]).zip(kinds) {
            ty = TypeForm::Forall(bound.clone(), kind, ty).into();
            value = Form::TypeLambda(bound, None, value).into();
        }
        let (mult, names) = (Mult::Many, vec![name]);
        self.here().decls.push(Decl::Let { mult, names, annotation: Some(ty), value });
    }

    fn spellings(&mut self, context: &mut Context, depth: usize) -> Spellings {
        let Some(depth) = depth.checked_sub(1) else {
            let count = context.variables.len();
            return context.variables[count - 1 - self.choices.below(count.min(3))].clone();
        };
        let ([f, g, h], x) = (context.operators.each_ref().map(both), self.fresh("T"));
        let (form, part) = (self.choices.below(9), |g: &mut Self, c: &mut _| g.spellings(c, depth));
        let under = |generator: &mut Self, context: &mut Context, plain: Type| {
            context.variables.push([plain, named(&x)]);
            let body = part(generator, context);
            context.variables.pop();
            body
        };
        match form {
            0 => self.spellings(context, 0),
            1 => pair(part(self, context), part(self, context), |from, to| {
                TypeForm::Arrow(Mult::Many, from, to)
            }),
            2 | 3 => {
                let partial = pair(g, part(self, context), TypeForm::Apply);
                pair(partial, self.spellings(context, 0), TypeForm::Apply)
            }
            4 => under(self, context, named(&x))
                .map(|body| TypeForm::Forall(x.clone(), Kind::HIGHER, body).into()),
            5 => {
                let function = under(self, context, named(&x)).map(|body| lambda(&x, body));
                pair(h, function, TypeForm::Apply)
            }
            6 => {
                let is_partial = self.choices.chance(60);
                let [plain, other] =
                    if is_partial { pair(g, part(self, context), TypeForm::Apply) } else { f };
                let expanded = lambda(&x, TypeForm::Apply(other, named(&x)).into());
                pair(h, [plain, expanded], TypeForm::Apply)
            }
            _ => {
                let [meaning, argument] = self.spellings(context, depth / 2);
                let [plain, body] = under(self, context, meaning);
                [plain, TypeForm::Apply(lambda(&x, body), argument).into()]
            }
        }
    }
}
