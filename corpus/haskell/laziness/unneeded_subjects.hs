-- The subject of a match is evaluated only as far as its patterns look.
{-# LANGUAGE ViewPatterns #-}
newtype Wrapped = Wrapped Int

viewed :: Int -> Int
viewed (div 1 -> _) = 1

guarded :: Int -> Int
guarded n
  | q <- 6 `div` n, n > 0 = q
  | otherwise = 2

main :: IO ()
main = do
  n <- readLn
  print (case div 1 (n :: Int) of _ -> 7 :: Int)
  print (case div 1 n of q -> if n == 0 then 0 else q)
  print (case Wrapped (div 1 n) of Wrapped _ -> 'w')
  print (case undefined of { _ | n == 0 -> 1; Just k -> k + n })
  print (case (n, 1 `div` n) of { (0, _) -> 0; (_, q) -> q })
  print (viewed n, guarded n, guarded (n + 2), fst (n, 1 `div` n))
