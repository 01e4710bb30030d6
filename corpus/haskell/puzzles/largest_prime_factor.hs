-- Project Euler 3: prime factors by trial division, and the largest of them.
import Control.Monad (replicateM_)

primeFactors :: Integer -> [Integer]
primeFactors = go 2
  where
    go _ 1 = []
    go p n
      | p * p > n = [n]
      | n `mod` p == 0 = p : go p (n `div` p)
      | otherwise = go (p + 1) n

main :: IO ()
main = do
  cases <- readLn
  replicateM_ cases $ do
    n <- readLn
    let fs = primeFactors n
    putStrLn $ show n ++ ": " ++ show fs ++ ", largest " ++ show (last fs)
