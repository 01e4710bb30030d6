-- arena: 32K
-- A word or a line that is kept, and has been looked at only in part, keeps none of the text after it.
import Data.List (foldl', groupBy)

-- The first piece that starts with each letter.
firsts :: [String] -> [String]
firsts = foldl' (\kept piece -> if any ((== take 1 piece) . take 1) kept then kept else piece : kept) []

pieces :: (String -> (String, String)) -> String -> [String]
pieces _ [] = []
pieces cut s = let (piece, rest) = cut s in piece : pieces cut (drop 1 rest)

text :: Int -> String
text n = unlines [show (k * k `mod` 997) | k <- [1 .. n]]

main :: IO ()
main = do
  n <- readLn
  mapM_ (\split -> print (firsts (split (text n))))
    [words, lines, pieces (break (== '\n')), pieces (splitAt 5), groupBy (\_ c -> c /= '\n')]
