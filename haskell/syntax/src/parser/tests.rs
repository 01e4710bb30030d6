//! Sources and what must come of them, through one `check`.

use super::parse;

enum Outcome<'a> {
    /// The same tree as this source, but for spans.
    Same(&'a str),
    /// A tree that has this in its `Debug` form.
    Has(&'a str),
    /// An error that has this in its title.
    Error(&'a str),
}
use Outcome::{Error, Has, Same};

fn tree(source: &str) -> Result<String, String> {
    let module = parse(source, 7, false).map_err(|error| error.title().to_owned())?;
    let shown = format!("{module:?}");
    Ok(shown.split("Span {").map(|part| part.split_once('}').map_or(part, |cut| cut.1)).collect())
}

#[track_caller]
fn check(source: &str, outcome: Outcome) {
    match (tree(source), outcome) {
        (Ok(found), Same(other)) => assert_eq!(Ok(found), tree(other), "{source}"),
        (Ok(found), Has(part)) | (Err(found), Error(part)) => {
            assert!(found.contains(part), "{source}\n{found}");
        }
        (found, _) => panic!("{source}\n{found:?}"),
    }
}

#[test]
fn layout_means_braces() {
    for (laid_out, explicit) in [
        ("a = let x = 1 in x", "{a = let {x = 1} in x}"),
        ("a = let x = 1\n        y = 2\n        in x", "a = let {x = 1; y = 2} in x"),
        ("a = (case x of y -> z, 1)", "a = (case x of {y -> z}, 1)"),
        ("a = [x | let y = 1, p]", "a = [x | let {y = 1}, p]"),
        ("a | let y = 1, p = y", "a | let {y = 1}, p = y"),
        ("a = do b\n       c\n       <|> d", "a = (do {b; c}) <|> d"),
        ("a = do\n  b\n  where b = c", "a = do {b} where {b = c}"),
        ("a = case b of\n  c -> d\n  where d = e", "a = case b of {c -> d} where {d = e}"),
        ("a = case b of\n  c -> d\n   where d = e", "a = case b of {c -> d where {d = e}}"),
        ("a = do\n  if b\n  then c\n  else d", "a = do {if b then c else d}"),
        ("a = do {if b; then c; else d}", "a = do {if b then c else d}"),
        ("a = if b then do c else do d", "a = if b then do {c} else do {d}"),
        ("a = b where\nc = let in d", "a = b where {}; c = let {} in d"),
        ("a = do\n  b $ do\n  c\n  d", "a = do {b $ do {c; d}}"),
        ("a = do\n  b R {\nc = do d }\n  e", "a = do {b R {c = do {d}}; e}"),
        ("a = do b; c;\n       d;;", "a = do {b; c; d}"),
        ("a = do\n\tb\n        c", "a = do {b; c}"),
        ("é = do b\n       c", "é = do {b; c}"),
        ("a = do\n  let b = 1\n      c = 2\n  d", "a = do {let {b = 1; c = 2}; d}"),
        ("a = do\n  let b = 1\n   in c\n  d", "a = do {(let {b = 1} in c); d}"),
        ("a = \\case\n  b -> c\nd = \\case", "a = \\case {b -> c}; d = \\case {}"),
        (
            "a = if | b -> if | c -> d\n                 | e -> f\n       | g -> h",
            "a = if { | b -> if { | c -> d | e -> f } | g -> h }",
        ),
    ] {
        check(laid_out, Same(explicit));
    }
}

#[test]
fn spellings_agree() {
    for (source, plain) in [
        ("#!/bin/sh\na = {- {- -} -} b --- c", "a = b"),
        ("{-# INLINE a #-}\na = b", "a = b"),
        ("a = [0x_fF, 0o17, 1_000]", "a = [255, 15, 1000]"),
        ("a = f 0b1", "a = f 0 b1"),
        (r#"a = "\SOH\SO\&H\^A\o17\x41\  \\DEL""#, r#"a = "\1\14H\1\15A\127""#),
        ("x `op` y = z", "op x y = z"),
        ("(f . g) x = z", "(.) f g x = z"),
        ("a :+: b == c :+: d = z", "(==) (a :+: b) (c :+: d) = z"),
        ("Just x <|> _ = z", "(<|>) (Just x) _ = z"),
        ("a ! b = a!b", "(!) a b = a ! b"),
        ("f [a, b] = (a, b)", "f ((:) a ((:) b [])) = (,) a b"),
        ("a :: [b] -> (c, d)", "a :: (->) ([] b) (((,) c) d)"),
        ("import A qualified as B (c, D(..),)", "import qualified A as B (c, D(..))"),
        (
            "data T = T {a, b :: !Int} deriving Eq",
            "data T = T {a :: !Int, b :: !Int} deriving (Eq)",
        ),
    ] {
        check(source, Same(plain));
    }
}

#[test]
fn lookalikes_are_told_apart() {
    for (source, part) in [
        ("a = b --> c", "\"-->\""),
        ("a = b M.N.. c", "Some(\"M.N\"), text: \".\""),
        ("a = (- 5)", "Negate"),
        ("a = (b -)", "LeftSection"),
        ("a = (`b` c)", "RightSection"),
        ("a = (, b)", "TupleSection"),
        ("a = b @C", "TypeApply"),
        ("a = 18446744073709551617", "low_bits: 1, huge: Some"),
        ("f !x = x", "Bang"),
        ("f (g 1 -> x) = x", "View"),
        ("f (g :: a -> b) = g", "Annotated"),
        ("a = do {f :: b -> c <- d; e}", "Bind"),
        ("x :: Int = 1", "Annotated"),
        ("pattern P forall = mdo", "Function"),
        ("pattern P x <- Just x", "PatternSynonym"),
        ("newtype T = T A deriving B via C", "Via"),
        ("data T = forall a. C a => Maybe a :+ ~b", "is_infix: true"),
    ] {
        check(source, Has(part));
    }
}

#[test]
fn errors_name_their_cause() {
    for (source, title) in [
        ("data T a where A :: T a", "GADT syntax is not supported"),
        ("type family F a", "type families are not supported"),
        ("class C a where type F a", "type families are not supported"),
        ("foreign import prim \"a\" a :: A", "other than `ccall`"),
        ("a = ?b", "implicit parameters are not supported"),
        ("a :: (?b :: B) => A", "implicit parameters are not supported"),
        ("{-# LANGUAGE Arrows #-}\na = proc b -> c", "arrow notation is not supported"),
        ("{-# LANGUAGE RecursiveDo #-}\na = mdo b", "recursive `do` is not supported"),
        ("makeLenses ''T", "Template Haskell is not supported"),
        ("a = $(b)", "Template Haskell is not supported"),
        ("data Eq a => T a = T", "datatype contexts are not supported"),
        ("a :: b :+: c", "type operators are not supported"),
        ("instance {-# OVERLAPPING #-} C T", "overlapping instances are not supported"),
        ("data [] a = []", "built-in syntax"),
        ("f a = 1\nf a b = 2", "different numbers of arguments"),
        ("a = (b\nc = d", "expected `)`, found `c` on a line that is not indented enough"),
        ("a = do\n    b\n  c", "indentation"),
        ("a = do\n  b\n   c <- d\n  e", "found `<-`"),
        ("a = do b <- c", "must end with an expression"),
        ("a = \"b\nc\"", "never closed"),
        ("{- {- -}", "never closed"),
    ] {
        check(source, Error(title));
    }
}

#[test]
fn only_depth_is_limited() {
    for (start, repeated, end) in [
        ("a = ", "(", ""),
        ("a = ", "if b then c else ", "d"),
        ("a = b", " {c = d}", ""),
        ("a = b", " @C", ""),
        ("a = b", " where c = d", ""),
        ("a :: ", "B -> ", "C"),
        ("f [", "a, ", "b] = c"),
        ("f (", "a -> ", "b) = c"),
    ] {
        check(&format!("{start}{}{end}", repeated.repeat(2_001)), Error("levels deep"));
    }
    for (start, repeated, end) in
        [("a = ", "b @C + ", "d"), ("a = f", " b {c = d}", ""), ("a = do ", "b <- c; ", "d")]
    {
        check(&format!("{start}{}{end}", repeated.repeat(5_000)), Has("Function"));
    }
}
