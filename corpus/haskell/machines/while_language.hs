-- An interpreter for a tiny imperative language, running Euclid's algorithm.
data Var = X | Y | T
data Exp = K Int | V Var | Exp :%: Exp | Exp :+: Exp
data Stmt = Var := Exp | Block [Stmt] | WhileNonZero Exp Stmt | Print Exp

infix 1 :=

type Store = (Int, Int, Int)

value :: Store -> Exp -> Int
value _ (K n) = n
value (x, _, _) (V X) = x
value (_, y, _) (V Y) = y
value (_, _, t) (V T) = t
value s (a :%: b) = value s a `mod` value s b
value s (a :+: b) = value s a + value s b

assign :: Var -> Int -> Store -> Store
assign X v (_, y, t) = (v, y, t)
assign Y v (x, _, t) = (x, v, t)
assign T v (x, y, _) = (x, y, v)

exec :: Stmt -> Store -> IO Store
exec (v := e) s = return (assign v (value s e) s)
exec (Block []) s = return s
exec (Block (c : cs)) s = exec c s >>= exec (Block cs)
exec (Print e) s = s <$ print (value s e)
exec w@(WhileNonZero e body) s
  | value s e == 0 = return s
  | otherwise = exec body s >>= exec w

euclid :: Stmt
euclid = Block
  [ WhileNonZero (V Y) $ Block [T := V X :%: V Y, X := V Y, Y := V T, Print (V X)]
  , Print (V X :+: K 1000)
  ]

main :: IO ()
main = do
  x <- readLn
  y <- readLn
  exec euclid (x, y, 0) >>= print
