-- needs: full-arrays,window,statics
-- `accumArray` over the letters of the input.
import Data.Array
import Data.Char

main :: IO ()
main = do
  text <- getContents
  let counts = accumArray (+) 0 ('a', 'z') [(toLower c, 1) | c <- text, isAsciiLower (toLower c)] :: Array Char Int
  mapM_ (\(c, n) -> putStrLn (c : ' ' : replicate n '*')) (filter ((> 1) . snd) (assocs counts))
  print (bounds counts, sum counts, maximum (elems counts))
