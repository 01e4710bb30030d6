-- Encode with Caesar's cipher, then crack it by counting common letters.
import Data.Char
import Data.List (maximumBy)
import Data.Ord (comparing)

let2int :: Char -> Int
let2int c = ord c - ord 'a'

int2let :: Int -> Char
int2let n = chr (ord 'a' + n)

shift :: Int -> Char -> Char
shift n c | isLower c = int2let ((let2int c + n) `mod` 26)
          | otherwise = c

encode :: Int -> String -> String
encode n xs = [shift n x | x <- xs]

crack :: String -> Int
crack xs = maximumBy (comparing score) [0..25]
  where score n = length [c | c <- encode (-n) xs, c `elem` "etaoin"]

main :: IO ()
main = do n <- readLn
          let secret = encode n "meet me at the station at nine tonight!"
          putStrLn secret
          print (crack secret)
          putStrLn (encode (negate (crack secret)) secret)
