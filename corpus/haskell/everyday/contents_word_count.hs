-- needs: window,statics
-- `wc`, in one pass and in three.
{-# LANGUAGE BangPatterns #-}
import Data.Char
import Data.List (foldl')

main :: IO ()
main = do
  text <- getContents
  let step (!l, !w, !c, inWord) x =
        (l + fromEnum (x == '\n'), w + fromEnum (not inWord && not (isSpace x)), c + 1, not (isSpace x))
      (ls, ws, cs, _) = foldl' step (0, 0, 0 :: Int, False) text
  print (ls, ws, cs)
  print (length (lines text), length (words text), length text)
