{-# LANGUAGE NamedFieldPuns, PatternSynonyms, RecordWildCards, ViewPatterns #-}
import Synonyms (Queue (..), pattern Zero)

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {x, y} = (x, y)

pattern Half n <- (\m -> if even m then Just (m `div` 2) else Nothing -> Just n)

pattern a `Then` b = a : b

infixr 5 `Then`

twos :: Int -> Int
twos Zero = 0
twos (Half n) = 1 + twos n
twos _ = 0

main :: IO ()
main = do
  n <- readLn
  let p@Point {x = first} = Point {y = 1, x = n}
      norm Point {..} = x + y
      rise Point {y} = y
      a `Then` b `Then` _ = [n ..]
  print (first, y p, norm p, rise p, twos n, Zero :: Double, a, b)
  Just (Half m) <- return (Just n)
  case m :< n :< Drained of
    Drained -> putStrLn "drained"
    _ :< k :< _ -> print k
