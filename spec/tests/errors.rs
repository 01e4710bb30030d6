//! Error messages, as a user sees them. Review changes with `cargo insta review`.

use lozenge_spec::Source;

fn messages(programs: &[&str]) -> String {
    let message = |text: &&str| {
        let source = Source::new("example.core", text);
        let error = lozenge_spec::load(&source).err().unwrap_or_else(|| panic!("accepted: {text}"));
        error.render(&source, false) + "\n\n"
    };
    programs.iter().map(message).collect()
}

#[test]
fn syntax() {
    let shown = messages(&[
        "",
        "λ w.\n  let x = 1\n  let y = 2;\n  w",
        "λ w. #printInt[(1 + 2, w]",
        "λ w. #printInt[7 / 2, w]",
        "λ w. #printInt[256u8, w]",
        "λ w. if 1 < 2 < 3 then w else w",
        "λ w. #print[1, w]",
        "λ w. /* w",
        "λ w. let x = 1 in w",
        "λ w. let f : Int -> Int -> Int = λ a b. -a; w",
        "λ w. #error[\"a\\qb\"]",
        "let f : ∀ A. A -> A = Λ A. λ x. x; λ w. w",
    ]);
    insta::assert_snapshot!(shown);
}

#[test]
fn orders() {
    let shown = messages(&[
        "let rec f : Int -> (Int -> Int) -> Int = f;\nλ w. w",
        "let rec f : Int -> (Int, ['None | 'Some Int -> Int]) = f;\nλ w. w",
        "let rec f : ∀ A :: Type1. A -> A = f;\nλ w. w",
        "let f = Λ A :: Type2.\n  let rec go : A -> Int = go;\n  go;\nλ w. w",
        "let id = Λ A :: Type1. λ x : A. x;\nlet f = id @(Int -> Int);\nλ w. w",
        "type Reader :: Type1 -> Type1 = λ A. Int -> A;\nλ w. w",
        "type Pair :: Type1 -> Type1 = λ A. (A, A);\nlet p : Pair = (1, 2);\nλ w. w",
    ]);
    insta::assert_snapshot!(shown);
}

#[test]
fn linearity() {
    let shown = messages(&[
        "λ w.\n  let 1 first = #printInt[1, w];\n  #printInt[2, w]",
        "λ w.\n  let 1 v = if True then #printInt[1, w] else #error[\"no\"];\n  w",
        "λ w.\n  let (v, n) = #readInt[w];\n  v",
        "λ w.\n  let id : World -> World = λ v. v;\n  id w",
        "λ w.\n  let 1 p : (World, Int) = (w, 1);\n  #error[\"no\"]",
        "λ w.\n  let rec f : Int -> World = λ n. w;\n  f 1",
    ]);
    insta::assert_snapshot!(shown);
}

#[test]
fn types() {
    let shown = messages(&[
        "3",
        "λ w. #writeByte[65, w]",
        "λ w. #writeByte[300, w]",
        "let f : Int -> Int = λ n. f n; λ w. w",
        "λ w. let total = 1; #printInt[totl, w]",
        "λ w. let f = λ x. x; w",
        "λ w. let id = Λ A :: Type1. λ x : A. x; #printInt[id 1, w]",
        "let f = Λ A :: Type1. λ x : A. Λ A :: Type1. (x : A); λ w. w",
        "λ w. case ('B : ['A | 'B | 'C Int]) { 'A -> w }",
    ]);
    insta::assert_snapshot!(shown);
}
