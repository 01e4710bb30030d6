//! What the Haskell front end says, beside the source that makes it say so.

use lozenge_compiler::haskell::elaborate;
use lozenge_spec::Source;

fn said(programs: &[&str]) -> String {
    let one = |text: &&str| {
        let elaborated = elaborate(Source::new("Main.hs", text), &mut |_| None);
        let error = elaborated.result.as_ref().err().map(|refusal| (refusal.diagnostic(), false));
        let all: Vec<_> = error
            .into_iter()
            .chain(elaborated.warnings.iter().map(|warning| (warning, true)))
            .collect();
        assert!(!all.is_empty(), "nothing is said of {text}");
        all.iter()
            .map(|(message, is_warning)| {
                elaborated.sources.render(message, *is_warning, false) + "\n\n"
            })
            .collect::<String>()
    };
    programs.iter().map(one).collect()
}

#[test]
fn heap() {
    let messages = said(&[
        "go 0 acc = acc\ngo n acc = go (n - 1) (n : acc)\nmain = readLn >>= \\n -> print (go n [] :: [Int])",
        "go 0 f = f\ngo n f = go (n - 1) (f . (+ n))\nmain = readLn >>= \\n -> print (go n id 0)",
        "import Control.Monad\nmain = do\n  n <- readLn\n  xs <- replicateM n readLn\n  print (sum xs)",
        "sieve (p : xs) = p : sieve [x | x <- xs, x `mod` p /= 0]\nsieve [] = []\nmain = readLn >>= \\n -> print (take n (sieve [2 ..]))",
        "data N = Z | S N\nsize Z = 0\nsize (S n) = 1 + size n\nmain = readLn >>= \\n -> print (size (foldl (\\a _ -> S a) Z [1 .. n]))",
        "go 0 ~s = s\ngo n ~s = go (n - 1) (s + n)\nmain = readLn >>= \\n -> print (go n 0)",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn unsupported() {
    let messages = said(&[
        "import Data.Fixed\nmain = return ()",
        "import qualified Data.Text as T\nmain = return ()",
        "main = readFile \"a\" >>= putStr",
        "main = print (sort [2, 1])",
        "{-# LANGUAGE RebindableSyntax #-}\nmain = return ()",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn types() {
    let messages = said(&[
        "main = putStrLn (1 :: Int)",
        "main = print (lenght \"abc\")",
        "same :: a -> a -> Bool\nsame x y = x == y\nmain = return ()",
        "main = readLn >>= print",
        "main = print (take 3)",
        "f x = x x\nmain = return ()",
        "data T = T Maybe\nmain = return ()",
        "data T = T (Int -> Int) deriving Show\nmain = return ()",
        "main = print (1 == 2 == True)",
        "lookup = 1\nmain = print lookup",
        "first :: forall (a :: Type1). a -> a\nfirst x = x\nmain = print (first not True)",
        "import Lozenge\nmain w = case primReadInt w of\n  (_, n) -> primPrintInt n w",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn warnings() {
    let messages = said(&[
        "f (Just (x : _)) True = x\nf Nothing _ = 0\nmain = print (f Nothing True)",
        "sign n\n  | n > 0 = 1\n  | n < 0 = -1\nmain = print (sign 1)",
        "import Data.List\nmain = readLn >>= \\n -> print (sort [n, n - 1 .. 1])",
        "memo = map f [0 ..]\nf n = if n < 2 then n else memo !! (n - 1)\nmain = readLn >>= print . f",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn pragmas() {
    let messages = said(&[
        "{-# LANGUAGE ScopedTypeVariable, NoSuchThing #-}\nmain = return ()",
        "{-# LANGUAGE OverloadedStrings, DataKinds, NoDataKinds, Haskell2010 #-}\nmain = return ()",
        "{-# OPTIONS_GHC -Wall -XTypeOperators #-}\nmain = return ()",
        "{-# LANGUAGE NoNegativeLiterals, NegativeLiterals #-}\nmain = return ()",
        "{-# LANGUAGE MonoLocalBinds #-}\nf n = (g 'a', g True) where g x = (n, x)\nmain = print (f 1)",
        "{-# LANGUAGE MonoLocalBinds #-}\nmain = putStrLn True",
    ]);
    insta::assert_snapshot!(messages);
}

/// GHC rejects each of these for its pragmas, so the corpus cannot hold them.
#[test]
fn a_missing_pragma_is_forgiven() {
    let scoped = "g :: forall a. Integral a => a -> Int\ng";
    let outer = "_ = fromIntegral (300 :: Num a => a)\nn = g (0 :: Word8)";
    for (pragmas, body, value) in [
        ("Haskell2010", "n = 0b101".to_owned(), 5),
        ("Haskell2010", format!("{scoped} {outer}"), 44),
        ("RankNTypes", format!("{scoped} x = fromIntegral (x :: a)\nn = g 7"), 7),
        ("RankNTypes", format!("{scoped} (_ :: a){}", &outer[1..]), 44),
        ("GADTs", "h k = g 1 + length (g \"ab\") where g x = const x k\nn = h ()".into(), 3),
        ("NoImplicitPrelude, ImplicitPrelude", "sum = 9\nn = sum".into(), 9),
        ("MagicHash", "a#b = a + b\nn = let (c, d) = (1, 2) in c#d".into(), 3),
    ] {
        let text = format!(
            "{{-# LANGUAGE {pragmas} #-}}\nimport Lozenge\nimport Data.Word\n{body}\nmain = primPrintInt n"
        );
        let elaborated = elaborate(Source::new("Main.hs", &text), &mut |_| None);
        let core = elaborated.result.unwrap_or_else(|_| panic!("refused: {text}"));
        let printed = lozenge_spec::print(&core.syntax);
        assert!(printed.contains(&format!("#printInt[{value},")), "{text}\n{printed}");
    }
}

#[test]
fn second_uses() {
    let programs = [
        "main = do\n  d <- newDia\n  freeDia d\n  freeDia d",
        "main = newDia >>= \\d -> replicateM_ 2 (freeDia d)",
        "twice f = f . f\nmain = newDia >>= \\d -> print (twice (L.Cons d 1) L.Nil)",
        "both f g x = (f x, g x)\nmain = L.fromList [1, 2] >>= print . both sum product",
        "main = do\n  xs <- L.fromList [1, 2]\n  let (a, b) = L.splitAt 1 xs\n  print (L.append a a)",
        "f all@(L.Cons d x _) = L.Cons d x all\nf none = none\nmain = L.fromList [1] >>= print . f",
        "main = L.fromList [1, 2] >>= print . reverse . L.toList",
        "main = do\n  ns <- enumFromTo 1 <$> readLn\n  xs <- L.fromList ns\n  let (n, same) = L.length xs\n  forM_ ns (print . (+ n))\n  let m = sum same\n      g = if head ns > 2 then (+ m) else (* m)\n  print (g 1, g 2, m)",
    ];
    let imports = "import Control.Monad\nimport Lozenge\nimport qualified Lozenge.List as L\n";
    let programs = programs.map(|program| format!("{imports}{program}"));
    insta::assert_snapshot!(said(&programs.each_ref().map(String::as_str)));
}
