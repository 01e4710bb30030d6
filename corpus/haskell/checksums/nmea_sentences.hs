-- Verify the XOR checksums of NMEA sentences as they stream in.
import Control.Monad
import Data.Bits (xor)
import Data.Char
import System.IO (isEOF)

body :: Int -> IO Int
body acc = do
  c <- getChar
  if c == '*' then return acc else body $! acc `xor` ord c

hexByte :: IO Int
hexByte = liftM2 (\h l -> 16 * h + l) digit digit
  where digit = fmap digitToInt getChar

main :: IO ()
main = do
  eof <- isEOF
  unless eof $ do
    c <- getChar
    when (c == '$') $ do
      actual <- body 0
      claimed <- hexByte
      putStrLn $ if actual == claimed
        then "ok"
        else "mismatch: " ++ map (toUpper . intToDigit) [actual `div` 16, actual `mod` 16]
    main
