-- Names for numbers and for fields of bits.
{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
import Data.Bits
import Data.Word

pattern Nop, Stop :: Word8
pattern Nop = 0x00
pattern Stop = 0xff

pattern Nibbles :: Word8 -> Word8 -> Word8
pattern Nibbles high low <- (\b -> (b `shiftR` 4, b .&. 15) -> (high, low))
  where
    Nibbles high low = high `shiftL` 4 .|. low

pattern Load r = Nibbles 1 r

pattern First :: a -> [a]
pattern First x <- x : _

pattern x :& y = Just (x, y)

decode :: Word8 -> String
decode Nop = "nop"
decode Stop = "stop"
decode (Load r) = "load r" ++ show r
decode (Nibbles op _) = "op " ++ show op

main :: IO ()
main = do
  bytes <- map read . words <$> getLine
  mapM_ (putStrLn . decode) (bytes ++ [Load 7, Stop])
  case bytes of
    First b | x :& y <- b :& Nibbles b b -> print (x, y)
    _ -> putStrLn "none"
