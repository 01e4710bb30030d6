-- Booleans, pairs, Maybe, Either and the combinators.
main :: IO ()
main = do
  n <- readLn :: IO Int
  let yes = n > 0
      no = n < 0
  print [(a && b, a || b, not a) | a <- [no, yes], b <- [no, yes]]
  print (no && undefined, yes || undefined, otherwise)
  print (maybe 0 (+ 1) (Just n), maybe n (+ 1) Nothing, maybe undefined negate (Just n))
  print (map (either negate fromEnum) [Left n, Right yes])
  print (fst (n, 'a'), snd (n, 'a'), curry fst n no, uncurry (-) (n, 10))
  print (id n, const n undefined, (negate . (+ 1)) n, flip (-) n 10)
  print (negate $ n + 1, negate $! n + 1, n `seq` 'x', 300 `asTypeOf` n)
  print (until (> 100) (* n) 1, until (> 0) (* 2) n)
