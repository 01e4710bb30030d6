-- Project Euler 8: the greatest product of adjacent digits in a long number.
import Data.Char (digitToInt)
import Data.List (tails)

number :: String
number = concat
  [ "73167176531330624919225119674426574742355349194934"
  , "96983520312774506326239578318016984801869478851843"
  , "85861560789112949495459501737958331952853208805511"
  ]

windows :: Int -> [a] -> [[a]]
windows n = filter ((== n) . length) . map (take n) . tails

main :: IO ()
main = do
  n <- readLn
  print . maximum . map product . windows n . map digitToInt $ number
