-- An action that prints one of two types of number is chosen at run time, and passed on.
import Data.Word

twice :: (a -> a) -> a -> a
twice f = f . f

main :: IO ()
main = do
  n <- readLn :: IO Int
  let w = fromIntegral (negate n) :: Word64
  twice (\action -> action `seq` action) (if odd n then print w else print n)
  twice (\action -> action `seq` action) (if even n then print w else print n)
