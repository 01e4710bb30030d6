//! `eval --trace`, for each of the things that `eval` runs.

mod common;

use common::Folder;

/// The trace of a run whose exit code and output are those of a run without one.
fn trace(folder: &Folder, arguments: &str, input: &str) -> String {
    let run = |flag| folder.shell(&format!("echo {input} | lozenge eval {flag} {arguments}"));
    let (plain, traced) = (run(""), run("--trace"));
    assert_eq!((plain.0, plain.1), (traced.0, traced.1));
    traced.2.strip_suffix(&plain.2).unwrap().to_owned()
}

#[test]
fn core_shows_each_rule_and_its_redex() {
    let folder = Folder::with(
        "let rec first : ['None | 'Some Int] -> Int = λ m. case m { 'None -> 0 | 'Some n -> n }
         and second : Int = first ('Some 4);
         let same : ∀ A :: Type1. A -> A = Λ A. λ x. x;
         λ w. #printInt[same @Int second, w]",
    );
    let trace = trace(&folder, "p.core", "");
    let expected = [
        "    4 E-TypeBeta (Λ T0. λ x. x) @Int",
        "    5 E-RecCall  second",
        "    6 E-RecArg   first ('Some 4)",
        "    7 E-RecCall  first ('Some 4)",
        "    8 E-Beta     (λ m. case m { … }) ('Some 4)",
        "    9 E-Case     case 'Some 4 { | 'None -> 0 | 'Some n -> n }",
        "   10 E-Beta     (λ x. x) 4",
        "   11 E-Prim     #printInt[4, world]  ⟶  world",
    ];
    assert_eq!(trace.lines().skip(3).collect::<Vec<_>>(), expected);
}

#[test]
fn a_long_term_is_cut_short() {
    let (sum, name) = (["1"; 3000].join(" + "), "x".repeat(500));
    let wide = ["2"; 3000].join(", ");
    let folder = Folder::with(&format!("λ w. let {name} = ({wide}); #printInt[{sum}, w]"));
    let trace = trace(&folder, "p.core --fuel 20", "");
    assert_eq!(trace.lines().count(), 20);
    assert!(trace.lines().all(|line| line.chars().count() < 120), "{trace}");
}

#[test]
fn an_endless_trace_ends_with_its_reader() {
    let folder = Folder::with("let rec go : World -o World = λ w. go w; go");
    folder.write("p.hs", "main = go where go = return () >> main");
    folder.expect("lozenge emit json p.core > p.json", 0, "", "");
    for file in ["p.core", "p.json", "--lazy p.hs"] {
        let line = format!("lozenge eval --trace {file} 2>&1 | head -n 40 | wc -l | tr -d ' '");
        folder.expect(&line, 0, "40\n", "");
    }
}

#[test]
fn haskell_shows_what_is_needed_and_what_is_early() {
    let folder = Folder::with("");
    folder.write("p.hs", "double n = n + n\nmain = print (fst (double 4, 1 `div` 0 :: Int))");
    let [lazy, eager] = ["--lazy p.hs", "--eager p.hs"].map(|mode| trace(&folder, mode, ""));
    for wanted in ["H-Call           p.hs:1:1: double _\n", ":: Int))  ⟶  8\n", "library)\n"] {
        assert!(lazy.contains(wanted), "{lazy}");
    }
    let division = "early H-Force    p.hs:2:30: 1 `div` 0\n";
    assert!(eager.contains(division) && !lazy.contains("p.hs:2:30"), "{eager}");
}

#[test]
fn the_ir_shows_each_instruction_with_its_operands() {
    let folder = Folder::with("λ w. let 1 (w, n) = #readInt[w]; #printInt[#div[7, n], w]");
    folder.expect("lozenge emit json p.core > p.json", 0, "", "");
    let expected = "    1 function 0 (`main`), block 0, instruction 0: readInt\n    \
                        2 function 0 (`main`), block 0, instruction 1: div (7, n = 0)\n";
    assert_eq!(trace(&folder, "p.json", "0"), expected);
}
