-- input: 1500000
-- counted: 5000
-- small: 2
-- The SHA-256 state after n blocks of pseudo-random words, with the schedule in an STUArray.
{-# LANGUAGE BangPatterns, FlexibleContexts #-}
import Common
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.Word

data State = State !Word32 !Word32 !Word32 !Word32 !Word32 !Word32 !Word32 !Word32

primes :: [Int]
primes = [n | n <- [2 .. 311], all (\d -> n `mod` d /= 0) (takeWhile (\d -> d * d <= n) [2 ..])]

-- The first 32 bits of the fraction of a root, by Newton's method.
rootBits :: Int -> Int -> Word32
rootBits degree n = fromInteger (floor (iterate closer 7 !! 20 * 2 ^ 32))
  where
    closer x = x - (x ^ degree - fromIntegral n) / (fromIntegral degree * x ^ (degree - 1)) :: Double

constants :: UArray Int Word32
constants = listArray (0, 63) (map (rootBits 3) primes)

compress :: STUArray s Int Word32 -> State -> ST s State
compress w start@(State a0 b0 c0 d0 e0 f0 g0 h0) = do
  forM_ [16 .. 63] $ \i -> do
    x <- readArray w (i - 15)
    y <- readArray w (i - 2)
    older <- liftM2 (+) (readArray w (i - 16)) (readArray w (i - 7))
    writeArray w i $
      older + (rotateR x 7 `xor` rotateR x 18 `xor` shiftR x 3) + (rotateR y 17 `xor` rotateR y 19 `xor` shiftR y 10)
  State a b c d e f g h <- foldM mix start [0 .. 63]
  return $! State (a0 + a) (b0 + b) (c0 + c) (d0 + d) (e0 + e) (f0 + f) (g0 + g) (h0 + h)
  where
    mix (State a b c d e f g h) i = do
      x <- readArray w i
      let first = h + (rotateR e 6 `xor` rotateR e 11 `xor` rotateR e 25) + (e .&. f `xor` complement e .&. g) + constants ! i + x
          second = (rotateR a 2 `xor` rotateR a 13 `xor` rotateR a 22) + (a .&. b `xor` a .&. c `xor` b .&. c)
      return $! State (first + second) a b c (d + first) e f g

hash :: Int -> State
hash blocks = runST $ do
  w <- newArray (0, 63) 0
  let block (!state, !seed) _ = do
        next <- foldM (\x i -> writeArray w i (fromIntegral x) >> return (nextRandom x)) seed [0 .. 15]
        new <- compress w state
        return (new, next)
      first i = rootBits 2 (primes !! i)
      start = State (first 0) (first 1) (first 2) (first 3) (first 4) (first 5) (first 6) (first 7)
  fst <$> foldM block (start, 1) [1 .. blocks]

main :: IO ()
main = do
  State a b c d e f g h <- hash <$> readLn
  mapM_ print [a, b, c, d, e, f, g, h]
