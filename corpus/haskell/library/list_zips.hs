-- Zips of every arity stop at the shortest list.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let a = [1 .. n]
      b = "wxyz"
      c = cycle [True, False]
      d = [n, 0 ..]
      e = filter odd [n ..]
  print (zip a b, zip b (drop n a), zipWith (*) d a, unzip (zip b a))
  print (zip3 a b c, zipWith3 (\p q r -> p + q * r) a d e, unzip3 (zip3 c b a))
  print (zip4 a b c d, unzip4 (zip4 d c b a))
  print (zip5 a b c d e, unzip5 (zip5 e d c b a))
  print (zip6 a b c d e a, unzip6 (zip6 b e d c b a))
  print (zip7 a b c d e a b, unzip7 (zip7 d b e d c b a))
  print (zipWith4 (\p q r s -> p - q + r * s) a d e a)
  print (zipWith5 (\p q r s t -> p - q + r * s - t) a d e a d)
  print (zipWith6 (\p q r s t u -> p - q + r * s - t * u) a d e a d e)
  print (zipWith7 (\p q r s t u v -> p - q + r * s - t * u + v) a d e a d e (tail a))
