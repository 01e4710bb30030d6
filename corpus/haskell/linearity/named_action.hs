-- expect: reject: used twice
-- An action that owns a list is run twice.
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  let report = L.drain print xs
  report
  putStrLn "again"
  report
