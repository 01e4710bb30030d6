-- Lozenge.Heap.
import Lozenge
import qualified Lozenge.Heap as H
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  a <- H.fromList (zip [i * 5 `mod` 11 | i <- [1 .. n]] ['a' ..])
  b <- H.fromList [(n * 3, 'x'), (-n, 'y')]
  let (count, h1) = H.size (H.merge a (H.merge H.empty b))
      (least, h2) = H.minPriority h1
  print (count, least, fst (H.minPriority (H.empty :: H.Heap Int ())))
  Just (d, p, x, h3) <- pure (H.minView h2)
  print (p, x)
  print (H.toList (H.insert d (2 * n) x h3))
  H.fromList [(i `mod` 4, ()) | i <- [1 .. n]] >>= H.drain (\q _ -> print q)
  H.fromList (zip [1 .. n] [n ..]) >>= H.free
  -- A value may hold cells.
  one <- H.insert <$> newDia <*> pure n <*> L.fromList [1 .. n]
  two <- H.insert <$> newDia <*> pure 2 <*> L.fromList [n]
  H.drain (curry print) (one (two H.empty))
