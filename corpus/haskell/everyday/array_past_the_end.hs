-- expect: trap: error: Error in array index
-- needs: full-arrays
-- An index that fits the flat storage must still fit each dimension.
import Data.Array.Unboxed

main :: IO ()
main = do
  n <- readLn
  let grid = listArray ((0, 0), (2, 2)) [n ..] :: UArray (Int, Int) Int
  mapM_ (\c -> print (grid ! (0, c))) [1 .. n]
