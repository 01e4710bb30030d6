-- expect: trap: error: negative
{-# LANGUAGE BangPatterns #-}
-- The recursive field comes first, so the innermost element traps, and not the zero outside it.
import Control.Monad (foldM, forever)
import Lozenge

data Tsil = Lin | Snoc Dia !Tsil !Int

invert :: Tsil -> Tsil
invert Lin = Lin
invert (Snoc d xs x) = Snoc d (invert xs) (if x < 0 then error "negative" else 100 `div` x)

dump :: Tsil -> IO ()
dump Lin = putStrLn "start"
dump (Snoc _ xs x) = dump xs >> print x

main :: IO ()
main = forever $ do
  numbers <- map read . words <$> getLine
  xs <- foldM (\acc x -> (\d -> Snoc d acc x) <$> newDia) Lin numbers
  let !ys = invert xs
  putStrLn "inverted"
  dump ys
