-- Project Euler 4: the largest palindrome that is a product of two numbers in a range.
import Data.List (maximumBy)
import Data.Ord (comparing)

isPalindrome :: Int -> Bool
isPalindrome n = s == reverse s where s = show n

candidates :: Int -> Int -> [(Int, Int)]
candidates lo hi = [(x, y) | x <- [lo .. hi], y <- [x .. hi], isPalindrome (x * y)]

main :: IO ()
main = do
  lo <- readLn
  hi <- readLn
  case candidates lo hi of
    [] -> putStrLn "none"
    cs -> do
      let (a, b) = maximumBy (comparing (uncurry (*))) cs
      putStrLn (unwords [show a, "x", show b, "=", show (a * b)])
