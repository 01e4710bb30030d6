-- Writers that count and that log.
import Control.Monad.Writer

euclid :: Int -> Int -> Writer (Sum Int) Int
euclid a 0 = return a
euclid a b = tell (Sum 1) >> euclid b (a `mod` b)

clamp :: Int -> Writer String Int
clamp n = do
  tell ("got " ++ show n ++ "\n")
  m <- if n > 255 then 255 <$ tell "too high\n" else pure n
  when (odd m) (tell "odd\n")
  return m

main :: IO ()
main = do
  [a, b] <- map read . words <$> getLine
  let (g, Sum steps) = runWriter (euclid a b)
  print (g, steps)
  let (m, text) = runWriter (clamp a)
  putStr text
  print m
  print (execWriter (mapM_ (\x -> tell (Sum x, Any (x > 40))) [1 .. b `mod` 100]))
  print (runWriter (censor (* 2) (listen (euclid b 12))))
