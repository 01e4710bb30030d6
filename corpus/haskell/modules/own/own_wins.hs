import Data.List (Type (..), sort)
import Numeric

main = do
  print (sort [2, 3, 1], Fancy)
  putStrLn (showHex 123 "")
