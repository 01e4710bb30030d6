-- expect: trap: division by zero
{-# LANGUAGE BangPatterns #-}
-- The head is computed before the tail, so the zero is met before the negative number.
import Lozenge

data List = Nil | Cons Dia !Int !List

invert :: List -> List
invert Nil = Nil
invert (Cons d x xs) = Cons d (if x < 0 then error "negative" else 100 `div` x) (invert xs)

build :: [Int] -> IO List
build = foldr (\x rest -> Cons <$> newDia <*> pure x <*> rest) (pure Nil)

dump :: List -> IO ()
dump Nil = putStrLn "end"
dump (Cons _ x xs) = print x >> dump xs

main :: IO ()
main = do
  xs <- build . map read . words =<< getLine
  let !ys = invert xs
  putStrLn "inverted"
  dump ys
  main
