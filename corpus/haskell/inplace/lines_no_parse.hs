-- expect: trap
-- The numbers before the bad word are printed.
main :: IO ()
main = getLine >>= mapM_ (\word -> print $! (read word :: Int)) . words
