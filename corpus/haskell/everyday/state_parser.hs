-- needs: window,statics
-- A parser of sums and products, as StateT over Maybe.
import Control.Applicative
import Control.Monad.State
import Data.Char

type Parser = StateT String Maybe

satisfy :: (Char -> Bool) -> Parser Char
satisfy p = do
  c : rest <- get
  guard (p c)
  put rest
  return c

number :: Parser Int
number = digit >>= more
  where
    digit = digitToInt <$> satisfy isDigit
    more n = (digit >>= \d -> more (10 * n + d)) <|> pure n

chain :: Char -> (Int -> Int -> Int) -> Parser Int -> Parser Int
chain sign f part = part >>= go
  where
    go a = (satisfy (== sign) *> part >>= go . f a) <|> pure a

main :: IO ()
main = interact (unlines . map (show . runStateT (chain '+' (+) (chain '*' (*) number))) . lines)
