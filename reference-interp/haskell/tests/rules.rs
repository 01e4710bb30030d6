//! The oracle against `spec/haskell.md`. Each lazy result is what GHC gives.

use lozenge_haskell::Program;
use lozenge_haskell_interp::{Failure, Mode, Options, Place, Rule, Run, run};
use lozenge_spec::{Outcome, Resource, Source};

const FUEL: u64 = 200_000;

fn check(text: &str) -> Program {
    let checked = lozenge_haskell::check(Source::new("Main.hs", text), &mut |_| None);
    checked
        .result
        .unwrap_or_else(|error| panic!("{}", checked.sources.render(&error, false, false)))
}

/// The output, with `!` after it for a trap and `…` for the end of the fuel.
fn shown((output, run): (Vec<u8>, Run)) -> String {
    let ending = match run.outcome {
        Outcome::Exit => "",
        Outcome::Trap(_) => "!",
        _ => "…",
    };
    String::from_utf8(output).unwrap().trim_end().to_owned() + ending
}

fn evaluate(text: &str, mode: Mode, fuel: Option<u64>) -> (Vec<u8>, Run) {
    run(&check(text), b"", Options::new(mode).fuel(fuel)).unwrap()
}

/// A program, its result in the lazy mode, and the place at which the eager mode traps.
const EARLY: &[(&str, &str, Place)] = &[
    ("f x _ = x\nmain = print (f 1 undefined)", "1", Place::Argument),
    ("f _ y = y\nmain = print (f undefined `seq` 1)", "1", Place::Argument),
    ("f x _ = x\nmain = let y = undefined in print (f 1 y)", "1", Place::Argument),
    ("main = print (fst (1, undefined))", "1", Place::Field),
    ("main = print (length (undefined : []))", "1", Place::Field),
    ("main = case undefined of _ -> print 1", "1", Place::Subject),
    ("main | _ <- undefined = print 1", "1", Place::Subject),
    ("f (div 1 -> _) = 1\nmain = print (f 0)", "1", Place::Subject),
    ("data P = P Int ~Int\nmain = let P a b = P 1 undefined in print a", "1", Place::Field),
    ("f ~_ = 1\nmain = print (f (9223372036854775808 :: Integer))", "1", Place::Ready),
    (
        "data T = E | N Int T\nmain = case N 1 (N undefined E) of N x _ -> print x",
        "1",
        Place::Field,
    ),
    (
        "import Lozenge\nf :: Dia -> Int\nf _ = undefined\nmain = newDia >>= \\d -> let x = f d in print 1",
        "1",
        Place::Let,
    ),
];

/// A program and its result in both modes.
const ALIKE: &[(&str, &str)] = &[
    ("f x ~_ = x\nmain = print (f 1 undefined)", "1"),
    ("data P = P Int ~Int\nf (P a b) = g a b\ng a _ = a\nmain = print (f (P 1 undefined))", "1"),
    ("f (x : xs) = g x xs\ng x _ = x\nmain = print (f (1 : undefined))", "1"),
    ("f a _ = a\nmain = f (print 1) (undefined :: IO ())", "1"),
    ("main = fst (print 1, undefined :: IO ())", "1"),
    ("main = let x = undefined in print y where { y = 1; z = undefined }", "1"),
    ("main = case undefined of ~(_, _) -> print 1", "1"),
    ("main = print (take 3 (let xs = 1 : map (* 2) xs in xs))", "[1,2,4]"),
    ("main = print (zip \"abc\" (cycle [1, 2]))", "[('a',1),('b',2),('c',1)]"),
    ("data S = S !Int\nmain = print 1 >> (S undefined `seq` print 2)", "1!"),
    ("f !_ = print 2\nmain = print 1 >> f (map id undefined)", "1!"),
    ("main = print 1 >> (filter (< 0) [1 :: Int ..] `seq` print 2)", "1…"),
    ("main = print 1 >> let x = x + 1 in print (x :: Int)", "1!"),
    ("f 0 = 1\nmain = print (f 0) >> print (f 1)", "1!"),
    ("main = putStr ('a' : 'b' : undefined)", "ab!"),
    ("newtype N = N Int\nf ~(N _) = 1\nmain = print (f undefined)", "1"),
    ("data S = forall a. Show a => S a\nmain = mapM_ (\\(S a) -> print a) [S 1, S 'x']", "1\n'x'"),
    (
        "both :: (forall a. [a] -> Int) -> Int\nboth f = f \"ab\" + f [()]\nmain = print (both length)",
        "3",
    ),
    ("main = let twice f = f . f in print (twice succ 'a', twice (* 2) 1)", "('c',4)"),
    ("newtype M = M Int deriving (Num, Show)\nmain = print (-3 + 1 :: M)", "M (-2)"),
    ("f :: forall (a :: Type1). a -> a\nf x = x\nmain = let !n = f 1 in print n", "1"),
    ("main = print ((minBound :: Int) - 1, (-7) `divMod` 2)", "(9223372036854775807,(-4,1))"),
];

/// What only the lazy mode can run.
const LAZY: &[(&str, &str)] = &[
    ("main = print (product [1 .. 25])", "15511210043330985984000000"),
    ("main = print ((-(2 ^ 70)) `divMod` 0x10000000000000001)", "(-64,64)"),
    ("main = print (fromInteger (2 ^ 64 + 5) :: Int)", "5"),
    (
        "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)\nmain = print (fibs !! 100)",
        "354224848179261915075",
    ),
    (
        "memo = map f [0 ..]\nf n = if n < 2 then n else memo !! (n - 1) + memo !! (n - 2)\nmain = print (f 80)",
        "23416728348467685",
    ),
    ("main = let (a, b) = (1, a + 1) in print b", "2"),
    ("main = let !(Just x) = Just undefined in print 1", "1"),
    ("newtype R = R (Maybe R)\nf (R _) = 1\nmain = print (f undefined)", "1"),
    (
        "f :: Show a => Int -> a -> String\nf 0 x = show x\nf n x = f (n - 1) (x, n)\nmain = putStr (f 2 ())",
        "(((),2),1)",
    ),
];

#[test]
fn the_eager_mode_evaluates_at_each_early_place() {
    for (text, result, place) in EARLY {
        assert_eq!(shown(evaluate(text, Mode::Lazy, Some(FUEL))), *result, "{text}");
        let (output, eager) = evaluate(text, Mode::Eager, Some(FUEL));
        assert!(output.is_empty() && matches!(eager.outcome, Outcome::Trap(_)), "{text}");
        assert_eq!(eager.early.last().map(|early| early.place), Some(*place), "{text}");
    }
}

#[test]
fn elsewhere_the_modes_agree_whatever_the_answers() {
    for (text, result) in ALIKE {
        let program = check(text);
        for (mode, seed) in [Mode::Lazy, Mode::Eager]
            .into_iter()
            .flat_map(|mode| [(mode, None), (mode, Some(1)), (mode, Some(2))])
        {
            let options = Options::new(mode).fuel(Some(FUEL)).seed(seed);
            assert_eq!(shown(run(&program, b"", options).unwrap()), *result, "{options:?}: {text}");
        }
    }
}

#[test]
fn the_lazy_mode_shares_ties_knots_and_has_no_bound_on_integers() {
    for (text, result) in LAZY {
        assert_eq!(shown(evaluate(text, Mode::Lazy, Some(FUEL))), *result, "{text}");
    }
}

#[test]
fn every_rule_is_in_the_spec_and_is_used_here() {
    let spec = include_str!("../../../spec/haskell.md");
    let mut named: Vec<_> = spec.split([' ', ',']).filter(|word| word.starts_with("H-")).collect();
    let mut all: Vec<_> = Rule::ALL.iter().map(|rule| rule.name()).collect();
    named.sort_unstable();
    all.sort_unstable();
    assert_eq!(named, all);
    let runs: Vec<_> = ALIKE
        .iter()
        .chain(LAZY)
        .map(|(text, _)| evaluate(text, Mode::Lazy, Some(FUEL)).1)
        .collect();
    for rule in Rule::ALL {
        assert!(runs.iter().any(|run| run.coverage.has_fired(*rule)), "{rule:?}");
    }
}

#[test]
fn the_seed_changes_the_answers() {
    let program = check("main = print (sum (take 9 ([1 .. 20] ++ [0])))");
    let steps =
        |seed| run(&program, b"", Options::new(Mode::Lazy).seed(Some(seed))).unwrap().1.steps;
    assert_eq!(steps(1), steps(1));
    assert!((2..10).any(|seed| steps(seed) != steps(1)));
}

#[test]
fn recursion_may_be_a_million_deep() {
    let text = "f :: Int -> Int\nf 0 = 0\nf n = n + f (n - 1)\nmain = print (f 1000000)";
    for mode in [Mode::Lazy, Mode::Eager] {
        assert_eq!(shown(evaluate(text, mode, None)), "500000500000");
    }
}

#[test]
fn fuel_ends_a_loop_and_a_number_that_explodes() {
    for text in ["main = main >> main", "f n = n `seq` f (n * n)\nmain = f 3"] {
        let outcome = evaluate(text, Mode::Lazy, Some(FUEL)).1.outcome;
        assert_eq!(outcome, Outcome::Exhausted(Resource::Fuel), "{text}");
    }
}

#[test]
fn a_world_that_is_used_twice_is_noticed() {
    let text = "import Lozenge\nmain w = let a = primPrintInt 1 w in primPrintInt 2 w";
    let failure = run(&check(text), b"", Options::new(Mode::Lazy)).unwrap_err();
    assert!(matches!(failure, Failure::WorldUsedTwice));
}
