//! Random Haskell programs with data in place, which Lozenge must accept.
//!
//! A variable that holds cells leaves the scope when it is mentioned, and comes back for each arm of
//! a branch. So each is used at most once on every path. Every expression is total.

mod expr;

use crate::HaskellProgram;
use arbitrary::Unstructured;
use lozenge_generate::{Choices, bytes_of};

#[derive(Clone, Copy, PartialEq)]
enum Ty {
    Int,
    List,
    Tree,
    Bag,
    Maybe,
    Pair,
    /// A function that may hold cells, and so is called once.
    Closure,
    Dia,
}

impl Ty {
    /// Those that an expression can be made for, the commoner more often.
    const MADE: [Ty; 10] = [
        Ty::Int,
        Ty::Int,
        Ty::List,
        Ty::List,
        Ty::List,
        Ty::Tree,
        Ty::Bag,
        Ty::Maybe,
        Ty::Pair,
        Ty::Closure,
    ];

    fn name(self) -> &'static str {
        ["Int", "List", "Tree", "Bag", "(Maybe List)", "(Int, List)", "(Int -> Int)", "Dia"]
            [self as usize]
    }

    /// A function from it to an `Int`.
    fn summary(self) -> &'static str {
        let bag = "(\\(Bag n xs) -> n + total xs)";
        [
            "id",
            "total",
            "weigh",
            bag,
            "maybe 0 total",
            "(\\(n, xs) -> n - total xs)",
            "($ 2)",
            "const 0",
        ][self as usize]
    }
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Ty,
    is_free: bool,
}

struct Generator<'a, 'b> {
    choices: Choices<'a, 'b>,
    scope: Vec<Variable>,
    /// The types of the parameters and of the result of `f0`, `f1` and so on.
    functions: Vec<(Vec<Ty>, Ty)>,
    names: usize,
}

/// The same seed gives the same program on every machine.
pub fn generate_haskell_in_place(seed: u64) -> HaskellProgram {
    let bytes = bytes_of(seed, 1 << 13);
    let choices = Choices(&mut Unstructured::new(&bytes));
    Generator { choices, scope: Vec::new(), functions: Vec::new(), names: 0 }.program()
}

impl Generator<'_, '_> {
    fn program(mut self) -> HaskellProgram {
        let mut text = include_str!("preamble.hs").to_owned();
        (0..self.choices.below(4)).for_each(|_| text += &self.function());
        let mut lines: Vec<_> =
            (0..3).map(|_| format!("{} <- readLn :: IO Int", self.bind(Ty::Int))).collect();
        lines.extend((0..2).map(|_| self.making()));
        lines.extend((0..self.choices.between(3, 12)).map(|_| self.statement(2)));
        for Variable { name, ty, .. } in self.scope.iter().filter(|variable| variable.is_free) {
            lines.push(format!("print ({} {name})", ty.summary()));
        }
        text += &format!("\nmain :: IO ()\nmain = do\n  {}\n", lines.join("\n  "));
        let input: String = (0..3).map(|_| format!("{}\n", self.choices.below(20))).collect();
        HaskellProgram { text, input: input.into() }
    }

    fn function(&mut self) -> String {
        let takes = |choices: &mut Choices| {
            if choices.chance(15) { Ty::Dia } else { choices.pick(&Ty::MADE) }
        };
        let mut parameters = vec![Ty::Int];
        parameters.extend((0..self.choices.between(1, 3)).map(|_| takes(&mut self.choices)));
        let (name, result) = (format!("f{}", self.functions.len()), self.choices.pick(&Ty::MADE));
        let names: Vec<_> = parameters.iter().map(|ty| self.bind(*ty)).collect();
        let body = self.expr(result, 4);
        self.scope.clear();
        let signature: Vec<_> = parameters.iter().chain([&result]).map(|ty| ty.name()).collect();
        self.functions.push((parameters, result));
        format!("\n{name} :: {}\n{name} {} = {body}\n", signature.join(" -> "), names.join(" "))
    }

    fn bind(&mut self, ty: Ty) -> String {
        self.names += 1;
        self.scope.push(Variable { name: format!("v{}", self.names), ty, is_free: true });
        format!("v{}", self.names)
    }

    /// A variable of this type, which is then used up unless it is an `Int`.
    fn variable(&mut self, ty: Ty) -> Option<String> {
        let fits = |i: &usize| self.scope[*i].ty == ty && self.scope[*i].is_free;
        let fitting: Vec<_> = (0..self.scope.len()).filter(fits).collect();
        let variable = &mut self.scope[*fitting.get(self.choices.below(fitting.len()))?];
        variable.is_free = ty == Ty::Int;
        Some(variable.name.clone())
    }

    fn scoped(&mut self, inner: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let text = inner(self);
        self.scope.truncate(outer);
        text
    }

    /// The arms of a branch. What any of them uses is used up.
    fn arms<const N: usize>(
        &mut self,
        mut arm: impl FnMut(&mut Self, usize) -> String,
    ) -> [String; N] {
        let (before, mut after) = (self.scope.clone(), self.scope.clone());
        let arms = std::array::from_fn(|i| {
            self.scope.clone_from(&before);
            let text = arm(self, i);
            after.iter_mut().zip(&self.scope).for_each(|(all, own)| all.is_free &= own.is_free);
            text
        });
        self.scope = after;
        arms
    }

    /// Code that runs many times, and so mentions nothing older that holds cells.
    fn repeated(&mut self, inner: impl FnOnce(&mut Self) -> String) -> String {
        let before = self.scope.clone();
        self.scope.retain(|variable| variable.ty == Ty::Int);
        let text = inner(self);
        self.scope = before;
        text
    }

    /// Code whose uses do not count, as it ends in an error that no input reaches.
    fn doomed(&mut self, inner: impl FnOnce(&mut Self) -> String) -> String {
        let before = self.scope.clone();
        let text = inner(self);
        self.scope = before;
        text
    }

    fn making(&mut self) -> String {
        if self.choices.chance(35) {
            return format!("{} <- newDia", self.bind(Ty::Dia));
        }
        let length = self.expr(Ty::Int, 1);
        format!("{} <- build {length}", self.bind(Ty::List))
    }

    /// Statements, then an action that gives this type.
    fn block(&mut self, ty: Ty, depth: usize) -> String {
        self.scoped(|this| {
            let statements: String =
                (0..this.choices.below(3)).map(|_| this.statement(depth) + "; ").collect();
            format!("do {{ {statements}pure {} }}", this.expr(ty, 2))
        })
    }

    fn statement(&mut self, depth: usize) -> String {
        let (ty, inner) = (self.choices.pick(&Ty::MADE), depth.saturating_sub(1));
        match self.choices.below(if depth == 0 { 5 } else { 10 }) {
            0 => self.making(),
            1 => format!("print {}", self.expr(Ty::Int, 3)),
            2 | 3 => format!("let {{ {} }}", self.binding(3)),
            4 => self.variable(Ty::Dia).map_or_else(|| self.making(), |d| format!("freeDia {d}")),
            5 => format!("when {} ({} >>= print)", self.condition(1), self.block(Ty::Int, inner)),
            6 => {
                let (condition, [yes, no]) =
                    (self.condition(1), self.arms(|this, _| this.block(ty, inner)));
                format!("{} <- if {condition} then {yes} else {no}", self.bind(ty))
            }
            7 => {
                let (start, steps) = (self.expr(Ty::List, 1), self.expr(Ty::Int, 0));
                let step = self.repeated(|this| {
                    format!(
                        "\\{} {} -> {}",
                        this.bind(Ty::List),
                        this.bind(Ty::Int),
                        this.block(Ty::List, inner)
                    )
                });
                format!("{} <- foldM ({step}) {start} [1 .. {steps} `mod` 4]", self.bind(Ty::List))
            }
            8 => {
                let each = self.repeated(|this| {
                    format!("\\{} -> {}", this.bind(Ty::Int), this.block(Ty::Int, inner))
                });
                format!("forM_ (toList {}) (({each}) >=> print)", self.expr(Ty::List, 1))
            }
            _ => format!(
                "when {} ({} >> error \"unreached\")",
                self.never(),
                self.doomed(|this| this.block(Ty::Int, inner))
            ),
        }
    }
}
