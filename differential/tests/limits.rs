//! Deep programs work on a small stack, and those past a limit are refused.

mod common;

use lozenge_compiler::TooLarge;
use lozenge_differential::{Bounds, Comparison, Observation, compile_checked, observe_oracle};
use lozenge_spec::{Outcome, Source, Verdict, limits};

const DEEP: usize = 20_000;

/// A program that reads `x` and prints `open^n middle close^n`, after `before`.
fn nest(n: usize, before: &str, [open, middle, close]: [&str; 3]) -> String {
    let nested = [open.repeat(n), middle.to_owned(), close.repeat(n)].concat();
    format!("λ w. let 1 (w, x) = #readInt[w]; {before} #printInt[{nested}, w]")
}

fn assert_prints(text: &str, number: usize) {
    let printed = lozenge_spec::print(&lozenge_spec::parse(&Source::new("deep", text)).unwrap());
    let program = common::load(&printed);
    let expected = Observation::new(format!("{number}\n").into(), Outcome::Exit);
    assert_eq!(observe_oracle(&program, &mut &b"1"[..], Bounds::default()).unwrap(), expected);
    let (residual, comparison) = compile_checked(&program, b"1", &expected, u64::MAX).unwrap();
    assert_eq!(comparison, Comparison::Agree);
    assert!(!lozenge_compiler::emit_c(&residual).contains("\n     "), "the C is not flat");
}

#[test]
fn expressions_nest_twenty_thousand_deep() {
    for (parts, number) in [
        (["(", "x", ")"], 1),
        (["", "x", " + x"], DEEP + 1),
        (["x + (", "x", ")"], DEEP + 1),
        (["f (", "x", ")"], DEEP + 1),
        (["let y = ", "x", "; y + 1"], DEEP + 1),
        (["let rec y : Int = ", "x", "; y + 1"], DEEP + 1),
        (["1 + if x < 5 then ", "x", " else 0"], DEEP + 1),
        (["if 0 < (", "x", ") then x else 0"], 1),
        (["case s { 'B -> 0 | 'A y -> y + ", "x", "}"], DEEP + 1),
    ] {
        let before = "let f : Int -> Int = λ y. y + x; let s : ['A Int | 'B] = 'A x;";
        assert_prints(&nest(DEEP, before, parts), number);
    }
}

#[test]
fn types_and_kinds_nest_twenty_thousand_deep() {
    let many = |text: &str| text.repeat(DEEP);
    for (before, argument) in [
        (format!("let rec f : {} Int = {} x;", many("Int -> "), many("λ a. ")), " 2"),
        (format!("let f : {} Int = {} x;", many("∀ A :: Type1. "), many("Λ A. ")), " @Int"),
        (format!("let g : ∀ F :: {} Type1. Int = Λ F. 0; let f = x;", many("Type1 -> ")), ""),
        (
            format!(
                "let rec p : {}Int{2} = {}0{2}; let (f, _) = p;",
                many("(Int, "),
                many("(x, "),
                many(")")
            ),
            "",
        ),
    ] {
        assert_prints(&nest(DEEP, &before, ["", "f", argument]), 1);
    }
}

fn verdict(text: &str) -> Option<Verdict> {
    let source = Source::new("large", text);
    let error = lozenge_spec::load(&source).err()?;
    assert!(error.render(&source, false).len() < 2000, "the message shows the whole line");
    Some(error.verdict())
}

#[test]
fn deeper_nesting_is_refused() {
    for parts in [["(", "x", ")"], ["", "x", "+x"], ["", "x", " x"], ["λ y.", "x", ""]] {
        assert_eq!(verdict(&nest(limits::NESTING as usize, "", parts)), Some(Verdict::TooLarge));
    }
}

#[test]
fn a_file_may_reach_the_size_limit_but_not_pass_it() {
    let padded = |size: usize| "\\w. w".to_owned() + &" ".repeat(size - 5);
    assert_eq!(verdict(&padded(limits::SOURCE_BYTES)), None);
    assert_eq!(verdict(&padded(limits::SOURCE_BYTES + 1)), Some(Verdict::TooLarge));
}

fn tower_of_twice(height: usize) -> String {
    let types: String = (0..height).map(|i| format!("type T{} = T{i} -> T{i};", i + 1)).collect();
    let tower: String = (0..height).rev().map(|i| format!("(twice @T{i}) ")).collect();
    let twice = "let twice : ∀ A :: Type3. (A -> A) -> A -> A = Λ A. λ f. λ y. f (f y);";
    nest(1, &format!("type T0 = Int; {types} {twice}"), [&tower, "(λ y. y + x) 0", ""])
}

#[test]
fn a_tower_of_four_twice_is_small_and_one_of_six_is_refused() {
    assert_prints(&tower_of_twice(4), 65536);
    assert!(common::c_of(&tower_of_twice(4)).len() < 20_000);
    let refusal = lozenge_compiler::compile(&common::load(&tower_of_twice(6))).err();
    assert!(matches!(refusal, Some(TooLarge::Work(_))), "{refusal:?}");
}

#[test]
fn a_tower_of_type_level_twice_is_refused() {
    let mut kind = "Type1 -> Type1".to_owned();
    let mut text = String::new();
    for i in 0..5 {
        kind = format!("({kind}) -> {kind}");
        text += &format!("type W{i} :: {kind} = λ F. λ X. F (F X);");
    }
    text += "type Huge = W4 W3 W2 W1 W0 (λ A. (A, Int)) Int; λ w. w";
    assert_eq!(verdict(&text), Some(Verdict::TooLarge));
}

#[test]
fn data_with_exponentially_many_scalars_compiles_until_a_recursion_passes_it() {
    let doubled: String = (0..60)
        .map(|i| format!("type T{0} = (T{i}, T{i}); let p{0} = (p{i}, p{i});", i + 1))
        .collect();
    let before = format!("type T0 = Int; let p0 = x; {doubled}");
    assert_prints(&nest(60, &format!("{before} let q = p60;"), ["let (q, _) = q; ", "q", ""]), 1);
    let passed = nest(0, &format!("{before} let rec f : T60 -> Int = λ p. 1;"), ["", "f p60", ""]);
    assert!(lozenge_compiler::compile(&common::load(&passed)).is_err());
}
