//! What evaluation makes of a recursion, and whom it blames for a refusal.

use crate::check;
use lozenge_specialiser::{Fate, Thresholds, specialise, specialise_explained};

/// The fates of `f`, in a program that prints `expression`, where `n` is read at run time.
fn fates(definitions: &str, expression: &str) -> Vec<Fate> {
    let text =
        format!("{definitions}\nmain = readLn >>= \\n -> print (n + 0 :: Int, {expression})");
    let explained = specialise_explained(&check(&text), &Thresholds::default(), &mut Vec::new());
    let accounts = explained.unwrap_or_else(|error| panic!("{}", error.summary())).1;
    accounts.into_iter().find(|account| account.name == "f").expect("`f` is recursive").fates
}

const UP_TO: &str = "f a b = if a > b then [] else a : f (a + 1) b";

#[test]
fn a_recursion_is_a_loop_a_function_or_nothing() {
    assert_eq!(fates("f n = if n < 2 then n else f (n `div` 2)", "f n"), [Fate::Loop]);
    let fibonacci = "f n = if n < 2 then n else f (n - 1) + f (n - 2)";
    assert_eq!(fates(fibonacci, "f n"), [Fate::Recursive]);
    assert_eq!(fates(fibonacci, "f (5 :: Int)"), [Fate::UnrolledOverKnownData]);
    assert_eq!(fates(fibonacci, "n"), [Fate::NoCode]);
}

#[test]
fn a_function_is_specialised_to_each_function_that_it_is_given() {
    let found = fates("f g n = if n < 2 then n else f g (g n)", "f pred n, f (`div` 2) n");
    assert_eq!(found, [Fate::Loop, Fate::Specialised(2)]);
}

#[test]
fn a_list_is_fused_and_is_computed_for_each_consumer() {
    assert_eq!(fates(UP_TO, "sum (f 1 n)"), [Fate::Fused]);
    assert_eq!(fates(UP_TO, "sum (f 1 n) + product (f 2 n)"), [Fate::Fused]);
    let either = "let xs = f 1 n in if n > 9 then sum xs else maximum xs";
    assert_eq!(fates(UP_TO, either), [Fate::Fused]);
    let twice = fates(UP_TO, "let xs = f 1 n in sum xs + maximum xs");
    assert_eq!(twice, [Fate::Fused, Fate::ComputedTwice]);
}

#[test]
fn a_recursion_is_unrolled_over_known_data_or_against_growth() {
    let total = "f [] = 0\nf (x : xs) = x + f xs";
    assert_eq!(fates(total, "f (n : n : [])"), [Fate::UnrolledOverKnownData]);
    let composed = "f k g = if k == (0 :: Int) then g else f (k - 1) (\\x -> g x + x)";
    assert_eq!(fates(composed, "f 9 (* n) n"), [Fate::UnrolledAgainstGrowth]);
}

#[test]
fn an_accumulator_that_may_not_be_needed_is_evaluated_early() {
    let found =
        fates("f k a = if k == 0 then a else if k < 0 then 0 else f (k - 1) (a `div` k)", "f n n");
    assert!(matches!(&found[..], [Fate::Loop, Fate::EarlyArgument(_)]), "{found:?}");
}

/// The error, as it is shown.
fn refusal(text: &str) -> String {
    let program = check(text);
    let error = specialise(&program, &Thresholds::default(), &mut Vec::new()).expect_err("refused");
    program.sources.render(&error, false, false)
}

#[test]
fn a_recursion_in_the_library_is_blamed_on_the_users_call_of_it() {
    let said = refusal(
        "import Control.Applicative\n\
         newtype Scan a = Scan {scan :: String -> Maybe (a, String)}\n\
         instance Functor Scan where fmap f p = pure f <*> p\n\
         instance Applicative Scan where\n  \
           pure a = Scan (\\s -> Just (a, s))\n  \
           p <*> q = Scan (\\s -> do { (f, t) <- scan p s; (a, u) <- scan q t; Just (f a, u) })\n\
         instance Alternative Scan where\n  \
           empty = Scan (const Nothing)\n  \
           p <|> q = Scan (\\s -> scan p s <|> scan q s)\n\
         item = Scan (\\s -> case s of { c : t -> Just (c, t); _ -> Nothing })\n\
         main = getLine >>= print . scan (many item)",
    );
    assert!(said.contains("Main.hs:11:33"), "{said}");
}

#[test]
fn a_second_use_is_blamed_on_the_copy_and_shows_where_each_is_needed() {
    let said = refusal(
        "import qualified Lozenge.Array as A\n\
         data Bank = Bank {slots :: A.Array Int}\n\
         view f bank = (f bank, bank)\n\
         main = A.filledArray 4 0 >>= \\a -> readLn >>= \\i -> case view (fst . A.get i . slots) (Bank a) of\n  \
           (x, bank) -> print x\n    \
             >> print (fst (A.get x (slots bank)))",
    );
    assert!(said.contains("`bank` is used twice") && said.contains("Main.hs:3:"), "{said}");
    assert!(said.matches("what it holds is needed here").count() == 2, "{said}");
}

#[test]
fn only_a_program_that_builds_functions_is_told_of_closures() {
    let actions = "main = readLn >>= \\n -> go n (pure ())\n\
                   go :: Int -> IO () -> IO ()\ngo 0 a = a\ngo n a = go (n - 1) (print n >> a)";
    let list = "main = readLn >>= \\n -> print (go n [])\n\
                go :: Int -> [Int] -> [Int]\ngo 0 a = a\ngo n a = go (n - 1) (n : a)";
    let functions = "main = readLn >>= \\n -> print (go n id 1)\n\
                     go :: Int -> (Int -> Int) -> Int -> Int\ngo 0 f = f\ngo n f = go (n - 1) (f . (+ n))";
    for (text, has_closures) in [(actions, false), (list, false), (functions, true)] {
        let said = refusal(text);
        assert!(said.contains("needs a heap") && said.contains("Main.hs:4:"), "{said}");
        assert_eq!(said.contains("closure"), has_closures, "{said}");
    }
}

#[test]
fn a_left_recursion_is_refused_early_unless_its_depth_is_known() {
    let program = |depth| {
        check(&format!(
            "walks :: Int -> Int -> [[Int]]\nwalks _ 0 = [[]]\n\
             walks n k = [s : w | w <- walks n (k - 1), s <- [1 .. n], and [s /= t + i | (i, t) <- zip [0 ..] w]]\n\
             main = readLn >>= \\n -> print (length (walks n {depth}))"
        ))
    };
    let within = &Thresholds::default().within(1_000_000);
    let error = specialise(&program("n"), within, &mut Vec::new()).expect_err("refused");
    assert!(error.title().contains("needs a heap"), "{}", error.title());
    assert!(specialise(&program("4"), within, &mut Vec::new()).is_ok());
}
