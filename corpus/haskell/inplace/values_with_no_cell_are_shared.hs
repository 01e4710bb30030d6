-- An empty list or a leaf holds no cell, so a loop or a closure may use it many times.
import Control.Monad
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

data Tree = Leaf Int | Node Dia Tree Tree

full :: Tree -> Int -> IO Tree
full leaf 0 = pure leaf
full leaf depth = Node <$> newDia <*> full leaf (depth - 1) <*> full leaf (depth - 1)

size :: Tree -> Int
size (Leaf n) = n
size (Node _ l r) = size l + size r

none :: List Int
none = Nil

main :: IO ()
main = do
  n <- readLn
  full (Leaf n) n >>= print . size
  forM_ (replicate n none) (\xs -> newDia >>= \d -> print (Cons d n xs))
  [a, b] <- mapM (\k -> L.fromList [1 .. k]) [n, 2 * n]
  mapM_ print [L.reverse a, none, b, none]
