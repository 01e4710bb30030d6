-- A written instance of `Read`, and the readers of Numeric.
import Numeric

data Time = Time Int Int deriving (Show)

instance Read Time where
  readsPrec _ s = [(Time h m, rest) | (h, ':' : t) <- reads s, (m, rest) <- readDec t, m < 60]

main :: IO ()
main = do
  line <- getLine
  print (reads line :: [(Time, String)])
  times <- readLn
  print (times :: [Time])
  hex <- getLine
  print (readHex hex :: [(Int, String)], readOct hex :: [(Int, String)])
  print (lex line, readSigned readDec "-12 " :: [(Int, String)])
