-- A pocket calculator that reacts to one key at a time, with no precedence.
import Data.Char (digitToInt, isDigit)
import System.IO

data Calc = Calc { total :: Maybe Int, pending :: Char, entry :: Int }

cleared :: Calc
cleared = Calc { total = Just 0, pending = '+', entry = 0 }

settle :: Calc -> Maybe Int
settle (Calc t op e) = t >>= \a -> case op of
  '+' -> Just (a + e)
  '-' -> Just (a - e)
  '*' -> Just (a * e)
  '/' | e /= 0 -> Just (a `quot` e)
  _ -> Nothing

press :: Calc -> Char -> IO Calc
press c key
  | isDigit key = return c { entry = entry c * 10 + digitToInt key }
  | key `elem` "+-*/" = return (Calc (settle c) key 0)
  | key == '=' = do
      putStrLn (maybe "E" show (settle c))
      hFlush stdout
      return cleared
  | otherwise = return c

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  let go c = isEOF >>= \e -> if e then return () else getChar >>= press c >>= go
  go cleared
