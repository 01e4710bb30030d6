-- Letters, digits and case in ASCII.
import Data.Char

main :: IO ()
main = do
  n <- readLn :: IO Int
  let chars = drop n "\US /09:@AZ[`az{~\DEL"
  mapM_ (\c -> print (ord c, [isUpper c, isLower c, isAlpha c, isAlphaNum c, isPrint c])) chars
  print (map toUpper chars, map toLower chars, map toTitle chars)
  print (map digitToInt (drop n "09afAF"), map intToDigit [n .. 15])
  putStrLn (concat [showLitChar c "1H " | c <- drop n "a'\"\\\n\SO\DEL\200"])
  putStrLn (showLitChar (chr (n + 14)) "H" ++ showLitChar (chr (n + 200)) "")
