-- Enum and Bounded, up to the ends of each type.
main :: IO ()
main = do
  n <- readLn :: IO Int
  print (succ n, pred n, fromEnum n, toEnum n :: Integer)
  print (take n (enumFrom n), take n (enumFromThen n 0))
  print (enumFromTo n 5, enumFromThenTo 10 (10 - n) 0)
  print ([n .. 2], [n .. n], [n, n + 2 .. 2], [n, n - 1 .. 5], take 4 [n, n .. 5], [n, n .. 2])
  print ([maxBound - n ..], [minBound + n, minBound + 1 ..])
  print [minBound + n, n .. maxBound]
  let big = toInteger n
  print (take 3 [big ..], take 3 [big, -big ..], [big, 1 .. -4], succ big, pred big)
  let w = fromIntegral n :: Word
  print ([w, w - 1 ..], [maxBound - w ..], fromEnum w)
  let c = toEnum (96 + n) :: Char
  print (succ c, pred c, [c .. 'g'], [c, 'f' .. 'p'], take 3 [c ..], take 3 [c, 'b' ..])
  print [toEnum (1114108 + n) :: Char ..]
  print ([n < 0 ..], [compare 1 n ..], [compare n 1, EQ ..])
  print ([() ..], succ (n < 0), pred (compare n 1))
  print (minBound :: Int, maxBound :: Int, minBound :: Word, maxBound :: Word)
  print (minBound :: (Bool, Char, Ordering, ()), maxBound :: (Bool, Char, Ordering, ()))
