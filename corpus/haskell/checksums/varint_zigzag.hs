-- Protocol-buffer varints with zigzag signs, encoded and decoded again.
import Control.Monad (replicateM_)
import Data.Bits
import Data.Int (Int64)
import Data.Word (Word64, Word8)

zigzag :: Int64 -> Word64
zigzag n = fromIntegral (shiftL n 1 `xor` shiftR n 63)

unzigzag :: Word64 -> Int64
unzigzag w = fromIntegral (shiftR w 1) `xor` negate (fromIntegral (w .&. 1))

encode :: Word64 -> [Word8]
encode w
  | w < 0x80 = [fromIntegral w]
  | otherwise = setBit (fromIntegral w) 7 : encode (w `shiftR` 7)

decode :: [Word8] -> Maybe Word64
decode [] = Nothing
decode (b : bs)
  | testBit b 7 = fmap (\hi -> hi `shiftL` 7 .|. fromIntegral (clearBit b 7)) (decode bs)
  | otherwise = Just (fromIntegral b)

main :: IO ()
main = do
  count <- readLn
  replicateM_ count $ do
    bytes <- encode . zigzag <$> readLn
    print (bytes, unzigzag <$> decode bytes, decode (init bytes))
