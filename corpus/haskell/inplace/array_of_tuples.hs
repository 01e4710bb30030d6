-- Arrays of tuples and of records with a sum in them.
import Data.List (foldl')
import Data.Word (Word8)
import Lozenge.Array

data Seen = Never | Seen {firstAt :: Int, lastAt :: Int} deriving Show

main :: IO ()
main = do
  xs <- map read . words <$> getLine
  sums <- filledArray 3 (0 :: Word8, False, 0 :: Int)
  seen <- filledArray 4 Never
  let note i Never = Seen i i
      note i s = s {lastAt = i}
      step (a, b) (i, x) =
        ( modify (x `mod` 3) (\(w, flag, t) -> (w + fromIntegral x, not flag, t + x)) a
        , modify (x `mod` 4) (note i) b )
      (sums', seen') = foldl' step (sums, seen) (zip [0 ..] xs)
  mapM_ print (elems (freeze sums'))
  mapM_ print (elems (freeze seen'))
