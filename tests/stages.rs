//! Looking inside the compiler: `emit code`, `check --explain`, `--without` and `--print-after`.

mod common;

use common::Folder;
use lozenge_compiler::pass_names;

const SUM_OF_HALVES: &str = "λ w. let 1 (w, n) = #readInt[w]; \
    let rec go : Int -> Int -> Int = λ i. λ s. if i >= n then s else go (i + 1) (s + #div[i, 2]); \
    #printInt[go 0 0, w]";

fn haskell(text: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", text);
    folder
}

#[test]
fn code_is_printed_in_the_notation_of_the_spec() {
    let folder = haskell(
        "module Shapes where\n\
         data Shape = Dot | Line !Int\n\
         instance Show Shape where\n  show Dot = \"\\\".\\n\"\n\
         twice :: (a -> a) -> a -> a\ntwice f ~x = let y = f x in f y\n",
    );
    let (code, printed, _) = folder.shell("lozenge emit code p.hs");
    assert_eq!(code, 0);
    for part in [
        "show @Shape : Shape -> String\nshow @Shape = λ #1.\n  case #1 of\n    Dot → \"\\\".\\n\"\n",
        "trap \"",
        "twice : (a -> a) -> a -> a\ntwice @a = λ f ~x.\n",
        "let y = f#2 x#2\n",
    ] {
        assert!(printed.contains(part), "{part}\n{printed}");
    }
}

#[test]
fn a_program_that_needs_a_heap_has_code_but_no_explanation() {
    let folder = haskell("main = getLine >>= putStrLn . foldl (flip (:)) []");
    assert!(folder.shell("lozenge emit code p.hs").1.contains("foldl @[]"));
    folder.expect("lozenge check --explain p.hs", 1, "", "needs a heap");
    for command in ["check --explain", "emit code"] {
        folder.expect(&format!("lozenge {command} p.core"), 2, "", "only for a .hs file");
    }
}

#[test]
fn each_recursion_is_explained_at_its_line() {
    let folder = haskell(
        "import Lozenge\n\
         data List = Nil | Cons Dia Int List\n\
         bump Nil = Nil\nbump (Cons d x rest) = Cons d (x + 1) (bump rest)\n\
         total Nil = 0\ntotal (Cons _ x rest) = x - total rest\n\
         build :: Int -> List -> IO List\n\
         build n list = if n == 0 then pure list else newDia >>= \\d -> build (n - 1) (Cons d n list)\n\
         main = readLn >>= \\n -> build n Nil >>= print . total . bump\n",
    );
    let expected = "\
p.hs:3:1: `bump`
  a loop: only constructors follow its calls, so their cells are filled first
p.hs:5:1: `total`
  a specialised function that takes stack: work follows a call of itself
p.hs:8:1: `build`
  a loop: it calls itself only last, so it takes no stack
";
    folder.expect("lozenge check --explain p.hs", 0, expected, "");
    folder.write("p.hs", "main = print (sum [1 .. 9])");
    let none = "the program's own files have no recursion\n";
    folder.expect("lozenge check --explain p.hs", 0, none, "");
}

#[test]
fn any_pass_can_be_left_out() {
    let folder = Folder::with(SUM_OF_HALVES);
    let words: Vec<_> = pass_names().map(|name| name.replace(' ', "-")).collect();
    for word in words.iter().chain([&words.join(",")]) {
        let line =
            format!("lozenge emit json p.core --without {word} --print-after {word} > p.json");
        let (code, _, said) = folder.shell(&line);
        assert!(
            code == 0 && said.contains("changed nothing") && !said.contains("-- after"),
            "{said}"
        );
        folder.expect("echo 10 | lozenge eval p.json", 0, "20\n", "");
    }
    let all = words.join(",");
    folder.expect(&format!("echo 10 | lozenge run p.core -O0 --without {all}"), 0, "20\n", "");
    assert!(folder.shell("lozenge emit ir p.core").1.contains("shr"));
    assert!(!folder.shell("lozenge emit ir p.core --without strength-reduction").1.contains("shr"));
    folder.expect("lozenge emit c p.core --without folding", 2, "", "constant-folding");
    folder.expect("lozenge emit core p.core --without inlining", 2, "", "before the IR");
}

#[test]
fn the_result_of_a_pass_goes_to_standard_error() {
    let folder = Folder::with(SUM_OF_HALVES);
    let plain = folder.shell("lozenge emit c p.core").1;
    let (_, c, said) = folder.shell("lozenge emit c p.core --print-after strength-reduction");
    assert_eq!(c, plain);
    assert!(said.starts_with("-- after strength reduction\n") && said.contains("shr"), "{said}");
    assert_eq!(said.matches("-- after").count(), 1);
    let (_, ir, said) = folder.shell("lozenge emit ir p.core --print-after all");
    assert!(said.starts_with("-- after tail calls\n") && said.trim_end().ends_with(ir.trim_end()));
}
