-- needs: full-arrays
-- Backtracking over three arrays of bits.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.STRef
solve :: Int -> Int
solve n = runST $ do
  let mk = newArray (0, 40) False :: ST s (STUArray s Int Bool)
  [c, d, e] <- replicateM 3 mk
  count <- newSTRef 0
  let go r | r == n = modifySTRef' count (+1)
           | otherwise = forM_ [0..n-1] $ \k -> do
        used <- or <$> sequence [readArray c k, readArray d (r+k), readArray e (r-k+n)]
        unless used $ do
          let set v = writeArray c k v >> writeArray d (r+k) v >> writeArray e (r-k+n) v
          set True >> go (r+1) >> set False
  go 0
  readSTRef count
main = readLn >>= print . solve
