-- An elementary cellular automaton on a ring of 32 cells held in a word.
import Data.Bits
import Data.Word

step :: Word8 -> Word32 -> Word32
step rule w = foldr (.|.) 0 [bit i | i <- [0 .. 31], testBit rule (neighbourhood i)]
  where
    neighbourhood i = fromIntegral (rotateR w (i - 1) .&. 7)

render :: Word32 -> String
render w = [if testBit w i then '#' else '.' | i <- [31, 30 .. 0]]

main :: IO ()
main = do
  rule <- fromIntegral <$> (readLn :: IO Int)
  generations <- readLn
  mapM_ (putStrLn . render) . take generations $ iterate (step rule) (bit 16)
