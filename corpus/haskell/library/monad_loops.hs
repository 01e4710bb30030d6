-- The loops, in IO and in a monad that can stop.
import Control.Monad
import Data.Foldable

check :: Int -> Either Int Int
check k = if k > 4 then Left k else Right k

main :: IO ()
main = do
  n <- readLn :: IO Int
  forM_ [1 .. n] print >> for_ (Just n) print >> traverse_ print [n .. 0]
  replicateM_ n (putStr "x") >> replicateM_ (-n) (putStr "y") >> putStrLn ""
  zipWithM_ (\k c -> print (k, c)) [n ..] "ab"
  sequence_ (map print [1 .. n]) >> sequenceA_ (map print [n .. 4])
  foldM (\s k -> print s >> return (s * 2 + k)) 0 [1 .. n] >>= print
  foldM_ (\s k -> print s >> return (s - k)) 0 [1 .. n]
  foldlM (\s k -> print k >> return (s - k)) 0 [1 .. n] >>= print
  foldrM (\k s -> print k >> return (k - s)) 0 [1 .. n] >>= print
  when (n > 0) (putStrLn "when") >> unless (n > 0) undefined >> when (n < 0) undefined
  print (mapM_ check [1 .. n], mapM_ check [n ..], traverse_ check [n ..])
  print (foldM (\s k -> check (s + k)) 0 [1 ..], replicateM_ n (check n))
  print (forever (check (n + 2)) `asTypeOf` check 0)
