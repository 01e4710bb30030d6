-- Each binding here would be evaluated twice, inside a list or a closure that is chosen at run time.
import Control.Monad
import qualified Lozenge.List as L

main :: IO ()
main = do
  ns <- map read . words <$> getLine :: IO [Int]
  xs <- L.fromList ns
  let (n, same) = L.length xs
  forM_ ns (\i -> print (i + n))
  let m = sum same
      g = if head ns > 2 then (+ m) else (* m)
  print (g 1, g 2, m)
  ys <- L.fromList ns
  let k = product ys
      zs = if head ns > 2 then map (+ k) ns else ns
  print (zip ns zs)
  print k
