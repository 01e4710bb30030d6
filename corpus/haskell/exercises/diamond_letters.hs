-- Exercism "Diamond": a diamond of letters from A to the given one.
import Data.Char (isAsciiUpper, ord)

diamond :: Char -> Maybe [String]
diamond c
  | isAsciiUpper c = Just (mirror (map row ['A' .. c]))
  | otherwise = Nothing
  where
    row l = mirror (spaces (ord c - ord l) ++ [l] ++ spaces (ord l - ord 'A'))
    spaces = flip replicate ' '

mirror :: [a] -> [a]
mirror xs = xs ++ tail (reverse xs)

main :: IO ()
main = do
  c <- getChar
  maybe (putStrLn "not a capital") (mapM_ putStrLn) (diamond c)
  print (diamond '?')
