-- needs: full-arrays
-- Constant arrays, indexed by a derived `Ix`.
import Data.Array

data Month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  deriving (Show, Read, Eq, Ord, Enum, Bounded, Ix)

days :: Array Month Int
days = listArray (Jan, Dec) [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

names :: Array Int String
names = listArray (0, 6) ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"]

main :: IO ()
main = do
  month <- readLn
  let leap = days // [(Feb, 29)]
      before = sum [leap ! m | m <- range (Jan, month), m < month]
  print (days ! month, before, index (Jan, Dec) month, inRange (Jun, Aug) month)
  putStrLn (names ! (before `mod` 7))
  print (fmap (> 30) (ixmap (Jan, Mar) succ leap))
