-- `Integer` past 64 bits.
import Checks
import Data.Bits
import Data.Int
import Data.List
import Data.Semigroup
import Data.Word
import Numeric
import Text.Read

huge, some :: [Integer]
huge = some ++ [0, 10 ^ 18 - 1, 10 ^ 18, 2 ^ 63, -2 ^ 63, -2 ^ 63 - 1, 2 ^ 64, 10 ^ 36 + 7, -2 ^ 128]
some = [-3, 3 ^ 50, -7 ^ 30]

main :: IO ()
main = table
  [ on1 "show" value id huge, on1 "showsPrec" value Just huge, on1 "a list" value id [huge]
  , on1 "read" value (\n -> read (show n) + 0 * n) huge
  , on1 "readMaybe" value (readMaybe :: String -> Maybe [Integer])
      ["[0xffffffffffffffffffff, (-0o7777777777777777777777777)]", "[99999999999999999999.5]"]
  , on1 "read of Int" value (\n -> read (show n) :: Int) huge
  , on2 "arithmetic" value (\a b -> (a + b, a - b, a * b, compare a b)) huge some
  , on2 "division" value (\a b -> (quotRem a b, divMod a b, gcd a b, lcm a b)) huge some
  , on1 "signs" value (\n -> (abs n, signum n, negate n, even n, succ n, pred n)) huge
  , on1 "^" value (\n -> (n ^ 3, (-1) ^ abs n, (3 :: Word8) ^ abs n)) huge
  , on1 "conversions" value (\n -> (fromInteger n :: Int8, fromIntegral n :: Word64, fromEnum n)) huge
  , on1 "from Word64" value (\w -> (toInteger w, fromIntegral w + (1 :: Integer))) [maxBound, 2 ^ 63 :: Word64]
  , on1 "toIntegralSized" value (\n -> (toIntegralSized n :: Maybe Int, toIntegralSized n :: Maybe Word)) huge
  , on1 "ranges" value (\n -> (take 2 [n ..], [n .. n + 2], take 2 [0 .. n], length [n - 3 .. n], [n ..] !! 5)) huge
  , on2 "strides" value (\a b -> (take 3 [a, b ..], take 4 [0, a .. b], take 3 [a, a + 1 .. b])) huge some
  , on2 "logic" value (\a b -> (a .&. b, a .|. b, xor a b, complement a)) huge some
  , on2 "shifts" value (\a n -> (shift a n, shift a (-n), shiftL a n, shiftR a n, rotate a n)) huge [1, 70]
  , on2 "bits" value (\a n -> (testBit a n, setBit a n, clearBit a n, complementBit a n)) huge [0, 64, 130]
  , on1 "popCount" value popCount huge, on1 "bit" value (bit :: Int -> Integer) [63, 64, 200]
  , on1 "bases" id (\n -> [showHex n "", showOct n "", showInt n "", showSigned showInt 7 n ""]) huge
  , on1 "showIntAtBase" pure (\n -> showIntAtBase 3 (toEnum . (+ 48)) n "") huge
  , on1 "counts" value (\n -> (genericTake n "abc", genericDrop n "abc", take 2 (genericReplicate n 'a'))) huge
  , on1 "stimes" value (\n -> (take 3 (stimes n "ab"), stimes n (Sum n))) huge
  , on1 "folds" value (\ns -> (sum ns, product (filter (/= 0) ns), maximum ns, sort ns)) [huge]
  , ("literals", [show 123456789012345678901234567890, show (product [1 .. 30]), show (case 2 ^ 64 of { 18446744073709551616 -> 'y'; _ -> 'n' })])
  ]
