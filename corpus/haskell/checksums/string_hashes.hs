-- Four classic string hashes in a table, and how they spread keys over buckets.
import Control.Monad (forM_)
import Data.Bits
import Data.Char (ord)
import Data.List (foldl')
import Data.Word (Word32)

type Hash = String -> Word32

over :: (Word32 -> Word32 -> Word32) -> Word32 -> Hash
over f z = foldl' f z . map (fromIntegral . ord)

hashes :: [(String, Hash)]
hashes =
  [ ("djb2", over (\h c -> h * 33 + c) 5381)
  , ("sdbm", over (\h c -> c + shiftL h 6 + shiftL h 16 - h) 0)
  , ("fnv1a", over (\h c -> (h `xor` c) * 16777619) 2166136261)
  , ("jenkins", final . over (\h c -> down 6 (up 10 (h + c))) 0)
  ]
  where
    up n h = h + shiftL h n
    down n h = h `xor` shiftR h n
    final = up 15 . down 11 . up 3

main :: IO ()
main = do
  buckets <- readLn
  let keys = ["k" ++ show i | i <- [1 .. 24 :: Int]]
  forM_ hashes $ \(name, h) -> do
    putStr (name ++ " " ++ show (h "hello") ++ " ")
    print [length [k | k <- keys, h k `mod` buckets == b] | b <- [0 .. buckets - 1]]
