-- input: 34
-- small: 8
-- Turns terms of a lambda calculus into closures, and runs Fibonacci's function and a fold in it.
data Term
  = Var Int
  | Literal Int
  | Lambda Term
  | Apply Term Term
  | Recursive Term
  | IfBelow Term Term Term Term
  | Plus Term Term

data Value = Number !Int | Function (Value -> Value)

compile :: Term -> [Value] -> Value
compile (Var i) = (!! i)
compile (Literal n) = const (Number n)
compile (Lambda body) = let run = compile body in \env -> Function (\x -> run (x : env))
compile (Apply f a) =
  let (function, argument) = (compile f, compile a)
   in \env -> case function env of
        Function call -> call $! argument env
        Number _ -> error "a number is applied"
compile (Recursive body) = let run = compile body in \env -> function run env
  where
    function run env = Function (\x -> run (x : function run env : env))
compile (IfBelow a b yes no) =
  let (left, right, below, other) = (compile a, compile b, compile yes, compile no)
   in \env -> if number (left env) < number (right env) then below env else other env
compile (Plus a b) =
  let (left, right) = (compile a, compile b)
   in \env -> Number (number (left env) + number (right env))

number :: Value -> Int
number (Number n) = n
number (Function _) = error "a function is added"

fibonacci, twice :: Term
fibonacci = Recursive (IfBelow (Var 0) (Literal 2) (Var 0) (Plus (smaller 1) (smaller 2)))
  where
    smaller k = Apply (Var 1) (Plus (Var 0) (Literal (negate k)))
twice = Lambda (Lambda (Apply (Var 1) (Apply (Var 1) (Var 0))))

main :: IO ()
main = do
  n <- readLn
  let doubled = iterate (Apply twice) (Lambda (Plus (Var 0) (Literal 1))) !! (2 * n `div` 3)
  mapM_ (\term -> print (number (compile term []))) [Apply fibonacci (Literal n), Apply doubled (Literal 0)]
