-- A multiplication table with right-aligned columns.
import Control.Monad

padLeft :: Int -> String -> String
padLeft w s = replicate (w - length s) ' ' ++ s

main :: IO ()
main = do
  n <- readLn :: IO Int
  let w = length (show (n * n)) + 1
      cell = padLeft w . show
  putStrLn $ padLeft w "x" ++ " |" ++ concatMap cell [1 .. n]
  putStrLn $ replicate (w + 1) '-' ++ "+" ++ replicate (w * n) '-'
  forM_ [1 .. n] $ \i -> do
    putStr (cell i ++ " |")
    forM_ [1 .. n] $ \j ->
      putStr (if j < i then padLeft w "" else cell (i * j))
    putChar '\n'
