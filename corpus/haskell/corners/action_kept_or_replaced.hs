-- An action that a loop keeps or replaces does not grow.
import Control.Monad
menu :: Int -> IO () -> IO ()
menu 0 k = k
menu n k = menu (n-1) (if even n then print n else k)
ask :: Int -> IO String
ask n = if n > 9 then return (show n) else print n >> ask (n+2)
main = readLn >>= \n -> menu n (return ()) >> ask n >>= putStrLn
