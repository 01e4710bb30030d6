-- The Mandelbrot set in fixed-point arithmetic.
import Data.Bits (shiftR)

data Complex = !Int :+ !Int

one :: Int
one = 4096

times :: Int -> Int -> Int
times a b = (a * b) `shiftR` 12

escape :: Int -> Complex -> Int
escape limit (cr :+ ci) = length . takeWhile bounded . take limit $ iterate step (0 :+ 0)
  where
    step (x :+ y) = (times x x - times y y + cr) :+ (2 * times x y + ci)
    bounded (x :+ y) = times x x + times y y <= 4 * one

main :: IO ()
main = do
  limit <- readLn
  let shade n = " .:-+*#" !! (n * 6 `div` limit)
  putStr $ unlines
    [ [shade (escape limit (x :+ y)) | x <- [-2 * one, -2 * one + 384 .. one `div` 2]]
    | y <- [-one, -one + one `div` 4 .. one]
    ]
