-- expect: trap: error: left
import Data.List (foldl')

main :: IO ()
main = do
  n <- readLn
  print (length (foldl' (\_ x -> if x > n then [x] else error "left" ++ [x]) [] [0, 1 :: Int]))
