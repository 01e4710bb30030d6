-- expect: reject: used twice
-- This would tie the queue into a ring.
import qualified Lozenge.Queue as Q

main :: IO ()
main = do
  n <- readLn :: IO Int
  q <- Q.fromList [1 .. n]
  Q.drain print (Q.append q q)
