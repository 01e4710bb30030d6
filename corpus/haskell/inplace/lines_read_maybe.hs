-- Lines that may not parse.
import Control.Monad (unless)
import System.IO (isEOF)
import Text.Read (readMaybe)

main :: IO ()
main = do
  eof <- isEOF
  unless eof $ do
    s <- getLine
    print (readMaybe s :: Maybe Int, readMaybe s :: Maybe Bool, readMaybe s :: Maybe (Int, Bool))
    main
