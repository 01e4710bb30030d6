-- Lists that come out of a monad, at lengths known when compiled.
import Control.Monad
import Data.Traversable

main :: IO ()
main = do
  n <- readLn :: IO Int
  let positive k = if k > 0 then Just k else Nothing
  replicateM 3 readLn >>= print . map (+ n)
  mapM (\k -> (+ k) <$> readLn) [n, 20] >>= print
  sequence [readLn, return n] >>= print
  forM "ab" (\c -> putChar c >> return (c, n)) >>= print
  for (Just n) (\k -> (* k) <$> readLn) >>= print
  zipWithM (\a b -> print a >> return (a + b)) [n, 1] [2, 3, 4] >>= print
  filterM (\k -> print k >> return (even k)) [n, n + 1, n + 2] >>= print
  mapAndUnzipM (\k -> return (k, k > 5)) [1, n] >>= print
  print (traverse positive [n, 1], traverse positive [1, -n], sequenceA [Just n, Just 2])
  print (sequenceA (Just [1, n]), traverse positive ('a', n), replicateM 2 [0, n])
  print (fmapDefault (+ n) (Just 1), foldMapDefault show [n, 2])
