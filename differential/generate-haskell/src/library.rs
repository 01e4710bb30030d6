//! The functions that a program may call without inventing them, with types at which they are
//! total.
//!
//! An entry is `weight name :: type`. In place of the name may be an application with a `_` for
//! each argument. The letter of a type variable says what it ranges over:
//!
//! | | |
//! |---|---|
//! | `a b c` | anything |
//! | `e f` | anything, but chosen as the element of a list |
//! | `p q` | plain data |
//! | `o`, `s`, `k` | with `Ord`; with `Show`; plain and with `Ord` |
//! | `z`, `i`, `w` | an integer type; one that wraps; `Integer` |
//! | `u` | an enumeration |
//! | `m`, `t` | a monad other than the list; a functor of the program's |
//!
//! As an argument, `Count` is a small `Int`, `Shift` one that is not negative, and `Divisor z` a
//! safe one. Any other type without a variable must be one that the function itself fixes.

use crate::Feature::*;
use crate::Feature::{self};

pub const PRELUDE: &[(&[Feature], &str)] = &[
    (
        &[],
        "
        12 + :: i -> i -> i
        9 - :: i -> i -> i
        9 * :: i -> i -> i
        3 div :: z -> Divisor z -> z
        3 mod :: z -> Divisor z -> z
        2 quot :: z -> Divisor z -> z
        2 rem :: z -> Divisor z -> z
        6 divMod :: z -> Divisor z -> (z, z)
        6 quotRem :: z -> Divisor z -> (z, z)
        1 ^ :: i -> Count -> i
        1 abs :: z -> z
        1 negate :: z -> z
        1 signum :: z -> z
        1 gcd :: z -> z -> z
        1 minBound :: i
        1 maxBound :: i
        1 min :: k -> k -> k
        1 max :: k -> k -> k
        5 == :: o -> o -> Bool
        3 /= :: o -> o -> Bool
        4 < :: o -> o -> Bool
        2 <= :: o -> o -> Bool
        2 > :: o -> o -> Bool
        2 >= :: o -> o -> Bool
        20 compare :: o -> o -> Ordering
        6 <> :: Ordering -> Ordering -> Ordering
        5 && :: Bool -> Bool -> Bool
        5 || :: Bool -> Bool -> Bool
        3 not :: Bool -> Bool
        2 even :: z -> Bool
        1 isJust :: Maybe a -> Bool
        1 fromEnum :: u -> Int
        3 maxBound :: u
        1 fst :: (a, b) -> a
        1 snd :: (b, a) -> a
        1 seq :: p -> a -> a
        2 maybe :: a -> (b -> a) -> Maybe b -> a
        1 either :: (b -> a) -> (c -> a) -> Either b c -> a
        1 fromMaybe :: a -> Maybe a -> a
        4 fmap :: (b -> a) -> Maybe b -> Maybe a
        3 <$> :: (b -> a) -> Either c b -> Either c a
        25 fmap :: (b -> a) -> t b -> t a
        9 print :: s -> IO ()
        5 when :: Bool -> m () -> m ()
        3 unless :: Bool -> m () -> m ()
    ",
    ),
    (
        &[Bits],
        "
        4 .&. :: i -> i -> i
        4 .|. :: i -> i -> i
        4 xor :: i -> i -> i
        2 complement :: z -> z
        3 shiftL :: i -> Shift -> i
        3 shiftR :: z -> Shift -> z
        1 rotateL :: i -> Shift -> i
        1 rotateR :: i -> Shift -> i
        1 setBit :: i -> Count -> i
        1 clearBit :: z -> Count -> z
        2 testBit :: z -> Count -> Bool
        2 popCount :: i -> Int
        1 countLeadingZeros :: i -> Int
        1 countTrailingZeros :: i -> Int
    ",
    ),
    (
        &[Text],
        "
        2 ord :: Char -> Int
        9 chr (32 + mod _ 95) :: Int -> Char
        4 intToDigit :: Count -> Char
        4 toUpper :: Char -> Char
        2 toLower :: Char -> Char
        1 isDigit :: Char -> Bool
        1 isAlpha :: Char -> Bool
        1 isSpace :: Char -> Bool
        25 show :: s -> [Char]
        3 showsPrec 11 _ _ :: s -> [Char] -> [Char]
        14 ++ :: [Char] -> [Char] -> [Char]
        9 putStrLn :: [Char] -> IO ()
        1 putStr :: [Char] -> IO ()
        1 putChar :: Char -> IO ()
    ",
    ),
    (
        &[Text, Lists],
        "
        6 unwords :: [[Char]] -> [Char]
        6 unwords (map show _) :: [s] -> [Char]
        3 unwords (words _) :: [Char] -> [Char]
        1 unlines :: [[Char]] -> [Char]
        2 intercalate _ _ :: [Char] -> [[Char]] -> [Char]
        20 words :: [Char] -> [[Char]]
        4 lines :: [Char] -> [[Char]]
    ",
    ),
    (
        &[Closures],
        "
        1 . :: (b -> a) -> (c -> b) -> c -> a
        1 flip :: (p -> q -> a) -> q -> p -> a
        1 uncurry :: (p -> q -> a) -> (p, q) -> a
        1 const :: a -> p -> a
    ",
    ),
    (
        &[Lists],
        "
        10 map :: (f -> e) -> [f] -> [e]
        8 filter :: (e -> Bool) -> [e] -> [e]
        5 concatMap :: (f -> [e]) -> [f] -> [e]
        1 concat :: [[e]] -> [e]
        6 ++ :: [e] -> [e] -> [e]
        4 : :: e -> [e] -> [e]
        3 take :: Count -> [e] -> [e]
        3 drop :: Count -> [e] -> [e]
        3 takeWhile :: (e -> Bool) -> [e] -> [e]
        3 dropWhile :: (e -> Bool) -> [e] -> [e]
        2 replicate :: Count -> e -> [e]
        2 mapMaybe :: (f -> Maybe e) -> [f] -> [e]
        4 scanl :: (p -> e -> p) -> p -> [e] -> [p]
        3 foldl :: (p -> e -> p) -> p -> [e] -> p
        2 foldl' :: (p -> e -> p) -> p -> [e] -> p
        3 foldr :: (e -> p -> p) -> p -> [e] -> p
        6 sum :: [i] -> i
        2 product :: [i] -> i
        6 rem (sum _) 999983 :: [w] -> w
        4 length :: [e] -> Int
        1 maximum (_ : _) :: k -> [k] -> k
        1 minimum (_ : _) :: k -> [k] -> k
        1 head (_ ++ [_]) :: [p] -> p -> p
        1 last (_ : _) :: p -> [p] -> p
        2 null :: [e] -> Bool
        2 any :: (e -> Bool) -> [e] -> Bool
        2 all :: (e -> Bool) -> [e] -> Bool
        2 elem :: k -> [k] -> Bool
        4 find :: (p -> Bool) -> [p] -> Maybe p
        3 lookup :: k -> [(k, p)] -> Maybe p
        2 listToMaybe :: [p] -> Maybe p
        9 mapM_ :: (e -> m ()) -> [e] -> m ()
        12 forM_ :: [e] -> (e -> m ()) -> m ()
        8 foldM :: (p -> e -> m p) -> p -> [e] -> m p
    ",
    ),
    (
        &[Lists, Zips],
        "
        40 zip :: [e] -> [f] -> [(e, f)]
        7 zipWith :: (p -> q -> e) -> [p] -> [q] -> [e]
        2 map (uncurry _) (zip _ _) :: (p -> q -> e) -> [p] -> [q] -> [e]
        4 == :: [k] -> [k] -> Bool
        9 compare :: [k] -> [k] -> Ordering
        1 isPrefixOf :: [k] -> [k] -> Bool
    ",
    ),
    (
        &[Lists, InfiniteLists],
        "
        4 take _ (iterate _ _) :: Count -> (p -> p) -> p -> [p]
        3 take (2 * _) (cycle (_ : _)) :: Count -> p -> [p] -> [p]
        1 take _ (map _ [_ ..]) :: Count -> (z -> e) -> z -> [e]
        1 take _ (repeat _) :: Count -> e -> [e]
        2 zipWith _ [_ ..] _ :: (z -> p -> e) -> z -> [p] -> [e]
        1 zipWith _ _ (cycle [_, _]) :: (p -> q -> e) -> [p] -> q -> q -> [e]
    ",
    ),
    (&[Lists, Reversal], "4 reverse :: [p] -> [p]"),
    (
        &[Monads],
        "
        4 >>= :: m p -> (p -> m a) -> m a
        2 >> :: m p -> m a -> m a
        2 <$> :: (p -> a) -> m p -> m a
        2 liftM2 :: (p -> q -> a) -> m p -> m q -> m a
        1 <* :: m a -> m p -> m a
        1 replicateM_ :: Count -> m () -> m ()
    ",
    ),
    (
        &[State],
        "
        4 evalState :: State p a -> p -> a
        4 execState :: State p () -> p -> p
        20 runState :: State p q -> p -> (q, p)
        9 put :: p -> State p ()
        14 modify :: (p -> p) -> State p ()
        9 gets :: (p -> a) -> State p a
    ",
    ),
    (
        &[Polymorphism],
        "
        1 twice :: (a -> a) -> a -> a
        1 choose :: Bool -> a -> a -> a
        1 applyN :: Count -> (p -> p) -> p -> p
        9 both :: (b -> a) -> (b, b) -> (a, a)
        6 orElse :: Maybe a -> Maybe a -> Maybe a
    ",
    ),
    (
        &[Polymorphism, ListRecursion],
        "
        4 mapEach :: (f -> e) -> [f] -> [e]
        3 keep :: (e -> Bool) -> [e] -> [e]
        2 squeeze :: [k] -> [k]
        1 reduce :: (p -> e -> p) -> p -> [e] -> p
    ",
    ),
];

/// What `PRELUDE` names and Haskell lacks: a signature, which may be left out, and the clauses.
pub const HELPERS: [(&str, &str, &[&str]); 9] = [
    ("twice", "(a -> a) -> a -> a", &["twice f = f . f"]),
    ("choose", "Bool -> a -> a -> a", &["choose True x _ = x", "choose _ _ y = y"]),
    (
        "applyN",
        "Int -> (a -> a) -> a -> a",
        &["applyN 0 _ x = x", "applyN k f x = applyN (k - 1) f (f x)"],
    ),
    ("both", "(a -> b) -> (a, a) -> (b, b)", &["both f (x, y) = (f x, f y)"]),
    ("orElse", "Maybe a -> Maybe a -> Maybe a", &["Nothing `orElse` m = m", "m `orElse` _ = m"]),
    (
        "mapEach",
        "(a -> b) -> [a] -> [b]",
        &["mapEach _ [] = []", "mapEach f (x:xs) = f x : mapEach f xs"],
    ),
    (
        "keep",
        "(a -> Bool) -> [a] -> [a]",
        &["keep p = foldr (\\x r -> if p x then x : r else r) []"],
    ),
    (
        "squeeze",
        "Eq a => [a] -> [a]",
        &[
            "squeeze (x:rest@(y:_))¶| x == y = squeeze rest¶| otherwise = x : squeeze rest",
            "squeeze short = short",
        ],
    ),
    (
        "reduce",
        "(b -> a -> b) -> b -> [a] -> b",
        &["reduce f = go¶where«go z [] = z¦go z (x:xs) = go (f z x) xs»"],
    ),
];

/// What is not in the Prelude, by module. Those that more programs need come first.
pub const MODULES: [(&str, &str); 11] = [
    (
        "Control.Monad",
        "when unless forM_ foldM foldM_ liftM2 replicateM replicateM_ filterM forever guard ap liftM \
         join void",
    ),
    (
        "Data.List",
        "foldl' find intercalate intersperse isPrefixOf isSuffixOf isInfixOf stripPrefix unfoldr \
         inits tails nub union intersect \\\\ delete insert group partition dropWhileEnd elemIndex \
         elemIndices maximumBy minimumBy sort transpose subsequences permutations mapAccumL",
    ),
    ("Data.Maybe", "isJust fromMaybe fromJust mapMaybe listToMaybe"),
    (
        "Data.Bits",
        "FiniteBits .&. .|. xor complement shiftL shiftR rotateL rotateR setBit clearBit testBit \
         popCount countLeadingZeros countTrailingZeros",
    ),
    ("Data.Char", "ord chr intToDigit toUpper toLower isDigit isAlpha isSpace"),
    ("Data.Int", "Int8 Int16 Int32 Int64"),
    ("Data.Word", "Word8 Word16 Word32 Word64"),
    ("Data.Foldable", "fold toList traverse_"),
    ("Data.Function", "fix on"),
    ("Data.Monoid", "getSum appEndo getFirst"),
    ("Lozenge", "Dia newDia"),
];
