-- expect: trap: error: odd
halve :: Int -> (Bool, Int)
halve n = if even n then (True, n `div` 2) else (False, error "odd")

main :: IO ()
main = readLn >>= \n -> mapM_ (print . snd . halve) [n - 1, n]
