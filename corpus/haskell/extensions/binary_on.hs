{-# LANGUAGE BinaryLiterals #-}
class Sum r where total :: Int -> r
instance Sum Int where total = id
instance (Integral a, Sum r) => Sum (a -> r) where total n x = total (n + fromIntegral x)

b11 :: Int
b11 = 100

main = print (total 1 0b11 :: Int)
