-- Totient, divisor sum and Moebius function from a grouped factorisation.
import Data.List (group, intercalate)

factorise :: Int -> [(Int, Int)]
factorise n = [(p, length g) | g@(p : _) <- group (go n [2 ..])]
  where
    go 1 _ = []
    go m ds@(d : rest)
      | d * d > m = [m]
      | (q, 0) <- m `quotRem` d = d : go q ds
      | otherwise = go m rest

multiplicative :: (Int -> Int -> Int) -> Int -> Int
multiplicative f = product . map (uncurry f) . factorise

totient, sigma, moebius :: Int -> Int
totient = multiplicative (\p k -> (p - 1) * p ^ (k - 1))
sigma = multiplicative (\p k -> sum (map (p ^) [0 .. k]))
moebius = multiplicative (\_ k -> if k == 1 then -1 else 0)

main :: IO ()
main = do
  n <- readLn
  putStrLn (intercalate " * " [show p ++ (if k > 1 then '^' : show k else "") | (p, k) <- factorise n])
  print (totient n, sigma n, moebius n)
  print (map moebius [1 .. 20])
  print [(a, b) | a <- [200 .. n], let b = sigma a - a, b > a, sigma b - b == a]
