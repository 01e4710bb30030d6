//! Families of programs, at any size, that explode a partial evaluator which copies.
//!
//! Each reads one number. What it must print is worked out here, apart from any evaluator.

use std::fmt::Write;

pub struct Family {
    pub name: &'static str,
    body: fn(i64) -> String,
    numbers: fn(i64, i64) -> Vec<i64>,
}

impl Family {
    pub fn named(name: &str) -> Option<&'static Family> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    pub fn program(&self, size: i64) -> String {
        format!("λ w.\nlet 1 (w0, x0) = #readInt[w];\n{}\n", (self.body)(size))
    }

    pub fn output(&self, size: i64, input: i64) -> String {
        (self.numbers)(size, input).iter().map(|number| format!("{number}\n")).collect()
    }
}

/// `line` for each of 1 to `size`, with `$i` for that number and `$p` for the one before.
fn steps(size: i64, line: &str) -> String {
    (1..=size).fold(String::new(), |mut text, i| {
        let line = line.replace("$i", &i.to_string()).replace("$p", &(i - 1).to_string());
        _ = writeln!(text, "{line}");
        text
    })
}

fn through_branches(size: i64, x: i64) -> Vec<i64> {
    vec![(1..=size).rev().fold(x, |y, i| y + if y == i { 3 } else { 1 }) + x]
}

const IO_MONAD: &str = "\
type IO :: Type1 -> Type2 = λ A. World -o (1 World, A);
let bind : ∀ A :: Type1. ∀ B :: Type1. IO A -> (A -> IO B) -> IO B =
  Λ A. Λ B. λ m. λ k. λ v. let 1 (v1, a) = m v; k a v1;
let skip : IO Unit = λ v. (v, unit);
let say : Int -> IO Unit = λ n. λ v. (#printInt[n, v], unit);
let when : Bool -> IO Unit -> IO Unit = λ c. λ m. if c then m else skip;
";

pub static FAMILIES: [Family; 10] = [
    // Each value is used twice by the next.
    Family {
        name: "shared_values",
        body: |n| format!("{}#printInt[x{n}, w0]", steps(n, "let x$i = x$p + x$p + 1;")),
        numbers: |n, x| vec![(0..n).fold(x, |x, _| x.wrapping_mul(2).wrapping_add(1))],
    },
    // Each function calls the one before from both arms of a branch.
    Family {
        name: "shared_functions",
        body: |n| {
            let line = "let f$i : Int -> Int = λ y. if y == $i then f$p (y + 3) else f$p (y + 1);";
            format!("let f0 : Int -> Int = λ y. y + x0;\n{}#printInt[f{n} x0, w0]", steps(n, line))
        },
        numbers: through_branches,
    },
    // The same, with a function passed down the chain.
    Family {
        name: "shared_higher_order",
        body: |n| {
            let ty = "(Int -> Int) -> Int -> Int";
            let line = format!(
                "let h$i : {ty} = λ f. λ y. if y == $i then h$p f (y + 3) else h$p f (y + 1);"
            );
            let last = format!("#printInt[h{n} (λ z. z + x0) x0, w0]");
            format!("let h0 : {ty} = λ f. λ y. f y;\n{}{last}", steps(n, &line))
        },
        numbers: through_branches,
    },
    // Each function is picked at run time, and wraps the one before.
    Family {
        name: "chosen_functions",
        body: |n| {
            let line = "let a$i : Int -> Int = λ y. f$p (y + 100); \
                        let b$i : Int -> Int = λ y. f$p y + 1; \
                        let f$i = if x0 == $i then a$i else b$i;";
            format!("let f0 : Int -> Int = λ y. y;\n{}#printInt[f{n} x0, w0]", steps(n, line))
        },
        numbers: |n, x| vec![x + n + if (1..=n).contains(&x) { 99 } else { 0 }],
    },
    // A run of `when`s in a monad that the program defines.
    Family {
        name: "conditional_actions",
        body: |n| {
            let actions = steps(n, "bind @Unit @Unit (when (x0 == $i) (say $i)) λ u$i.");
            format!(
                "{IO_MONAD}let main : IO Unit =\n{actions}say 0;\nlet 1 (w1, done) = main w0;\nw1"
            )
        },
        numbers: |n, x| (1..=n).filter(|i| *i == x).chain([0]).collect(),
    },
    // Nothing but length.
    Family {
        name: "long_sequence",
        body: |n| format!("{}w{n}", steps(n, "let 1 w$i = #printInt[x0 + $i, w$p];")),
        numbers: |n, x| (1..=n).map(|i| x + i).collect(),
    },
    // Nothing but depth: C compilers limit how far blocks nest.
    Family {
        name: "else_chain",
        body: |n| format!("{}w0", steps(n, "if x0 == $i then #printInt[$i * $i, w0] else")),
        numbers: |n, x| (1..=n).filter(|i| *i == x).map(|i| i * i).collect(),
    },
    // Each function holds the one before twice over, so it reaches `x0` by 2^n paths.
    Family {
        name: "shared_captures",
        body: |n| {
            let line = "let g$i = f$p; \
                        let f$i : Int -> Int = λ y. if y == $i then f$p (y + 3) else g$i (y + 1);";
            format!("let f0 : Int -> Int = λ y. y + x0;\n{}#printInt[f{n} x0, w0]", steps(n, line))
        },
        numbers: through_branches,
    },
    // One closure holds every constant, and a loop runs it.
    Family {
        name: "stored_actions",
        body: |n| {
            format!(
                "type IO = World -o World;\n\
                 let then' : IO -> IO -> IO = λ a. λ b. λ v. b (a v);\n\
                 let say : Int -> IO = λ n. λ v. #printInt[n, v];\n\
                 let a0 = say x0;\n{}\
                 let rec go : Int -> IO = λ k. λ v. if k == 0 then v else go (k - 1) (a{n} v);\n\
                 go 2 w0",
                steps(n, "let a$i = then' a$p (say $i);")
            )
        },
        numbers: |n, x| [x].into_iter().chain(1..=n).collect::<Vec<_>>().repeat(2),
    },
    // One function out of many arms.
    Family {
        name: "chain_of_functions",
        body: |n| {
            let arms = steps(n, "if x0 == $i then λ y. y * $i else");
            format!("let f : Int -> Int =\n{arms}λ y. y;\n#printInt[f (f 2), w0]")
        },
        numbers: |n, x| vec![if (1..=n).contains(&x) { 2 * x * x } else { 2 }],
    },
];
