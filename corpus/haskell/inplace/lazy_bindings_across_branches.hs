-- A lazy binding that uses a list up is evaluated in one arm only, and is needed again afterwards.
import Control.Monad
import qualified Lozenge.List as L

total :: L.List Int -> Int
total = L.foldl' (+) 0

cases :: Bool -> [Int] -> IO ()
cases c ns = do
  xs <- L.fromList ns
  let (n, same) = L.length xs
  when c (print n)
  forM_ [1 .. n] (\i -> print (i + n))
  let reversed = L.reverse same
      m = total reversed
  when c (print m)
  print m
  (front, back) <- L.splitAt 2 <$> L.fromList ns
  when (length ns > 100) (print front >> error "too many")
  let finish = if c then \y -> total front + y else id
  print (finish 1)
  print (maybe (total back) (\y -> y + total back) (lookup 1 (zip ns ns)))

main :: IO ()
main = do
  ns <- map read . words <$> getLine
  forM_ ns (\n -> cases (odd n) (take n ns))
