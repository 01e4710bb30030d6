-- expect: reject: used twice
-- The map from before an insertion is gone.
import Lozenge
import qualified Lozenge.Map as M

main :: IO ()
main = do
  n <- readLn :: IO Int
  old <- M.fromList (zip [1 .. n] ['a' ..])
  d <- newDia
  let (_, new) = M.insert d 0 'z' old
  print (M.toList new)
  print (M.toList old)
