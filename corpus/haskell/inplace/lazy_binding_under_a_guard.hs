-- `pop` must run before the loop, so that it runs once, but not before the guards.
import Control.Monad
import qualified Lozenge.List as L

pop :: L.List Int -> (Int, L.List Int)
pop (L.Cons _ x rest) = (x, rest)
pop L.Nil = error "empty"

report :: Int -> L.List Int -> IO ()
report n xs
  | n == 0 = putStrLn "nothing"
  | otherwise = forM_ [1 .. n] (\i -> print (i + first)) >> print rest
  where
    (first, rest) = pop xs

main :: IO ()
main = replicateM_ 3 $ do
  n <- readLn
  L.fromList [1 .. n] >>= report n
  xs <- L.fromList [1 .. 4]
  let (multiples, others) = L.partition (\x -> x `mod` n == 0) xs
  when (n /= 0) (print (L.toList multiples ++ L.toList others))
