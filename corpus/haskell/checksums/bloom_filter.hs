-- A Bloom filter in one machine word, hashed with SplitMix64.
import Data.Bits
import Data.List (partition)
import Data.Word

newtype Bloom = Bloom Word64

instance Semigroup Bloom where
  Bloom a <> Bloom b = Bloom (a .|. b)

instance Monoid Bloom where
  mempty = Bloom zeroBits

mix :: Word64 -> Word64
mix = stir 31 . (* 0x94d049bb133111eb) . stir 27 . (* 0xbf58476d1ce4e5b9) . stir 30 . (+ 0x9e3779b97f4a7c15)
  where stir k z = z `xor` z `shiftR` k

probes :: Int -> [Int]
probes x = [fromIntegral (h `shiftR` 58) | h <- take 3 . tail . iterate mix $ fromIntegral x]

singleton :: Int -> Bloom
singleton = mconcat . map (Bloom . bit) . probes

member :: Int -> Bloom -> Bool
member x (Bloom w) = all (testBit w) (probes x)

main :: IO ()
main = do
  n <- readLn
  let squares = map (^ 2) [1 .. n]
      bloom@(Bloom w) = foldMap singleton squares
      (real, false) = partition (`elem` squares) (filter (`member` bloom) [1 .. 120])
  print (w, popCount w)
  print real
  print false
