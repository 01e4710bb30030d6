import Control.Monad (foldM)
import Data.List

go9 :: [Ordering] -> [Int]
go9 [] = [0x1, 0x1 + 3 .. 0x1 + 10]
go9 [v14] = if even (fromEnum v14) then [] else [127, 127 + 2 .. 127 + 7]
go9 (v17 : v18 : rest15)
  | even (fromEnum v17) = -4 : go9 (v18 : rest15)
  | otherwise = 4 : go9 rest15

main :: IO ()
main = do x1 <- readLn :: IO Int
	  x2 <- readLn :: IO Int
	  x3 <- readLn :: IO Int
	  print $ reverse (snd (snd ((x2, (x1, [])) :: (Int, (Int, [Either Int Int])))))
	  print (min x3 x1 * (x1 - x2))
	  print (let v4 = foldl' (\(x5, x6, x7) x8 -> (x6, x2, x5)) (x3, x1, x2) [x2,
		       x2, x2]
	    in x1 * 2 + length (show v4))
	  print (case (if odd x1 then x2 - x2 else length [(False, x3)]) `rem` 4 of
		  0 -> length (go9 [])
		  x19 -> fromEnum (x2 >= foldl (\x20 x21 -> 255) x19 [x1 .. x1 + 4]))
	  print (maxBound :: Int)
	  maybe (print (go9 [GT, GT])) (\_ -> print x1) (Just (go9 [GT ..]))
	  do do foldM (\_ x22 -> print x22) () (go9 [GT, LT, LT])
		if x1 >= 9223372036854775807 then print x1 else print x3
	     mapM_ (if x2 /= 0o40000000000 then print else \x25 -> print x3) (scanl (\x23 x24 ->
	       x24) x1 (go9 [minBound .. maxBound]))
	  print (foldr (\(x26, ok27) -> (`quot` (x26 `mod` 2 + 1))) (maximum (x3 : (go9
	    [minBound .. maxBound]))) ((x1, x1 /= 24) : [(5020070736518651599, True),
	    (x3, False)]))
	  foldM (if x2 > -18 then \v31 -> \x32 -> print x3 else \() -> \x33 -> print
	    x33) (maximum (() : [])) $ go9 [GT | (x28, x29, False) <- [(x2, x2, False)],
	    x29 < 79, ok30 <- [True ..]]
	  print (if go9 [minBound .. maxBound] < [x2 .. x2 + 4]
	    then fromEnum (go9 (map toEnum [0 .. fromEnum EQ]) == go9 [EQ]) `quot` (x2
	    `mod` 10 + 1)
	    else (-x2) * (x2 `rem` 10))
	  xs34 <- snd ((if sum (go9 [LT, EQ]) /= 10
	    then ([x3, x3 - 2 .. x3 - 7], return (go9 [minBound .. maxBound]))
	    else ([-11, x1], return (go9 [GT ..]))) :: ([Int], IO [Int]))
	  print (let go35 [] _ = xs34
		     go35 _ [] = xs34
		     go35 (x42 : rest40) (x43 : more41)
		       | x43 /= -8 = xs34
		       | otherwise = [1 .. x3 `mod` 6] ++ go35 rest40 more41
	    in go35 xs34 (if x1 >= 110 then xs34 else xs34))
	  putStrLn "done"
