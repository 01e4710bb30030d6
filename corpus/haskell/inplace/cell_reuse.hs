-- The same cells hold a number in unary, a list of wide records, and a list of characters.
import Data.Int (Int64)
import Data.Word (Word8)
import Lozenge

data Nat = Z | S Dia Nat
data Wide = NoWide | Wide Dia Word8 Int64 Bool (Int, Int) (Maybe Int) Wide
data Text = Stop | Letter Char Text Dia

nat :: Int -> IO Nat
nat 0 = pure Z
nat n = S <$> newDia <*> nat (n - 1)

widen :: Int -> Nat -> Wide
widen _ Z = NoWide
widen i (S d n) =
  Wide d (fromIntegral (i * 100)) (2 ^ (10 * i)) (odd i) (i, -i) half (widen (i + 1) n)
  where half = if even i then Just (i `div` 2) else Nothing

narrow :: Text -> Wide -> IO Text
narrow text NoWide = pure text
narrow text (Wide d a b c p m rest) = do
  print (a, b, c, p, m)
  narrow (Letter (toEnum (97 + fst p)) text d) rest

spell :: Text -> String
spell Stop = ""
spell (Letter c rest _) = c : spell rest

main :: IO ()
main = readLn >>= nat >>= narrow Stop . widen 0 >>= putStrLn . spell
