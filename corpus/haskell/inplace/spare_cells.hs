-- A program keeps its own list of free cells, and cells in a Maybe and a tuple.
import Lozenge

data Pool = Dry | Spare Dia Pool
data Digits = End | Digit Dia Int Digits

reserve :: Int -> IO Pool
reserve n = if n == 0 then pure Dry else Spare <$> newDia <*> reserve (n - 1)

borrow :: Pool -> (Maybe Dia, Pool)
borrow Dry = (Nothing, Dry)
borrow (Spare d pool) = (Just d, pool)

-- The least significant digit is first. What does not fit is lost.
multiply :: Int -> Int -> Pool -> Digits -> (Digits, Pool)
multiply _ 0 pool End = (End, pool)
multiply k carry pool End = case borrow pool of
  (Just d, rest) -> multiply k carry rest (Digit d 0 End)
  (Nothing, rest) -> (End, rest)
multiply k carry pool (Digit d x xs) = case multiply k high pool xs of
  (ys, rest) -> (Digit d low ys, rest)
  where (high, low) = (k * x + carry) `divMod` 10

write :: Digits -> IO ()
write End = pure ()
write (Digit _ x xs) = write xs >> putStr (show x)

count :: Pool -> Int
count Dry = 0
count (Spare _ pool) = 1 + count pool

main :: IO ()
main = do
  n <- readLn
  pool <- reserve (n + 5)
  let (digits, left) = foldl (\(ds, p) k -> multiply k 0 p ds) (multiply 1 1 pool End) [1 .. n]
  write digits
  putStrLn (" with " ++ show (count left) ++ " to spare")
