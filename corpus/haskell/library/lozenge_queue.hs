-- Lozenge.Queue. A `snoc` follows each operation that could lose track of the last cell.
import Lozenge
import Lozenge.Queue

finish :: Queue Int -> IO ()
finish queue = newDia >>= \d -> print (toList (snoc d queue 99))

main :: IO ()
main = do
  n <- readLn
  finish empty
  newDia >>= \d -> finish (cons d n empty)
  cons <$> newDia <*> pure 0 <*> fromList [1 .. n] >>= finish
  sequence_
    [append <$> fromList [1 .. i] <*> fromList [1 .. j] >>= finish | i <- [0, n], j <- [0, 2]]
  let behead queue = case dequeue queue of
        Nothing -> putStrLn "empty"
        Just (d, x, rest) -> freeDia d >> print x >> finish rest
  mapM_ (\k -> fromList [1 .. k] >>= behead) [0 .. n]
  fromList (zip [1 .. n] "queue") >>= drain print
