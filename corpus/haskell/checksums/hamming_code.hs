-- Hamming(7,4): encode a nibble, flip each bit in turn, and repair it.
import Control.Monad (forM_)
import Data.Bits (testBit, xor)
import Data.Bool (bool)

encode :: [Bool] -> [Bool]
encode [a, b, c, d] = [parity [a, b, d], parity [a, c, d], a, parity [b, c, d], b, c, d]
  where parity = foldr1 (/=)
encode _ = error "encode: four bits expected"

syndrome :: [Bool] -> Int
syndrome bits = foldr xor 0 [i | (i, True) <- zip [1 ..] bits]

flipAt :: Int -> [Bool] -> [Bool]
flipAt k = zipWith (\i b -> if i == k then not b else b) [1 ..]

render :: [Bool] -> String
render = map (bool '0' '1')

main :: IO ()
main = do
  n <- readLn :: IO Int
  let code = encode (map (testBit n) [3, 2, 1, 0])
  forM_ [0 .. 7] $ \k -> do
    let received = flipAt k code
        s = syndrome received
    putStrLn (unwords [render received, show s, show (flipAt s received == code)])
