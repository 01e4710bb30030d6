-- Happy numbers by Floyd's cycle detection, with Armstrong numbers and digital roots.
digits :: Int -> [Int]
digits = map (`mod` 10) . takeWhile (> 0) . iterate (`div` 10)

meet :: Eq a => (a -> a) -> a -> a
meet f x0 = race (f x0) (f (f x0))
  where
    race slow fast
      | slow == fast = slow
      | otherwise = race (f slow) (f (f fast))

happy :: Int -> Bool
happy = (== 1) . meet (sum . map (^ 2) . digits)

armstrong :: Int -> Bool
armstrong n = n == sum [d ^ length ds | d <- ds] where ds = digits n

main :: IO ()
main = do
  n <- readLn
  print (filter happy [1 .. n])
  print (filter armstrong [10 .. 10 * n])
  print (until (< 10) (sum . digits) (n ^ 7 - 1))
