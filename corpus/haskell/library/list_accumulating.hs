-- Maps that carry a state, from either end.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let step s x = (s * 2 + x, s - x)
  mapM_ (\k -> print (mapAccumL step n [1 .. k], mapAccumR step n [1 .. k])) [0, 1, n]
  print (take n (snd (mapAccumL step 0 [n ..])))
  print (mapAccumL step 1 (Just n), mapAccumR step 1 ('a', n), mapAccumL step n Nothing)
