-- `Natural`, which fails below zero.
import Checks
import Data.Bits
import Data.Ix
import Numeric.Natural
import Text.Read

naturals :: [Natural]
naturals = [0, 5, 2 ^ 64, 3 ^ 50]

main :: IO ()
main = table
  [ on1 "fromInteger" value (fromInteger :: Integer -> Natural) [-1, 0, 2 ^ 70], on1 "show" value Just naturals
  , on1 "read" value (readMaybe :: String -> Maybe Natural) ["-1", " 7", "(18446744073709551617)"]
  , on2 "arithmetic" value (\a b -> (a + b, a * b, compare a b, gcd a b)) naturals naturals
  , on2 "-" value (-) naturals naturals, on2 "division" value (\a b -> (quotRem a b, divMod a b)) naturals naturals
  , on1 "negate" value negate naturals, on1 "pred" value pred naturals
  , on1 "signs" value (\n -> (abs n, signum n, succ n, toInteger n, toRational n)) naturals
  , on1 "toEnum" value (toEnum :: Int -> Natural) counts, on1 "fromEnum" value fromEnum (take 2 naturals)
  , on1 "ranges" value (\n -> (take 2 [n ..], [n .. n + 2], take 5 [n + 2, n ..], [9, 6 .. n], range (n, n + 1))) naturals
  , on2 "logic" value (\a b -> (a .&. b, a .|. b, xor a b)) naturals naturals, on1 "complement" value complement naturals
  , on2 "bits" value (\a n -> (shiftL a n, shiftR a n, testBit a n, setBit a n, clearBit a n, popCount a)) naturals [0, 64]
  ]
