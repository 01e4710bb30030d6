-- expect: trap
main :: IO ()
main = readLn >>= \n -> print (n :: Int)
