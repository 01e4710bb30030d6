-- needs: floats
-- Floats in a record that a loop carries, and in folds whose order shows.
data Pid = Pid {integral, previous :: !Float}

step :: Pid -> Float -> (Pid, Float)
step pid err = (Pid total err, 0.8 * err + 0.1 * total + 0.05 * (err - previous pid))
  where
    total = integral pid + err

settle :: Int -> Pid -> Float -> Float
settle 0 _ level = level
settle n pid level = case step pid (1 - level) of (next, push) -> settle (n - 1) next (level + 0.5 * push)

data Three a = Three a a a

instance Foldable Three where
  foldr f z (Three a b c) = f a (f b (f c z))

main :: IO ()
main = do
  n <- readLn
  print (settle n (Pid 0 0) 0)
  let big = fromIntegral n * 1e16 :: Double
  print (sum (Three 1 big (negate big)), product (Three 1e300 big 1e-300), foldr (+) 0 (Three 1 big (negate big)))
