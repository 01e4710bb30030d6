-- Closures that own a cell or a list, each called once. One that owns none is called often.
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

prepender :: Int -> IO (List Int -> List Int)
prepender x = do
  d <- newDia
  return (Cons d x)

withLength :: List a -> (Int -> List a -> r) -> r
withLength xs k = case L.length xs of (n, ys) -> k n ys

main :: IO ()
main = do
  n <- readLn
  f <- prepender n
  g <- prepender (n + 1)
  front <- L.fromList [1 .. n]
  let scale = L.map (* n)
      withFront = L.append (scale front)
      build = if even n then f . withFront . g else g . f
      finish = withLength (scale (build Nil)) $ \k ys -> print k >> print ys
  putStrLn "built"
  finish
