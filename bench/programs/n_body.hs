-- input: 8000000
-- counted: 100000
-- small: 3
-- Moves the Sun and four planets for n steps, and prints their energy in units of 10^-15.
import Data.List (foldl', mapAccumL)

data Vector = Vector !Double !Double !Double

data Body = Body {mass :: !Double, position :: !Vector, velocity :: !Vector}

-- a + k b
plus :: Vector -> Double -> Vector -> Vector
plus (Vector x y z) k (Vector x' y' z') = Vector (x + k * x') (y + k * y') (z + k * z')

minus :: Vector -> Vector -> Vector
minus (Vector x y z) (Vector x' y' z') = Vector (x - x') (y - y') (z - z')

square :: Vector -> Double
square (Vector x y z) = x * x + y * y + z * z

bodies :: [Body]
bodies =
  [ Body 39.5 (Vector 0 0 0) (Vector 0 (-0.003) 0),
    Body 0.0377 (Vector 4.84 (-1.16) (-0.104)) (Vector 0.606 2.81 (-0.0252)),
    Body 0.0113 (Vector 8.34 4.12 (-0.404)) (Vector (-1.01) 1.83 0.00842),
    Body 0.00172 (Vector 12.9 (-15.1) (-0.223)) (Vector 1.08 0.869 (-0.0108)),
    Body 0.00203 (Vector 15.4 (-25.9) 0.179) (Vector 0.979 0.595 (-0.0348))
  ]

attract :: Body -> Body -> (Body, Body)
attract a b = (pulled a (negate (mass b * pull)), pulled b (mass a * pull))
  where
    apart = position a `minus` position b
    pull = 0.01 / (square apart * sqrt (square apart))
    pulled body k = body {velocity = plus (velocity body) k apart}

advance :: [Body] -> [Body]
advance [] = []
advance (first : others) = moved `seq` rest `seq` moved : rest
  where
    (body, pulled) = mapAccumL attract first others
    moved = body {position = plus (position body) 0.01 (velocity body)}
    rest = advance pulled

energy :: [Body] -> Double
energy [] = 0
energy (a : others) = foldl' bind (0.5 * mass a * square (velocity a)) others + energy others
  where
    bind total b = total - mass a * mass b / sqrt (square (position a `minus` position b))

main :: IO ()
main = do
  n <- readLn
  print (truncate (1e15 * energy (foldl' (\system _ -> advance system) bodies [1 .. n :: Int])) :: Int)
