-- expect: reject: may only make a top-level reference or array
import System.IO.Unsafe

main :: IO ()
main = print (unsafePerformIO (putStrLn "now" >> return 1) + 1 :: Int)
