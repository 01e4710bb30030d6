-- Characters beyond ASCII.
import Control.Monad
import Data.Char

main :: IO ()
main = do
  n <- readLn
  replicateM_ n $ do
    c <- chr <$> readLn
    print (c, generalCategory c, toUpper c, toLower c, toTitle c)
    putStrLn (map (\b -> if b then '#' else '.') (classes c))
  where
    classes c =
      [isUpper c, isLower c, isLetter c, isAlphaNum c, isMark c, isNumber c, isSymbol c, isPrint c]
