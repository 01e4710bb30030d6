//! Code that needs more to go right at once than independent choices would give: arrays that outlive
//! a recursive call, tail calls from inside closures, and the last value that a type can hold.

use super::Generator;
use super::build::{apply, declarations, var};
use super::ty::INT;
use crate::Feature::*;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Int, IntType};

/// In parentheses, as it may be negative.
fn spelt(ty: IntType, value: i128) -> String {
    format!("({})", Int::new(ty, value).expect("it fits"))
}

/// An array as the text of its type, and the functions `{name}fill` and `{name}sum` for it.
pub(super) struct ArrayKit {
    name: String,
    pub capacity: usize,
    element: &'static str,
}

impl ArrayKit {
    pub(super) fn array_type(&self) -> String {
        format!("#Array[{}, {}]", self.capacity, self.element)
    }

    /// An element made from an `Int` expression.
    pub(super) fn item(&self, number: &str) -> String {
        if self.element == "Int" {
            number.to_owned()
        } else {
            format!("#to{}[{number}]", self.element)
        }
    }

    /// Binds `variable` to a new one, whose length and items depend on the `Int` expression `seed`.
    pub(super) fn make(&self, variable: &str, seed: &str) -> String {
        let ArrayKit { name, capacity, element } = self;
        format!(
            "let 1 (w, {variable}) : (1 World, 1 #Array[{capacity}, {element}]) = #newArray[w];
             let 1 {variable} = {name}fill #mod[{seed}, {}] ({seed}) {variable};",
            capacity + 1
        )
    }

    /// Freezes the array in `variable`, and binds `{variable}n` to its length.
    pub(super) fn freeze(&self, variable: &str) -> String {
        format!("let 1 ({variable}, {variable}n) = #freeze[{variable}];")
    }

    /// An `Int` that depends on all of the frozen `variable`.
    pub(super) fn sum(&self, variable: &str) -> String {
        format!("{}sum {variable} {variable}n {variable}n", self.name)
    }
}

impl Generator<'_, '_> {
    pub(super) fn may_use_idioms(&self) -> bool {
        self.has_all(&[Functions, Pairs, Recursion, Arithmetic, Division, Sugar])
    }

    pub(super) fn idioms(&mut self, world: Expr) -> Expr {
        match self.choices.percentile() {
            0..10 if self.may_use_idioms() && self.has(Arrays) => self.arrays_across_calls(world),
            10..14 if self.may_use_idioms() => self.tail_calls_in_closures(world),
            14..30 if self.may_use_idioms() && self.has(Cells) => self.list_functions(world),
            // Another back end need not share code, and is never given a linked program.
            30..70 if self.may_use_idioms() && self.is_linked => self.doubling(world),
            70..80 if self.may_use_idioms() => self.calls_in_branches(world),
            _ => world,
        }
    }

    /// Runs `body`, which has the `Int` `k` and the `World` `w`, and gives the `World`.
    pub(super) fn run_text(&mut self, body: &str, world: Expr) -> Expr {
        let name = self.fresh("i");
        let text = format!("let {} : Int -> World -o World = λ k. λ w. {body};", name.text);
        self.here().decls.extend(declarations(&text));
        let seed = self.share(0, |generator| generator.expr(&INT));
        self.named(apply(apply(var(&name), seed), world))
    }

    /// Each branch ends in a call of one function, and gives its result with the same or another value.
    fn calls_in_branches(&mut self, world: Expr) -> Expr {
        let beside = [(); 3].map(|()| self.choices.pick(&["1", "1", "1", "2", "2", "k"]));
        let [first, second, third] = beside;
        let body = format!(
            "let rec f : Int -> Int -> Int = λ n. λ s.
               if n < 1 then s else f (n - 1) (s * 3 + #mod[s, n + 1]);
             let (a, b) : (Int, Int) =
               if #mod[k, 3] == 0 then (f 2 k, {first})
               else if #mod[k, 3] == 1 then (f 3 7, {second}) else (f #mod[k, 4] 5, {third});
             #printInt[a, #printInt[b, w]]"
        );
        self.run_text(&body, world)
    }

    /// With the declarations that it needs.
    pub(super) fn array_kit(&mut self) -> (ArrayKit, String) {
        let (name, ty) = (self.fresh("a").text.to_string(), self.int_type());
        let (capacity, element) = (self.choices.pick(&[3, 4, 6, 9, 2]), ty.name());
        let [to, from] = [element, "Int"].map(|to| {
            move |value: &str| {
                if ty == IntType::I64 { value.to_owned() } else { format!("#to{to}[{value}]") }
            }
        });
        let (array, table) =
            (format!("#Array[{capacity}, {element}]"), format!("#Table[{capacity}, {element}]"));
        let text = format!(
            "let rec {name}fill : Int -> Int -> {array} -o {array} = λ n. λ x. λ v.
               if n == 0 then v else {name}fill (n - 1) (x * 3 + 1) #push[v, {}];
             let rec {name}sum : {table} -> Int -> Int -> Int = λ t. λ n. λ s.
               if n == 0 then s else {name}sum t (n - 1) (s * 31 + {});",
            to("x"),
            from("#at[t, n - 1]")
        );
        (ArrayKit { name, capacity, element }, text)
    }

    /// Each depth of a recursion makes arrays of its own length, and reads them after its calls.
    fn arrays_across_calls(&mut self, world: Expr) -> Expr {
        let (kits, declared): (Vec<_>, String) =
            (0..self.choices.pick(&[1, 1, 2])).map(|_| self.array_kit()).unzip();
        let members =
            &["p", "q", "r"][..if self.has(Mutual) { self.choices.pick(&[1, 2, 2, 3]) } else { 1 }];
        // A call that is given an array, or gives one, keeps arrays in another way than one that is not.
        let (takes, gives) = (self.choices.chance(20), self.choices.chance(20));
        let table = format!("#Table[{}, {}]", kits[0].capacity, kits[0].element);
        let parameters = if takes { format!("{table} -> Int -> ") } else { String::new() };
        let result = if gives { format!("({table}, Int)") } else { "Int".to_owned() };
        let (passed, bound) = if takes { ("u un", "λ g. λ gn.") } else { ("", "") };
        let receive = if gives {
            format!("let (y, yn) = x; let x = {};", kits[0].sum("y"))
        } else {
            String::new()
        };
        let member = |(i, name): (usize, &&str)| {
            let (step, other) = (self.choices.between(1, 3), &kits[kits.len() - 1]);
            let mut before = kits[0].make("u", &format!("k + n * {step}")) + &kits[0].freeze("u");
            let mut after = format!("let 1 w = #printInt[x + {}, w];", kits[0].sum("u"));
            if self.choices.chance(50) {
                before += &other.make("v", "k - n");
                after +=
                    &format!("{} let 1 w = #printInt[{}, w];", other.freeze("v"), other.sum("v"));
            }
            if takes {
                after += &format!("let 1 w = #printInt[{}, w];", kits[0].sum("g"));
            }
            let own = if gives { "(u, un)" } else { "un" };
            let call = |callee: &str| {
                format!(
                    "let 1 (w, x) : (1 World, {result}) =
                       if n == 0 then (w, {own}) else {callee} (n - 1) (k + 7) {passed} w; {receive}"
                )
            };
            let mut calls = call(members[(i + 1) % members.len()]);
            if self.choices.chance(20) {
                calls +=
                    &format!("let 1 w = #printInt[x, w]; {}", call(self.choices.pick(members)));
            }
            let given = match (gives, takes) {
                (true, true) => "if #mod[k, 2] == 0 then (g, gn) else (u, un)",
                (true, false) => "(u, un)",
                (false, _) => "x + un",
            };
            format!(
                "{name} : Int -> Int -> {parameters}World -o (1 World, {result}) =
                   λ n. λ k. {bound} λ w. {before} {calls} {after} (w, {given})"
            )
        };
        let group = members.iter().enumerate().map(member).collect::<Vec<_>>().join(" and ");
        let first =
            if takes { kits[0].make("u", "k") + &kits[0].freeze("u") } else { String::new() };
        let depth = members.len().max(2);
        let body = format!(
            "{declared} let rec {group}; {first} let 1 (w, x) = p {depth} k {passed} w; {receive} #printInt[x, w]"
        );
        self.run_text(&body, world)
    }

    /// A loop whose calls come last in closures that are used often, or chosen at run time.
    fn tail_calls_in_closures(&mut self, world: Expr) -> Expr {
        let (result, last, shown) = self.choices.pick(&[
            ("Int", "a", "#printInt[x, w]"),
            ("(Int, Int)", "(a, k)", "let (y, z) = x; #printInt[y - z, w]"),
            ("(Bool, Int)", "(a < k, 5)", "let (y, z) = x; #printInt[if y then z else 0, w]"),
        ]);
        let work =
            self.choices.pick(&["x", "x * 3 + k", "#mod[x * x + k, 7] - #div[x, 3] * (n + x) + 1"]);
        let [other, arm, rest] = [(); 3].map(|()| {
            self.choices.pick(&[
                "f (x + 1)",
                "go (n - 1) x",
                "(if x < k then f else f) x",
                "if x < 2 then f 1 else f x",
            ])
        });
        let choice = self.choices.pick(&[
            "(if a < k then f else g) a",
            "g a",
            "if a == 1 then g k else g a",
        ]);
        let body = format!(
            "let rec go : Int -> Int -> {result} = λ n. λ a.
               let f : Int -> {result} = λ x. if x == 5 then {last} else go (n - 1) ({work});
               let g : Int -> {result} = λ x. if #mod[x, 2] == 0 then ({other}) else ({arm});
               let x = a - n;
               if n == 0 then {last} else if #mod[a, 3] == 0 then ({rest}) else {choice};
             let x = go {} k; {shown}",
            self.choices.between(2, 6)
        );
        self.run_text(&body, world)
    }

    /// A chain of functions that each use the one before twice. It compiles only if their code is
    /// shared, and their closures are not flattened. No input makes it run.
    fn doubling(&mut self, world: Expr) -> Expr {
        const LINKS: usize = 24;
        let first = self.choices.pick(&["x + k", "x * x", "x"]);
        let link = self.choices.pick(&[
            "let f = λ x : Int. f (f x);",
            "let f = λ x : Int. if x < k then f (x + 1) else f (x - 1);",
            "let g = f; let f = λ x : Int. f (g x);",
            "let f = (λ g : Int -> Int. λ x : Int. g (g x)) f;",
            "let f : Int -> Int = if k < n then (λ x. f x + 1) else (λ x. f (x * 2));",
        ]);
        let chain = link.repeat(LINKS);
        let body = format!(
            "let n = k * k; if #mod[n, 4] != 3 then w else let f = λ x : Int. {first}; {chain} #printInt[f k, w]"
        );
        self.run_text(&body, world)
    }

    /// Ends a run with an operation whose result just fits its type, and then one whose result just
    /// does not. The operands depend on the input, so the compiled code must find that out.
    pub(super) fn edge_trap(&mut self, world: Expr) -> Expr {
        if !(self.may_use_idioms() && self.has(Traps) && self.choices.chance(45)) {
            return world;
        }
        let ty = if self.has(Widths) { self.choices.pick(&IntType::ALL) } else { IntType::I64 };
        let (least, most) = (ty.least(), ty.greatest());
        let by = self.theme.power(ty).max(2) + self.choices.below(2) as i128;
        // An operation, a left operand with which it fits, one with which it does not, and the right.
        let mut edges = Vec::new();
        if self.has(Checked) {
            edges.push(("addChecked", most - by, most - by + 1, by));
            edges.push(("subChecked", least + by, least + by - 1, by));
            edges.push(("mulChecked", most / by, most / by + 1, by));
        }
        if self.has(Checked) && ty.is_signed() {
            edges.push(("addChecked", least + by, least + by - 1, -by));
            edges.push(("subChecked", most - by, most - by + 1, -by));
            edges.push(self.choices.pick(&[
                ("mulChecked", least / by, least / by - 1, by),
                ("mulChecked", least + 1, least, -1),
            ]));
        }
        if ty.is_signed() {
            edges
                .extend(["div", "quot"].repeat(2).into_iter().map(|op| (op, least + 1, least, -1)));
        }
        if edges.is_empty() {
            return world;
        }
        let (op, fits, overflows, right) = self.choices.pick(&edges);
        let [fits, overflows, right, one] =
            [fits, overflows, right, 1].map(|value| spelt(ty, value));
        let right = if self.choices.chance(50) {
            right
        } else {
            format!("(if k == 77 then {one} else {right})")
        };
        let body = format!(
            "let 1 w = #printInt[#{op}[if k == 77 then {one} else {fits}, {right}], w];
             #printInt[#{op}[if k == 77 then {fits} else {overflows}, {right}], w]"
        );
        self.run_text(&body, world)
    }
}
