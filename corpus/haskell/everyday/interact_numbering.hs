-- needs: window,statics
-- Numbers the lines that are not blank, and squeezes their spaces.
import Data.Char

main :: IO ()
main = interact $ unlines . zipWith number [1 :: Int ..] . filter (not . all isSpace) . lines
  where
    number n line = show n ++ "\t" ++ unwords (words line)
