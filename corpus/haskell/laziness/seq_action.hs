-- expect: trap: error: negative
{-# LANGUAGE BangPatterns #-}
count :: Int -> IO ()
count n
  | n < 0 = error "negative"
  | otherwise = print n >> count (n - 1)

ignore :: IO () -> IO ()
ignore !_ = putStrLn "ignored"

main :: IO ()
main = readLn >>= \n -> ignore (count n) >> ignore (count (n - 1))
