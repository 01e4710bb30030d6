-- Comments of every kind, and operators that only look like comments.
{- A block comment {- with another inside {- and a third -} -}
   main = putStrLn "not this one"
-}
module Main where

-- | Implication. The name starts with two dashes but is an operator.
(-->) :: Bool -- ^ premise
      -> Bool -- ^ conclusion
      -> Bool
a --> b = not a || b

(|--) :: Int -> Int -> Int
a |-- b = a - {- twice -} 2 * b

---------------------------------------- a rule
{-# INLINE double #-}
double :: Int -> Int
double x = x{-no spaces-}+x --comment {- that opens nothing

{--}
{-| Documentation -- with dashes inside. -}
main :: IO ()
main = do
  n <- readLn
-- a comment at the margin does not close the block
  print (even n --> (n `elem` [1, 2]))
      {- nor does an indented one continue a line -}
  print (double n |-- 1)
  putStrLn "{- not a comment -} -- nor this"
  print ['-', '-', '{']
