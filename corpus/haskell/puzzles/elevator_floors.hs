-- Advent of Code: follow parentheses up and down, noting the first visit to the basement.
import Control.Applicative ((<|>))
import System.IO (isEOF)

delta :: Char -> Int
delta '(' = 1
delta ')' = -1
delta _   = 0

walk :: Int -> Int -> Maybe Int -> IO (Int, Maybe Int)
walk pos level basement = do
  done <- isEOF
  if done
    then return (level, basement)
    else do
      level' <- (level +) . delta <$> getChar
      walk (pos + 1) level' (basement <|> if level' < 0 then Just pos else Nothing)

main :: IO ()
main = do
  (level, basement) <- walk 1 0 Nothing
  putStrLn $ "Part 1: " ++ show level
  putStrLn $ "Part 2: " ++ maybe "never" show basement
