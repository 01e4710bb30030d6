-- expect: reject: cannot be coerced
import Data.Coerce

main :: IO ()
main = print (coerce [1 :: Int] :: [Word])
