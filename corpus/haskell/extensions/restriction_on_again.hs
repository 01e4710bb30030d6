{-# LANGUAGE BangPatterns, NoMonomorphismRestriction, MonomorphismRestriction #-}
import Data.Word

big = 300
(top, other) = (300, 2)

main :: IO ()
main = do
  let (a, b) = (300, 1)
      !c = 300
      Just d = Just 300
  print (big :: Word8, big, top :: Word8, top, other)
  print (a :: Word8, a, b, c :: Word8, c, d :: Word8, d)
