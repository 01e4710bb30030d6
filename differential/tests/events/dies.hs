-- needs: process
import System.Exit

main :: IO ()
main = putStrLn "a" >> die "b" >> putStrLn "c"
