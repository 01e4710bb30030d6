-- Counts the letters of all the input.
import Control.Monad (forM_, when)
import Data.Char
import Lozenge.Array
import System.IO

tally :: Array Int -> IO (Array Int)
tally counts = do
  eof <- isEOF
  if eof then return counts else do
    c <- toLower <$> getChar
    tally $! if isAsciiLower c then modify (ord c - ord 'a') (+ 1) counts else counts

main :: IO ()
main = do
  counts <- filledArray 26 0 >>= tally
  forM_ (zip ['a' ..] (elems (freeze counts))) $ \(c, n) ->
    when (n > 0) $ putStrLn (c : ' ' : replicate n '*')
