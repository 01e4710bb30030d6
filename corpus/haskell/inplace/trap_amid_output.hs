-- expect: trap: division by zero
{-# LANGUAGE BangPatterns #-}
-- The division waits for the recursive call, so all that the descent prints comes before the trap.
import Lozenge.List (List (..))
import qualified Lozenge.List as L

walk :: List Int -> IO (List Int)
walk Nil = putStrLn "bottom" >> pure Nil
walk (Cons d x xs) = do
  print x
  rest <- walk xs
  let !y = 60 `div` x
  pure (Cons d y rest)

main :: IO ()
main = do
  n <- readLn
  L.fromList [1 .. n] >>= walk >>= print
  L.fromList [-1 .. n] >>= walk >>= print
