//! `do` blocks in `IO`, `Maybe`, `Either`, the list monad and a `State` that the program defines.

use crate::Feature::*;
use crate::code::{Code, block};
use crate::scope::Variable;
use crate::ty::{BOOL, INT, Sort, Ty, UNIT};
use crate::{Generator, only, part};

const STATE: [&str; 4] = [
    "newtype State s a = State { runState :: s -> (a, s) }",
    "instance Functor (State s) where«fmap = liftM»",
    "instance Applicative (State s) where«pure a = State $ \\s -> (a, s)¦(<*>) = ap»",
    "instance Monad (State s) where",
];
const BINDS: [&str; 3] = [
    "«m >>= k = State $ \\s -> let«(a, t) = runState m s» in runState (k a) t»",
    "«State m >>= k = State $ \\s -> case m s of«(a, t) -> runState (k a) t»»",
    "«m >>= k = State (uncurry (runState . k) . runState m)»",
];
/// Each is declared if the program mentions it.
pub const STATE_FUNCTIONS: [(&str, &str); 6] = [
    ("get", "get = State $ \\s -> (s, s)"),
    ("gets", "gets f = State (\\s -> (f s, s))"),
    ("put", "put s = State $ \\_ -> ((), s)"),
    ("modify", "modify f = State $ \\s -> ((), f s)"),
    ("evalState", "evalState m = fst . runState m"),
    ("execState", "execState m s = snd (runState m s)"),
];

impl Generator<'_, '_> {
    pub(super) fn declare_state(&mut self) {
        if self.is_new("State") {
            let mut lines = STATE.map(str::to_owned).to_vec();
            lines[3] += self.choices.pick(&BINDS);
            self.declarations.push(lines);
        }
    }

    pub(super) fn do_block(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let is_list = ty.name == "[]";
        if is_list && !self.may_loop() {
            return None;
        }
        let count = self.choices.between(1, (size / 3).min(3));
        let each = part(size, count + 1);
        let rest = |g: &mut Self, outer, first| {
            let mut statements = vec![first];
            statements.extend((1..count).map(|_| g.statement(ty, each)));
            let last = if g.choices.chance(60) && ty.args.last() != Some(&UNIT) {
                let value = g.expr_using(outer, &ty.args[ty.args.len() - 1], each);
                let name = g.choices.pick(&["return", "pure"]);
                g.call(name, std::slice::from_ref(&value)).known(value.known && !ty.is_action())
            } else {
                g.expr(ty, each)
            };
            statements.push(last.text);
            Code::open(format!("do{}", block(statements))).known(last.known)
        };
        Some(self.scoped(|g| {
            let outer = g.scope.len();
            // Its annotation fixes the monad, which a consumer such as `length` would not.
            let first = if ty.is_action() { g.statement(ty, each) } else { g.draw(ty, each) };
            if is_list { g.in_loop(|g| rest(g, outer, first)) } else { rest(g, outer, first) }
        }))
    }

    /// One that is not the last of its block. It puts what it binds in scope.
    pub(super) fn statement(&mut self, monad: &Ty, size: usize) -> String {
        let is_list = monad.name == "[]";
        let table = [
            (only(!is_list || self.may_loop(), 4), "draw"),
            (3, "let"),
            (only(is_list || monad.name == "Maybe", 3), "guard"),
            (if monad.is_action() { 9 } else { only(!is_list, 2) }, "effect"),
        ];
        match self.choices.weighted(&table) {
            "draw" => self.draw(monad, size),
            "let" => format!("let{}", block(self.bindings(size))),
            "guard" => format!("guard {}", self.expr(&BOOL, size).arg()),
            _ if monad.is_action() => self.expr(&monad.giving(UNIT), size.max(2)).text,
            // Nothing else says what it gives, as in `min (Left a) (Left b)`.
            _ => self.pinned(&monad.giving(UNIT), size.max(2)).text,
        }
    }

    fn draw(&mut self, monad: &Ty, size: usize) -> String {
        let mut ty = self.some_type(if monad.name == "[]" { Sort::Plain } else { Sort::Any });
        if monad.name == "State" && self.choices.chance(50) {
            ty = monad.args[0].clone();
            return format!("{} <- get", self.irrefutable(&ty));
        }
        let action = self.pinned(&monad.giving(ty.clone()), size);
        let may_fail = matches!(monad.name, "Maybe" | "[]") && self.choices.chance(15);
        let pattern = if may_fail { self.refutable(&ty) } else { self.irrefutable(&ty) };
        format!("{pattern} <- {action}")
    }

    /// The leaf of `IO` and of `State`.
    pub(super) fn simple_action(&mut self, ty: &Ty, size: usize) -> Code {
        match ty.view() {
            ("IO", [result]) if *result == UNIT => {
                let shows =
                    |g: &Self, variable: &Variable| g.sort(variable.ty.uncurried().1) < Sort::Any;
                match (size > 0).then(|| self.take(shows)).flatten() {
                    Some(variable) => self.print_variable(&variable),
                    None => Code::apply("putStrLn", &[self.string()]).known(true),
                }
            }
            ("State", [state, result]) if *result == UNIT => {
                Code::apply("modify", &[self.lambda(std::slice::from_ref(state), state, size)])
            }
            ("State", [state, result]) if size > 0 => {
                Code::apply("gets", &[self.lambda(std::slice::from_ref(state), result, size)])
            }
            (_, args) => Code::apply("return", &[self.leaf(&args[args.len() - 1], size)]),
        }
    }

    /// An `IO ()` that depends on the variable, which must not be an action.
    pub(super) fn print_variable(&mut self, variable: &Variable) -> Code {
        let (name, ty) = (&variable.name, variable.ty.uncurried().1);
        if self.sort(ty) == Sort::Any {
            return Code::apply("print", &[self.digest_variable(variable, &INT).pin(&INT)])
                .known(true);
        }
        self.derive(ty, "Show");
        let made = match (&variable.guard, self.choices.below(2 + self.with(Lists, 1))) {
            (Some(guard), 1) => Code::open(format!("when ({guard} > 0) $ do«print {name}»")),
            (Some(guard), 2) => Code::open(format!("forM_ [1 .. {guard}] $ \\_ -> print {name}")),
            _ => Code::apply("print", &[self.use_variable(variable, ty, 1)]),
        };
        made.known(true)
    }
}
