-- input: 1500000
-- small: 200
-- Counts n pseudo-random words of a text in a map, and prints the commonest.
import Common
import Data.List (foldl', sortOn)
import qualified Data.Map.Strict as Map

-- Short words are commoner than long ones.
word :: Int -> String
word x = letters (x `quot` 65536 `rem` (1 + x `quot` 16 `rem` 20000))
  where
    letters k = toEnum (fromEnum 'a' + k `rem` 26) : if k < 26 then [] else letters (k `quot` 26)

main :: IO ()
main = do
  n <- readLn
  let text = unwords (map word (randoms n))
      counts = foldl' (\known w -> Map.insertWith (+) w (1 :: Int) known) Map.empty (words text)
  print (Map.size counts)
  mapM_ print (take 5 (sortOn (negate . snd) (Map.toList counts)))
