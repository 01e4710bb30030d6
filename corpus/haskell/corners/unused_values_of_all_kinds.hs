-- Unused bindings that are strings, actions, functions and pairs.
main = do
  n <- readLn :: IO Int
  let xs = if n > 0 then [1..n] else []
      h = head xs
      (y:ys) = xs
      avg = sum xs `div` length xs
      msg = "avg " ++ show avg
      act = print avg
      fn = if avg > 1 then succ else pred
      pr = (avg, h)
  putStrLn (if null xs then "none" else msg ++ show (h,y,ys))
  if null xs then return () else act
  print [fn x | x <- xs]
  mapM_ (\x -> print (x, fst pr)) xs
  print (foldr (\x a -> x + a + h) 0 xs, all (> h) xs, map (+h) xs, filter (>avg) xs)
