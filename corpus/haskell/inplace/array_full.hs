-- expect: trap
-- One push too many.
import Control.Monad (foldM_)
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn :: IO Int
  a <- newArray 3
  foldM_ (\b i -> (return $! push i b) <* print i) a [1 .. n]
