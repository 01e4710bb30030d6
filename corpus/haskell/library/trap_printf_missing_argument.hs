-- expect: trap: error: printf:
import Text.Printf

main :: IO ()
main = putStrLn "before" >> errorMissingArgument
