-- expect: reject: used twice
-- The body of a loop uses a list from outside it.
import Control.Monad (forM_)
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  forM_ [1 .. n] $ \k -> print (L.map (* k) xs)
