{-# LANGUAGE FlexibleContexts #-}
-- The library's monoids and monads, on partial arguments.
import Checks
import Control.Applicative
import Control.Monad
import Data.Functor.Identity
import Data.Monoid
import qualified Data.Semigroup as S

monoid :: (Show m, Monoid m) => String -> [m] -> [Row]
monoid name ms =
  [ on2 ("<> of " ++ name) shown (<>) (u : ms) (u : ms)
  , on1 ("mconcat of " ++ name) shown mconcat (u : concat [[m : u, [u, m], [m, u]] | m <- ms])
  , on2 ("stimes of " ++ name) value S.stimes [u, -1, 0, 2 :: Int] (u : ms) ]

monad :: (Monad m, Show (m Int)) => String -> [m Int] -> [Row]
monad name ms =
  [ on2 (title ++ " of " ++ name) shown f (u : ms) (u : ms)
  | (title, f) <-
      [ ("<*>", \a b -> fmap const a <*> b), ("*>", (*>)), ("<*", (<*)), (">>", (>>))
      , ("liftA2", liftA2 (\_ _ -> 0)), (">>=", \a b -> a >>= const b), ("liftM2", liftM2 const) ] ]
  ++ [on1 ("<$ of " ++ name) shown ((0 :: Int) <$) (u : ms)]

main :: IO ()
main = table $
  monoid "()" [()] ++ monoid "Ordering" [LT, EQ] ++ monoid "a list" ["", "a"]
  ++ monoid "Maybe" [Nothing, Just "a"] ++ monoid "a pair" [("a", "b")] ++ monoid "All" [All False, All True]
  ++ monoid "Any" [Any False, Any True] ++ monoid "First" [First Nothing, First (Just 'a')]
  ++ monoid "Last" [Last Nothing, Last (Just 'a')] ++ monoid "Dual" [Dual "a"] ++ monoid "Sum" [Sum (1 :: Int)]
  ++ monoid "Max" [S.Max 'a'] ++ monoid "Identity" [Identity "a"] ++ monoid "Const" [Const "a" :: Const String ()]
  ++ monad "Maybe" (tail maybes) ++ monad "Either" (tail eithers) ++ monad "Identity" [Identity 1]
  ++ monad "a pair" [("a", 1)] ++ monad "Sum" [Sum 1] ++ monad "First" [First Nothing, First (Just 1)]
