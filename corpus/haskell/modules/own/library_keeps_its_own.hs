-- Data.Semigroup has the `Sum` of the built-in Data.Monoid, not this folder's.
import qualified Data.Monoid as Own
import Data.Semigroup

main = print (Own.Sum 1, Sum 2 <> Sum 3)
