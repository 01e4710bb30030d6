-- expect: trap
-- `getLine` at the end of the input is an error.
import Control.Monad (forever)

main :: IO ()
main = forever (getLine >>= putStrLn . unwords . reverse . words)
