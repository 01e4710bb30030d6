-- arena: 8M
-- Arrays whose sizes come from the input, and references that hold functions and actions.
import Control.Monad
import Data.Array
import Data.Array.ST
import qualified Data.Array.Unboxed as U
import Data.IORef

main :: IO ()
main = do
  n <- readLn
  let paths = listArray ((0, 0), (n, n)) [from i j | i <- [0 .. n], j <- [0 .. n]] :: Array (Int, Int) Integer
      from i j = if i == 0 || j == 0 then 1 else paths ! (i - 1, j) + paths ! (i, j - 1)
      divisors = runSTUArray $ do
        counts <- newArray (1, n * n) (0 :: Int)
        forM_ [1 .. n * n] $ \d -> forM_ [d, 2 * d .. n * n] $ \k -> readArray counts k >>= writeArray counts k . (+ 1)
        pure counts
  print (paths ! (n, n), maximum (U.elems divisors))
  print (accumArray (flip (:)) [] (0, n `mod` 7) [(k `mod` (n `mod` 7 + 1), k) | k <- [1 .. 12 :: Int]])
  actions <- newIORef []
  function <- newIORef id
  forM_ [1 .. n] $ \k -> modifyIORef actions (modifyIORef function ((+ k) .) :)
  readIORef actions >>= sequence_
  readIORef function >>= \f -> print (f 0)
