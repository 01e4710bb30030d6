import Control.Monad
import Data.Array.IO
import Data.Bits
import Data.IORef
import Data.Int
import Data.Word

-- Adds `step` in each of `turns` turns. No test bounds the total.
total :: Int -> Int -> Int
total turns step = go 0 0
  where
    go i s = if i >= turns then s else go (i + 1) (s + step)

main :: IO ()
main = do
  byte <- readLn :: IO Word8
  let n = fromIntegral byte :: Int
      bit = n .&. 1
  print (n + 1, n - 129, negate n, n * 257 + 1, n * n * n * n)
  print (let go i s = if i >= 128 then s else go (i + 1) (s + 2 * bit) in go 0 0 :: Int)
  print (let go i s = if i < 1 then s else go (i - 1) (s - bit) in go 129 0 :: Int)
  print (total n 258, total (n + 1) (-129))
  print ((n - 128) `quot` (bit - 2), (n - 128) `mod` (bit + 2), (n - 128) `shiftR` bit)
  print (n `shiftL` (n .&. 31), (n * 1000003) .&. 0x1ff, complement n)
  print (fromIntegral (n * n * 3 + 7) :: Word8, fromIntegral (n * 129) :: Int16)
  print (fromIntegral (n * 65793 `div` 3) :: Word8)
  cells <- newArray (0, 3) 0 :: IO (IOUArray Int Int)
  writeArray cells bit (n + 1)
  writeArray cells 2 (negate bit)
  getElems cells >>= print
  count <- newIORef (0 :: Int)
  forM_ [0 .. n] $ \_ -> modifyIORef count (+ 1)
  readIORef count >>= print
  print (length (filter odd [0 .. 2 * n + 1]))
