-- expect: trap
import Data.Void
import System.IO

main :: IO ()
main = do
  utf8 `seq` print (utf8, zipWith ($) [succ, pred] "ab")
  putStrLn (absurd undefined)
