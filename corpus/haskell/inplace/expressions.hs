-- Parses prefix notation into a tree, simplifies it in place, and prints and evaluates it.
import Data.Char (digitToInt, isDigit)
import Lozenge

data Expr = Lit Int | X | Neg Dia Expr | Add Dia Expr Expr | Mul Dia Expr Expr

parse :: IO Expr
parse = getChar >>= \c -> case c of
  '+' -> Add <$> newDia <*> parse <*> parse
  '*' -> Mul <$> newDia <*> parse <*> parse
  '-' -> Neg <$> newDia <*> parse
  'x' -> pure X
  _ | isDigit c -> pure (Lit (digitToInt c))
    | otherwise -> parse

simplify :: Expr -> Expr
simplify (Neg d e) = case simplify e of
  Neg _ inner -> inner
  Lit n -> Lit (-n)
  other -> Neg d other
simplify (Add d a b) = case (simplify a, simplify b) of
  (Lit m, Lit n) -> Lit (m + n)
  (Lit 0, e) -> e
  (e, Lit 0) -> e
  (l, r) -> Add d l r
simplify (Mul d a b) = case (simplify a, simplify b) of
  (Lit 0, _) -> Lit 0
  (Lit 1, e) -> e
  (l, r) -> Mul d l r
simplify e = e

eval :: Int -> Expr -> IO Int
eval _ (Lit n) = n <$ putStr (show n)
eval x X = x <$ putStr "x"
eval x (Neg _ e) = putStr "-" *> fmap negate (eval x e)
eval x (Add _ a b) = putStr "(" *> ((+) <$> eval x a <* putStr " + " <*> eval x b) <* putStr ")"
eval x (Mul _ a b) = (*) <$> eval x a <* putStr " * " <*> eval x b

main :: IO ()
main = do
  x <- readLn
  v <- parse >>= eval x . simplify
  putStrLn (" = " ++ show v)
