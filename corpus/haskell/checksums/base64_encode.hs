-- Base64 with padding, over growing prefixes of a string.
import Data.Bits
import Data.Char (ord)
import Data.List (inits)

alphabet :: String
alphabet = ['A' .. 'Z'] ++ ['a' .. 'z'] ++ ['0' .. '9'] ++ "+/"

encode :: String -> String
encode = go . map ord
  where
    go [] = []
    go [a] = take 2 (quad a 0 0) ++ "=="
    go [a, b] = take 3 (quad a b 0) ++ "="
    go (a : b : c : more) = quad a b c ++ go more
    quad a b c =
      let n = a `shiftL` 16 .|. b `shiftL` 8 .|. c
       in [alphabet !! (n `shiftR` s .&. 63) | s <- [18, 12, 6, 0]]

main :: IO ()
main = do
  n <- readLn
  mapM_ (print . encode) (take n (inits "foobar"))
  putStrLn (encode "Many hands make light work.")
