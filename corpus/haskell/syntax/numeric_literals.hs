{-# LANGUAGE BinaryLiterals, NumericUnderscores #-}
-- Decimal, hexadecimal, octal, binary and negative literals, in expressions and patterns.
import Data.Int
import Data.Word

name :: Int -> String
name (-1) = "minus one"
name 0x10 = "sixteen"
name 0o10 = "eight"
name n = case n of
  -3 -> "minus three"
  0b101 -> "five"
  _ -> "other"

main :: IO ()
main = do
  n <- readLn
  print [255, 0xff, 0XFF, 0o377, 0O377, 0b1111_1111, 00255]
  print (1_000_000 * n, 0xDead_Beef :: Word32)
  print (map name [-1, n, 5, 8, 16, - n])
  print (n-1, n - 1, n - (-1), -n * 2, - 7 `div` 2, (-7) `div` 2, abs (-n))
  print (-128 :: Int8, -9223372036854775808 :: Int, 18446744073709551615 :: Word64)
  print [-1, -3 .. -9]
  print [n..1]
  print (Just (-n), Just n, n == -3)
