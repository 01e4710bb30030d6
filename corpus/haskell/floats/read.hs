-- needs: floats
-- Each line is read as a `Double` and as a `Float`. The long ones lie on a midpoint, or just off one.
import System.IO
import Text.Read (readMaybe)

main :: IO ()
main = do
  ended <- isEOF
  if ended then pure () else do
    line <- getLine
    print (readMaybe line :: Maybe Double, readMaybe line :: Maybe Float)
    main
