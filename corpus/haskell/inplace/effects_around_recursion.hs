-- Output before and after a recursive call that ends up under a constructor.
import Lozenge.List (List (..))
import qualified Lozenge.List as L

down, up :: List Int -> IO (List Int)
down Nil = putStrLn "bottom" >> return Nil
down (Cons d x xs) = do
  print x
  y <- readLn
  ys <- down xs
  return (Cons d (x * y) ys)
up Nil = putStrLn "bottom" >> return Nil
up (Cons d x xs) = do
  ys <- up xs
  print x
  y <- readLn
  return (Cons d (x + y) ys)

main :: IO ()
main = do
  n <- readLn
  L.fromList [1 .. n] >>= down >>= up >>= print
