-- Lines, words and separators.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let texts = map (drop n) ["", "\n", "a", "a\n", "a\n\nb", " a\tb\160c  ", "\r\n x"]
  mapM_ (\s -> print (lines s, words s, unlines (lines s), unwords (words s))) texts
  print [intersperse ',' (take k "abc") | k <- [n .. 3]]
  print [intercalate ", " (map show [1 .. k]) | k <- [n .. 3]]
  mapM_ (print . dropWhileEnd (<= ' ')) texts
