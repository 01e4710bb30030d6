-- Evaluate and print small expression trees with variables and checked division.
data Expr
  = Lit Int
  | Var String
  | Neg Expr
  | Bin Op Expr Expr

data Op = Add | Sub | Mul | Div deriving (Eq, Enum)

eval :: [(String, Int)] -> Expr -> Either String Int
eval _ (Lit n) = pure n
eval env (Var v) = maybe (Left ("unbound " ++ v)) Right (lookup v env)
eval env (Neg e) = negate <$> eval env e
eval env (Bin op l r) = do
  a <- eval env l
  b <- eval env r
  case op of
    Add -> pure (a + b)
    Sub -> pure (a - b)
    Mul -> pure (a * b)
    Div | b == 0 -> Left "division by zero"
        | otherwise -> pure (a `div` b)

instance Show Expr where
  showsPrec _ (Lit n) = shows n
  showsPrec _ (Var v) = showString v
  showsPrec _ (Neg e) = showChar '-' . showsPrec 9 e
  showsPrec d (Bin op l r) =
    showParen (d > p) $ showsPrec p l . showString [' ', "+-*/" !! fromEnum op, ' '] . showsPrec (p + 1) r
    where p = if op `elem` [Add, Sub] then 6 else 7

main :: IO ()
main = do
  x <- readLn
  y <- readLn
  let report e = putStrLn (show e ++ " => " ++ either id show (eval [("x", x), ("y", y)] e))
  report (Bin Mul (Bin Add (Var "x") (Lit 3)) (Neg (Bin Sub (Var "y") (Lit 2))))
  report (Bin Div (Lit 100) (Var "y"))
  report (Bin Add (Var "x") (Var "z"))
