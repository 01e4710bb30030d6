-- Each line is read at several types. A line that does not parse must give Nothing, as in GHC.
import Control.Monad (unless)
import Data.Int (Int8)
import Data.Word (Word16)
import System.IO
import Text.Read (readMaybe)

each :: IO ()
each = do
  ended <- isEOF
  unless ended $ do
    line <- hGetLine stdin
    print (readMaybe line :: Maybe Int, readMaybe line :: Maybe Int8, readMaybe line :: Maybe Word16)
    print (readMaybe line :: Maybe Bool, readMaybe line :: Maybe (), readMaybe line :: Maybe (Int, Bool))
    print (readMaybe line :: Maybe [Int])
    print (reads line :: [(Int, String)])
    print (reads line :: [(Bool, String)])
    each

main :: IO ()
main = do
  n <- getLine >>= readIO :: IO Integer
  triple <- readLn :: IO (Int, Integer, Bool)
  nested <- read <$> getLine :: IO [[Int]]
  print (n, triple)
  print (map sum nested)
  each
