-- Syntax keeps its meaning when the Prelude names behind it are hidden.
import Prelude hiding ((>>=), (>>), negate, fromInteger, enumFromTo, (==), True, Maybe(..), concatMap, showsPrec)
data Maybe a = Just a | Nothing | True deriving (Show, Eq, Ord)
negate = 1
enumFromTo = 2
concatMap = 3
a == b = False
main = do
  print [-x | x <- [1..3]]
  print (case 1 of {1 -> Just (-1); _ -> True})
