-- Lozenge.Map.
import Control.Monad (foldM)
import Lozenge
import qualified Lozenge.List as L
import qualified Lozenge.Map as M

remove :: M.Map Int Int -> Int -> IO (M.Map Int Int)
remove m k = case M.delete k m of
  (Nothing, same) -> putStrLn "absent" >> pure same
  (Just (d, v), rest) -> freeDia d >> print v >> pure rest

main :: IO ()
main = do
  n <- readLn
  m0 <- M.fromList [(i * 5 `mod` 13, i) | i <- [1 .. n]]
  let (count, m1) = M.size m0
      (yes, m2) = M.member 5 m1
      (no, m3) = M.member n m2
      (found, m4) = M.lookup 10 m3
      (missing, m5) = M.lookup (-1) m4
  print (count, yes, no, found, missing)
  d <- newDia
  (Just again, m6) <- pure (M.insert d 5 0 m5)
  (Just third, m7) <- pure (M.insertWith (-) again 10 100 m6)
  (Nothing, m8) <- pure (M.insert third n n m7)
  m9 <- foldM remove (M.adjust negate 3 (M.adjust negate 99 m8)) [7, 7, 0, 2, 4, 1, 6]
  let (total, m10) = M.inspect (\s k v -> 2 * s + k * v) 0 m9
  Just (e, least, value, m11) <- pure (M.minView m10)
  print (total, least, value)
  print (M.toList m11)
  M.fromList (zip [n, n - 1 .. 9] ['a' ..]) >>= M.drain (curry print)
  M.fromList (zip [1 .. n] [n ..]) >>= print . M.foldlWithKey' (\s k v -> k * v - s) 0
  M.fromList (zip [1 .. n] [n ..]) >>= M.free
  -- A value may hold cells.
  text <- L.fromList (show n)
  let (present, texts) = M.member 'k' (M.adjust L.reverse 'k' (snd (M.insert e 'k' text M.empty)))
  M.drain (\k v -> print (present, k, v)) texts
