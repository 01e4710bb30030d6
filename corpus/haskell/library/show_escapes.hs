-- Every escape in a character or a string.
main :: IO ()
main = do
  n <- readLn :: IO Int
  let char k = toEnum (n + k) :: Char
  putStrLn (unwords (map (show . char) ([0 .. 34] ++ [39, 92, 126, 127, 128, 955, 1114111])))
  print (map char [0 .. 40])
  print (map char [14, 72, 14, 73, 200, 49, 200, 97, 127, 49, 92, 34, 39, 1, 49])
  print (take n "abc", [take n "abc"], Just (drop n "a\nb"))
