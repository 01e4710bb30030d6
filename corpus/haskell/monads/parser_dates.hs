-- Parser combinators over strings, reading dates and times.
import Control.Applicative
import Data.Char

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = Parser $ \s -> case parse p s of
    Nothing -> Nothing
    Just (a, rest) -> Just (f a, rest)

instance Applicative Parser where
  pure a = Parser $ \s -> Just (a, s)
  pf <*> pa = pf >>= (<$> pa)

instance Monad Parser where
  p >>= f = Parser $ \s -> parse p s >>= \(a, rest) -> parse (f a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \s -> parse p s <|> parse q s

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser next
  where
    next (c : cs) | ok c = Just (c, cs)
    next _ = Nothing

char :: Char -> Parser Char
char = satisfy . (==)

digits :: Int -> Parser Int
digits 0 = pure 0
digits n = (\hi d -> hi * 10 + digitToInt d) <$> digits (n - 1) <*> satisfy isDigit

data Stamp = Stamp Int Int Int (Maybe (Int, Int)) deriving Show

stamp :: Parser Stamp
stamp = do
  y <- digits 4
  sep <- char '-' <|> char '/'
  m <- digits 2 <* char sep
  d <- digits 2
  t <- optional (char 'T' *> liftA2 (,) (digits 2) (char ':' *> digits 2))
  if m <= 12 && d <= 31 then pure (Stamp y m d t) else empty

main :: IO ()
main = do
  year <- readLn :: IO Int
  mapM_ (print . parse stamp . (show year ++)) ["-02-29T13:05", "/12/01 noon", "-13-01", "-01/01"]
