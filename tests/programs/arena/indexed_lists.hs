-- arena: 64K
-- Top-level lists under `!!`, where the position is itself a look-up, and the list may be no constant.
sums, endless, failing, counts :: [Int]
sums = scanl (+) 76 [1 .. 19]
endless = iterate (\k -> k * 7 `mod` 23) 1
failing = [100 `div` (k - 3) | k <- [0 .. 9]]
counts = [if k < 2 then 1 else counts !! (k - 1) + counts !! (k - 2) | k <- [0 .. 60]]

follow :: Int -> [Int] -> Int
follow 0 (x : _) = x
follow k (x : rest) = follow (k - 1) (endless !! (sums !! (endless !! (x `mod` 50) `mod` 20)) : rest)
follow _ [] = 0

others :: Int -> [Int]
others n = [sums !! n, failing !! n, counts !! (10 * n)]

main :: IO ()
main = readLn >>= \n -> print (follow n [n], others n)
