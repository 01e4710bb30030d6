-- Eq and Ord at every Prelude type.
relations :: Ord a => a -> a -> IO ()
relations a b = print (compare a b, [a == b, a /= b, a < b, a <= b, a > b, a >= b])

both :: (Ord a, Show a) => a -> a -> IO ()
both a b = relations a b >> relations b a >> relations a a >> print (min a b, max a b)

main :: IO ()
main = do
  n <- readLn :: IO Int
  both n (negate n)
  both (minBound + n) (maxBound - n)
  both (fromIntegral n) (fromIntegral (negate n) :: Word)
  both (toInteger n) (-7)
  both (toEnum (95 + n)) 'Z'
  both (n > 0) False
  both (compare n 2) GT
  both () ()
  both (Just n) Nothing
  both (Left n) (Right 'a')
  both (n, 'b') (2, 'a')
  both (n, n, n) (2, 2, 3)
  both [1 .. n] [1 .. n + 1]
  both (drop n "ab") "a"
