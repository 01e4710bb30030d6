//! Expressions over data in place. Each is an atom, or in parentheses.

use super::{Generator, Ty};

impl Generator<'_, '_> {
    pub(super) fn condition(&mut self, depth: usize) -> String {
        format!("({} {})", self.choices.pick(&["even", "odd", "(> 5)"]), self.expr(Ty::Int, depth))
    }

    /// A condition that is false, though the compiler cannot tell.
    pub(super) fn never(&mut self) -> String {
        format!("({} `mod` 7 > 7)", self.expr(Ty::Int, 0))
    }

    /// What goes in a `let`. Its names stay in scope.
    pub(super) fn binding(&mut self, depth: usize) -> String {
        let (ty, bang) =
            (self.choices.pick(&Ty::MADE), if self.choices.chance(15) { "!" } else { "" });
        let value = format!("{} :: {}", self.expr(ty, depth), ty.name());
        let pattern = match ty {
            Ty::Pair if self.choices.chance(80) => {
                format!("({}, {})", self.bind(Ty::Int), self.bind(Ty::List))
            }
            Ty::Bag if self.choices.chance(40) => {
                format!("(Bag {} {})", self.bind(Ty::Int), self.bind(Ty::List))
            }
            _ => self.bind(ty),
        };
        format!("{bang}{pattern} = {value}")
    }

    pub(super) fn expr(&mut self, ty: Ty, depth: usize) -> String {
        if (depth == 0 || self.choices.chance(20))
            && let Some(variable) = self.variable(ty)
        {
            return variable;
        }
        let Some(inner) = depth.checked_sub(1) else { return self.constant(ty) };
        let text = match self.choices.below(14) {
            0 => {
                let (condition, [yes, no]) =
                    (self.condition(inner), self.arms(|this, _| this.expr(ty, inner)));
                format!("if {condition} then {yes} else {no}")
            }
            1 | 2 => self.scoped(|this| {
                format!("let {{ {} }} in {}", this.binding(inner), this.expr(ty, inner))
            }),
            3 => self.list_match(ty, inner),
            4 => self.other_match(ty, inner),
            5 => {
                let from = self.choices.pick(&Ty::MADE);
                let argument = format!("({} :: {})", self.expr(from, inner), from.name());
                let function = self
                    .scoped(|this| format!("(\\{} -> {})", this.bind(from), this.expr(ty, inner)));
                format!("{function} {} {argument}", self.choices.pick(&["$", "$!", ". id $"]))
            }
            6 => self.call(ty, inner),
            7 => {
                let (never, [doomed, other]) =
                    (self.never(), self.arms(|this, arm| this.expr([Ty::Int, ty][arm], inner)));
                format!("if {never} then ({doomed} :: Int) `seq` error \"unreached\" else {other}")
            }
            _ => self.made(ty, inner),
        };
        format!("({text})")
    }

    fn constant(&mut self, ty: Ty) -> String {
        match ty {
            Ty::Int => format!("({} :: Int)", self.choices.below(9)),
            Ty::List => "Nil".to_owned(),
            Ty::Maybe => "Nothing".to_owned(),
            Ty::Tree => format!("(Leaf {})", self.expr(Ty::Int, 0)),
            _ => format!("({})", self.made(ty, 0)),
        }
    }

    fn call(&mut self, ty: Ty, depth: usize) -> String {
        let spare = self.scope.iter().filter(|one| one.ty == Ty::Dia && one.is_free).count();
        let fits = |i: &usize| {
            let (parameters, result) = &self.functions[*i];
            *result == ty && parameters.iter().filter(|ty| **ty == Ty::Dia).count() <= spare
        };
        let fitting: Vec<_> = (0..self.functions.len()).filter(fits).collect();
        let Some(&function) = fitting.get(self.choices.below(fitting.len())) else {
            return self.made(ty, depth);
        };
        // The cells are set aside first, or an earlier argument might take them.
        let parameters = self.functions[function].0.clone();
        let cells: Vec<_> = parameters
            .iter()
            .map(|ty| (*ty == Ty::Dia).then(|| self.variable(*ty)).flatten())
            .collect();
        let arguments = parameters
            .iter()
            .zip(cells)
            .map(|(ty, cell)| cell.unwrap_or_else(|| self.expr(*ty, depth)));
        format!("f{function} {}", arguments.collect::<Vec<_>>().join(" "))
    }

    /// A constructor or a function of the preamble.
    fn made(&mut self, ty: Ty, depth: usize) -> String {
        use Ty::*;
        let cell = (matches!(ty, List | Tree) && self.choices.chance(70))
            .then(|| self.variable(Dia))
            .flatten();
        let (choice, from) = (self.choices.below(4), self.choices.pick(&Ty::MADE));
        let mut of = |ty| self.expr(ty, depth);
        match (ty, cell, choice) {
            (List, Some(cell), _) => format!("Cons {cell} {} {}", of(Int), of(List)),
            (List, None, 0) => format!("append {} {}", of(List), of(List)),
            (List, None, 1) => format!("flatten {}", of(Tree)),
            (List, None, 2) => format!("items {}", of(Bag)),
            (List, None, _) => {
                let list = of(List);
                let function = self
                    .repeated(|this| format!("\\{} -> {}", this.bind(Int), this.expr(Int, depth)));
                format!("mapList ({function}) {list}")
            }
            (Tree, Some(cell), _) => {
                format!("Node {cell} (odd {}) {} {}", of(Int), of(Tree), of(Tree))
            }
            (Tree, None, _) => format!("plant {}", of(List)),
            (Bag, _, 0) if depth > 0 => format!("{} {{count = {}}}", of(Bag), of(Int)),
            (Bag, ..) => format!("Bag {} {}", of(Int), of(List)),
            (Maybe, _, 0) if depth > 0 => format!("append {} <$> {}", of(List), of(Maybe)),
            (Maybe, ..) => format!("Just {}", of(List)),
            (Pair, _, 0) => format!("{}, {}", of(Int), of(List)),
            (Pair, ..) => format!("size {}", of(List)),
            (Closure, ..) => {
                self.scoped(|this| format!("\\{} -> {}", this.bind(Int), this.expr(Int, depth)))
            }
            (_, _, 0) => format!("{} + {}", of(Int), of(Int)),
            _ => format!("{} {}", from.summary(), of(from)),
        }
    }

    /// Rows that fall through, to a nested pattern, to the parts and to the whole.
    fn list_match(&mut self, ty: Ty, depth: usize) -> String {
        let subject = self.expr(Ty::List, depth);
        let rows: [String; 4] = self.arms(|this, row| {
            let pattern = match row {
                0 => format!("{}@(Cons _ {} _)", this.bind(Ty::List), this.bind(Ty::Int)),
                1 => {
                    let [d, x, e, y, rest] =
                        [Ty::Dia, Ty::Int, Ty::Dia, Ty::Int, Ty::List].map(|ty| this.bind(ty));
                    format!("Cons {d} {x} (Cons {e} {y} {rest})")
                }
                2 => format!(
                    "Cons {} {} {}",
                    this.bind(Ty::Dia),
                    this.bind(Ty::Int),
                    this.bind(Ty::List)
                ),
                _ => this.bind(Ty::List),
            };
            let guard = if row < 3 { format!(" | {}", this.condition(0)) } else { String::new() };
            format!("{pattern}{guard} -> {}", this.expr(ty, depth))
        });
        let kept = rows.iter().enumerate().filter(|(row, _)| *row == 3 || self.choices.chance(60));
        format!(
            "case {subject} of {{ {} }}",
            kept.map(|(_, row)| row.as_str()).collect::<Vec<_>>().join("; ")
        )
    }

    fn other_match(&mut self, ty: Ty, depth: usize) -> String {
        let from = self.choices.pick(&[Ty::Maybe, Ty::Tree]);
        let subject = self.expr(from, depth);
        let [empty, full] = self.arms(|this, arm| match (from, arm) {
            (Ty::Maybe, 0) => this.expr(ty, depth),
            (Ty::Maybe, _) => format!("(\\{} -> {})", this.bind(Ty::List), this.expr(ty, depth)),
            (_, 0) => format!("Leaf {} -> {}", this.bind(Ty::Int), this.expr(ty, depth)),
            _ => {
                let [d, left, right] = [Ty::Dia, Ty::Tree, Ty::Tree].map(|ty| this.bind(ty));
                format!("Node {d} _ {left} {right} -> {}", this.expr(ty, depth))
            }
        });
        match from {
            Ty::Maybe => format!("maybe {empty} {full} ({subject} :: Maybe List)"),
            _ => format!("case {subject} of {{ {empty}; {full} }}"),
        }
    }
}
