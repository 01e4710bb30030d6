-- A list that has no end, or an element that traps, stays as it is.
powers :: [Int]
powers = iterate (* 3) 1

evens :: [Int]
evens = go 0 where go n = n : go (n + 2)

partial :: [Int]
partial = [10, 20, 30, error "never used", 50]

main :: IO ()
main = readLn >>= \n -> print (powers !! n, evens !! n, partial !! n)
