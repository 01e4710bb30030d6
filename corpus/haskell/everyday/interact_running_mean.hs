-- needs: floats,window,statics
-- Answers each number with the mean so far, until a line says to stop.
import Text.Printf

main :: IO ()
main = do
  header <- getLine
  putStrLn ("# " ++ header)
  interact (concatMap line . tail . scanl add (0, 0) . map read . takeWhile (/= "end") . lines)
  where
    add (n, total) x = (n + 1, total + x) :: (Int, Double)
    line (n, total) = printf "%3d %7.2f\n" n (total / fromIntegral n)
