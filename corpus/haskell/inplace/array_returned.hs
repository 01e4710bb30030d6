-- Functions that make an array and return it, bare, in a record and in a Maybe.
import Control.Monad (forM_)
import Lozenge.Array

data Sample = Sample {total :: Int, values :: Array Int}

powers :: Int -> Int -> IO (Array Int)
powers base n = do
  a <- newArray 12
  return (foldl (flip push) a (take n (iterate (* base) 1)))

sample :: Int -> IO Sample
sample n = Sample (2 ^ n - 1) <$> powers 2 n

ifFits :: Int -> IO (Maybe (Array Int))
ifFits n = if n > 12 then return Nothing else Just <$> powers 3 n

main :: IO ()
main = do
  n <- readLn
  a <- powers 10 n
  b <- powers 5 n
  Sample t c <- sample n
  print (elems (freeze (set 0 t a)), elems (freeze b), elems (freeze c))
  forM_ [n, 2 * n, 4 * n] $ \k -> ifFits k >>= print . fmap (sum . elems . freeze)
