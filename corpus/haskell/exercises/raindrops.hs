-- Exercism "Raindrops": sounds for the factors of a number, joined with the Maybe monoid.
import Control.Monad (guard)
import Data.Foldable (for_)
import Data.Maybe (fromMaybe)

convert :: Int -> String
convert n = fromMaybe (show n) (sound 3 "Pling" <> sound 5 "Plang" <> sound 7 "Plong")
  where
    sound k noise = noise <$ guard (n `rem` k == 0)

main :: IO ()
main = do
  from <- readLn
  to <- readLn
  for_ [from .. to] $ putStrLn . convert
