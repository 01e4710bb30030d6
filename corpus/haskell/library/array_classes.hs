-- needs: floats,full-arrays
import Control.Monad
import Control.Monad.ST
import Data.Array.Base (getNumElements, numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Int
import Data.Word
import System.IO

total :: (IArray a e, Num e) => a Int e -> e
total a = sum [a ! i | i <- indices a]

bump :: (MArray a e m, Num e) => a Int e -> Int -> m ()
bump a i = readArray a i >>= writeArray a i . (+ 1)

main :: IO ()
main = do
  n <- readLn
  let u = listArray (1, 4) [fromIntegral n, 100 ..] :: UArray Int Int8
      flags = accumArray (/=) False (0, 19) [(i * n `mod` 20, True) | i <- [1 .. 27]] :: UArray Int Bool
  print (u, total u, amap (* 2) u, bounds u, numElements u, unsafeAt u 1, u == u, compare u (u // [(2, 0)]))
  print (map fst (filter snd (assocs flags)), elems (accum (&&) (amap not flags) [(0, False)]))
  print (ixmap (0, 1) (+ 2) u, array (0, 2) [(1, 0.5)] :: UArray Int Double, total (listArray (0, 1) [n, n] :: Array Int Int))
  m <- thaw u :: IO (IOUArray Int Int8)
  before <- getElems m
  bump m 1 >> unsafeWrite m 3 0 >> unsafeRead m 0 >>= print
  copy <- mapArray (`div` 2) m
  moved <- mapIndices (0, 1) (4 -) m :: IO (IOUArray Int Int8)
  bump m 4
  mapM_ (getAssocs >=> print) [m, copy]
  getElems moved >>= print
  print (before, m == m, m == copy)
  liftM2 (,) (getBounds m) (getNumElements m) >>= print
  boxes <- newArray_ ('a', 'c') :: IO (IOArray Char (Maybe Int))
  writeArray boxes 'b' (Just n)
  frozen <- freeze boxes :: IO (Array Char (Maybe Int))
  writeArray boxes 'b' Nothing
  print (frozen ! 'b')
  again <- unsafeThaw u :: IO (IOUArray Int Int8)
  (unsafeFreeze again :: IO (UArray Int Int8)) >>= print
  print (runSTUArray (newListArray (0, 2 :: Int) [n ..] >>= \a -> bump a 1 >> return a))
  print (runSTArray (newArray (0, 1) n >>= \a -> bump a 0 >> return a))
  -- Two buffers that change places.
  front <- newArray (0, 2) 1 :: IO (IOUArray Int Int)
  back <- newArray (0, 2) 0
  let turn (from, to) _ = forM_ [0 .. 2] (\i -> liftM2 (+) (readArray from i) (readArray from ((i + 1) `mod` 3)) >>= writeArray to i . (+ i)) >> return (to, from)
  foldM turn (front, back) [1 .. n] >>= getElems . fst >>= print
  bytes <- newArray (0, 7) 46 :: IO (IOUArray Int Word8)
  hGetArray stdin bytes 8 >>= print
  hPutArray stdout bytes 6
