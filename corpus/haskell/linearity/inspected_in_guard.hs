-- expect: reject: used twice
-- A guard passes the list to a function, which does not give it back.
import Lozenge.List (List (..))
import qualified Lozenge.List as L

count :: List a -> Int
count Nil = 0
count (Cons _ _ xs) = 1 + count xs

shorten :: List Int -> List Int
shorten xs
  | count xs > 3 = Nil
  | otherwise = xs

main :: IO ()
main = readLn >>= \n -> L.fromList [1 .. n] >>= print . shorten
