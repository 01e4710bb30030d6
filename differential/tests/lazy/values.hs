{-# LANGUAGE DeriveTraversable, EmptyDataDeriving #-}
-- Functions of other types than lists, on partial arguments.
import Checks
import Control.Applicative
import qualified Control.Arrow as A
import Control.Monad
import Data.Bifunctor
import Data.Bits
import Data.Bool
import Data.Char
import Data.Either
import Data.Foldable
import Data.Function
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List
import Data.Maybe
import Data.Monoid
import Data.Ord
import qualified Data.Semigroup as S
import Data.Traversable
import Data.Tuple
import Data.Void
import Data.Word
import Numeric

data Never a deriving (Eq, Ord, Show, Functor, Foldable, Traversable)
data Phantom a = Phantom Int deriving (Show, Functor, Foldable, Traversable)
data Record = Record {one :: Int, other :: Int} | Int :+ Int deriving (Eq, Ord, Show)
newtype Wrapped = Wrapped Int deriving (Eq, Ord, Show)
data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)
data Nat = Z | S Nat deriving (Eq, Ord, Show)

instance Num Nat where
  Z + b = b
  S a + b = S (a + b)
  fromInteger n = if n == 0 then Z else S (fromInteger (n - 1))
  (*) = const; abs = id; signum = id; negate = id

-- It ignores its left side.
newtype Late = Late Int deriving (Eq, Show)

instance Num Late where
  _ + b = b
  _ * b = b
  fromInteger = Late . fromInteger
  abs = id; signum = id; negate = id

instance Ord Late where
  _ <= _ = True
  _ >= _ = False

main :: IO ()
main = table
  [ on2 "&&" value (&&) bools bools, on2 "or" value (||) bools bools, on1 "bool" value (bool u 'a') bools
  , on2 "seq" value seq counts counts, on1 "$!" value (const 'a' $!) counts, on1 "$" value (const 'a' $) counts
  , on1 "seq of a list" value (\xs -> filter even xs `seq` ()) lists
  , on1 "<$!>" shown (id <$!>) maybes
  , on1 "until" value (until (const True) u) counts, on1 "on" value (on (\_ _ -> 'a') u u) counts
  , on1 "fix" list (\n -> fix ((n :) . map (+ 1))) counts
  , on1 "uncurry" value (uncurry (\_ _ -> 'a')) pairs, on1 "curry" value (curry (const 'a') u) counts
  , on1 "swap" pair swap pairs, on1 "fmap of a pair" pair (fmap (const 1)) pairs
  , on1 "bimap" pair (bimap (const 1) id) pairs, on1 "first" pair (first (const 1)) pairs
  , on1 "second" pair (second (const 1)) pairs
  , on1 "bimap of a triple" value (\t -> case bimap (const 'a') id t of (_, a, _) -> a) [u, (u, u, u)]
  , on1 "Arrow.first" pair (A.first (const 1)) pairs, on1 "Arrow.second" pair (A.second (const 1)) pairs
  , on1 "***" pair (const 1 A.*** const 2) pairs, on1 "&&&" pair (const 1 A.&&& id) counts
  , on1 "+++" shown (const 'a' A.+++ id) eithers, on1 "bimap of Either" shown (bimap (const 'a') id) eithers
  , on1 "maybe" value (maybe u (const 'a')) maybes, on1 "fromMaybe" value (fromMaybe u) maybes
  , on1 "isJust" value isJust maybes, on1 "maybeToList" list maybeToList maybes
  , on1 "either" value (either (const 'a') u) eithers, on1 "fromLeft" value (fromLeft u) eithers
  , on2 "choice of Maybe" shown (\a b -> a <|> b) maybes maybes, on1 "optional" shown optional maybes
  , on2 "when" shown when bools [u, Just ()], on2 "replicateM" shown replicateM counts maybes
  , on2 "replicateM_" shown replicateM_ counts maybes, on1 "void" shown void maybes
  , on1 "forever" value (\m -> forever m :: Maybe ()) [u, Nothing]
  , on1 "traverse" shown (traverse half) lists, on1 "traverse_" shown (traverse_ half) lists
  , on1 "traverse in Identity" list (runIdentity . traverse Identity) lists
  , on1 "filterM" shown (filterM (fmap odd . half)) lists, on1 "foldM" shown (foldM (const half) u) lists
  , on1 "asum" shown (asum . map half) lists, on1 "mapAndUnzipM" shown (mapAndUnzipM (fmap (\x -> (x, x)) . half)) lists
  , on2 "quotRem" pair quotRem edges edges, on2 "divMod" pair divMod edges edges
  , on2 "divMod of Integer" (both value value) divMod [u, 7 :: Integer] [u, 0, -2]
  , on2 "^" value (^) counts counts, on2 "gcd" value gcd counts counts, on2 "lcm" value lcm counts counts
  , on2 "enumFromTo" list enumFromTo counts counts, on2 "enumFromThen" list enumFromThen counts counts
  , on2 "enumFromThen of Integer" list enumFromThen integers integers, on1 "enumFrom of Integer" list enumFrom integers
  , on2 "enumFromThenTo of Integer" list (enumFromThenTo 1) integers integers
  , on2 "enumFromThenTo" list (enumFromThenTo 1) counts counts
  , on2 "enumFromThen of Colour" list enumFromThen colours colours, on1 "succ" value succ colours
  , on2 "shift" value shift [u, 5 :: Int] counts, on2 "shiftL" value shiftL [u, 5 :: Word8] (99 : counts)
  , on2 "shiftR" value shiftR [u, -5 :: Int] (99 : counts), on2 "testBit" value testBit [u, 5 :: Int] (99 : counts)
  , on2 "shift of Bool" value shift bools counts, on2 "testBit of Bool" value testBit bools counts
  , on2 "rotate" value rotate [u, 5 :: Word8] counts, on2 ".&. of Bool" value (.&.) bools bools
  , on1 "finiteBitSize" value finiteBitSize counts, on1 "isSigned" value isSigned counts
  , on1 "show of a list" pure (take 12 . show) lists, on1 "show of a pair" value id pairs
  , on1 "show of text" value id [u, 'a' : u, '\200' : u, "\SO" ++ u, ['a', u]], on1 "show of Char" value id [u, 'a']
  , on1 "show of Maybe" value id maybes, on1 "show of ()" value id [u, ()], on1 "show of a newtype" value Wrapped counts
  , on1 "show of a record" value id records, on1 "show of Down" value Down counts
  , on2 "showsPrec" pure (\d n -> showsPrec d n u) counts counts
  , on2 "showsPrec of Integer" pure (\d n -> showsPrec d n "") counts integers
  , on1 "showsPrec of Maybe" pure (\m -> showsPrec u m "") maybes
  , on1 "showParen" pure (\b -> showParen b (showChar 'a') u) bools
  , on1 "showLitChar" pure (`showLitChar` u) "a\200\SO\n", on1 "showHex" pure (`showHex` u) counts
  , on1 "showIntAtBase" pure (\n -> showIntAtBase 20 intToDigit n "") [21, 39, 381 :: Int]
  , on1 "reads" value (map fst . (reads :: String -> [(Int, String)])) [u, "1 " ++ u, "12" ++ u, "x " ++ u, "1 " ++ cycle "ab"]
  , on2 "== of a record" value (==) records records, on2 "< of a record" value (<) records records
  , on2 ">= of a record" value (>=) records records, on2 "compare of ()" value compare [u, ()] [u, ()]
  , on2 "== of ()" value (==) [u, ()] [u, ()], on2 "<= of a pair" value (<=) pairs pairs
  , ("no constructors", [show (never == never), show (never /= never), show (compare never never), show (never < never), show (never >= never), show never, show (length never), show (isJust (traverse Just never)), fmap id never `seq` ""])
  , ("Void", [show (u == (u :: Void)), show (compare u (u :: Void)), absurd u])
  , on1 "phantom" id (\p -> [show (length p), show (null p), show (traverse Just p), show (fmap not p)]) [u, Phantom 1]
  , on1 "fmap of a tree" value (fmap (const 'a')) trees, on1 "<$ of a tree" value ('a' <$) trees
  , on1 "traverse of a tree" shown (traverse half) trees
  , on1 "mapAccumL of a tree" value (snd . mapAccumL (\s _ -> (s + 1, s)) (0 :: Int)) trees
  , on1 "genericLength" value (\xs -> genericLength xs > S Z) lists
  , on1 "sum of Nat" value (\xs -> foldMap (const (Sum (S Z))) xs > Sum (S Z)) lists
  , on1 "lazy sum" id (\xs -> map (show . ($ map Late xs)) [sum, product, maximum, minimum]) finite
  , on1 "lazy sum of a tree" id (\t -> map (show . ($ fmap Late t)) [sum, product, maximum, minimum]) trees
  , on1 "cycle1" list S.cycle1 [u, 1 : u, [1, 2 :: Int]]
  , on1 "Endo" list (\xs -> appEndo (foldMap (Endo . (:)) xs) u) lists
  , on1 "stimes of Endo" list (\n -> appEndo (S.stimes n (Endo (0 :))) (u :: [Int])) counts
  , on2 "Semigroup.First" value (\a b -> S.First a <> S.First b) counts counts
  , on2 "Semigroup.Last" value (\a b -> S.Last a <> S.Last b) counts counts
  , on2 "<> of Either" shown (<>) eithers eithers
  ]
  where
    bools = [u, False, True]
    edges = [u, 0, -1, minBound :: Int]
    integers = [u, -1, 1, 2 :: Integer]
    colours = [u, Red, Blue]
    pair = both value value :: (Int, Int) -> [String]
    records = [u, Record u u, Record 1 u, Record 2 2, 1 :+ u]
    never = u :: Never Int
    half x = if odd x then Just x else Nothing
