-- expect: reject: needs a heap: a list
-- A list-of-successes parser that evaluates arithmetic as it reads.
import Control.Applicative
import Control.Monad
import Data.Char

newtype Parser a = P (String -> [(a,String)])

parse :: Parser a -> String -> [(a,String)]
parse (P p) inp = p inp

instance Functor Parser where
   fmap = liftM

instance Applicative Parser where
   pure v = P (\inp -> [(v,inp)])
   (<*>) = ap

instance Monad Parser where
   p >>= f = P (\inp -> concat [parse (f v) out | (v,out) <- parse p inp])

instance Alternative Parser where
   empty = P (const [])
   p <|> q = P (\inp -> case parse p inp of
                           [] -> parse q inp
                           rs -> rs)

sat :: (Char -> Bool) -> Parser Char
sat ok = P (\inp -> [(c,cs) | c:cs <- [inp], ok c])

nat :: Parser Int
nat = foldl (\n d -> 10*n + digitToInt d) 0 <$> some (sat isDigit)

chainl1 :: Parser a -> Parser (a -> a -> a) -> Parser a
chainl1 p op = p >>= rest
   where rest a = (do f <- op
                      b <- p
                      rest (f a b)) <|> return a

expr, term, factor :: Parser Int
expr   = term   `chainl1` ((+) <$ sat (=='+') <|> (-) <$ sat (=='-'))
term   = factor `chainl1` ((*) <$ sat (=='*'))
factor = nat <|> sat (=='(') *> expr <* sat (==')')

main :: IO ()
main = do n <- readLn :: IO Int
          forM_ ["2*(3+" ++ show n ++ ")-4-1", "1+2)", "*"] (print . parse expr)
